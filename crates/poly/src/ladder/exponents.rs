//! Lists of exponents, and their digits.

use std::ops::Range;

use dashu_int::Word;
use dashu_int::ops::BitTest;
use linrec_ff::Natural;

/// Many exponents. At a low degree, a big number would cost more to handle than its power of x does.
#[derive(Clone, Copy, Debug)]
pub enum Exponents<'a> {
    /// Each fits a word.
    Words(&'a [u64]),
    /// They have any size.
    Naturals(&'a [Natural]),
}

impl Exponents<'_> {
    /// How many there are.
    pub fn count(self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Naturals(naturals) => naturals.len(),
        }
    }

    /// The bits of the longest.
    pub fn bits(self) -> usize {
        match self {
            Self::Words(words) => words.iter().fold(0, |all, word| all | word).bit_len(),
            Self::Naturals(naturals) => naturals.iter().map(BitTest::bit_len).max().unwrap_or(0),
        }
    }

    /// Those at some places.
    #[must_use]
    pub fn part(self, places: Range<usize>) -> Self {
        match self {
            Self::Words(words) => Self::Words(&words[places]),
            Self::Naturals(naturals) => Self::Naturals(&naturals[places]),
        }
    }

    /// The `width` < 32 bits of each from the bit `lowest` on, which lies within the longest.
    pub fn digits(self, lowest: usize, width: usize) -> Vec<u32> {
        let mask = (1 << width) - 1;
        let (place, shift) = (lowest / Word::BITS as usize, lowest % Word::BITS as usize);
        let digit = |natural: &Natural| {
            let word = |i| natural.as_words().get(i).map_or(0, |&word| u128::from(word));
            ((word(place) | word(place + 1) << Word::BITS) >> shift) as u32 & mask
        };
        match self {
            Self::Words(words) => words.iter().map(|word| (word >> lowest) as u32 & mask).collect(),
            Self::Naturals(naturals) => naturals.iter().map(digit).collect(),
        }
    }
}
