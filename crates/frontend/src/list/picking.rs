//! The three ways to pick a list from rows: one column, pairs of `n a(n)`, or every cell.

use linrec::Integer;

use super::fault::{ListFault, Remark};
use super::indices::Indices;
use crate::table::{
    At, Cell, Content, Fault, Form, Frame, Header, Line, Located, Outcome, Row, Selection, is_among,
};

const SUMMARIES: [&str; 5] = ["total", "totals", "sum", "mean", "average"];

#[derive(Debug, Default)]
pub(super) struct Picked {
    pub(super) cells: Selection,
    pub(super) first_index: Option<Integer>,
    /// Whether nothing but their order made the indices such. The remark is then about that.
    pub(super) is_index_assumed: bool,
    pub(super) remark: Option<Located>,
}

/// What blank lines are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Blanks {
    Harmless,
    /// Empty cells, unless they stand around the list or after every row.
    Cells,
    /// The same, and the header counts as a row.
    CellsBelowHeader,
}

/// Hands each row of data to `visit`. It returns the first other row that may have held an entry,
/// which the caller must refuse unless indices show that none is lost.
fn walk<'t>(
    frame: &Frame<'t>,
    blanks: Blanks,
    mut visit: impl FnMut(Row<'t>) -> Outcome<()>,
) -> Outcome<Option<Located>> {
    let mut rows = usize::from(blanks == Blanks::CellsBelowHeader);
    // Empty rows do no harm at the end, so they wait for a row of data to follow.
    let (mut doubt, mut empty, mut has_data) = (None, None, false);
    // The blank lines since the last row, and those after the first row.
    let (mut gap, mut spacing) = ((0, None), None);
    let blank = |line: Option<Row<'_>>| line.map(|line| ListFault::BlankLine.at(line.span()));
    for (row, line) in frame.rows() {
        match line {
            Line::Comment => {}
            Line::Rule if !has_data => {}
            Line::Blank if blanks == Blanks::Harmless || rows == 0 => {}
            Line::Blank => gap = (gap.0 + 1, gap.1.or(Some(row))),
            Line::Empty | Line::Rule => empty = empty.or(Some(row)),
            Line::Doubtful(fault) => _ = doubt.get_or_insert_with(|| fault.at(row.span())),
            Line::Data => {
                if let Some(empty) = empty.take() {
                    doubt.get_or_insert_with(|| ListFault::EmptyRow.at(empty.span()));
                }
                let (count, first) = std::mem::take(&mut gap);
                if rows > 0 && doubt.is_none() {
                    let (usual, usual_first) = *spacing.get_or_insert((count, first));
                    if count != usual {
                        doubt = blank(if count > usual { first } else { usual_first });
                    }
                }
                (rows, has_data) = (rows + 1, true);
                visit(row)?;
            }
        }
    }
    // One gap alone is no pattern, unless the last row has it too.
    let lone =
        spacing.filter(|&(count, _)| rows == 2 && frame.table.len() - frame.body.end < count);
    Ok(doubt.or_else(|| blank(lone?.1)))
}

