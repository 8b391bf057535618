//! The terms of an operation from those of its operands, and when that is the cheaper way.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Integer};

use super::operation::{LOW_ORDER, Operation};
use super::sequence::LazySequence;
use crate::error::Error;
use crate::operations::Gauge;
use crate::options::{Algorithm, Options};
use crate::solver::Solver;

/// The fixed costs of a far term are those of about so many units of the order.
const SETUP_ORDER: f64 = 8.0;

/// A run is taken from the operands if it is at most so many times as long as the order. A longer one repays
/// the recurrence, which gives it in constant memory.
const RUN_IN_ORDERS: f64 = 64.0;

/// Up to this stride, the terms in between are cheaper than a far term each.
const LONGEST_WALKED_STRIDE: usize = 256;

/// The most terms that are held at one time.
const MOST_TERMS: usize = 1 << 22;

/// So many exact terms are taken between two looks at their size.
const MEASURED_RUN: usize = 64;

/// The indices that are wanted: so many from one on with a stride, or those of a list.
#[derive(Clone)]
enum Indices {
    Run { from: Integer, stride: Integer, count: usize },
    List(Vec<Integer>),
}

impl Indices {
    /// factor·n + start for each n.
    fn mapped(&self, factor: &Integer, start: &Integer) -> Self {
        match self {
            Self::Run { from, stride, count } => {
                Self::Run { from: from * factor + start, stride: stride * factor, count: *count }
            }
            Self::List(all) => Self::List(all.iter().map(|n| n * factor + start).collect()),
        }
    }

    fn listed(&self) -> Vec<Integer> {
        match self {
            Self::Run { from, stride, count } => (0..*count).map(|k| from + stride * k).collect(),
            Self::List(all) => all.clone(),
        }
    }
}

/// The terms, or `None` if the recurrence should give them.
type Found<E> = Result<Option<Vec<E>>, Error>;

impl<R: CoefficientRing> LazySequence<R> {
    /// `count` terms from the index `from` on, if the sequence is an [`Operation`] on others, in its text or by
    /// [`of_operation`](Self::of_operation), and they cost less from those than from its recurrence.
    ///
    /// # Errors
    /// [`Error::Cancelled`]. Where an operand fails otherwise, the answer is `None`, since the result may have
    /// terms that an operand lacks.
    pub fn terms_by_operands(
        &self,
        from: &Integer,
        count: usize,
        options: &Options,
    ) -> Found<R::Elem> {
        let is_short = count <= MOST_TERMS && count as f64 <= RUN_IN_ORDERS * self.order_bound();
        let run = || Indices::Run { from: from.clone(), stride: Integer::ONE, count };
        self.by_operands(is_short && *from >= self.offset, &run, options)
    }

    /// The same for the terms at some indices.
    ///
    /// # Errors
    /// As [`terms_by_operands`](Self::terms_by_operands).
    pub fn terms_at_by_operands(&self, indices: &[Integer], options: &Options) -> Found<R::Elem> {
        let are_onwards = indices.iter().all(|index| *index >= self.offset);
        self.by_operands(are_onwards, &|| Indices::List(indices.to_vec()), options)
    }

    fn by_operands(
        &self,
        fits: bool,
        indices: &dyn Fn() -> Indices,
        options: &Options,
    ) -> Found<R::Elem> {
        let may = fits && options.algorithm == Algorithm::Auto && self.order_bound() > LOW_ORDER;
        if !may || self.cheaper_operation().is_none() {
            return Ok(None);
        }
        match self.terms_at(&indices(), options) {
            Err(Error::Cancelled) => Err(Error::Cancelled),
            terms => Ok(terms.ok()),
        }
    }

    /// Its operation with the [`cost`](Self::cost) of that, unless its recurrence has been made and is about
    /// as quick.
    pub(super) fn cheaper_operation(&self) -> Option<(&Operation<R>, f64)> {
        let order = self.already_expanded().map_or(f64::INFINITY, |whole| whole.order() as f64);
        let operation = (order > LOW_ORDER).then(|| self.operation())??;
        let cost = operation.operands().map(Self::cost).sum();
        (2.0 * cost < order || order.is_infinite()).then_some((operation, cost))
    }

