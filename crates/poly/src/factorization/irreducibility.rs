//! Whether a polynomial P of degree d is irreducible over GF(q).
//!
//! The *conjugate* i of x is x^(qⁱ) mod P. Less x, it is a multiple of just those irreducible factors
//! whose degree divides i.

use linrec_ff::Natural;

use super::frobenius::Frobenius;
use super::prime_divisors;
use crate::dense::Poly;
use crate::division::Modulus;
use crate::error::Error;
use crate::ladder::{Report, power_of_x};
use crate::product::CoefficientRing;

/// For a monic P of positive degree, where q is `size` and `first` is x^q mod P.
///
/// Most reducible polynomials have a factor of low degree, so the first log d steps of Ben-Or's test
/// refuse them at once. Rabin's test decides the rest.
pub(crate) fn is_irreducible<R: CoefficientRing>(
    modulus: &Modulus<R>,
    size: &Natural,
    first: &Poly<R>,
) -> Result<bool, Error> {
    let (poly, degree) = (modulus.poly(), modulus.degree());
    let sieved = degree.ilog2() as usize;
    let frobenius = Frobenius::new(modulus, size.clone(), first, sieved.max(1))?;
    let mut conjugate = first.clone();
    for _ in 0..sieved {
        if shares_a_factor(poly, &conjugate)? {
            return Ok(false);
        }
        conjugate = frobenius.apply(modulus, &conjugate)?;
    }
    if sieved >= degree / 2 {
        return Ok(true);
    }
    if *size == Natural::from(2_u8) {
        return passes_rabin(poly, &|steps| by_squarings(poly, steps, &|_, _| Ok(())));
    }
    // Conjugate i, composed with itself, is conjugate 2i.
    passes_rabin(poly, &|steps| {
        (0..steps.ilog2()).rev().try_fold(first.clone(), |half, bit| {
            let leap = Frobenius::new(modulus, size.pow(steps >> (bit + 1)), &half, 1)?;
            let even = leap.apply(modulus, &half)?;
            if steps >> bit & 1 == 1 { frobenius.apply(modulus, &even) } else { Ok(even) }
        })
    })
}

/// Rabin's test for d > 1: conjugate d is x, and no factor has a degree that divides d properly.
pub(super) fn passes_rabin<R: CoefficientRing>(
    poly: &Poly<R>,
    conjugate: &dyn Fn(usize) -> Result<Poly<R>, Error>,
) -> Result<bool, Error> {
    let degree = poly.coeffs().len() - 1;
    if conjugate(degree)? != Poly::x(poly.ring()) {
        return Ok(false);
    }
    for prime in prime_divisors(degree) {
        if shares_a_factor(poly, &conjugate(degree / prime)?)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A conjugate over GF(2), where bit-packed squarings are far cheaper than compositions.
pub(super) fn by_squarings<R: CoefficientRing>(
    poly: &Poly<R>,
    steps: usize,
    report: Report<'_>,
) -> Result<Poly<R>, Error> {
    Ok(poly.with_coeffs(power_of_x(poly, &(Natural::ONE << steps), report)?))
}

fn shares_a_factor<R: CoefficientRing>(poly: &Poly<R>, conjugate: &Poly<R>) -> Result<bool, Error> {
    Ok(!poly.gcd(&(conjugate - Poly::x(poly.ring())))?.is_constant())
}
