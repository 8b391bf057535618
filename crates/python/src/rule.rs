//! Rules without initial values, and closed forms.

use std::sync::Arc;

use linrec::Stability;
use linrec::closed_form::Format;
use linrec_frontend::{AnyOpenRule, Error, Jump, Reader, Source};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::convert::{Answer, Answers, IndexArgument, Int, List, Version};
use crate::ring::Ring;
use crate::sequence::Sequence;
use crate::work::{Job, Pace, run};

/// The fields of `linrec.Period`.
pub(crate) type Period = (Int, usize, Option<bool>);

pub(crate) fn period_fields(period: linrec::Period) -> Period {
    (period.period.into(), period.preperiod, period.is_maximal)
}

pub(crate) fn stability_name(stability: Stability) -> &'static str {
    match stability {
        Stability::Stable => "stable",
        Stability::Marginal => "marginal",
        Stability::Unstable => "unstable",
    }
}

/// The multiplier and the increment of a jump, or an empty list if it has none.
pub(crate) fn affine_fields<'py>(
    jump: Jump,
    ring: &Bound<'py, Ring>,
) -> PyResult<Bound<'py, PyList>> {
    let numbers = jump.affine.into_iter().flatten();
    Answers::from_iter(numbers.map(|number| Answer::new(number, ring.get().spelling)))
        .into_python(ring)
}

/// A rule without initial values.
#[pyclass(frozen, module = "linrec._native")]
pub(crate) struct Rule {
    ring: Py<Ring>,
    rule: Arc<AnyOpenRule>,
    /// That of reading it, which tells whether it is short.
    pace: Pace,
}

impl Rule {
    fn read(
        ring: &Bound<'_, Ring>,
        pace: Pace,
        read: impl FnOnce(&Reader) -> Result<AnyOpenRule, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let reader = ring.get().reader.clone();
        let rule = run(ring.py(), pace, move |job| read(&job.reader(reader)))?;
        Ok(Self { ring: ring.clone().unbind(), rule: rule.into(), pace })
    }
}

#[pymethods]
impl Rule {
    /// From a text such as `a(n) = 2a(n-1) + 1`.
    #[staticmethod]
    fn from_formula(ring: &Bound<'_, Ring>, text: String, version: Version) -> PyResult<Self> {
        Self::read(ring, Pace::Unknown, move |reader| {
            let (reader, source) = (version.reader(reader), Source::from_text("FORMULA", text));
            reader.open_rule(&source)?.ok_or_else(|| match reader.formula(&source, None) {
                Ok(_) => Error::bad_input(
                    "this text fixes one sequence; pass it to Sequence, or leave its values out",
                ),
                Err(error) => error,
            })
        })
    }

    /// From the list of its coefficients.
    #[staticmethod]
    fn from_signature(ring: &Bound<'_, Ring>, signature: &Bound<'_, PyAny>) -> PyResult<Self> {
        let signature = List::of("signature", signature, ring)?;
        let pace = Pace::quick_if(ring.get().is_small && signature.is_small());
        Self::read(ring, pace, move |reader| Ok(signature.signature(reader)?.into()))
    }

    /// From the text of its characteristic polynomial.
    #[staticmethod]
    fn from_charpoly(ring: &Bound<'_, Ring>, text: String) -> PyResult<Self> {
        let source = Source::from_text("charpoly", text);
        Self::read(ring, Pace::Unknown, move |reader| Ok(reader.characteristic(&source)?.into()))
    }

    /// Whether it has no forcing term.
    fn is_homogeneous(&self) -> bool {
        self.rule.is_homogeneous()
    }

    /// Whether two readings of one text came out alike.
    fn is_same(&self, other: &Self) -> bool {
        self.rule == other.rule
    }

