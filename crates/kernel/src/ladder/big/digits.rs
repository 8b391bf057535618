//! The [schoolbook] ladders on residues as plain digits.

use std::ops::Range;

use dashu_int::ops::BitTest;

use super::scalar;
use crate::big::{BigModulus, Natural};
use crate::integer::{Barrett, LongModulus, Run, word_sliced};
use crate::ladder::Ladder;
use crate::ladder::schoolbook::{self, Packed};
use crate::simd::{InstructionSet, WideLanes};
use crate::thresholds::{BIG_LADDER_DEGREE, FEWEST_BATCHED_BITS};
use crate::{Report, Stopped};

/// What is left of the time where the sums of a step are word-sliced.
const BATCHED_SHARE: f64 = 0.45;

/// Without 52-bit products, a polynomial of more bits than this is squared faster as a whole.
const MOST_SQUARED_BITS: usize = 68_000;

/// At degree 2, a square leaves half the lanes of a batch idle. It still gains at these lengths.
const HALF_EMPTY_BATCH_BITS: Range<usize> = 576..2000;

impl Packed for Barrett<'_> {
    fn stride(&self) -> usize {
        self.len()
    }

    fn scale(&mut self, out: &mut [u64], factor: i64, a: &[u64]) {
        self.linear(out, [factor, 0], [a, a]);
    }

    fn dots<'a>(&mut self, out: &mut [u64], runs: impl Fn(usize) -> [Run<'a>; 3]) {
        Barrett::dots(self, out, &runs);
    }
}

/// Rough nanoseconds for a product of two residues and for a reduction, and the highest degree at which
/// schoolbook products win.
fn costs(modulus: &BigModulus, limit: InstructionSet) -> ([f64; 2], usize) {
    let len = modulus.get().bit_len().div_ceil(52);
    let (digits, has_vectors) = (len as f64, WideLanes::new(limit).is_some());
    let (most, product) = match len {
        ..12 if !has_vectors => (BIG_LADDER_DEGREE, 0.4 * digits * digits),
        _ if has_vectors => (BIG_LADDER_DEGREE.min(5000 / len), 0.07 * digits * (digits + 7.0)),
        _ => ((2500 / len).min(BIG_LADDER_DEGREE * 5 / 6), 0.18 * digits * (digits + 30.0)),
    };
    ([product, 1.4 * product + 3.0 * digits], most)
}

/// Rough nanoseconds for a product of two residues with its reduction.
pub(super) fn modular_product_time(modulus: &BigModulus, limit: InstructionSet) -> f64 {
    costs(modulus, limit).0.iter().sum()
}

/// The ladders for one modulus and one degree.
pub(super) struct DigitLadders<'a> {
    modulus: &'a BigModulus,
    degree: usize,
    limit: InstructionSet,
}

impl<'a> DigitLadders<'a> {
    /// `None` if the modulus is [long](LongModulus), or products of whole polynomials are faster at this degree.
    pub(super) fn new(
        modulus: &'a BigModulus,
        degree: usize,
        limit: InstructionSet,
    ) -> Option<Self> {
        let pays = degree <= costs(modulus, limit).1 && !LongModulus::suits(modulus, limit);
        pays.then_some(Self { modulus, degree, limit })
    }

    /// Whether that holds for squaring too, whose steps take twice the products of halving.
    pub(super) fn suits_squaring(&self) -> bool {
        self.degree * self.modulus.get().bit_len() <= MOST_SQUARED_BITS
            || WideLanes::new(self.limit).is_some()
    }

    /// Rough nanoseconds for an index of `bits`.
    pub(super) fn time(&self, ladder: Ladder, bits: usize) -> f64 {
        let (degree, size) = (self.degree as f64, self.modulus.get().bit_len());
        let is_sliced = word_sliced::simd_for(self.limit, size).is_some();
        let (products, reductions) = match ladder {
            Ladder::Squaring if self.degree == 1 => (0.5, 0.5),
            Ladder::Squaring => (1.5 * degree * degree, 2.0 * degree),
            Ladder::Halving => (0.75 * degree * (degree + 2.0), 2.0 * degree),
        };
        let share = if self.degree > 1 && is_sliced && size >= FEWEST_BATCHED_BITS {
            BATCHED_SHARE
        } else {
            1.0
        };
        let [product, reduction] = costs(self.modulus, self.limit).0;
        share * bits as f64 * (products * product + reductions * reduction)
    }

    /// The room that a sum of 2d + 2 products of reduced numbers needs.
    fn spare_bits(&self) -> usize {
        3 + (2 * self.degree + 2).ilog2() as usize / 2
    }

    /// The d coefficients of x^exponent mod `p`.
    pub(super) fn power(
        &self,
        p: &[Natural],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<Vec<Natural>, Stopped> {
        let taps: Vec<_> = p[..self.degree].iter().map(|c| self.modulus.neg(c)).collect();
        if let [ratio] = &taps[..] {
            return Ok(vec![scalar::power(self.modulus, self.limit, ratio, exponent, report)?]);
        }
        let is_batched =
            self.degree > 2 || HALF_EMPTY_BATCH_BITS.contains(&self.modulus.get().bit_len());
        let barrett = if is_batched { Barrett::for_batches } else { Barrett::new };
        let mut barrett = barrett(self.modulus, self.spare_bits(), self.limit);
        let taps = barrett.pack(&taps);
        let mut power = schoolbook::power(&mut barrett, &taps, exponent, report)?;
        Ok(power.chunks_mut(barrett.len()).map(|c| barrett.unpack(c)).collect())
    }

    /// The term at `index`, by Bostan and Mori's method.
    pub(super) fn term(
        &self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Result<Natural, Stopped> {
        let mut barrett = Barrett::for_batches(self.modulus, self.spare_bits(), self.limit);
        let (p, initial) = (barrett.pack(p), barrett.pack(initial));
        let mut term = schoolbook::term(&mut barrett, &p, &initial, index, report)?;
        Ok(barrett.unpack(&mut term))
    }
}
