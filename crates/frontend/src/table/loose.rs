//! Cuts a text with any separators between its cells: lines, brackets, or assignments.

use std::ops::Range;

use super::content::{
    CLOSING, DOTS, Entries, MINUS_SIGNS, OPENING, QUOTES, is_digits, is_dots, is_marked,
    is_tightly_marked, starts_with_error,
};
use super::excerpt::{LINE_ENDS, first_line, span_of};
use super::fault::{At, Fault, Outcome};
use super::run::read_run;
use super::store::{Form, Gap, Kind, Table};

/// What SymPy's `pprint` and its like draw around the rows of a matrix.
const FRAME: [char; 7] = ['⎡', '⎢', '⎣', '⎤', '⎥', '⎦', '│'];
const ASSIGNMENT_SIGNS: [&str; 7] = ["->", "→", "=>", "==", ":=", "=", ":"];

/// What the cutter is told about the text.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Syntax {
    /// Where the first bracket or assignment starts, below any titles.
    pub(super) enclosed: Option<usize>,
    pub(super) has_assignments: bool,
    /// Then `;` ends a row, and `%` and `...` mean what they do in MATLAB.
    pub(super) is_matrix: bool,
    /// Then a cell may start with `#` or `//` anywhere on its line.
    pub(super) has_labels: bool,
}

pub(super) fn cut(text: &str, entries: Entries, syntax: Syntax) -> Outcome<Table<'_>> {
    let mut cutter = Cutter {
        table: Table::new(text, entries, Form::Loose)?,
        syntax,
        at: 0,
        passed: Passed { starts_row: true, ends_line: true, has_mark: true, ..Passed::NOTHING },
        is_line_blank: true,
        open: Vec::new(),
        is_closed: false,
        sequence: None,
        last_gap: None,
    };
    while let Some(next) = text[cutter.at..].chars().next() {
        cutter.step(next)?;
    }
    match cutter.open.pop() {
        Some(bracket) => Err(Fault::OpenBracket.at(bracket.at..bracket.at + 1)),
        None => Ok(cutter.table),
    }
}

fn gap_of(c: char) -> Option<Gap> {
    match c {
        ' ' => Some(Gap::Space),
        '\t' => Some(Gap::Tab),
        '\n' | '\r' => Some(Gap::Row),
        ',' | '，' | '、' => Some(Gap::Comma),
        ';' | '；' => Some(Gap::Semicolon),
        _ => (c.is_whitespace() || c == '\u{feff}' || FRAME.contains(&c))
            .then_some(Gap::SpecialSpace),
    }
}

fn is_space(c: char) -> bool {
    gap_of(c).is_some_and(|gap| gap <= Gap::SpecialSpace)
}

/// What has been passed since the last cell.
#[derive(Clone, Copy, Debug)]
struct Passed {
    gap: Gap,
    starts_row: bool,
    ends_line: bool,
    /// A comma, a semicolon or an opening bracket, after which a further mark leaves a cell empty.
    has_mark: bool,
    /// The end of the last cell, if only separators have followed.
    since: Option<usize>,
}

impl Passed {
    const NOTHING: Self =
        Self { gap: Gap::Space, starts_row: false, ends_line: false, has_mark: false, since: None };
}

/// A bracket that is not yet closed.
struct Bracket {
    at: usize,
    first_cell: usize,
    holds_rows: bool,
}

struct Cutter<'a> {
    table: Table<'a>,
    syntax: Syntax,
    at: usize,
    passed: Passed,
    is_line_blank: bool,
    open: Vec<Bracket>,
    /// Whether a bracket around rows has closed, so that no row can follow.
    is_closed: bool,
    /// The separators before the last cell, if there was nothing else.
    last_gap: Option<(&'a str, Gap)>,
    /// The name on the left of the assignments.
    sequence: Option<&'a str>,
}

