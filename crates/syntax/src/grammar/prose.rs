//! The words of an exercise and the tags of the OEIS, which cannot change the terms of a formula.

use std::collections::HashSet;

use super::atom::fold_word;
use super::function::Callee;
use super::gloss::LONGEST;
use super::names::{has_equation, is_connective, is_left_side};
use super::token::{Symbol, Token};
use crate::Edition;
use crate::cursor::Gap;

/// No phrase made of these alone asks for other terms. So "sum", "first" and "even" are not here.
#[rustfmt::skip]
const IDLE_WORDS: &[&str] = &[
    "solve", "find", "determine", "derive", "obtain", "give", "consider", "suppose", "assume",
    "define", "defined", "let", "be", "is", "are", "by", "as", "we", "have", "has", "it", "the",
    "this", "following", "follows", "linear", "nonhomogeneous", "inhomogeneous",
    "recurrence", "recurrences", "recursion", "recursive", "recursively", "relation", "relations",
    "equation", "equations", "system", "rule", "sequence", "sequences", "satisfy", "satisfies",
    "satisfying", "that", "which", "to", "of", "initial", "condition", "conditions", "value",
    "values", "base", "case", "cases", "closed", "form", "formula", "explicit", "general",
    "solution", "term", "terms", "conjecture", "conjectures", "conjectural",
    "conjecturally", "empirical", "empirically", "apparently", "appears", "seems", "theorem",
    "holonomic", "also", "equivalently", "alternatively", "else",
];

/// Idle words that may follow an expression directly.
const OPENERS: &[&str] = &["subject", "such", "using", "holds", "otherwise", "conjectured"];

/// Idle words after which the index may stand alone.
const QUANTIFIERS: &[&str] = &["all", "every", "each", "any", "integer", "integers"];

/// Words that are idle only in brackets.
const TAGS: &[&str] = &["start", "end"];

/// The tokens without the prose at the start of each clause, and without tags such as `(End)`.
pub(crate) fn without_prose<'t>(
    tokens: Vec<Token<'t>>,
    constants: &[String],
    edition: Edition,
) -> Vec<Token<'t>> {
    if edition == Edition::First {
        return tokens;
    }
    let prose = Prose::new(&tokens, constants);
    let (mut kept, mut place) = (Vec::with_capacity(tokens.len()), 0);
    let (mut depth, mut follows_prose, mut is_parted) = (0_usize, false, true);
    while let rest @ [token, ..] = &tokens[place..] {
        let starts_clause = is_parted || token.gap == Gap::Line || token.is_among(OPENERS);
        let is_quantified = tokens[..place].last().is_some_and(|last| last.is_among(QUANTIFIERS));
        let len = match token.symbol {
            _ if depth > 0 => None,
            Symbol::Open(_) if let Some(len) = prose.tag(rest) => Some(len),
            _ if !starts_clause => None,
            _ if is_quantified && is_letter(token) && prose.parts(&rest[1]) => Some(1),
            _ if follows_prose && let Some(len) = prose.mention(rest) => Some(len),
            _ => prose.words(rest).or_else(|| byline(rest)),
        };
        if len.is_none() {
            depth += usize::from(matches!(token.symbol, Symbol::Open(_)));
            depth = depth.saturating_sub(matches!(token.symbol, Symbol::Close(_)).into());
            is_parted = matches!(token.symbol, Symbol::Punctuation(_)) || is_connective(token);
            follows_prose &= is_parted;
            kept.push(*token);
        } else if !std::mem::replace(&mut is_parted, true) {
            kept.push(Token { symbol: Symbol::Punctuation(':'), ..*token });
        }
        follows_prose |= len.is_some();
        place += len.unwrap_or(1);
    }
    kept
}

struct Prose<'t> {
    /// The names that have a meaning, and so are no prose.
    names: HashSet<&'t str>,
    /// The sequence of the text, if it has only one.
    sequence: Option<&'t str>,
}

