//! Texts with named fields, of which one is wanted: what linrec prints, and OEIS entries.

mod json;
mod oeis;
mod printed;

use std::ops::Range;

use crate::table::{At, Located, Outcome, is_comment, lines, only, span_of, starts_with_number};

/// Why a record does not give what is wanted.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
enum RecordFault {
    #[error("this is not valid JSON: {0}; check that the text is whole")]
    Json(String),
    #[error("a second entry starts here; give one entry only")]
    SecondEntry,
    #[error("this line is not a row like the others; join it to the line above")]
    Wrapped,
    #[error("this record has no field `{0}`; {1}")]
    NoField(&'static str, &'static str),
}

#[derive(Debug)]
struct Field {
    name: String,
    /// The pieces of its value, in order.
    parts: Vec<Range<usize>>,
}

#[derive(Debug)]
pub(crate) struct Record<'a> {
    text: &'a str,
    fields: Vec<Field>,
    /// Where a message about the whole record points.
    pub(crate) head: Range<usize>,
}

/// What a text that is no list is wanted as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Wanted {
    Formula,
    GeneratingFunction,
    Polynomial,
}

/// The field that is wanted, if the text is a record. Each byte keeps its place.
pub(crate) fn expression_in_record(text: &str, wanted: Wanted) -> Outcome<Option<String>> {
    let Some(record) = Record::find(text)? else { return Ok(None) };
    let name = match wanted {
        Wanted::Formula => "formula",
        Wanted::GeneratingFunction => "generating_function",
        Wanted::Polynomial => "charpoly",
    };
    let (_, mut expression) = record.excerpt(&[name]).ok_or_else(|| record.lacks(name))?;
    // A closed form need not give the terms before the index from which it holds.
    if let Some(from) = record.field(&["from"]) {
        expression += &format!(", n >= {}", record.value(from));
    }
    Ok(Some(expression))
}

impl<'a> Record<'a> {
    pub(crate) fn find(text: &'a str) -> Outcome<Option<Self>> {
        if starts_with_number(text) {
            return Ok(None);
        }
        match json::read(text)? {
            None => Ok(oeis::read(text)?.or_else(|| printed::read(text))),
            found => Ok(found),
        }
    }

    /// The text of the first of these fields that the record has. Each byte keeps its place.
    pub(crate) fn excerpt(&self, names: &[&'static str]) -> Option<(&'static str, String)> {
        names.iter().find_map(|&name| Some((name, only(self.text, &self.field(&[name])?.parts))))
    }

    /// As [`excerpt`](Self::excerpt). A record of one list gives that, whatever its name.
    pub(crate) fn list(&self, names: &[&'static str]) -> Outcome<(&'static str, String)> {
        let sole_list = || match &self.fields[..] {
            [field] if self.value(field).starts_with('[') => {
                Some(("", only(self.text, &field.parts)))
            }
            _ => None,
        };
        self.excerpt(names).or_else(sole_list).ok_or_else(|| self.lacks(names[0]))
    }

    fn field(&self, names: &[&str]) -> Option<&Field> {
        names.iter().find_map(|name| self.fields.iter().find(|field| field.name == *name))
    }

    /// The first piece of a value.
    fn value(&self, field: &Field) -> &'a str {
        field.parts.first().map_or("", |part| &self.text[part.clone()])
    }

    fn lacks(&self, name: &'static str) -> Located {
        let uses = [
            ("formula", "pass it as the FORMULA"),
            ("terms", "pass it to --guess or --init"),
            ("data", "pass it to --guess or --init"),
            ("signature", "pass it to --signature"),
        ];
        let advice = uses.into_iter().find(|(name, _)| self.field(&[name]).is_some());
        let advice = advice.map_or("give the value by itself", |(_, advice)| advice);
        RecordFault::NoField(name, advice).at(self.head.clone())
    }
}

/// The text from the first line that is neither blank nor a comment.
fn below_comments(text: &str) -> &str {
    let first = lines(text).find(|line| {
        !is_comment(line.trim_start_matches([',', ';']))
            && !line.trim_matches([',', ';']).is_empty()
    });
    &text[first.map_or(text.len(), |line| span_of(text, line).start)..]
}
