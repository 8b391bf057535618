//! Answers, in a form that work can bring back from another thread.

use linrec::hooks::require_memory;
use linrec::{Decimal, Options};
use linrec_frontend::{Element, Error, Number, Run, Spelling, Value};
use pyo3::exceptions::PyNotImplementedError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::arguments::BETWEEN_SIGNALS;
use super::{Int, helper};
use crate::ring::Ring;
use crate::work::Job;

/// About what an entry of a list takes here and in Python together, beside its digits.
const ENTRY_BYTES: u64 = 64;

/// A list first looks for so many times the room that it needs.
const AMPLE_ROOM: u64 = 8;

/// So many words become ints between two looks for a signal.
const WORDS_AT_A_TIME: usize = 1 << 20;

/// An element or its leading digits. Long lists consist of words, so those are kept small.
pub(crate) enum Answer {
    Word(u64),
    Value(Box<Value>),
    Digits(Box<(String, Decimal)>),
}

impl From<Decimal> for Answer {
    fn from(decimal: Decimal) -> Self {
        Self::Digits((decimal.to_string(), decimal).into())
    }
}

impl From<Number> for Answer {
    fn from(number: Number) -> Self {
        match number {
            Number::Exact(element) => Self::new(element, Spelling::Plain),
            Number::Rounded(decimal) => decimal.into(),
        }
    }
}

impl Answer {
    pub(crate) fn new(element: Element, spelling: Spelling) -> Self {
        let value = spelling.value(element);
        if let Value::Number(number) = &value
            && let Ok(word) = u64::try_from(number.numer())
            && number.is_integer()
        {
            return Self::Word(word);
        }
        Self::Value(value.into())
    }

    /// About what an int of these `bits` takes in a list.
    pub(crate) fn int_bytes(bits: u64) -> u64 {
        ENTRY_BYTES + bits / 7
    }

    fn is_int(&self) -> bool {
        match self {
            Self::Word(_) => true,
            Self::Value(value) => matches!(&**value, Value::Number(number) if number.is_integer()),
            Self::Digits(_) => false,
        }
    }

    fn bytes(&self) -> u64 {
        let digits = match self {
            Self::Word(_) => return ENTRY_BYTES,
            Self::Value(value) => match &**value {
                Value::Polynomial(coeffs) => coeffs.len() * ENTRY_BYTES as usize / 2,
                _ => 0,
            }
            .max(value.bits() / 8),
            Self::Digits(digits) => 2 * digits.0.len(),
        };
        2 * (ENTRY_BYTES + digits as u64)
    }

    pub(crate) fn into_python<'py>(self, ring: &Bound<'py, Ring>) -> PyResult<Bound<'py, PyAny>> {
        let py = ring.py();
        match self {
            Self::Word(word) => Ok(word.into_pyobject(py)?.into_any()),
            Self::Value(value) => match *value {
                Value::Number(number) => match number.into_raw() {
                    (whole, denominator) if denominator.is_one() => Int(whole).into_pyobject(py),
                    (numerator, denominator) => helper!(py, "_numbers", "fraction")?
                        .call1((Int(numerator), Int(denominator))),
                },
                Value::Polynomial(coeffs) => {
                    let coeffs: Vec<_> = coeffs.into_iter().map(Int).collect();
                    helper!(py, "_numbers", "field_element")?.call1((ring, coeffs))
                }
                _ => Err(PyNotImplementedError::new_err("an element of an unknown kind")),
            },
            Self::Digits(digits) => {
                let (text, decimal) = *digits;
                let exponent = Int(decimal.exponent().clone());
                let fields = (text, decimal.is_negative(), decimal.digits(), exponent);
                helper!(py, "_numbers", "Digits")?.call1(fields)
            }
        }
    }
}

/// What becomes a Python list: the words, and then the others.
#[derive(Default)]
pub(crate) struct Answers {
    words: Vec<u64>,
    others: Vec<Answer>,
}

/// The bytes that a growing list holds, and those for which it is known to have room.
#[derive(Default)]
pub(crate) struct Allowance {
    held: u64,
    allowed: u64,
}

impl Allowance {
    /// Counts `taken` further entries of these `bytes`, unless all that are `left` would not fit at that size.
    pub(crate) fn take(
        &mut self,
        options: &Options,
        bytes: u64,
        taken: u64,
        left: u64,
    ) -> Result<(), Error> {
        let needed = self.held.saturating_add(bytes.saturating_mul(left));
        if needed > self.allowed {
            // Asking the system is slow, so room is sought far ahead while there is plenty.
            let ample = needed.saturating_mul(AMPLE_ROOM);
            self.allowed = require_memory(options, ample).map_or(self.allowed, |()| ample);
        }
        if needed > self.allowed {
            require_memory(options, needed).map_err(|cause| {
                Error::unmet(format!("{cause}; ask for fewer terms at a time, or iterate"))
            })?;
            self.allowed = needed.saturating_add(needed / 8);
        }
        self.held = self.held.saturating_add(bytes.saturating_mul(taken));
        Ok(())
    }
}