/// The cells at `position` of each row. Those at `index` are their indices if the header says so, or
/// if they count up.
pub(super) fn column(
    frame: &Frame<'_>,
    header: &Header<'_>,
    position: usize,
    index: Option<usize>,
    blanks: Blanks,
) -> Outcome<Picked> {
    let (mut picked, mut indices, mut first_empty) = (Picked::default(), Indices::default(), None);
    let (width, typical) = (header.names.len(), frame.typical);
    let lead = typical.and_then(|row| Some(row.filled().next()?.index - row.start)).unwrap_or(0);
    let has_labels =
        typical.and_then(|row| row.get(lead)).is_some_and(|cell| cell.content() != Content::Number);
    let doubt = walk(frame, blanks, |row| {
        let label =
            row.get(lead).filter(|cell| lead != position && cell.content() == Content::Words);
        if label.is_some_and(|label| !has_labels || is_among(&label.text(), &SUMMARIES)) {
            return Err(ListFault::ForeignRow.at(row.span()));
        }
        let value = row.get(position).filter(|_| row.width() <= width && width <= row.len());
        let value = value.ok_or_else(|| match row.width() {
            found if width == 1 => ListFault::WideRowInColumn(found).at(row.span()),
            found => ListFault::RaggedRow { expected: width, found }.at(row.span()),
        })?;
        match (value.is_empty(), first_empty) {
            (true, _) => first_empty = first_empty.or(Some(value)),
            (false, Some::<Cell<'_>>(empty)) => return Err(Fault::Empty.at(empty.span())),
            (false, None) => {
                picked.cells.push(value);
                index
                    .and_then(|index| row.get(index))
                    .into_iter()
                    .for_each(|cell| indices.add(cell));
            }
        }
        Ok(())
    })?;
    if index.is_some() && index == header.index_column() {
        picked.first_index = indices.stated()?;
    } else if indices.all_count_up() || indices.mostly_count_up() {
        picked.first_index =
            indices.first(|expected, found| ListFault::MissingRow { expected, found })?;
        picked.is_index_assumed = true;
    }
    if let Some(doubt) = doubt.filter(|_| picked.first_index.is_none()) {
        return Err(doubt);
    }
    // Row labels, and the first of two columns, are n without saying so.
    picked.remark = match first_empty {
        _ if picked.is_index_assumed && width > 2 => {
            Some(Remark::IndexColumn.at(header.span.clone()))
        }
        Some(empty) => Some(Remark::ShortColumn.at(empty.span())),
        None => None,
    };
    Ok(picked)
}

/// Rows of two numbers, of which that at `index` counts up by one. Unless they are `certain` to be
/// such rows, a misstep may also mean that they are one wrapped list.
pub(super) fn pairs(frame: &Frame<'_>, index: usize, is_certain: bool) -> Outcome<Picked> {
    let (mut picked, mut indices) = (Picked::default(), Indices::default());
    let is_explicit = matches!(frame.table.form, Form::Nested | Form::Assignments);
    // The indices answer for any row that is passed over.
    walk(frame, Blanks::Harmless, |row| {
        let mut cells = row.filled();
        let [Some(first), Some(second), None] = [(); 3].map(|()| cells.next()) else {
            let fault = match row.filled().count() {
                found if is_explicit => ListFault::RaggedRow { expected: 2, found },
                1 => ListFault::ShortRow,
                found => ListFault::LongRow(found),
            };
            return Err(row
                .first()
                .fault()
                .filter(|_| row.len() == 1 && row.first().word().is_none())
                .unwrap_or_else(|| fault.at(row.span())));
        };
        indices.add([first, second][index]);
        picked.cells.push([second, first][index]);
        Ok(())
    })?;
    if !is_certain && indices.count == 2 {
        picked.remark = frame.data().next().map(|row| Remark::TwoRows.at(row.span()));
    }
    let is_table = is_certain || indices.mostly_count_up();
    picked.first_index = indices.first(|expected, found| match is_table {
        true if is_explicit => ListFault::MissingIndex { expected, found },
        true => ListFault::MissingRow { expected, found },
        false => ListFault::OneOrTwoColumns,
    })?;
    Ok(picked)
}

/// Every cell, row after row.
pub(super) fn all(frame: &Frame<'_>, blanks: Blanks) -> Outcome<Picked> {
    let (table, mut picked) = (frame.table, Picked::default());
    if table.has_only_words(frame.body.clone()) {
        picked.cells.extend(frame.body.clone());
        return Ok(picked);
    }
    let doubt = walk(frame, blanks, |row| {
        // A comma that carries the list on to the next line leaves no cell empty.
        let is_carried = matches!(table.form, Form::Delimited(_)) && row.width() + 1 == row.len();
        let is_last = row.end == frame.body.end;
        let cells =
            row.start..if is_carried || is_last { row.start + row.width() } else { row.end };
        if !table.has_only_words(cells.clone())
            && let Some(empty) = cells.clone().map(|k| table.cell(k)).find(|cell| cell.is_empty())
        {
            return Err(Fault::Empty.at(empty.span()));
        }
        picked.cells.extend(cells);
        Ok(())
    })?;
    doubt.map_or(Ok(picked), Err)
}
