//! From balls, whose exponents are binary and of any size, to decimal digits.

use std::f64::consts::LOG2_10;

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{Integer, Natural, Rational, to_decimal};

use super::ball::Ball;
use super::decimal::Decimal;
use super::evaluation::{GUARD_BITS, Value};
use super::powers::{decimal_places, power_of_ten};
use crate::error::Error;
use crate::limits::MAX_SIGNIFICANT_DIGITS;
use crate::options::Options;

/// The error is kept this many bits below the last digit.
const SPARE_BITS: usize = 34;

/// A number is scaled to about this many more digits than it keeps, so that it surely has one more.
const SPARE_DIGITS: usize = 4;

/// Rounds one number after another, and keeps the power of ten that it last divided by.
#[derive(Clone, Debug)]
pub(super) struct Rounding {
    digits: usize,
    /// 10^−places. Each change adds to its error, which the guard bits allow for 2^50 times.
    scale: Ball,
    places: Integer,
}

impl Rounding {
    pub(super) fn new(digits: usize) -> Result<Self, Error> {
        if !(1..=MAX_SIGNIFICANT_DIGITS).contains(&digits) {
            return Err(Error::DigitsOutOfRange);
        }
        Ok(Self { digits, scale: Ball::integer(1), places: Integer::ZERO })
    }

    /// What the values must have.
    pub(super) fn accuracy(&self) -> usize {
        (self.digits as f64 * LOG2_10) as usize + 1 + SPARE_BITS
    }

    pub(super) fn round(&mut self, value: Value, options: &Options) -> Result<Decimal, Error> {
        let precision = self.accuracy() + GUARD_BITS;
        let (ball, tens) = value.into_scaled(precision);
        if ball.is_zero() {
            return Ok(Decimal::zero());
        }
        let magnitude = ball.magnitude() + self.scale.magnitude();
        let excess = decimal_places(&magnitude) - (self.digits + SPARE_DIGITS);
        let change = power_of_ten(&-&excess, precision, options)?;
        self.scale = self.scale.mul(&change, precision);
        self.places += excess;

        let scaled = ball.mul(&self.scale, precision);
        debug_assert!(scaled.has_accuracy(self.accuracy() - 3));
        // The far end of the ball, so that a tie goes the same way whatever the errors were.
        let size = (&scaled.midpoint[0]).unsigned_abs() + &scaled.radius;
        let shift = |places: Integer| usize::try_from(places).unwrap_or(0);
        let whole = size << shift(scaled.exponent.clone()) >> shift(-scaled.exponent);
        let mut digits = to_decimal(&whole.into());
        let mut exponent = tens + &self.places + (digits.len() - 1);
        let rounds_up = digits.as_bytes()[self.digits] >= b'5';
        digits.truncate(self.digits);
        if rounds_up {
            digits.truncate(digits.trim_end_matches('9').len());
            let last = digits.pop().unwrap_or_else(|| {
                exponent += 1_u8;
                '0'
            });
            digits.push(char::from(last as u8 + 1));
            digits.extend(std::iter::repeat_n('0', self.digits - digits.len()));
        }
        Ok(Decimal { is_negative: scaled.midpoint[0] < Integer::ZERO, digits, exponent })
    }
}

/// The bits to which a number must be known for this many digits.
pub(crate) fn accuracy_of(digits: usize) -> Result<usize, Error> {
    Ok(Rounding::new(digits)?.accuracy())
}

impl Decimal {
    /// A fraction, rounded to this many significant `digits`.
    ///
    /// # Errors
    /// [`Error::DigitsOutOfRange`].
    pub fn of_fraction(fraction: &Rational, digits: usize) -> Result<Self, Error> {
        Rounding::new(digits)?.round(Value::Exact(fraction.clone()), &Options::default())
    }

    /// The same for 2^exponent·(midpoint ± radius), unless that is too wide.
    pub(crate) fn of_ball(
        midpoint: Integer,
        radius: Natural,
        exponent: Integer,
        digits: usize,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let (mut rounding, ball) =
            (Rounding::new(digits)?, Ball { midpoint: vec![midpoint], radius, exponent });
        let is_narrow = ball.has_accuracy(rounding.accuracy());
        is_narrow.then(|| rounding.round(Value::Near(ball), options)).transpose()
    }
}