    /// Whether a term needs no recurrence.
    fn is_pointwise(&self) -> bool {
        self.already_expanded().is_none()
            && self.main_form().is_some_and(|form| form.traits.is_pointwise)
    }

    /// The order of a recurrence whose far term costs as much as one of this sequence.
    fn cost(&self) -> f64 {
        match self.cheaper_operation() {
            Some((_, cost)) => cost,
            None if self.is_pointwise() => SETUP_ORDER,
            None => SETUP_ORDER + self.order_bound(),
        }
    }

    fn terms_at(&self, indices: &Indices, options: &Options) -> Result<Vec<R::Elem>, Error> {
        let gauge = Gauge::new(&self.ring, options.memory_limit);
        if let Some((operation, _)) = self.cheaper_operation() {
            return operation.terms_at(indices, &gauge, options);
        }
        let mut pieces: Box<dyn Iterator<Item = Result<Vec<_>, Error>>> = match indices {
            Indices::Run { from, stride, count } if stride.is_one() && self.is_pointwise() => {
                return Ok(self.evaluated(from, *count, options.memory_limit)?);
            }
            _ if self.is_pointwise() => Box::new(
                indices
                    .listed()
                    .into_iter()
                    .map(|index| Ok(self.evaluated(&index, 1, options.memory_limit)?)),
            ),
            Indices::Run { from, stride, count }
                if stride.is_one()
                    && let Some(terms) = self.direct_terms(from, *count, options) =>
            {
                return Ok(terms);
            }
            Indices::Run { from, stride, count: count @ 2.. }
                if let Ok(stride @ 1..=LONGEST_WALKED_STRIDE) = usize::try_from(stride) =>
            {
                gauge.check_len(*count)?;
                let whole = self.expanded_with(options)?;
                let solver = Solver::with_options(whole.recurrence(), options.clone());
                let span = ((count - 1) * stride + 1) as u64;
                let mut terms = solver.run(whole, from.clone(), span)?.step_by(stride);
                let runs = 0..count.div_ceil(MEASURED_RUN);
                Box::new(runs.map(move |_| Ok(terms.by_ref().take(MEASURED_RUN).collect())))
            }
            _ => {
                let indices = indices.listed();
                if let Some(terms) = self.direct_terms_at(&indices, options) {
                    return Ok(terms);
                }
                let whole = self.expanded_with(options)?;
                let solver = Solver::with_options(whole.recurrence(), options.clone());
                return match &indices[..] {
                    [index] => Ok(vec![solver.term(whole, index.clone())?]),
                    _ => solver.terms_at(whole, indices),
                };
            }
        };
        let mut held = 0.0;
        pieces.try_fold(Vec::new(), |mut terms, piece| {
            let piece = piece?;
            held += gauge.total(&piece);
            terms.extend(piece);
            gauge.check_total(held).map(|()| terms)
        })
    }
}

impl<R: CoefficientRing> Operation<R> {
    fn terms_at(
        &self,
        indices: &Indices,
        gauge: &Gauge<R>,
        options: &Options,
    ) -> Result<Vec<R::Elem>, Error> {
        let (ring, terms) = (gauge.ring, |of: &LazySequence<R>| of.terms_at(indices, options));
        match self {
            Self::Sum(a, b) | Self::Product(a, b) => {
                let (mut a, b) = (terms(a)?, terms(b)?);
                gauge.check_total(gauge.total(&a) + gauge.total(&b))?;
                let combine = if let Self::Sum(..) = self { R::add_slice } else { R::mul_slice };
                combine(ring, &mut a, &b);
                Ok(a)
            }
            Self::Power(base, exponent) => {
                let (bases, exponent) = (terms(base)?, exponent.get());
                gauge.check_total(gauge.total(&bases) * exponent as f64)?;
                bases.iter().map(|base| gauge.power(base, &exponent.into())).collect()
            }
            Self::Scaled(a, factor) => {
                let mut terms = terms(a)?;
                ring.scale_slice(&mut terms, &ring.normalize(factor.clone()));
                Ok(terms)
            }
            Self::Shifted(a, places) => a.terms_at(&indices.mapped(&Integer::ONE, places), options),
            Self::Subsequence(a, stride, start) => {
                a.terms_at(&indices.mapped(&stride.unsigned_abs().into(), start), options)
            }
        }
    }
}
