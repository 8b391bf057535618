//! Sizes and products of long integers.

use dashu_int::Sign;
use dashu_int::ops::UnsignedAbs;
pub(crate) use linrec_kernel::big::bit_len as bits;
use linrec_kernel::integer::combine_integers;
use linrec_poly::{Integer, multiply_integers};
use smallvec::SmallVec;

/// A product sets aside the low zero bits of its factors, if they have this many.
const MANY_ZEROS: usize = 1 << 10;

/// A sum in one pass costs about as much as this many plain sums. A multiple costs three.
const FEWEST_COMBINED_PASSES: usize = 6;

/// log₂|n|, or 0 for 0.
pub(crate) fn log2(n: &Integer) -> f64 {
    let dropped = bits(n).saturating_sub(64);
    let top = u64::try_from((n >> dropped).unsigned_abs()).unwrap_or(u64::MAX);
    (top.max(1) as f64).log2() + dropped as f64
}

/// a·b. It is a square if both are the same reference, and powers of two cost only a shift.
pub(crate) fn product(a: &Integer, b: &Integer) -> Integer {
    let (Some(a_zeros), Some(b_zeros)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return Integer::ZERO;
    };
    if a_zeros + b_zeros < MANY_ZEROS {
        return multiply_integers(a, b);
    }
    let (odd, other) = (a >> a_zeros, (!std::ptr::eq(a, b)).then(|| b >> b_zeros));
    multiply_integers(&odd, other.as_ref().unwrap_or(&odd)) << (a_zeros + b_zeros)
}

pub(crate) fn square(a: &Integer) -> Integer {
    product(a, a)
}

pub(crate) fn power(base: &Integer, exponent: u64) -> Integer {
    match exponent {
        0 => Integer::ONE,
        1 => base.clone(),
        _ if bits(base) == 1 => power(base, exponent % 2),
        _ => {
            let even = square(&power(base, exponent / 2));
            if exponent % 2 == 1 { times(even, base) } else { even }
        }
    }
}

/// value·factor, in place if the factor is short.
pub(crate) fn times(value: Integer, factor: &Integer) -> Integer {
    match factor.as_sign_words() {
        (Sign::Positive, [1]) => value,
        (Sign::Negative, [1]) => -value,
        (_, [_] | [_, _]) => value * factor,
        _ => product(&value, factor),
    }
}

/// value/divisor, which is known to be an integer.
pub(crate) fn exact_quotient(value: Integer, divisor: &Integer) -> Integer {
    match (divisor.as_sign_words(), divisor.trailing_zeros()) {
        ((Sign::Positive, [1]), _) => value,
        ((Sign::Negative, [1]), _) => -value,
        (_, Some(zeros @ 1..)) => exact_quotient(value >> zeros, &(divisor >> zeros)),
        _ => value / divisor,
    }
}

/// sum += weight·value.
pub(crate) fn add_multiple(sum: &mut Integer, weight: &Integer, value: &Integer) {
    match weight.as_sign_words() {
        (_, []) => {}
        (Sign::Positive, [1]) => *sum += value,
        (Sign::Negative, [1]) => *sum -= value,
        _ => *sum += product(weight, value),
    }
}

/// Σ weight·value. Where enough weights are short, their terms are summed in one pass.
pub(crate) fn sum_of_multiples<'a>(
    terms: impl Iterator<Item = (&'a Integer, &'a Integer)>,
) -> Integer {
    let (mut sum, mut short, mut room, mut passes) =
        (Integer::ZERO, SmallVec::<[_; 16]>::new(), 1_u32 << 30, 0);
    for (weight, value) in terms.filter(|(weight, _)| !weight.is_zero()) {
        match i32::try_from(weight) {
            Ok(weight) if weight.unsigned_abs() <= room && bits(value) > 128 => {
                (room, passes) =
                    (room - weight.unsigned_abs(), passes + if weight.abs() == 1 { 1 } else { 3 });
                short.push((weight, value));
            }
            _ => add_multiple(&mut sum, weight, value),
        }
    }
    if passes >= FEWEST_COMBINED_PASSES {
        return combine_integers(&short) + sum;
    }
    short.into_iter().for_each(|(weight, value)| add_multiple(&mut sum, &weight.into(), value));
    sum
}

/// Σ weightsₖ·valuesₖ, over the shorter of the two.
pub(crate) fn dot(weights: &[Integer], values: &[Integer]) -> Integer {
    sum_of_multiples(weights.iter().zip(values))
}

/// Multiplies the k-th of `values` by ratio^k.
pub(crate) fn times_powers<'a>(values: impl Iterator<Item = &'a mut Integer>, ratio: &Integer) {
    if ratio.is_one() {
        return;
    }
    let mut factor = Integer::ONE;
    for value in values {
        *value = product(value, &factor);
        factor *= ratio;
    }
}
