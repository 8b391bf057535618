//! The bulk of a long list: word-sized integers with the same few bytes between them.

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
    fn new(gap: &[u8]) -> Option<Self> {
        let (mut bytes, mut mask) = ([0; LONGEST_GAP], [0; LONGEST_GAP]);
        bytes.get_mut(..gap.len()).filter(|bytes| !bytes.is_empty())?.copy_from_slice(gap);
        mask[..gap.len()].fill(0xff);
        Some(Self {
            bytes: u64::from_le_bytes(bytes),
            mask: u64::from_le_bytes(mask),
            len: gap.len(),
        })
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

/// Reads on from the word that ends at `start`, while the text is the separators `between`, an
/// integer, and those again, and returns where it stopped. Anything else is left to the caller, and
/// so are the last few bytes.
pub(super) fn read_run(table: &mut Table<'_>, start: usize, between: &str, kind: Gap) -> usize {
    let text = table.text.as_bytes();
    let is_word = matches!(table.kinds.last(), Some(Kind::Word | Kind::NegatedWord));
    let Some(gap) =
        Pattern::new(between.as_bytes()).filter(|gap| is_word && gap.starts(&text[start..]))
    else {
        return start;
    };
    let mut rest = &text[start + gap.len..];
    let mut words = [0; BATCH];
    loop {
        let (mut kinds, mut count) = ([Kind::Word; BATCH], 0);
        while count < BATCH {
            let (digits, sign_len) = match gap.number_before(rest) {
                Some(digits) => (digits, 0),
                None => match rest.strip_prefix(b"-").and_then(|rest| gap.number_before(rest)) {
                    Some(digits) => {
                        kinds[count] = Kind::NegatedWord;
                        (digits, 1)
                    }
                    None => break,
                },
            };
            words[count] = digits.value;
            rest = &rest[sign_len + digits.len + gap.len..];
            count += 1;
        }
        table.words.extend_from_slice(&words[..count]);
        table.kinds.extend_from_slice(&kinds[..count]);
        table.gaps.resize(table.kinds.len(), kind);
        if count < BATCH || table.len() >= MAX_CELLS {
            return text.len() - rest.len() - gap.len;
        }
    }
}
