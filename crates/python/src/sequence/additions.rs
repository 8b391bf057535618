//! Exact slices whose steps are taken on Python's own ints.
//!
//! The stable ABI makes a long int only from its bytes, which takes as long as about seven additions. So a
//! rule of a few additions is best followed after the conversion.

use linrec::{Integer, Options};
use linrec_frontend::{AnySequence, Spelling, Value};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList};

use crate::convert::{Allowance, Answer, refusal};

/// A step may take as long as so many additions. A product with a short factor takes two.
const MOST_ADDITIONS: usize = 5;

/// So many steps are taken between two looks at the signals and the memory.
const STEPS_AT_A_TIME: usize = 64;

/// A rule with a few short whole coefficients, and the length of the slice that it is to fill.
pub(super) struct Additions {
    /// The lags and their coefficients, with those of −1 last.
    weights: Vec<(usize, i16)>,
    count: usize,
    options: Options,
}

impl Additions {
    /// For `count` terms from a(first) on, with the number of those that must be given. It is `None` for
    /// another rule, or one that has not been made.
    pub(super) fn of(
        a: &AnySequence,
        first: &Integer,
        count: u64,
        options: &Options,
    ) -> Option<(Self, usize)> {
        (a.has_recurrence() && a.ring().modulus().is_none() && first >= a.offset()).then_some(())?;
        let count = usize::try_from(count).ok()?;
        let given = a.initial_len().ok().filter(|&given| given < count)?;
        let (mut weights, mut additions) = (Vec::new(), 0);
        for (coefficient, lag) in a.signature().ok()?.zip(1..) {
            let Value::Number(coefficient) = Spelling::Plain.value(coefficient) else {
                return None;
            };
            let weight = i16::try_from(coefficient.numer()).ok();
            let weight = weight.filter(|_| coefficient.is_integer())?;
            if weight != 0 {
                additions += usize::from(!weights.is_empty());
                additions += if weight.unsigned_abs() == 1 { 0 } else { 2 };
                (additions <= MOST_ADDITIONS).then_some(())?;
                weights.push((lag, weight));
            }
        }
        weights.sort_by_key(|&(_, weight)| weight == -1);
        (!weights.is_empty()).then(|| (Self { weights, count, options: options.clone() }, given))
    }

    /// Fills the slice, which has its given terms as ints.
    pub(super) fn extend(&self, terms: &Bound<'_, PyList>) -> PyResult<()> {
        let (py, given, mut allowance) = (terms.py(), terms.len(), Allowance::default());
        let weights = Vec::from_iter(
            self.weights
                .iter()
                .map(|&(lag, weight)| (lag, weight, PyInt::new(py, i32::from(weight)))),
        );
        for start in (given..self.count).step_by(STEPS_AT_A_TIME) {
            py.check_signals()?;
            let last = terms.get_item(start - 1)?;
            let bits = last.call_method0(intern!(py, "bit_length"))?.extract()?;
            let (bytes, left) = (Answer::int_bytes(bits), (self.count - start) as u64);
            let taken = STEPS_AT_A_TIME as u64;
            allowance.take(&self.options, bytes, taken, left).map_err(|e| refusal(py, &e))?;
            for place in start..self.count.min(start + STEPS_AT_A_TIME) {
                let mut sum: Option<Bound<'_, PyAny>> = None;
                for (lag, weight, factor) in &weights {
                    let term = terms.get_item(place - lag)?;
                    sum = Some(match (sum, *weight) {
                        (None, 1) => term,
                        (None, _) => term.mul(factor)?,
                        (Some(sum), 1) => sum.add(term)?,
                        (Some(sum), -1) => sum.sub(term)?,
                        (Some(sum), _) => sum.add(term.mul(factor)?)?,
                    });
                }
                terms.append(sum)?;
            }
        }
        Ok(())
    }
}
