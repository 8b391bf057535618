//! Karatsuba's product.

use linrec_ff::Ring;

use crate::product::{CoefficientRing, schoolbook};

/// The product of two coefficient slices by Karatsuba's rule, or nothing if one is empty.
/// O(n^1.59) operations, and no division.
pub fn karatsuba<R: CoefficientRing>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    karatsuba_down_to(
        ring.product_profile().schoolbook_below,
        ring,
        &ring.normalized(a),
        &ring.normalized(b),
    )
}

/// The product of two slices, split until the shorter is below `cutoff`.
fn karatsuba_down_to<R: Ring>(
    cutoff: usize,
    ring: &R,
    a: &[R::Elem],
    b: &[R::Elem],
) -> Vec<R::Elem> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < cutoff.max(2) {
        return schoolbook(ring, a, b);
    }
    let half = long.len().div_ceil(2);
    let mut product = vec![ring.zero(); a.len() + b.len() - 1];
    if short.len() <= half {
        for (i, block) in long.chunks(short.len()).enumerate() {
            ring.add_slice(
                &mut product[i * short.len()..],
                &karatsuba_down_to(cutoff, ring, block, short),
            );
        }
        return product;
    }
    let sum_of_halves = |operand: &[R::Elem]| {
        let mut sum = operand[..half].to_vec();
        ring.add_slice(&mut sum, &operand[half..]);
        sum
    };
    let low = karatsuba_down_to(cutoff, ring, &a[..half], &b[..half]);
    let high = karatsuba_down_to(cutoff, ring, &a[half..], &b[half..]);
    let mut middle = karatsuba_down_to(cutoff, ring, &sum_of_halves(a), &sum_of_halves(b));
    ring.sub_slice(&mut middle, &low);
    ring.sub_slice(&mut middle, &high);
    product[..low.len()].clone_from_slice(&low);
    product[2 * half..].clone_from_slice(&high);
    ring.add_slice(&mut product[half..], &middle);
    product
}
