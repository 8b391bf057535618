//! The ladders of quadratic cost, for residues as plain digits.

use std::ops::Range;

use dashu_int::ops::BitTest;

use super::scalar;
use crate::big::{BigModulus, Natural};
use crate::integer::{Barrett, LongModulus, Run, word_sliced};
use crate::ladder::{Ladder, climb, needed};
use crate::simd::{InstructionSet, WideLanes};
use crate::thresholds::{BIG_LADDER_DEGREE, FEWEST_BATCHED_BITS};
use crate::{Report, Stopped};

/// What is left of the time where the sums of a step are word-sliced.
const BATCHED_SHARE: f64 = 0.45;

/// At degree 2, a square leaves half the lanes of a batch idle. It still gains at these lengths.
const HALF_EMPTY_BATCH_BITS: Range<usize> = 576..2000;

/// The ladders for one modulus and one degree.
pub(super) struct DigitLadders<'a> {
    modulus: &'a BigModulus,
    degree: usize,
    limit: InstructionSet,
    /// Rough nanoseconds for a product of two residues, and for a reduction.
    product_time: f64,
    reduction_time: f64,
}

impl<'a> DigitLadders<'a> {
    /// `None` if the modulus is [long](LongModulus), or products of whole polynomials are faster at this degree.
    pub(super) fn new(
        modulus: &'a BigModulus,
        degree: usize,
        limit: InstructionSet,
    ) -> Option<Self> {
        let len = modulus.get().bit_len().div_ceil(52);
        let (digits, has_vectors) = (len as f64, WideLanes::new(limit).is_some());
        let (most, product_time) = match len {
            ..12 if !has_vectors => (BIG_LADDER_DEGREE, 0.4 * digits * digits),
            _ if has_vectors => (BIG_LADDER_DEGREE.min(5000 / len), 0.07 * digits * (digits + 7.0)),
            _ => ((2500 / len).min(BIG_LADDER_DEGREE * 5 / 6), 0.18 * digits * (digits + 30.0)),
        };
        let reduction_time = 1.4 * product_time + 3.0 * digits;
        (degree <= most && !LongModulus::suits(modulus, limit)).then_some(Self {
            modulus,
            degree,
            limit,
            product_time,
            reduction_time,
        })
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
        share * bits as f64 * (products * self.product_time + reductions * self.reduction_time)
    }

    /// Rough nanoseconds of a [`Quadratic`](super::Quadratic), for an index of `bits`.
    pub(super) fn quadratic_time(&self, bits: usize) -> f64 {
        bits as f64 * (self.product_time + self.reduction_time)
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
        let (degree, bits) = (self.degree, self.modulus.get().bit_len());
        let barrett = if degree > 2 || HALF_EMPTY_BATCH_BITS.contains(&bits) {
            Barrett::for_batches
        } else {
            Barrett::new
        };
        let mut barrett = barrett(self.modulus, self.spare_bits(), self.limit);
        let (len, table) = (barrett.len(), remainder_table(&mut barrett, &taps));
        let ([mut power, mut next, mut high], mut square) =
            ([(); 3].map(|()| vec![0; degree * len]), Square::new(degree, len));
        power[0] = 1;
        climb(exponent, exponent.bit_len(), report, |bit| {
            square.prepare(&mut barrett, &power, [1, 1]);
            let own = |k: usize| {
                k.checked_sub(bit.into()).map_or_else(Default::default, |k| square.runs(&power, k))
            };
            let high = &mut high[..(degree - 1 + usize::from(bit)) * len];
            barrett.dots(high, &|i| own(degree + i));
            barrett.dots(&mut next, &|j| {
                let [pairs, middle, _] = own(j);
                [pairs, middle, [high, &table[j * degree * len..]]]
            });
            std::mem::swap(&mut power, &mut next);
        })?;
        Ok(power.chunks_mut(len).map(|c| barrett.unpack(c)).collect())
    }

