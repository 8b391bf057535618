//! What happens to values between the transforms.

use bytemuck::fill_zeroes;
use linrec_ff::lanes::Lanes;

use super::truncated::Kernel;

/// A factor ±1 or ±x on a product.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Twist {
    pub(crate) negated: bool,
    pub(crate) shifted: bool,
}

/// The values of two factors, below 2p, and the twist on their product.
pub(super) struct RowProduct<'a, V> {
    pub(super) left: &'a [V],
    pub(super) right: &'a [V],
    pub(super) twist: Twist,
}

impl<L: Lanes> Kernel<'_, L> {
    /// Writes the product, divided by 2^32, to `out`, or adds it if `ADD`. Results are below 2p.
    /// The slices start at vector `start` of their rows.
    #[inline(always)]
    pub(super) fn multiply<const ADD: bool>(
        self,
        out: &mut [L::Vector],
        start: usize,
        RowProduct { left, right, twist }: RowProduct<'_, L::Vector>,
    ) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let inverse = lanes.splat(self.prime.inv_mod_radix());
        let factors = left.as_chunks::<2>().0.iter().zip(right.as_chunks::<2>().0);
        for (pair, (out, (a, b))) in out.as_chunks_mut::<2>().0.iter_mut().zip(factors).enumerate()
        {
            for (i, at_minus_w) in [false, true].into_iter().enumerate() {
                let mut product = modular.montgomery(a[i], b[i], inverse);
                if twist.shifted {
                    let first = (start / 2 + pair) * L::WIDTH;
                    product =
                        modular.mul(product, self.forward.twiddles.across(lanes, first, L::WIDTH));
                }
                let before = if ADD { out[i] } else { lanes.splat(0) };
                out[i] = match twist.negated != (twist.shifted && at_minus_w) {
                    true => modular.fold(modular.sub(before, product)),
                    false if ADD => modular.fold(modular.add(before, product)),
                    false => product,
                };
            }
        }
    }

    /// Multiplies by a constant, to below p.
    #[inline(always)]
    pub(super) fn scale(self, row: &mut [L::Vector], by: u32) {
        let by = self.constant(by);
        for vector in row {
            *vector = self.modular.canonical(self.modular.mul(*vector, by));
        }
    }

    /// From the values of a product V = E(x²) + x·O(x²) to as many values of E and of O.
    ///
    /// The first half of them follow from V(±w) by one butterfly, and determine E and O. So only
    /// the second half is transformed: half the work of interpolating V and starting afresh.
    #[inline(always)]
    pub(super) fn split(
        self,
        product: &[L::Vector],
        [even, odd]: [&mut [L::Vector]; 2],
        scratch: &mut [L::Vector],
    ) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let rescale = self.constant(self.prime.mul(self.prime.radix(), self.prime.inv_size(2)));
        let halves = even.as_chunks_mut::<2>().0.iter_mut().zip(odd.as_chunks_mut::<2>().0);
        for (i, (&[a, b, c, d], (even, odd))) in
            product.as_chunks::<4>().0.iter().zip(halves).enumerate()
        {
            let w = self.inverse.twiddles.across(lanes, 2 * i * L::WIDTH, L::WIDTH);
            let next_w = self.inverse.twiddles.across(lanes, (2 * i + 1) * L::WIDTH, L::WIDTH);
            let sums = [modular.add(a, b), modular.add(c, d)];
            let slopes =
                [modular.mul(modular.sub(a, b), w), modular.mul(modular.sub(c, d), next_w)];
            *even =
                lanes.deinterleave(modular.mul(sums[0], rescale), modular.mul(sums[1], rescale));
            *odd = lanes
                .deinterleave(modular.mul(slopes[0], rescale), modular.mul(slopes[1], rescale));
        }
        for row in [even, odd] {
            self.double(row, product.len() / 2, scratch);
        }
    }

    /// From `known` values that determine a polynomial to twice as many. `scratch` is half a row.
    #[inline(always)]
    fn double(self, row: &mut [L::Vector], known: usize, scratch: &mut [L::Vector]) {
        let half = row.len() / 2;
        let (low, high) = row.split_at_mut(half);
        high[..known].copy_from_slice(&low[..known]);
        fill_zeroes(&mut high[known..]);
        self.interpolate(high, 0, known);
        self.scale(&mut high[..known], self.prime.inv_size(half * L::WIDTH));
        if known < half {
            scratch[..known].copy_from_slice(&high[..known]);
            self.evaluate(scratch, 0, known, known..half);
            low[known..].copy_from_slice(&scratch[known..]);
        }
        self.evaluate(high, 1, known, 0..2 * known - half);
    }
}
