//! A shortest recurrence modulo any number, without its factors.
//!
//! The rows xˢ·a of the terms' Hankel matrix are brought into Howell's echelon form one by one, until one
//! reduces to zero. As in Berlekamp and Massey's method, a row is held as its polynomial, and starts as x
//! times the last one, which is nearly reduced already.

use linrec_poly::{CoefficientRing, Integer, Poly};
use num_integer::{ExtendedGcd, Integer as _};

/// The row that starts in some column.
struct Pivot<E> {
    coeffs: Vec<E>,
    /// Its entry there, which divides the modulus.
    entry: Integer,
}

/// The monic characteristic polynomial, in about n·d operations for n terms and the order d. It is `None`
/// unless the ring is the integers modulo a number.
pub(super) fn shortest_modulo<R: CoefficientRing>(ring: &R, terms: &[R::Elem]) -> Option<Poly<R>> {
    let modulus = Integer::from(ring.cardinality().filter(|size| *size == ring.characteristic())?);
    let mut pivots: Vec<_> =
        terms.iter().map(|_| Pivot { coeffs: Vec::new(), entry: modulus.clone() }).collect();
    let (mut monic, mut zeros) = (vec![ring.one()], 0);
    loop {
        let (mut row, mut is_monic) = (monic.clone(), true);
        let columns = zeros..terms.len() + 1 - monic.len();
        for column in columns {
            let entry = ring.to_rational(&ring.dot(&row, &terms[column..]))?.into_raw().0;
            let pivot = &mut pivots[column];
            let (quotient, rest) = entry.div_rem(&pivot.entry);
            if rest.is_zero() {
                ring.add_scaled(&mut row, &pivot.coeffs, &ring.of_integer(&-quotient));
                continue;
            }
            if std::mem::take(&mut is_monic) {
                (monic, zeros) = (row.clone(), column.saturating_sub(1));
            }
            // The gcd becomes the pivot, and the combination that is 0 in this column goes on.
            let ExtendedGcd { gcd, x, y } = entry.extended_gcd(&pivot.entry);
            let combined = |own: &Integer, other: &Integer| {
                let mut sum = row.clone();
                ring.scale_slice(&mut sum, &ring.of_integer(own));
                ring.add_scaled(&mut sum, &pivot.coeffs, &ring.of_integer(other));
                sum
            };
            let (coeffs, rest) =
                (combined(&x, &y), combined(&(&pivot.entry / &gcd), &(-entry / &gcd)));
            (*pivot, row) = (Pivot { coeffs, entry: gcd }, rest);
            if row.iter().all(|coeff| ring.is_zero(coeff)) {
                break;
            }
        }
        if is_monic {
            return Some(Poly::new(ring, row));
        }
        monic.insert(0, ring.zero());
    }
}
