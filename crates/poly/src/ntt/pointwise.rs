//! What happens to values between the transforms.

use bytemuck::{Pod, cast_slice};
use linrec_ff::lanes::Lanes;

use super::truncated::Kernel;

/// A factor ±1 or ±x on a product.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Twist {
    pub(crate) negated: bool,
    pub(crate) shifted: bool,
}

/// The values of two factors, below 2p, and the twist on their product.
#[derive(Clone, Copy)]
pub(super) struct RowProduct<'a, V> {
    pub(super) left: &'a [V],
    pub(super) right: &'a [V],
    pub(super) twist: Twist,
}

impl<'a> RowProduct<'a, u32> {
    #[inline(always)]
    pub(super) fn cast<V: Pod>(&self) -> RowProduct<'a, V> {
        RowProduct { left: cast_slice(self.left), right: cast_slice(self.right), twist: self.twist }
    }
}

impl<L: Lanes> Kernel<'_, L> {
    /// Writes the sum of one or two products, divided by 2^32, to `out`, or adds it if `adds`. The
    /// slices start at vector `start` of their rows.
    ///
    /// A product is below 4p² < p·2^32, so two share one reduction. Results are below 2p.
    #[inline(always)]
    pub(super) fn multiply<const N: usize>(
        self,
        out: &mut [L::Vector],
        adds: bool,
        start: usize,
        products: [RowProduct<'_, L::Vector>; N],
    ) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let inverse = lanes.splat(self.prime.inv_mod_radix());
        for (pair, out) in out.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let mut sums = self.wide_products(products[0], pair, start);
            for &product in &products[1..] {
                let next = self.wide_products(product, pair, start);
                for (sum, next) in sums.as_flattened_mut().iter_mut().zip(next.as_flattened()) {
                    *sum = lanes.add_wide(*sum, *next);
                }
            }
            for (out, sum) in out.iter_mut().zip(sums) {
                let sum = modular.montgomery(sum, inverse);
                let sum = if N > 1 { modular.fold(sum) } else { sum };
                *out = if adds { modular.fold(modular.add(*out, sum)) } else { sum };
            }
        }
    }

    /// The twisted products of one pair of vectors: those at w, and those at −w.
    #[inline(always)]
    fn wide_products(
        self,
        RowProduct { left, right, twist }: RowProduct<'_, L::Vector>,
        pair: usize,
        start: usize,
    ) -> [[L::Vector; 2]; 2] {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let ([mut at_w, mut at_minus_w], right) =
            (left.as_chunks::<2>().0[pair], right.as_chunks::<2>().0[pair]);
        if twist.shifted {
            let w = self.forward.twiddles.across(lanes, (start / 2 + pair) * L::WIDTH, L::WIDTH);
            (at_w, at_minus_w) = (modular.mul(at_w, w), modular.mul(at_minus_w, w));
        }
        if twist.negated {
            at_w = modular.neg(at_w);
        }
        if twist.negated != twist.shifted {
            at_minus_w = modular.neg(at_minus_w);
        }
        [lanes.mul_all_wide(at_w, right[0]), lanes.mul_all_wide(at_minus_w, right[1])]
    }

    /// Multiplies by a constant, to below p.
    #[inline(always)]
    pub(super) fn scale(self, row: &mut [L::Vector], by: u32) {
        let by = self.constant(by);
        for vector in row {
            *vector = self.modular.canonical(self.modular.mul(*vector, by));
        }
    }
}
