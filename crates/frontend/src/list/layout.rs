//! Which cells of a table are the list. A text that could mean two things is refused.

use std::ops::Range;

use linrec::Integer;

use super::fault::{ListFault, Remark};
use super::indices::Indices;
use super::picking::{self, Blanks, Picked};
use super::separators;
use crate::table::{At, Content, Form, Frame, Header, Line, Outcome, Row, is_digits};

/// The layout is told from so many rows, and all rows are then held to it.
const ROWS_SAMPLED: usize = 256;

/// What the numbers of a list are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Tell from the text, and refuse what could mean two things.
    #[default]
    Auto,
    /// Every number is an entry.
    Plain,
    /// Each line is `n a(n)`.
    Indexed,
    /// Every binary digit is an entry. A hexadecimal number gives its bits, highest first.
    Bits,
}

/// The options speak of the terms, so they apply to a signature only as far as they fit it.
pub(super) fn pick(
    frame: &Frame<'_>,
    layout: Layout,
    column: Option<&str>,
    is_signature: bool,
) -> Outcome<Picked> {
    let sample = Sample { frame, rows: frame.data().take(ROWS_SAMPLED).collect() };
    if let Some(wanted) = column
        && let Some(header) = sample.columns()
    {
        let fault = match header.positions(wanted)[..] {
            [position] => return sample.column(&header, position, layout, true),
            [] => ListFault::NoSuchColumn { wanted: wanted.to_owned(), columns: header.listing() },
            _ => ListFault::RepeatedColumn(header.listing()),
        };
        if !(is_signature && matches!(fault, ListFault::NoSuchColumn { .. })) {
            return Err(fault.at(header.span));
        }
    }
    let mut picked = sample.whole(if is_signature && layout == Layout::Indexed {
        Layout::Auto
    } else {
        layout
    })?;
    check_titles(frame, &mut picked)?;
    if column.is_some() && !is_signature {
        picked.remark.get_or_insert_with(|| Remark::NoColumns.at(0..0));
    }
    Ok(picked)
}

struct Sample<'f, 't> {
    frame: &'f Frame<'t>,
    rows: Vec<Row<'t>>,
}

/// The number of entries of a row, or 4 for any more.
fn entries(row: &Row<'_>) -> usize {
    row.filled().take(4).count()
}

