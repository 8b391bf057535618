//! A polynomial over GF(2) of any length, for the work before and after a ladder.

use super::product::add_product;
use crate::simd::CarrylessUnit;

/// Bit i of word j is the coefficient of x^(64j + i). The last word is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BitPoly(Vec<u64>);

/// The even bits of a word, side by side.
fn even_bits(word: u64) -> u64 {
    [1, 2, 4, 8, 16].into_iter().fold(word & (u64::MAX / 3), |word, shift| {
        (word | word >> shift) & (u64::MAX / ((1 << (2 * shift)) + 1))
    })
}

impl BitPoly {
    /// From its words, which may end in zeros.
    pub fn new(mut words: Vec<u64>) -> Self {
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        Self(words)
    }

    /// The sum of words that each start at a bit of their own, within `len` bits.
    pub fn from_placed_words(len: usize, placed: impl Iterator<Item = (usize, u64)>) -> Self {
        let mut words = vec![0; len / 64 + 2];
        placed.for_each(|(place, word)| {
            let word = u128::from(word) << (place % 64);
            words[place / 64] ^= word as u64;
            words[place / 64 + 1] ^= (word >> 64) as u64;
        });
        Self::new(words)
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    /// The highest exponent below `end` that has a term.
    pub(crate) fn term_below(&self, end: usize) -> Option<usize> {
        let word = |i: usize| self.bits(64 * i, end - 64 * i);
        let last = (0..end.div_ceil(64).min(self.0.len())).rfind(|&i| word(i) != 0)?;
        Some(64 * last + word(last).ilog2() as usize)
    }

    /// The exponents of the terms, from the highest down.
    pub(crate) fn terms(&self) -> impl Iterator<Item = usize> {
        let mut end = usize::MAX;
        std::iter::from_fn(move || self.term_below(end).inspect(|&term| end = term))
    }

    /// The number of terms.
    pub(crate) fn weight(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The lowest exponent that has a term.
    pub(crate) fn valuation(&self) -> Option<usize> {
        let first = self.0.iter().position(|&word| word != 0)?;
        Some(64 * first + self.0[first].trailing_zeros() as usize)
    }

    /// `len` coefficients from `place` on, or the first 64 of them. `len` is positive.
    #[inline]
    pub(crate) fn bits(&self, place: usize, len: usize) -> u64 {
        let word = |i: usize| u128::from(self.0.get(place / 64 + i).copied().unwrap_or(0));
        ((word(0) | word(1) << 64) >> (place % 64)) as u64 & u64::MAX >> (64 - len.min(64))
    }

    /// The `len` coefficients from `place` on, as words with their places, which start from `to`.
    pub fn placed_words(
        &self,
        place: usize,
        len: usize,
        to: usize,
    ) -> impl Iterator<Item = (usize, u64)> {
        (0..len).step_by(64).map(move |i| (to + i, self.bits(place + i, len - i)))
    }

    /// The `len` coefficients from `place` on.
    pub(crate) fn slice(&self, place: usize, len: usize) -> Self {
        Self::new(self.placed_words(place, len, 0).map(|(_, word)| word).collect())
    }

    /// The even and the odd ones among the first 2·`count` slots of `width` bits.
    pub(crate) fn halves(&self, width: usize, count: usize) -> [Self; 2] {
        [0, 1].map(|parity| {
            if width == 1 {
                let half = |place| even_bits(self.bits(place + parity, 64));
                let word = |i| half(128 * i) | half(128 * i + 64) << 32;
                return Self::new((0..count.div_ceil(64)).map(word).collect());
            }
            let slot = |i| self.placed_words((2 * i + parity) * width, width, i * width);
            Self::from_placed_words(count * width, (0..count).flat_map(slot))
        })
    }

    /// The product.
    pub fn mul(&self, other: &Self, unit: CarrylessUnit) -> Self {
        let mut product = vec![0; self.0.len() + other.0.len()];
        add_product(unit, &mut product, &self.0, &other.0);
        Self::new(product)
    }
}
