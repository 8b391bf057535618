//! Which names of a formula are sequences, its index and defined numbers. The text has no
//! declarations, so this looks at how each name is used.

use std::collections::HashSet;

use super::atom::fold_word;
use super::function::Callee;
use super::token::{Symbol, Token, has_comma, with_depths};
use crate::cursor::Gap;
use crate::tree::Named;

/// Words that join clauses and change nothing about them.
pub(crate) const CONNECTIVES: [&str; 17] = [
    "and",
    "with",
    "where",
    "given",
    "starting from",
    "starting",
    "initial values",
    "initial conditions",
    "initial terms",
    "initialized with",
    "then",
    "thereafter",
    "for all",
    "for",
    "if",
    "when",
    "whenever",
];

/// Words that may stand before a bracket without being sequences.
const OPERATOR_WORDS: [&str; 8] = ["div", "xor", "or", "not", "else", "by", "of", "divides"];

pub(crate) fn is_connective(token: &Token<'_>) -> bool {
    token.is_among(&CONNECTIVES)
}

/// Whether `=` stands outside all brackets, unlike that of `Sum_{k=0..n}`.
pub(crate) fn has_equation(tokens: &[Token<'_>]) -> bool {
    with_depths(tokens).any(|(depth, token)| depth == 0 && token.symbol == Symbol::Equals)
}

/// The names that start a clause, with the tokens after each.
fn clause_heads<'s, 't>(
    tokens: &'s [Token<'t>],
) -> impl Iterator<Item = (&'t str, &'s [Token<'t>])> {
    with_depths(tokens).enumerate().filter_map(|(place, (depth, token))| {
        let is_first = token.gap == Gap::Line
            || tokens[..place].last().is_none_or(|before| {
                is_connective(before) || matches!(before.symbol, Symbol::Punctuation(_))
            });
        Some((token.name().filter(|_| depth == 0 && is_first)?, &tokens[place + 1..]))
    })
}

/// Whether the tokens are a subscript and then `=`.
pub(crate) fn is_left_side(after_name: &[Token<'_>]) -> bool {
    let lowered = after_name[0].symbol == Symbol::Underscore;
    let mut outside = with_depths(&after_name[usize::from(lowered)..])
        .filter(|(depth, token)| *depth == 0 && !matches!(token.symbol, Symbol::Close(_)));
    (lowered || matches!(after_name[0].symbol, Symbol::Open(_)))
        && outside.nth(1).is_some_and(|(_, token)| token.symbol == Symbol::Equals)
}

/// The names with a subscript, at most `limit` + 1. The n of `n(n+1)` is none, as it also stands
/// bare. Nor is a function, unless the text defines it.
pub(crate) fn sequence_names<'t>(
    tokens: &[Token<'t>],
    constants: &[String],
    aliases: &[(&str, Named)],
    limit: usize,
) -> Vec<&'t str> {
    let defined: HashSet<_> =
        clause_heads(tokens).filter(|(_, rest)| is_left_side(rest)).map(|(name, _)| name).collect();
    let (mut subscripted, mut seen, mut bare) = (Vec::new(), HashSet::new(), HashSet::new());
    let mut borrowed = None;
    for (place, pair) in tokens.windows(2).enumerate() {
        let Some(name) = pair[0].name().filter(|_| !is_connective(&pair[0])) else { continue };
        let is_function = match name {
            "C" => has_comma(&tokens[place + 1..]),
            _ => {
                let is_word = fold_word(&pair[0]).is_some() || pair[0].is_among(&OPERATOR_WORDS);
                let is_alias = aliases.iter().any(|(alias, _)| *alias == name);
                (is_word || is_alias || Callee::called(name).is_some()) && !defined.contains(name)
            }
        };
        if !matches!(pair[1].symbol, Symbol::Open(_) | Symbol::Underscore) {
            bare.insert(name);
        } else if !is_function && seen.insert(name) {
            subscripted.push(name);
        } else if matches!(Callee::called(name), Some(Callee::Combinatorial(_))) {
            borrowed = borrowed.or(Some(name));
        }
    }
    // A rule such as `gamma(n+1) - 2gamma(n) = 0` has no other name to be about.
    let equations =
        with_depths(tokens).filter(|(depth, t)| *depth == 0 && t.symbol == Symbol::Equals);
    if subscripted.iter().all(|name| bare.contains(name))
        && equations.count()
            > clause_heads(tokens).filter(|(_, rest)| rest[0].symbol == Symbol::Equals).count()
    {
        subscripted.extend(borrowed);
    }
    let first = subscripted.iter().copied().min_by_key(|name| bare.contains(name));
    let is_other = |name: &&str| {
        let is_constant = constants.iter().any(|constant| constant == name);
        Some(*name) != first && !bare.contains(name) && (defined.contains(name) || !is_constant)
    };
    let index = first.and_then(|first| index_name(tokens, &[first]));
    let others = subscripted.iter().copied().filter(is_other).filter(|name| Some(*name) != index);
    first.into_iter().chain(others.take(limit)).collect()
}

/// The first other name inside a subscript of one of the `sequences`, unless a sum runs over it.
pub(crate) fn index_name<'t>(tokens: &[Token<'t>], sequences: &[&str]) -> Option<&'t str> {
    let is_range = |words: &[Token]| {
        words[0].symbol == Symbol::Underscore && words[3].symbol == Symbol::Equals
    };
    let is_fold = |words: &&[Token]| fold_word(&words[0]).is_some() && is_range(&words[1..]);
    let bound: HashSet<_> = tokens.windows(5).filter(is_fold).filter_map(|w| w[3].name()).collect();
    let mut in_subscript = false;
    for pair in tokens.windows(2) {
        let is_applied = matches!(pair[1].symbol, Symbol::Open(_));
        match pair[0].symbol {
            Symbol::Name(name) if sequences.contains(&name) => {
                in_subscript = is_applied || pair[1].symbol == Symbol::Underscore;
            }
            Symbol::Name(name) if is_applied && Callee::called(name).is_some() => {}
            Symbol::Name(name) if in_subscript && !bound.contains(name) => return Some(name),
            Symbol::Close(_) | Symbol::Equals | Symbol::Punctuation(_) => in_subscript = false,
            _ => {}
        }
    }
    None
}

/// The c of `where c = 5`, but not the i of `for i = 0..6`.
pub(crate) fn defined_numbers<'t>(tokens: &[Token<'t>]) -> impl Iterator<Item = &'t str> {
    let is_definition = |rest: &[Token]| {
        rest[0].symbol == Symbol::Equals
            && !rest.iter().take(4).any(|token| token.symbol == Symbol::Range)
    };
    clause_heads(tokens).filter(move |(_, rest)| is_definition(rest)).map(|(name, _)| name)
}