impl<'t> Sample<'_, 't> {
    /// The header, or else the columns' numbers. One line of numbers has no columns.
    fn columns(&self) -> Option<Header<'t>> {
        let is_table = match self.frame.table.form {
            Form::Assignments => false,
            Form::Bracketed if self.rows.iter().any(|row| row.len() != self.rows[0].len()) => false,
            form => self.rows.len() > 1 || form == Form::Nested,
        };
        let widest = self
            .rows
            .iter()
            .filter(|row| Some(row.len()) == self.frame.typical.map(Row::len))
            .max_by_key(|row| row.width());
        self.frame
            .header
            .clone()
            .or_else(|| widest.filter(|_| is_table).map(|&row| Header::unnamed(row)))
    }

    fn column(
        &self,
        header: &Header<'_>,
        position: usize,
        layout: Layout,
        is_asked_for: bool,
    ) -> Outcome<Picked> {
        let frame = self.frame;
        let first_filled =
            frame.typical.and_then(|row| Some(row.filled().next()?.index - row.start));
        let index = header
            .index_column()
            .or(first_filled)
            .filter(|&index| index != position && layout != Layout::Plain);
        picking::column(frame, header, position, index, self.blanks(layout, is_asked_for))
    }

    /// What blank lines are between rows that each hold one entry.
    fn blanks(&self, layout: Layout, is_asked_for: bool) -> Blanks {
        // Without `--column`, words above a blank line may be just a title.
        let is_tight = self.frame.rows().next().is_some_and(|(_, line)| line == Line::Data);
        match &self.frame.header {
            _ if layout == Layout::Plain => Blanks::Harmless,
            Some(header) if !header.is_doubtful && (is_asked_for || is_tight) => {
                Blanks::CellsBelowHeader
            }
            _ => Blanks::Cells,
        }
    }

    fn whole(&self, layout: Layout) -> Outcome<Picked> {
        let (frame, rows) = (self.frame, &self.rows[..]);
        let (Some(&first), Some(typical)) = (rows.first(), frame.typical) else {
            return picking::all(frame, Blanks::Harmless);
        };
        let choose = |header: &Header<'_>| {
            Err(ListFault::SeveralColumns(header.listing()).at(header.span.clone()))
        };
        let header = frame.header.as_ref();
        let named_index = header.and_then(|header| {
            let (index, names) = (header.index_column()?, &header.names);
            let before = names[..index].iter().filter(|name| !name.is_empty()).count();
            (before + names[index..].iter().filter(|name| !name.is_empty()).count() == 2)
                .then_some(before)
        });
        if frame.table.form == Form::Assignments {
            return picking::pairs(frame, 0, true);
        }
        if frame.table.form == Form::Nested {
            return match (entries(&first), rows.len(), layout) {
                (1, ..) => self.column(&Header::unnamed(first), 0, Layout::Plain, false),
                (2, _, Layout::Indexed) | (2, 2.., Layout::Auto) => picking::pairs(frame, 0, true),
                (2, 1, Layout::Auto) => Err(ListFault::OnePair.at(first.span())),
                (_, 1, _) => picking::all(frame, Blanks::Harmless),
                _ => choose(&Header::unnamed(first)),
            };
        }
        let is_wrapped = self.is_wrapped();
        let is_column = !is_wrapped && entries(&first) == 1;
        match layout {
            Layout::Plain => return picking::all(frame, Blanks::Harmless),
            Layout::Bits if is_column && first.span().len() == 1 => {
                return picking::all(frame, self.blanks(layout, false));
            }
            Layout::Bits => return picking::all(frame, Blanks::Harmless),
            Layout::Indexed => return picking::pairs(frame, named_index.unwrap_or(0), true),
            Layout::Auto => {}
        }

        let is_even = rows.len() > 1 && rows.iter().all(|row| row.width() == typical.width());
        let has_words = |row: &Row<'_>| {
            row.cells().take(ROWS_SAMPLED).any(|cell| cell.content() == Content::Words)
        };
        let has_labels =
            entries(&typical) > 1 && (is_even || header.is_some()) && rows.iter().all(has_words);
        let (is_wide, is_run) = (entries(&typical) > 2, frame.table.is_run(frame.body.clone()));
        match header {
            Some(header) if has_labels && header.names.len() == 2 && header.names[0].is_empty() => {
                self.column(header, 1, layout, false)
            }
            _ if has_labels => choose(header.unwrap_or(&Header::unnamed(typical))),
            Some(header) if is_wide && rows.len() > 1 && !header.is_doubtful => choose(header),
            _ if named_index.is_some() => picking::pairs(frame, named_index.unwrap_or(0), true),
            Some(header)
                if header.names.len() == 2
                    && header.names[0].is_empty()
                    && !typical.first().is_empty() =>
            {
                self.column(header, 1, layout, false)
            }
            _ if !is_wrapped && self.resemble_pairs() => match header {
                _ if is_wide && is_even => choose(header.unwrap_or(&Header::unnamed(typical))),
                Some(header)
                    if is_even
                        && !self.indices().mostly_count_up()
                        && !self.indices().all_count_up() =>
                {
                    choose(header)
                }
                _ => picking::pairs(frame, 0, false),
            },
            _ if is_column && !is_run && rows.len() > 1 => {
                let header = Header::unnamed(first);
                self.column(&header, header.names.len() - 1, layout, false)
            }
            _ => {
                let mut picked = picking::all(frame, Blanks::Harmless)?;
                if !is_run {
                    separators::check(
                        picked.cells.cells(frame.table),
                        frame.table.entries,
                        is_wrapped,
                    )?;
                }
                picked.remark = header
                    .filter(|_| is_wide)
                    .map(|header| Remark::MaybeHeader.at(header.span.clone()));
                Ok(picked)
            }
        }
    }

    /// Whether commas or semicolons carry the list from each line to the next. A table with an empty
    /// last column has one after its last row too.
    fn is_wrapped(&self) -> bool {
        let Frame { table, body, .. } = self.frame;
        let is_padded = |row: &Row<'_>| {
            let is_delimited = matches!(table.form, Form::Delimited(_));
            row.first().is_empty() || row.width() + usize::from(is_delimited) < row.len()
        };
        let Some((_, others @ [_, ..])) = self.rows.split_last() else { return false };
        let last = body.clone().rfind(|&index| !table.cell(index).is_empty()).unwrap_or_default();
        others.iter().all(|row| row.ends_in_mark() && !is_padded(row))
            && !table.rows(last..last + 1).any(Row::ends_in_mark)
    }

    fn indices(&self) -> Indices<'t> {
        let mut indices = Indices::default();
        self.rows
            .iter()
            .filter(|row| entries(row) > 1)
            .filter_map(|row| row.filled().next())
            .for_each(|cell| indices.add(cell));
        indices
    }

    /// Whether most lines hold two numbers or count up, so that the rest would be damage.
    fn resemble_pairs(&self) -> bool {
        let pairs = self.rows.iter().filter(|row| entries(row) == 2).count();
        let mostly_pairs = 2 * pairs + usize::from(entries(&self.rows[0]) == 2) > self.rows.len();
        let indices = self.indices();
        self.rows.len() > 1
            && (mostly_pairs || indices.mostly_count_up() && 2 * indices.count > self.rows.len())
    }
}

/// Refuses a title that may hold the first entry, as `terms: 1, 2` and `about 1, 5` do.
fn check_titles(frame: &Frame<'_>, picked: &mut Picked) -> Outcome<()> {
    let is_header = |span: &Range<usize>| {
        frame
            .header
            .as_ref()
            .is_some_and(|header| header.span == *span && header.names[0].is_empty())
    };
    for title in frame.titles.iter().filter(|title| !is_header(&title.span())) {
        let mut words =
            title.text().split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        // A range such as `n = 0..100` has the first index in it, but not the one before.
        let is_row = |first: &Integer| {
            let before = (first - Integer::ONE).to_string();
            words.clone().rev().skip(1).any(|word| word == before.trim_start_matches('-'))
        };
        if picked.first_index.as_ref().is_none_or(is_row)
            && words.next_back().is_some_and(is_digits)
        {
            return Err(ListFault::TitleWithEntry.at(title.span()));
        }
        if picked.first_index.is_none() && title.text().contains(|c: char| c.is_ascii_digit()) {
            picked.remark.get_or_insert_with(|| Remark::TitleWithDigits.at(title.span()));
        }
    }
    Ok(())
}
