use bytemuck::Pod;

use super::modular::{Shoup, each};

/// The operations of one instruction set on vectors of `u32`. Arithmetic wraps.
pub trait Lanes: Copy + Send + Sync {
    /// The number of lanes: a power of two from 4 to 16.
    const WIDTH: usize;

    /// A vector.
    type Vector: Pod + std::fmt::Debug + Send + Sync;

    /// Runs `kernel` in a function that is compiled for these instructions.
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T;

    /// `value` in every lane.
    fn splat(self, value: u32) -> Self::Vector;

    /// `pattern` over and over. Its length is a power of two, from 2 to `WIDTH`.
    fn repeat(self, pattern: &[u32]) -> Self::Vector;

    /// a + b.
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// a − b.
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The unsigned minimum.
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// a·b mod 2^32.
    fn mul_low(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The odd lanes, moved to the even ones.
    fn odd_lanes(self, a: Self::Vector) -> Self::Vector;

    /// The odd lanes of `even` in the even lanes, and those of `odd` in place: the high halves of
    /// two wide products, back in order.
    fn high_halves(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;

    /// The 64-bit products of the even lanes, each in a pair of lanes, low half first.
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// a + b on pairs of lanes.
    fn add_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// a₀, b₀, a₁, b₁, … across two vectors.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// The inverse of [`interleave`](Self::interleave): the even lanes, then the odd ones.
    fn deinterleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// The lanes of two `vectors` from lane 2·`pairs` on. That is a constant, and 0 < 2·`pairs` < `WIDTH`.
    #[inline(always)]
    fn window(self, vectors: &[Self::Vector; 2], pairs: usize) -> Self::Vector {
        self.load(&bytemuck::cast_slice(vectors)[2 * pairs..])
    }

    /// Asks the cache for the line that lies `words` words past `place`, which need not exist.
    #[inline(always)]
    fn prefetch<T>(self, _place: &T, _words: usize) {}

    /// The wide products of the even lanes, and of the odd ones.
    #[inline(always)]
    fn mul_all_wide(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        [self.mul_wide(a, b), self.mul_wide(self.odd_lanes(a), self.odd_lanes(b))]
    }

    /// Any operation on each pair of lanes, as 64-bit words. The compiler finds the instructions for a
    /// simple one.
    #[inline(always)]
    fn zip_wide(
        self,
        a: Self::Vector,
        b: Self::Vector,
        operation: impl Fn(u64, u64) -> u64,
    ) -> Self::Vector {
        let [mut first, mut second] = [[0; 8]; 2];
        self.store_wide(&mut first, a);
        self.store_wide(&mut second, b);
        for k in 0..Self::WIDTH / 2 {
            first[k] = operation(first[k], second[k]);
        }
        self.load_wide(&first)
    }

    /// ⌊a·b / 2^32⌋.
    #[inline(always)]
    fn mul_high(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let [even, odd] = self.mul_all_wide(a, b);
        self.high_halves(even, odd)
    }

    /// a − m where a ≥ m, and a elsewhere, for a < 2m ≤ 2^32.
    #[inline(always)]
    fn sub_if_fits(self, a: Self::Vector, m: Self::Vector) -> Self::Vector {
        self.min(a, self.sub(a, m))
    }

    /// Each a·w modulo the m in every lane, below 2m, a step at a time. One product is a long chain, and the processor
    /// overlaps chains only if their instructions are close together.
    #[inline(always)]
    fn mul_shoup<const N: usize>(
        self,
        a: [Self::Vector; N],
        w: [Shoup<Self::Vector>; N],
        m: Self::Vector,
    ) -> [Self::Vector; N] {
        let wide: [_; N] = each(
            #[inline(always)]
            |i| self.mul_all_wide(a[i], w[i].quotient),
        );
        let low: [_; N] = each(
            #[inline(always)]
            |i| self.mul_low(a[i], w[i].value),
        );
        let multiple: [_; N] = each(
            #[inline(always)]
            |i| self.mul_low(self.high_halves(wide[i][0], wide[i][1]), m),
        );
        each(
            #[inline(always)]
            |i| self.sub(low[i], multiple[i]),
        )
    }

    /// The first `WIDTH` of `values`, which need no alignment.
    #[inline(always)]
    fn load(self, values: &[u32]) -> Self::Vector {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&values[..Self::WIDTH]))
    }

    /// Overwrites the first `WIDTH` of `values`.
    #[inline(always)]
    fn store(self, values: &mut [u32], vector: Self::Vector) {
        values[..Self::WIDTH].copy_from_slice(bytemuck::cast_slice(&[vector]));
    }

    /// The first `WIDTH`/2 of `words`, each in a pair of lanes, low half first.
    #[inline(always)]
    fn load_wide(self, words: &[u64]) -> Self::Vector {
        self.load(bytemuck::cast_slice(&words[..Self::WIDTH / 2]))
    }

    /// The inverse of [`load_wide`](Self::load_wide).
    #[inline(always)]
    fn store_wide(self, words: &mut [u64], vector: Self::Vector) {
        self.store(bytemuck::cast_slice_mut(&mut words[..Self::WIDTH / 2]), vector);
    }

    /// The low halves of the first `WIDTH` of `words`.
    #[inline(always)]
    fn load_low(self, words: &[u64]) -> Self::Vector {
        let (first, second) = words[..Self::WIDTH].split_at(Self::WIDTH / 2);
        self.deinterleave(self.load_wide(first), self.load_wide(second))[0]
    }

    /// Overwrites the first `WIDTH` of `words` with one lane each.
    #[inline(always)]
    fn store_low(self, words: &mut [u64], vector: Self::Vector) {
        let ((first, second), halves) = (
            words[..Self::WIDTH].split_at_mut(Self::WIDTH / 2),
            self.interleave(vector, self.splat(0)),
        );
        self.store_wide(first, halves[0]);
        self.store_wide(second, halves[1]);
    }
}
