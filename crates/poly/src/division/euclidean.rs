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
        eliminate(self.ring(), &mut coeffs, divisor.coeffs(), &divisor.leading_inverse()?);
        coeffs.truncate(divisor.coeffs().len() - 1);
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

/// Long division in place, which leaves the remainder with zeros above it. `unit` inverts the divisor's
/// last coefficient.
///
/// One pass takes two coefficients of the quotient, so each sum of two products is reduced once. A step of
/// Euclid's algorithm has just two, as a rule.
#[inline(never)]
pub(crate) fn eliminate<R: CoefficientRing>(
    ring: &R,
    coeffs: &mut [R::Elem],
    divisor: &[R::Elem],
    unit: &R::Elem,
) {
    let (len, minus_unit, mut end) = (divisor.len(), ring.neg(unit), coeffs.len());
    // Modulo a wide word, products by one prepared factor are faster still.
    let pairs = ring.as_words(&[]).is_none_or(|(modulus, _)| modulus.narrow().is_some());
    while end >= len {
        let (high, start) = (ring.mul(&coeffs[end - 1], &minus_unit), end - len);
        if ring.is_zero(&high) {
            end -= 1;
        } else if let (true, 1.., [.., second, _]) = (pairs, start, divisor) {
            let low = ring.mul(&ring.add(&coeffs[end - 2], &ring.mul(&high, second)), &minus_unit);
            coeffs[start - 1] = ring.add(&coeffs[start - 1], &ring.mul(&low, &divisor[0]));
            ring.add_sliding_dots(&mut coeffs[start..end], divisor, &[high, low]);
            end -= 2;
        } else {
            ring.add_scaled(&mut coeffs[start..end], divisor, &high);
            end -= 1;
        }
    }
}
