//! Rows of cells with their places, in ten bytes for each cell of a long list.

use std::borrow::Cow;
use std::iter::successors;
use std::ops::Range;

use super::content::{Content, Entries, is_digits, is_dots, without_scalar_type};
use super::excerpt::span_of;
use super::fault::{At, Fault, Outcome};

/// Room for the rows of `n a(n)` that hold the initial terms of the highest order.
pub(crate) const MAX_CELLS: usize = 1 << 27;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// Plain digits that fit a word, with no leading zero.
    Word,
    NegatedWord,
    Text,
    Empty,
    /// A line with nothing on it.
    Blank,
    /// The first cell of a line that starts with `#` or `//`.
    Marked,
}

/// The strongest mark before a cell; later ones are stronger.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    Space,
    /// A no-break or thin space.
    SpecialSpace,
    Tab,
    /// A comma with nothing around it, as within a number.
    TightComma,
    Comma,
    Semicolon,
    /// The cell starts a row.
    Row,
}

/// What makes the rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// Lines, with any separators between their cells.
    Loose,
    /// Lines, with this one mark between their cells, as in CSV.
    Delimited(char),
    /// Lines within one pair of brackets.
    Bracketed,
    /// Each row has its own brackets.
    Nested,
    /// Each row is an index and a term, from `a(3) = 2` or the like.
    Assignments,
}

#[derive(Debug)]
pub(crate) struct Table<'a> {
    pub(crate) text: &'a str,
    pub(crate) entries: Entries,
    pub(crate) form: Form,
    /// The first cell in brackets or in an assignment. Those before it are titles.
    pub(super) enclosed: Option<usize>,
    pub(super) kinds: Vec<Kind>,
    pub(super) gaps: Vec<Gap>,
    /// The magnitude of a word, and the two ends of any other cell.
    pub(super) words: Vec<u64>,
    /// Words with their starts. Each other word follows one of these, with only separators between.
    anchors: Vec<[u32; 2]>,
}

impl<'a> Table<'a> {
    pub(super) fn new(text: &'a str, entries: Entries, form: Form) -> Outcome<Self> {
        u32::try_from(text.len()).map_err(|_| Fault::TooLong(MAX_CELLS).limit_at(0..0))?;
        let len = text.len() / 8;
        let (kinds, gaps) = (Vec::with_capacity(len), Vec::with_capacity(len));
        let words = Vec::with_capacity(len);
        Ok(Self { text, entries, form, enclosed: None, kinds, gaps, words, anchors: Vec::new() })
    }

    pub(crate) fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Adds the cell with this text, which is a slice of the whole.
    pub(super) fn push(&mut self, gap: Gap, cell: &str) -> Outcome<()> {
        let (kind, digits) = match cell.strip_prefix('-') {
            Some(digits) => (Kind::NegatedWord, digits),
            None => (Kind::Word, cell),
        };
        let is_plain = is_digits(digits) && (digits.len() == 1 || !digits.starts_with('0'));
        match is_plain.then(|| digits.parse()) {
            Some(Ok(word)) => {
                self.anchors.push([self.len(), span_of(self.text, cell).start].map(|n| n as u32));
                self.push_word(gap, kind, word, cell)
            }
            _ if cell.is_empty() => self.push_as(gap, Kind::Empty, cell),
            _ => self.push_as(gap, Kind::Text, without_scalar_type(cell)),
        }
    }

    pub(super) fn push_as(&mut self, gap: Gap, kind: Kind, cell: &str) -> Outcome<()> {
        let Range { start, end } = span_of(self.text, cell);
        self.push_word(gap, kind, (start as u64) << 32 | end as u64, cell)
    }

    fn push_word(&mut self, gap: Gap, kind: Kind, word: u64, cell: &str) -> Outcome<()> {
        if self.len() >= MAX_CELLS {
            return Err(Fault::TooLong(MAX_CELLS).limit_at(span_of(self.text, cell)));
        }
        self.gaps.push(gap);
        self.kinds.push(kind);
        self.words.push(word);
        Ok(())
    }

    pub(crate) fn cell(&self, index: usize) -> Cell<'_> {
        Cell { table: self, index }
    }

    /// The rows within `cells`, which start a row.
    pub(crate) fn rows(&self, cells: Range<usize>) -> impl Iterator<Item = Row<'_>> + Clone {
        let row_from = move |start: usize| {
            let rest = self.gaps.get(start + 1..cells.end)?;
            Some(Row { table: self, start, end: start + 1 + cells_before_row(rest) })
        };
        successors(row_from(cells.start), move |row| row_from(row.end))
    }

    /// Whether all these cells are words, with the same gap between them.
    pub(crate) fn is_run(&self, cells: Range<usize>) -> bool {
        let between = self.gaps.get(cells.start + 1..cells.end).unwrap_or_default();
        let first = between.first().copied().unwrap_or(Gap::Row);
        self.has_only_words(cells) && all(between, |gap| gap == first)
    }

    pub(crate) fn has_only_words(&self, cells: Range<usize>) -> bool {
        all(&self.kinds[cells], |kind| matches!(kind, Kind::Word | Kind::NegatedWord))
    }
}

