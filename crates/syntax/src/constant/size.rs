//! Estimates of exact sizes, so that what is too large is refused before it is computed.

use dashu_int::ops::EstimatedLog2;

use crate::limits::{MAX_INDEX_DIGITS, MAX_ORDER};
use crate::{Fault, Integer, Rational, Result, Span};

/// log₁₀ |n|, or 0 for 0. The units ±1 have no size, so all their powers are allowed.
pub fn digits(n: &Integer) -> f64 {
    if n.is_zero() { 0.0 } else { f64::from(n.log2_bounds().0) * std::f64::consts::LOG10_2 }
}

/// The digits of the numerator and the denominator.
pub fn fraction_digits(value: &Rational) -> f64 {
    digits(value.numer()) + digits(value.denom())
}

/// The size of a power, from that of its base.
pub fn power_digits(base_digits: f64, exponent: &Integer) -> f64 {
    if base_digits == 0.0 { 0.0 } else { base_digits * exponent.to_f64().value().abs() }
}

/// Refuses a computed number that is longer than its own text by more than the longest index.
/// Each operation below that size is quick, so a refusal never comes after long work.
pub fn check_number(digits: f64, span: Span) -> Result<()> {
    if digits > (MAX_INDEX_DIGITS + span.len()) as f64 {
        return Err(span.error(Fault::Digits(MAX_INDEX_DIGITS)));
    }
    Ok(())
}

/// An order or a degree, if it is within the limit.
pub fn checked_order(order: impl TryInto<usize>, span: Span) -> Result<usize> {
    order
        .try_into()
        .ok()
        .filter(|&order| order <= MAX_ORDER)
        .ok_or_else(|| span.error(Fault::Order))
}
