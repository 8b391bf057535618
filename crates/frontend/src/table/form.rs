//! How a text is to be cut. That is decided once, from its first lines and from what it is wanted for.

use super::content::{Content, Entries, OPENING, is_comment, is_dots, starts_with_number};
use super::delimited::{self, MARKS};
use super::excerpt::{HEAD_LINES, head, span_of};
use super::fault::Outcome;
use super::loose::{self, Assignment, Syntax, first_cell, opens_list};
use super::store::Table;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Purpose<'a> {
    /// All the numbers, however they are laid out.
    Numbers,
    /// A list, which may be rows of `n a(n)`.
    List,
    /// The column with this name, or this number from 1.
    Column(&'a str),
    Matrix,
}

pub(crate) fn cut<'a>(text: &'a str, entries: Entries, purpose: Purpose<'_>) -> Outcome<Table<'a>> {
    let is_matrix = purpose == Purpose::Matrix;
    let has_labels = matches!(purpose, Purpose::Column(_));
    let mut syntax = Syntax { is_matrix, has_labels, ..Syntax::default() };
    if let Some(start) = below_titles(text, entries, is_matrix) {
        syntax.has_assignments = !is_matrix && starts_assignments(start, entries);
        if syntax.has_assignments || opens_list(start, entries, true) {
            syntax.enclosed = Some(text.len() - start.len());
        }
    }
    match syntax.enclosed.is_none().then(|| delimiter(text, entries, purpose)).flatten() {
        Some(mark) => delimited::cut(text, entries, mark),
        None => loose::cut(text, entries, syntax),
    }
}

/// The text from the first line that starts with an entry, or with brackets around one.
fn below_titles(text: &str, entries: Entries, is_matrix: bool) -> Option<&str> {
    if starts_with_number(text) {
        return Some(text.trim_start());
    }
    let lines = head(text).filter(|line| !(is_comment(line) || is_matrix && line.starts_with('%')));
    lines.take(HEAD_LINES).map(|line| &text[span_of(text, line).start..]).find(|start| {
        let inside = start.trim_start_matches(|c: char| OPENING.contains(&c) || c.is_whitespace());
        let content = Content::of(first_cell(inside, entries, true).0, entries);
        content == Content::Number
            || content == Content::Missing && inside.len() < start.len()
            || starts_assignments(start, entries)
    })
}

/// One assignment above bare numbers is more likely a label, as in `run1: 2, 5`.
pub(super) fn starts_assignments(text: &str, entries: Entries) -> bool {
    let inside = text.strip_prefix(OPENING).unwrap_or(text).trim_start();
    Assignment::read(inside, entries).is_some_and(|first| {
        let next = first.rest.trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        let next = next.split('#').next().filter(|_| next.starts_with('#')).unwrap_or(next);
        let cell = first_cell(next, entries, true).0;
        Content::of(first.value, entries) != Content::Words
            && !first.value.starts_with(['[', '{'])
            && !first.value.is_empty()
            && (cell.is_empty() || is_dots(cell) || Assignment::read(next, entries).is_some())
    })
}

/// The mark between the cells, if the text is a table whose cells may hold more than numbers.
fn delimiter(text: &str, entries: Entries, purpose: Purpose<'_>) -> Option<char> {
    let is_bare = starts_with_number(text) && !text.bytes().take(64).any(|byte| byte == b'|');
    if purpose == Purpose::Numbers || purpose == Purpose::List && is_bare {
        return None;
    }
    let is_remark = |line: &&str| line.starts_with("# ") || line.starts_with(['%', '`']);
    let lines: Vec<_> = head(text).filter(|line| !is_remark(line)).take(HEAD_LINES).collect();
    let rows: Vec<_> = lines.iter().filter(|line| line.contains(char::is_numeric)).collect();
    let votes: Vec<_> =
        rows.iter().map(|line| MARKS.into_iter().find(|&m| count(line, m) > 0)).collect();
    // Titles come first, so of equal counts the last wins.
    let most =
        votes.iter().enumerate().max_by_key(|(_, a)| votes.iter().filter(|b| a == b).count());
    let (row, mark) = match most {
        Some((at, &mark)) => (*rows[at], mark?),
        None => lines
            .last()
            .and_then(|&line| Some((line, MARKS.into_iter().find(|&m| count(line, m) > 0)?)))?,
    };
    let has_words = |line: &str| {
        line.split(mark)
            .any(|cell| Content::of(cell.trim().trim_matches('"'), entries) == Content::Words)
    };
    let is_table = match purpose {
        // As in MATLAB, without the brackets.
        Purpose::Matrix if mark == ';' => {
            let first = row.split(mark).next().unwrap_or_default().trim();
            !(first.contains([',', ' '])
                && (rows.len() == 1 || row.trim_end_matches(mark) == first))
        }
        Purpose::List => {
            mark == '|'
                || lines[0].starts_with(mark) && lines.len() > 1
                || lines.iter().any(|line| count(line, mark) == count(row, mark) && has_words(line))
        }
        _ => true,
    };
    is_table.then_some(mark)
}

/// How often the mark stands outside quotation marks and comments.
fn count(line: &str, mark: char) -> usize {
    let code = line.split(" # ").next().unwrap_or_default();
    code.split('"').step_by(2).map(|part| part.matches(mark).count()).sum()
}
