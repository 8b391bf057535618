//! Arguments, in a form that work can take to another thread.

use std::path::PathBuf;

use linrec::text::{Edition, Index};
use linrec::{Integer, Rational};
use linrec_frontend::{
    AnyRecurrence, AnySequence, Error, Reader, Reference, Source, TermList, Value,
};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};

use super::integers::integer;
use super::{Int, helper};
use crate::ring::Ring;
use crate::work::{Pace, run};

/// A list of up to so many numbers and bits is read at once.
const FEW_VALUES: usize = 1 << 10;
const FEW_BITS: usize = 1 << 16;

/// So many objects are converted between two looks for signals.
pub(super) const BETWEEN_SIGNALS: usize = 1 << 12;

/// A str, or the path of a file.
pub(crate) enum Text {
    Given(String),
    File(PathBuf),
}

impl Text {
    /// `None` for any other object.
    pub(crate) fn of(object: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        if let Ok(text) = object.cast::<PyString>() {
            return Ok(Some(Self::Given(text.to_string_lossy().into_owned())));
        }
        let is_path = object.hasattr(intern!(object.py(), "__fspath__"))?;
        is_path.then(|| object.extract().map(Self::File)).transpose()
    }

    pub(crate) fn open(self, name: &'static str) -> Result<Source, Error> {
        match self {
            Self::Given(text) => Ok(Source::from_text(name, text)),
            Self::File(path) => Source::from_file(&path),
        }
    }
}

/// The text of a file, which is decoded as the command does it.
#[pyfunction]
pub(crate) fn read_file(py: Python<'_>, path: PathBuf) -> PyResult<String> {
    run(py, Pace::Unknown, move |_| Ok(Source::from_file(&path)?.text().to_owned()))
}

/// The version of the pickle format that a text belongs to, which settles how it is read.
#[derive(Clone, Copy, FromPyObject)]
pub(crate) struct Version(u8);

impl Version {
    pub(crate) fn reader(self, reader: &Reader) -> Reader {
        reader.clone().with_edition(if self.0 == 1 { Edition::First } else { Edition::Second })
    }
}

/// A number, or an expression that may be a power too long to write out.
pub(crate) enum IndexArgument {
    Number(Integer),
    Text(String),
}

impl FromPyObject<'_, '_> for IndexArgument {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match object.cast::<PyString>() {
            Ok(text) => Ok(Self::Text(text.to_string_lossy().into_owned())),
            Err(_) => Ok(Self::Number(object.extract::<Int>()?.0)),
        }
    }
}

impl IndexArgument {
    /// As [`read`](Self::read), or `None` for infinity.
    pub(crate) fn end(self) -> Result<Option<Index>, Error> {
        let is_infinite =
            matches!(&self, Self::Text(text) if Source::from_text("the index", text).is_infinity());
        (!is_infinite).then(|| self.read()).transpose()
    }

    pub(crate) fn read(self) -> Result<Index, Error> {
        match self {
            Self::Number(index) => Ok(Index::Written(index)),
            Self::Text(text) => Source::from_text("the index", text).index(),
        }
    }
}

/// A list of elements, with the name of its argument.
pub(crate) struct List {
    name: &'static str,
    form: Form,
}

enum Form {
    Values(Vec<Value>),
    Text(Text),
}

impl List {
    pub(crate) fn of(
        name: &'static str,
        object: &Bound<'_, PyAny>,
        ring: &Bound<'_, Ring>,
    ) -> PyResult<Self> {
        let is_plain =
            object.is_exact_instance_of::<PyList>() || object.is_exact_instance_of::<PyTuple>();
        let form = if is_plain {
            Form::Values(values(object, ring)?)
        } else if let Some(text) = Text::of(object)? {
            Form::Text(text)
        } else {
            let listed =
                helper!(object.py(), "_inputs", "elements")?.call1((object, name, ring))?;
            Form::Values(values(&listed, ring)?)
        };
        Ok(Self { name, form })
    }

