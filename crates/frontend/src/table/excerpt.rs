//! Parts of a text, at the places that they have in it.

use std::iter::repeat_n;
use std::ops::Range;

pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The form of a text is told from so many bytes and lines at most.
const HEAD_BYTES: usize = 1 << 20;
pub(super) const HEAD_LINES: usize = 100;

/// The text with spaces for all but `parts`, which are in order.
pub(crate) fn only(text: &str, parts: &[Range<usize>]) -> String {
    let mut kept = String::with_capacity(parts.last().map_or(0, |part| part.end));
    for part in parts {
        kept.extend(repeat_n(' ', part.start - kept.len()));
        kept += &text[part.clone()];
    }
    kept
}

/// The text with spaces for `parts`, which may overlap.
pub(super) fn without(text: &str, parts: &[Range<usize>]) -> String {
    let mut bytes = text.as_bytes().to_vec();
    parts.iter().for_each(|part| bytes[part.clone()].fill(b' '));
    String::from_utf8(bytes).expect("the parts are whole characters")
}

/// The place of `part`, which is a slice of `text`.
pub(crate) fn span_of(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}

/// The lines that are not blank, without the white space around them.
pub(crate) fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(LINE_ENDS).map(str::trim).filter(|line| !line.is_empty())
}

/// The first [`lines`], of which the last may be cut short.
pub(crate) fn head(text: &str) -> impl Iterator<Item = &str> {
    lines(&text[..text.floor_char_boundary(HEAD_BYTES)])
}

pub(crate) fn first_line(text: &str) -> &str {
    text.split(LINE_ENDS).next().unwrap_or_default()
}
