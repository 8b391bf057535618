//! Powers of matrices, and the sequences of their entries.

use linrec::ff::bit_len;
use linrec::text::Index;
use linrec::{Integer, hooks};
use linrec_frontend::{AnyMatrix, AnySelector, Error, Number, Reader, TermList, Value};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList};

use crate::convert::{Answers, IndexArgument, Int, List, Text, helper, integer, values};
use crate::ring::Ring;
use crate::sequence::Sequence;
use crate::work::{Pace, run};

/// Lists of ints up to this size are read at once.
const MOST_PLAIN_ROWS: usize = 1 << 10;

/// A power is quick if its schoolbook products take at most so many products of words.
const FEW_PRODUCTS: f64 = 1e7;

/// About what an entry takes in Python, beside its digits.
const ENTRY_BYTES: usize = 40;

enum Matrix {
    Text(Text),
    /// Without `places`, the values fill one row after another.
    Entries {
        size: usize,
        places: Option<Vec<(usize, usize)>>,
        values: Vec<Value>,
    },
}

impl Matrix {
    fn of(object: &Bound<'_, PyAny>, ring: &Bound<'_, Ring>) -> PyResult<Self> {
        if let Some(text) = Text::of(object)? {
            return Ok(Self::Text(text));
        }
        let parts = helper!(object.py(), "_inputs", "matrix")?.call1((object,))?;
        let (size, places, entries): (_, _, Bound<'_, PyAny>) = parts.extract()?;
        Ok(Self::Entries { size, places, values: values(&entries, ring)? })
    }

    fn read(self, reader: &Reader) -> Result<AnyMatrix, Error> {
        match self {
            Self::Text(text) => reader.matrix(&text.open("matrix")?),
            Self::Entries { size, places, values } => {
                let values = reader.values("matrix", &values, Integer::ZERO)?;
                match places {
                    Some(places) => AnyMatrix::from_entries(size, &places, values),
                    None => AnyMatrix::from_rows(size, values),
                }
            }
        }
    }
}

fn vector_for(matrix: &AnyMatrix, reader: &Reader, list: List) -> Result<TermList, Error> {
    let name = list.name();
    list.start(reader, None, |vector| matrix.fitting(vector, &name))
}

/// The size and the entries of a square list of lists of ints.
fn integer_rows(object: &Bound<'_, PyAny>) -> Option<(usize, Vec<Integer>)> {
    let rows = object.cast_exact::<PyList>().ok()?;
    let size = Some(rows.len()).filter(|size| (1..=MOST_PLAIN_ROWS).contains(size))?;
    let mut entries = Vec::with_capacity(size * size);
    for row in rows {
        for entry in row.cast_exact::<PyList>().ok().filter(|row| row.len() == size)? {
            entries.push(entry.is_exact_instance_of::<PyInt>().then(|| integer(&entry).ok())??);
        }
    }
    Some((size, entries))
}

fn integer_power(
    py: Python<'_>,
    size: usize,
    entries: Vec<Integer>,
    exponent: u64,
) -> PyResult<Bound<'_, PyList>> {
    let growth = entries.iter().map(bit_len).max().unwrap_or(0) + size.ilog2() as usize + 1;
    let words = 1.0 + exponent as f64 * growth as f64 / 128.0;
    let is_quick = (size as f64).powi(3) * words * words <= FEW_PRODUCTS;
    let power = run(py, Pace::quick_if(is_quick), move |job| {
        let power = hooks::integer_matrix_power(size, entries, exponent, &job.options)?;
        let bytes = power.iter().map(|entry| ENTRY_BYTES + bit_len(entry) / 7).sum::<usize>();
        hooks::require_memory(&job.options, bytes as u64)?;
        Ok(power)
    })?;
    let list = PyList::empty(py);
    for (place, entry) in power.into_iter().enumerate() {
        if place % size == 0 {
            py.check_signals()?;
        }
        list.append(Int(entry))?;
    }
    Ok(list)
}

/// The size of a matrix, and the entries of its power by rows, or those of that power times a vector.
#[pyfunction]
pub(crate) fn matrix_power<'py>(
    ring: &Bound<'py, Ring>,
    matrix: &Bound<'py, PyAny>,
    exponent: IndexArgument,
    vector: Option<&Bound<'py, PyAny>>,
    digits: Option<usize>,
) -> PyResult<(usize, Bound<'py, PyList>)> {
    let (reader, spelling) = (ring.get().reader.clone(), ring.get().spelling);
    if let (IndexArgument::Number(exponent), None, None) = (&exponent, vector, digits)
        && let Ok(exponent) = u64::try_from(exponent)
        && reader.ring().modulus().is_none()
        && let Some((size, entries)) = integer_rows(matrix)
    {
        return Ok((size, integer_power(ring.py(), size, entries, exponent)?));
    }
    let matrix = Matrix::of(matrix, ring)?;
    let vector = vector.map(|vector| List::of("vector", vector, ring)).transpose()?;
    let (size, entries) = run(ring.py(), Pace::Unknown, move |job| {
        let (reader, exponent) = (job.reader(reader), exponent.end()?);
        let matrix = matrix.read(&reader)?;
        let size = matrix.size();
        let vector = vector.map(|vector| vector_for(&matrix, &reader, vector)).transpose()?;
        let (vector, options) = (vector.as_ref(), &job.options);
        let numbers =
            |all: Vec<Number>| Ok((size, Answers::from_iter(all.into_iter().map(Into::into))));
        let (len, entries) = match (&exponent, digits, vector) {
            (None, ..) => return numbers(matrix.limit(vector, digits, options)?),
            (Some(index), Some(digits), _) => {
                return numbers(matrix.power_digits(index, vector, digits, options)?);
            }
            (Some(index), None, Some(vector)) => {
                (size, matrix.power_times(index, vector, &job.primes, options)?)
            }
            (Some(index), None, None) => {
                (size.saturating_mul(size), matrix.power(index, &job.primes, options)?.entries())
            }
        };
        Ok((size, Answers::of_elements(job, spelling, len, entries)?))
    })?;
    Ok((size, entries.into_python(ring)?))
}

enum End {
    Place(usize),
    Vector(List),
}

/// The sequence leftᵀ·Mⁿ·right, where an int stands for a vector with a single 1. With `last`, it may
/// be right only from 0 to that index.
#[pyfunction]
pub(crate) fn matrix_sequence(
    ring: &Bound<'_, Ring>,
    matrix: &Bound<'_, PyAny>,
    left: &Bound<'_, PyAny>,
    right: &Bound<'_, PyAny>,
    last: Option<Int>,
) -> PyResult<Sequence> {
    let end = |name, end: &Bound<'_, PyAny>| match end.is_exact_instance_of::<PyInt>() {
        true => end.extract().map(End::Place),
        false => List::of(name, end, ring).map(End::Vector),
    };
    let (matrix, ends) =
        (Matrix::of(matrix, ring)?, [end("weights", left)?, end("vector", right)?]);
    Sequence::read(ring, Pace::Unknown, move |reader| {
        let matrix = matrix.read(reader)?;
        let [left, right] = ends.map(|end| match end {
            End::Place(place) => Ok(AnySelector::Place(place)),
            End::Vector(list) => vector_for(&matrix, reader, list).map(AnySelector::Vector),
        });
        let bounds = Vec::from_iter(last.map(|Int(last)| Index::Written(last)));
        reader.matrix_sequence(&matrix, &[left?, right?], &bounds)
    })
}
