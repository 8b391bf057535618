//! The products that use no transform of the ring's.

use crate::product::{CoefficientRing, schoolbook};

pub(crate) fn multiply<R: CoefficientRing>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    match a.len().min(b.len()) < ring.product_profile().schoolbook_below.max(1) {
        true => schoolbook(ring, a, b),
        false => ring.convolve(a, b),
    }
}

pub(crate) fn middle_product<R: CoefficientRing>(
    ring: &R,
    values: &[R::Elem],
    weights: &[R::Elem],
    count: usize,
) -> Vec<R::Elem> {
    let (weights, nonzero) = (&weights[..weights.len().min(values.len())], count.min(values.len()));
    if nonzero.min(weights.len()) < ring.product_profile().schoolbook_below.max(2) {
        let mut sums = vec![ring.zero(); count];
        ring.add_sliding_dots(&mut sums, values, weights);
        return sums;
    }
    let reversed: Vec<_> = weights.iter().rev().cloned().collect();
    let used = values.len().min(nonzero + weights.len() - 1);
    let mut sums = ring.convolve(&values[..used], &reversed).split_off(weights.len() - 1);
    sums.resize(count, ring.zero());
    sums
}
