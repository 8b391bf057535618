//! Places in a text.

/// A range of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Span {
    /// All of `text`.
    pub fn of(text: &str) -> Self {
        Self { start: 0, end: text.len() }
    }

    /// From the start of this to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub(crate) fn len(self) -> usize {
        self.end - self.start
    }
}
