//! The limbs of a big number, whatever the width of dashu's word on the target.

use dashu_int::Word;
use linrec_ff::Natural;

/// The 32-bit limbs, lowest first.
pub(crate) fn limbs(words: &[Word]) -> impl Iterator<Item = u32> {
    words.iter().flat_map(|&word| (0..Word::BITS / 32).map(move |i| (word >> (32 * i)) as u32))
}

/// The 64-bit words, lowest first.
pub(crate) fn u64_words(number: &Natural) -> impl Iterator<Item = u64> {
    let mut limbs = limbs(number.as_words());
    std::iter::from_fn(move || {
        Some(u64::from(limbs.next()?) | u64::from(limbs.next().unwrap_or(0)) << 32)
    })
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
