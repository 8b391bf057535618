//! The ladders modulo a number too long for any set of primes.
//!
//! A step runs over the integers, and each of its coefficients is then reduced once. Through the ring's own
//! products, each would be reduced twice.

use dashu_int::ops::BitTest;
use linrec_ff::{BigResidueRing, InstructionSet, Integer, Natural, Ring};

use super::tap;
use crate::integer::{LongModulus, Reducer, bit_len, convolve, halve_integers, multiply_integers};
use crate::kernel::parallel;
use crate::ladder::{Ladder, Report, Stopped, climb, needed, windows};
use crate::multiprime::PrimeSet;
use crate::product::multiply_normalized;
use crate::thresholds::LONG_SQUARING_DEGREE;

/// A step lets its numbers grow by up to this many bits before it reduces one early.
const MOST_GROWTH: usize = 256;

/// The ladders for one ring and one degree.
pub(super) struct LongLadders<'a> {
    ring: &'a BigResidueRing,
    degree: usize,
    limit: InstructionSet,
}

impl<'a> LongLadders<'a> {
    /// `None` if the `ladder` is faster on plain digits, or by the ring's own products.
    pub(super) fn new(
        ring: &'a BigResidueRing,
        ladder: Ladder,
        degree: usize,
        limit: InstructionSet,
    ) -> Option<Self> {
        let pays = match ladder {
            Ladder::Squaring => degree <= LONG_SQUARING_DEGREE && LongModulus::suits(ring, limit),
            Ladder::Halving => {
                PrimeSet::for_products(ring.modulus().bit_len() as f64, degree).is_none()
            }
        };
        pays.then_some(Self { ring, degree, limit })
    }

    /// Rough nanoseconds, for the monic `p` if it is known, and otherwise for one with long coefficients.
    pub(super) fn time(&self, ladder: Ladder, p: Option<&[Natural]>, bits: usize) -> f64 {
        let (degree, product) = (self.degree as f64, 0.5 * self.ring.modulus().bit_len() as f64);
        let is_short = |p| self.taps(p).iter().all(|tap| bit_len(tap) < MOST_GROWTH);
        let products = match ladder {
            Ladder::Squaring if self.degree == 1 => 2.0,
            Ladder::Squaring if p.is_some_and(is_short) => 2.5 * degree,
            Ladder::Squaring => degree * (degree + 3.5),
            Ladder::Halving => 5.0 * degree,
        };
        (bits + 2).saturating_sub(self.degree.ilog2() as usize).max(2) as f64 * products * product
    }

    fn taps(&self, p: &[Natural]) -> Vec<Integer> {
        p[..self.degree].iter().map(|c| tap(self.ring, c)).collect()
    }

    /// The d coefficients of x^exponent mod `p`.
    pub(super) fn power(
        &self,
        p: &[Natural],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<Vec<Natural>, Stopped> {
        let (degree, taps) = (self.degree, self.taps(p));
        let widest = taps.iter().map(bit_len).max().unwrap_or(0);
        let growth = if widest < MOST_GROWTH { MOST_GROWTH.min(degree * (widest + 2)) } else { 0 };
        // A coefficient is a sum of up to 2d products.
        let modulus =
            LongModulus::new(self.ring.modulus(), degree.bit_len() + 1 + growth, self.limit);
        let mut power = vec![Integer::ONE];
        match &taps[..] {
            [ratio] => {
                let multiply =
                    |out: &mut _, a: &_, b: &_| *out = modulus.remainder(multiply_integers(a, b));
                power[0] = windows::power(Integer::ONE, ratio, exponent, report, multiply)?;
            }
            _ => climb(exponent, exponent.bit_len(), report, |bit| {
                let mut square = convolve(&power, &power);
                square.splice(..0, bit.then_some(Integer::ZERO));
                while square.len() > degree {
                    let (mut top, from) = (square.pop().unwrap_or_default(), square.len() - degree);
                    if bit_len(&top) + widest + degree.bit_len() >= modulus.capacity() {
                        top = modulus.remainder(top);
                    }
                    square[from..]
                        .iter_mut()
                        .zip(&taps)
                        .for_each(|(c, tap)| *c += multiply_integers(&top, tap));
                }
                power = square.into_iter().map(|c| modulus.remainder(c)).collect();
            })?,
        }
        power.resize(degree, Integer::ZERO);
        Ok(power.iter().map(|c| self.ring.of_integer(c)).collect())
    }

    /// The term at `index`, by Bostan and Mori's method.
    pub(super) fn term(
        &self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Result<Natural, Stopped> {
        let (degree, bits) = (self.degree, index.bit_len());
        let [mut first, mut second] =
            [(); 2].map(|()| Reducer::new(self.ring, degree + 1, self.limit));
        let denominator = Vec::from_iter(p.iter().rev().cloned());
        let mut numerator = multiply_normalized(self.ring, initial, &denominator[..degree]);
        numerator.truncate(degree);
        let mut fraction =
            [numerator, denominator].map(|coeffs| coeffs.into_iter().map(Integer::from).collect());
        let reduced = |reducer: &mut Reducer<'_>, coeffs: Vec<Integer>| {
            Vec::from_iter(coeffs.into_iter().map(|c| reducer.remainder(c)))
        };
        let low_product = |a: &[Integer], b: &[Integer], len| {
            let mut product = convolve(a, b);
            product.resize(len, Integer::ZERO);
            Ok(product)
        };
        let words = degree * self.ring.modulus().bit_len() / 8;
        parallel::in_pool(words, || {
            for step in 0..bits {
                report(step, bits)?;
                let lens = [degree, degree + 1].map(|len| needed(len, bits - step - 1));
                let [n, q] = halve_integers(fraction, index.bit(step).into(), lens, &low_product)?;
                fraction =
                    parallel::join(words, || reduced(&mut first, n), || reduced(&mut second, q))
                        .into();
            }
            Ok(self.ring.of_integer(&fraction[0][0]))
        })
    }
}
