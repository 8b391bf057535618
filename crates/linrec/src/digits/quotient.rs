//! Balls modulo a monic polynomial P that is a ball itself.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{Integer, Natural};

use super::ball::Ball;
use super::powers::ROUGH_BITS;
use crate::error::Error;
use crate::exact::numbers::{add_multiple, bits};
use crate::options::Options;

/// The fractional bits of the gain.
const GAIN_BITS: usize = 8;

/// A step keeps its roundings this many bits below its radius.
const ROUNDING_BITS: usize = 8;

/// An exact modulus divides by the schoolbook method if it has at most so many terms, and its order times
/// its width is at most so many bits, by which that method lengthens the numbers.
const FEW_TERMS: usize = 12;
const FEW_BITS: usize = 1024;

/// The remainders modulo P, of degree d, at one precision.
pub(super) struct Quotient {
    pub(super) precision: usize,
    modulus: Ball,
    /// The terms of P below the degree d, each with its degree, if P is short and exact.
    short_terms: Option<Vec<(usize, Integer)>>,
    /// The first coefficients of the inverse of the reversal of P, and at least d of them.
    pub(super) inverse: Ball,
    /// About x^(2d − 1)/P.
    reciprocal: Ball,
    /// Below the degree 2d, no remainder has more than gain/2^`GAIN_BITS` times the norm of its dividend.
    gain: Natural,
}

impl Quotient {
    /// From the reversal of P, with `len` coefficients of its inverse. `None` if the precision is too low.
    pub(super) fn new(
        denominator: Ball,
        len: usize,
        precision: usize,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let Some(inverse) = denominator.inverse(len, precision, options)? else { return Ok(None) };
        let first = inverse.part(0..denominator.len() - 1);
        let (gain, reciprocal) = (gain(&denominator, &first), first.reversed().centre());
        let modulus = denominator.reversed();
        let short_terms = short_terms(&modulus);
        Ok(Some(Self { precision, modulus, short_terms, inverse, reciprocal, gain }))
    }

    pub(super) fn order(&self) -> usize {
        self.modulus.len() - 1
    }

    pub(super) fn modulus(&self) -> &Ball {
        &self.modulus
    }

    /// An n such that no product of remainders has more than 2^n times the product of their norms.
    pub(super) fn gain_bits(&self) -> usize {
        self.gain.bit_len() - GAIN_BITS
    }

    /// The remainder of a polynomial of degree below 2d.
    pub(super) fn reduced(&self, dividend: Ball) -> Ball {
        let mut rest = match &self.short_terms {
            Some(terms) => self.by_schoolbook(dividend, terms),
            None => self.by_barrett(dividend),
        };
        rest.radius = ceiling(rest.radius * &self.gain, GAIN_BITS);
        let spare = rest.radius.bit_len().saturating_sub(ROUNDING_BITS + self.order().bit_len());
        let precision = self.precision.min(rest.width().saturating_sub(spare));
        rest.rounded(precision)
    }

    /// The exact remainder of the midpoint, with the radius of the dividend.
    fn by_schoolbook(&self, mut rest: Ball, terms: &[(usize, Integer)]) -> Ball {
        // The leading coefficient is 2^unit, and each step divides by it.
        let (order, unit) = (self.order(), bits(&self.modulus.midpoint[self.order()]) - 1);
        let steps = rest.len() - order;
        rest.midpoint.iter_mut().for_each(|c| *c <<= unit * steps);
        rest.radius <<= unit * steps;
        rest.exponent -= unit * steps;
        for step in (0..steps).rev() {
            let digit = -(rest.midpoint.swap_remove(order + step) >> unit);
            for (degree, c) in terms {
                add_multiple(&mut rest.midpoint[step + degree], c, &digit);
            }
        }
        rest
    }

    /// The remainder by Barrett's division, with a radius that has yet to grow by the gain.
    ///
    /// Any multiple of P may be subtracted, so the quotient needs no error bound. What is left above the
    /// degree d counts as an error, and all errors grow by the gain. That loses a few bits, where bounds on
    /// both products would lose twice those of d.
    fn by_barrett(&self, dividend: Ball) -> Ball {
        let order = self.order();
        // The roundings need only stay below the radius, even after they have met d coefficients twice.
        let spare = dividend.radius.bit_len().checked_sub(ROUNDING_BITS + 2 * order.bit_len());
        let precision =
            spare.map_or(self.precision, |spare| dividend.width().saturating_sub(spare));
        let times = |a: Ball, b: &Ball| match b.width() > precision + ROUGH_BITS {
            true => a.mul(&b.clone().rounded(precision), precision),
            false => a.mul(b, precision),
        };
        let quotient = times(dividend.part(order..2 * order).centre(), &self.reciprocal);
        let multiple = times(quotient.part(order - 1..2 * order - 1).centre(), &self.modulus);
        let mut rest = dividend.add(multiple.negated(), self.precision);
        let left: Natural = rest.midpoint.drain(order..).map(UnsignedAbs::unsigned_abs).sum();
        rest.radius += left;
        rest
    }

    /// The sum of the values at the roots of P, roughly. Its weights are the coefficients of d − x·Q′/Q, for
    /// the reversal Q.
    pub(super) fn trace(&self, remainder: &Ball) -> Ball {
        let (order, mut weighted) = (self.order(), self.modulus.clone().reversed().centre());
        weighted.midpoint.iter_mut().zip(0..=order).for_each(|(c, lag)| *c *= order - lag);
        let sums = weighted.mul(&self.inverse.part(0..order).centre(), self.precision);
        let dots = sums
            .part(0..order)
            .centre()
            .mul(&remainder.clone().reversed().centre(), self.precision);
        dots.part(order - 1..order).centre()
    }
}

fn short_terms(modulus: &Ball) -> Option<Vec<(usize, Integer)>> {
    let order = modulus.len() - 1;
    (modulus.radius.is_zero() && order * modulus.width() <= FEW_BITS).then_some(())?;
    let terms = modulus.midpoint[..order].iter().cloned().enumerate();
    let terms = Vec::from_iter(terms.filter(|(_, c)| !c.is_zero()));
    (terms.len() <= FEW_TERMS).then_some(terms)
}

/// value/2^places, rounded up.
fn ceiling(value: Natural, places: usize) -> Natural {
    if value.is_zero() { value } else { ((value - 1_u8) >> places) + 1_u8 }
}

/// The quotient of a power of x by P has the first coefficients of the `inverse`, and the coefficient of
/// the `denominator` at the lag k takes at most k of them into the remainder.
fn gain(denominator: &Ball, inverse: &Ball) -> Natural {
    let [denominator, inverse] =
        [denominator, inverse].map(|ball| ball.clone().rounded(ROUGH_BITS));
    let largest = inverse.midpoint.iter().map(UnsignedAbs::unsigned_abs).max().unwrap_or_default();
    let (largest, all) = (largest + &inverse.radius, inverse.norm() + &inverse.radius);
    let mut sum = &denominator.radius * &all;
    for (lag, c) in denominator.midpoint.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        sum += c.unsigned_abs() * (&(&largest * lag)).min(&all);
    }
    let exponent: Integer = denominator.exponent + inverse.exponent + GAIN_BITS;
    let places = |places: Integer| usize::try_from(places).unwrap_or(0);
    ceiling(sum << places(exponent.clone()), places(-exponent)).max(Natural::ONE << GAIN_BITS)
}
