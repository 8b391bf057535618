//! The choice of a route for one exact sequence.

use std::f64::consts::LOG2_10;
use std::sync::{Arc, OnceLock};

use linrec_kernel::parallel::cached;
use linrec_poly::Natural;

use super::cost::{Cost, Shape, least_memory};
use super::exponential::{Candidate, ExponentialGrowth, fastest, plain_candidates};
use super::growth::{Effort, Growth};
use super::polynomial::PolynomialGrowth;
use super::route::{ExactMethod, ExactRoute, Question};
use super::shortest::{section, shortest};
use super::size::require_answers;
use crate::error::Error;
use crate::exact::ExactSequence;
use crate::memory;
use crate::options::{Algorithm, Options};
use crate::plan::{Pace, Plan, Reason};

/// A job runs as it is given if, by a bound on its growth, it takes at most this many analyses.
const SHORT_JOB: f64 = 8.0;

/// The nanoseconds to plan a job and convert its answer, and those that a walk on fractions spends on each
/// coefficient.
const CALL_TIME: f64 = 1500.0;
const STEP_TIME_PER_ORDER: f64 = 20.0;

/// Plans for one sequence of positive order, and keeps what it learns.
#[derive(Debug)]
pub(crate) struct ExactPlanner {
    given: Arc<ExactSequence>,
    analysis: OnceLock<Arc<Analysis>>,
}

/// A sequence by its shortest recurrence.
#[derive(Debug)]
struct Analysis {
    sequence: Arc<ExactSequence>,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    Zero,
    Polynomial(Box<PolynomialGrowth>),
    Exponential(ExponentialGrowth),
}

impl Analysis {
    fn new(given: &Arc<ExactSequence>, options: &Options) -> Result<Self, Error> {
        options.report("shortening the recurrence", 0, 2)?;
        let sequence = shortest(given)?;
        options.report("shortening the recurrence", 1, 2)?;
        let kind = if sequence.order() == 0 {
            Kind::Zero
        } else if let Some(growth) = PolynomialGrowth::new(&sequence)? {
            Kind::Polynomial(growth.into())
        } else {
            Kind::Exponential(ExponentialGrowth::new(&sequence.rule)?)
        };
        Ok(Self { sequence, kind })
    }

    fn require_size(&self, question: &Question) -> Result<(), Error> {
        let Question { index, count } = question;
        match &self.kind {
            Kind::Zero => Ok(()),
            Kind::Polynomial(growth) => require_answers(&growth.digits(&(index + *count)), *count),
            Kind::Exponential(growth) => growth.require_size(&self.sequence, question),
        }
    }

    fn digits(&self, index: &Natural) -> Option<u64> {
        let digits = match &self.kind {
            Kind::Zero => return Some(1),
            Kind::Polynomial(growth) => growth.expected_digits(index),
            Kind::Exponential(growth) => growth.expected_digits(&self.sequence, index),
        };
        (digits + 1_u8).try_into().ok()
    }

    /// The bytes of the long numbers of a forced method, which holds d of the size of the answer.
    fn forced_memory(&self, question: &Question, options: &Options) -> u64 {
        let digits = self.digits(&question.index).unwrap_or(u64::MAX);
        let held = digits as f64 * LOG2_10 * self.sequence.order() as f64;
        let product = if options.algorithm == Algorithm::Naive { 0.0 } else { 2.0 * held };
        Cost { time: 0.0, held, product }.memory()
    }

    fn choose(&self, question: &Question, options: &Options) -> Result<Candidate, Error> {
        match &self.kind {
            Kind::Zero => Ok(Candidate { method: ExactMethod::Zeros, cost: Cost::NONE }),
            Kind::Polynomial(growth) => growth.choose(&self.sequence, question, options),
            Kind::Exponential(growth) => growth.choose(&self.sequence, question, options),
        }
    }
}

impl ExactPlanner {
    pub(crate) fn new(given: ExactSequence) -> Self {
        Self { given: given.into(), analysis: OnceLock::new() }
    }

    pub(crate) fn given(&self) -> &ExactSequence {
        &self.given
    }

    /// The sequence as it is given, by the bound on its growth that its coefficients show.
    fn shape(&self) -> Shape {
        let rule = &self.given.rule;
        let growth = Growth::of(&rule.q, rule.denominators.bits_per_step(), Effort::NONE);
        Shape::new(rule, &self.given.initial, growth)
    }

    /// The best method for the sequence as it is given, if an analysis would not pay.
    fn short_job(&self, question: &Question, options: &Options) -> Option<Candidate> {
        let (shape, index) = (self.shape(), u32::try_from(&question.index).ok()?);
        let best = fastest(plain_candidates(&shape, index.into(), question.count), options);
        (best.cost.time <= SHORT_JOB * shape.analysis().time).then_some(best)
    }

