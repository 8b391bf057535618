//! Arithmetic on slices of residues.
//!
//! The loops are plain Rust, compiled once for each instruction set. Below 2^31 they use only
//! 32 × 32 → 64-bit products, which the compiler vectorises.

use super::modulus::WordModulus;
use crate::with_lanes;

/// Shorter slices do not repay a jump into vector code.
const SHORTEST_VECTOR_LOOP: usize = 8;

/// A dot product must also repay the sum across its lanes.
const SHORTEST_VECTOR_DOT: usize = 32;

/// How many sliding dot products share their accumulators' stay in registers.
const SLIDING_BLOCK: usize = 32;

#[inline(always)]
fn mul_32(a: u64, b: u64) -> u64 {
    u64::from(a as u32) * u64::from(b as u32)
}

/// Multiplication by one constant modulo m < 2^31, with Shoup's precomputed quotient.
#[derive(Clone, Copy)]
struct NarrowFactor {
    modulus: u64,
    value: u64,
    quotient: u64,
}

impl NarrowFactor {
    #[inline(always)]
    fn new(modulus: u32, value: u64) -> Self {
        let modulus = u64::from(modulus);
        Self { modulus, value, quotient: (value << 32) / modulus }
    }

    /// Any 32-bit `a` gives a value below 2m before the last correction.
    #[inline(always)]
    fn times(self, a: u64) -> u64 {
        let quotient = mul_32(a, self.quotient) >> 32;
        correct(mul_32(a, self.value).wrapping_sub(mul_32(quotient, self.modulus)), self.modulus)
    }
}

/// From 0..2m to 0..m, for m < 2^31.
#[inline(always)]
fn correct(a: u64, modulus: u64) -> u64 {
    (a as u32).min((a as u32).wrapping_sub(modulus as u32)).into()
}

/// aᵢ ← update(aᵢ, bᵢ).
#[inline(always)]
fn zip_with(a: &mut [u64], b: &[u64], update: impl Fn(u64, u64) -> u64) {
    for (a, &b) in a.iter_mut().zip(b) {
        *a = update(*a, b);
    }
}

impl WordModulus {
    /// The narrow modulus, if a slice of this length should use it.
    #[inline(always)]
    fn narrow_for(&self, len: usize) -> Option<u32> {
        self.narrow().filter(|_| len >= SHORTEST_VECTOR_LOOP)
    }

    pub(super) fn add_slice(self, a: &mut [u64], b: &[u64]) {
        with_lanes!(self.simd, |_| zip_with(a, b, move |a, b| self.add(a, b)));
    }

    pub(super) fn sub_slice(self, a: &mut [u64], b: &[u64]) {
        with_lanes!(self.simd, |_| zip_with(a, b, move |a, b| self.sub(a, b)));
    }

    #[inline]
    pub(super) fn mul_slice(self, a: &mut [u64], b: &[u64]) {
        match self.narrow_for(a.len()) {
            Some(modulus) => self.mul_narrow_slice(a, b, modulus.into()),
            None => zip_with(a, b, move |a, b| self.mul(a, b)),
        }
    }

    /// Barrett's method for a modulus of k bits. A product has 2k bits; its top k + 1 and the
    /// reciprocal both fit 32, and their quotient falls short by at most 2.
    fn mul_narrow_slice(self, a: &mut [u64], b: &[u64], modulus: u64) {
        let bits = modulus.ilog2() + 1;
        let reciprocal = ((1 << (2 * bits)) - 1) / modulus;
        with_lanes!(self.simd, |_| zip_with(a, b, move |a, b| {
            let product = mul_32(a, b);
            let quotient = mul_32(product >> (bits - 1), reciprocal) >> (bits + 1);
            let rest = product.wrapping_sub(mul_32(quotient, modulus));
            correct(if rest as i64 >= modulus as i64 { rest - modulus } else { rest }, modulus)
        }));
    }

    pub(super) fn scale_slice(self, a: &mut [u64], factor: u64) {
        match self.narrow_for(a.len()).map(|modulus| NarrowFactor::new(modulus, factor)) {
            Some(factor) => with_lanes!(self.simd, |_| {
                a.iter_mut().for_each(move |a| *a = factor.times(*a));
            }),
            None => a.iter_mut().for_each(|a| *a = self.mul(*a, factor)),
        }
    }

    pub(super) fn add_scaled(self, a: &mut [u64], b: &[u64], factor: u64) {
        match self.narrow_for(a.len().min(b.len())).map(|m| NarrowFactor::new(m, factor)) {
            Some(factor) => with_lanes!(self.simd, |_| zip_with(a, b, move |a, b| {
                correct(a.wrapping_add(factor.times(b)), factor.modulus)
            })),
            None => zip_with(a, b, move |a, b| self.add(a, self.mul(b, factor))),
        }
    }

