//! Equations as they are written, and the initial values that some of them give.

use crate::constant::{checked_order, integer};
use crate::grammar::state::Parser;
use crate::grammar::token::{Symbol, has_comma};
use crate::tree::{Expr, Function, Node};
use crate::{Fault, Integer, Result, Span};

/// The most values that `a(i) = i^2 for i = 0..9` may give, times the length of its text.
const MAX_TABULATED: usize = 1 << 22;

/// `… = … = …`.
pub(super) struct Equation {
    pub(super) sides: Vec<Expr>,
    /// The places of the sides that follow `= ... =`.
    after_dots: Vec<usize>,
    /// Whether the sides after the first are the values of `a(0..2) = (1, 2, 3)`.
    is_list: bool,
    /// The range of `a(i) = 1 for i = 0..6`.
    range: Option<[Integer; 2]>,
    pub(super) span: Span,
}

/// `count` consecutive terms with one value.
#[derive(Clone, Debug)]
pub struct Assignment {
    /// The place of their sequence among the names.
    pub sequence: usize,
    /// The index of the first.
    pub first: Integer,
    /// How many they are.
    pub count: usize,
    /// It may use other values, until they are [resolved](super::Clauses::resolved).
    pub value: Expr,
    /// Whether the text gives the indices as a range.
    pub is_range: bool,
    /// The place of the equation.
    pub span: Span,
}

impl Assignment {
    /// The value of one term.
    pub(super) fn single(sequence: usize, index: Integer, value: Expr, span: Span) -> Self {
        Self { sequence, first: index, count: 1, value, is_range: false, span }
    }
}

impl Equation {
    pub(super) fn new(sides: Vec<Expr>, span: Span) -> Self {
        Self { sides, after_dots: Vec::new(), is_list: false, range: None, span }
    }

    pub(super) fn parse(parser: &mut Parser<'_>) -> Result<Self> {
        let start = parser.peek().span;
        let mut equation = Self::new(vec![parser.expression()?], start);
        parser.expect(Symbol::Equals, "an operator or `=`")?;
        let is_range = has_range(&equation.sides[0]);
        if is_range && has_comma(parser.rest) {
            equation.is_list = true;
            equation.sides.extend(parser.list()?);
        } else {
            equation.parse_chain(parser)?;
            let at_value = |parser: &Parser| {
                parser.peek().symbol == Symbol::Punctuation(',')
                    && matches!(parser.ahead(1).symbol, Symbol::Number(_) | Symbol::Minus)
            };
            while is_range && at_value(parser) {
                parser.advance();
                equation.is_list = true;
                equation.sides.push(parser.expression()?);
            }
        }
        equation.range = index_range(parser)?;
        Ok(Self { span: parser.since(start), ..equation })
    }

    fn parse_chain(&mut self, parser: &mut Parser<'_>) -> Result<()> {
        loop {
            if parser.ahead(1).symbol == Symbol::Equals && parser.eat(Symbol::Ellipsis) {
                parser.advance();
                self.after_dots.push(self.sides.len());
            }
            self.sides.push(parser.expression()?);
            if !parser.eat(Symbol::Equals) {
                return Ok(());
            }
        }
    }

    /// Whether it speaks of a general term.
    pub(super) fn is_rule(&self) -> bool {
        let is_plain = self.range.is_none() && self.after_dots.is_empty() && !self.is_list;
        is_plain && self.sides.iter().any(Expr::has_variable)
    }

    /// The values that it gives from the first index to the last.
    pub(super) fn over(self, range: [Integer; 2]) -> Result<Vec<Assignment>> {
        Self { range: Some(range), ..self }.into_assignments()
    }

