//! The products of values, between the transforms.

use super::butterflies::{Butterflies, Complex, Group};
use super::roots::Quad;
use crate::ntt::SignedShift;

/// The same stretch of each row of two factors, and the factor ±1 or ±x on their product.
pub(super) struct RowsProduct<'a> {
    pub(super) factors: [&'a [Complex]; 2],
    /// The vectors from one row to the next.
    pub(super) stride: usize,
    pub(super) by: SignedShift,
    /// The roots of the stretch, one [`Quad`] for each [`Group`].
    pub(super) points: &'a [Quad],
}

impl RowsProduct<'_> {
    /// Writes the 2K − 1 rows of the product to rows that lie `out_stride` apart, or adds them if `adds`.
    /// A transposed product is one by the conjugate.
    #[inline(never)]
    pub(super) fn write<const K: usize, const CONJUGATE: bool>(
        self,
        this: Butterflies,
        out: &mut [Complex],
        out_stride: usize,
        adds: bool,
    ) {
        let Self { factors, stride, by, points } = self;
        let len = points.len() * size_of::<Group>() / size_of::<Complex>();
        let [left, right] =
            factors.map(|rows| std::array::from_fn::<_, K, _>(|i| &rows[i * stride..][..len]));
        let out = &mut out[..(2 * K - 2) * out_stride + len];
        this.0.enter(
            #[inline(always)]
            move || {
                let (zero, sign) = (this.0.splat(0.0), this.0.splat(if by.negated { -1.0 } else { 1.0 }));
                let mut point = [zero; 2];
                for at in 0..len {
                    let mut a = [[zero; 2]; K];
                    for i in 0..K { a[i] = left[i][at]; }
                    if by.shifted {
                        point = match at % 4 {
                            0 => points[at / 4][0],
                            2 => [point[1], this.0.sub(zero, point[0])],
                            _ => this.sub([zero; 2], point),
                        };
                        for a in &mut a { *a = this.mul::<CONJUGATE>(*a, point); }
                    }
                    unrolled!(degree in ..2 * K - 1 => {
                        let lowest = degree.saturating_sub(K - 1);
                        let mut sum = this.mul::<CONJUGATE>(a[lowest], right[degree - lowest][at]);
                        for i in lowest + 1..K.min(degree + 1) {
                            sum = this.add_product::<CONJUGATE>(sum, a[i], right[degree - i][at]);
                        }
                        let to = &mut out[degree * out_stride + at];
                        let [re, im] = if adds { *to } else { [zero; 2] };
                        *to = [this.0.add_product(re, sum[0], sign), this.0.add_product(im, sum[1], sign)];
                    }; 0 1 2 3 4 5 6 7 8);
                }
            },
        );
    }
}
