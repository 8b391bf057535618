//! Given values that a rule or another value uses, as in `b(n) = 2b(n-1) + 3b(0)` and `b(1) = 2b(0)`.

use std::collections::HashSet;

use crate::exact::numbers::bits;
use crate::text::error::{InitialValues, Limit, Result, TextError};
use crate::text::syntax::clauses::Statement;
use crate::text::syntax::equation::Assignment;
use crate::text::syntax::tree::{Expr, Node};
use crate::text::syntax::vocabulary::quoted;
use crate::text::value::constant::rational;
use crate::text::value::integer::integer;

/// The most nodes in a value that is copied. It also bounds the depth that a copy adds.
const MAX_NODES: usize = 128;

/// The most nodes, and words of numbers, in all copies.
const MAX_SIZE: usize = 1 << 22;

/// A sequence, and a place among its values.
type Place = (usize, usize);

/// Replaces the terms at fixed indices by their `values`, which are sorted for each sequence.
pub(super) fn resolve(
    rules: &mut [Statement],
    values: &mut [Vec<Assignment>],
    names: &[String],
) -> Result<()> {
    let mut resolver = Resolver { values, names, room: MAX_SIZE };
    for sequence in 0..names.len() {
        for place in 0..resolver.values[sequence].len() {
            resolver.settle((sequence, place))?;
        }
    }
    for side in rules.iter_mut().flat_map(|rule| [&mut rule.left, &mut rule.right]) {
        if side.any(|part| resolver.place_of(part).is_some()) {
            *side = resolver.substituted(side)?;
        }
    }
    Ok(())
}

struct Resolver<'r> {
    values: &'r mut [Vec<Assignment>],
    names: &'r [String],
    room: usize,
}

impl Resolver<'_> {
    fn value(&self, (sequence, place): Place) -> &Expr {
        &self.values[sequence][place].value
    }

    fn is_open(&self, place: Place) -> bool {
        !self.value(place).is_constant()
    }

    /// Where the value stands, if this is a term that is given.
    fn place_of(&self, expr: &Expr) -> Option<Place> {
        let Node::Term { sequence, subscript } = &expr.node else { return None };
        let index = subscript.is_constant().then(|| integer(subscript).ok())??;
        let values = &self.values[*sequence];
        let earlier = &values[..values.partition_point(|value| value.first <= index)];
        Some((*sequence, earlier.iter().rposition(|value| index < &value.first + value.count)?))
    }

    /// Makes a value constant, after those that it uses. A chain may be too long for recursion.
    fn settle(&mut self, place: Place) -> Result<()> {
        if !self.is_open(place) {
            return Ok(());
        }
        let (mut waiting, mut seen) = (vec![place], HashSet::from([place]));
        while let Some(&place) = waiting.last() {
            let (value, mut open) = (self.value(place).clone(), None);
            value.visit(&mut |part| {
                open = open.or_else(|| self.place_of(part).filter(|&used| self.is_open(used)));
            });
            if let Some(used) = open {
                if !seen.insert(used) {
                    return Err(value.span.error(InitialValues::Circular));
                }
                waiting.push(used);
                continue;
            }
            let value = self.substituted(&value)?;
            if !value.is_constant() {
                return Err(self.missing(&value));
            }
            // As a tree, a value that uses two earlier ones would double at each step.
            let exact = rational(&value).map(|exact| Expr::fraction(&exact, value.span));
            self.values[place.0][place.1].value = exact.unwrap_or(value);
            waiting.pop();
        }
        Ok(())
    }

    fn substituted(&mut self, expr: &Expr) -> Result<Expr> {
        let mut fits = true;
        let copy = expr.replaced(&mut |part| {
            let (sequence, place) = self.place_of(part).filter(|_| fits)?;
            let (value, mut nodes, mut words) = (&self.values[sequence][place].value, 0, 0);
            value.visit(&mut |part| {
                nodes += 1;
                words += if let Node::Number(number) = &part.node { bits(number) / 64 } else { 0 };
            });
            self.room = self.room.saturating_sub(nodes + words);
            fits = nodes <= MAX_NODES && self.room > 0;
            Some(Expr { span: part.span, ..value.clone() })
        });
        if fits { Ok(copy) } else { Err(expr.span.error(Limit::Parts)) }
    }

    /// The error for a value that still has a term.
    fn missing(&self, value: &Expr) -> TextError {
        let mut error = value.span.error(InitialValues::Malformed);
        value.visit(&mut |part| {
            if let Node::Term { sequence, subscript } = &part.node
                && let Ok(index) = integer(subscript)
            {
                let name = quoted(&self.names[*sequence]);
                error = part.span.error(InitialValues::Missing { name, index });
            }
        });
        error
    }
}
