//! The packed ladders modulo a big number, for small degrees.

use dashu_int::ops::BitTest;
use linrec_ff::kernel::WideLanes;
use linrec_ff::{BigResidueRing, InstructionSet, Natural, Ring};

use super::{Ladder, Report, Stopped, climb, three_squares};
use crate::integer::{Barrett, Run, abreast};
use crate::thresholds::{BIG_LADDER_DEGREE, FEWEST_BATCHED_BITS, HALVED_DIGITS, VECTOR_DIGITS};

/// Up to this size, a coefficient at degree 2 is a multiplier of one digit.
const SMALL_COEFFICIENT: i64 = 1 << 20;

/// Up to this size, its products with the coefficients of a power are still short.
const WORD_COEFFICIENT: i64 = 1 << 62;

/// What is left of the time where the sums of a step go abreast.
const BATCHED_SHARE: f64 = 0.45;

/// The ladders for one ring and one degree.
pub(crate) struct BigLadders<'a> {
    ring: &'a BigResidueRing,
    degree: usize,
    limit: InstructionSet,
    /// Rough nanoseconds for a product of two residues, and for a reduction.
    product_time: f64,
    reduction_time: f64,
}

impl<'a> BigLadders<'a> {
    /// `None` if products of whole polynomials are faster at this degree.
    pub(crate) fn new(
        ring: &'a BigResidueRing,
        degree: usize,
        limit: InstructionSet,
    ) -> Option<Self> {
        let len = ring.modulus().bit_len().div_ceil(52);
        let (digits, has_vectors) = (len as f64, WideLanes::new(limit).is_some());
        let (most, product_time) = match len {
            ..12 if !has_vectors => (BIG_LADDER_DEGREE, 0.4 * digits * digits),
            ..=VECTOR_DIGITS if has_vectors => {
                (BIG_LADDER_DEGREE.min(5000 / len), 0.07 * digits * (digits + 7.0))
            }
            ..=HALVED_DIGITS => {
                ((2500 / len).min(BIG_LADDER_DEGREE * 5 / 6), 0.18 * digits * (digits + 30.0))
            }
            _ => (4, 4000.0 + 28.0 * digits),
        };
        let reduction_time = 1.4 * product_time + 3.0 * digits;
        (degree <= most).then_some(Self { ring, degree, limit, product_time, reduction_time })
    }

    /// For the monic `p` if it is known, and otherwise for one with long coefficients.
    pub(crate) fn time(&self, ladder: Ladder, p: Option<&[Natural]>, bits: usize) -> f64 {
        let (degree, size) = (self.degree as f64, self.ring.modulus().bit_len());
        let is_abreast = abreast::simd_for(self.limit, size).is_some();
        let most = if is_abreast { WORD_COEFFICIENT } else { SMALL_COEFFICIENT };
        let is_short = |c: &Natural| self.word(c).is_some_and(|c| c.abs() <= most);
        let (products, reductions) = match ladder {
            Ladder::Squaring if self.degree == 1 => (0.5, 0.5),
            Ladder::Squaring if self.degree == 2 && p.is_some_and(|p| p.iter().all(is_short)) => {
                (1.0, 1.0)
            }
            Ladder::Squaring => (1.5 * degree * degree, 2.0 * degree),
            Ladder::Halving => (0.75 * degree * (degree + 2.0), 2.0 * degree),
        };
        let share = if ladder == Ladder::Halving && is_abreast && size >= FEWEST_BATCHED_BITS {
            BATCHED_SHARE
        } else {
            1.0
        };
        share * bits as f64 * (products * self.product_time + reductions * self.reduction_time)
    }

    /// A residue as a signed word, if it is at most [`WORD_COEFFICIENT`] in size.
    fn word(&self, c: &Natural) -> Option<i64> {
        let size = |c: &Natural| i64::try_from(c).ok().filter(|&c| c <= WORD_COEFFICIENT);
        size(c).into_iter().chain(size(&self.ring.neg(c)).map(|c| -c)).min_by_key(|c| c.abs())
    }