impl FromIterator<Answer> for Answers {
    fn from_iter<I: IntoIterator<Item = Answer>>(answers: I) -> Self {
        Self { words: Vec::new(), others: answers.into_iter().collect() }
    }
}

impl Answers {
    pub(crate) fn len(&self) -> usize {
        self.words.len() + self.others.len()
    }

    pub(crate) fn are_ints(&self) -> bool {
        self.others.iter().all(Answer::is_int)
    }

    pub(crate) fn append(&mut self, later: Self) {
        self.others.extend(later.words.into_iter().map(Answer::Word).chain(later.others));
    }

    pub(crate) fn push(&mut self, answer: Answer) {
        self.others.push(answer);
    }

    /// Adds the next `most` terms if they are words that Python takes as ints, and returns their number.
    pub(crate) fn read_words(
        &mut self,
        run: &mut Run,
        spelling: Spelling,
        most: usize,
    ) -> Result<usize, Error> {
        match spelling {
            _ if !self.others.is_empty() => Ok(0),
            Spelling::Hex => run.read_codes(&mut self.words, most),
            _ => run.read_words(&mut self.words, most),
        }
    }

    /// As [`gather`](Self::gather), for a run.
    pub(crate) fn of_run(
        job: &Job,
        spelling: Spelling,
        count: u64,
        mut run: Run,
    ) -> Result<Self, Error> {
        let mut all = Self::default();
        if all.read_words(&mut run, spelling, 1)? > 0 {
            Allowance::default().take(&job.options, ENTRY_BYTES, count, count)?;
            all.words.reserve_exact(count as usize - 1);
            while all.read_words(&mut run, spelling, BETWEEN_SIGNALS)? > 0 {
                job.go_on()?;
            }
        }
        let mut others = run.map(|term| Ok(Answer::new(term?, spelling)));
        let rest = Self::gather(job, count - all.len() as u64, &mut others)?;
        all.words.extend(rest.words);
        Ok(Self { words: all.words, ..rest })
    }

    /// All `count` of the `answers`. It gives up as soon as their sizes so far show that the rest
    /// would not fit in memory.
    pub(crate) fn gather(
        job: &Job,
        count: u64,
        answers: &mut dyn Iterator<Item = Result<Answer, Error>>,
    ) -> Result<Self, Error> {
        let (mut gathered, mut allowance) = (Self::default(), Allowance::default());
        for answer in answers {
            job.go_on()?;
            let answer = answer?;
            let (bytes, left) = (answer.bytes(), count.saturating_sub(gathered.len() as u64));
            allowance.take(&job.options, bytes, 1, left)?;
            match answer {
                Answer::Word(word) if gathered.others.is_empty() => gathered.words.push(word),
                answer => gathered.push(answer),
            }
        }
        Ok(gathered)
    }

    /// As [`gather`](Self::gather), for elements.
    pub(crate) fn of_elements(
        job: &Job,
        spelling: Spelling,
        count: usize,
        elements: impl Iterator<Item = Element>,
    ) -> Result<Self, Error> {
        let mut answers = elements.map(|element| Ok(Answer::new(element, spelling)));
        Self::gather(job, count as u64, &mut answers)
    }

    pub(crate) fn into_python<'py>(self, ring: &Bound<'py, Ring>) -> PyResult<Bound<'py, PyList>> {
        let (py, mut parts) = (ring.py(), self.words.chunks(WORDS_AT_A_TIME));
        let (list, mut since_signals) = (list_of(py, parts.next().unwrap_or_default())?, 0);
        for part in parts {
            py.check_signals()?;
            list.set_slice(list.len(), list.len(), list_of(py, part)?.as_any())?;
        }
        for answer in self.others {
            since_signals += answer.bytes() / ENTRY_BYTES;
            list.append(answer.into_python(ring)?)?;
            if since_signals >= BETWEEN_SIGNALS as u64 {
                py.check_signals()?;
                since_signals = 0;
            }
        }
        Ok(list)
    }
}

fn list_of<'py>(py: Python<'py>, words: &[u64]) -> PyResult<Bound<'py, PyList>> {
    let int = |&word: &u64| {
        let Ok(int) = match i64::try_from(word) {
            // Python has a shorter way for these.
            Ok(signed) => signed.into_pyobject(py),
            Err(_) => word.into_pyobject(py),
        };
        int
    };
    PyList::new(py, words.iter().map(int))
}
