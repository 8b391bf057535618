//! The running sum of a sequence, as one more component of its state.

use std::collections::{BTreeMap, BTreeSet};

use linrec::{Integer, Rational};

use super::polynomials::{Factored, constant};
use super::{Found, System, sparse};
use crate::definition::Polynomial;
use crate::error::Error;
use crate::matrix::{Rows, apply, identity, map};

impl System {
    /// The system whose term at a place k ≥ `first` is `initial` plus this one's terms from `first` to
    /// k. The `listed` terms stand in place of its own, and other poles count as 0.
    pub(crate) fn sums(
        &self,
        first: &Integer,
        initial: &Rational,
        listed: &BTreeMap<Integer, Rational>,
    ) -> Result<Self, Error> {
        let last = self.size() - 1;
        // The map from (v, s, d) to the next such state, for a step and a reading. The sum starts
        // afresh from `initial` if that is given.
        let extended = |step: &Rows<Polynomial>, reading: &Rows<Polynomial>, initial| {
            let initial: Option<&Rational> = initial;
            let scale = constant(initial.map_or(Integer::ONE, |sum| sum.denom().clone()));
            let (divisor, q) = (&reading[1][0].1, &step[last][0].1);
            let widened = |j: usize| j + usize::from(j == last);
            let mut sum = vec![constant(0); last + 2];
            for (i, weight) in &reading[0] {
                step[*i].iter().for_each(|(j, p)| sum[widened(*j)] += weight * p * &scale);
            }
            match initial {
                Some(initial) => sum[last + 1] += (divisor * q).scaled(initial.numer()),
                None => sum[last] = divisor * q,
            }
            let mut rows = map(step, |p| p * divisor * &scale);
            rows.iter_mut().flatten().for_each(|(j, _)| *j = widened(*j));
            rows.insert(last, sparse(sum));
            rows
        };
        let patch = |k: &Integer| {
            let step = if k.is_zero() { identity(last + 1, Integer::ONE) } else { self.step_at(k) };
            let fixed = |top: &Integer, bottom: &Integer| {
                [top, bottom].map(|part| vec![(last, constant(part.clone()))]).to_vec()
            };
            let reading = match listed.get(k) {
                Some(term) => fixed(term.numer(), term.denom()),
                None if self.poles.contains(k) => fixed(&Integer::ZERO, &Integer::ONE),
                None => map(&self.reading, |p| constant(p.eval(k))),
            };
            let step = map(&step, |c| constant(c.clone()));
            map(&extended(&step, &reading, (k == first).then_some(initial)), |p| p.coeff(0))
        };
        let is_step = |k: &&Integer| {
            **k > Integer::ZERO && self.singular.as_ref().is_none_or(|singular| *k < singular)
        };
        let special = self.patches.keys().chain(listed.keys()).chain(&self.poles).chain([first]);
        let special: BTreeSet<_> = special.filter(is_step).collect();
        let patches = special.into_iter().map(|k| (k.clone(), patch(k))).collect();
        let mut state = self.state.clone();
        state.insert(last, Integer::ZERO);
        let state = apply(&patch(&Integer::ZERO), &state);
        let step = extended(&self.step, &self.reading, None);
        let denominator = Factored::new(&step[last + 1][0].1)?;
        let reading = vec![vec![(last, constant(1))], vec![(last + 1, constant(1))]];
        let (poles, found) = (Vec::new(), Found::default());
        Ok(Self { step, denominator, reading, state, patches, poles, found, ..self.clone() }
            .simplified())
    }
}
