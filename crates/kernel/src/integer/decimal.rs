//! Decimal printing without division: split in binary, and multiply in base 10^18.

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::transformed::convolve_digits;
use crate::big::{Integer, Natural};
use crate::parallel;
use crate::simd::Simd;
use crate::thresholds::DIRECT_DECIMAL_BITS;

const GROUP_DIGITS: usize = 18;
const GROUP: u64 = 10_u64.pow(GROUP_DIGITS as u32);

/// The decimal text of an integer of n bits, in O(n log² n) and on all threads.
///
/// ```
/// # use linrec_kernel::integer::to_decimal;
/// assert_eq!(to_decimal(&(-120).into()), "-120");
/// ```
pub fn to_decimal(number: &Integer) -> String {
    let magnitude = number.unsigned_abs();
    let bits = magnitude.bit_len();
    if bits <= 4 * DIRECT_DECIMAL_BITS {
        return number.to_string();
    }
    let levels = bits.div_ceil(DIRECT_DECIMAL_BITS).next_power_of_two().ilog2();
    let leaf_bits = bits.div_ceil(1 << levels);
    let mut powers = vec![small_groups(&(Natural::ONE << leaf_bits))];
    for level in 1..levels as usize {
        powers.push(mul_add(&powers[level - 1], &powers[level - 1], &[]));
    }
    let groups = groups(magnitude, leaf_bits, &powers);
    let mut text = String::with_capacity(GROUP_DIGITS * groups.len() + 1);
    text += if *number < Integer::ZERO { "-" } else { "" };
    let mut from_top = groups.iter().rev();
    text.extend(from_top.next().map(i64::to_string));
    for half in from_top.flat_map(|group| [group / 1_000_000_000, group % 1_000_000_000]) {
        let places = [100_000_000, 10_000_000, 1_000_000, 100_000, 10_000, 1000, 100, 10, 1];
        text.extend(places.map(|place| char::from(b'0' + (half as u32 / place % 10) as u8)));
    }
    text
}

/// The digits in base 10^18, lowest first. `powers[k]` has those of 2^(leaf_bits·2^k).
fn groups(number: Natural, leaf_bits: usize, powers: &[Vec<i64>]) -> Vec<i64> {
    let Some((power, lower)) = powers.split_last() else {
        return small_groups(&number);
    };
    let (low, high) = number.split_bits(leaf_bits << lower.len());
    let (low, high) = parallel::join(
        4 * power.len(),
        || groups(low, leaf_bits, lower),
        || groups(high, leaf_bits, lower),
    );
    if high.is_empty() { low } else { mul_add(&high, power, &low) }
}

fn small_groups(number: &Natural) -> Vec<i64> {
    let value =
        |digits: &[u8]| digits.iter().fold(0, |value, digit| 10 * value + i64::from(digit - b'0'));
    let text = number.to_string();
    text.trim_start_matches('0').as_bytes().rchunks(GROUP_DIGITS).map(value).collect()
}

/// a·b + c in base 10^18, where c < b.
fn mul_add(a: &[i64], b: &[i64], c: &[i64]) -> Vec<i64> {
    let mut groups = Vec::with_capacity(a.len() + b.len());
    let mut carry = 0_u128;
    convolve_digits(Simd::default(), 60, a, b, &mut |columns| {
        for column in columns {
            let low =
                carry + u128::from(column.low) + c.get(groups.len()).map_or(0, |&c| c as u128);
            let (upper, rest) = divide(column.high as u128 + (low >> 64));
            let (lower, group) = divide(u128::from(rest) << 64 | u128::from(low as u64));
            groups.push(group as i64);
            carry = u128::from(upper) << 64 | u128::from(lower);
        }
    });
    while carry > 0 {
        groups.push((carry % u128::from(GROUP)) as i64);
        carry /= u128::from(GROUP);
    }
    groups
}

/// The quotient and the remainder by 10^18 of a number below 2^64 times it, without a division.
#[inline]
fn divide(number: u128) -> (u64, u64) {
    const RECIPROCAL: u128 = (1 << 123) / GROUP as u128;
    // The estimate is short by at most 4.
    let estimate = (((number >> 60) as u64 as u128 * RECIPROCAL) >> 63) as u64;
    let rest = (number as u64).wrapping_sub(estimate.wrapping_mul(GROUP));
    (estimate + rest / GROUP, rest % GROUP)
}
