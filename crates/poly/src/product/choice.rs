//! The choice among the products of slices. A slice keeps its zeros: lengths depend only on lengths.

use linrec_kernel::parallel;

use super::untransformed;
use crate::product::{CoefficientRing, Convolution, Multiplier};
use crate::thresholds::UNBALANCED_RATIO;

/// A transform for a product of these lengths, or for blocks of the longer if they are far apart.
fn transform_for<R: CoefficientRing>(ring: &R, a: usize, b: usize) -> Option<Convolution<R>> {
    let whole = (a + b).saturating_sub(1);
    (a.min(b) >= ring.product_profile().transform_from)
        .then(|| {
            Convolution::new(ring, whole.min((UNBALANCED_RATIO * a.min(b)).next_power_of_two()))
        })
        .filter(Convolution::has_transform)
}

/// The `a.len() + b.len() − 1` coefficients of a product, or nothing if a slice is empty.
/// O(M(n)) operations, or O(n·M(m)/m) when the shorter has m coefficients.
///
/// ```
/// use linrec_poly::{PrimeField, multiply};
///
/// assert_eq!(multiply(&PrimeField::new(7)?, &[1, 2], &[3, 4, 0]), [3, 3, 1, 0]);
/// # Ok::<(), linrec_poly::Error>(())
/// ```
pub fn multiply<R: CoefficientRing>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let first = ring.normalized(a);
    let second = (!std::ptr::eq(a, b)).then(|| ring.normalized(b));
    multiply_normalized(ring, &first, second.as_ref().unwrap_or(&first))
}

/// [`multiply`], for elements in normal form.
#[inline(never)]
pub(crate) fn multiply_normalized<R: CoefficientRing>(
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let len = (a.len() + b.len()).saturating_sub(1);
    match transform_for(ring, a.len(), b.len()) {
        None => untransformed::multiply(ring, a, b),
        Some(blocks) if blocks.capacity() < len => Multiplier::with(blocks, short).mul(long),
        Some(whole) if std::ptr::eq(a, b) => {
            let transformed = whole.transform(a);
            whole.mul(&transformed, &transformed, len)
        }
        Some(whole) => {
            let (a, b) =
                parallel::join(whole.words(), || whole.transform(a), || whole.transform(b));
            whole.mul(&a, &b, len)
        }
    }
}

/// The `count` sums Σⱼ weightsⱼ·valuesᵢ₊ⱼ, with `values` read as zero past its end: the transpose of
/// multiplying `count` coefficients by `weights`, at the same cost.
///
/// ```
/// use linrec_poly::{PrimeField, middle_product};
///
/// assert_eq!(middle_product(&PrimeField::new(101)?, &[1, 2, 3], &[1, 10], 3), [21, 32, 3]);
/// # Ok::<(), linrec_poly::Error>(())
/// ```
pub fn middle_product<R: CoefficientRing>(
    ring: &R,
    values: &[R::Elem],
    weights: &[R::Elem],
    count: usize,
) -> Vec<R::Elem> {
    let weights = &weights[..weights.len().min(values.len())];
    let nonzero = count.min(values.len());
    let is_short = nonzero < ring.product_profile().schoolbook_below.max(2);
    if !is_short && weights.len() > UNBALANCED_RATIO * nonzero {
        // Few sums of many terms: each block of the weights adds to all of them.
        let block = (UNBALANCED_RATIO - 1) * nonzero;
        let mut sums = vec![ring.zero(); count];
        for (i, weights) in weights.chunks(block).enumerate() {
            ring.add_slice(
                &mut sums,
                &middle_product(ring, &values[i * block..], weights, nonzero),
            );
        }
        return sums;
    }
    let Some(transform) = transform_for(ring, nonzero, weights.len()) else {
        let used = &values[..values.len().min(nonzero + weights.len())];
        return untransformed::middle_product(
            ring,
            &ring.normalized(used),
            &ring.normalized(weights),
            count,
        );
    };
    let mut sums = Multiplier::with(transform, weights).mul_transposed(values, nonzero);
    sums.resize(count, ring.zero());
    sums
}
