//! The names of a table's columns.

use std::borrow::Cow;
use std::ops::Range;

use super::content::{QUOTES, is_among};
use super::store::{Form, Kind, Row};

const INDEX_NAMES: [&str; 5] = ["n", "i", "k", "idx", "index"];
/// A message lists no more columns than this.
const MOST_LISTED: usize = 24;
/// No column is called so.
const WORDS_OF_PROSE: [&str; 10] =
    ["the", "of", "by", "for", "in", "and", "from", "some", "my", "are"];

#[derive(Clone, Debug)]
pub(crate) struct Header<'t> {
    pub(crate) names: Vec<Cow<'t, str>>,
    pub(crate) span: Range<usize>,
    /// Whether it reads like a title or a comment all the same.
    pub(crate) is_doubtful: bool,
}

impl<'t> Header<'t> {
    /// The header that `line` is, if it has a name for each cell of a row like `typical`.
    pub(super) fn new(line: Row<'t>, typical: Row<'_>) -> Option<Self> {
        let (span, width) = (line.span(), typical.width());
        let mark = if let Form::Delimited(mark) = line.table.form { Some(mark) } else { None };
        let is_comment = line.first().kind() == Kind::Marked;
        let name = |name: &'t str| Cow::from(name.trim().trim_matches(QUOTES));
        let written = line.text().trim_start_matches(|c| is_comment && (c == '#' || c == '/'));
        let mut names: Vec<_> = match mark {
            Some(mark) if is_comment => written.split(mark).map(name).collect(),
            None if is_comment && written.contains(',') => written.split(',').map(name).collect(),
            None if is_comment => written.split_whitespace().map(name).collect(),
            _ => line.cells().take(line.width()).map(|cell| cell.text()).collect(),
        };
        if mark.is_none() && names.len() > width {
            // Aligned columns may have spaces in their names.
            names = written.split("  ").map(name).filter(|name| !name.is_empty()).collect();
        }
        // pandas and R give the column of row labels no name.
        let is_indented = line.table.text[..span.start].ends_with([' ', '"']);
        if is_indented
            && names.len() + 1 == width
            && line.len() < typical.len()
            && (width > 2 || is_numbered(line))
        {
            names.insert(0, "".into());
        }
        let fits = names.len() == width
            || mark.is_some() && names.len() > 1 && line.len() == typical.len();
        let is_prose = mark.is_none() && names.iter().any(|name| is_among(name, &WORDS_OF_PROSE));
        let mut header = Self { names, span, is_doubtful: is_prose };
        header.is_doubtful |= is_comment && header.index_column().is_none();
        fits.then_some(header)
    }

    /// The header of a table that has none.
    pub(crate) fn unnamed(row: Row<'_>) -> Self {
        Self { names: vec!["".into(); row.width()], span: row.span(), is_doubtful: false }
    }

    /// The positions, from 0, of the columns with this number or name.
    pub(crate) fn positions(&self, wanted: &str) -> Vec<usize> {
        match wanted.trim().parse::<usize>() {
            Ok(number @ 1..) if number <= self.names.len() => vec![number - 1],
            _ => self.named(wanted.trim()),
        }
    }

    /// The columns with this name, in any case if none has it exactly.
    pub(super) fn named(&self, wanted: &str) -> Vec<usize> {
        let find = |is_same: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..self.names.len())
                .filter(|&k| !wanted.is_empty() && is_same(&self.names[k]))
                .collect()
        };
        let (exact, lower) = (find(&|name| name == wanted), wanted.to_lowercase());
        if exact.is_empty() { find(&|name| name.to_lowercase() == lower) } else { exact }
    }

    /// The column that is named as the index. Of several, `n` comes first.
    pub(crate) fn index_column(&self) -> Option<usize> {
        INDEX_NAMES.into_iter().find_map(|name| self.named(name).first().copied())
    }

    /// `1 (n), 2 (count), 3 (power)`
    pub(crate) fn listing(&self) -> String {
        let width = self.names.len();
        if self.names.iter().all(|name| name.is_empty()) {
            return if width == 1 { "1".to_owned() } else { format!("1 to {width}") };
        }
        let column = |(name, number): (&Cow<'_, str>, usize)| match &**name {
            "" => number.to_string(),
            name => format!("{number} ({name})"),
        };
        let more = (width > MOST_LISTED).then(|| format!("… {width}"));
        let listed = self.names.iter().zip(1..=MOST_LISTED).map(column).chain(more);
        listed.collect::<Vec<_>>().join(", ")
    }
}

/// pandas calls columns 0, 1, 2 and so on.
pub(super) fn is_numbered(line: Row<'_>) -> bool {
    line.width() > 0 && line.filled().zip(0..).all(|(name, number)| name.word() == Some(number))
}
