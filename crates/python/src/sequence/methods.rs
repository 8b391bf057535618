//! What Python asks of a sequence.

use std::sync::Arc;

use linrec::Integer;
use linrec_frontend::{AnySequence, Error, Jump, Reference, Source, SquarefreePart};
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::Sequence;
use super::arrays::{Indices, Words};
use crate::convert::{Answer, Answers, IndexArgument, Int, List, Version};
use crate::ring::Ring;
use crate::rule::{Period, Solution, affine_fields, period_fields, stability_name};
use crate::stream::{self, Stream};
use crate::work::{Job, Pace};

type Object<'py> = PyResult<Bound<'py, PyAny>>;
type Objects<'py> = PyResult<Bound<'py, PyList>>;

/// The fields of `linrec.Plan`.
type Plan = (String, String, Option<u64>, u64);

pub(super) fn written(
    sequence: &AnySequence,
    index: IndexArgument,
    job: &Job,
) -> Result<Integer, Error> {
    sequence.reduce_index(&index.read()?, &job.primes, &job.options)
}

fn jump(sequence: &AnySequence, distance: IndexArgument, job: &Job) -> Result<Jump, Error> {
    sequence.jump(&distance.read()?, &job.primes, &job.options)
}

fn pairs(parts: Vec<SquarefreePart>) -> Vec<(String, usize)> {
    parts.into_iter().map(|part| (part.factor, part.multiplicity)).collect()
}

impl Sequence {
    /// For a few gcds or products of polynomials of its order, which cost no more than a near term.
    fn pace_of_algebra(&self) -> Pace {
        Pace::quick_if(self.sequence.is_quick(&(self.sequence.offset() + u8::MAX), 1))
    }

    fn pace_of_jump(&self, distance: &IndexArgument) -> Pace {
        let is_quick =
            |steps: &Integer| self.sequence.is_quick(&(self.sequence.offset() + steps), 1);
        Pace::quick_if(matches!(distance, IndexArgument::Number(steps) if is_quick(steps)))
    }
}

#[pymethods]
impl Sequence {
    /// The first index.
    #[getter]
    fn offset(&self) -> Int {
        Int(self.sequence.offset().clone())
    }

    /// Whether its recurrence has been made.
    #[getter]
    fn has_recurrence(&self) -> bool {
        self.sequence.has_recurrence()
    }

    /// Its kind, and the property that makes it so.
    fn outline(&self) -> (&'static str, String) {
        let outline = self.sequence.outline();
        (outline.kind, outline.why)
    }

