//! The bulk of a long list: word-sized integers with the same few bytes between them, or with two such
//! gaps in turn, as in rows of `n a(n)`.

use super::digits::{Digits, WINDOW, leading_digits};
use super::store::{Gap, Kind, MAX_CELLS, Table};

/// Entries are gathered on the stack, where a store needs no check of capacity.
const BATCH: usize = 128;
const LONGEST_GAP: usize = 8;

/// The bytes between two entries, ready to compare in one step.
#[derive(Clone, Copy)]
struct Pattern {
    bytes: u64,
    mask: u64,
    len: usize,
}

impl Pattern {
    fn new(gap: &[u8]) -> Self {
        let bytes = gap.iter().rfold(0, |bytes, &byte| bytes << 8 | u64::from(byte));
        Self { bytes, mask: u64::MAX >> (8 * (LONGEST_GAP - gap.len())), len: gap.len() }
    }

    #[inline(always)]
    fn starts(self, text: &[u8]) -> bool {
        text.first_chunk().is_some_and(|&start| u64::from_le_bytes(start) & self.mask == self.bytes)
    }

    /// The number that `text` starts with, if it has no leading zero and this gap follows.
    #[inline(always)]
    fn number_before(self, text: &[u8]) -> Option<Digits> {
        // One check of the length covers every load below.
        let window: &[u8; WINDOW + LONGEST_GAP] = text.first_chunk()?;
        let digits = leading_digits(window.first_chunk()?)?;
        let is_plain = digits.len == 1 || digits.len > 1 && window[0] != b'0';
        (is_plain && self.starts(&window[digits.len..])).then_some(digits)
    }
}

/// Reads on from the word that ends at `start`, while the text has integers with these `gaps` in turn
/// between them, and returns where it stopped. Anything else is left to the caller, and so are the
/// last few bytes.
pub(super) fn read_run<const N: usize>(
    table: &mut Table<'_>,
    start: usize,
    gaps: [(&str, Gap); N],
) -> usize {
    let text = table.text.as_bytes();
    let is_word = matches!(table.kinds.last(), Some(Kind::Word | Kind::NegatedWord));
    let is_short = gaps.iter().all(|(between, _)| (1..=LONGEST_GAP).contains(&between.len()));
    if !(is_word && is_short && text[start..].starts_with(gaps[0].0.as_bytes())) {
        return start;
    }
    let patterns = gaps.map(|(between, _)| Pattern::new(between.as_bytes()));
    let mut rest = &text[start + patterns[0].len..];
    let mut words = [0; BATCH];
    loop {
        let (mut kinds, mut count) = ([Kind::Word; BATCH], 0);
        while count < BATCH {
            let after = patterns[(count + 1) % N];
            let (digits, sign_len) = match after.number_before(rest) {
                Some(digits) => (digits, 0),
                None => match rest.strip_prefix(b"-").and_then(|rest| after.number_before(rest)) {
                    Some(digits) => {
                        kinds[count] = Kind::NegatedWord;
                        (digits, 1)
                    }
                    None => break,
                },
            };
            words[count] = digits.value;
            rest = &rest[sign_len + digits.len + after.len..];
            count += 1;
        }
        table.words.extend_from_slice(&words[..count]);
        table.kinds.extend_from_slice(&kinds[..count]);
        table.gaps.extend((0..count).map(|k| gaps[k % N].1));
        if count < BATCH || table.len() >= MAX_CELLS {
            return text.len() - rest.len() - patterns[count % N].len;
        }
    }
}
