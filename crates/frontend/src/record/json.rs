//! A JSON object: linrec's own, or an OEIS entry, which may come in a list of search results.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::{Field, Record, RecordFault, below_comments};
use crate::table::{At, Located, Outcome, span_of};

pub(super) fn read(text: &str) -> Outcome<Option<Record<'_>>> {
    let rest = below_comments(text);
    if !starts_object(rest.strip_prefix('[').unwrap_or(rest)) {
        return Ok(None);
    }
    let Some(whole) = Deserializer::from_str(rest).into_iter::<&RawValue>().next() else {
        return Ok(None);
    };
    let whole = whole.map_err(|error| invalid(text, rest, &error))?.get();
    let next = text.len() - below_comments(&text[span_of(text, whole).end..]).len();
    if next < text.len() {
        return Err(RecordFault::SecondEntry.at(next..next));
    }
    let mut object = members(text, sole_item(text, whole)?)?;
    if let Some(results) = object.get("results").filter(|results| results.get().starts_with('[')) {
        object = members(text, sole_item(text, results.get())?)?;
    }
    let field = |(name, value): (String, &RawValue)| Field {
        name,
        parts: vec![span_of(text, value.get().trim_matches('"'))],
    };
    let fields = object.into_iter().filter(|(_, value)| value.get() != "null").map(field).collect();
    Ok(Some(Record { text, fields, head: first_byte(text, whole) }))
}

/// `{"name":`. A set of quoted numbers has no colon, and a map from indices has no names.
fn starts_object(text: &str) -> bool {
    let key = text.trim_start().strip_prefix('{').map(str::trim_start);
    key.and_then(|key| key.strip_prefix('"')?.split_once('"')).is_some_and(|(name, after)| {
        name.starts_with(char::is_alphabetic) && after.trim_start().starts_with(':')
    })
}

/// The only item of an array, or any other value itself.
fn sole_item<'a>(text: &str, value: &'a str) -> Outcome<&'a str> {
    match serde_json::from_str::<Vec<&RawValue>>(value).as_deref() {
        Ok([item]) => Ok(item.get()),
        Ok([_, second, ..]) => Err(RecordFault::SecondEntry.at(first_byte(text, second.get()))),
        _ => Ok(value),
    }
}

fn members<'a>(text: &str, object: &'a str) -> Outcome<BTreeMap<String, &'a RawValue>> {
    serde_json::from_str(object).map_err(|error| invalid(text, object, &error))
}

fn first_byte(text: &str, value: &str) -> Range<usize> {
    let start = span_of(text, value).start;
    start..start + 1
}

fn invalid(text: &str, parsed: &str, error: &serde_json::Error) -> Located {
    let lines = parsed.split_inclusive('\n').take(error.line().saturating_sub(1));
    let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let at = text.floor_char_boundary(span_of(text, parsed).start + offset);
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    RecordFault::Json(cause.to_owned()).at(at..at)
}