    /// The term at `index`, by Bostan and Mori's method.
    pub(super) fn term(
        &self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Result<Natural, Stopped> {
        let (degree, mut barrett) =
            (self.degree, Barrett::for_batches(self.modulus, self.spare_bits(), self.limit));
        let (len, p, initial) = (barrett.len(), barrett.pack(p), barrett.pack(initial));
        let (mut denominator, mut numerator) =
            (Vec::from_iter(p.rchunks(len).flatten().copied()), vec![0; degree * len]);
        barrett.dots(&mut numerator, &|i| {
            single([&initial[..(i + 1) * len], &p[(degree - i) * len..]])
        });
        let (mut square, mut next, bits) =
            (Square::new(degree + 1, len), vec![0; 2 * degree * len], index.bit_len());
        for step in 0..bits {
            report(step, bits)?;
            square.prepare(&mut barrett, &denominator, [1, -1]);
            let needed = needed(degree, bits - step - 1);
            let (next, parity) = (&mut next[..2 * needed * len], usize::from(index.bit(step)));
            barrett.dots(next, &|i| match i.checked_sub(needed) {
                Some(i) => square.runs(&denominator, 2 * i + 2),
                None => {
                    let (k, from) = (2 * i + parity, (2 * i + parity).saturating_sub(degree));
                    single([
                        &numerator[from * len..],
                        &square.reversed[(degree + from - k) * len..],
                    ])
                }
            });
            numerator[..needed * len].copy_from_slice(&next[..needed * len]);
            denominator[len..][..needed * len].copy_from_slice(&next[needed * len..]);
        }
        Ok(barrett.unpack(&mut numerator[..len]))
    }
}

fn single(run: Run<'_>) -> [Run<'_>; 3] {
    [run, Run::default(), Run::default()]
}

/// Row j has coefficient j of x^d to x^(2d−1), where x^d = Σ tapsₖ·xᵏ.
fn remainder_table(barrett: &mut Barrett<'_>, taps: &[Natural]) -> Vec<u64> {
    let (degree, len, one) = (taps.len(), barrett.len(), barrett.pack(&[Natural::ONE]));
    let taps = barrett.pack(taps);
    let (mut table, mut power, mut next) =
        (vec![0; degree * degree * len], taps.clone(), taps.clone());
    for i in 0..degree {
        if i > 0 {
            barrett.dots(&mut next, &|j| {
                let below = &power[j.saturating_sub(1) * len..j * len];
                [[&power[(degree - 1) * len..], &taps[j * len..]], [below, &one], Run::default()]
            });
            std::mem::swap(&mut power, &mut next);
        }
        for (row, c) in table.chunks_mut(degree * len).zip(power.chunks(len)) {
            row[i * len..][..len].copy_from_slice(c);
        }
    }
    table
}

/// The second factor of A(x)·A(±x), so that each pair of equal products is taken once.
struct Square {
    len: usize,
    /// A(±x) from the top, and twice that.
    reversed: Vec<u64>,
    doubled: Vec<u64>,
}

impl Square {
    fn new(count: usize, len: usize) -> Self {
        Self { len, reversed: vec![0; count * len], doubled: vec![0; count * len] }
    }

    /// `signs` are those of the even and the odd coefficients.
    fn prepare(&mut self, barrett: &mut Barrett<'_>, a: &[u64], signs: [i64; 2]) {
        let targets = self.reversed.rchunks_mut(self.len).zip(self.doubled.rchunks_mut(self.len));
        for (i, (c, (reversed, doubled))) in a.chunks(self.len).zip(targets).enumerate() {
            barrett.linear(reversed, [signs[i % 2], 0], [c, c]);
            barrett.linear(doubled, [2 * signs[i % 2], 0], [c, c]);
        }
    }

    /// The products in coefficient k.
    fn runs<'a>(&'a self, a: &'a [u64], k: usize) -> [Run<'a>; 3] {
        let (len, top) = (self.len, a.len() / self.len - 1);
        let (from, half) = (k.saturating_sub(top), k.div_ceil(2));
        [
            [&a[from * len..half * len], &self.doubled[(top + from - k) * len..]],
            [&a[half * len..(k / 2 + 1) * len], &self.reversed[(top - k / 2) * len..]],
            Run::default(),
        ]
    }
}
