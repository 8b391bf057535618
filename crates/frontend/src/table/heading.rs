//! Where the rows of a table start, and which line above them is its header.

use super::content::{Content, is_tightly_marked, starts_with_number};
use super::excerpt::HEAD_LINES;
use super::form::Purpose;
use super::header::{Header, is_numbered};
use super::store::Row;

/// A row is judged by so many cells.
const CELLS_JUDGED: usize = 1 << 10;

fn count(row: Row<'_>, content: Content) -> usize {
    row.cells().take(CELLS_JUDGED).filter(|cell| cell.content() == content).count()
}

/// Whether the row has such content in a column where the `typical` row has a number.
pub(super) fn has(row: Row<'_>, typical: Row<'_>, content: Content) -> bool {
    let mut pairs = row.cells().zip(typical.cells()).take(CELLS_JUDGED);
    pairs.any(|(cell, typical)| typical.content() == Content::Number && cell.content() == content)
}

/// A row with numbers that is no title, header or footer, and has lost no cells.
pub(super) fn typical_row<'t>(
    rows: impl Iterator<Item = Row<'t>> + Clone,
    purpose: Purpose<'_>,
) -> Option<Row<'t>> {
    let with_numbers = |is_marked: bool| -> Vec<_> {
        let rows = rows.clone().filter(|row| row.is_marked() == is_marked);
        rows.filter(|&row| count(row, Content::Number) > 0).take(HEAD_LINES).collect()
    };
    let mut found = with_numbers(false);
    if found.is_empty() && matches!(purpose, Purpose::Column(_) | Purpose::Matrix) {
        found = with_numbers(true);
    }
    let last = *found.last()?;
    // A title with a number in it is no row with a label, if rows without labels follow.
    if count(last, Content::Words) == 0 {
        found.retain(|&row| count(row, Content::Words) == 0);
    }
    // The header has a say in how long a row should be.
    let voters = rows.take_while(|row| row.start <= last.start);
    let lengths: Vec<_> =
        voters.filter(|row| row.width() > 0 && !row.is_marked()).map(Row::len).collect();
    let votes = |row: Row<'_>| {
        lengths.iter().rev().take(HEAD_LINES).filter(|&&len| len == row.len()).count()
    };
    let later = found[found.len() / 2..].iter().copied();
    later.rev().max_by_key(|&row| (votes(row), count(row, Content::Number)))
}

/// The header, and the first cell below it and below all titles.
pub(super) fn find<'t>(typical: Row<'t>, purpose: Purpose<'_>) -> (Option<Header<'t>>, usize) {
    let search = Search { typical, purpose };
    let top: Vec<_> = typical.table.rows(0..typical.start).collect();
    let above = &top[..top.iter().take_while(|&&row| !search.is_data(row)).count()];
    let found = search
        .named(above, &top)
        .or_else(|| search.worded(above))
        .or_else(|| search.commented(above));
    let below_titles = above.iter().rfind(|&&row| search.is_title(row)).map_or(0, |row| row.end);
    match found {
        // Words between a header and its rows are a damaged row.
        Some((row, header)) if search.wanted().is_some() => (Some(header), row.end),
        Some((row, header)) => (Some(header), row.end.max(below_titles)),
        None => (None, below_titles),
    }
}

type Found<'t> = Option<(Row<'t>, Header<'t>)>;

struct Search<'t, 'p> {
    typical: Row<'t>,
    purpose: Purpose<'p>,
}

impl<'t> Search<'t, '_> {
    fn wanted(&self) -> Option<&str> {
        if let Purpose::Column(wanted) = self.purpose { Some(wanted.trim()) } else { None }
    }

    fn has(&self, row: Row<'_>, content: Content) -> bool {
        has(row, self.typical, content)
    }

    fn header(&self, row: Row<'t>) -> Found<'t> {
        Some((row, Header::new(row, self.typical)?))
    }

    /// Whether the row has numbers for names, and none above the labels of the rows.
    fn is_numbered(&self, row: Row<'_>) -> bool {
        let is_shifted = row.first().is_empty() || row.len() + 1 == self.typical.len();
        // A matrix may number its states in any way, since its rows must repeat those numbers.
        let is_corner =
            self.purpose == Purpose::Matrix && row.first().is_empty() && row.width() > 2;
        is_shifted && !self.typical.first().is_empty() && (is_corner || is_numbered(row))
    }

    fn is_data(&self, row: Row<'t>) -> bool {
        let first = row.filled().next();
        let starts_as_data = first.is_some_and(|cell| match self.purpose {
            // The first entry of a list must never pass for a title.
            Purpose::Numbers | Purpose::List => {
                cell.content() == Content::Number || starts_with_number(&cell.text())
            }
            Purpose::Column(_) => {
                cell.content() == Content::Number && row.len() == self.typical.len()
            }
            Purpose::Matrix => false,
        });
        let is_numeric = self.has(row, Content::Number) && !self.has(row, Content::Words);
        let is_header = || self.is_numbered(row) && self.header(row).is_some();
        !row.is_marked() && (is_numeric || starts_as_data) && !is_header()
    }

    fn is_title(&self, row: Row<'_>) -> bool {
        let has_words = row.filled().next().is_some_and(|cell| cell.content() != Content::Missing);
        let may_be_row = row.len() == self.typical.len()
            && (self.wanted().is_some() || !self.has(row, Content::Words));
        has_words && !may_be_row && !row.is_marked()
    }

    /// The line with the wanted name, even below a title that passes for data.
    fn named(&self, above: &[Row<'t>], top: &[Row<'t>]) -> Found<'t> {
        let name = self.wanted().filter(|name| name.parse::<usize>().is_err())?;
        let mut headers =
            above.iter().rev().chain(&top[above.len()..]).filter_map(|&row| self.header(row));
        headers.find(|(_, header)| !header.named(name).is_empty())
    }

    /// The last line that has words where the rows have numbers.
    fn worded(&self, above: &[Row<'t>]) -> Found<'t> {
        let header = |&row: &Row<'t>| {
            let is_mixed = row.len() == self.typical.len() && self.has(row, Content::Number);
            let is_worded = self.is_numbered(row) || self.has(row, Content::Words) && !is_mixed;
            self.header(row).filter(|_| {
                is_worded && !row.is_marked() && !row.is_rule() && !row.text().starts_with("sep=")
            })
        };
        let mut headers =
            above.iter().rev().map(header).skip_while(Option::is_none).map_while(|found| found);
        let last = headers.next()?;
        // Of two such lines in a table without indices, the second may be a damaged row.
        let may_be_row = self.wanted().is_some() && last.1.index_column().is_none();
        let filled = last.0.filled().count();
        headers
            .take_while(|(row, _)| may_be_row && row.filled().count() == filled)
            .last()
            .or(Some(last))
    }

    /// NumPy and gnuplot write `# n count power` above the rows.
    fn commented(&self, above: &[Row<'t>]) -> Found<'t> {
        let last = *above.iter().rfind(|row| row.width() > 0)?;
        let is_name =
            |name: &str| name.is_empty() || Content::of(name, last.table.entries) == Content::Words;
        let may_be_row = is_tightly_marked(last.text()) && !self.has(last, Content::Words);
        let is_comment = last.is_marked() && !may_be_row;
        self.header(last)
            .filter(|(_, header)| is_comment && header.names.iter().all(|name| is_name(name)))
    }
}
