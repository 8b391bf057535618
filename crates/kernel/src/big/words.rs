//! Big numbers as words and as shorter digits, whatever the width of dashu's word on the target.

use std::borrow::Cow;

use dashu_int::Word;
use dashu_int::ops::BitTest;

use crate::big::{Integer, Natural};

/// The bits of |number|, or 0 for 0.
#[inline]
pub fn bit_len(number: &Integer) -> usize {
    let words = number.as_sign_words().1;
    words.last().map_or(0, |top| (words.len() - 1) * Word::BITS as usize + top.bit_len())
}

/// The 32-bit limbs, lowest first.
pub(crate) fn limbs(words: &[Word]) -> impl Iterator<Item = u32> {
    words.iter().flat_map(|&word| (0..Word::BITS / 32).map(move |i| (word >> (32 * i)) as u32))
}

/// The 64-bit words, lowest first.
pub fn u64_words(words: &[Word]) -> Cow<'_, [u64]> {
    if Word::BITS == u64::BITS {
        return Cow::Borrowed(bytemuck::cast_slice(words));
    }
    let join =
        |pair: &[Word]| limbs(pair).zip([0, 32]).map(|(limb, at)| u64::from(limb) << at).sum();
    words.chunks(2).map(join).collect()
}

/// The number with these 64-bit words, lowest first.
pub(crate) fn from_u64_words(words: &[u64]) -> Natural {
    if Word::BITS == u64::BITS || cfg!(target_endian = "little") {
        Natural::from_words(bytemuck::cast_slice(words))
    } else {
        Natural::from_le_bytes(
            &words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>(),
        )
    }
}

/// Fills `digits` with those of a number in base 2^`bits`, lowest first.
pub(crate) fn write_digits(words: &[Word], bits: usize, digits: &mut [u64]) {
    let words = u64_words(words);
    let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
    for (i, digit) in digits.iter_mut().enumerate() {
        let (at, shift) = (i * bits / 64, i * bits % 64);
        *digit = ((word(at) | word(at + 1) << 64) >> shift) as u64 & ((1 << bits) - 1);
    }
}

/// The number with these digits in base 2^`bits`, which it overwrites.
pub(crate) fn from_digits(digits: &mut [u64], bits: usize) -> Natural {
    let (mut word, mut filled, mut len) = (0, 0, 0);
    for i in 0..digits.len() {
        let wide = u128::from(digits[i]) << (filled % 64) | u128::from(word);
        let is_full = filled + bits >= 64;
        digits[len] = wide as u64;
        word = if is_full { (wide >> 64) as u64 } else { wide as u64 };
        (filled, len) = ((filled + bits) % 64, len + usize::from(is_full));
    }
    if let Some(last) = digits.get_mut(len) {
        (*last, len) = (word, len + 1);
    }
    from_u64_words(&digits[..len])
}
