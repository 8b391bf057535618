//! Euclidean division.

use crate::dense::Poly;
use crate::division::series;
use crate::error::Error;
use crate::product::{CoefficientRing, multiply};
use crate::thresholds::CLASSICAL_DIVISION_LEN;

impl<R: CoefficientRing> Poly<R> {
    /// The quotient and the remainder, in O(M(n)). For many divisions by one polynomial, prepare a
    /// [`Modulus`](crate::Modulus).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] or [`Error::LeadingNotInvertible`] for the divisor, and
    /// [`Error::RingMismatch`].
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let ring = self.ring();
        let quotient = self.quotient(divisor)?;
        let degree = divisor.coeffs().len() - 1;
        let mut remainder = self.low(degree).to_vec();
        ring.sub_slice(&mut remainder, &multiply(ring, quotient.low(degree), divisor.low(degree)));
        Ok((quotient, self.with_coeffs(remainder)))
    }

    /// The quotient alone.
    ///
    /// # Errors
    /// As [`div_rem`](Self::div_rem).
    pub fn quotient(&self, divisor: &Self) -> Result<Self, Error> {
        self.require_same_ring(divisor)?;
        let degree = divisor.degree().ok_or(Error::ZeroPolynomial)?;
        let len = self.coeffs().len().saturating_sub(degree);
        let top = |p: &Self, len| p.coeffs().iter().rev().take(len).cloned().collect::<Vec<_>>();
        let mut coeffs = series::quotient(self.ring(), top(self, len), &top(divisor, len + 1), len)
            .map_err(|_| Error::LeadingNotInvertible)?;
        coeffs.reverse();
        Ok(self.with_coeffs(coeffs))
    }

    /// The remainder alone.
    ///
    /// # Errors
    /// As [`div_rem`](Self::div_rem).
    pub fn remainder(&self, divisor: &Self) -> Result<Self, Error> {
        if self.coeffs().len() > CLASSICAL_DIVISION_LEN {
            return Ok(self.div_rem(divisor)?.1);
        }
        self.require_same_ring(divisor)?;
        let mut coeffs = self.coeffs().to_vec();
        reduce_classically(self.ring(), &mut coeffs, divisor.coeffs(), &divisor.leading_inverse()?);
        Ok(self.with_coeffs(coeffs))
    }

    /// The quotient of a division that must leave no remainder.
    ///
    /// # Errors
    /// [`Error::InexactDivision`], and those of [`div_rem`](Self::div_rem).
    pub fn div_exact(&self, divisor: &Self) -> Result<Self, Error> {
        let (quotient, remainder) = self.div_rem(divisor)?;
        if remainder.is_zero() { Ok(quotient) } else { Err(Error::InexactDivision) }
    }
}

/// Long division in place, with no allocation. `unit` inverts the divisor's last coefficient.
fn reduce_classically<R: CoefficientRing>(
    ring: &R,
    coeffs: &mut Vec<R::Elem>,
    divisor: &[R::Elem],
    unit: &R::Elem,
) {
    let (degree, minus_unit) = (divisor.len() - 1, ring.neg(unit));
    while coeffs.len() > degree
        && let Some(leading) = coeffs.pop()
    {
        let start = coeffs.len() - degree;
        ring.add_scaled(&mut coeffs[start..], divisor, &ring.mul(&leading, &minus_unit));
    }
}
