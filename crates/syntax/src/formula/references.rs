//! Given values that a rule or another value uses, as in `b(n) = 2b(n-1) + 3b(0)` and `b(1) = 2b(0)`.

use std::collections::HashSet;

use dashu_int::ops::BitTest;

use super::clauses::Statement;
use super::equation::Assignment;
use crate::constant::{integer, rational};
use crate::grammar::vocabulary::quoted;
use crate::tree::{Expr, Node};
use crate::{Fault, Result, TextError};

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
            let value = self.value(place).clone();
            let open = |part| self.place_of(part).filter(|&used| self.is_open(used));
            if let Some(used) = value.parts().find_map(open) {
                if !seen.insert(used) {
                    return Err(value.span.error(Fault::Circular));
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
            let value = &self.values[sequence][place].value;
            let words =
                |part: &Expr| if let Node::Number(n) = &part.node { n.bit_len() / 64 } else { 0 };
            let (nodes, words) = (value.parts().count(), value.parts().map(words).sum::<usize>());
            self.room = self.room.saturating_sub(nodes + words);
            fits = nodes <= MAX_NODES && self.room > 0;
            Some(Expr { span: part.span, ..value.clone() })
        });
        if fits { Ok(copy) } else { Err(expr.span.error(Fault::Parts)) }
    }

    /// The error for a value that still has a term.
    fn missing(&self, value: &Expr) -> TextError {
        let missing = value.parts().filter_map(|part| {
            let Node::Term { sequence, subscript } = &part.node else { return None };
            let (name, index) = (quoted(&self.names[*sequence]), integer(subscript).ok()?);
            Some(part.span.error(Fault::Missing { name, index }))
        });
        missing.last().unwrap_or_else(|| value.span.error(Fault::Malformed))
    }
}