impl<'a> Cutter<'a> {
    fn rest(&self) -> &'a str {
        &self.table.text[self.at..]
    }

    fn here(&self) -> Range<usize> {
        self.at..self.table.text.ceil_char_boundary(self.at + 1)
    }

    fn step(&mut self, next: char) -> Outcome<()> {
        if let Some(gap) = gap_of(next) {
            self.separator(gap)?;
            self.at += if self.rest().starts_with("\r\n") { 2 } else { next.len_utf8() };
            return Ok(());
        }
        if self.table.enclosed.is_none() && self.syntax.enclosed.is_some_and(|at| at <= self.at) {
            self.table.enclosed = Some(self.table.len());
            self.table.form =
                if self.syntax.has_assignments { Form::Assignments } else { Form::Bracketed };
        }
        let is_enclosed = self.table.enclosed.is_some();
        let starts_line = std::mem::take(&mut self.is_line_blank);
        if next.is_ascii_digit() {
            self.cell()
        } else if starts_line && !is_enclosed && is_marked(self.rest()) {
            self.marked_line()
        } else if self.is_at_comment(starts_line) {
            self.at += first_line(self.rest()).len();
            self.passed.since = None;
            Ok(())
        } else if is_enclosed
            && self.sequence.is_none()
            && opens_list(self.rest(), self.table.entries, self.table.len() == 0)
        {
            self.open()
        } else if is_enclosed && CLOSING.contains(&next) {
            self.close(next)
        } else {
            self.cell()
        }
    }

    fn separator(&mut self, gap: Gap) -> Outcome<()> {
        let (rest, depth, passed) = (self.rest(), self.open.len(), self.passed);
        let leads_line = self.is_line_blank && depth == 0;
        let line = || first_line(&rest[..rest.floor_char_boundary(256)]);
        let leaves_cell_empty = match gap {
            Gap::Row => {
                if leads_line && self.table.enclosed.is_none() {
                    self.table.push_as(Gap::Row, Kind::Blank, &rest[..0])?;
                    self.passed.since = None;
                }
                (self.passed.ends_line, self.is_line_blank) = (true, true);
                return Ok(());
            }
            Gap::Semicolon if self.syntax.is_matrix && depth == 2 => {
                return Err(Fault::RowOrColumn.at(self.here()));
            }
            Gap::Semicolon if self.syntax.is_matrix => {
                self.passed.starts_row = true;
                false
            }
            // Some people put the comma that continues a list at the start of a line, with a space.
            Gap::Comma | Gap::Semicolon => {
                passed.has_mark || leads_line && !line().trim_end().starts_with(", ")
            }
            Gap::Tab if leads_line => line().trim().contains('\t'),
            Gap::Tab => passed.gap == Gap::Tab && !passed.ends_line,
            _ => false,
        };
        if leaves_cell_empty {
            let gap = self.take_gap();
            self.table.push(gap, &rest[..0])?;
        }
        self.passed.gap = self.passed.gap.max(gap);
        self.passed.has_mark |= gap >= Gap::Comma;
        self.is_line_blank &= !leaves_cell_empty && gap < Gap::Comma;
        Ok(())
    }

    /// The gap before a cell that starts here.
    fn take_gap(&mut self) -> Gap {
        let passed = std::mem::replace(&mut self.passed, Passed::NOTHING);
        // Within brackets, a comma carries a row on to the next line, and so does NumPy.
        let is_carried = self.open.len() == 2 || self.open.len() == 1 && passed.has_mark;
        if passed.starts_row || passed.ends_line && !is_carried {
            Gap::Row
        } else if passed.since.is_some_and(|since| &self.table.text[since..self.at] == ",") {
            Gap::TightComma
        } else {
            passed.gap
        }
    }

    /// A line that starts like a comment is cut into cells too, if it may be a row.
    fn marked_line(&mut self) -> Outcome<()> {
        let line = first_line(self.rest());
        let is_tight = is_tightly_marked(line);
        let cell = if is_tight { line.split(|c| gap_of(c).is_some()).next() } else { None };
        let cell = cell.unwrap_or(line);
        self.at += cell.len();
        self.passed =
            if is_tight { Passed::NOTHING } else { Passed { since: None, ..self.passed } };
        self.table.push_as(Gap::Row, Kind::Marked, cell)
    }

    /// Whether the rest of the line can be no entries.
    fn is_at_comment(&self, starts_line: bool) -> bool {
        let rest = self.rest();
        if self.syntax.has_labels && is_marked(rest) && is_tightly_marked(rest) && !starts_line {
            return false;
        }
        if let Some(after) = rest.strip_prefix('#') {
            let takes_a_place = self.table.text[..self.at].ends_with([',', ';', '\t'])
                && !starts_line
                || after.starts_with(|c: char| c.is_ascii_digit());
            return !(starts_with_error(rest) || takes_a_place && is_tightly_marked(rest));
        }
        rest.starts_with("//") && (starts_line || !first_line(rest).contains(char::is_numeric))
            || rest.starts_with("```") && starts_line
            || rest.starts_with('%') && self.syntax.is_matrix
    }

    fn open(&mut self) -> Outcome<()> {
        let (here, len, depth) = (self.here(), self.table.len(), self.open.len());
        match self.open.last_mut() {
            _ if depth == 2 => return Err(Fault::TooDeep.at(here)),
            _ if self.is_closed => return Err(Fault::AfterBracket.at(here)),
            Some(outer) if !outer.holds_rows && outer.first_cell < len => {
                return Err(Fault::OutsideRow.at(here));
            }
            Some(outer) => (outer.holds_rows, self.table.form) = (true, Form::Nested),
            None if self.table.enclosed < Some(len) => self.table.form = Form::Nested,
            None => {}
        }
        self.open.push(Bracket { at: self.at, first_cell: len, holds_rows: false });
        self.passed = Passed { starts_row: true, has_mark: true, ..Passed::NOTHING };
        self.at += 1;
        Ok(())
    }

    fn close(&mut self, closing: char) -> Outcome<()> {
        let text = self.table.text;
        let opening = OPENING[CLOSING.iter().position(|&c| c == closing).unwrap_or_default()];
        let bracket = self.open.pop().filter(|bracket| text[bracket.at..].starts_with(opening));
        let bracket = bracket.ok_or_else(|| Fault::StrayBracket.at(self.here()))?;
        self.at += 1;
        if bracket.first_cell == self.table.len() && !self.open.is_empty() {
            return Err(Fault::EmptyRow.at(bracket.at..self.at));
        }
        self.is_closed = bracket.holds_rows;
        self.passed = Passed { starts_row: true, ..Passed::NOTHING };
        // These end a statement. PARI's `~` makes a column of a list, but transposes a matrix.
        let ends = |c| ":$".contains(c) || c == '~' && !self.syntax.is_matrix;
        let after = self.rest().trim_start_matches(ends);
        let is_full_stop = after.trim_end() == ".";
        self.at = text.len() - if is_full_stop { 0 } else { after.len() };
        Ok(())
    }

    fn cell(&mut self) -> Outcome<()> {
        let (rest, is_enclosed) = (self.rest(), self.table.enclosed.is_some());
        let (cell, len) = first_cell(rest, self.table.entries, is_enclosed);
        if is_dots(cell) {
            let continues_row =
                self.syntax.is_matrix && self.open.len() == 1 && !self.passed.ends_line;
            if continues_row && first_line(&rest[len..]).trim().is_empty() {
                self.at = self.table.text.len() - rest[len..].trim_start().len();
                self.passed.since = None;
                return Ok(());
            }
            self.passed.starts_row |= self.syntax.has_assignments;
        } else if is_enclosed && self.syntax.has_assignments {
            return self.assignment();
        } else if is_enclosed && self.open.last().is_none_or(|bracket| bracket.holds_rows) {
            let fault = if self.open.is_empty() { Fault::AfterBracket } else { Fault::OutsideRow };
            return Err(fault.at(self.here()));
        }
        let between = self.passed.since.map(|since| &self.table.text[since..self.at]);
        let gap = self.take_gap();
        self.table.push(gap, cell)?;
        self.at += len;
        // A space may join a number to a polynomial.
        let is_clear = gap > Gap::SpecialSpace || self.table.entries == Entries::Numbers;
        let last = between.filter(|_| is_clear && cell.len() == len).map(|between| (between, gap));
        if let Some(last) = last {
            let end = self.at;
            self.at = read_run(&mut self.table, end, [last]);
            if let Some(earlier) =
                self.last_gap.filter(|earlier| self.at == end && *earlier != last)
            {
                self.at = read_run(&mut self.table, end, [earlier, last]);
            }
        }
        self.last_gap = last;
        self.passed.since = Some(self.at);
        Ok(())
    }

    fn assignment(&mut self) -> Outcome<()> {
        let found = Assignment::read(self.rest(), self.table.entries)
            .filter(|found| *self.sequence.get_or_insert(found.name) == found.name)
            .ok_or_else(|| Fault::UnlikeAssignment.at(self.here()))?;
        self.table.push(Gap::Row, found.index)?;
        self.table.push(Gap::Space, found.value)?;
        (self.at, self.passed) = (span_of(self.table.text, found.rest).start, Passed::NOTHING);
        Ok(())
    }
}

