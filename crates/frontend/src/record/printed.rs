//! The lines that `guess`, `info` and `solve` print.

use super::{Field, Record};
use crate::table::{is_comment, lines, span_of};

/// The labels that differ from their keys in JSON.
const KEYS: [(&str, &str); 3] = [
    ("first index", "offset"),
    ("initial terms", "initial"),
    ("generating function", "generating_function"),
];

/// The starts of the lines below a closed form.
const REMARKS: [&str; 2] = ["growth: ", "roots of "];

pub(super) fn read(text: &str) -> Option<Record<'_>> {
    aligned_fields(text).or_else(|| closed_form(text))
}

fn content(text: &str) -> impl Iterator<Item = &str> {
    lines(text).filter(|line| !is_comment(line) && !line.starts_with("note: "))
}

fn closed_form(text: &str) -> Option<Record<'_>> {
    let mut lines = content(text).peekable();
    let head = span_of(text, lines.next().filter(|line| line.starts_with("a(n) = "))?);
    lines.peek()?;
    let fields = vec![Field { name: "formula".to_owned(), parts: vec![head.clone()] }];
    let is_remark = |line: &str| REMARKS.iter().any(|start| line.starts_with(start));
    lines.all(is_remark).then_some(Record { text, fields, head })
}

fn aligned_fields(text: &str) -> Option<Record<'_>> {
    let mut lines = content(text).peekable();
    let head = span_of(text, lines.peek().filter(|line| line.starts_with("order"))?);
    let field = |line: &str| {
        let (label, value) = line.split_once("  ").or_else(|| line.split_once('\t'))?;
        let name = KEYS.iter().find(|(known, _)| *known == label).map_or(label, |(_, key)| key);
        let parts = vec![span_of(text, value.trim_start())];
        label.starts_with(char::is_alphabetic).then(|| Field { name: name.to_owned(), parts })
    };
    let record = Record { text, fields: lines.map(field).collect::<Option<_>>()?, head };
    record.field(&["signature"]).is_some().then_some(record)
}
