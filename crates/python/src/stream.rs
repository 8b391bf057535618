//! Terms that are computed as they are taken.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use linrec::Decimal;
use linrec_frontend::{Error, Run, Spelling};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::convert::{Answer, Answers};
use crate::ring::Ring;
use crate::work::{Pace, run};

/// A batch ends after this long, which also bounds its memory.
const LONGEST_BATCH: Duration = Duration::from_millis(20);

pub(crate) enum Source {
    Terms(Run, Spelling),
    Digits(Box<dyn Iterator<Item = Result<Decimal, Error>> + Send>),
}

impl Source {
    /// Adds from 1 to `most` answers to the batch, and tells whether there were any.
    fn read(&mut self, batch: &mut Answers, most: usize) -> Result<bool, Error> {
        let answer = match self {
            Self::Terms(run, spelling) => {
                if batch.read_words(run, *spelling, most)? > 0 {
                    return Ok(true);
                }
                run.next().transpose()?.map(|term| Answer::new(term, *spelling))
            }
            Self::Digits(decimals) => decimals.next().transpose()?.map(Answer::from),
        };
        Ok(answer.map(|answer| batch.push(answer)).is_some())
    }

    /// Fills the batch up to `most` answers, or until the time is up.
    fn fill(&mut self, batch: &mut Answers, most: usize) -> Result<(), Error> {
        let start = Instant::now();
        // Each piece of words is as long as all before it, so the clock is seldom read.
        while batch.len() < most
            && self.read(batch, batch.len().clamp(1, most - batch.len()))?
            && start.elapsed() < LONGEST_BATCH
        {}
        Ok(())
    }
}

/// Terms that are computed as they are taken.
#[pyclass(frozen, module = "linrec._native")]
pub(crate) struct Stream {
    ring: Py<Ring>,
    /// With an error that waits for the next batch, so that the terms before it are not lost.
    source: Arc<Mutex<(Source, Option<Error>)>>,
}

impl Stream {
    pub(crate) fn new(ring: Py<Ring>, source: Source) -> Self {
        Self { ring, source: Arc::new(Mutex::new((source, None))) }
    }
}

#[pymethods]
impl Stream {
    /// The next terms: at most so many, and none only at the end.
    fn take<'py>(&self, py: Python<'py>, most: usize) -> PyResult<Bound<'py, PyList>> {
        let source = Arc::clone(&self.source);
        let batch = run(py, Pace::Unknown, move |_| {
            let (source, failure) = &mut *source.lock().unwrap_or_else(PoisonError::into_inner);
            let mut batch = Answers::default();
            if failure.is_none() {
                *failure = source.fill(&mut batch, most).err();
            }
            failure.take_if(|_| batch.len() == 0).map_or(Ok(batch), Err)
        })?;
        batch.into_python(self.ring.bind(py))
    }
}
