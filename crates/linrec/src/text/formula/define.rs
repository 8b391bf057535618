//! The sequences of a formula, one group of rules after another.

use std::collections::HashSet;
use std::rc::Rc;

use linrec_poly::{Integer, Natural};
use linrec_syntax::formula::{Assignment, Beside, Clauses, Resolved, Statement, blocks};
use linrec_syntax::{Grammar, Result, quoted};

use super::block::Block;
use super::draft::{Draft, Members};
use crate::text::compile::{Compiler, Definition};
use crate::text::error::{Limit, Unsupported};
use crate::text::evaluate::Workspace;
use crate::text::form::Form;

/// In a chain that is too long to evaluate by recursion, a sequence is expanded once it takes this
/// depth, or this many operations a term.
const LINK_DEPTH: usize = 64;
const LINK_SIZE: f64 = 1024.0;

/// A chain in which each rule uses the next twice doubles its operations at each of so many links.
const LONGEST_DOUBLING: usize = 20;

/// The clauses of a formula that has one rule for each sequence.
pub(crate) fn parse(grammar: Grammar<'_>, text: &str) -> Result<Clauses> {
    let (clauses, mut defined) = (grammar.formula(text)?, HashSet::new());
    match clauses.rules.iter().find(|rule| !defined.insert(rule.sequence)) {
        Some(second) => Err(second.span.error(Unsupported::Cases)),
        None => Ok(clauses),
    }
}

/// The sequences by the places of their names, for a ring of this characteristic.
pub(crate) fn define(
    clauses: &Clauses,
    beside: Option<Beside>,
    characteristic: &Natural,
) -> Result<Vec<Definition>> {
    let Resolved { rules, values, offsets } = clauses.resolved(beside)?;
    let groups = Groups { blocks: blocks(&rules), names: &clauses.names, offsets, characteristic };
    let links = groups.blocks.len();
    if links == 1 {
        return groups.define(values, false);
    }
    let is_large =
        |definition: &Definition| definition.form.traits.size.log2() > LONGEST_DOUBLING as f64;
    match groups.define(values.clone(), false) {
        Err(error) if error.cause_as() == Some(&Limit::Chain) => groups.define(values, true),
        Ok(all) if links > LONGEST_DOUBLING && all.iter().any(is_large) => {
            groups.define(values, true)
        }
        defined => defined,
    }
}

struct Groups<'g> {
    blocks: Vec<Vec<&'g Statement>>,
    names: &'g [String],
    offsets: Vec<Option<Integer>>,
    characteristic: &'g Natural,
}

impl Groups<'_> {
    /// In a long chain, some sequences give way to their exact recurrences, which need no recursion.
    fn define(
        &self,
        mut values: Vec<Vec<Assignment>>,
        is_long_chain: bool,
    ) -> Result<Vec<Definition>> {
        let count = self.names.len();
        let (workspace, mut definitions) = (Workspace::new(None, None), vec![None; count]);
        for statements in &self.blocks {
            let compiler = Compiler { definitions: &definitions, workspace: &workspace };
            let Self { names, offsets, characteristic, .. } = self;
            let own = statements.iter().map(|rule| std::mem::take(&mut values[rule.sequence]));
            let defined =
                define_block(statements, own.collect(), names, offsets, compiler, characteristic)?;
            for (member, mut definition) in statements.iter().map(|rule| rule.sequence).zip(defined)
            {
                let Definition { form, earliest, .. } = &mut definition;
                if is_long_chain
                    && (form.traits.depth > LINK_DEPTH || form.traits.size > LINK_SIZE)
                    && let Ok(sequence) = (Compiler { definitions: &[], workspace: &workspace })
                        .exact_sequence(form, earliest)
                {
                    *form = Form::known(Rc::unwrap_or_clone(sequence), form.span);
                }
                definitions[member] =
                    Some(Definition { name: self.names[member].clone(), ..definition });
            }
        }
        Ok(definitions.into_iter().flatten().collect())
    }
}

/// The sequences of rules that feed each other, each with its `values`. `names` and `offsets` are
/// those of the whole text.
pub(crate) fn define_block(
    statements: &[&Statement],
    values: Vec<Vec<Assignment>>,
    names: &[String],
    offsets: &[Option<Integer>],
    compiler: Compiler<'_>,
    characteristic: &Natural,
) -> Result<Vec<Definition>> {
    let members: Vec<_> = statements.iter().map(|statement| statement.sequence).collect();
    let drafts = statements.iter().map(|rule| Draft::new(rule, Members(&members), names.len()));
    let block = Block {
        drafts: drafts.collect::<Result<_>>()?,
        names: members.iter().map(|&member| quoted(&names[member])).collect(),
        compiler,
    };
    block.define(
        values,
        members.iter().map(|&member| offsets[member].clone()).collect(),
        characteristic,
    )
}
