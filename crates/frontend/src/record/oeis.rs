//! An OEIS entry in its internal format, or as a line of the file `stripped`.

use std::ops::Range;

use super::{Field, Record, RecordFault, below_comments};
use crate::table::{At, Located, Outcome, first_line, head, lines, span_of};

/// The first line of an entry is looked for among so many, below a title or a page's heading.
const LINES_SEARCHED: usize = 16;

pub(super) fn read(text: &str) -> Outcome<Option<Record<'_>>> {
    let mut top = head(text).take(LINES_SEARCHED).take_while(|line| !starts_with_digit(line));
    match top.find(|line| tagged(line).is_some() || stripped_terms(line).is_some()) {
        Some(line) if line.starts_with('%') => internal(text, line),
        Some(line) => stripped(text, first_line(&text[span_of(text, line).start..]).trim_end()),
        None => Ok(None),
    }
}

fn starts_with_digit(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_digit())
}

/// What follows a number such as `A000045`.
fn after_number(line: &str) -> Option<&str> {
    let rest = line.strip_prefix('A')?.trim_start_matches(|c: char| c.is_ascii_digit());
    (line.len() - rest.len() > 6).then_some(rest)
}

/// The letter and the content of `%S A000045 0,1,1,`. The web page leaves the number out.
fn tagged(line: &str) -> Option<(u8, &str)> {
    match line.as_bytes() {
        [b'%', tag, rest @ ..]
            if tag.is_ascii_alphabetic() && rest.first().is_none_or(u8::is_ascii_whitespace) =>
        {
            let content = line[2..].trim_start();
            Some((*tag, after_number(content).unwrap_or(content)))
        }
        _ => None,
    }
}

fn internal<'a>(text: &'a str, first: &str) -> Outcome<Option<Record<'a>>> {
    let (mut terms, mut signed_terms, mut offset) = (Vec::new(), Vec::new(), Vec::new());
    let mut is_among_terms = false;
    for line in lines(text) {
        let Some((tag, content)) = tagged(line) else {
            // A line of terms that was wrapped would lose those after the break.
            if is_among_terms && starts_with_digit(line.trim_start_matches(['-', ','])) {
                return Err(RecordFault::Wrapped.at(span_of(text, line)));
            }
            continue;
        };
        let parts: &mut Vec<Range<usize>> = match tag {
            b'S' if !terms.is_empty() => return Err(second_entry(text, line)),
            b'S' | b'T' | b'U' => &mut terms,
            // Older entries have absolute values above, and the terms here.
            b'V' | b'W' | b'X' => &mut signed_terms,
            b'O' => &mut offset,
            _ => &mut Vec::new(),
        };
        parts.push(span_of(text, content));
        is_among_terms = matches!(tag, b'S'..=b'X');
    }
    if !lines(text).any(|line| tagged(line).is_some_and(|(tag, _)| tag == b'S')) {
        return Ok(None);
    }
    let data = if signed_terms.is_empty() { terms } else { signed_terms };
    let fields = [("data", data), ("offset", offset)].into_iter();
    let fields = fields.filter(|(_, parts)| !parts.is_empty());
    let fields = fields.map(|(name, parts)| Field { name: name.to_owned(), parts }).collect();
    Ok(Some(Record { text, fields, head: span_of(text, first) }))
}

/// The terms of `A000045 ,0,1,1,`, or of `A000045: 0, 1, 1`.
fn stripped_terms(line: &str) -> Option<&str> {
    let after = after_number(line.trim_start_matches('"'))?.trim_start_matches(['"', ' ']);
    let terms = after.strip_prefix([',', ':', ';', '\t'])?.trim_start();
    // A space within a cell would cut a number in two.
    let is_term = |cell: &str| {
        cell.trim().trim_matches('"').chars().all(|c| c.is_ascii_digit() || "-−.…".contains(c))
    };
    let mut cells = terms.split([',', ';', '\t']);
    (cells.clone().nth(1).is_some() && cells.all(is_term)).then_some(terms)
}

fn stripped<'a>(text: &'a str, line: &'a str) -> Outcome<Option<Record<'a>>> {
    let Some(terms) = stripped_terms(line) else { return Ok(None) };
    let (head, terms) = (span_of(text, line).start, span_of(text, terms));
    match lines(below_comments(&text[terms.end..])).next() {
        None => {}
        Some(next) if stripped_terms(next).is_some() => return Err(second_entry(text, next)),
        // Above a b-file, it is a title.
        Some(_) => return Ok(None),
    }
    let fields = vec![Field { name: "data".to_owned(), parts: vec![terms] }];
    Ok(Some(Record { text, fields, head: head..head + 1 }))
}

fn second_entry(text: &str, line: &str) -> Located {
    RecordFault::SecondEntry.at(span_of(text, line))
}
