//! Between Python's objects and the front end's values.
//!
//! Plain ints, strs and lists are converted here. Anything else first goes through the package's
//! Python code, which knows NumPy and SymPy.

mod answers;
mod arguments;
mod integers;

pub(crate) use answers::{Allowance, Answer, Answers};
pub(crate) use arguments::{IndexArgument, List, Text, Version, read_file, values};
pub(crate) use integers::{Int, decimal, integer, read_integer};
use linrec_frontend::{Error, ErrorKind};
use pyo3::prelude::*;

/// An object of one of the package's Python modules, which is looked up once.
macro_rules! helper {
    ($py:expr, $module:literal, $name:literal) => {{
        static OBJECT: pyo3::sync::PyOnceLock<pyo3::Py<pyo3::PyAny>> =
            pyo3::sync::PyOnceLock::new();
        OBJECT.import($py, concat!("linrec.", $module), $name)
    }};
}
pub(crate) use helper;

/// The exception for an error.
pub(crate) fn refusal(py: Python<'_>, error: &Error) -> PyErr {
    let is_bad_input = error.kind() == ErrorKind::BadInput;
    let place = error.place().map(|place| (place.line(), place.column()));
    let made = helper!(py, "_errors", "refusal")
        .and_then(|make| make.call1((is_bad_input, error.message(), error.to_string(), place)));
    made.map_or_else(|error| error, PyErr::from_value)
}
