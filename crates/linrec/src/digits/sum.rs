//! Sums of far terms, in which the parts that could cancel exactly are added exactly.

use linrec_poly::{Integer, Natural, Rational};

use super::ball::Ball;
use super::evaluation::{Evaluator, GUARD_BITS, Value};
use super::powers::{ROUGH_BITS, power_of_ten};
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
            let (mut known, mut near) = (self.known.clone(), (Ball::integer(0), Integer::ZERO));
            let finer = Evaluator { accuracy, ..self.evaluator };
            for FarTerm { series, index } in &self.far {
                for term in finer.terms(series, index, 1)? {
                    match term {
                        Value::Exact(term) => known += term,
                        term => near = add([near, term.into_scaled(accuracy)], finer)?,
                    }
                }
            }
            let (total, tens) = add([near, Value::Exact(known).into_scaled(accuracy)], finer)?;
            if total.has_accuracy(self.evaluator.accuracy) {
                return Ok(Value::Scaled(total, tens));
            }
            guard *= 2;
        }
    }
}

/// The sum of two balls, each with its power of ten. The smaller takes the power of the larger, to only
/// as many bits as reach into the sum.
fn add(both: [(Ball, Integer); 2], by: Evaluator<'_>) -> Result<(Ball, Integer), Error> {
    let [mut large, mut small] = both;
    if large.0.is_zero() || small.0.is_zero() {
        return Ok(if small.0.is_zero() { large } else { small });
    }
    let rough = power_of_ten(&(&small.1 - &large.1), ROUGH_BITS, by.options)?;
    let mut gap = large.0.magnitude() - small.0.magnitude() - rough.magnitude();
    if gap < Integer::ZERO {
        (large, small, gap) = (small, large, -gap);
    }
    let precision = ROUGH_BITS + by.accuracy.saturating_sub(gap.try_into().unwrap_or(usize::MAX));
    let factor = power_of_ten(&(small.1 - &large.1), precision, by.options)?;
    Ok((large.0.add(small.0.mul(&factor, precision), by.accuracy), large.1))
}
