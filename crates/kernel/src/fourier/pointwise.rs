//! The products of values, between the transforms.

use super::butterflies::{Butterflies, Complex};
use super::limbs::MOST_LIMBS;
use super::roots::Quad;
use crate::ntt::SignedShift;

/// One vector of each row of a product.
type Rows = [Complex; 2 * MOST_LIMBS - 1];

/// The same stretch of each row of two factors, and the factor ±1 or ±x on their product.
#[derive(Clone, Copy)]
pub(super) struct RowsProduct<'a, const K: usize> {
    pub(super) left: [&'a [Complex]; K],
    pub(super) right: [&'a [Complex]; K],
    pub(super) by: SignedShift,
}

impl<const K: usize> RowsProduct<'_, K> {
    /// The product at one place of a stretch, where x has the value `point`. A transposed product is one
    /// by the conjugate.
    #[inline(always)]
    fn at<const CONJUGATE: bool>(&self, this: Butterflies, at: usize, point: Complex) -> Rows {
        let zero = [this.0.splat(0.0); 2];
        let (mut a, mut rows) = ([zero; K], [zero; 2 * MOST_LIMBS - 1]);
        unrolled!(i in ..K => a[i] = self.left[i][at]; 0 1 2 3 4);
        if self.by.shifted {
            let point = if self.by.negated { this.sub(zero, point) } else { point };
            unrolled!(i in ..K => a[i] = this.mul::<CONJUGATE>(a[i], point); 0 1 2 3 4);
        } else if self.by.negated {
            unrolled!(i in ..K => a[i] = this.sub(zero, a[i]); 0 1 2 3 4);
        }
        if !CONJUGATE && K > 1 && std::ptr::eq(self.left[0], self.right[0]) {
            unrolled!(j in ..K => {
                let (b, twice) = (self.right[j][at], this.add(self.right[j][at], self.right[j][at]));
                for i in 0..j + 1 {
                    rows[i + j] = this.add_product::<false>(rows[i + j], a[i], if i < j { twice } else { b });
                }
            }; 0 1 2 3 4);
        } else {
            unrolled!(j in ..K => for i in 0..K {
                rows[i + j] = this.add_product::<CONJUGATE>(rows[i + j], a[i], self.right[j][at]);
            }; 0 1 2 3 4);
        }
        rows
    }
}

/// Writes the 2K − 1 rows of a sum of one or two products to rows that lie `stride` apart. The stretch has
/// four vectors for each of the `points`.
#[inline(never)]
pub(super) fn write_sum<const K: usize, const CONJUGATE: bool>(
    this: Butterflies,
    terms: &[RowsProduct<'_, K>],
    points: &[Quad],
    out: &mut [Complex],
    stride: usize,
) {
    this.0.enter(
        #[inline(always)]
        move || {
            let zero = [this.0.splat(0.0); 2];
            for (group, [r, ..]) in points.iter().enumerate() {
                let [minus_re, minus_im] = this.sub(zero, *r);
                let points = [*r, [minus_re, minus_im], [minus_im, r[0]], [r[1], minus_re]];
                for (at, point) in (4 * group..).zip(&points) {
                    let mut sum = terms[0].at::<CONJUGATE>(this, at, *point);
                    if let Some(second) = terms.get(1) {
                        let second = second.at::<CONJUGATE>(this, at, *point);
                        unrolled!(i in ..2 * K - 1 => sum[i] = this.add(sum[i], second[i]); 0 1 2 3 4 5 6 7 8);
                    }
                    let out = &mut out[at..][..(2 * K - 2) * stride + 1];
                    unrolled!(i in ..2 * K - 1 => out[i * stride] = sum[i]; 0 1 2 3 4 5 6 7 8);
                }
            }
        },
    );
}
