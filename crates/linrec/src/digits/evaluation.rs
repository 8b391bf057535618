//! The choice among exact terms, a higher precision and a simpler series.

use dashu_int::ops::BitTest;
use linrec_poly::{Integer, Natural, Rational};

use super::ball::Ball;
use super::ladder::affordable_len;
use super::levelling::Levelled;
use super::series::Series;
use crate::error::Error;
use crate::options::Options;

/// The bits beyond the accuracy, before those that the ladder is expected to lose.
pub(super) const GUARD_BITS: usize = 64;

/// The bits that a step loses, unless many roots are about as large as the largest.
const LOSS_PER_STEP: usize = 5;

/// So many precisions are tried within the limits, and further ones only within less work, since a
/// cancellation that they leave open may well be exact.
const PATIENT_ATTEMPTS: u32 = 5;
const IMPATIENCE: usize = 16;

/// Strides are tried up to this many times the order and a few more, as a root of unity of degree d
/// has an order below 6d, while a section can be found from this many terms.
const STRIDES_PER_ORDER: usize = 6;
const FURTHER_STRIDES: usize = 60;
const MOST_SECTIONED_TERMS: usize = 1 << 18;

/// The most bits, by a rough bound, of the exact terms from which sections are found.
const MOST_KEPT_BITS: f64 = 1e10;

/// A number, exactly or to the accuracy that was asked for.
#[derive(Clone, Debug)]
pub(super) enum Value {
    Exact(Rational),
    Near(Ball),
    /// The ball times ten to this power.
    Scaled(Ball, Integer),
}

impl Value {
    /// A ball, and the power of ten that it is to be multiplied by.
    pub(super) fn into_scaled(self, precision: usize) -> (Ball, Integer) {
        match self {
            Self::Exact(fraction) => (Ball::fraction(&fraction, precision), Integer::ZERO),
            Self::Near(ball) => (ball, Integer::ZERO),
            Self::Scaled(ball, tens) => (ball, tens),
        }
    }
}

/// The bits beyond the accuracy that a ladder first runs with.
fn guard_bits(steps: usize, accuracy: usize) -> usize {
    (GUARD_BITS + steps * LOSS_PER_STEP).max(accuracy / 64)
}

/// With more distinct roots than this, not all of them roots of unity, so many `digits` of a term at
/// this `distance` or beyond pass the limits. It is `None` if exact terms might serve.
#[cfg(feature = "text")]
pub(crate) fn most_roots(distance: &Integer, digits: usize) -> Option<usize> {
    use super::rounding::Rounding;

    let (accuracy, steps) = (Rounding::new(digits).ok()?.accuracy(), distance.as_ubig()?.bit_len());
    let precision = accuracy + guard_bits(steps, accuracy);
    (*distance > Integer::from(precision) * steps).then(|| affordable_len(precision, steps))
}

/// Finds terms with a relative error of at most 2^−accuracy.
#[derive(Clone, Copy)]
pub(super) struct Evaluator<'a> {
    pub(super) accuracy: usize,
    pub(super) options: &'a Options,
}

impl Evaluator<'_> {
    /// `count` terms from `index` on, where `count` is positive.
    pub(super) fn terms(
        self,
        series: &Series,
        index: &Natural,
        count: usize,
    ) -> Result<Vec<Value>, Error> {
        let (order, end) = (series.order(), index + count);
        // A ladder handles its precision at each step, and exact terms their length a few times.
        let (steps, length) = (end.bit_len(), &end * series.bits_per_step());
        let exact_pays = |precision: usize| length <= Natural::from(precision) * steps.div_ceil(4);
        let guard = guard_bits(steps, self.accuracy);
        if exact_pays(self.accuracy + guard) || series.is_slow()? {
            return self.exactly(series, index, count);
        }
        let repeated = series.repeated_factors()?;
        if count == 1 && !repeated.is_empty() {
            return self.terms(&series.frozen(&repeated, index, self.options)?, index, 1);
        }
        if order > affordable_len(self.accuracy + guard, steps) {
            return self.singly(series, index, count);
        }
        let (mut levelled, mut may_merge) = (Levelled::new(series, self.options)?, true);
        // Repeated roots cost a run much precision. It is spent until single terms would be cheaper.
        let attempts = if repeated.is_empty() { u32::MAX } else { 2 + count.ilog2() * 2 / 3 };
        for attempt in 0..attempts {
            let precision = self.accuracy + (guard << attempt);
            if exact_pays(precision) {
                return self.exactly(series, index, count);
            }
            let weight = if attempt < PATIENT_ATTEMPTS { 1 } else { IMPATIENCE };
            if order + count - 1 > affordable_len(precision, steps * weight) {
                break;
            }
            let Some((terms, tens)) = levelled.terms(index, count, precision, self.accuracy)?
            else {
                if attempt == 0 {
                    levelled.refine()?;
                }
                continue;
            };
            if terms.iter().all(|term| term.has_accuracy(self.accuracy)) {
                return Ok(terms
                    .into_iter()
                    .map(|term| Value::Scaled(term, tens.clone()))
                    .collect());
            }
            if std::mem::take(&mut may_merge)
                && let Some(terms) = self.by_sections(series, index, count)?
            {
                return Ok(terms);
            }
        }
        self.singly(series, index, count)
    }

    /// For terms that pass the limits together.
    fn singly(self, series: &Series, index: &Natural, count: usize) -> Result<Vec<Value>, Error> {
        if count == 1 {
            return Err(Error::PrecisionTooHigh);
        }
        let mut terms = Vec::with_capacity(count);
        for place in 0..count {
            terms.extend(self.terms(series, &(index + place), 1)?);
        }
        Ok(terms)
    }

    fn exactly(self, series: &Series, index: &Natural, count: usize) -> Result<Vec<Value>, Error> {
        Ok(series.exact_terms(index, count, self.options)?.into_iter().map(Value::Exact).collect())
    }

    /// The terms from the residue classes of a stride, if these have fewer roots.
    fn by_sections(
        self,
        series: &Series,
        index: &Natural,
        count: usize,
    ) -> Result<Option<Vec<Value>>, Error> {
        let (sequence, order) = (series.to_sequence()?, series.order());
        let longest =
            (STRIDES_PER_ORDER * order + FURTHER_STRIDES).min(MOST_SECTIONED_TERMS / (2 * order));
        let Some(stride) = sequence.merging_stride(longest, self.options)? else { return Ok(None) };
        let starts: Vec<_> = (0..count.min(stride)).map(|place| (index + place) % stride).collect();
        let len = sequence.section_len(stride) as f64;
        if len * len * (starts.len() * stride) as f64 * series.bits_per_step() as f64
            > MOST_KEPT_BITS
        {
            return Ok(None);
        }
        let sections = sequence.sections(stride, &starts, self.options)?;
        if sections.iter().any(|section| section.order() >= order) {
            return Ok(None);
        }
        let mut classes = Vec::new();
        for (place, section) in sections.iter().enumerate() {
            let (index, count) = ((index + place) / stride, (count - place).div_ceil(stride));
            classes.push(self.terms(&Series::of_sequence(section)?, &index, count)?.into_iter());
        }
        Ok((0..count).map(|place| classes[place % stride].next()).collect())
    }
}