impl<'t> Prose<'t> {
    fn new(tokens: &[Token<'t>], constants: &'t [String]) -> Self {
        let mut names: HashSet<_> = constants.iter().map(String::as_str).collect();
        let mut sequences = HashSet::new();
        for (place, pair) in tokens.windows(2).enumerate() {
            let Some(name) = pair[0].name() else { continue };
            let is_subscripted = matches!(pair[1].symbol, Symbol::Open(_) | Symbol::Underscore);
            let is_term =
                is_subscripted && (pair[1].gap == Gap::None || is_left_side(&tokens[place + 1..]));
            if pair[1].symbol == Symbol::Equals || is_term {
                let is_function = Callee::called(name).is_some() || fold_word(&pair[0]).is_some();
                names.insert(name);
                sequences.extend((is_subscripted && !is_function).then_some(name));
            }
        }
        let is_alone = sequences.len() == 1 && has_equation(tokens);
        Self { names, sequence: sequences.into_iter().next().filter(|_| is_alone) }
    }

    fn is_idle(&self, token: &Token<'_>) -> bool {
        token.name().is_some_and(|name| name.len() > 1 && !self.names.contains(name))
            && [IDLE_WORDS, OPENERS, QUANTIFIERS].iter().any(|words| token.is_among(words))
    }

    /// Whether what stands before the token is complete.
    fn parts(&self, token: &Token<'_>) -> bool {
        matches!(token.symbol, Symbol::Punctuation(_) | Symbol::End)
            || is_connective(token)
            || self.is_idle(token)
    }

    /// The length of an idle word, with its article or its hyphen.
    fn words(&self, tokens: &[Token<'_>]) -> Option<usize> {
        match tokens {
            [article, word, ..] if article.is_among(&["a", "an"]) && self.is_idle(word) => Some(1),
            [word, Token { symbol: Symbol::Minus, .. }, next, ..]
                if self.is_idle(word) && self.is_idle(next) =>
            {
                Some(2)
            }
            [letter, Token { symbol: Symbol::Minus, .. }, word, rest @ ..]
                if letter.is_among(&["d", "p"]) && word.is_among(&["finite", "recursive"]) =>
            {
                Some(3 + usize::from(rest[0].is_word("with")))
            }
            // A homogeneous solution leaves the forcing term out.
            [word, next, ..] if word.is_word("homogeneous") => {
                next.is_among(&["linear", "recurrence"]).then_some(1)
            }
            // A dash may be punctuation, unless it leans on what follows.
            [_, Token { symbol: Symbol::Plus | Symbol::Minus, gap, .. }, next, ..]
                if *gap == Gap::None || next.gap != Gap::None =>
            {
                None
            }
            _ => self.is_idle(&tokens[0]).then_some(1),
        }
    }

    /// The length of `(End)` or `[conjectured]`.
    fn tag(&self, tokens: &[Token<'_>]) -> Option<usize> {
        let is_tag = |token: &&Token| {
            self.is_idle(token)
                || token.is_among(TAGS) && token.name().is_some_and(|n| !self.names.contains(n))
        };
        let len = tokens[1..].iter().take_while(is_tag).count();
        (len > 0 && matches!(tokens[len + 1].symbol, Symbol::Close(_))).then_some(len + 2)
    }

    /// The length of an `a(n)` or `{a_n}` that only names the sequence.
    fn mention(&self, tokens: &[Token<'_>]) -> Option<usize> {
        let len = tokens.iter().take(LONGEST).position(|token| self.parts(token))?;
        let is_mark = |token: &&Token| {
            matches!(token.symbol, Symbol::Open(_) | Symbol::Close(_) | Symbol::Underscore)
        };
        let names: Vec<_> = tokens[..len].iter().filter(|token| !is_mark(token)).collect();
        let [name, index] = names[..] else { return None };
        (name.name()? == self.sequence? && is_letter(index)).then_some(len)
    }
}

/// The length of `from _A. Name_, Jan 02 2003`, which heads a block of formulas in the OEIS.
fn byline(tokens: &[Token<'_>]) -> Option<usize> {
    let [from, rest @ ..] = tokens else { return None };
    if !from.is_word("from") {
        return None;
    }
    let ends = |token: &Token| {
        matches!(token.symbol, Symbol::Punctuation(':') | Symbol::Equals | Symbol::Compare(_))
    };
    let len = rest.iter().take(LONGEST).position(ends)?;
    let is_credit = rest[0].symbol == Symbol::Underscore
        || rest.get(len + 2).is_some_and(|t| t.is_word("start"));
    (is_credit && rest[len].symbol == Symbol::Punctuation(':')).then_some(len + 1)
}

fn is_letter(token: &Token<'_>) -> bool {
    token.name().is_some_and(|name| name.chars().count() == 1)
}
