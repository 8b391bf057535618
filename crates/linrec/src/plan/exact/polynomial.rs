//! The choice of a method for integer terms that grow like a polynomial.

use std::sync::OnceLock;

use dashu_int::ops::{BitTest, DivRem};
use linrec_kernel::parallel::cached;
use linrec_poly::rational::word_primes;
use linrec_poly::{Integer, Natural, Poly, ResidueRing, Ring, rational};

use super::cost::Cost;
use super::cyclotomic::Cyclotomic;
use super::exponential::Candidate;
use super::route::{ByPrimes, ExactMethod, Interpolation, Parts, Question, Samples};
use super::size::digits;
use crate::error::Error;
use crate::exact::ExactSequence;
use crate::exact::numbers::log2;
use crate::options::Options;
use crate::plan::{Goal, Planner};
use crate::recurrence::Recurrence;

/// Each of the word primes has more bits than this.
const PRIME_BITS: f64 = 29.0;

/// What is known of a shortest recurrence whose roots are all roots of unity.
#[derive(Debug)]
pub(super) struct PolynomialGrowth {
    form: Cyclotomic,
    order: usize,
    /// log₂ of a bound on the sum of the sizes of the numerator's coefficients.
    numerator_bits: f64,
    /// Plans modulo the first prime. Its choices serve for all.
    modular: OnceLock<Planner<ResidueRing>>,
    parts: OnceLock<Parts>,
}

impl PolynomialGrowth {
    /// `None` unless the sequence has such a recurrence.
    pub(super) fn new(sequence: &ExactSequence) -> Result<Option<Self>, Error> {
        let growth = |form| {
            let numerator = sequence.numerator();
            let longest = numerator.iter().map(log2).fold(0.0, f64::max);
            Self {
                form,
                order: sequence.order(),
                numerator_bits: longest + (numerator.len() as f64).log2(),
                modular: OnceLock::new(),
                parts: OnceLock::new(),
            }
        };
        Ok(Cyclotomic::of(&sequence.rule.q)?.map(growth))
    }

    /// A proved bound on the bits of the terms up to `index`.
    fn bound(&self, index: &Natural) -> f64 {
        self.form.bound(self.numerator_bits, index)
    }

    pub(super) fn digits(&self, index: &Natural) -> Integer {
        digits(self.bound(index), &Natural::ONE)
    }

    /// The digits that a term is expected to have: the bound may be far above them.
    pub(super) fn expected_digits(&self, index: &Natural) -> Integer {
        digits(self.form.estimate(self.numerator_bits, index).min(self.bound(index)), &Natural::ONE)
    }

    /// Along steps of the period, the terms are a polynomial of degree below the multiplicity. So
    /// a far index can also be reached from near ones, whose cost does not grow with its bits.
    pub(super) fn choose(
        &self,
        sequence: &ExactSequence,
        Question { index, count }: &Question,
        options: &Options,
    ) -> Result<Candidate, Error> {
        let (period, samples) = (self.form.period(), self.form.multiplicity());
        let reach = &period * samples;
        let steps = usize::try_from(&reach + *count).ok();
        let walking = steps.map_or(f64::MAX, |steps| self.walking_time(steps));
        let sampling = samples as f64 * self.time_by_primes(&reach);
        let passes = (samples as f64 / 2.0).min(4.0 * (samples as f64 + 1.0).log2());
        let splitting = passes * samples as f64 * *count as f64 * self.term_time(&reach);
        let (direct, interpolating) =
            (self.time_by_primes(index), walking.min(sampling) + splitting);
        let (answer, by_primes) =
            (self.bound(index), |index| self.by_primes(sequence, index, *count, options));
        let cost = |time, near_terms: f64| Cost {
            time,
            held: *count as f64 * answer + near_terms * self.bound(&reach),
            product: answer,
        };
        if reach > *index || direct < interpolating {
            let method = ExactMethod::Primes(by_primes(index.clone())?);
            return Ok(Candidate { method, cost: cost(direct, 0.0) });
        }
        let (periods, start) = index.div_rem(&period);
        let starts = (0..samples).map(|j| &start + &period * j);
        let near_terms = samples as f64 * *count as f64;
        let samples = match walking < sampling {
            // They are below the steps, which fit.
            true => Samples::Walking { starts: starts.flat_map(usize::try_from).collect() },
            false => Samples::Primes(starts.map(by_primes).collect::<Result<_, _>>()?),
        };
        let method = ExactMethod::Interpolation(Interpolation { samples, periods: periods.into() });
        Ok(Candidate { method, cost: cost(interpolating, near_terms) })
    }

    fn by_primes(
        &self,
        sequence: &ExactSequence,
        index: Natural,
        count: usize,
        options: &Options,
    ) -> Result<ByPrimes, Error> {
        let planner = cached(&self.modular, || {
            let field = word_primes().next().ok_or(Error::OrderTooLarge)?;
            let p = sequence.rule.q.iter().rev().map(|c| field.of_integer(c));
            Recurrence::from_characteristic(Poly::new(&field, p.collect())).map(Planner::new)
        })?;
        let route =
            planner.route(if count == 1 { Goal::Term } else { Goal::Power }, &index, options)?;
        let exact_parts = || {
            let budget = route.parts.iter().filter_map(|part| part.base.degree()).sum();
            let parts = rational::squarefree_parts(sequence.rule.characteristic(), budget)?;
            Ok::<_, Error>(parts.ok_or(linrec_poly::Error::NotAField)?.into())
        };
        let parts = match route.parts {
            [] => Parts::default(),
            _ => cached(&self.parts, exact_parts)?.clone(),
        };
        // The modulus must exceed twice the bound.
        let primes = ((self.bound(&(&index + count)) + 2.0) / PRIME_BITS).ceil() as usize;
        Ok(ByPrimes { index, primes, method: route.method, reason: route.reason, parts })
    }

    /// Rough nanoseconds for one operation on a term near `index`.
    fn term_time(&self, index: &Natural) -> f64 {
        20.0 + self.bound(index) / 64.0
    }

    fn time_by_primes(&self, index: &Natural) -> f64 {
        let (order, primes) = (self.order as f64, self.bound(index) / PRIME_BITS + 1.0);
        let reducing = 2.0 * order * self.term_time(&Natural::ZERO);
        let ladder = (4.0 * order + 10.0) * index.bit_len() as f64;
        primes * (2e4 + reducing + ladder + self.term_time(index))
    }

    /// Past the initial terms, each takes a dot product or its share of a block.
    fn walking_time(&self, terms: usize) -> f64 {
        let steps = terms.saturating_sub(self.order) as f64;
        steps * self.order.min(200) as f64 * self.term_time(&terms.into())
    }
}
