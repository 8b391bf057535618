//! What the names of a text stand for.

use super::function::Callee;
use crate::Edition;
use crate::error::Syntax;
use crate::limits::MAX_ANSWER_DIGITS;
use crate::tree::{Function, Named, Node};

/// An unknown name is quoted up to this many characters.
const QUOTED_LEN: usize = 40;

/// What a text is read with. Each method reads one kind of text, in the grammar's own spelling.
/// [`notation::read`](crate::notation::read) adds those of other tools.
#[derive(Clone, Copy, Debug, Default)]
pub struct Grammar<'c> {
    /// The names that stand for values of the caller's. A text that uses one for its variable, its
    /// sequence or its index hides it.
    pub constants: &'c [String],
    /// The rules that the text was written for.
    pub edition: Edition,
}

/// The names of a text, and how long its numbers may be. They hide the functions of the language.
#[derive(Clone, Copy)]
pub(crate) struct Vocabulary<'t> {
    pub(crate) sequences: &'t [&'t str],
    /// Whether the name of a sequence alone stands for its term at the index.
    pub(crate) has_bare_terms: bool,
    /// The F of `where F = Fibonacci`.
    pub(crate) aliases: &'t [(&'t str, Named)],
    pub(crate) variable: Option<&'t str>,
    /// Whether the variable is an index, which may stand in an exponent.
    pub(crate) variable_is_index: bool,
    pub(crate) constants: &'t [String],
    pub(crate) max_digits: usize,
    /// Whether a point that may mark thousands is refused.
    pub(crate) doubts_points: bool,
    pub(crate) edition: Edition,
}

impl<'t> Vocabulary<'t> {
    pub(crate) fn new(
        variable: Option<&'t str>,
        Grammar { constants, edition }: Grammar<'t>,
    ) -> Self {
        Self {
            sequences: &[],
            has_bare_terms: false,
            aliases: &[],
            variable,
            variable_is_index: false,
            constants,
            max_digits: MAX_ANSWER_DIGITS,
            doubts_points: true,
            edition,
        }
    }

    /// The variable or a constant. Of two constants with one name, the later counts.
    pub(crate) fn leaf(&self, name: &str) -> Option<Node> {
        if self.variable == Some(name) {
            return Some(Node::Variable);
        }
        self.constants.iter().rposition(|constant| constant == name).map(Node::Constant)
    }

    pub(crate) fn sequence(&self, name: &str) -> Option<usize> {
        self.sequences.iter().position(|known| *known == name)
    }

    pub(crate) fn callee(&self, name: &str) -> Option<Callee> {
        let alias = self.aliases.iter().find(|(known, _)| *known == name);
        alias
            .map(|&(_, named)| Callee::Plain(Function::Named(named)))
            .or_else(|| Callee::called(name))
    }

    pub(crate) fn unknown(&self, name: &str) -> Syntax {
        let constants = self.constants.iter().map(String::as_str);
        let names = self.sequences.iter().copied().chain(self.variable).chain(constants);
        let advice = match names.collect::<Vec<_>>().as_slice() {
            [] => "write only numbers and operators".to_owned(),
            known => format!("leave out prose, and use only `{}`", known.join("`, `")),
        };
        Syntax::UnknownName { name: quoted(name), advice }
    }
}

/// A name as a message gives it.
pub fn quoted(name: &str) -> String {
    name.chars().take(QUOTED_LEN).collect()
}
