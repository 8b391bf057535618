//! Square matrices as people type them and programs save them.

mod fault;
mod market;
mod square;
#[cfg(test)]
mod tests;

pub(crate) use market::declaration;
pub(crate) use square::{Mirror, Square};

use crate::record::Record;
use crate::table::{Entries, Outcome, Purpose, cut, unwrapped};

pub(crate) fn read(text: &str, entries: Entries) -> Outcome<Square> {
    if let Some(first) = declaration(text)? {
        return market::read(text, first, entries);
    }
    let rows = match Record::find(text)? {
        Some(record) => record.list(&["rows"])?.1.into(),
        None => unwrapped(text).text,
    };
    Square::of(cut(&rows, entries, Purpose::Matrix)?)
}
