//! From an argument to an integer, a list, or what a reader of formulas makes of it.

use std::ffi::OsStr;
use std::ops::RangeInclusive;

use linrec::Integer;
use linrec::text::{TextError, parse_integer};

use crate::excerpt::Origin;
use crate::failure::{Failure, note};
use crate::input::Source;
use crate::list::{Entries, Fault, Layout, List};

pub(crate) fn parsed<T>(
    name: &'static str,
    value: &OsStr,
    parse: impl FnOnce(&str) -> Result<T, TextError>,
) -> Result<T, Failure> {
    let source = Source::open(name, value)?;
    parse(&source.without_comments()).map_err(|error| source.blame(error.span(), error.into()))
}

pub(crate) fn integer(name: &'static str, value: &OsStr) -> Result<Integer, Failure> {
    parsed(name, value, parse_integer)
}

pub(crate) fn optional_integer(
    name: &'static str,
    value: Option<&OsStr>,
) -> Result<Option<Integer>, Failure> {
    value.map(|value| integer(name, value)).transpose()
}

pub(crate) fn word(
    name: &'static str,
    value: &OsStr,
    range: RangeInclusive<u64>,
) -> Result<u64, Failure> {
    u64::try_from(integer(name, value)?).ok().filter(|word| range.contains(word)).ok_or_else(|| {
        Failure::bad_input(format!("{name} must be from {} to {}", range.start(), range.end()))
    })
}

pub(crate) fn list(source: &Source, layout: Layout, entries: Entries) -> Result<List, Failure> {
    let mut list =
        List::read(source.text(), layout, entries).map_err(|fault| match fault.what {
            Fault::TooLong(_) => Failure::unmet(fault.what),
            _ => source.blame(fault.span, Failure::bad_input(fault.what)),
        })?;
    if let Origin::File(name) = source.origin()
        && list.numbers.is_empty()
        && !source.without_comments().contains(['(', '[', '{'])
    {
        let cause = format!("{name} has no numbers; an empty list is written []");
        return Err(Failure::bad_input(cause));
    }
    if let Some(remark) = list.remark.take() {
        note(remark.what, Some(source.excerpt(remark.span)));
    }
    Ok(list)
}
