//! Integers of any size. Large ones cross as bytes, since decimal text takes Python quadratic time.

use linrec::{Integer, Natural, to_decimal};
use linrec_frontend::Source;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt};

use super::helper;
use crate::work::{Pace, run};

/// An integer of up to so many words is printed at once.
const FEW_WORDS: usize = 256;

/// A Python int. Other whole numbers are accepted for one.
#[derive(Clone)]
pub(crate) struct Int(pub(crate) Integer);

impl From<Natural> for Int {
    fn from(natural: Natural) -> Self {
        Self(natural.into())
    }
}

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let py = object.py();
        match object.is_exact_instance_of::<PyInt>() {
            true => integer(&object),
            false => integer(&helper!(py, "_inputs", "integer")?.call1((&*object,))?),
        }
        .map(Self)
    }
}

/// The value of an int.
pub(crate) fn integer(int: &Bound<'_, PyAny>) -> PyResult<Integer> {
    if let Ok(word) = int.extract::<i64>() {
        return Ok(word.into());
    }
    let py = int.py();
    let bits: usize = int.call_method0(intern!(py, "bit_length"))?.extract()?;
    let bytes = int.abs()?.call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), "little"))?;
    let magnitude = Integer::from(Natural::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes()));
    Ok(if int.lt(0)? { -magnitude } else { magnitude })
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(word) = i64::try_from(&self.0) {
            return Ok(word.into_pyobject(py)?.into_any());
        }
        let (is_negative, words) = (self.0 < Integer::ZERO, self.0.as_sign_words().1);
        // Unlike `PyBytes::new`, this raises if Python has no memory left.
        let bytes = PyBytes::new_with(py, size_of_val(words), move |room| {
            let pieces = room.as_chunks_mut().0.iter_mut();
            pieces.zip(words).for_each(|(piece, word)| *piece = word.to_le_bytes());
            Ok(())
        })?;
        static FROM_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let method = || py.get_type::<PyInt>().getattr("from_bytes").map(Bound::unbind);
        let from_bytes = FROM_BYTES.get_or_try_init(py, method)?.bind(py);
        let magnitude = from_bytes.call1((bytes, intern!(py, "little")))?;
        if is_negative { magnitude.neg() } else { Ok(magnitude) }
    }
}

/// An integer in decimal.
#[pyfunction]
pub(crate) fn decimal(py: Python<'_>, number: Int) -> PyResult<String> {
    let pace = Pace::quick_if(number.0.as_sign_words().1.len() <= FEW_WORDS);
    run(py, pace, move |_| Ok(to_decimal(&number.0)))
}

/// The value of an integer expression.
#[pyfunction]
pub(crate) fn read_integer(py: Python<'_>, text: String) -> PyResult<Int> {
    run(py, Pace::Unknown, move |_| Source::from_text("the number", text).integer().map(Int))
}
