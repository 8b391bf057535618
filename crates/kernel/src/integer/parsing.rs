//! Decimal reading: split in decimal, and multiply in binary.

use super::multiply_integers;
use crate::big::{Integer, from_u64_words};

/// The most digits that always fit a word.
const WORD_DIGITS: usize = 19;

/// Up to so many digits, Horner's rule on words is faster than halving.
const LEAF_DIGITS: usize = 160 * WORD_DIGITS;

/// The value of n ASCII digits, in O(n log² n).
///
/// ```
/// # use linrec_kernel::integer::from_decimal;
/// assert_eq!(from_decimal(b"0120"), 120.into());
/// ```
pub fn from_decimal(digits: &[u8]) -> Integer {
    if digits.len() <= LEAF_DIGITS {
        return by_words(digits);
    }
    let levels = digits.len().div_ceil(LEAF_DIGITS).next_power_of_two().ilog2();
    let leaf_digits = digits.len().div_ceil(1 << levels);
    let mut powers = vec![Integer::from(5).pow(leaf_digits)];
    for level in 1..levels as usize {
        powers.push(multiply_integers(&powers[level - 1], &powers[level - 1]));
    }
    by_halves(digits, leaf_digits, &powers)
}

/// `powers[k]` is 5^(leaf_digits·2^k). The twos of a power of ten are a shift.
fn by_halves(digits: &[u8], leaf_digits: usize, powers: &[Integer]) -> Integer {
    let Some((power, lower)) = powers.split_last() else { return by_words(digits) };
    let places = leaf_digits << lower.len();
    let (high, low) = digits.split_at(digits.len().saturating_sub(places));
    let [high, low] = [high, low].map(|half| by_halves(half, leaf_digits, lower));
    (multiply_integers(&high, power) << places) + low
}

fn by_words(digits: &[u8]) -> Integer {
    let mut words = Vec::with_capacity(digits.len().div_ceil(WORD_DIGITS));
    for group in digits.rchunks(WORD_DIGITS).rev() {
        let mut carry = group.iter().fold(0, |value, digit| 10 * value + u64::from(digit - b'0'));
        for word in &mut words {
            (*word, carry) = 10_u64.pow(WORD_DIGITS as u32).carrying_mul(*word, carry);
        }
        words.extend((carry > 0).then_some(carry));
    }
    from_u64_words(&words).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_dashu_around_each_split() {
        let mixed = Integer::from(7).pow(40_000).to_string();
        let lengths = [1, WORD_DIGITS, 2 * WORD_DIGITS, LEAF_DIGITS, 4 * LEAF_DIGITS, 30_000];
        for len in lengths.into_iter().flat_map(|len| [len, len + 1]) {
            for text in [mixed[..len].to_owned(), "9".repeat(len), "0".repeat(len) + "1"] {
                assert_eq!(from_decimal(text.as_bytes()), text.parse().unwrap(), "{len}");
            }
        }
    }
}
