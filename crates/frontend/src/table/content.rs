//! What a cell or a line seems to hold, before anything is read.

use super::excerpt::first_line;

pub(super) const MINUS_SIGNS: [char; 4] = ['-', '−', '–', '－'];
pub(super) const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
pub(super) const OPENING: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSING: [char; 3] = [')', ']', '}'];
pub(super) const DOTS: [char; 3] = ['.', '…', '⋯'];

/// What programs and people write for a lost value.
#[rustfmt::skip]
const MISSING_VALUES: [&str; 20] = [
    "nan", "nan(ind)", "na", "<na>", "n/a", "n.a.", "nat", "null", "none", "nil", "\\n", "inf",
    "infinity", "∞", "missing", "error", "undefined", "indeterminate", "?", ".",
];

/// What the entries can be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Entries {
    /// Integers, fractions, decimals, and expressions without spaces.
    Numbers,
    /// Polynomials in t, which may have spaces around their operators.
    Polynomials,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Content {
    Number,
    /// Nothing, or what stands where a number was lost.
    Missing,
    Words,
}

impl Content {
    pub(super) fn of(cell: &str, entries: Entries) -> Self {
        let unsigned =
            without_scalar_type(cell).trim_start_matches(MINUS_SIGNS).trim_start_matches('+');
        if is_digits(unsigned) {
            return Self::Number;
        }
        let is_generator = |c| c == 't' && entries == Entries::Polynomials;
        let fits = |c: char| !c.is_alphabetic() || c == 'e' || c == 'E' || is_generator(c);
        let has_value = unsigned.contains(|c: char| c.is_numeric() || is_generator(c));
        // LibreOffice's errors are `Err:502` and the like.
        let is_error = cell.starts_with('#') || cell.starts_with("Err:");
        if unsigned.is_empty() || is_error || is_among(unsigned, &MISSING_VALUES) {
            Self::Missing
        } else if has_value && !unsigned.starts_with(['e', 'E']) && unsigned.chars().all(fits)
            || ["0x", "0X", "0b", "0o"].iter().any(|radix| unsigned.starts_with(radix))
            || truth_value(cell).is_some()
            // These letters are typed for 1 and 0, and make no title.
            || unsigned.chars().all(|c| c.is_ascii_digit() || "lOo".contains(c))
        {
            Self::Number
        } else {
            Self::Words
        }
    }
}

/// The 3 of `np.int64(3)`.
pub(super) fn without_scalar_type(cell: &str) -> &str {
    let call = cell.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    let is_number = |name: &str| ["int", "uint", "float"].iter().any(|kind| name.starts_with(kind));
    call.filter(|(name, _)| is_number(name)).map_or(cell, |(_, number)| number)
}

pub(super) fn truth_value(cell: &str) -> Option<bool> {
    [false, true].into_iter().find(|&truth| is_among(cell, &[if truth { "true" } else { "false" }]))
}

pub(crate) fn is_among(cell: &str, names: &[&str]) -> bool {
    names.iter().any(|name| cell.eq_ignore_ascii_case(name))
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn is_dots(cell: &str) -> bool {
    !cell.is_empty() && cell.trim_matches(DOTS).is_empty()
}

/// Such a text has no fields, no title and no header, perhaps in brackets.
pub(crate) fn starts_with_number(text: &str) -> bool {
    let first = text.trim_start_matches(|c: char| c.is_whitespace() || OPENING.contains(&c));
    first.trim_start_matches(MINUS_SIGNS).starts_with(char::is_numeric)
}

/// Whether a line starts as a comment does. A row of a table may start so too.
pub(super) fn is_marked(line: &str) -> bool {
    line.starts_with('#') || line.starts_with("//")
}

/// Whether a line is a comment, in a text that has no rows of cells.
pub(crate) fn is_comment(line: &str) -> bool {
    is_marked(line) || line.starts_with("```")
}

/// Whether no space follows the mark, as in a label such as `#1`.
pub(super) fn is_tightly_marked(line: &str) -> bool {
    line.trim_start_matches(['#', '/']).starts_with(|c: char| !c.is_whitespace())
        || starts_with_error(line)
}

/// Whether a text starts with a spreadsheet's error. Each language has its own names for those, such
/// as `#NV`, `#¡DIV/0!` and `#Н/Д`, so they are known by their shape.
pub(super) fn starts_with_error(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('#') else { return false };
    let line = first_line(&rest[..rest.floor_char_boundary(64)]);
    let cell = line.split([',', ';', '\t', '|', ']', '}', ')']).next().unwrap_or_default();
    let name = cell.split(' ').next().unwrap_or_default();
    let is_capitals = name.contains(char::is_alphabetic)
        && !cell.contains(|c: char| c.is_lowercase() || matches!(c, '1'..='9'));
    // A column that is too narrow shows only these signs. A longer row of them is a banner.
    let least = if name == cell { 2 } else { 4 };
    let is_overflow = (least..16).contains(&name.len()) && name.bytes().all(|byte| byte == b'#');
    let is_named = is_among(name, &MISSING_VALUES) || name.len() > 1 && name.ends_with(['!', '?']);
    is_capitals || is_overflow || is_named && name == cell.trim_end()
}
