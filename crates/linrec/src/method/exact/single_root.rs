//! Terms and sums of a polynomial times a power, straight from the initial terms.
//!
//! The rule (x − c)^m shows in its coefficients, so such a sequence needs no analysis. That would cost far
//! more than the answer, unless the answer is much longer than the initial terms.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{Integer, Natural, Rational};

use super::lagrange::Nodes;
use crate::error::Error;
use crate::exact::numbers::{bits, dot, exact_quotient, log2, power, times};
use crate::exact::{ExactSequence, lowest_terms, with_primes_of};
use crate::memory;
use crate::options::Options;

/// An answer may have so many times the bits of the initial terms, within these bounds.
const LENGTH_RATIO: f64 = 16.0;
const ALWAYS_BITS: f64 = 1e6;
const MOST_BITS: f64 = 1e8;

/// The bytes that the work takes for each bit of the initial terms and of the answer.
const BYTES_PER_BIT: f64 = 1.0;

/// A sequence p(n)·cⁿ, for c = top/bottom in lowest terms.
pub(crate) struct SingleRoot<'a> {
    sequence: &'a ExactSequence,
    top: Integer,
    bottom: Integer,
    options: &'a Options,
}

impl<'a> SingleRoot<'a> {
    /// `None` unless the rule has one repeated root, and the terms as far as `reach` on either side of 0
    /// are short enough.
    pub(crate) fn of(
        sequence: &'a ExactSequence,
        reach: &Natural,
        options: &'a Options,
    ) -> Option<Self> {
        let (q, order) = (&sequence.rule.q, sequence.order());
        let slope = q.get(1).filter(|slope| order > 1 && !slope.is_zero())?;
        let first = &q[0] * order;
        let (top, bottom) = lowest_terms(-slope, first.clone(), &first).into_raw();
        let follows = |k: usize| &q[k + 1] * (&bottom * (k + 1)) == &q[k] * (-&top * (order - k));
        (1..order).all(follows).then_some(())?;

        let given = sequence.initial.iter().map(bits).sum::<usize>() as f64;
        let growth = log2(&top) + log2(&bottom);
        let exponential = if growth > 0.0 { growth * reach.to_f64().value() } else { 0.0 };
        let length = order as f64 * ((reach + order).bit_len() as f64 + growth) + exponential;
        let is_short = length <= (LENGTH_RATIO * given).clamp(ALWAYS_BITS, MOST_BITS);
        let bytes = (BYTES_PER_BIT * (given + length)) as u64;
        (is_short && memory::require(bytes, options).is_ok()).then_some(Self {
            sequence,
            top,
            bottom,
            options,
        })
    }

    pub(crate) fn term(&self, index: &Integer) -> Result<Rational, Error> {
        self.combination(&self.sequence.initial, &[(index, false)], &Integer::ONE)
    }

    /// The sum of the terms from `from` on and below `end`.
    pub(crate) fn sum(&self, from: &Integer, end: &Integer) -> Result<Rational, Error> {
        let (ends, mut sums) = ([(end, false), (from, true)], vec![Integer::ZERO]);
        for term in &self.sequence.initial {
            sums.push(&sums[sums.len() - 1] + term);
        }
        let gap = &self.bottom - &self.top;
        if gap.is_zero() {
            return self.combination(&sums, &ends, &Integer::ONE);
        }
        // The partial sums are a constant plus a sequence of the same rule. The rule leaves only that
        // constant, times gap^m.
        let weights = Vec::from_iter(self.sequence.rule.q.iter().rev().cloned());
        let (constant, factor) = (dot(&weights, &sums), power(&gap, self.sequence.order() as u64));
        sums.pop();
        let rest = Vec::from_iter(sums.into_iter().map(|sum| times(sum, &factor) - &constant));
        self.combination(&rest, &ends, &factor)
    }

    /// The terms at some indices, added or subtracted, of the sequence p(n)·cⁿ that starts with these
    /// `values`, over the scale. The `divisor` is prime to c, and divides the result.
    fn combination(
        &self,
        values: &[Integer],
        indices: &[(&Integer, bool)],
        divisor: &Integer,
    ) -> Result<Rational, Error> {
        let Self { sequence, top, bottom, options } = self;
        let nodes = Nodes { values, width: 1, ratio: [top, bottom] };
        let degree = Integer::from(nodes.degree());
        // Only ±1 is raised to a long exponent.
        let raised = |base, exponent: Integer| {
            power(base, u64::try_from(&exponent).unwrap_or(2 + u64::from(exponent.bit(0))))
        };
        let all = || indices.iter().map(|&(index, _)| index);
        let (least, most) = (all().fold(&degree, Ord::min), all().fold(&degree, Ord::max));
        let mut sum = Integer::ZERO;
        for &(index, is_subtracted) in indices {
            let value = match usize::try_from(index).ok().and_then(|node| values.get(node)) {
                Some(value) => {
                    times(value * raised(top, &degree - index), &raised(bottom, index.clone()))
                }
                None => nodes.extrapolate(index, options)?.swap_remove(0),
            };
            let term =
                times(times(value, &raised(top, index - least)), &raised(bottom, most - index));
            sum += if is_subtracted { -term } else { term };
        }
        let short = times(raised(top, &degree - least), &sequence.scale);
        let (sign, denominator) = times(raised(bottom, most.clone()), &short).into_parts();
        let primes = (top * bottom).unsigned_abs().into();
        let support = with_primes_of(primes, &sequence.scale);
        Ok(lowest_terms(exact_quotient(sum, divisor) * sign, denominator.into(), &support))
    }
}
