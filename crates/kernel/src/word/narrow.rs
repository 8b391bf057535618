//! Kernels for a modulus m < 2^31, whose residues fit 32-bit lanes.

use super::modulus::WordModulus;
use crate::simd::{Lanes, Modular, Shoup, each};

/// The lanes of the widest vector. A kernel needs at least so many entries.
pub(super) const SHORTEST_VECTOR_LOOP: usize = 16;

/// The modulus, also in every lane.
#[derive(Clone, Copy)]
pub(super) struct Narrow<'a, L: Lanes> {
    modulus: &'a WordModulus,
    modular: Modular<L>,
}

impl<'a, L: Lanes> Narrow<'a, L> {
    #[inline(always)]
    pub(super) fn new(lanes: L, modulus: &'a WordModulus) -> Self {
        Self { modulus, modular: Modular::new(lanes, modulus.value as u32) }
    }

    #[inline(always)]
    fn factor(self, value: u64) -> Shoup<L::Vector> {
        self.modular.splat(Shoup {
            value: value as u32,
            quotient: self.modulus.quotient(value << 32) as u32,
        })
    }

    /// What the low and the high half of a word are worth.
    #[inline(always)]
    fn word_weights(self) -> [Shoup<L::Vector>; 2] {
        [self.factor(1), self.factor(self.modulus.reduce(1 << 32))]
    }

    /// a + w·b, below m, for a below m and any b.
    #[inline(always)]
    fn mul_add(self, a: L::Vector, b: L::Vector, w: Shoup<L::Vector>) -> L::Vector {
        let modular = self.modular;
        modular.canonical(modular.add(a, modular.canonical(modular.mul(b, w))))
    }

    /// Replaces each N vectors of `a` by `update(them, their place)`. The last ones overlap those before,
    /// and are computed first.
    #[inline(always)]
    fn update_runs<const N: usize>(
        self,
        a: &mut [u64],
        update: impl Fn([L::Vector; N], usize) -> [L::Vector; N],
    ) {
        let (lanes, len) = (self.modular.lanes, N * L::WIDTH);
        let last = a.len() - len;
        let tail = update(load_run(lanes, &a[last..]), last);
        for i in 0..last.div_ceil(len) {
            let run = &mut a[i * len..][..len];
            store_run(lanes, run, update(load_run(lanes, run), i * len));
        }
        store_run(lanes, &mut a[last..], tail);
    }

    /// Replaces each vector of `a` by `update(it, its place)`.
    #[inline(always)]
    fn update(self, a: &mut [u64], update: impl Fn(L::Vector, usize) -> L::Vector) {
        self.update_runs(
            a,
            #[inline(always)]
            |[vector], at| [update(vector, at)],
        );
    }

    #[inline(always)]
    pub(super) fn scale(self, a: &mut [u64], factor: u64) {
        let (modular, factor) = (self.modular, self.factor(factor));
        self.update(
            a,
            #[inline(always)]
            |a, _| modular.canonical(modular.mul(a, factor)),
        );
    }

    #[inline(always)]
    pub(super) fn add_scaled(self, a: &mut [u64], b: &[u64], factor: u64) {
        let (lanes, factor) = (self.modular.lanes, self.factor(factor));
        self.update(
            a,
            #[inline(always)]
            |a, at| self.mul_add(a, lanes.load_low(&b[at..]), factor),
        );
    }

    /// By Barrett's method, on whole vectors of words. With m ≤ 2^k < 2m, the estimate from the bits above
    /// k − 1 is short by at most 2.
    #[inline(always)]
    pub(super) fn mul(self, a: &mut [u64], b: &[u64]) {
        let (modular, lanes, modulus) = (self.modular, self.modular.lanes, self.modulus.value);
        let (shift, m) = ((modulus - 1).ilog2(), lanes.splat(modulus as u32));
        let reciprocal = lanes.splat(self.modulus.quotient(1 << (shift + 32)) as u32);
        for (a, b) in a.chunks_exact_mut(L::WIDTH / 2).zip(b.chunks_exact(L::WIDTH / 2)) {
            let product = lanes.mul_wide(lanes.load_wide(a), lanes.load_wide(b));
            let top = lanes.zip_wide(product, product, |word, _| word >> shift);
            let multiple = lanes.mul_wide(lanes.odd_lanes(lanes.mul_wide(top, reciprocal)), m);
            let rest = lanes.zip_wide(product, multiple, |product, multiple| {
                let less = product.wrapping_sub(multiple).wrapping_sub(modulus);
                less.wrapping_add(if (less as i64) < 0 { modulus } else { 0 })
            });
            lanes.store_wide(a, modular.canonical(rest));
        }
    }

    /// aᵢ ← aᵢ + Σⱼ weightsⱼ·b[i + j·stride], where all of those exist and are below the next power of
    /// two. Products are summed in words, as many as fit, and only then reduced.
    #[inline(always)]
    pub(super) fn add_strided(self, a: &mut [u64], b: &[u64], stride: usize, weights: &[u64]) {
        if const { 2 * L::WIDTH <= SHORTEST_VECTOR_LOOP } {
            self.add_strided_runs::<2>(a, b, stride, weights);
        } else {
            self.add_strided_runs::<1>(a, b, stride, weights);
        }
    }

    #[inline(always)]
    fn add_strided_runs<const N: usize>(
        self,
        a: &mut [u64],
        b: &[u64],
        stride: usize,
        weights: &[u64],
    ) {
        let (lanes, [low_weight, high_weight]) = (self.modular.lanes, self.word_weights());
        let largest = (self.modulus.value - 1) * (self.modulus.value.next_power_of_two() - 1);
        let batch = 1 << largest.leading_zeros().min(20);
        self.update_runs::<N>(
            a,
            #[inline(always)]
            |mut totals, mut at| {
                for weights in weights.chunks(batch) {
                    let mut sums = [[lanes.splat(0); 2]; N];
                    for &weight in weights {
                        let (weight, words) =
                            (lanes.splat(weight as u32), &b[at..at + N * L::WIDTH]);
                        for i in 0..2 * N {
                            let product =
                                lanes.mul_wide(lanes.load_wide(&words[i * L::WIDTH / 2..]), weight);
                            sums[i / 2][i % 2] = lanes.add_wide(sums[i / 2][i % 2], product);
                        }
                        at += stride;
                    }
                    for i in 0..N {
                        let [low, high] = lanes.deinterleave(sums[i][0], sums[i][1]);
                        totals[i] = self.mul_add(
                            self.mul_add(totals[i], low, low_weight),
                            high,
                            high_weight,
                        );
                    }
                }
                totals
            },
        );
    }
}

#[inline(always)]
fn load_run<L: Lanes, const N: usize>(lanes: L, words: &[u64]) -> [L::Vector; N] {
    each(
        #[inline(always)]
        |i| lanes.load_low(&words[i * L::WIDTH..]),
    )
}

#[inline(always)]
fn store_run<L: Lanes, const N: usize>(lanes: L, words: &mut [u64], run: [L::Vector; N]) {
    for (i, vector) in run.into_iter().enumerate() {
        lanes.store_low(&mut words[i * L::WIDTH..], vector);
    }
}