    /// For sums of 2d + 2 products of results.
    fn spare_bits(&self) -> usize {
        3 + (2 * self.degree + 2).ilog2() as usize / 2
    }

    /// The d coefficients of x^exponent mod `p`.
    pub(crate) fn power(
        &self,
        p: &[Natural],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<Vec<Natural>, Stopped> {
        let signature: Vec<_> = p.iter().rev().skip(1).map(|c| self.ring.neg(c)).collect();
        if let [first, second] = &signature[..]
            && let (Some(first), Some(second)) = (self.word(first), self.word(second))
        {
            let (modulus, signature) = (self.ring.modulus(), [first, second]);
            if let Some(power) =
                three_squares::power(self.limit, modulus, signature, exponent, report)
            {
                return Ok(power?.map(|c| self.ring.normalize(c)).into());
            }
            if first.abs().max(second.abs()) <= SMALL_COEFFICIENT {
                return self.quadratic_power(signature, exponent, report);
            }
        }
        let (mut barrett, degree) =
            (Barrett::new(self.ring, self.spare_bits(), self.limit), self.degree);
        if degree == 1 {
            return Ok(vec![scalar_power(&mut barrett, &signature, exponent, report)?]);
        }
        let (len, signature) = (barrett.len(), barrett.pack(&signature));
        // The power, and above it the coefficients of the quotient.
        let (mut product, mut square) = (vec![0; 2 * degree * len], Square::new(degree, len));
        let mut power = vec![0; degree * len];
        product[0] = 1;
        climb(exponent, exponent.bit_len(), report, |bit| {
            power.copy_from_slice(&product[..degree * len]);
            square.prepare(&mut barrett, &power, [1, 1]);
            let end = 2 * degree - 1 + usize::from(bit);
            for k in (0..end).rev() {
                let from = degree.max(k + 1);
                let (lower, higher) = product[..end * len].split_at_mut(from * len);
                let [pairs, middle] = k
                    .checked_sub(bit.into())
                    .map_or_else(Default::default, |k| square.runs(&power, k));
                let reduction = [&*higher, &signature[(from - k - 1) * len..]];
                barrett.dot(&mut lower[k * len..][..len], &[pairs, middle, reduction]);
            }
        })?;
        Ok(product.chunks_mut(len).take(degree).map(|c| barrett.unpack(c)).collect())
    }

    /// For x² = c₁·x + c₂ with small coefficients, by three products and two reductions a bit. With
    /// u = c₁a + 2b and v = c₂a, the square of ax + b is au·x + (av + b²), and x times that is
    /// (aw + b²)·x + uv, where w = (c₁² + c₂)·a + 2c₁b.
    fn quadratic_power(
        &self,
        [c1, c2]: [i64; 2],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<Vec<Natural>, Stopped> {
        let factors = [[c1, 2], [c2, 0], [c1 * c1 + c2, 2 * c1]];
        let growth = factors.iter().map(|[a, b]| a.abs() + b.abs()).fold(0, i64::max);
        let mut barrett = Barrett::new(self.ring, 3 + growth.ilog2() as usize, self.limit);
        let len = barrett.len();
        let [mut a, mut b, mut u, mut v, mut w, mut next] = [(); 6].map(|()| vec![0; len]);
        b[0] = 1;
        climb(exponent, exponent.bit_len(), report, |bit| {
            barrett.linear(&mut u, factors[0], [&a, &b]);
            barrett.linear(&mut v, factors[1], [&a, &b]);
            if bit {
                barrett.linear(&mut w, factors[2], [&a, &b]);
                barrett.dot(&mut next, &[[&a, &w], [&b, &b]]);
                barrett.dot(&mut b, &[[&u, &v]]);
            } else {
                barrett.dot(&mut w, &[[&a, &v], [&b, &b]]);
                barrett.dot(&mut next, &[[&a, &u]]);
                std::mem::swap(&mut b, &mut w);
            }
            std::mem::swap(&mut a, &mut next);
        })?;
        Ok(vec![barrett.unpack(&mut b), barrett.unpack(&mut a)])
    }

    /// The term at `index`, by Bostan and Mori's method.
    pub(crate) fn term(
        &self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Result<Natural, Stopped> {
        let (degree, mut barrett) =
            (self.degree, Barrett::for_batches(self.ring, self.spare_bits(), self.limit));
        let (len, p, initial) = (barrett.len(), barrett.pack(p), barrett.pack(initial));
        let (mut denominator, mut numerator) =
            (Vec::from_iter(p.rchunks(len).flatten().copied()), vec![0; degree * len]);
        barrett.dots(&mut numerator, &|i| {
            [[&initial[..(i + 1) * len], &p[(degree - i) * len..]], Run::default()]
        });
        let (mut square, mut next, bits) =
            (Square::new(degree + 1, len), vec![0; 2 * degree * len], index.bit_len());
        for step in 0..bits {
            report(step, bits)?;
            square.prepare(&mut barrett, &denominator, [1, -1]);
            // Coefficients past the rest of the index are never needed.
            let needed = if bits - step > 16 { degree } else { degree.min(1 << (bits - step - 1)) };
            let (next, parity) = (&mut next[..2 * needed * len], usize::from(index.bit(step)));
            barrett.dots(next, &|i| match i.checked_sub(needed) {
                Some(i) => square.runs(&denominator, 2 * i + 2),
                None => {
                    let (k, from) = (2 * i + parity, (2 * i + parity).saturating_sub(degree));
                    [
                        [&numerator[from * len..], &square.reversed[(degree + from - k) * len..]],
                        Run::default(),
                    ]
                }
            });
            numerator[..needed * len].copy_from_slice(&next[..needed * len]);
            denominator[len..][..needed * len].copy_from_slice(&next[needed * len..]);
        }
        Ok(barrett.unpack(&mut numerator[..len]))
    }
}

/// base^exponent, with a product for each window of a few bits.
fn scalar_power(
    barrett: &mut Barrett<'_>,
    base: &[Natural],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Natural, Stopped> {
    let (len, bits) = (barrett.len(), exponent.bit_len());
    let window = bits.max(4).ilog2().div_ceil(2).min(6) as usize;
    let mut powers = barrett.pack(&[Natural::ONE, base[0].clone()]);
    powers.resize(len << window, 0);
    for k in 2..1 << window {
        let (known, next) = powers.split_at_mut(k * len);
        barrett.dot(&mut next[..len], &[[&known[len..2 * len], &known[(k - 1) * len..]]]);
    }
    let (mut power, mut next) = (powers[..len].to_vec(), vec![0; len]);
    let (mut left, mut digit) = (bits, 0);
    climb(exponent, bits, report, |bit| {
        (left, digit) = (left - 1, 2 * digit + usize::from(bit));
        barrett.dot(&mut next, &[[&power, &power]]);
        match left % window == 0 && digit > 0 {
            true => {
                barrett.dot(&mut power, &[[&next, &powers[std::mem::take(&mut digit) * len..]]])
            }
            false => std::mem::swap(&mut power, &mut next),
        }
    })?;
    Ok(barrett.unpack(&mut power))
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
    fn runs<'a>(&'a self, a: &'a [u64], k: usize) -> [Run<'a>; 2] {
        let (len, top) = (self.len, a.len() / self.len - 1);
        let (from, half) = (k.saturating_sub(top), k.div_ceil(2));
        [
            [&a[from * len..half * len], &self.doubled[(top + from - k) * len..]],
            [&a[half * len..(k / 2 + 1) * len], &self.reversed[(top - k / 2) * len..]],
        ]
    }
}

#[cfg(test)]
mod tests;
