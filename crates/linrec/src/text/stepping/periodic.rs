//! Linear rules whose coefficients or cases repeat with the index, such as rules by parity.
//!
//! One period of steps is a constant matrix, so these have a recurrence with constant coefficients. Their
//! structure bounds its order, and twice that many stepped terms then prove the shortest one.

use std::cell::Cell;

use linrec_poly::{Integer, Rationals, rational};
use linrec_syntax::constant::{Affine, integer, is_minus_one};
use linrec_syntax::tree::{Expr, Function, Node};
use num_integer::Integer as _;

use super::chains::lag;
use super::isolate::Explicit;
use super::program::Program;
use super::rules::recurrence;
use super::stepper::first_terms;
use crate::{Recurrence, Sequence};

/// The most terms that are stepped to find a recurrence.
const MOST_TERMS: usize = 1 << 11;

/// The recurrence of each member that is stepped, by its place, if all of them are of this kind.
pub(super) fn recurrences(program: &Program) -> Option<Vec<(usize, Sequence<Rationals>)>> {
    let stepped =
        || program.members.iter().enumerate().filter(|(_, member)| member.known.is_none());
    let (period, mut dimension) = (Cell::new(1_usize), 0);
    let settled =
        stepped().map(|(_, member)| member.first.clone().max(member.free_from.into())).max()?;
    for (_, member) in stepped() {
        for rule in &member.rules {
            let from = (&settled - rule.start).div_ceil(&rule.stride.into());
            let judge = Judge { program, rule, from, period: &period };
            judge.repeats_within(1)?;
            dimension += judge.dimension(&rule.value)?;
        }
    }
    let order = period.get().checked_mul(dimension)?;
    let sequence = |place: usize| {
        let first = &program.members[place].first;
        let early = usize::try_from(&settled - first + dimension).ok()?;
        let count =
            Some(early.checked_add(order.checked_mul(2)?)?).filter(|&count| count <= MOST_TERMS)?;
        let mut terms = first_terms(program, place, count)?;
        let recurrence =
            Recurrence::from_characteristic(rational::minimal_polynomial(&terms[early..]).ok()?)
                .ok()?;
        terms.truncate(early + recurrence.order());
        let sequence = Sequence::new(recurrence, terms).ok()?.minimal().ok()?;
        Some((place, sequence.with_offset(first.clone()).without_past()))
    };
    stepped().map(|(place, _)| sequence(place)).collect()
}

struct Judge<'j> {
    program: &'j Program,
    rule: &'j Explicit,
    /// The n from which the rule gives every term of its kind.
    from: Integer,
    /// A common period of all that has been judged, in the index of the terms.
    period: &'j Cell<usize>,
}

impl Judge<'_> {
    /// How many values the expression adds to the state of the constant matrix, at most. It is `None` unless
    /// the expression is linear in terms at fixed lags, with periodic coefficients.
    fn dimension(&self, expr: &Expr) -> Option<usize> {
        let is_stepped = |(used, _): (usize, _)| self.program.members[used].known.is_none();
        if self.is_periodic(expr) {
            return Some(1);
        }
        if !expr.terms().any(is_stepped)
            && let Ok(forcing) = recurrence(self.program, expr, &self.from)
        {
            return Some(forcing.initial_terms().len());
        }
        match &expr.node {
            Node::Term { subscript, .. } => {
                Some(lag(self.rule, subscript)?.unsigned_abs() as usize + 1)
            }
            Node::Sum(operands) => operands.iter().map(|o| self.dimension(&o.expr)).sum(),
            Node::Product(operands) => {
                match operands.iter().filter(|o| !self.is_periodic(&o.expr)).collect::<Vec<_>>()[..]
                {
                    [only] if !only.inverted => self.dimension(&only.expr),
                    _ => None,
                }
            }
            Node::Call(Function::If, cases) if self.is_periodic(&cases[0]) => {
                cases[1..].iter().map(|case| self.dimension(case)).sum()
            }
            _ => None,
        }
    }

    fn is_periodic(&self, expr: &Expr) -> bool {
        let modulo = |value: &Expr, modulus: &Expr| {
            Affine::in_index(value).ok()??;
            self.repeats_within(integer(modulus).ok()?.try_into().ok()?)
        };
        let is_remainder = match &expr.node {
            _ if expr.is_constant() => return true,
            Node::Variable | Node::Term { .. } | Node::Local(_) | Node::Fold(_) => return false,
            Node::Call(Function::Mod | Function::IntegerMod | Function::Residue, pair) => {
                modulo(&pair[0], &pair[1])
            }
            Node::Call(Function::Gcd, pair) if pair.len() == 2 => {
                modulo(&pair[0], &pair[1]).or_else(|| modulo(&pair[1], &pair[0]))
            }
            Node::Power { base, exponent } if is_minus_one(base) => {
                modulo(exponent, &Expr::number(2, expr.span))
            }
            _ => None,
        };
        is_remainder.is_some() || expr.node.children().all(|child| self.is_periodic(child))
    }

    /// Takes in a period in the n of the rule.
    fn repeats_within(&self, period: usize) -> Option<()> {
        let own = Some(period.checked_mul(self.rule.stride as usize)?)
            .filter(|own| (1..MOST_TERMS).contains(own))?;
        Some(self.period.get().lcm(&own))
            .filter(|&all| all < MOST_TERMS)
            .map(|all| self.period.set(all))
    }
}
