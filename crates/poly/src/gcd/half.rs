//! The half-gcd: the first quotients depend only on the top coefficients.

use super::euclid;
use super::matrix::{EuclidMatrix, Prepared};
use crate::dense::Poly;
use crate::error::Error;
use crate::product::CoefficientRing;
use crate::thresholds::EUCLID_DEGREES;

impl<R: CoefficientRing> Poly<R> {
    /// The steps of Euclid's algorithm on `self` and `other` whose quotients have at most `degrees`
    /// degrees in all. They lead to remainders r, r′ with deg r ≥ deg self − `degrees` > deg r′.
    /// If `other` is not of lower degree than `self`, it is first reduced modulo `self`.
    ///
    /// Only the top 2·`degrees` + 1 coefficients are read, in O(M(degrees) log degrees).
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`] for `self`, [`Error::NotAField`], or [`Error::RingMismatch`].
    pub fn half_gcd(&self, other: &Self, degrees: usize) -> Result<EuclidMatrix<R>, Error> {
        self.require_same_ring(other)?;
        self.require_field()?;
        let degrees = degrees.min(self.degree().ok_or(Error::ZeroPolynomial)?);
        if other.degree() < self.degree() {
            return steps(self, other, degrees);
        }
        let (quotient, remainder) = other.div_rem(self)?;
        let rows = steps(self, &remainder, degrees)?.rows.map(|[s, t]| [s - &quotient * &t, t]);
        Ok(EuclidMatrix { rows })
    }
}

/// Whether the next quotient has at most `degrees` degrees.
fn can_divide<R: CoefficientRing>(a: &Poly<R>, b: &Poly<R>, degrees: usize) -> bool {
    !b.is_zero() && a.coeffs().len() - b.coeffs().len() <= degrees
}

/// [`Poly::half_gcd`], for deg a > deg b and `degrees` ≤ deg a.
pub(super) fn steps<R: CoefficientRing>(
    a: &Poly<R>,
    b: &Poly<R>,
    degrees: usize,
) -> Result<EuclidMatrix<R>, Error> {
    steps_before_gap(a, b, degrees, None)
}

/// As [`steps`], but it may end before a quotient of degree above `gap`. It then costs only what the steps
/// so far do, where [`steps`] would measure that quotient at the size of `degrees`.
#[inline(never)]
pub(crate) fn steps_before_gap<R: CoefficientRing>(
    a: &Poly<R>,
    b: &Poly<R>,
    degrees: usize,
    gap: Option<usize>,
) -> Result<EuclidMatrix<R>, Error> {
    let steps = |a: &Poly<R>, b: &Poly<R>, degrees| steps_before_gap(a, b, degrees, gap);
    if !can_divide(a, b, degrees) {
        return Ok(EuclidMatrix::identity(a.ring()));
    }
    let unread = a.coeffs().len().saturating_sub(2 * degrees + 1);
    if unread > 0 {
        return steps(&a.shifted_down(unread), &b.shifted_down(unread), degrees);
    }
    if degrees <= EUCLID_DEGREES {
        return euclid::steps(a, b, degrees);
    }
    let first = steps(a, b, degrees / 2)?;
    if gap.is_some_and(|gap| first.degree() + gap <= degrees / 2) {
        return Ok(first);
    }
    let left = degrees - first.degree();
    let prepared = Prepared::new(&first, a.coeffs().len().min(2 * left + 1 + first.degree()));
    let [a, b] = prepared.top_remainders(a, b, 2 * left + 1);
    if !can_divide(&a, &b, left) {
        return Ok(first);
    }
    if first.degree() == degrees / 2 {
        return Ok(prepared.then(&steps(&a, &b, left)?));
    }
    // A long quotient straddles the middle.
    let (quotient, remainder) = a.div_rem(&b)?;
    let later = steps(&b, &remainder, left + 1 - quotient.coeffs().len())?;
    Ok(prepared.then(&later.after_dividing(&quotient)))
}
