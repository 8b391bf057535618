//! Sums of remainders, by whole turns of their cycle.

use linrec_poly::{CoefficientRing, Integer};
use num_integer::Integer as _;

use super::sequence::LazySequence;
use crate::options::{Algorithm, Options};
use crate::text::form::{Form, Kind};

/// The most parts of a form that are looked at. Shared parts could make them exponentially many.
const MOST_PARTS: usize = 64;

impl<R: CoefficientRing> LazySequence<R> {
    /// a(from) + … + a(to), if the text combines remainders and constants as `3*(2^n mod 101) + 1` does,
    /// and `options` force no method. It adds the terms of one period, whose length would be the order of
    /// the recurrence.
    pub fn periodic_sum(&self, from: &Integer, to: &Integer, options: &Options) -> Option<R::Elem> {
        let applies = options.algorithm == Algorithm::Auto && self.offset <= *from && from <= to;
        let form = self.main_form().filter(|form| applies && is_of_remainders(form))?;
        let cycle =
            self.evaluate_within(options.memory_limit, |evaluator| evaluator.cycle(form, from))?;
        let ring = &self.ring;
        let total = |terms: &[R::Elem]| terms.iter().fold(ring.zero(), |sum, a| ring.add(&sum, a));
        let count = to - from + 1_u8;
        let early = usize::try_from(&count).map_or(cycle.transient, |n| n.min(cycle.transient));
        let (turns, rest) = (count - early).div_rem(&cycle.period().into());
        let (before, after) = cycle.terms[cycle.transient..].split_at(rest.try_into().ok()?);
        let part = total(before);
        let whole_turns = ring.mul(&ring.of_integer(&turns), &ring.add(&part, &total(after)));
        Some(total(&[total(&cycle.terms[..early]), whole_turns, part]))
    }
}

fn is_of_remainders(form: &Form) -> bool {
    let (mut open, mut has_remainder) = (vec![form], false);
    for _ in 0..MOST_PARTS {
        let Some(form) = open.pop() else { return has_remainder };
        match &form.kind {
            Kind::Remainder { .. } => has_remainder = true,
            Kind::Constant(_) => {}
            Kind::Sum(summands) => open.extend(summands.iter().map(|summand| &summand.form)),
            Kind::Product(factors) => open.extend(factors),
            Kind::Power(of, _) | Kind::Alias(of) | Kind::Composition { outer: of, .. } => {
                open.push(of);
            }
            _ => return false,
        }
    }
    false
}
