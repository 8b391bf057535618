//! The ladders modulo a number too long for any set of primes.
//!
//! A step runs over the integers, and each of its coefficients is then reduced once. Through products of
//! residues, each would be reduced twice.

use dashu_int::ops::BitTest;

use super::{tap, windows};
use crate::big::{BigModulus, Integer, Natural, bit_len};
use crate::integer::{LongModulus, Reducer, convolve, halve_integers, multiply_integers};
use crate::ladder::{Ladder, climb, descend, needed};
use crate::multiprime::PrimeSet;
use crate::simd::InstructionSet;
use crate::thresholds::LONG_SQUARING_DEGREE;
use crate::{Report, Stopped, parallel};

/// A step lets its numbers grow by up to this many bits before it reduces one early.
const MOST_GROWTH: usize = 256;

/// The ladders for one modulus and one degree.
pub(super) struct LongLadders<'a> {
    modulus: &'a BigModulus,
    degree: usize,
    limit: InstructionSet,
}

impl<'a> LongLadders<'a> {
    /// `None` if the `ladder` is faster on plain digits, or by transforms modulo primes.
    pub(super) fn new(
        modulus: &'a BigModulus,
        ladder: Ladder,
        degree: usize,
        limit: InstructionSet,
    ) -> Option<Self> {
        let pays = match ladder {
            Ladder::Squaring => {
                degree <= LONG_SQUARING_DEGREE && LongModulus::suits(modulus, limit)
            }
            Ladder::Halving => {
                PrimeSet::for_products(modulus.get().bit_len() as f64, degree).is_none()
            }
        };
        pays.then_some(Self { modulus, degree, limit })
    }

    /// Rough nanoseconds, for the monic `p` if it is known, and otherwise for one with long coefficients.
    pub(super) fn time(&self, ladder: Ladder, p: Option<&[Natural]>, bits: usize) -> f64 {
        let (degree, product) = (self.degree as f64, 0.5 * self.modulus.get().bit_len() as f64);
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
        p[..self.degree].iter().map(|c| tap(self.modulus, c)).collect()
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
        let long = LongModulus::new(self.modulus.get(), degree.bit_len() + 1 + growth, self.limit);
        let mut power = vec![Integer::ONE];
        match &taps[..] {
            [ratio] => {
                let multiply =
                    |out: &mut _, a: &_, b: &_| *out = long.remainder(multiply_integers(a, b));
                power[0] = windows::power(Integer::ONE, ratio, exponent, report, multiply)?;
            }
            _ => climb(exponent, exponent.bit_len(), report, |bit| {
                let mut square = convolve(&power, &power);
                square.splice(..0, bit.then_some(Integer::ZERO));
                while square.len() > degree {
                    let (mut top, from) = (square.pop().unwrap_or_default(), square.len() - degree);
                    if bit_len(&top) + widest + degree.bit_len() >= long.capacity() {
                        top = long.remainder(top);
                    }
                    square[from..]
                        .iter_mut()
                        .zip(&taps)
                        .for_each(|(c, tap)| *c += multiply_integers(&top, tap));
                }
                power = square.into_iter().map(|c| long.remainder(c)).collect();
            })?,
        }
        power.resize(degree, Integer::ZERO);
        Ok(power.iter().map(|c| self.modulus.reduce_signed(c)).collect())
    }

    /// The term at `index`, by Bostan and Mori's method.
    pub(super) fn term(
        &self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Result<Natural, Stopped> {
        let degree = self.degree;
        let [mut first, mut second] =
            [(); 2].map(|()| Reducer::new(self.modulus, degree + 1, self.limit));
        let reduced = |reducer: &mut Reducer<'_>, coeffs: Vec<Integer>| {
            Vec::from_iter(coeffs.into_iter().map(|c| reducer.remainder(c)))
        };
        let low_product = |a: &[Integer], b: &[Integer], len| {
            let mut product = convolve(a, b);
            product.resize(len, Integer::ZERO);
            Ok(product)
        };
        let denominator = Vec::from_iter(p.iter().rev().cloned().map(Integer::from));
        let initial = Vec::from_iter(initial.iter().cloned().map(Integer::from));
        let numerator = low_product(&initial, &denominator[..degree], degree)?;
        let mut fraction = [reduced(&mut first, numerator), denominator];
        let words = degree * self.modulus.get().bit_len() / 8;
        parallel::in_pool(words, || {
            descend(index, report, |is_odd, bits_left| {
                let lens = [degree, degree + 1].map(|len| needed(len, bits_left));
                let [n, q] = halve_integers(
                    std::mem::take(&mut fraction),
                    is_odd.into(),
                    lens,
                    &low_product,
                )?;
                fraction =
                    parallel::join(words, || reduced(&mut first, n), || reduced(&mut second, q))
                        .into();
                Ok(())
            })?;
            Ok(self.modulus.reduce_signed(&fraction[0][0]))
        })
    }
}
