//! The rows of a table as a matrix, perhaps under a title and with labels.
//!
//! A matrix must be square. So a row or a column that is wrongly passed over leads to a refusal, and
//! not to another matrix.

use super::fault::MatrixFault;
use crate::table::{
    At, Cell, Content, Fault, Form, Frame, Habits, Line, Located, Numbers, Outcome, Purpose, Row,
    Selection, Table,
};

/// A row and a column, from 0.
pub(super) type Position = [u32; 2];

/// What an entry off the diagonal says of its mirror image.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mirror {
    None,
    Same,
    Negated,
}

/// The entries of a matrix, before there is a ring to put them in. Any that are left out are 0.
#[derive(Debug)]
pub(crate) struct Square {
    pub(crate) size: usize,
    pub(crate) numbers: Numbers,
    /// One for each of the `numbers`.
    pub(crate) positions: Vec<Position>,
    pub(crate) mirror: Mirror,
    /// A position that has several entries.
    pub(crate) repeat: Option<Position>,
}

impl Square {
    pub(super) fn of(table: Table<'_>) -> Outcome<Self> {
        let frame = Frame::of(&table, Purpose::Matrix);
        let mut rows = Vec::new();
        for (row, line) in frame.rows() {
            match line {
                Line::Data => rows.push(row),
                Line::Doubtful(fault @ Fault::SpreadsheetError) => return Err(fault.at(row.span())),
                _ => {}
            }
        }
        // MATLAB prints a common factor above the rows.
        if let Some(scale) =
            frame.titles.iter().chain(rows.first()).find(|row| row.text().ends_with(" *"))
        {
            return Err(MatrixFault::Scaled.at(scale.span()));
        }
        let columns = Columns::of(&frame, &rows);
        let labels = columns.labels(&frame, &rows);
        if labels == 1 {
            columns.check_labels(&frame, &rows)?;
        }
        let (Some(&first), Some(last)) = (rows.first(), rows.last()) else {
            return Err(MatrixFault::Missing.at(0..table.text.len()));
        };

        let size = columns.cells(first).count() - labels;
        let (mut selection, mut positions) = (Selection::default(), Vec::new());
        for (&row, i) in rows.iter().zip(0..) {
            let cells = columns.cells(row).skip(labels);
            for (cell, j) in cells.clone().zip(0..).filter(|(cell, _)| cell.word() != Some(0)) {
                if cell.is_empty() {
                    return Err(MatrixFault::Empty.at(cell.span()));
                }
                selection.push(cell);
                positions.push([i, j]);
            }
            let found = cells.count();
            if found != size {
                let fault = MatrixFault::Ragged { expected: size, found };
                return Err(unreadable(row, labels).unwrap_or_else(|| fault.at(row.span())));
            }
        }
        let shape = (rows.len() != size).then(|| {
            // A first row with a damaged cell passes for a title.
            let lost = frame
                .titles
                .last()
                .filter(|title| rows.len() + 1 == size && title.len() == first.len());
            let fault = MatrixFault::NotSquare { rows: rows.len(), columns: size };
            let is_mixed =
                |title: &&Row<'_>| title.cells().any(|cell| cell.content() == Content::Number);
            lost.filter(is_mixed)
                .and_then(|&title| unreadable(title, 0))
                .unwrap_or_else(|| fault.at(last.span()))
        });
        let numbers = Numbers::read(table, &selection, Habits::Matrix)?;
        shape.map_or(Ok(Self { size, numbers, positions, mirror: Mirror::None, repeat: None }), Err)
    }
}

/// The fault of the first cell that is plainly no number.
fn unreadable(row: Row<'_>, labels: usize) -> Option<Located> {
    row.filled()
        .skip(labels)
        .find_map(|cell| (cell.content() != Content::Number).then(|| cell.fault())?)
}

/// For each column, whether it is empty throughout: a margin or a spacer.
struct Columns {
    is_spacer: Vec<bool>,
}

impl Columns {
    fn of(frame: &Frame<'_>, rows: &[Row<'_>]) -> Self {
        let first = rows.first().filter(|_| matches!(frame.table.form, Form::Delimited(_)));
        let is_spacer =
            |position| rows.iter().all(|row| row.get(position).is_none_or(Cell::is_empty));
        Self { is_spacer: (0..first.map_or(0, |row| row.len())).map(is_spacer).collect() }
    }

    fn is_kept(&self, position: usize) -> bool {
        self.is_spacer.get(position) != Some(&true)
    }

    /// The cells of a row, without the spacers and without any that only pad it.
    fn cells<'t>(&self, row: Row<'t>) -> impl Iterator<Item = Cell<'t>> + Clone {
        let len = row.width().max(self.is_spacer.len());
        row.cells().take(len).filter(move |cell| self.is_kept(cell.index - row.start))
    }

    /// 1 if the first column names the rows, and else 0.
    fn labels(&self, frame: &Frame<'_>, rows: &[Row<'_>]) -> usize {
        let is_named = |row: &Row<'_>| {
            self.cells(*row)
                .next()
                .is_some_and(|cell| !cell.is_empty() && cell.content() != Content::Number)
        };
        let has_corner = self
            .names(frame)
            .is_some_and(|names| names.first().is_some_and(|name| name.is_empty()));
        usize::from(has_corner || rows.len() > 1 && rows.iter().all(is_named))
    }

    fn names<'f>(&self, frame: &'f Frame<'_>) -> Option<Vec<&'f str>> {
        let names = frame.header.as_ref()?.names.iter().enumerate();
        Some(
            names
                .filter(|&(position, _)| self.is_kept(position))
                .map(|(_, name)| &**name)
                .collect(),
        )
    }

    /// Rows may have other names than the columns, but not the same in another order. Names that are
    /// numbers must agree, or they might be entries.
    fn check_labels(&self, frame: &Frame<'_>, rows: &[Row<'_>]) -> Outcome<()> {
        let names = self.names(frame).unwrap_or_default();
        let names = names.get(1..).unwrap_or_default();
        let are_numbers = names.iter().all(|name| name.parse::<f64>().is_ok());
        for (label, name) in rows.iter().filter_map(|&row| self.cells(row).next()).zip(names) {
            if label.text() != *name && (are_numbers || names.contains(&&*label.text())) {
                return Err(MatrixFault::Label.at(label.span()));
            }
        }
        Ok(())
    }
}
