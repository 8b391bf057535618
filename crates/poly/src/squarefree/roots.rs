//! The small positive integers among the roots of a polynomial.

use linrec_ff::Natural;

use crate::dense::Poly;
use crate::division::Modulus;
use crate::error::Error;
use crate::product::CoefficientRing;

/// Candidates are tried this many at a time.
const RUN: usize = 128;

/// Splitting takes as long as trying about this many candidates for each root. Where the roots are many, most
/// of them are small, since they are the multiplicities of one polynomial.
const CANDIDATES_PER_ROOT: usize = 16;

/// The integers in 1..=`most`, and below a positive characteristic, that are roots of the monic
/// `poly`. The characteristic is not 2.
pub(super) fn integer_roots<R: CoefficientRing>(
    poly: &Poly<R>,
    most: usize,
) -> Result<Vec<usize>, Error> {
    let ring = poly.ring();
    let prime = ring.characteristic();
    let below_prime = usize::try_from(&prime).ok().and_then(|prime| prime.checked_sub(1));
    let most = below_prime.map_or(most, |below| below.min(most));
    if prime.is_zero() || ring.to_rational(&ring.one()).is_none() {
        return Ok(roots_by_search(poly, most)?.0);
    }
    let (small, poly) =
        roots_by_search(poly, most.min(CANDIDATES_PER_ROOT * (poly.coeffs().len() - 1)))?;
    let in_prime_field = match poly.degree() {
        Some(2..) => poly.gcd(&(Modulus::new(&poly)?.pow_x(&prime) - Poly::x(ring)))?,
        _ => poly,
    };
    let mut roots = Vec::new();
    split(&in_prime_field, &(prime >> 1), 0, &mut roots)?;
    let integers =
        roots.iter().filter_map(|root| usize::try_from(ring.to_rational(root)?.numer()).ok());
    let large =
        Vec::from_iter(integers.filter(|root| (1..=most).contains(root) && !small.contains(root)));
    Ok([small, large].concat())
}

/// Rabin's splitting, by whether root + shift is a square. The roots are distinct, and in GF(p).
fn split<R: CoefficientRing>(
    poly: &Poly<R>,
    half_order: &Natural,
    first_shift: u64,
    roots: &mut Vec<R::Elem>,
) -> Result<(), Error> {
    let ring = poly.ring();
    if poly.degree() <= Some(1) {
        roots.extend(poly.degree().filter(|&degree| degree == 1).map(|_| ring.neg(&poly.coeff(0))));
        return Ok(());
    }
    let modulus = Modulus::new(poly)?;
    for shift in first_shift.. {
        let shifted = Poly::new(ring, vec![ring.of_u64(shift), ring.one()]);
        let halves = poly.cofactors(&(modulus.pow(&shifted, half_order)? - Poly::one(ring)))?;
        if !halves.gcd.is_constant() && !halves.first.is_constant() {
            split(&halves.gcd, half_order, shift + 1, roots)?;
            return split(&halves.first, half_order, shift + 1, roots);
        }
    }
    Ok(())
}

/// The roots up to `most`, by trying each, and the polynomial without them.
pub(crate) fn roots_by_search<R: CoefficientRing>(
    poly: &Poly<R>,
    most: usize,
) -> Result<(Vec<usize>, Poly<R>), Error> {
    let (ring, mut poly, mut roots) = (poly.ring(), poly.clone(), Vec::new());
    for first in (1..=most).step_by(RUN) {
        if poly.is_constant() {
            break;
        }
        let points = Vec::from_iter((first..=most).take(RUN).map(|k| ring.of_u64(k as u64)));
        let (mut values, mut constant) = (vec![ring.zero(); points.len()], points.clone());
        for coefficient in poly.coeffs().iter().rev() {
            ring.mul_slice(&mut values, &points);
            constant.fill(coefficient.clone());
            ring.add_slice(&mut values, &constant);
        }
        for ((root, point), _) in
            (first..).zip(&points).zip(&values).filter(|(_, value)| ring.is_zero(value))
        {
            poly = poly.quotient(&Poly::new(ring, vec![ring.neg(point), ring.one()]))?;
            roots.push(root);
        }
    }
    Ok((roots, poly))
}