/// The cell that a text starts with, and its length with any quotation marks.
pub(super) fn first_cell(text: &str, entries: Entries, is_enclosed: bool) -> (&str, usize) {
    let ends_cell = |c| gap_of(c).is_some() || is_enclosed && CLOSING.contains(&c);
    if let Some(inside) = text.strip_prefix(QUOTES)
        && let Some(end) = inside.find(|c| QUOTES.contains(&c) || LINE_ENDS.contains(&c))
        && let Some(after) = inside[end..].strip_prefix(QUOTES)
        && after.chars().next().is_none_or(ends_cell)
    {
        return (inside[..end].trim(), text.len() - after.len());
    }
    // An ellipsis, or a full stop that nothing follows.
    let is_at_dots = |text: &str| match text.strip_prefix('.') {
        Some(after) => after.starts_with('.') || after.trim_start().is_empty(),
        None => text.starts_with(DOTS),
    };
    let (mut len, mut depth) = (text.bytes().take_while(u8::is_ascii_digit).count(), 0_usize);
    if is_at_dots(text) {
        let len = text.len() - text.trim_start_matches(DOTS).len();
        return (&text[..len], len);
    }
    while let Some(next) = text[len..].chars().next() {
        if entries == Entries::Polynomials && is_space(next) {
            let after = text[len..].trim_start_matches(is_space);
            if is_space_in_polynomial(&text[..len], after) {
                len = text.len() - after.len();
                continue;
            }
        }
        match next {
            '(' => depth += 1,
            ')' if depth > 0 => depth -= 1,
            _ if ends_cell(next) || is_at_dots(&text[len..]) => break,
            '#' if is_digits(&text[..len]) => break,
            _ => {}
        }
        len += next.len_utf8();
    }
    (&text[..len], len)
}