/// With no branch that could stop it, this loop runs on vectors.
pub(super) fn all<T: Copy>(items: &[T], holds: impl Fn(T) -> bool) -> bool {
    items.iter().fold(true, |all, &item| all & holds(item))
}

fn cells_before_row(gaps: &[Gap]) -> usize {
    const BLOCK: usize = 64;
    let find = |gaps: &[Gap]| gaps.iter().take(BLOCK).position(|&gap| gap == Gap::Row);
    find(gaps).unwrap_or_else(|| {
        let blocks = gaps.chunks(BLOCK).take_while(|block| all(block, |gap| gap != Gap::Row));
        let passed = blocks.map(<[Gap]>::len).sum();
        passed + find(&gaps[passed..]).unwrap_or(0)
    })
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'t> {
    pub(super) table: &'t Table<'t>,
    pub(crate) index: usize,
}

impl<'t> Cell<'t> {
    pub(crate) fn kind(self) -> Kind {
        self.table.kinds[self.index]
    }

    pub(crate) fn gap(self) -> Gap {
        self.table.gaps[self.index]
    }

    pub(crate) fn is_empty(self) -> bool {
        matches!(self.kind(), Kind::Empty | Kind::Blank)
    }

    /// The value, if the cell is one of the two kinds of word.
    pub(crate) fn word(self) -> Option<i128> {
        let magnitude = i128::from(self.table.words[self.index]);
        match self.kind() {
            Kind::Word => Some(magnitude),
            Kind::NegatedWord => Some(-magnitude),
            _ => None,
        }
    }

    /// Without the spaces and quotation marks around it.
    pub(crate) fn text(self) -> Cow<'t, str> {
        match self.word() {
            Some(word) => word.to_string().into(),
            None => self.table.text[self.span()].into(),
        }
    }

    pub(crate) fn content(self) -> Content {
        match self.kind() {
            Kind::Word | Kind::NegatedWord => Content::Number,
            Kind::Text => Content::of(&self.text(), self.table.entries),
            Kind::Empty | Kind::Blank | Kind::Marked => Content::Missing,
        }
    }

    pub(super) fn is_dots(self) -> bool {
        self.kind() == Kind::Text && is_dots(&self.text())
    }

    /// For a word in a long run, this takes a search through the run.
    pub(crate) fn span(self) -> Range<usize> {
        let Table { text, words, anchors, .. } = self.table;
        if self.word().is_none() {
            return (words[self.index] >> 32) as usize..words[self.index] as u32 as usize;
        }
        let after = anchors.partition_point(|&[index, _]| index as usize <= self.index);
        let [index, start] = anchors[after - 1].map(|n| n as usize);
        let mut words = text[start..]
            .split(|c: char| !c.is_ascii_digit() && c != '-')
            .filter(|w| !w.is_empty());
        words.nth(self.index - index).map_or(start..start, |word| span_of(text, word))
    }
}

/// One cell or more.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row<'t> {
    pub(super) table: &'t Table<'t>,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl<'t> Row<'t> {
    pub(crate) fn len(self) -> usize {
        self.end - self.start
    }

    pub(crate) fn first(self) -> Cell<'t> {
        self.table.cell(self.start)
    }

    pub(crate) fn get(self, position: usize) -> Option<Cell<'t>> {
        (position < self.len()).then(|| self.table.cell(self.start + position))
    }

    pub(crate) fn cells(self) -> impl DoubleEndedIterator<Item = Cell<'t>> + Clone {
        (self.start..self.end).map(|index| self.table.cell(index))
    }

    pub(crate) fn filled(self) -> impl DoubleEndedIterator<Item = Cell<'t>> + Clone {
        self.cells().filter(|cell| !cell.is_empty())
    }

    /// The number of cells up to the last that is not empty.
    pub(crate) fn width(self) -> usize {
        self.filled().next_back().map_or(0, |last| last.index + 1 - self.start)
    }

    pub(crate) fn span(self) -> Range<usize> {
        self.first().span().start..self.filled().next_back().unwrap_or(self.first()).span().end
    }

    pub(crate) fn text(self) -> &'t str {
        &self.table.text[self.span()]
    }

    pub(super) fn is_marked(self) -> bool {
        self.first().kind() == Kind::Marked
    }

    /// Whether it is a line such as `|---|---|`. Outside Markdown, a short dash stands for a lost value.
    pub(super) fn is_rule(self) -> bool {
        let is_stroke = |cell: Cell<'_>| {
            cell.kind() == Kind::Text && cell.text().chars().all(|c| "-=:+─".contains(c))
        };
        self.filled().all(is_stroke)
            && (self.table.form == Form::Delimited('|')
                || self.filled().any(|cell| cell.text().len() > 2))
    }

    /// Whether a comma or a semicolon follows the last entry.
    pub(crate) fn ends_in_mark(self) -> bool {
        self.table.text[self.span().end..].trim_start_matches(is_padding).starts_with([',', ';'])
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || c == '"'
}
