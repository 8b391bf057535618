//! The bulk of a long list: word-sized integers with the same few bytes between them.

use super::cell::Form;
use super::digits::{eight_bytes, word_at};
use super::numbers::Numbers;

/// Entries are gathered on the stack, where a store needs no check of capacity.
const BATCH: usize = 256;

/// Reads on from `start` while the text is `gap`, an integer, and `gap` again, and returns where
/// it stopped. Anything else, even a leading zero, is left to the general reader.
pub(super) fn read_run(bytes: &[u8], start: usize, gap: &[u8], numbers: &mut Numbers) -> usize {
    if !(1..=8).contains(&gap.len()) {
        return start;
    }
    let (pattern, mask) = (eight_bytes(gap, 0), u64::MAX >> (64 - 8 * gap.len()));
    let is_gap_at = |at| eight_bytes(bytes, at) & mask == pattern;
    if !is_gap_at(start) {
        return start;
    }
    let (mut words, mut forms) = ([0; BATCH], [Form::Word; BATCH]);
    let mut end = start;
    loop {
        let mut count = 0;
        while count < BATCH {
            let mut at = end + gap.len();
            forms[count] = Form::Word;
            let digits = word_at(bytes, at).or_else(|| {
                (at, forms[count]) = (at + 1, Form::NegatedWord);
                (bytes.get(at - 1) == Some(&b'-')).then(|| word_at(bytes, at))?
            });
            let Some(digits) = digits else { break };
            if digits.len > 1 && bytes[at] == b'0' || !is_gap_at(at + digits.len) {
                break;
            }
            (words[count], end) = (digits.value, at + digits.len);
            count += 1;
        }
        numbers.extend(&words[..count], &forms[..count]);
        if count < BATCH || numbers.len() > Numbers::MAX_LEN {
            return end;
        }
    }
}