fn is_space_in_polynomial(before: &str, after: &str) -> bool {
    let is_operator = |c: char| "+*/^·×".contains(c) || MINUS_SIGNS.contains(&c);
    before.ends_with(|c| is_operator(c) || c == '(')
        || after.starts_with(|c| is_operator(c) || c == ')') && !after.starts_with("//")
}

/// A round bracket may also start an entry, as in `(1+2)/3`. Around one number, it makes a list only
/// if it `may_be_all` of the text.
pub(super) fn opens_list(text: &str, entries: Entries, may_be_all: bool) -> bool {
    if !text.starts_with('(') {
        return text.starts_with(OPENING);
    }
    let (cell, len) = first_cell(text, entries, true);
    let [opened, closed] = ['(', ')'].map(|bracket| cell.matches(bracket).count());
    opened > closed
        || may_be_all && opened == 1 && cell.ends_with(')') && text[len..].trim().is_empty()
}

/// A term that names its index: `a(3) = 2`, `a_3 = 2`, `"3": 2` or `a[3] -> 2`.
pub(super) struct Assignment<'a> {
    name: &'a str,
    index: &'a str,
    pub(super) value: &'a str,
    pub(super) rest: &'a str,
}

impl<'a> Assignment<'a> {
    pub(super) fn read(text: &'a str, entries: Entries) -> Option<Self> {
        let (name, rest) = split_while(text, char::is_alphabetic);
        let (opening, rest) = split_while(rest, |c| {
            QUOTES.contains(&c) || !name.is_empty() && (c == '_' || OPENING.contains(&c))
        });
        let (index, rest) = split_while(rest, |c| c.is_ascii_digit() || c == '−');
        let (index, rest) = match rest.strip_prefix('-').filter(|_| index.is_empty()) {
            Some(digits) => rest.split_at(1 + split_while(digits, |c| c.is_ascii_digit()).0.len()),
            None => (index, rest),
        };
        let (closing, rest) = split_while(rest, |c| QUOTES.contains(&c) || CLOSING.contains(&c));
        let is_index = is_digits(index.trim_start_matches(MINUS_SIGNS))
            && opening.matches(OPENING).count() == closing.matches(CLOSING).count();
        let is_padding = |c| is_space(c) || c == '\t';
        let rest = Some(rest.trim_start_matches(is_padding)).filter(|_| is_index)?;
        let rest = ASSIGNMENT_SIGNS.iter().find_map(|sign| rest.strip_prefix(sign))?;
        let rest = rest.trim_start_matches(is_padding);
        let (value, len) = first_cell(rest, entries, true);
        Some(Self { name, index, value, rest: &rest[len..] })
    }
}

fn split_while(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(belongs).len())
}
