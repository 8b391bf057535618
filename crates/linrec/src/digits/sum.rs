//! Sums of far terms, in which the parts that could cancel exactly are added exactly.

use linrec_poly::{Natural, Rational};

use super::ball::Ball;
use super::evaluation::{Evaluator, GUARD_BITS, Value};
use super::series::{ByGrowth, Series};
use crate::error::Error;

/// Terms whose indices are this near become one term of one series.
const NEAR_INDICES: usize = 1 << 10;

struct FarTerm {
    series: Series,
    index: Natural,
}

/// A fraction and some far terms of series that have no roots of unity.
pub(super) struct Sum<'a> {
    evaluator: Evaluator<'a>,
    known: Rational,
    far: Vec<FarTerm>,
}

impl<'a> Sum<'a> {
    pub(super) fn new(evaluator: Evaluator<'a>) -> Self {
        Self { evaluator, known: Rational::default(), far: Vec::new() }
    }

    pub(super) fn add_fraction(&mut self, fraction: Rational) {
        self.known += fraction;
    }

    pub(super) fn add_term(&mut self, series: &Series, index: Natural) -> Result<(), Error> {
        let ByGrowth { slow, fast } = series.by_growth()?;
        self.known += &slow.exact_terms(&index, 1, self.evaluator.options)?[0];
        self.far.push(FarTerm { series: fast, index });
        self.far.sort_by(|a, b| a.index.cmp(&b.index));
        if let [earlier, later] = &mut self.far[..]
            && let Ok(gap @ ..=NEAR_INDICES) = usize::try_from(&later.index - &earlier.index)
        {
            earlier.series =
                earlier.series.add(&later.series.shifted(gap, self.evaluator.options)?)?;
            self.far.pop();
        }
        Ok(())
    }

    /// It ends: as the accuracy rises, each term becomes exact or passes the limits.
    pub(super) fn value(&self) -> Result<Value, Error> {
        let mut guard = GUARD_BITS;
        loop {
            let accuracy = self.evaluator.accuracy + guard;
            let (mut known, mut near) = (self.known.clone(), Ball::integer(0));
            for FarTerm { series, index } in &self.far {
                for term in (Evaluator { accuracy, ..self.evaluator }).terms(series, index, 1)? {
                    match term {
                        Value::Exact(term) => known += term,
                        Value::Near(term) => near = near.add(term, accuracy),
                    }
                }
            }
            let total = near.add(Ball::fraction(&known, accuracy), accuracy);
            if total.has_accuracy(self.evaluator.accuracy) {
                return Ok(Value::Near(total));
            }
            guard *= 2;
        }
    }
}
