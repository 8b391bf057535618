//! The texts of terms that come as words.

use std::fmt::Write;

use linrec::ResidueRing;

use super::element_of_code;
use crate::Spelling;

/// The text of a word below 256 with its separator is copied as a block of this size, which takes no call.
const BLOCK: usize = 32;

/// Spells residues, or elements of GF(2^k) that have bit i for t^i.
pub(super) struct Speller {
    /// GF(2), for such elements.
    base: Option<ResidueRing>,
    spelling: Spelling,
    /// The text of each value of each byte of an element, once it has been needed.
    bytes: Vec<String>,
    digits: itoa::Buffer,
    text: String,
}

impl Speller {
    pub(super) fn new(base: Option<ResidueRing>, spelling: Spelling) -> Self {
        let bytes = vec![String::new(); if base.is_some() { 8 << 8 } else { 0 }];
        Self { base, spelling, bytes, digits: itoa::Buffer::new(), text: String::new() }
    }

    #[inline]
    pub(super) fn text(&mut self, word: u64) -> &str {
        match self.base {
            Some(base) => self.element_text(&base, word),
            None => self.digits.format(word),
        }
    }

    fn element_text(&mut self, base: &ResidueRing, code: u64) -> &str {
        self.text.clear();
        if self.spelling == Spelling::Hex {
            // Writing to a string cannot fail.
            let _ = write!(self.text, "{code:#x}");
            return &self.text;
        }
        let bytes = code.to_le_bytes().into_iter().enumerate().rev();
        for (place, byte) in bytes.filter(|(_, byte)| *byte != 0) {
            let known = &mut self.bytes[place << 8 | usize::from(byte)];
            if known.is_empty() {
                *known = self.spelling.text(&element_of_code(base, u64::from(byte) << (8 * place)));
            }
            self.text.push('+');
            self.text += known;
        }
        self.text.strip_prefix('+').unwrap_or("0")
    }
}

/// Joins the texts of many words.
pub(super) struct Joiner<'s> {
    separator: &'s str,
    /// The block of each word below 256 with the length of its text, which is 0 until it has been needed.
    blocks: Vec<([u8; BLOCK], usize)>,
    room: Vec<u8>,
}

impl<'s> Joiner<'s> {
    pub(super) fn new(separator: &'s str) -> Self {
        Self { separator, blocks: vec![([0; BLOCK], 0); 1 << 8], room: Vec::new() }
    }

    /// There must be a word.
    pub(super) fn join(&mut self, words: &[u64], speller: &mut Speller) -> &str {
        let (separator, mut end) = (self.separator.as_bytes(), 0);
        for &word in words {
            let block = usize::try_from(word).ok().and_then(|word| self.blocks.get_mut(word));
            if let Some((block, len @ 1..)) = &block
                && let Some(place) = self.room.get_mut(end..end + BLOCK)
            {
                place.copy_from_slice(block);
                end += len;
                continue;
            }
            let text = speller.text(word).as_bytes();
            let len = text.len() + separator.len();
            if self.room.len() < end + len + BLOCK {
                self.room.resize(2 * (end + len + BLOCK), 0);
            }
            let place = &mut self.room[end..];
            place[..text.len()].copy_from_slice(text);
            match separator {
                [byte] => place[text.len()] = *byte,
                _ => place[text.len()..len].copy_from_slice(separator),
            }
            if let Some((block, known_len)) = block.filter(|_| len <= BLOCK) {
                block.copy_from_slice(&place[..BLOCK]);
                *known_len = len;
            }
            end += len;
        }
        str::from_utf8(&self.room[..end - separator.len()]).expect("whole texts were joined")
    }
}