    /// One term, or so many of its digits.
    pub(super) fn term<'py>(
        &self,
        py: Python<'py>,
        index: IndexArgument,
        digits: Option<usize>,
    ) -> Object<'py> {
        let is_quick = match (&index, digits) {
            (IndexArgument::Number(n), None) => self.sequence.is_quick(n, 1),
            (IndexArgument::Number(n), Some(digits)) => self.sequence.are_digits_quick(n, digits),
            (IndexArgument::Text(_), _) => false,
        };
        let (pace, spelling) = (Pace::quick_if(is_quick), self.spelling());
        let term = self.ask(py, pace, move |a, job| {
            let index = written(a, index, job)?;
            Ok(match digits {
                None => Answer::new(a.term(index, &job.options)?, spelling),
                Some(digits) => a.term_digits(index, digits, &job.options)?.into(),
            })
        })?;
        term.into_python(self.ring.bind(py))
    }

    /// The terms at several indices.
    fn terms_at<'py>(&self, py: Python<'py>, indices: Indices) -> Objects<'py> {
        self.listed_terms(py, indices)
    }

    /// The same for NumPy, if the modulus fits a word.
    fn words_at(&self, py: Python<'_>, indices: Indices) -> PyResult<Words> {
        self.word_terms(py, indices)
    }

    /// So many terms, a positive step apart.
    fn slice<'py>(&self, py: Python<'py>, start: Int, step: Int, count: u64) -> Objects<'py> {
        self.listed_terms(py, Indices::Progression(start.0, step.0, count))
    }

    /// Consecutive terms, or so many digits of each.
    fn stream(
        &self,
        py: Python<'_>,
        start: IndexArgument,
        count: Option<u64>,
        digits: Option<usize>,
    ) -> PyResult<Stream> {
        let spelling = self.spelling();
        let source = self.ask(py, Pace::Unknown, move |a, job| {
            let start = written(a, start, job)?;
            Ok(match digits {
                None => stream::Source::Terms(a.terms(start, count, &job.options)?, spelling),
                Some(digits) => {
                    let terms = a.terms_digits(start, count, digits, &job.options)?;
                    stream::Source::Digits(Box::new(terms))
                }
            })
        })?;
        Ok(Stream::new(self.ring.clone_ref(py), source))
    }

    /// The sum with both ends, or so many of its digits.
    fn sum<'py>(
        &self,
        py: Python<'py>,
        first: Int,
        last: IndexArgument,
        digits: Option<usize>,
    ) -> Object<'py> {
        let (Int(first), spelling) = (first, self.spelling());
        let is_quick = |end| digits.is_none() && self.sequence.is_quick(end, 1);
        let is_quick = matches!(&last, IndexArgument::Number(n) if is_quick(n) && is_quick(&first));
        let sum = self.ask(py, Pace::quick_if(is_quick), move |a, job| {
            let Some(last) = last.end()? else {
                return Ok(a.infinite_sum(first, digits, &job.options)?.into());
            };
            let last = a.reduce_end(&first, &last, &job.primes, &job.options)?;
            Ok(match digits {
                None => Answer::new(a.sum(first, last, &job.options)?, spelling),
                Some(digits) => a.sum_digits(first, last, digits, &job.options)?.into(),
            })
        })?;
        sum.into_python(self.ring.bind(py))
    }

    /// The limit of the terms or of their ratio.
    fn limit<'py>(&self, py: Python<'py>, is_ratio: bool, digits: Option<usize>) -> Object<'py> {
        let limit = if is_ratio { AnySequence::ratio_limit } else { AnySequence::limit };
        let limit = self.ask(py, Pace::Unknown, move |a, job| limit(a, digits, &job.options))?;
        Answer::from(limit).into_python(self.ring.bind(py))
    }

    /// The least index at which a condition holds.
    fn find(&self, py: Python<'_>, condition: String, start: Option<Int>) -> PyResult<Option<Int>> {
        let (reader, source) =
            (self.ring.get().reader.clone(), Source::from_text("the condition", condition));
        self.ask(py, Pace::Unknown, move |a, job| {
            let condition = job.reader(reader).condition(a, &source)?;
            Ok(condition.find(start.map(|start| start.0), &job.options)?.map(Int))
        })
    }

    /// The first and the last index compared, whether agreement is proved, and any terms that differ.
    fn check<'py>(
        &self,
        other: &Bound<'py, PyAny>,
        offset: Option<Int>,
        first: Option<Int>,
        last: Option<Int>,
    ) -> PyResult<(Int, Int, bool, Bound<'py, PyList>)> {
        let (ring, spelling) = (self.ring.bind(other.py()), self.spelling());
        let other = match other.cast::<Self>() {
            Ok(other) => Ok(Arc::clone(&other.get().sequence)),
            Err(_) => Err(List::of("other", other, ring)?),
        };
        let (reader, [offset, first, last]) =
            (ring.get().reader.clone(), [offset, first, last].map(|n| n.map(|n| n.0)));
        let check = self.ask(ring.py(), Pace::Unknown, move |a, job| {
            let reference = match other {
                Ok(sequence) => Reference::Sequence(Arc::unwrap_or_clone(sequence)),
                Err(list) => list.reference(&job.reader(reader), offset, a.offset())?,
            };
            let check = a.check(&reference, first, last, &job.options)?;
            check.notes.iter().for_each(|note| job.note(note.clone()));
            Ok(check)
        })?;
        let terms = check.difference.into_iter().flatten().map(|term| Answer::new(term, spelling));
        Ok((
            Int(check.from),
            Int(check.to),
            check.is_proved,
            Answers::from_iter(terms).into_python(ring)?,
        ))
    }

    /// The stability of its rule, if that is known.
    fn stability(&self, py: Python<'_>) -> PyResult<Option<&'static str>> {
        self.ask(py, Pace::Unknown, |a, job| Ok(a.stability(&job.options)?.map(stability_name)))
    }

    /// The irreducible factors of the characteristic polynomial, if they are quick to find.
    fn factors(&self, py: Python<'_>) -> PyResult<Option<Vec<(String, usize)>>> {
        let spelling = self.spelling();
        self.ask(py, Pace::Unknown, move |a, job| Ok(a.factors(spelling, &job.options)?.map(pairs)))
    }

    /// The least period and preperiod.
    fn period(&self, py: Python<'_>) -> PyResult<Period> {
        self.ask(py, Pace::Unknown, |a, job| a.period(&job.primes, &job.options).map(period_fields))
    }

    /// A closed form.
    fn solve(&self, py: Python<'_>) -> PyResult<Solution> {
        self.ask(py, Pace::Unknown, |a, job| Ok(Solution::new(job, a.solve(&job.options)?)))
    }

    /// How the terms at some indices would be computed.
    fn plan(&self, py: Python<'_>, indices: Indices) -> PyResult<Plan> {
        self.ask(py, Pace::Unknown, move |a, job| {
            let indices = Vec::from_iter(indices.each(a, job)?);
            if a.has_constant_coefficients() && indices.len() != 1 {
                let plan = a.plan_at(&indices, &job.options)?;
                let (method, reason) = (plan.algorithm.to_string(), plan.reason.to_string());
                return Ok((method, reason, plan.digits, plan.memory));
            }
            let last = indices.into_iter().max().unwrap_or_else(|| a.offset().clone());
            Ok(match a.forecast(last, &job.options)? {
                Some(plan) => (plan.method, plan.reason, plan.digits, plan.memory),
                None => {
                    ("naive".to_owned(), "the text is evaluated as it stands".to_owned(), None, 0)
                }
            })
        })
    }

    /// The coefficients of x^distance modulo the characteristic polynomial.
    fn jump<'py>(&self, py: Python<'py>, distance: IndexArgument) -> Objects<'py> {
        let spelling = self.spelling();
        let coefficients = self.ask(py, self.pace_of_jump(&distance), move |a, job| {
            let coefficients = jump(a, distance, job)?.coefficients;
            Answers::of_elements(
                job,
                spelling,
                coefficients.size_hint().1.unwrap_or(0),
                coefficients,
            )
        })?;
        coefficients.into_python(self.ring.bind(py))
    }

    /// The a and c of so many steps x ↦ a·x + c.
    fn affine_jump<'py>(&self, py: Python<'py>, distance: IndexArgument) -> Objects<'py> {
        affine_fields(
            self.ask(py, self.pace_of_jump(&distance), move |a, job| jump(a, distance, job))?,
            self.ring.bind(py),
        )
    }

    /// The coefficients of a jump as the bits of a number.
    fn jump_bits(&self, py: Python<'_>, distance: IndexArgument) -> PyResult<Int> {
        self.ask(py, self.pace_of_jump(&distance), move |a, job| {
            Ok(jump(a, distance, job)?.coefficients.into_bits().into())
        })
    }

    /// The order, the number of initial terms, and the index below which there are no terms.
    fn shape(&self, py: Python<'_>) -> PyResult<(usize, usize, Option<Int>)> {
        self.ask(py, self.pace_of_reading(), |a, job| {
            if let Some(rule) = a.varying_rule() {
                let given = usize::try_from(rule.from - a.offset()).unwrap_or(0);
                return Ok((rule.order, given, None));
            }
            Ok((a.expand(&job.options)?.order()?, a.initial_len()?, a.lower_bound()?.map(Int)))
        })
    }

    /// The coefficients of the recurrence.
    fn signature<'py>(&self, py: Python<'py>) -> Objects<'py> {
        let is_quick = self.sequence.is_quick(self.sequence.offset(), 1);
        let spelling = self.spelling();
        let signature = self.ask(py, Pace::quick_if(is_quick), move |a, job| {
            Answers::of_elements(job, spelling, a.expand(&job.options)?.order()?, a.signature()?)
        })?;
        signature.into_python(self.ring.bind(py))
    }

    /// The recurrence and the initial terms as text.
    fn formula(&self, py: Python<'_>) -> PyResult<String> {
        let spelling = self.spelling();
        self.ask(py, Pace::Unknown, move |a, job| match a.has_constant_coefficients() {
            true => a.expand(&job.options)?.formula(spelling),
            false => a.formula(spelling),
        })
    }

    /// The generating function as text.
    fn generating_function(&self, py: Python<'_>, is_factored: bool) -> PyResult<String> {
        let spelling = self.spelling();
        self.ask(py, Pace::Unknown, move |a, job| match is_factored {
            true => a.written_generating_function(spelling, &job.options),
            false => a.expand(&job.options)?.generating_function(spelling),
        })
    }

    /// The characteristic polynomial as text.
    fn charpoly(&self, py: Python<'_>) -> PyResult<String> {
        let spelling = self.spelling();
        self.ask(py, self.pace_of_algebra(), move |a, job| {
            a.expand(&job.options)?.characteristic(spelling)
        })
    }

    /// Its squarefree parts with their multiplicities, if the ring is a field.
    fn squarefree(&self, py: Python<'_>) -> PyResult<Option<Vec<(String, usize)>>> {
        let spelling = self.spelling();
        let parts = self.ask(py, self.pace_of_algebra(), move |a, job| {
            a.expand(&job.options)?.squarefree(spelling)
        })?;
        Ok(parts.map(pairs))
    }

    /// Whether the two have one ring, one first index, and the same terms from there on.
    fn has_same_terms(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let b = Arc::clone(&other.sequence);
        self.ask(py, Pace::Unknown, move |a, job| a.has_same_terms(&b, &job.options))
    }

    /// The sequence of an expression in n and the sequences that this one names.
    fn of(&self, py: Python<'_>, text: String, version: Version) -> PyResult<Self> {
        let (a, source) = (Arc::clone(&self.sequence), Source::from_text("the expression", text));
        Self::read(self.ring.bind(py), Pace::Unknown, move |reader| {
            version.reader(reader).of(&a, &source)
        })
    }

    /// The same terms in another ring.
    fn reduced(&self, ring: &Bound<'_, Ring>) -> PyResult<Self> {
        let a = Arc::clone(&self.sequence);
        Self::read(ring, Pace::Unknown, move |reader| a.reduced(reader.ring()))
    }

    /// a(n) + b(n).
    fn plus(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let b = Arc::clone(&other.sequence);
        self.operate(py, move |a, _| a.plus(&b))
    }

    /// a(n)·b(n).
    fn times(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let b = Arc::clone(&other.sequence);
        self.operate(py, move |a, _| a.times(&b))
    }

    /// The product of the generating functions.
    fn convolution(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        let b = Arc::clone(&other.sequence);
        self.derive(py, move |a, reader| a.convolution(b.expand(reader.options())?))
    }

    /// a(n) times all the factors, over all the divisors.
    fn scaled(&self, factors: &Bound<'_, PyAny>, divisors: &Bound<'_, PyAny>) -> PyResult<Self> {
        let ring = self.ring.bind(factors.py());
        let (above, below) =
            (List::of("factor", factors, ring)?, List::of("divisor", divisors, ring)?);
        self.operate(ring.py(), move |a, reader| {
            a.scaled(above.terms(reader, None)?, below.terms(reader, None)?)
        })
    }

    /// −a(n).
    fn negated(&self, py: Python<'_>) -> PyResult<Self> {
        self.operate(py, |a, _| a.negated())
    }

    /// a(n + places).
    fn shifted(&self, py: Python<'_>, places: Int) -> PyResult<Self> {
        self.operate(py, move |a, _| a.shifted(places.0))
    }

    /// a(|step|·n + start).
    fn subsequence(&self, py: Python<'_>, step: Int, start: Int) -> PyResult<Self> {
        self.operate(py, move |a, _| a.subsequence(step.0.into_parts().1, start.0))
    }

    /// a(first) + … + a(n).
    fn partial_sums(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, |a, _| a.partial_sums())
    }

    /// The same terms by their shortest recurrence.
    fn minimal(&self, py: Python<'_>) -> PyResult<Self> {
        self.derive(py, |a, _| a.minimal())
    }

    /// The same sequence, for which a higher index is an error.
    fn without_terms_above(&self, py: Python<'_>, index: Int) -> Self {
        Self::new(
            self.ring.bind(py),
            AnySequence::clone(&self.sequence).without_terms_above(index.0),
        )
    }

    /// The same sequence, for which a lower index is an error.
    fn without_terms_below(&self, py: Python<'_>, index: Int) -> PyResult<Self> {
        self.derive(py, move |a, _| a.without_terms_below(index.0))
    }
}
