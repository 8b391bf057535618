//! A place in the user's text, shown with a mark under it.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::escape::{printable, visible};

/// Characters shown of the place, and of the line on each side of it.
const SHOWN: usize = 36;
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// Where a text came from.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    Argument(&'static str),
    File(String),
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Argument(name) => f.write_str(name),
            Self::File(name) => f.write_str(&printable(name)),
        }
    }
}

/// Three lines: the place by name, the text around it, and the mark.
#[derive(Debug)]
pub(crate) struct Excerpt(String);

impl Excerpt {
    pub(crate) fn new(origin: &Origin, text: &str, span: Range<usize>) -> Self {
        // What is missing at the end is missing from the last line that has text.
        let start = text.floor_char_boundary(span.start).min(text.trim_end().len());
        let (earlier, rest) = text.split_at(start);
        let before = earlier.rsplit(LINE_ENDS).next().unwrap_or_default();
        let rest = rest.split(LINE_ENDS).next().unwrap_or_default();
        let (culprit, after) = rest.split_at(rest.ceil_char_boundary(span.len()));

        let line = earlier.matches(LINE_ENDS).count() - earlier.matches("\r\n").count() + 1;
        let column = before.chars().count() + 1;
        let place = match origin {
            Origin::Argument(_) if !text.contains(LINE_ENDS) => format!("column {column}"),
            _ => format!("line {line}, column {column}"),
        };
        let (before, culprit, after) = (last_part(before), first_part(culprit), first_part(after));
        let (indent, mark) = (" ".repeat(before.width()), "^".repeat(culprit.width().max(1)));
        let shown = [before, culprit, after].concat();
        Self(format!("  --> {origin}, {place}\n   | {}\n   | {indent}{mark}", shown.trim_end()))
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn first_part(text: &str) -> String {
    let dots = text.chars().nth(SHOWN).map(|_| '…');
    text.chars().take(SHOWN).chain(dots).map(visible).collect()
}

fn last_part(text: &str) -> String {
    match text.char_indices().nth_back(SHOWN) {
        Some((at, hidden)) => format!("…{}", first_part(&text[at + hidden.len_utf8()..])),
        None => first_part(text),
    }
}
