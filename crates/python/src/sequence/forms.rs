//! The forms in which a sequence is given.

use std::ops::ControlFlow;
use std::sync::Arc;

use linrec_frontend::{AnySequence, Error, Reader, Source};
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::Sequence;
use crate::convert::{Answer, Answers, IndexArgument, Int, List, Version};
use crate::ring::Ring;
use crate::work::{Pace, run};

/// The first index and the elements of a list.
type Listed<'py> = (Int, Bound<'py, PyList>);

/// The sequence of a formula, and the `initial` terms as they were read.
#[pyfunction]
pub(crate) fn formula_sequence<'py>(
    ring: &Bound<'py, Ring>,
    text: String,
    initial: Option<&Bound<'py, PyAny>>,
    offset: Option<Int>,
    version: Version,
) -> PyResult<(Sequence, Option<Listed<'py>>)> {
    let source = Source::from_text("FORMULA", text);
    let Some(initial) = initial else {
        let sequence = Sequence::read(ring, Pace::Unknown, move |reader| {
            let reader = version.reader(reader);
            let Some(Int(offset)) = offset else { return reader.formula(&source, None) };
            reader.formula_from(&source, offset)?.ok_or_else(|| {
                Error::bad_input(
                    "offset is the index of the first of the initial terms, which are missing; give \
                     them, or write the indices in the formula, as in a(1) = 5",
                )
            })
        })?;
        return Ok((sequence, None));
    };
    let (reader, spelling) = (version.reader(&ring.get().reader), ring.get().spelling);
    let initial = List::of("initial", initial, ring)?;
    let (sequence, offset, terms) = run(ring.py(), Pace::Unknown, move |job| {
        let reader = job.reader(reader);
        let (sequence, terms) = initial
            .start_exactly(&reader, offset, |reader, terms| reader.formula(&source, Some(terms)))?;
        let (offset, len) = (Int(terms.offset().clone()), terms.len());
        Ok((sequence, offset, Answers::of_elements(job, spelling, len, terms.into_elements())?))
    })?;
    Ok((Sequence::new(ring, sequence), Some((offset, terms.into_python(ring)?))))
}

/// The sequence with this signature and these initial terms.
#[pyfunction]
pub(crate) fn signature_sequence(
    ring: &Bound<'_, Ring>,
    signature: &Bound<'_, PyAny>,
    initial: &Bound<'_, PyAny>,
    offset: Option<Int>,
) -> PyResult<Sequence> {
    let lists = Lists::of(ring, signature, initial, offset)?;
    Sequence::read(ring, lists.pace, move |reader| lists.read(reader))
}

/// One term of [`signature_sequence`]. A quick one is found in the job that reads the lists.
#[pyfunction]
pub(crate) fn signature_term<'py>(
    ring: &Bound<'py, Ring>,
    signature: &Bound<'py, PyAny>,
    initial: &Bound<'py, PyAny>,
    offset: Option<Int>,
    index: IndexArgument,
) -> PyResult<Bound<'py, PyAny>> {
    let (reader, spelling) = (ring.get().reader.clone(), ring.get().spelling);
    let lists = Lists::of(ring, signature, initial, offset)?;
    let outcome = run(ring.py(), lists.pace, move |job| {
        let sequence = lists.read(&job.reader(reader))?;
        Ok(match index {
            IndexArgument::Number(index) if sequence.is_quick(&index, 1) => {
                ControlFlow::Break(Answer::new(sequence.term(index, &job.options)?, spelling))
            }
            index => ControlFlow::Continue(Box::new((sequence, index))),
        })
    })?;
    match outcome {
        ControlFlow::Break(term) => term.into_python(ring),
        ControlFlow::Continue(rest) => Sequence::new(ring, rest.0).term(ring.py(), rest.1, None),
    }
}

struct Lists {
    signature: List,
    initial: List,
    offset: Option<Int>,
    pace: Pace,
}

impl Lists {
    fn of(
        ring: &Bound<'_, Ring>,
        signature: &Bound<'_, PyAny>,
        initial: &Bound<'_, PyAny>,
        offset: Option<Int>,
    ) -> PyResult<Self> {
        let signature = List::of("signature", signature, ring)?;
        let initial = List::of("initial", initial, ring)?;
        let is_small = ring.get().is_small && signature.is_small() && initial.is_small();
        Ok(Self { signature, initial, offset, pace: Pace::quick_if(is_small) })
    }

    fn read(self, reader: &Reader) -> Result<AnySequence, Error> {
        let rule = self.signature.signature(reader)?;
        self.initial.start(reader, self.offset, |terms| reader.sequence(rule.clone(), Some(terms)))
    }
}

/// The sequence with this characteristic polynomial and these initial terms.
#[pyfunction]
pub(crate) fn charpoly_sequence(
    ring: &Bound<'_, Ring>,
    text: String,
    initial: &Bound<'_, PyAny>,
    offset: Option<Int>,
) -> PyResult<Sequence> {
    let initial = List::of("initial", initial, ring)?;
    Sequence::read(ring, Pace::Unknown, move |reader| {
        let source = Source::from_text("charpoly", text);
        initial.start(reader, offset, |terms| {
            reader.screen_characteristic(&source, linrec::text::Question::Start(terms.len()))?;
            reader.sequence(reader.characteristic(&source)?, Some(terms))
        })
    })
}

/// The sequence of a generating function.
#[pyfunction]
pub(crate) fn series_sequence(
    ring: &Bound<'_, Ring>,
    text: String,
    version: Version,
) -> PyResult<Sequence> {
    let source = Source::from_text("the generating function", text);
    Sequence::read(ring, Pace::Unknown, move |reader| {
        version.reader(reader).generating_function(&source)
    })
}

/// The sequence, its spare terms, its text and last index if its coefficients vary, and the index of a wrong term.
type Guessed = (Sequence, isize, Option<String>, Option<Int>, Option<Int>);

/// The rule of a list, or of the first terms of a formula or a sequence.
#[pyfunction]
pub(crate) fn guess(
    ring: &Bound<'_, Ring>,
    terms: &Bound<'_, PyAny>,
    offset: Option<Int>,
    confirm: bool,
) -> PyResult<Guessed> {
    let (reader, offset) = (ring.get().reader.clone(), offset.map(|offset| offset.0));
    let given = match terms.cast::<Sequence>() {
        Ok(given) => Ok(Arc::clone(&given.get().sequence)),
        Err(_) => Err(List::of("terms", terms, ring)?),
    };
    let guess = run(ring.py(), Pace::Unknown, move |job| {
        let reader = job.reader(reader);
        let terms = match given {
            Ok(sequence) => reader.first_terms(&sequence, offset),
            Err(list) => list.into_guessable(&reader, offset),
        }?;
        if confirm { reader.confirmed_guess(terms) } else { reader.guess(terms) }
    })?;
    Ok((
        Sequence::new(ring, guess.sequence),
        guess.spare,
        guess.text,
        guess.last.map(Int),
        guess.wrong_index.map(Int),
    ))
}
