//! Places in a text.

/// A range of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
}

impl Span {
    /// All of `text`.
    pub(super) fn of(text: &str) -> Self {
        Self { start: 0, end: text.len() }
    }

    /// From the start of this to the end of `last`.
    pub(super) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub(super) fn len(self) -> usize {
        self.end - self.start
    }
}
