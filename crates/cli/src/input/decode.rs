//! Bytes to text, whatever program saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// How many bytes [`detect`] needs.
pub(super) const HEAD_LEN: usize = 512;
/// What older Windows programs put at the end of a text file.
const END_OF_FILE: char = '\x1a';

/// Why a file cannot be text.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub(super) enum NotText {
    #[error("is a workbook or another ZIP archive; export the numbers as CSV or plain text")]
    Zip,
    #[error("is compressed with gzip; unpack it first")]
    Gzip,
    #[error("is in UTF-32; save it as UTF-8")]
    Utf32,
    #[error("is not a text file; export the numbers as CSV or plain text")]
    Binary,
}

/// The encoding of a file that starts with `head`.
pub(super) fn detect(head: &[u8]) -> Result<&'static Encoding, NotText> {
    match head {
        [b'P', b'K', 3, 4, ..] => return Err(NotText::Zip),
        [0x1f, 0x8b, ..] => return Err(NotText::Gzip),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(NotText::Utf32),
        _ => {}
    }
    if let Some((encoding, _)) = Encoding::for_bom(head) {
        return Ok(encoding);
    }
    // Without a mark, UTF-16 shows by the zero half of each ASCII character.
    let units = head.as_chunks().0;
    let are_most = |is_ascii: fn(&[u8; 2]) -> bool| {
        2 * units.iter().filter(|unit| is_ascii(unit)).count() > units.len()
    };
    if !head.contains(&0) {
        Ok(UTF_8)
    } else if are_most(|unit| matches!(unit, [1..=0xff, 0])) {
        Ok(UTF_16LE)
    } else if are_most(|unit| matches!(unit, [0, 1..=0xff])) {
        Ok(UTF_16BE)
    } else {
        Err(NotText::Binary)
    }
}

/// The text without its byte-order mark. Clean UTF-8 is not copied.
pub(super) fn decode(bytes: Vec<u8>, encoding: &'static Encoding) -> String {
    let mut text = if encoding == UTF_8 {
        String::from_utf8(bytes).unwrap_or_else(|error| from_unknown_code_page(error.as_bytes()))
    } else {
        encoding.decode_without_bom_handling(&bytes).0.into_owned()
    };
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches(END_OF_FILE).len());
    text
}

/// No code page is guessed. Its letters become U+FFFD, which is harmless in a comment or a title
/// and refused anywhere else. Only the no-break space is kept, which they have in one place.
fn from_unknown_code_page(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        match chunk.invalid() {
            [] => {}
            [0xa0] => text.push('\u{a0}'),
            _ => text.push(char::REPLACEMENT_CHARACTER),
        }
    }
    text
}