    pub(crate) fn name(&self) -> &'static str {
        self.name
    }

    /// Whether it is a few numbers that are not long.
    pub(crate) fn is_small(&self) -> bool {
        matches!(&self.form, Form::Values(values) if values.len() <= FEW_VALUES
            && values.iter().all(|value| matches!(value, Value::Number(_)))
            && values.iter().map(Value::bits).sum::<usize>() <= FEW_BITS)
    }

    /// What `start` makes of it as initial terms, which may take two readings of a text.
    pub(crate) fn start<T>(
        self,
        reader: &Reader,
        offset: Option<Int>,
        start: impl Fn(TermList) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let offset = offset.map(|offset| offset.0);
        match self.form {
            Form::Values(values) => {
                start(reader.values(self.name, &values, offset.unwrap_or_default())?)
            }
            Form::Text(text) => reader.with_initial_terms(&text.open(self.name)?, offset, start),
        }
    }

    /// As [`start`](Self::start) for a sequence of any kind, with the terms as they were read. Modulo a
    /// number, those may be exact.
    pub(crate) fn start_exactly(
        self,
        reader: &Reader,
        offset: Option<Int>,
        start: impl Fn(&Reader, TermList) -> Result<AnySequence, Error>,
    ) -> Result<(AnySequence, TermList), Error> {
        let offset = offset.map(|offset| offset.0);
        let start = |reader: &Reader, terms: TermList| Ok((start(reader, terms.clone())?, terms));
        match self.form {
            Form::Values(values) => reader.keeping_exact(|reader| {
                start(
                    reader,
                    reader.values(self.name, &values, offset.clone().unwrap_or_default())?,
                )
            }),
            Form::Text(text) => {
                let source = text.open(self.name)?;
                reader.keeping_exact(|reader| {
                    reader.with_initial_terms(&source, offset.clone(), |terms| start(reader, terms))
                })
            }
        }
    }

    /// As terms of which there are several.
    pub(crate) fn terms(self, reader: &Reader, offset: Option<Int>) -> Result<TermList, Error> {
        let offset = offset.map(|offset| offset.0);
        match self.form {
            Form::Values(values) => reader.values(self.name, &values, offset.unwrap_or_default()),
            Form::Text(text) => reader.many_terms(&text.open(self.name)?, offset),
        }
    }

    /// As what a sequence is checked against, which may be a formula if it is a text.
    pub(crate) fn reference(
        self,
        reader: &Reader,
        offset: Option<Integer>,
        default: &Integer,
    ) -> Result<Reference, Error> {
        match self.form {
            Form::Values(values) => reader
                .values(self.name, &values, offset.unwrap_or_else(|| default.clone()))
                .map(Reference::List),
            Form::Text(text) => reader.reference(&text.open(self.name)?, offset, default),
        }
    }

    /// The same for a guess, for which a text may also be a formula.
    pub(crate) fn into_guessable(
        self,
        reader: &Reader,
        offset: Option<Integer>,
    ) -> Result<TermList, Error> {
        match self.form {
            Form::Text(text) => reader.terms_to_guess("the list", &text.open(self.name)?, offset),
            _ => self.terms(reader, offset.map(Int))?.to_guess_from("the list"),
        }
    }

    pub(crate) fn signature(self, reader: &Reader) -> Result<AnyRecurrence, Error> {
        match self.form {
            Form::Values(values) => {
                AnyRecurrence::from_signature(reader.values(self.name, &values, Integer::ZERO)?)
            }
            Form::Text(text) => reader.signature(&text.open(self.name)?),
        }
    }
}

/// The entries of a list or a tuple.
pub(crate) fn values(list: &Bound<'_, PyAny>, ring: &Bound<'_, Ring>) -> PyResult<Vec<Value>> {
    let mut values = Vec::new();
    if values.try_reserve_exact(list.len()?).is_err() {
        let error = Error::unmet("out of memory: the list is too long to convert");
        return Err(super::refusal(list.py(), &error));
    }
    for entry in list.try_iter()? {
        values.push(value(&entry?, ring)?);
        if values.len() % BETWEEN_SIGNALS == 0 {
            list.py().check_signals()?;
        }
    }
    Ok(values)
}

fn value(object: &Bound<'_, PyAny>, ring: &Bound<'_, Ring>) -> PyResult<Value> {
    if object.is_exact_instance_of::<PyInt>() {
        return Ok(Value::Number(integer(object)?.into()));
    }
    let plain = helper!(object.py(), "_inputs", "element")?.call1((object, ring))?;
    if let Ok(text) = plain.cast::<PyString>() {
        return Ok(Value::Text(text.to_string_lossy().into_owned()));
    }
    if plain.is_instance_of::<PyList>() {
        let coeffs: Vec<Int> = plain.extract()?;
        return Ok(Value::Polynomial(coeffs.into_iter().map(|coeff| coeff.0).collect()));
    }
    // The pair is in lowest terms already.
    let (Int(numerator), Int(denominator)) = plain.extract()?;
    Ok(Value::Number(Rational::new_raw(numerator, denominator)))
}
