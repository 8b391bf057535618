//! From words to rows of short signed limbs, and from the rows of a product back to words.

use bytemuck::cast;

use super::butterflies::Complex;
use crate::simd::{FloatLanes, FloatVector, each};

pub(super) const MOST_LIMBS: usize = 5;

/// The Euclidean norm of the row of each limb.
pub(super) type Norms = [f64; MOST_LIMBS];

/// Adding this rounds a number below 2^51 to an integer, which then stands in the low bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

pub(super) type Words = [u64; 4];

/// Evaluates an expression with the number of limbs as a constant, so that the loops over them are
/// written out and their values stay in registers.
macro_rules! with_count {
    ($count:expr, |$name:ident| $body:expr) => {
        with_count!($count, $name, $body, 1 2 3 4 5)
    };
    ($count:expr, $name:ident, $body:expr, $($value:literal)*) => {
        match $count {
            $($value => {
                const $name: usize = $value;
                $body
            })*
            _ => unreachable!("there are at most `MOST_LIMBS`"),
        }
    };
}
pub(super) use with_count;

/// How residues modulo m < 2^63 are cut. A modulus of 0 stands for the integers, as signed words that
/// are each one limb.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limbs {
    pub(super) modulus: u64,
    pub(super) count: usize,
    /// The bits of each limb below the top one, which takes the rest.
    bits: u32,
    /// What each row of a product is worth, between ±m/2. For the rows of the limbs, that is a power of two.
    weights: [i64; 2 * MOST_LIMBS - 1],
}

impl Limbs {
    pub(super) const INTEGERS: Self =
        Self { modulus: 0, count: 1, bits: 0, weights: [1; 2 * MOST_LIMBS - 1] };

    pub(super) fn new(modulus: u64, count: usize) -> Self {
        let bits = (modulus.ilog2() + 1).div_ceil(count as u32);
        let (mut weights, mut power) = ([1; 2 * MOST_LIMBS - 1], 1);
        for weight in &mut weights[1..2 * count - 1] {
            power = ((u128::from(power) << bits) % u128::from(modulus)) as u64;
            *weight = balanced(power, modulus) as i64;
        }
        Self { modulus, count, bits, weights }
    }

    /// The norms of `len` random residues, raised by a few times their usual spread.
    pub(super) fn likely_norms(&self, len: usize) -> Norms {
        let (top, radix) = (self.count - 1, (1_u64 << self.bits) as f64);
        let scale = ((len as f64 + 3.0 * (len as f64).sqrt()) / 12.0).sqrt();
        let mut norms = [radix * scale; MOST_LIMBS];
        norms[top] = self.modulus as f64 / radix.powi(top as i32) * scale;
        norms
    }

    /// Fills the first `len` vectors of rows that lie `stride` apart. The first `len` of the words are
    /// the real parts and the next are the imaginary parts, with zeros after them.
    pub(super) fn split<const K: usize>(
        &self,
        lanes: FloatLanes,
        words: &[Words],
        rows: &mut [Complex],
        [len, stride]: [usize; 2],
    ) -> [f64; K] {
        let (modulus, bits) = (self.modulus, self.bits % u64::BITS);
        // With these added to its limbs, a number has plain digits.
        let biases: [u64; K] = each(|i| match i < K - 1 {
            true => 1 << (bits - 1),
            false if modulus == 0 => 1 << 50,
            false => (modulus >> (bits * i as u32)) / 2 + 1,
        });
        let offset: u64 = (0..K).map(|i| biases[i] << (bits * i as u32)).sum();
        let (re, im) = words.split_at(words.len().min(len));
        let (mut rows, im) = (separate::<K>(rows, len, stride), &im[..im.len().min(len)]);
        lanes.enter(
            #[inline(always)]
            move || {
                let (zero, biases) = (lanes.splat(0.0), biases.map(|bias| ROUNDER + bias as f64));
                let mut squares = [zero; K];
                for (part, words) in [re, im].into_iter().enumerate() {
                    for (at, &words) in (0..len).zip(words) {
                        let mut rest =
                            on_words(words, |word| balanced(word, modulus).wrapping_add(offset));
                        for i in 0..K {
                            let mask = if i < K - 1 { (1 << bits) - 1 } else { u64::MAX };
                            let biased = on_words(rest, |word| word & mask | ROUNDER.to_bits());
                            let limb = lanes.sub(cast(biased), lanes.splat(biases[i]));
                            rows[i][at][part] = limb;
                            squares[i] = lanes.add_product(squares[i], limb, limb);
                            rest = on_words(rest, |word| word >> bits);
                        }
                    }
                    for row in &mut rows {
                        row[words.len()..].iter_mut().for_each(|value| value[part] = zero);
                    }
                }
                squares.map(|lanes| cast::<_, [f64; 4]>(lanes).iter().sum::<f64>().sqrt())
            },
        )
    }

