//! Balls and their rounding, for sequences that other crates evaluate.

use dashu_int::ops::{BitTest, SquareRootRem};
use linrec_poly::{Integer, Natural, Rational};

use super::ball::Ball;
use super::decimal::Decimal;
use super::evaluation::{GUARD_BITS, Value};
use super::rounding::Rounding;
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::options::Options;

/// A real number, known to within a proved error. A `precision` is the most bits that a result keeps.
#[derive(Clone, Debug, PartialEq)]
pub struct Real(Ball);

impl Real {
    /// An integer, rounded.
    pub fn new(value: Integer, precision: usize) -> Self {
        Self::fraction(&value.into(), precision)
    }

    /// A fraction, rounded.
    pub fn fraction(value: &Rational, precision: usize) -> Self {
        Self(Ball::fraction(value, precision))
    }

    /// The opposite.
    #[must_use]
    pub fn negated(self) -> Self {
        Self(self.0.negated())
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(self) -> Self {
        if self.0.midpoint[0] < Integer::ZERO { self.negated() } else { self }
    }

    /// The inverse, unless it is 0 or the error is near its size.
    pub fn inverse(&self, precision: usize) -> Option<Self> {
        let Ball { midpoint, radius, exponent } =
            Some(&self.0).filter(|ball| !ball.is_zero() && ball.has_accuracy(2))?;
        let places = precision + bits(&midpoint[0]);
        // With a radius r below half the midpoint m, an inverse is within 2r/m² of 1/m.
        let radius = ((radius << (precision + 3)) >> bits(&midpoint[0])) + 2_u8;
        Some(Self(Ball {
            midpoint: vec![(Integer::ONE << places) / &midpoint[0]],
            radius,
            exponent: -exponent - places,
        }))
    }

    /// The square root, unless it may be negative.
    pub fn sqrt(&self, precision: usize) -> Option<Self> {
        let Ball { midpoint, radius, exponent } = &self.0;
        let middle =
            Natural::try_from(midpoint[0].clone()).ok().filter(|middle| middle >= radius)?;
        let places = (2 * precision).saturating_sub(middle.bit_len());
        let places = places + usize::from((exponent - places).bit(0));
        let [low, high] = [&middle - radius, middle + radius].map(|end| (end << places).sqrt_rem());
        let radius = high.0 + u8::from(!high.1.is_zero()) - &low.0;
        Some(Self(
            Ball { midpoint: vec![low.0.into()], radius, exponent: (exponent - places) >> 1 }
                .rounded(precision),
        ))
    }

    /// The product.
    #[must_use]
    pub fn mul(&self, other: &Self, precision: usize) -> Self {
        Self(self.0.mul(&other.0, precision))
    }

    /// The sum.
    #[must_use]
    pub fn add(self, other: Self, precision: usize) -> Self {
        Self(self.0.add(other.0, precision))
    }
}

/// Rounds one number after another to some significant digits.
#[derive(Clone, Debug)]
pub struct Rounder(Rounding);

impl Rounder {
    /// For this many `digits`.
    ///
    /// # Errors
    /// [`Error::DigitsOutOfRange`].
    pub fn new(digits: usize) -> Result<Self, Error> {
        Rounding::new(digits).map(Self)
    }

    /// A precision that decides the digits, unless much cancels.
    pub fn precision(&self) -> usize {
        self.0.accuracy() + GUARD_BITS
    }

    /// The digits of a fraction.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn fraction(&mut self, value: &Rational, options: &Options) -> Result<Decimal, Error> {
        self.0.round(Value::Exact(value.clone()), options)
    }

    /// The digits of a ball, or `None` if its error leaves those open.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn real(&mut self, Real(ball): Real, options: &Options) -> Result<Option<Decimal>, Error> {
        let is_narrow = ball.has_accuracy(self.0.accuracy());
        is_narrow.then(|| self.0.round(Value::Near(ball), options)).transpose()
    }

    /// The digits of `top`/`bottom`, or `None` if their errors leave those open. The true `bottom` is
    /// not 0.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn quotient(
        &mut self,
        top: &Real,
        bottom: &Real,
        options: &Options,
    ) -> Result<Option<Decimal>, Error> {
        let precision = self.precision();
        let Some(inverse) = bottom.inverse(precision) else { return Ok(None) };
        self.real(top.mul(&inverse, precision), options)
    }
}
