//! From an argument to its text, which may be in a file, or to an integer.

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use clap_lex::OsStrExt;
use linrec::Integer;
use linrec::text::Index;
use linrec_frontend::{Error, Source};

use crate::progress;

/// The value of the argument called `name`: itself, or what `@FILE` or `@-` holds.
pub(crate) fn open(name: &'static str, value: &OsStr) -> Result<Source, Error> {
    match value.strip_prefix("@") {
        Some(path) if path == "-" => standard_input(),
        Some(path) => Source::from_file(Path::new(path)),
        None => Ok(Source::from_text(name, value.to_string_lossy().trim_start())),
    }
}

/// As [`open`], for a list that may come as several arguments.
pub(crate) fn open_words(name: &'static str, words: &[OsString]) -> Result<Source, Error> {
    match words {
        [value] => open(name, value),
        _ if words.iter().any(|word| word.starts_with("@")) => Err(Error::bad_input(format!(
            "{name} is one file or several numbers; join the files, or give the numbers alone"
        ))),
        _ => {
            let words: Vec<_> = words.iter().map(|word| word.to_string_lossy()).collect();
            Ok(Source::from_words(name, &words))
        }
    }
}

fn standard_input() -> Result<Source, Error> {
    static IS_USED: AtomicBool = AtomicBool::new(false);
    if IS_USED.swap(true, Ordering::Relaxed) {
        return Err(Error::bad_input(
            "standard input can be read only once, so only one value can be `@-`; put the others \
             in files and pass `@FILE`",
        ));
    }
    let read = || Source::from_stream("standard input", io::stdin().lock());
    if io::stdin().is_terminal() { progress::suspend(read) } else { read() }
}

pub(crate) fn integer(name: &'static str, value: &OsStr) -> Result<Integer, Error> {
    open(name, value)?.integer()
}

pub(crate) fn optional_integer(
    name: &'static str,
    value: Option<&OsStr>,
) -> Result<Option<Integer>, Error> {
    value.map(|value| integer(name, value)).transpose()
}

/// An integer, or a power too long to write out.
pub(crate) fn index(name: &'static str, value: &OsStr) -> Result<Index, Error> {
    open(name, value)?.index()
}

/// As [`index`], or `None` for infinity.
pub(crate) fn end(name: &'static str, value: &OsStr) -> Result<Option<Index>, Error> {
    let source = open(name, value)?;
    (!source.is_infinity()).then(|| source.index()).transpose()
}

pub(crate) fn word(
    name: &'static str,
    value: &OsStr,
    range: RangeInclusive<u64>,
) -> Result<u64, Error> {
    u64::try_from(integer(name, value)?).ok().filter(|word| range.contains(word)).ok_or_else(|| {
        Error::bad_input(format!("{name} must be from {} to {}", range.start(), range.end()))
    })
}
