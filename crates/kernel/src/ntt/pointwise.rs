//! What happens to values between the transforms.

use bytemuck::{Pod, cast_slice};

use super::truncated::RowTransform;
use crate::simd::Lanes;

/// How far ahead a loop over long rows asks for them.
const PREFETCH_WORDS: usize = 512;

/// A factor ±1 or ±x on a product.
#[derive(Clone, Copy, Debug, Default)]
pub struct SignedShift {
    /// Whether it has the factor −1.
    pub negated: bool,
    /// Whether it has the factor x.
    pub shifted: bool,
}

/// The values of two factors, below 2p, and the factor ±1 or ±x on their product.
#[derive(Clone, Copy)]
pub(crate) struct RowProduct<'a, V> {
    pub(crate) left: &'a [V],
    pub(crate) right: &'a [V],
    pub(crate) by: SignedShift,
}

impl<'a> RowProduct<'a, u32> {
    #[inline(always)]
    pub(crate) fn cast<V: Pod>(&self) -> RowProduct<'a, V> {
        RowProduct { left: cast_slice(self.left), right: cast_slice(self.right), by: self.by }
    }
}

impl<L: Lanes> RowTransform<'_, L> {
    /// Writes the sum of one or two products, divided by 2^32, to `out`, or adds it if `adds`. The
    /// slices start at vector `start` of their rows.
    ///
    /// A product is below 4p² < p·2^32, so two share one reduction. Results are below 2p.
    #[inline(always)]
    pub(crate) fn multiply<const N: usize>(
        self,
        out: &mut [L::Vector],
        adds: bool,
        start: usize,
        products: [RowProduct<'_, L::Vector>; N],
    ) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        for (pair, out) in out.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            self.prefetch(out);
            let mut sums = self.wide_products(products[0], pair, start);
            for &product in &products[1..] {
                let next = self.wide_products(product, pair, start);
                for (sum, next) in sums.as_flattened_mut().iter_mut().zip(next.as_flattened()) {
                    *sum = lanes.add_wide(*sum, *next);
                }
            }
            for (out, sum) in out.iter_mut().zip(sums) {
                let sum = self.reduce(sum);
                let sum = if N > 1 { modular.fold(sum) } else { sum };
                *out = if adds { modular.fold(modular.add(*out, sum)) } else { sum };
            }
        }
    }

    /// Asks for what a loop over pairs will soon need. Little work is done on each value, and the
    /// processor's own prefetching stops at the end of every page.
    #[inline(always)]
    pub(crate) fn prefetch(self, pair: &[L::Vector; 2]) {
        self.prefetch_by(pair, PREFETCH_WORDS);
    }

    #[inline(always)]
    pub(super) fn prefetch_by(self, pair: &[L::Vector; 2], words: usize) {
        self.modular.lanes.prefetch(&pair[0], words);
        if L::WIDTH == 16 {
            self.modular.lanes.prefetch(&pair[1], words);
        }
    }

    /// The products of one pair of vectors: those at w, and those at −w.
    #[inline(always)]
    fn wide_products(
        self,
        RowProduct { left, right, by }: RowProduct<'_, L::Vector>,
        pair: usize,
        start: usize,
    ) -> [[L::Vector; 2]; 2] {
        let (lanes, [left, right]) =
            (self.modular.lanes, [&left.as_chunks().0[pair], &right.as_chunks().0[pair]]);
        self.prefetch(left);
        self.prefetch(right);
        let [at_w, at_minus_w] = self.times_signed_shift(*left, by, start / 2 + pair);
        [lanes.mul_all_wide(at_w, right[0]), lanes.mul_all_wide(at_minus_w, right[1])]
    }

    /// ±1 or ±x times the pair of vectors at `place` among the leaves, to at most 2p.
    #[inline(always)]
    pub(crate) fn times_signed_shift(
        self,
        [mut at_w, mut at_minus_w]: [L::Vector; 2],
        by: SignedShift,
        place: usize,
    ) -> [L::Vector; 2] {
        let modular = self.modular;
        if by.shifted {
            let w = self.forward.points_in_tile(place);
            (at_w, at_minus_w) = (modular.mul(at_w, w), modular.mul(at_minus_w, w));
            if let Some(point) = self.forward.tile_point(place) {
                let point = modular.splat(point);
                (at_w, at_minus_w) = (modular.mul(at_w, point), modular.mul(at_minus_w, point));
            }
        }
        if by.negated {
            at_w = modular.neg(at_w);
        }
        if by.negated != by.shifted {
            at_minus_w = modular.neg(at_minus_w);
        }
        [at_w, at_minus_w]
    }

    #[inline(always)]
    fn reduce(self, wide: [L::Vector; 2]) -> L::Vector {
        self.modular.montgomery(wide, self.modular.lanes.splat(self.prime.inv_mod_radix()))
    }

    /// a·b/2^32, from at most 2p to below 2p.
    #[inline(always)]
    pub(crate) fn product(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.reduce(self.modular.lanes.mul_all_wide(a, b))
    }

    /// (a·b + c·d)/2^32, below 2p, for a and c below 2p and for b and d below p.
    #[inline(always)]
    pub(crate) fn sum_of_products(
        self,
        [a, b]: [L::Vector; 2],
        [c, d]: [L::Vector; 2],
    ) -> L::Vector {
        let lanes = self.modular.lanes;
        let (first, second) = (lanes.mul_all_wide(a, b), lanes.mul_all_wide(c, d));
        self.reduce([lanes.add_wide(first[0], second[0]), lanes.add_wide(first[1], second[1])])
    }

    /// Each a becomes a·b/2^32, below p.
    #[inline(always)]
    pub(crate) fn multiply_by(self, row: &mut [L::Vector], factors: &[L::Vector]) {
        for (a, &b) in row.iter_mut().zip(factors) {
            *a = self.modular.canonical(self.product(*a, b));
        }
    }

    /// Each a becomes 2^64/a, below p, by one inversion for each lane of a pair. `None` if one is 0.
    #[inline(always)]
    pub(crate) fn invert(self, row: &mut [L::Vector], scratch: &mut [L::Vector]) -> Option<()> {
        let (modular, prime) = (self.modular, self.prime);
        let (row, before) = (row.as_chunks_mut::<2>().0, scratch.as_chunks_mut::<2>().0);
        let mut running = [modular.lanes.splat(prime.radix()); 2];
        for (pair, before) in row.iter().zip(&mut *before) {
            *before = running;
            running = [self.product(running[0], pair[0]), self.product(running[1], pair[1])];
        }
        // Fermat's inverse: with the factor 2^32 on every power, it gives 2^64 over each lane.
        let (total, exponent) = (running, prime.get() - 2);
        for bit in (0..exponent.ilog2()).rev() {
            for (power, &base) in running.iter_mut().zip(&total) {
                *power = self.product(*power, *power);
                if exponent >> bit & 1 == 1 {
                    *power = self.product(*power, base);
                }
            }
        }
        if cast_slice::<_, u32>(&running).iter().any(|&lane| lane == 0 || lane == prime.get()) {
            return None;
        }
        for (pair, before) in row.iter_mut().zip(&*before).rev() {
            for k in 0..2 {
                let inverse = modular.canonical(self.product(running[k], before[k]));
                (running[k], pair[k]) = (self.product(running[k], pair[k]), inverse);
            }
        }
        Some(())
    }

    /// Multiplies by a constant, to below p.
    #[inline(always)]
    pub(crate) fn scale(self, row: &mut [L::Vector], by: u32) {
        let by = self.constant(by);
        for vector in row {
            *vector = self.modular.canonical(self.modular.mul(*vector, by));
        }
    }
}
