//! A table as titles, a header and a body, and what each row of the body is.

use std::ops::Range;

use super::content::{Content, is_tightly_marked, starts_with_error};
use super::fault::Fault;
use super::form::Purpose;
use super::header::Header;
use super::heading::{self, has, typical_row};
use super::store::{Gap, Kind, Row, Table};

#[derive(Debug)]
pub(crate) struct Frame<'t> {
    pub(crate) table: &'t Table<'t>,
    /// The lines of words above the body, with the header.
    pub(crate) titles: Vec<Row<'t>>,
    pub(crate) header: Option<Header<'t>>,
    /// A sound row of data. A table without numbers has none.
    pub(crate) typical: Option<Row<'t>>,
    /// The cells below the titles, up to the end of the last row that has an entry.
    pub(crate) body: Range<usize>,
    /// Comments above this cell come before all entries.
    first_number: usize,
}

/// What a row of the body is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Line {
    Data,
    Comment,
    Blank,
    /// Separators alone, or a rule such as `|---|---|`.
    Empty,
    Rule,
    /// It may be a comment, or a row. Only indices can show that no entry is lost with it.
    Doubtful(Fault),
}

impl<'t> Frame<'t> {
    pub(crate) fn of(table: &'t Table<'t>, purpose: Purpose<'_>) -> Self {
        // A list may end in dots, but they leave out entries of a matrix.
        let is_idle = |&index: &usize| {
            let cell = table.cell(index);
            cell.is_empty() || cell.is_dots() && purpose != Purpose::Matrix
        };
        let last = (0..table.len()).rev().find(|index| !is_idle(index));
        let after = last.map_or(0, |last| last + 1);
        let pads_row = |&k: &usize| table.cell(k).is_empty() && table.cell(k).gap() != Gap::Row;
        let end = after + (after..table.len()).take_while(pads_row).count();
        let start = table.enclosed.unwrap_or(0).min(end);
        let typical = typical_row(table.rows(start..end), purpose);
        let first_number =
            (start..end).find(|&k| table.cell(k).content() == Content::Number).unwrap_or(end);
        let (header, start) = match (table.enclosed, typical) {
            (None, Some(typical)) => heading::find(typical, purpose),
            _ => (None, start),
        };
        let titles =
            table.rows(0..start).filter(|row| row.width() > 0 && !row.is_marked()).collect();
        Self { table, titles, header, typical, body: start..end, first_number }
    }

    /// A table that has no titles.
    pub(crate) fn whole(table: &'t Table<'t>) -> Self {
        let body = 0..table.len();
        Self { table, titles: Vec::new(), header: None, typical: None, body, first_number: 0 }
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = (Row<'t>, Line)> {
        self.table.rows(self.body.clone()).map(|row| (row, self.line(row)))
    }

    pub(crate) fn data(&self) -> impl Iterator<Item = Row<'t>> {
        self.rows().filter(|(_, line)| *line == Line::Data).map(|(row, _)| row)
    }

    fn line(&self, row: Row<'_>) -> Line {
        let first = row.first();
        match first.kind() {
            Kind::Word | Kind::NegatedWord => Line::Data,
            Kind::Blank => Line::Blank,
            Kind::Marked => self.marked_line(row),
            _ if row.width() == 0 => Line::Empty,
            _ if self.table.enclosed.is_none() && row.is_rule() => Line::Rule,
            _ => Line::Data,
        }
    }

    fn marked_line(&self, row: Row<'_>) -> Line {
        let text = &self.table.text[row.first().span().start..];
        let (is_error, is_tight) = (starts_with_error(text), is_tightly_marked(text));
        let Some(typical) = self.typical else {
            return if is_error { Line::Doubtful(Fault::SpreadsheetError) } else { Line::Comment };
        };
        let is_like_rows = !has(row, typical, Content::Words)
            && (row.len() == typical.len() || is_tight && has(row, typical, Content::Number));
        let has_labels =
            typical.first().content() != Content::Number && !typical.first().is_empty();
        let has_words = has_labels
            || typical.filled().next_back().is_some_and(|cell| cell.content() != Content::Number);
        if is_like_rows && row.len() > 1 && (is_error || is_tight && has_labels) {
            Line::Data
        } else if is_error {
            Line::Doubtful(Fault::SpreadsheetError)
        } else if is_like_rows && row.len() > 1
            || is_tight && (is_like_rows || has_words) && row.start > self.first_number
            || is_tight && has_words && self.header.is_some()
        {
            Line::Doubtful(Fault::CommentOrRow)
        } else {
            Line::Comment
        }
    }
}