    /// The sequence that starts 0, …, 0, 1 and has its recurrence.
    fn impulse_response(&self, py: Python<'_>) -> PyResult<Sequence> {
        let rule = Arc::clone(&self.rule);
        let sequence = run(py, self.pace, move |_| rule.impulse_response())?;
        let (given, own) = (self.ring.bind(py), sequence.ring());
        if own == *given.get().reader.ring() {
            return Ok(Sequence::new(given, sequence));
        }
        // The text has a modulus of its own.
        let ring = Ring::new(py, own.modulus().map(Int::from), None, false)?;
        Ok(Sequence::new(&Bound::new(py, ring)?, sequence))
    }

    /// The longest period and preperiod, and whether that is maximal.
    fn period(&self, py: Python<'_>) -> PyResult<Period> {
        let rule = Arc::clone(&self.rule);
        run(py, Pace::Unknown, move |job| rule.period(&job.primes, &job.options).map(period_fields))
    }

    /// Its stability, if that is known.
    fn stability(&self, py: Python<'_>) -> PyResult<Option<&'static str>> {
        let rule = Arc::clone(&self.rule);
        run(py, Pace::Unknown, move |job| Ok(rule.stability(&job.options)?.map(stability_name)))
    }

    /// The a and c of so many steps x ↦ a·x + c.
    fn affine_jump<'py>(
        &self,
        py: Python<'py>,
        distance: IndexArgument,
    ) -> PyResult<Bound<'py, PyList>> {
        let rule = Arc::clone(&self.rule);
        let jump = run(py, Pace::Unknown, move |job| {
            rule.jump(&distance.read()?, &job.primes, &job.options)
        })?;
        affine_fields(jump, self.ring.bind(py))
    }

    /// The general solution.
    fn solve(&self, py: Python<'_>) -> PyResult<Solution> {
        let rule = Arc::clone(&self.rule);
        run(py, Pace::Unknown, move |job| Ok(Solution::new(job, rule.solve(&job.options)?)))
    }
}

/// A closed form.
#[pyclass(frozen, module = "linrec._native")]
pub(crate) struct Solution(Arc<linrec_frontend::Solution>);

impl Solution {
    pub(crate) fn new(job: &Job, solution: linrec_frontend::Solution) -> Self {
        solution.factoring_note().into_iter().for_each(|note| job.note(note));
        Self(solution.into())
    }
}

/// The polynomial of a sum over roots, the order of its roots if they are roots of unity, and the real
/// and imaginary parts of the others.
type RootSet = (Vec<Int>, Option<usize>, Vec<(f64, f64)>);

#[pymethods]
impl Solution {
    /// The formula in the format `text`, `latex` or `sympy`, or else the whole line for people.
    fn text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let solution = Arc::clone(&self.0);
        let format = match format {
            "text" => Some(Format::Text),
            "latex" => Some(Format::Latex),
            "sympy" => Some(Format::Sympy),
            _ => None,
        };
        run(py, Pace::Unknown, move |_| {
            Ok(format
                .map_or_else(|| solution.to_string(), |format| solution.form().to_text(format)))
        })
    }

    /// The first index at which it holds.
    fn holds_from(&self) -> Int {
        Int(self.0.form().holds_from().clone())
    }

    /// The numerators and denominators of the terms before that.
    fn earlier_terms(&self) -> Vec<(Int, Int)> {
        let terms = self.0.form().earlier_terms().iter();
        terms.map(|term| (Int(term.numer().clone()), Int(term.denom().clone()))).collect()
    }

    /// The number of its free constants.
    fn free_constants(&self) -> usize {
        self.0.form().free_constants()
    }

    /// The roots that it sums over, and its leading term.
    fn numerics(&self, py: Python<'_>) -> PyResult<(Vec<RootSet>, Option<String>)> {
        let solution = Arc::clone(&self.0);
        run(py, Pace::Unknown, move |job| {
            let numerics = solution.numerics(&job.options)?;
            let sets = numerics.root_sets.into_iter().map(|set| {
                let values = set.values.iter().map(|root| (root.real, root.imaginary)).collect();
                (
                    set.polynomial.into_coeffs().into_iter().map(Int).collect(),
                    set.unity_order,
                    values,
                )
            });
            Ok((sets.collect(), numerics.growth.map(|growth| growth.to_string())))
        })
    }
}
