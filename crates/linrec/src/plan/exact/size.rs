//! The limits on the sizes of exact numbers.

use std::f64::consts::LOG10_2;

use linrec_poly::{Integer, Natural, Rational};

use crate::error::Error;
use crate::exact::numbers::log2;
use crate::limits::MAX_ANSWER_DIGITS;

/// Intermediate numbers, and several answers together, may be this many times one answer's limit.
pub(crate) const WORK_FACTOR: usize = 3;

/// The fractional bits kept when a rate is multiplied by an index.
const RATE_BITS: usize = 60;

/// The decimal digits of `rate`·`count` bits.
pub(super) fn digits(rate: f64, count: &Natural) -> Integer {
    let fixed_point = (rate * LOG10_2 * 2_f64.powi(RATE_BITS as i32)) as u128;
    ((count * fixed_point) >> RATE_BITS).into()
}

/// The decimal digits of a known term, with those of its denominator.
pub(crate) fn fraction_digits(term: &Rational) -> u64 {
    let digits = |number| (log2(number) * LOG10_2) as u64 + 1;
    digits(term.numer()) + if term.is_integer() { 0 } else { digits(term.denom()) }
}

/// Refuses `count` answers of `digits` each, if they are too large.
pub(super) fn require_answers(digits: &Integer, count: usize) -> Result<(), Error> {
    if *digits > MAX_ANSWER_DIGITS.into() {
        return Err(Error::AnswerTooLarge { digits: digits.clone() });
    }
    require_work(digits.to_f64().value() * count as f64 / LOG10_2)
}

/// Refuses to hold numbers of these `bits` in all, if they are too many.
pub(super) fn require_work(bits: f64) -> Result<(), Error> {
    match bits * LOG10_2 {
        digits if digits <= (WORK_FACTOR * MAX_ANSWER_DIGITS) as f64 => Ok(()),
        digits => Err(Error::WorkTooLarge { digits: (digits as u128).into() }),
    }
}