    /// The words of a product, from its rows as the transform leaves them.
    ///
    /// The low word of the weighted sum is exact, and its quotient by m is found in floating point. An
    /// entry that rounds exactly is below 2^47, so the quotient is off by less than 1.
    pub(super) fn combine<const K: usize>(
        &self,
        lanes: FloatLanes,
        rows: &[Complex],
        stride: usize,
        out: &mut [Words],
    ) {
        let (len, Self { modulus, weights, bits, .. }) = (out.len() / 2, *self);
        let (rows, (re, im)) = (&rows[..(2 * K - 2) * stride + len], out.split_at_mut(len));
        let reciprocal = if modulus == 0 { 0.0 } else { 1.0 / modulus as f64 };
        let ratios = weights.map(|weight| weight as f64 * reciprocal);
        lanes.enter(
            #[inline(always)]
            move || {
                let (scale, rounder) = (lanes.splat(1.0 / (4 * len) as f64), lanes.splat(ROUNDER));
                for (at, (re, im)) in re.iter_mut().zip(im).enumerate() {
                    let (mut sums, mut quotients) = ([[0; 4]; 2], [lanes.splat(0.0); 2]);
                    unrolled!(i in ..2 * K - 1 => for part in 0..2 {
                        let rounded = lanes.add_product(rounder, rows[i * stride + at][part], scale);
                        let (whole, ratio) = (lanes.sub(rounded, rounder), lanes.splat(ratios[i]));
                        quotients[part] = lanes.add_product(quotients[part], whole, ratio);
                        sums[part] = add(sums[part], match i < K {
                            true => on_words(integers(rounded), |word| word.wrapping_shl(bits * i as u32)),
                            false => times(integers(rounded), weights[i] as u64),
                        });
                    }; 0 1 2 3 4 5 6 7 8);
                    if K > 1 || modulus > 0 {
                        for part in 0..2 {
                            let quotient = integers(lanes.add(quotients[part], rounder));
                            let rest = add(sums[part], times(quotient, modulus.wrapping_neg()));
                            sums[part] = on_words(rest, |word| lifted(word, modulus));
                        }
                    }
                    [*re, *im] = sums;
                }
            },
        );
    }
}

/// The first `len` vectors of each of `K` rows that lie `stride` apart.
#[inline(always)]
fn separate<const K: usize>(
    rows: &mut [Complex],
    len: usize,
    stride: usize,
) -> [&mut [Complex]; K] {
    let mut rows = rows.chunks_mut(stride);
    [(); K].map(|()| &mut rows.next().expect("a row for each limb")[..len])
}

/// A residue as a signed word between ±m/2.
#[inline(always)]
fn balanced(residue: u64, modulus: u64) -> u64 {
    residue.wrapping_sub(if residue as i64 > (modulus / 2) as i64 { modulus } else { 0 })
}

/// A signed word between ±m as a residue.
#[inline(always)]
pub(super) fn lifted(signed: u64, modulus: u64) -> u64 {
    signed.wrapping_add(if (signed as i64) < 0 { modulus } else { 0 })
}

#[inline(always)]
fn on_words([a, b, c, d]: Words, change: impl Fn(u64) -> u64) -> Words {
    [change(a), change(b), change(c), change(d)]
}

/// The signed words of numbers that have had [`ROUNDER`] added.
#[inline(always)]
fn integers(rounded: FloatVector) -> Words {
    on_words(cast(rounded), |word| word.wrapping_sub(ROUNDER.to_bits()))
}

#[inline(always)]
fn times(words: Words, factor: u64) -> Words {
    on_words(words, |word| word.wrapping_mul(factor))
}

#[inline(always)]
fn add(a: Words, b: Words) -> Words {
    each(
        #[inline(always)]
        |k| a[k].wrapping_add(b[k]),
    )
}
