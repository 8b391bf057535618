//! Many terms for NumPy, with no Python object for each index or each residue.

use linrec::Integer;
use linrec_frontend::{AnySequence, Error, Run};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList};

use super::Sequence;
use super::additions::Additions;
use crate::convert::{Answer, Answers, IndexArgument, Int};
use crate::work::{Job, Pace};

/// The residues that are taken between two looks at whether the caller still waits: at first, and at most.
const FIRST_READ: usize = 1 << 8;
const LONGEST_READ: usize = 1 << 16;

/// More indices than this are worth another thread, whatever they are.
const FEW_INDICES: u64 = 64;

/// A slice of so many terms starts no thread, if a walk through it is quick.
const SHORT_SLICE: u64 = 1024;

/// Many indices, in the form that costs least.
pub(crate) enum Indices {
    /// The first, the step and their number.
    Progression(Integer, Integer, u64),
    Words(Vec<i64>),
    Listed(Vec<IndexArgument>),
}

impl FromPyObject<'_, '_> for Indices {
    type Error = PyErr;

    /// From an `Indices` of `_inputs.py`.
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyList>() {
            return object.extract().map(Self::Listed);
        }
        if object.len()? == 2 {
            let (bytes, is_signed): (Bound<'_, PyBytes>, _) = object.extract()?;
            let words = bytes.as_bytes().as_chunks().0.iter().map(|&word| i64::from_ne_bytes(word));
            if is_signed || words.clone().all(|word| word >= 0) {
                return Ok(Self::Words(words.collect()));
            }
            let number = |word: i64| IndexArgument::Number(word.cast_unsigned().into());
            return Ok(Self::Listed(words.map(number).collect()));
        }
        let (Int(first), Int(step), count) = object.extract()?;
        Ok(Self::Progression(first, step, count))
    }
}

type Each = Box<dyn Iterator<Item = Integer> + Send + Sync>;

impl Indices {
    fn count(&self) -> u64 {
        match self {
            Self::Progression(.., count) => *count,
            Self::Words(words) => words.len() as u64,
            Self::Listed(indices) => indices.len() as u64,
        }
    }

    fn pace(&self, a: &AnySequence) -> Pace {
        let number = |index: &IndexArgument| match index {
            IndexArgument::Number(index) => Some(index.clone()),
            IndexArgument::Text(_) => None,
        };
        Pace::quick_if(match self {
            Self::Progression(first, step, count)
                if (step.is_one() || *count <= SHORT_SLICE)
                    && u64::try_from(step * count).is_ok_and(|span| a.is_quick(first, span)) =>
            {
                true
            }
            _ if self.count() > FEW_INDICES => false,
            Self::Progression(first, step, count) => {
                a.are_quick((0..*count).map(|k| first + step * k))
            }
            Self::Words(words) => a.are_quick(words.iter().map(|&word| word.into())),
            Self::Listed(indices) => {
                indices.iter().all(|index| number(index).is_some())
                    && a.are_quick(indices.iter().filter_map(number))
            }
        })
    }

    /// Each index, written out.
    pub(super) fn each(self, a: &AnySequence, job: &Job) -> Result<Each, Error> {
        Ok(match self {
            Self::Progression(first, step, count) => {
                Box::new((0..count).map(move |k| &first + &step * k))
            }
            Self::Words(words) => Box::new(words.into_iter().map(Integer::from)),
            Self::Listed(indices) => {
                let indices =
                    indices.into_iter().map(|index| super::methods::written(a, index, job));
                Box::new(indices.collect::<Result<Vec<_>, _>>()?.into_iter())
            }
        })
    }

    fn terms(self, a: &AnySequence, job: &Job) -> Result<Run, Error> {
        match self {
            Self::Progression(first, step, count) if step > Integer::ZERO => {
                a.terms_by_step(first, step, count, &job.options)
            }
            Self::Words(words) => a.terms_at_words(words, &job.options),
            indices => a.terms_in_batches(indices.each(a, job)?, &job.options),
        }
    }
}

/// Residues, whose memory becomes that of a NumPy array.
#[pyclass(frozen, module = "linrec._native")]
pub(crate) struct Words {
    /// Never read or written here, since the array may change them.
    words: Vec<u64>,
    address: usize,
}

#[pymethods]
impl Words {
    /// Where NumPy finds them. Its array keeps this object alive.
    #[getter(__array_interface__)]
    fn interface<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let (interface, is_read_only) = (PyDict::new(py), false);
        interface.set_item("version", 3)?;
        interface.set_item("typestr", if cfg!(target_endian = "big") { ">u8" } else { "<u8" })?;
        interface.set_item("shape", (self.words.len(),))?;
        interface.set_item("data", (self.address, is_read_only))?;
        Ok(interface)
    }
}

impl Sequence {
    /// The terms at `indices`, as a list.
    pub(super) fn listed_terms<'py>(
        &self,
        py: Python<'py>,
        indices: Indices,
    ) -> PyResult<Bound<'py, PyList>> {
        let spelling = self.spelling();
        let (terms, rest) = self.ask(py, indices.pace(&self.sequence), move |a, job| {
            let first = match &indices {
                Indices::Progression(first, step, _) if step.is_one() => Some(first.clone()),
                _ => None,
            };
            let (count, mut terms) = (indices.count(), indices.terms(a, job)?);
            let additions = first.and_then(|first| Additions::of(a, &first, count, &job.options));
            let Some((additions, given)) = additions else {
                return Ok((Answers::of_run(job, spelling, count, terms)?, None));
            };
            let mut terms = terms.by_ref().map(|term| Ok(Answer::new(term?, spelling)));
            let mut all = Answers::gather(job, given as u64, &mut terms.by_ref().take(given))?;
            if all.are_ints() {
                return Ok((all, Some(additions)));
            }
            all.append(Answers::gather(job, count - given as u64, &mut terms)?);
            Ok((all, None))
        })?;
        let terms = terms.into_python(self.ring.bind(py))?;
        rest.map_or(Ok(()), |additions| additions.extend(&terms))?;
        Ok(terms)
    }

    /// The same as words, for a modulus that fits one.
    pub(super) fn word_terms(&self, py: Python<'_>, indices: Indices) -> PyResult<Words> {
        let mut words = self.ask(py, indices.pace(&self.sequence), move |a, job| {
            let (count, mut words, mut len) = (indices.count(), Vec::new(), FIRST_READ);
            let refusal = |cause| Error::unmet(format!("{cause}; ask for fewer terms at a time"));
            linrec::hooks::require_memory(&job.options, count.saturating_mul(8))
                .map_err(|cause| refusal(cause.to_string()))?;
            words
                .try_reserve_exact(count.try_into().unwrap_or(usize::MAX))
                .map_err(|_| refusal("out of memory".to_owned()))?;
            let mut terms = indices.terms(a, job)?;
            while terms.read_words(&mut words, len)? > 0 {
                job.go_on()?;
                len = LONGEST_READ.min(2 * len);
            }
            assert_eq!(words.len() as u64, count, "all residues modulo a word are words");
            Ok(words)
        })?;
        Ok(Words { address: words.as_mut_ptr().expose_provenance(), words })
    }
}
