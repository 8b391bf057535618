//! The sizes of numbers, and the limits on them.

use std::f64::consts::LOG10_2;

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{Integer, Natural};

use crate::error::Error;
use crate::limits::MAX_ANSWER_DIGITS;

/// Intermediate numbers, and several answers together, may be this many times one answer's limit.
const WORK_FACTOR: usize = 3;

/// The fractional bits kept when a rate is multiplied by an index.
const RATE_BITS: usize = 60;

/// The bits of |n|.
pub(super) fn bits(n: &Integer) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| (words.len() - 1) * 8 * size_of_val(top) + top.bit_len())
}

/// log₂|n|, or 0 for 0.
pub(super) fn log2(n: &Integer) -> f64 {
    let dropped = bits(n).saturating_sub(64);
    (u64::try_from(n.unsigned_abs() >> dropped).unwrap_or(u64::MAX).max(1) as f64).log2()
        + dropped as f64
}

/// The decimal digits of `rate`·`count` bits.
pub(super) fn digits(rate: f64, count: &Natural) -> Integer {
    let fixed_point = (rate * LOG10_2 * 2_f64.powi(RATE_BITS as i32)) as u128;
    ((count * fixed_point) >> RATE_BITS).into()
}

/// Refuses `count` answers of `digits` each, if they are too large.
pub(super) fn require_answers(digits: Integer, count: usize) -> Result<(), Error> {
    if digits > MAX_ANSWER_DIGITS.into() {
        return Err(Error::AnswerTooLarge { digits });
    }
    require_work(digits * count)
}

pub(super) fn require_work(digits: Integer) -> Result<(), Error> {
    if digits > (WORK_FACTOR * MAX_ANSWER_DIGITS).into() {
        Err(Error::WorkTooLarge { digits })
    } else {
        Ok(())
    }
}
