//! From the values of a polynomial to as many of its even and odd halves, and the transpose.

use bytemuck::fill_zeroes;

use super::roots::TILE_WORDS;
use super::tree::Tree;
use super::truncated::RowTransform;
use crate::simd::{Lanes, Shoup};

impl<L: Lanes> RowTransform<'_, L> {
    /// The factors on the sums and on the slopes of the tile that has the pair of vectors at `place`.
    /// They undo the 2 of a butterfly and the 1/2^32 of a product, and the second divides by ω.
    #[inline(always)]
    fn rescales(self, place: usize) -> [Shoup<L::Vector>; 2] {
        let rescale = self.prime.mul(self.prime.radix(), self.prime.inv_size(2));
        let point = self.inverse.tile_point(place).map_or(1, |point| point.value);
        [self.constant(rescale), self.constant(self.prime.mul(rescale, point))]
    }

    /// From a run of values of a product V = E(x²) + x·O(x²), which starts at vector `start` and
    /// stays in one tile, to half as many of E and of O: one butterfly on V(±w). They go to both
    /// halves of each row.
    #[inline(always)]
    pub(crate) fn split(self, product: &[L::Vector], start: usize, rows: [&mut [L::Vector]; 2]) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let [of_sums, of_slopes] = self.rescales(start / 2);
        let [even, odd] = rows;
        let (even, odd) = (even.as_chunks_mut::<2>().0, odd.as_chunks_mut::<2>().0);
        let half = even.len() / 2;
        for (i, &[a, b, c, d]) in (start / 4..).zip(product.as_chunks::<4>().0) {
            let (w, next_w) =
                (self.inverse.points_in_tile(2 * i), self.inverse.points_in_tile(2 * i + 1));
            let sums = [modular.add(a, b), modular.add(c, d)];
            let slopes =
                [modular.mul(modular.sub(a, b), w), modular.mul(modular.sub(c, d), next_w)];
            let sums =
                lanes.deinterleave(modular.mul(sums[0], of_sums), modular.mul(sums[1], of_sums));
            let slopes = lanes
                .deinterleave(modular.mul(slopes[0], of_slopes), modular.mul(slopes[1], of_slopes));
            (even[i], even[half + i], odd[i], odd[half + i]) = (sums, sums, slopes, slopes);
        }
    }

    /// From `known` values that determine a polynomial to twice as many. They are at the start of
    /// both halves of the row, and fill more than a quarter of it. `scratch` is a quarter of a row.
    #[inline(always)]
    pub(crate) fn double(self, row: &mut [L::Vector], known: usize, scratch: &mut [L::Vector]) {
        let (modular, half, quarter) = (self.modular, row.len() / 2, row.len() / 4);
        let (low, high) = row.split_at_mut(half);
        self.interpolate(high, 0, known);
        self.scale(&mut high[..known], self.prime.inv_size(half * L::WIDTH));
        if known < half {
            // The rest of the first half lies in node 1 of the quarters, modulo x^quarter + 1.
            fill_zeroes(&mut high[known..]);
            for ((to, &a), &b) in scratch.iter_mut().zip(&high[..quarter]).zip(&high[quarter..]) {
                *to = modular.sub(a, b);
            }
            self.evaluate(scratch, 1, quarter, known - quarter..quarter);
            low[known..].copy_from_slice(&scratch[known - quarter..]);
        }
        self.evaluate(high, 1, known, 0..2 * known - half);
    }

    /// The transpose of [`split`](Self::split), from the first halves of the rows.
    #[inline(always)]
    pub(crate) fn split_transposed(self, [even, odd]: [&[L::Vector]; 2], out: &mut [L::Vector]) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let [of_sums, mut of_slopes] = self.rescales(0);
        let halves = even.as_chunks::<2>().0.iter().zip(odd.as_chunks::<2>().0);
        for (i, (out, (even, odd))) in out.as_chunks_mut::<4>().0.iter_mut().zip(halves).enumerate()
        {
            if i > 0 && (4 * i * L::WIDTH).is_multiple_of(TILE_WORDS) {
                of_slopes = self.rescales(2 * i)[1];
            }
            let (even, odd) =
                (lanes.interleave(even[0], even[1]), lanes.interleave(odd[0], odd[1]));
            for k in 0..2 {
                let w = self.inverse.points_in_tile(2 * i + k);
                let (sum, slope) =
                    (modular.mul(even[k], of_sums), modular.mul(modular.mul(odd[k], w), of_slopes));
                out[2 * k] = modular.fold(modular.add(sum, slope));
                out[2 * k + 1] = modular.fold(modular.sub(sum, slope));
            }
        }
    }

    /// The transpose of [`double`](Self::double), to the first `known` vectors, below 4p.
    #[inline(always)]
    pub(crate) fn double_transposed(
        self,
        row: &mut [L::Vector],
        known: usize,
        scratch: &mut [L::Vector],
    ) {
        let (modular, half, quarter) = (self.modular, row.len() / 2, row.len() / 4);
        let (low, high) = row.split_at_mut(half);
        self.evaluate_transposed(high, 1, 2 * known - half, known);
        if known < half {
            fill_zeroes(&mut scratch[..known - quarter]);
            scratch[known - quarter..].copy_from_slice(&low[known..]);
            self.forward.up(scratch, 1);
            for (to, &from) in high.iter_mut().zip(&*scratch) {
                *to = modular.add(*to, from);
            }
            for (to, &from) in high[quarter..known].iter_mut().zip(&*scratch) {
                *to = modular.sub(*to, from);
            }
        }
        self.scale(&mut high[..known], self.prime.inv_size(half * L::WIDTH));
        self.interpolate_transposed(high, 0, known);
        for (to, &from) in low[..known].iter_mut().zip(&*high) {
            *to = modular.add(*to, from);
        }
    }
}
