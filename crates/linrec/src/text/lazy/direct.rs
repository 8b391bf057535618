//! Terms without the recurrence, and when they are the cheaper way.

use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::{Result, TextErrorKind};

use super::sequence::{LazySequence, Source};
use crate::options::{Algorithm, Options};
use crate::text::form::Kind;
use crate::text::value::degrees::Degrees;
use crate::text::value::function::rational_function;
use crate::text::value::truncated::coefficients;

/// For more terms than this, it pays to find the true order before choosing.
const FEW_TERMS: usize = 1 << 12;

/// The most terms that are computed without the recurrence.
const MOST_TERMS: usize = 1 << 24;

/// An exact sum is taken in pieces of about so many digits, and may have this many pieces.
const PIECE_DIGITS: f64 = 1e7;
const MOST_PIECES: usize = 1 << 10;

/// Under a limit on memory, each term of a piece is allowed so many bytes, and four for each digit.
const PIECE_BYTES: f64 = 512.0;

/// The recurrence of coupled rules is found from about so many terms for each unit of its order.
const COUPLED_TERMS: usize = 3;

impl<R: CoefficientRing> LazySequence<R> {
    /// `count` terms from the index `from` on, if they are cheaper without the recurrence and
    /// `options` force no method.
    pub fn direct_terms(
        &self,
        from: &Integer,
        count: usize,
        options: &Options,
    ) -> Option<Vec<R::Elem>> {
        self.is_direct(from, count, options)
            .then(|| self.evaluated(from, count, options.memory_limit).ok())?
    }

    /// The terms at several indices, if all of them are [`direct_terms`](Self::direct_terms).
    pub fn direct_terms_at(&self, indices: &[Integer], options: &Options) -> Option<Vec<R::Elem>> {
        if self.already_expanded().is_some() {
            return None;
        }
        let (first, last) = (indices.iter().min()?, indices.iter().max()?);
        let is_pointwise = self.main_form().is_some_and(|form| form.traits.is_pointwise);
        // What builds on its earlier terms passes all the indices on its way to the last.
        if !is_pointwise && indices.len() > 1 {
            let run =
                || self.direct_terms(first, usize::try_from(last - first + 1_u8).ok()?, options);
            if let Some(run) = self.is_direct(last, 1, options).then(run)? {
                let term = |index| Some(run.get(usize::try_from(index - first).ok()?)?.clone());
                return indices.iter().map(term).collect();
            }
        }
        indices.iter().map(|index| self.direct_terms(index, 1, options)?.pop()).collect()
    }

    /// The sum of the [`direct_terms`](Self::direct_terms), which need not fit in memory together.
    pub fn direct_sum(&self, from: &Integer, count: usize, options: &Options) -> Option<R::Elem> {
        if !self.is_direct(from, count, options) {
            return None;
        }
        let (limit, mut piece) = (options.memory_limit, count.max(1));
        if self.main_form().is_some_and(|form| form.traits.is_pointwise && count > 0) {
            let last = self.evaluated(&(from + count - 1_u8), 1, limit).ok()?;
            let size = self.scalars(None).gauge.total(&last);
            let fitting =
                limit.map_or(f64::INFINITY, |limit| limit as f64 / (PIECE_BYTES + 4.0 * size));
            piece = piece.min((PIECE_DIGITS / size).min(fitting).max(1.0) as usize);
        }
        let mut starts =
            Some((0..count).step_by(piece)).filter(|starts| starts.len() <= MOST_PIECES)?;
        starts.try_fold(self.ring.zero(), |sum, start| {
            let terms = self.evaluated(&(from + start), piece.min(count - start), limit).ok()?;
            Some(terms.iter().fold(sum, |sum, term| self.ring.add(&sum, term)))
        })
    }

    pub(crate) fn order_estimate(&self) -> f64 {
        match &self.source {
            Source::Formula(definitions, main) => definitions[*main].form.traits.order,
            Source::Series(expr) => Degrees
                .evaluate(expr)
                .map_or(f64::INFINITY, |[above, below]| above.max(below) as f64),
            Source::Given => 0.0,
            Source::Derived => self.operation().map_or(0.0, |operation| operation.order()),
        }
    }

    fn is_direct(&self, from: &Integer, count: usize, options: &Options) -> bool {
        if self.already_expanded().is_some()
            || matches!(self.source, Source::Derived)
            || options.algorithm != Algorithm::Auto
            || *from < self.offset
        {
            return false;
        }
        // What builds on its earlier terms computes all of them.
        let work = match self.main_form().is_some_and(|form| form.traits.is_pointwise) {
            true => count,
            false => usize::try_from(from - &self.offset + count).unwrap_or(usize::MAX),
        };
        if let Some(Kind::Solution { system, .. }) = self.main_form().map(|form| &form.kind) {
            let each = if system.rules.len() > 1 { COUPLED_TERMS } else { 1 };
            if work <= MOST_TERMS.min(each * system.reach()) {
                return true;
            }
        }
        let limit = options.memory_limit;
        let true_order =
            |form| self.evaluate_within(limit, |evaluator| evaluator.order(form, &self.offset));
        let order = match self.main_form() {
            Some(form) if (FEW_TERMS..=MOST_TERMS).contains(&work) => {
                true_order(form).map_or(f64::INFINITY, |order| order as f64)
            }
            _ => self.order_estimate(),
        };
        work <= MOST_TERMS && (work as f64 <= order + 1.0 || self.expansion_within(limit).is_err())
    }

    pub(super) fn evaluated(
        &self,
        from: &Integer,
        count: usize,
        limit: Option<u64>,
    ) -> Result<Vec<R::Elem>> {
        match &self.source {
            Source::Formula(definitions, main) => self.evaluate_within(limit, |evaluator| {
                evaluator.terms(&definitions[*main].form, from, count)
            }),
            Source::Series(expr) => {
                let skipped = usize::try_from(from).unwrap_or_default();
                let scalars = self.scalars(limit);
                match coefficients(expr, skipped + count, &scalars) {
                    Ok(mut all) => Ok(all.split_off(skipped)),
                    // The earlier coefficients may be too large to hold together.
                    Err(error)
                        if error.kind() == TextErrorKind::Limit && scalars.gauge.is_exact() =>
                    {
                        rational_function(expr, &scalars)?
                            .later_coefficients(&self.ring, skipped, count)
                            .ok_or(error)
                    }
                    Err(error) => Err(error),
                }
            }
            Source::Given | Source::Derived => Ok(Vec::new()),
        }
    }
}
