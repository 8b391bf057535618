//! A sequence of fractions, as integers.

use std::collections::VecDeque;
use std::sync::OnceLock;

use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, Rational, Ring};

use super::denominators::Denominators;
use super::fractions::{FractionStep, lowest_terms, with_primes_of};
use super::numbers::{exact_quotient, times, times_powers};
use super::polynomials::low_product;
use crate::error::Error;

/// Whether the ring lies in the rationals, as far as its elements say so.
pub(crate) fn applies<R: Ring>(ring: &R) -> bool {
    ring.characteristic().is_zero() && ring.to_rational(&ring.one()).is_some()
}

/// The elements as fractions, if the ring lies in the rationals.
pub(crate) fn fractions<R: Ring>(ring: &R, elems: &[R::Elem]) -> Option<Vec<Rational>> {
    applies(ring).then(|| elems.iter().map(|elem| ring.to_rational(elem)).collect())?
}

/// A recurrence over the rationals with no transient.
#[derive(Clone, Debug)]
pub(crate) struct ExactRule {
    /// The denominator of the generating functions, in coprime integers, with q(0) > 0.
    pub(crate) q: Vec<Integer>,
    pub(crate) denominators: Denominators,
}

impl ExactRule {
    /// From the monic characteristic polynomial.
    pub(crate) fn new(mut characteristic: Vec<Rational>) -> Self {
        characteristic.reverse();
        let denominators = Denominators::of(&characteristic);
        Self { q: ClearedFractions::from(characteristic).numerators, denominators }
    }

    pub(crate) fn order(&self) -> usize {
        self.q.len() - 1
    }

    /// The monic characteristic polynomial.
    pub(crate) fn characteristic(&self) -> Vec<Rational> {
        self.q
            .iter()
            .rev()
            .map(|c| lowest_terms(c.clone(), self.q[0].clone(), &self.q[0]))
            .collect()
    }

    /// The s = B(1) for which sⁿ·a(n) has a recurrence in integers.
    pub(crate) fn stretch(&self) -> Integer {
        self.denominators.at(1)
    }

    /// The monic characteristic polynomial of sⁿ·a(n).
    pub(crate) fn stretched(&self) -> Vec<Integer> {
        let mut q = self.q.clone();
        times_powers(q.iter_mut(), &self.stretch());
        q.into_iter().rev().map(|c| exact_quotient(c, &self.q[0])).collect()
    }

    /// The numerator over q of the sequence with these initial terms.
    pub(crate) fn numerator(&self, initial: &[Integer]) -> Vec<Integer> {
        let mut numerator = low_product(&self.q, initial, initial.len());
        numerator.truncate(numerator.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        numerator
    }
}

/// A rule with as many initial terms as its order.
#[derive(Debug)]
pub(crate) struct ExactSequence {
    pub(crate) rule: ExactRule,
    /// The initial terms times `scale`, their least common denominator.
    pub(crate) initial: Vec<Integer>,
    pub(crate) scale: Integer,
    /// A short number with all the primes of the terms' denominators.
    support: Integer,
    numerator: OnceLock<Vec<Integer>>,
}

impl ExactSequence {
    pub(crate) fn new(rule: ExactRule, initial: Vec<Rational>) -> Self {
        let ClearedFractions { numerators: initial, denominator: scale } = initial.into();
        let support = with_primes_of(rule.q[0].clone(), &scale);
        Self { rule, initial, scale, support, numerator: OnceLock::new() }
    }

    /// The sequence 0, …, 0, 1, whose terms give the powers of x.
    pub(crate) fn impulse(rule: ExactRule) -> Self {
        let mut initial = vec![Integer::ZERO; rule.order()];
        initial[rule.order() - 1] = Integer::ONE;
        let support = rule.q[0].clone();
        Self { rule, initial, scale: Integer::ONE, support, numerator: OnceLock::new() }
    }

    pub(crate) fn order(&self) -> usize {
        self.rule.order()
    }

    /// The N of the generating function N/(scale·q).
    pub(crate) fn numerator(&self) -> &[Integer] {
        self.numerator.get().unwrap_or_else(|| {
            // Not made inside the cell: rayon may hand this thread other work meanwhile.
            let numerator = self.rule.numerator(&self.initial);
            self.numerator.get_or_init(|| numerator)
        })
    }

    /// numerator/(denominator·scale) in lowest terms, for a denominator with only the primes of q(0).
    pub(crate) fn fraction(&self, numerator: Integer, denominator: Integer) -> Rational {
        lowest_terms(numerator, times(denominator, &self.scale), &self.support)
    }

    pub(crate) fn initial_terms(&self) -> Vec<Rational> {
        self.initial.iter().map(|term| self.fraction(term.clone(), Integer::ONE)).collect()
    }

    /// The terms below `end` whose indices are `wanted`, times `scale`, by taking every step. `report`
    /// hears of each.
    pub(crate) fn walk(
        &self,
        end: usize,
        wanted: &dyn Fn(usize) -> bool,
        report: &dyn Fn(usize, usize) -> Result<(), Error>,
    ) -> Result<Vec<Rational>, Error> {
        let step = FractionStep::new(&self.rule.q, self.rule.q[0].clone());
        let mut known: VecDeque<Rational> = self.initial.iter().cloned().map(Into::into).collect();
        let (steps, mut kept) = (end.saturating_sub(self.order()), Vec::new());
        for done in 0..steps {
            report(done, steps)?;
            known.push_back(step.next(step.lags().map(|lag| &known[known.len() - lag])));
            kept.extend(known.pop_front().filter(|_| wanted(done)));
        }
        kept.extend(
            known.into_iter().zip(steps..end).filter(|&(_, n)| wanted(n)).map(|(term, _)| term),
        );
        Ok(kept)
    }
}