    pub(super) fn into_assignments(self) -> Result<Vec<Assignment>> {
        let Some([first, last]) = &self.range else { return self.assignments(&self.sides) };
        let count = checked_order(last - first + 1_u8, self.span)?;
        // One value for the whole range is held once.
        let spread = |side: &Expr| match &side.node {
            Node::Term { sequence, subscript } if matches!(subscript.node, Node::Variable) => {
                let ends = [first, last].map(|end| Expr::number(end.clone(), side.span));
                let range = Expr::call(Function::Range, ends.into(), side.span);
                Some(Expr::term(*sequence, range, side.span))
            }
            _ => side.is_constant().then(|| side.clone()),
        };
        if let Some(sides) = self.sides.iter().map(spread).collect::<Option<Vec<_>>>()
            && self.after_dots.is_empty()
            && sides.iter().any(Expr::is_constant)
        {
            return self.assignments(&sides);
        }
        if count.saturating_mul(self.span.len()) > MAX_TABULATED {
            return Err(self.span.error(Fault::Parts));
        }
        let mut all = Vec::new();
        for step in 0..count {
            let sides: Vec<_> =
                self.sides.iter().map(|side| side.with_index(&(first + step))).collect();
            all.extend(self.assignments(&sides)?);
        }
        Ok(all)
    }

    fn assignments(&self, sides: &[Expr]) -> Result<Vec<Assignment>> {
        let (span, malformed) = (self.span, |span: Span| span.error(Fault::Malformed));
        let (mut runs, mut values) = (Vec::<(usize, [Integer; 2])>::new(), Vec::new());
        for (place, side) in sides.iter().enumerate() {
            let follows_dots = self.after_dots.binary_search(&place).is_ok();
            // A value may use other values, and the last side of `a(1) = a(0)` is one.
            let is_last =
                place > 0 && (place + 1 == sides.len() && values.is_empty() || self.is_list);
            let is_value =
                side.is_constant() || is_last && !side.has_variable() && !has_range(side);
            match (&side.node, runs.last_mut()) {
                _ if is_value && !follows_dots && (values.is_empty() || self.is_list) => {
                    values.push(side);
                }
                (Node::Term { sequence, subscript }, _) if !follows_dots => {
                    runs.push((*sequence, indices(subscript)?));
                }
                (Node::Term { sequence, subscript }, Some((own, [_, last]))) if sequence == own => {
                    *last = integer(subscript)?;
                }
                _ => return Err(malformed(side.span)),
            }
        }
        let is_range =
            self.range.is_some() || !self.after_dots.is_empty() || sides.iter().any(has_range);
        let mut assignments = Vec::new();
        for (sequence, [first, last]) in runs {
            let count = checked_order((last - &first + 1_u8).max(Integer::ZERO), span)?;
            let assign = |step: usize, count, value: &Expr| Assignment {
                count,
                is_range,
                ..Assignment::single(sequence, &first + step, value.clone(), span)
            };
            match values[..] {
                [value] if count > 0 => assignments.push(assign(0, count, value)),
                [_, ..] if values.len() == count => {
                    assignments
                        .extend(values.iter().zip(0..).map(|(value, i)| assign(i, 1, value)));
                }
                _ => return Err(malformed(span)),
            }
        }
        if assignments.is_empty() { Err(malformed(span)) } else { Ok(assignments) }
    }
}

fn has_range(side: &Expr) -> bool {
    side.any(|part| matches!(part.node, Node::Call(Function::Range, _)))
}

/// The first and the last index of a subscript.
fn indices(subscript: &Expr) -> Result<[Integer; 2]> {
    match &subscript.node {
        Node::Call(Function::Range, ends) => Ok([integer(&ends[0])?, integer(&ends[1])?]),
        _ => integer(subscript).map(|index| [index.clone(), index]),
    }
}

/// Passes `for n = 0..6`.
fn index_range(parser: &mut Parser<'_>) -> Result<Option<[Integer; 2]>> {
    if !(parser.peek().is_word("for")
        && parser.ahead(1).name() == parser.vocabulary.variable
        && parser.ahead(2).symbol == Symbol::Equals)
    {
        return Ok(None);
    }
    let before = parser.cursor;
    parser.pass(3);
    let first = integer(&parser.sum()?)?;
    if !parser.eat(Symbol::Range) {
        parser.cursor = before;
        return Ok(None);
    }
    let last = parser.sum()?;
    let range = [first, integer(&last)?];
    if range[0] > range[1] { Err(last.span.error(Fault::Malformed)) } else { Ok(Some(range)) }
}
