//! Decimal digits to a word, eight at a time.

/// More than the 20 digits of a word.
pub(super) const WINDOW: usize = 24;
const EACH_BYTE: u64 = u64::MAX / 0xff;
const POWERS_OF_TEN: [u64; 8] = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000];

/// A run of decimal digits, which may be empty.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Digits {
    pub(super) value: u64,
    pub(super) len: usize,
}

/// The digits that `window` starts with, or `None` if they do not fit a word.
///
/// It branches only on the number of full chunks, because the exact lengths of random residues
/// would defeat the prediction.
#[inline(always)]
pub(super) fn leading_digits(window: &[u8; WINDOW]) -> Option<Digits> {
    let chunk = |index: usize| Chunk::new(window.as_chunks().0[index]);
    let Some(high) = chunk(0).full() else { return Some(chunk(0).start()) };
    let Some(middle) = chunk(1).full() else {
        let Digits { value, len } = chunk(1).start();
        return Some(Digits { value: high * POWERS_OF_TEN[len] + value, len: 8 + len });
    };
    if chunk(2).full().is_some() {
        return None;
    }
    let Digits { value, len } = chunk(2).start();
    let above = (high * 100_000_000 + middle).checked_mul(POWERS_OF_TEN[len])?;
    Some(Digits { value: above.checked_add(value)?, len: 16 + len })
}

/// Eight bytes, the first one lowest.
#[derive(Clone, Copy)]
struct Chunk {
    /// The value of each byte that is a digit.
    values: u64,
    /// The top bit of the first byte that is not a digit, and perhaps of later ones.
    others: u64,
}

impl Chunk {
    #[inline(always)]
    fn new(bytes: [u8; 8]) -> Self {
        let values = u64::from_le_bytes(bytes) ^ (EACH_BYTE * u64::from(b'0'));
        let others = (values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values) & (EACH_BYTE * 0x80);
        Self { values, others }
    }

    #[inline(always)]
    fn full(self) -> Option<u64> {
        (self.others == 0).then(|| combine(self.values))
    }

    /// The digits at the start of a chunk that is not full.
    #[inline(always)]
    fn start(self) -> Digits {
        let top_bit = self.others.trailing_zeros();
        // In two shifts, because with no digit it is 64 places.
        Digits { value: combine(self.values << 8 << (63 - top_bit)), len: top_bit as usize / 8 }
    }
}

/// Joins neighbouring digits, then pairs, then fours.
#[inline(always)]
fn combine(ones: u64) -> u64 {
    let twos = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    fours.wrapping_mul(10_000 << 32 | 1) >> 32
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn words_agree_with_the_standard_library(digits in "[0-9]{1,23}", after in "[/:é ][0-9ÿ]{23}") {
            let word = super::leading_digits((digits.clone() + &after).as_bytes().first_chunk().unwrap());
            let expected = digits.parse().ok().map(|value| (value, digits.len()));
            prop_assert_eq!(word.map(|word| (word.value, word.len)), expected);
        }
    }
}
