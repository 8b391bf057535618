//! Balls and their rounding, for sequences that other crates evaluate.

use linrec_poly::{Integer, Rational};

use super::ball::Ball;
use super::decimal::Decimal;
use super::evaluation::{GUARD_BITS, Value};
use super::rounding::Rounding;
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::options::Options;

/// A real number, known to within a proved error. A `precision` is the most bits that a result keeps.
#[derive(Clone, Debug)]
pub struct Real(Ball);

impl Real {
    /// An integer, rounded.
    pub fn new(value: Integer, precision: usize) -> Self {
        Self(Ball::fraction(&value.into(), precision))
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

    /// The digits of `top`/`bottom`, or `None` if their errors leave those open. The true `bottom` is
    /// not 0.
    ///
    /// # Errors
    /// [`Error::Cancelled`].
    pub fn quotient(
        &mut self,
        Real(top): &Real,
        Real(bottom): &Real,
        options: &Options,
    ) -> Result<Option<Decimal>, Error> {
        let (accuracy, precision) = (self.0.accuracy(), self.precision());
        if !(top.has_accuracy(accuracy + 5) && bottom.has_accuracy(accuracy + 5)) {
            return Ok(None);
        }
        let divisor = &bottom.midpoint[0];
        let places = precision + bits(divisor);
        let inverse = (Integer::ONE << places) / divisor;
        // With a radius r below half the midpoint m, an inverse is within 2r/m² of 1/m.
        let spread = (&bottom.radius << (precision + 3)) >> bits(divisor);
        let radius = spread + 2_u8;
        let inverse =
            Ball { midpoint: vec![inverse], radius, exponent: -&bottom.exponent - places };
        self.0.round(Value::Near(top.mul(&inverse, precision)), options).map(Some)
    }
}
