//! Conditions on the index: the lower bound of a rule, or the range of some given values.

use crate::constant::integer;
use crate::error::Syntax;
use crate::grammar::state::Parser;
use crate::grammar::token::{Bracket, Symbol};
use crate::tree::Node;
use crate::{Integer, Relation, Result, Span};

/// The rule is stated for the index from `least` on.
#[derive(Clone, Debug)]
pub struct Bound {
    /// The least value of the index, which need not be the subscript of the latest term.
    pub least: Integer,
    /// The place of the condition.
    pub span: Span,
}

/// The indices up to `last`, for which an equation gives values.
pub(super) struct Range {
    pub(super) first: Option<Integer>,
    pub(super) last: Integer,
    pub(super) span: Span,
}

pub(super) enum Condition {
    Bound(Bound),
    Range(Range),
}

/// `n > 1`, `0 <= n < 5`, `n > 0 and n < 5` or `n = 0, 1, 2`, perhaps in brackets.
pub(super) fn condition(parser: &mut Parser<'_>) -> Result<Condition> {
    let bracketed = parser.eat(Symbol::Open(Bracket::Round));
    parser.eat_phrase("for");
    let (start, mut ends) = (parser.peek().span, [None, None]);
    let is_list = parser.previous.is_word("for") && parser.ahead(1).symbol == Symbol::Equals;
    comparisons(parser, &mut ends)?;
    if is_list {
        ends[1] = ends[1].take().map(|first| last_listed(parser, first)).transpose()?.flatten();
    }
    while (parser.peek().is_word("and") || parser.peek().symbol == Symbol::Punctuation(','))
        && matches!(parser.ahead(2).symbol, Symbol::Compare(_))
        && [1, 3].iter().any(|&places| parser.ahead(places).name() == parser.vocabulary.variable)
    {
        parser.advance();
        comparisons(parser, &mut ends)?;
    }
    let span = parser.since(start);
    if bracketed && !parser.eat(Symbol::Close(Bracket::Round)) {
        return Err(parser.unexpected("the closing bracket"));
    }
    if !matches!(parser.peek().symbol, Symbol::Name(_) | Symbol::Punctuation(_) | Symbol::End) {
        return Err(parser.unexpected("a comma after the bound"));
    }
    match ends {
        [Some(least), None] => Ok(Condition::Bound(Bound { least, span })),
        [first, Some(last)] if first.as_ref().is_none_or(|first| *first <= last) => {
            Ok(Condition::Range(Range { first, last, span }))
        }
        _ => Err(span.error(Syntax::Condition)),
    }
}

/// Passes the rest of `0, 1, 2` or `0, 1, ..., 9`. The last index is `None` for `2, 3, ...`.
fn last_listed(parser: &mut Parser<'_>, first: Integer) -> Result<Option<Integer>> {
    let (mut last, comma) = (first.clone(), Symbol::Punctuation(','));
    while parser.peek().symbol == comma
        && parser.ahead(1).symbol == Symbol::Number(&(&last + 1_u8).to_string())
    {
        parser.advance();
        last = integer(&parser.signed()?)?;
    }
    if last == first || [parser.peek().symbol, parser.ahead(1).symbol] != [comma, Symbol::Ellipsis]
    {
        return Ok(Some(last));
    }
    parser.pass(2);
    let has_last = matches!(parser.ahead(1).symbol, Symbol::Number(_)) && parser.eat(comma);
    has_last.then(|| integer(&parser.signed()?)).transpose()
}

/// Narrows the first and the last index by a chain such as `0 <= n < 5`.
fn comparisons(parser: &mut Parser<'_>, [first, last]: &mut [Option<Integer>; 2]) -> Result<()> {
    let mut left = parser.signed()?;
    while let symbol @ (Symbol::Compare(_) | Symbol::Equals) = parser.peek().symbol {
        parser.advance();
        let right = parser.signed()?;
        // How far the right side lies above the left at least, and how far below.
        let (above, below) = match symbol {
            Symbol::Compare(Relation::Less) => (Some(1), None),
            Symbol::Compare(Relation::AtMost) => (Some(0), None),
            Symbol::Compare(Relation::AtLeast) => (None, Some(0)),
            Symbol::Compare(Relation::Greater) => (None, Some(1)),
            Symbol::Compare(Relation::Unequal) => {
                return Err(left.span.to(right.span).error(Syntax::Condition));
            }
            _ => (Some(0_u8), Some(0_u8)),
        };
        let (number, above, below) = match (&left.node, &right.node) {
            (Node::Variable, _) => (integer(&right)?, below, above),
            (_, Node::Variable) => (integer(&left)?, above, below),
            _ => return Err(left.span.to(right.span).error(Syntax::Condition)),
        };
        *first = first.take().max(above.map(|gap| &number + gap));
        *last = last.take().into_iter().chain(below.map(|gap| number - gap)).min();
        left = right;
    }
    Ok(())
}
