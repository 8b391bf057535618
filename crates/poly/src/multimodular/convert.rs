//! Between the rationals and other rings.

use linrec_ff::{Rationals, ResidueRing, Ring};

use crate::dense::Poly;
use crate::error::Error;

/// The same polynomials over the rationals, if they are over a field that contains those and
/// knows its coefficients as fractions.
pub(crate) fn exact<R: Ring, const N: usize>(polys: [&Poly<R>; N]) -> Option<[Poly<Rationals>; N]> {
    let exact = |poly: &Poly<R>| {
        let ring = poly.ring();
        (ring.characteristic().is_zero()
            && ring.is_field()
            && ring.to_rational(&ring.one()).is_some())
        .then_some(())?;
        let coeffs = poly.coeffs().iter().map(|c| ring.to_rational(c)).collect::<Option<_>>()?;
        Some(Poly::from_normalized(&Rationals, coeffs))
    };
    polys.into_iter().map(exact).collect::<Option<Vec<_>>>()?.try_into().ok()
}

pub(crate) fn embed<R: Ring>(ring: &R, poly: &Poly<Rationals>) -> Result<Poly<R>, Error> {
    let coeffs = poly.coeffs().iter().map(|c| ring.of_rational(c)).collect::<Result<_, _>>()?;
    Ok(Poly::from_normalized(ring, coeffs))
}

/// The polynomial modulo a prime that divides no denominator and keeps the degree.
pub(crate) fn reduce(field: &ResidueRing, poly: &Poly<Rationals>) -> Option<Poly<ResidueRing>> {
    embed(field, poly).ok().filter(|image| image.degree() == poly.degree())
}
