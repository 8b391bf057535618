//! Cuts lines that have one mark between their cells, as in CSV and Markdown. A cell may hold anything.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

use super::content::{Content, Entries, QUOTES, is_marked, starts_with_error};
use super::excerpt::{LINE_ENDS, first_line, span_of};
use super::fault::{At, Fault, Outcome};
use super::run::read_run;
use super::store::{Form, Gap, Kind, Table};

/// The marks that seldom stand inside a cell come first.
pub(super) const MARKS: [char; 4] = ['\t', '|', ';', ','];

pub(super) fn cut(text: &str, entries: Entries, mark: char) -> Outcome<Table<'_>> {
    let table = Table::new(text, entries, Form::Delimited(mark))?;
    let mut cutter =
        Cutter { table, mark, csv: ReaderBuilder::new().delimiter(mark as u8).build() };
    let mut rest = text;
    while !rest.is_empty() {
        let line = cutter.unpadded(rest);
        let end = if line.is_empty() || line.starts_with(LINE_ENDS) {
            cutter.table.push_as(Gap::Row, Kind::Blank, &line[..0])?;
            span_of(text, line).start
        } else if line.starts_with("```") {
            span_of(text, first_line(line)).end
        } else if is_marked(line) {
            // A quotation mark in a comment must not take in the lines below.
            cutter.row(first_line(line), true)?
        } else {
            let has_border = mark == '|'
                && (line.len() == rest.len() || first_line(line).trim_end().ends_with(mark));
            cutter.row(line.strip_prefix(mark).filter(|_| has_border).unwrap_or(line), false)?
        };
        let after = &text[end..];
        rest = after.strip_prefix("\r\n").or(after.strip_prefix(LINE_ENDS)).unwrap_or(after);
    }
    Ok(cutter.table)
}

struct Cutter<'a> {
    table: Table<'a>,
    mark: char,
    csv: Reader,
}

impl<'a> Cutter<'a> {
    fn unpadded(&self, text: &'a str) -> &'a str {
        text.trim_start_matches(|c: char| {
            (c.is_whitespace() || c == '\u{feff}') && c != self.mark && !LINE_ENDS.contains(&c)
        })
    }

    /// Cuts the row that `rest` starts with, and returns where it ends.
    fn row(&mut self, mut rest: &'a str, is_marked: bool) -> Outcome<usize> {
        let (text, mut gap) = (self.table.text, Gap::Row);
        loop {
            rest = self.unpadded(rest);
            let field = &rest[..self.field_len(rest)];
            if field.contains(LINE_ENDS) && !field.trim_end_matches(' ').ends_with('"') {
                return Err(Fault::OpenQuote.at(span_of(text, &field[..1])));
            }
            if let Some(number) = self.before_comment(field) {
                self.table.push(gap, number)?;
                return Ok(span_of(text, first_line(rest)).end);
            }
            let mut end = span_of(text, field).end;
            if is_marked && gap == Gap::Row {
                self.table.push_as(gap, Kind::Marked, field.trim_end())?;
            } else {
                let cell = field.trim_end().trim_matches(QUOTES).trim();
                self.table.push(gap, cell)?;
                if cell.len() == field.len() {
                    end = read_run(
                        &mut self.table,
                        end,
                        [(self.mark.encode_utf8(&mut [0]), Gap::Comma)],
                    );
                }
            }
            match text[end..span_of(text, rest).end].strip_prefix(self.mark) {
                Some(after) => (rest, gap) = (after, Gap::Comma),
                None => return Ok(end),
            }
        }
    }

    /// The length of the field that `text` starts with, with its quotation marks.
    fn field_len(&mut self, text: &str) -> usize {
        if text.starts_with(LINE_ENDS) {
            return 0;
        }
        self.csv.reset();
        let (mut len, mut unquoted) = (0, [0; 64]);
        while len < text.len() {
            let (result, read, _) = self.csv.read_field(&text.as_bytes()[len..], &mut unquoted);
            len += read;
            if let ReadFieldResult::Field { .. } = result {
                return len - 1;
            }
        }
        len
    }

    /// A `#` may be part of a name, as in `item #2`, but after a number it starts a comment.
    fn before_comment(&self, field: &'a str) -> Option<&'a str> {
        let (number, comment) = field.split_at(field.bytes().position(|byte| byte == b'#')?);
        let is_number = Content::of(number, self.table.entries) == Content::Number;
        (is_number && !field.starts_with('"') && !starts_with_error(comment))
            .then(|| number.trim_end())
    }
}
