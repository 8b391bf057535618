//! From integers to signed digits, and back.

use dashu_int::{IBig as Integer, Sign, UBig as Natural, Word};
use smallvec::SmallVec;

use super::DIGIT_BITS;
use crate::big::bit_len;

/// The digits that the longest of the `numbers` needs, if there is one.
pub(super) fn width_of<'a>(numbers: impl Iterator<Item = &'a Integer>) -> Option<usize> {
    Some((numbers.map(bit_len).max()? + 2).div_ceil(DIGIT_BITS))
}

/// The lowest signed digit, and the carry.
#[inline(always)]
pub(super) fn split<const BITS: usize>(value: i128) -> (i64, i128) {
    let digit = (value as i64) << (64 - BITS) >> (64 - BITS);
    (digit, (value - i128::from(digit)) >> BITS)
}

/// For a number that fits the `digits`.
#[inline]
pub(crate) fn write_digits<const BITS: usize>(number: &Integer, digits: &mut [i64]) {
    let (sign, words) = number.as_sign_words();
    let signed = |digit: i64| if sign == Sign::Negative { -digit } else { digit };
    if let ([digit], [word]) = (&mut *digits, words) {
        *digit = signed(*word as i64);
        return;
    }
    let (mut words, mut rest, mut filled) = (words.iter(), 0_i128, 0);
    for digit in digits {
        while filled < BITS {
            rest += words.next().map_or(0, |&word| i128::from(word) << filled);
            filled += Word::BITS as usize;
        }
        let (lowest, carry) = split::<BITS>(rest);
        (*digit, rest, filled) = (signed(lowest), carry, filled - BITS);
    }
}

/// The integer with these digits.
pub(crate) fn integer<const BITS: usize>(digits: &[i64]) -> Integer {
    let Some(top) = digits.iter().rposition(|&digit| digit != 0).filter(|&top| top > 1) else {
        let low = digits.iter().take(2).rfold(0, |sum, &d| (sum << BITS) + i128::from(d));
        return low.into();
    };
    let (sign, mut rest, mut filled) = (digits[top].signum(), 0_i128, 0);
    let mut words = SmallVec::<[Word; 32]>::from_elem(0, top * BITS / Word::BITS as usize + 3);
    let (words, mut len) = (&mut words[..], 0);
    for digit in &digits[..=top] {
        rest += i128::from(sign * digit) << (filled % Word::BITS);
        filled += BITS as u32;
        while filled >= Word::BITS {
            words[len] = rest as Word;
            (rest, filled, len) = (rest >> Word::BITS, filled - Word::BITS, len + 1);
        }
    }
    words[len] = rest as Word;
    Integer::from_parts(
        if sign < 0 { Sign::Negative } else { Sign::Positive },
        Natural::from_words(&words[..=len]),
    )
}
