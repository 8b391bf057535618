//! A text in the grammar's spelling, with the way back to the text that was pasted.

use crate::{Fault, Result, Span, TextError};

#[derive(Debug, Default)]
pub(super) struct Translation {
    text: String,
    /// In the order of `text`. The glue between them has no source.
    pieces: Vec<Piece>,
    /// Whether the source lists terms without their indices.
    pub(super) is_offset_open: bool,
}

#[derive(Debug)]
struct Piece {
    here: Span,
    source: Span,
}

impl Translation {
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Appends what stands for `source`, which is empty for what a program only implies.
    pub(super) fn push(&mut self, text: &str, source: Span) {
        let start = self.text.len();
        self.text += text;
        if source.end > 0 {
            self.pieces.push(Piece { here: Span { start, end: self.text.len() }, source });
        }
    }

    /// Appends what stands for nothing in the source. White space does not pile up, so a look back
    /// at the last word takes constant time.
    pub(super) fn glue(&mut self, text: &str) {
        let is_repeated = match text {
            " " => self.text.ends_with([' ', '\n']),
            "\n" => self.text.ends_with('\n'),
            _ => false,
        };
        self.text += if is_repeated { "" } else { text };
    }

    pub(super) fn append(&mut self, other: Self) {
        let shift = self.text.len();
        self.text += &other.text;
        self.pieces.extend(other.pieces.into_iter().map(|Piece { here, source }| Piece {
            here: Span { start: here.start + shift, end: here.end + shift },
            source,
        }));
    }

    /// Moves an error to the sources of the pieces that it touches, or else to the end of the
    /// piece before it.
    pub(super) fn locate(&self, error: TextError) -> TextError {
        let place = error.span();
        let first = self.pieces.partition_point(|piece| piece.here.end <= place.start);
        let touched = self.pieces[first..].iter().take_while(|piece| piece.here.start < place.end);
        let hull = |a: Span, b: Span| Span { start: a.start.min(b.start), end: a.end.max(b.end) };
        let end = self.pieces[..first].last().map_or(0, |piece| piece.source.end);
        error.at(touched.map(|p| p.source).reduce(hull).unwrap_or(Span { start: end, end }))
    }
}

/// The bytes that a translation may still take. Cases are written once for each of their indices,
/// and variables may use each other, so a short text can become long.
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn of(source: &str) -> Self {
        Self(8 * source.len() + (1 << 20))
    }

    pub(super) fn spend(&mut self, bytes: usize, span: Span) -> Result<()> {
        self.0.checked_sub(bytes).map(|left| self.0 = left).ok_or_else(|| span.error(Fault::Parts))
    }
}

/// Whether one of the `marks` stands in the text, and not as the end of a longer name.
pub(super) fn bears(text: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| {
        let is_name = mark.starts_with(char::is_alphabetic);
        text.match_indices(mark)
            .any(|(at, _)| !(is_name && text[..at].ends_with(char::is_alphabetic)))
    })
}