    /// A sequence and a question with the same answer, whose size is within the limits.
    fn analysed(
        &self,
        question: &Question,
        options: &Options,
    ) -> Result<(Arc<Analysis>, Question), Error> {
        let analysis = cached(&self.analysis, || {
            memory::require(self.shape().analysis().memory(), options)?;
            Analysis::new(&self.given, options).map(Arc::new)
        })?;
        let Err(refusal) = analysis.require_size(question) else {
            return Ok((analysis.clone(), question.clone()));
        };
        if question.count > 1 {
            return Err(refusal);
        }
        let (sequence, index) =
            section(&analysis.sequence, &question.index, options)?.ok_or(refusal)?;
        if sequence.order() == 0 {
            let zeros = Analysis { sequence: sequence.into(), kind: Kind::Zero };
            return Ok((zeros.into(), Question { index, count: 1 }));
        }
        Self::new(sequence).analysed(&Question { index, count: 1 }, options)
    }

    /// For a forced method, which runs elsewhere: the shortest recurrence that gives the answer, and
    /// the index in it.
    pub(crate) fn shortest(
        &self,
        question: &Question,
        options: &Options,
    ) -> Result<(Arc<ExactSequence>, Natural), Error> {
        let (analysis, question) = self.analysed(question, options)?;
        memory::require(analysis.forced_memory(&question, options), options)?;
        Ok((analysis.sequence.clone(), question.index))
    }

    /// The best method, whether or not there is room for it, and the sequence that it runs on.
    fn best(
        &self,
        question: &Question,
        options: &Options,
    ) -> Result<(Candidate, Arc<ExactSequence>), Error> {
        if let Some(best) = self.short_job(question, options) {
            return Ok((best, self.given.clone()));
        }
        let (analysis, question) = self.analysed(question, options)?;
        Ok((analysis.choose(&question, options)?, analysis.sequence.clone()))
    }

    pub(crate) fn route(
        &self,
        question: &Question,
        options: &Options,
    ) -> Result<ExactRoute, Error> {
        let (best, sequence) = self.best(question, options)?;
        best.require_room(options)?;
        Ok(ExactRoute { sequence, count: question.count, method: best.method })
    }

    /// About the bits of the terms of a question, without an analysis if its route takes none.
    fn bits(&self, question: &Question, options: &Options) -> Result<f64, Error> {
        if self.short_job(question, options).is_some() {
            return Ok(self.shape().term_bits(question.index.to_f64().value()));
        }
        let (analysis, question) = self.analysed(question, options)?;
        Ok(analysis.digits(&question.index).unwrap_or(u64::MAX) as f64 * LOG2_10)
    }

    /// What a walk from `index` takes, unless its start is past the limits.
    pub(crate) fn pace(&self, index: &Natural, options: &Options) -> Option<Pace> {
        let [term, start] =
            [1, self.given.order()].map(|count| Question { index: index.clone(), count });
        let time = |question| {
            let (best, _) = self.best(question, options).ok()?;
            best.require_room(options).ok().map(|()| CALL_TIME + best.cost.time)
        };
        let step = self.shape().step(self.bits(&start, options).ok()?);
        let step = step + STEP_TIME_PER_ORDER * self.given.order() as f64;
        Some(Pace { term: time(&term)?, start: CALL_TIME + time(&start)?, step })
    }

    /// Refuses increasing `indices` if the last term is past the limits, or if all would not fit in memory
    /// together, were their sizes in proportion to their indices.
    pub(crate) fn require_room_for<'a>(
        &self,
        indices: impl DoubleEndedIterator<Item = &'a Natural>,
        options: &Options,
    ) -> Result<(), Error> {
        let mut indices = indices.rev();
        let Some(last) = indices.next() else { return Ok(()) };
        let bytes = self.bits(&Question { index: last.clone(), count: 1 }, options)? / 8.0;
        let size = |index: &Natural| index.to_f64().value().min(f64::MAX);
        let shares: f64 = indices.map(|index| size(index) / size(last)).sum();
        memory::require((bytes * shares) as u64, options)
    }

    /// The summary of the route for a term. It tells the growth even where the route ignores it.
    pub(crate) fn plan(&self, index: &Natural, options: &Options) -> Result<Plan, Error> {
        let given = Question { index: index.clone(), count: 1 };
        let (analysis, question) = self.analysed(&given, options)?;
        let (algorithm, reason, memory) = if options.algorithm == Algorithm::Auto {
            let (Candidate { method, cost }, _) = self.best(&given, options)?;
            let reason = match (&method, &analysis.kind) {
                (ExactMethod::Walking { .. }, _) | (_, Kind::Zero) => Reason::NearIndex,
                (_, Kind::Polynomial(_)) => Reason::SlowGrowth,
                (_, Kind::Exponential(_)) => Reason::FastGrowth,
            };
            (method.algorithm(), reason, cost.memory())
        } else {
            (options.algorithm, Reason::Forced, analysis.forced_memory(&question, options))
        };
        let memory = memory
            .max(self.shape().analysis().memory())
            .saturating_add(least_memory(self.given.order()));
        Ok(Plan { algorithm, reason, digits: analysis.digits(&question.index), memory })
    }
}
