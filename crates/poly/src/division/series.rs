//! Inverses and quotients of power series.

use crate::dense::Poly;
use crate::error::Error;
use crate::product::{CoefficientRing, Convolution, Multiplier};
use crate::thresholds::CLASSICAL_DIVISION_LEN;

impl<R: CoefficientRing> Poly<R> {
    /// 1/self modulo x^`len`, by Newton's iteration, in O(M(len)).
    ///
    /// # Errors
    /// [`Error::ConstantNotInvertible`], or [`Error::TooLong`].
    pub fn inverse_series(&self, len: usize) -> Result<Self, Error> {
        Ok(self.with_coeffs(inverse(self.ring(), self.coeffs(), len)?))
    }

    /// self/denominator modulo x^`len`, in O(M(len)), or O(len·M(m)/m) for a shorter denominator of
    /// m coefficients.
    ///
    /// # Errors
    /// [`Error::ConstantNotInvertible`], [`Error::TooLong`], or [`Error::RingMismatch`].
    pub fn div_series(&self, denominator: &Self, len: usize) -> Result<Self, Error> {
        self.require_same_ring(denominator)?;
        let numerator = self.low(len).to_vec();
        Ok(self.with_coeffs(quotient(self.ring(), numerator, denominator.coeffs(), len)?))
    }
}

fn constant_inverse<R: CoefficientRing>(ring: &R, series: &[R::Elem]) -> Result<R::Elem, Error> {
    series.first().and_then(|constant| ring.inv(constant)).ok_or(Error::ConstantNotInvertible)
}

/// The first `len` coefficients of 1/series.
#[inline(never)]
pub(crate) fn inverse<R: CoefficientRing>(
    ring: &R,
    series: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    if len.min(series.len()) <= CLASSICAL_DIVISION_LEN || len > 4 * series.len() {
        return quotient(ring, vec![ring.one()], series, len);
    }
    let mut known = inverse(ring, series, len.div_ceil(2))?;
    let missing = len - known.len();
    let by_known = Multiplier::new(ring, &known, missing);
    // series·known = 1 + x^k·error. The error is the middle of that product, found from the top.
    let coefficient = |i: usize| series.get(i).cloned().unwrap_or_else(|| ring.zero());
    let from_top: Vec<_> = (1..len).rev().map(coefficient).collect();
    let mut error = by_known.mul_transposed(&from_top, missing);
    error.reverse();
    known.extend(by_known.mul_low(&error, missing).iter().map(|c| ring.neg(c)));
    Ok(known)
}

/// The first `len` coefficients of numerator/denominator.
#[inline(never)]
pub(crate) fn quotient<R: CoefficientRing>(
    ring: &R,
    mut numerator: Vec<R::Elem>,
    denominator: &[R::Elem],
    len: usize,
) -> Result<Vec<R::Elem>, Error> {
    let unit = constant_inverse(ring, denominator)?;
    let denominator = &denominator[..denominator.len().min(len.max(1))];
    numerator
        .try_reserve_exact(len.saturating_sub(numerator.len()))
        .map_err(|_| Error::TooLong(len))?;
    numerator.resize(len, ring.zero());
    if denominator.len() <= CLASSICAL_DIVISION_LEN {
        divide_by_recurrence(ring, &mut numerator, denominator, &unit);
    } else {
        divide_by_blocks(ring, &mut numerator, denominator)?;
    }
    Ok(numerator)
}

fn divide_by_recurrence<R: CoefficientRing>(
    ring: &R,
    series: &mut [R::Elem],
    denominator: &[R::Elem],
    unit: &R::Elem,
) {
    let mut taps: Vec<_> = denominator[1..].iter().rev().cloned().collect();
    if !ring.is_one(unit) {
        ring.scale_slice(&mut taps, unit);
        ring.scale_slice(series, unit);
    }
    for k in 1..series.len() {
        let reach = k.min(taps.len());
        let earlier = ring.dot(&taps[taps.len() - reach..], &series[k - reach..k]);
        series[k] = ring.sub(&series[k], &earlier);
    }
}

/// Each block of the quotient is a short product by the inverse. With two blocks, this is Karp and
/// Markstein's division.
fn divide_by_blocks<R: CoefficientRing>(
    ring: &R,
    series: &mut [R::Elem],
    denominator: &[R::Elem],
) -> Result<(), Error> {
    let block = series.len().div_ceil(2).min(denominator.len().next_power_of_two());
    let convolution = Convolution::new(ring, block + block.max(denominator.len()) - 1);
    let by_denominator = Multiplier::with(convolution, denominator);
    let by_inverse = Multiplier::new(ring, &inverse(ring, denominator, block)?, block);
    let mut rest = series;
    while !rest.is_empty() {
        let (digits, later) = rest.split_at_mut(block.min(rest.len()));
        digits.swap_with_slice(&mut by_inverse.mul_low(digits, digits.len()));
        if !later.is_empty() {
            let reach = block + later.len().min(denominator.len() - 1);
            ring.sub_slice(later, &by_denominator.mul_low(digits, reach)[block..]);
        }
        rest = later;
    }
    Ok(())
}