    /// Σ aᵢ·bᵢ.
    #[inline(always)]
    pub fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        match self.narrow() {
            // Four products of 62 bits fit a word.
            Some(_) if a.len() <= 4 => {
                self.reduce(a.iter().zip(b).fold(0, |sum, (&a, &b)| sum.wrapping_add(mul_32(a, b))))
            }
            Some(_) if a.len() < SHORTEST_VECTOR_DOT => {
                let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a.wrapping_mul(b)));
                self.reduce_short(products.sum())
            }
            Some(_) => self.narrow_dot(a, b),
            None => self.wide_dot(a, b),
        }
    }

    /// Sums the halves of the products apart, so that 2^32 of them fit.
    fn narrow_dot(&self, a: &[u64], b: &[u64]) -> u64 {
        const MOST_TERMS: usize = u32::MAX as usize;
        a.chunks(MOST_TERMS).zip(b.chunks(MOST_TERMS)).fold(0, |total, (a, b)| {
            let (wrapped, high) = with_lanes!(self.simd, |_| {
                let (mut wrapped, mut high) = (0_u64, 0_u64);
                for (&a, &b) in a.iter().zip(b) {
                    wrapped = wrapped.wrapping_add(mul_32(a, b));
                    high = high.wrapping_add(mul_32(a, b) >> 32);
                }
                (wrapped, high)
            });
            let low = wrapped.wrapping_sub(high << 32);
            self.reduce_short((u128::from(high) << 32) + u128::from(low) + u128::from(total))
        })
    }

    fn wide_dot(&self, a: &[u64], b: &[u64]) -> u64 {
        let (mut sum, mut carries) = (0_u128, 0_u64);
        for (&a, &b) in a.iter().zip(b) {
            let carried;
            (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
            carries += u64::from(carried);
        }
        let high = match carries {
            0 => self.reduce((sum >> 64) as u64),
            _ => self.append(self.reduce(carries), (sum >> 64) as u64),
        };
        self.append(high, sum as u64)
    }

    pub(super) fn add_sliding_dots(self, a: &mut [u64], b: &[u64], weights: &[u64]) {
        match self.narrow_for(a.len()) {
            Some(modulus) => self.add_narrow_sliding_dots(a, b, weights, modulus),
            None => {
                for (i, a) in a.iter_mut().enumerate().take(b.len()) {
                    *a = self.add(*a, self.dot(&b[i..], weights));
                }
            }
        }
    }

    /// A sum stays below 2^63 between batches: a batch adds at most `excess` ≤ 2^63, a multiple
    /// of m that is then taken off again if it fits.
    fn add_narrow_sliding_dots(self, a: &mut [u64], b: &[u64], weights: &[u64], modulus: u32) {
        let square = u64::from(modulus).pow(2);
        let batch = ((1 << 63) / square).min(1 << 20);
        let excess = batch * square;
        let low_weight = NarrowFactor::new(modulus, 1);
        let high_weight = NarrowFactor::new(modulus, self.reduce(1 << 32));
        let mut padded = Vec::new();
        with_lanes!(self.simd, |_| {
            for (block, start) in
                a.chunks_mut(SLIDING_BLOCK).zip((0..b.len()).step_by(SLIDING_BLOCK))
            {
                let mut window = &b[start..];
                let weights = &weights[..weights.len().min(window.len())];
                if window.len() < weights.len() + SLIDING_BLOCK - 1 {
                    padded.clear();
                    padded.reserve(weights.len() + SLIDING_BLOCK);
                    padded.extend_from_slice(window);
                    padded.resize(weights.len() + SLIDING_BLOCK, 0);
                    window = &padded;
                }
                let mut sums = [0_u64; SLIDING_BLOCK];
                let mut shifts = window.array_windows::<SLIDING_BLOCK>();
                for weights in weights.chunks(batch as usize) {
                    for (&weight, shifted) in weights.iter().zip(&mut shifts) {
                        zip_with(&mut sums, shifted, |sum, b| sum.wrapping_add(mul_32(b, weight)));
                    }
                    for sum in &mut sums {
                        *sum = (*sum).min(sum.wrapping_sub(excess));
                    }
                }
                zip_with(block, &sums, move |a, sum| {
                    let sum = low_weight.times(sum) + high_weight.times(sum >> 32);
                    correct(a.wrapping_add(correct(sum, modulus.into())), modulus.into())
                });
            }
        });
    }
}
