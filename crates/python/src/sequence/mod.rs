//! Sequences: how they are made, and what they are asked.

mod additions;
mod arrays;
mod forms;
mod methods;

use std::sync::Arc;

pub(crate) use arrays::Words;
pub(crate) use forms::{
    charpoly_sequence, formula_sequence, guess, series_sequence, signature_sequence, signature_term,
};
use linrec_frontend::{AnySequence, Error, Reader, Spelling};
use pyo3::prelude::*;

use crate::ring::Ring;
use crate::work::{Job, Pace, run};

/// A sequence over a ring.
#[pyclass(frozen, module = "linrec._native")]
pub(crate) struct Sequence {
    /// Its arithmetic.
    #[pyo3(get)]
    ring: Py<Ring>,
    /// Shared, so that the recurrence of a text is made only once.
    sequence: Arc<AnySequence>,
}

impl Sequence {
    pub(crate) fn new(ring: &Bound<'_, Ring>, sequence: AnySequence) -> Self {
        Self { ring: ring.clone().unbind(), sequence: sequence.into() }
    }

    pub(crate) fn read(
        ring: &Bound<'_, Ring>,
        pace: Pace,
        read: impl FnOnce(&Reader) -> Result<AnySequence, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let reader = ring.get().reader.clone();
        Ok(Self::new(ring, run(ring.py(), pace, move |job| read(&job.reader(reader)))?))
    }

    fn spelling(&self) -> Spelling {
        self.ring.get().spelling
    }

    /// The pace of work that only looks at the recurrence.
    fn pace_of_reading(&self) -> Pace {
        Pace::quick_if(self.sequence.has_recurrence())
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        pace: Pace,
        question: impl FnOnce(&AnySequence, &Job) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let sequence = Arc::clone(&self.sequence);
        run(py, pace, move |job| question(&sequence, job))
    }

    /// The result of an operation that needs no recurrence.
    fn operate(
        &self,
        py: Python<'_>,
        operation: impl FnOnce(&AnySequence, &Reader) -> Result<AnySequence, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let sequence = Arc::clone(&self.sequence);
        Self::read(self.ring.bind(py), Pace::Unknown, move |reader| operation(&sequence, reader))
    }

    /// The result of one that does.
    fn derive(
        &self,
        py: Python<'_>,
        operation: impl FnOnce(&AnySequence, &Reader) -> Result<AnySequence, Error> + Send + 'static,
    ) -> PyResult<Self> {
        self.operate(py, move |a, reader| operation(operand(a, reader)?, reader))
    }
}

/// A sequence whose recurrence, if it has constant coefficients, is made within the memory limit.
fn operand<'s>(sequence: &'s AnySequence, reader: &Reader) -> Result<&'s AnySequence, Error> {
    if sequence.has_constant_coefficients() {
        sequence.expand(reader.options())
    } else {
        Ok(sequence)
    }
}
