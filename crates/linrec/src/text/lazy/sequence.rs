//! What is kept of the text, and its expansion.

use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use linrec_kernel::parallel::cached;
use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::tree::Expr;
use linrec_syntax::{Result, Span, TextErrorKind};

use super::operation::Operation;
use crate::error::Error;
use crate::options::Options;
use crate::sequence::Sequence;
use crate::text::compile::Definition;
use crate::text::error::{At, Unsupported, lack_of_memory};
use crate::text::evaluate::{Evaluator, Memo, Workspace};
use crate::text::form::{Form, Kind};
use crate::text::screen::least_order;
use crate::text::value::function::series;
use crate::text::value::scalar::Scalars;

/// A text that adds no more than this to the order of its given values is expanded at once.
const EAGER_ORDER: f64 = 256.0;

/// The recurrence of more rules than this costs far more than its order says.
const EAGER_RULES: usize = 16;

/// A sequence in the form that its text gave it. A few terms of `n^100000` or of
/// `1/(1-x-x^10000000)` cost far less in that form than its recurrence does.
///
/// Try [`direct_terms`](Self::direct_terms) or [`direct_sum`](Self::direct_sum) first. Where they
/// decline, and for every other question, ask the [`expanded`](Self::expanded) sequence.
///
/// ```
/// use linrec::text::Reader;
/// use linrec::{Options, Rationals, Ring};
///
/// let binomials = Reader::new(&Rationals).lazy_generating_function("(1+x)^1000000")?;
/// let terms = binomials.direct_terms(&1.into(), 2, &Options::default());
/// assert_eq!(terms, Some(Rationals.elems([1_000_000_u64, 499_999_500_000])?));
/// assert!(binomials.expanded().is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct LazySequence<R: CoefficientRing> {
    pub(super) ring: R,
    /// The values that the text knows by their places.
    pub(super) constants: Arc<[R::Elem]>,
    pub(crate) given: Option<Arc<Sequence<R>>>,
    pub(crate) source: Source,
    pub(super) offset: Integer,
    /// In its text, and in any that it was combined from.
    pub(super) rule_count: usize,
    expanded: OnceLock<Result<Arc<Sequence<R>>>>,
    /// How its terms follow from those of other sequences, if they do.
    pub(super) operation: OnceLock<Option<Arc<Operation<R>>>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    /// The sequences of a formula, and the place of the one that is meant.
    Formula(Arc<[Definition]>, usize),
    Series(Arc<Expr>),
    Given,
    /// Made by the [`operation`](LazySequence::operation) of the sequence.
    Derived,
}

impl<R: CoefficientRing> From<Sequence<R>> for LazySequence<R> {
    fn from(sequence: Sequence<R>) -> Self {
        Self::of_shared(sequence.into())
    }
}

impl<R: CoefficientRing> LazySequence<R> {
    /// The ring of the terms.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The first index.
    pub fn offset(&self) -> &Integer {
        &self.offset
    }

    /// The recurrence with its initial terms, which is made once. It starts later than
    /// [`offset`](Self::offset) if first terms have no value in the ring, as that of `2^(n-1)` at 0
    /// with an even modulus.
    ///
    /// # Errors
    /// [`Error::Text`], without a place, if that passes one of the [`limits`](crate::limits).
    pub fn expanded(&self) -> std::result::Result<&Sequence<R>, Error> {
        self.expanded_with(&Options::default())
    }

    /// [`expanded`](Self::expanded), within the memory limit of `options`.
    ///
    /// # Errors
    /// Also [`Error::NotEnoughMemory`].
    pub fn expanded_with(&self, options: &Options) -> std::result::Result<&Sequence<R>, Error> {
        self.expansion_within(options.memory_limit).map(|shared| &**shared).map_err(|error| match (
            &self.source,
            error.cause_as(),
        ) {
            (Source::Derived, Some(Unsupported::Sequence(cause))) => cause.clone(),
            _ => lack_of_memory(&error).cloned().unwrap_or_else(|| error.at(Span::of("")).into()),
        })
    }

    /// The [`expanded`](Self::expanded) sequence, if it has been made.
    pub fn already_expanded(&self) -> Option<&Sequence<R>> {
        self.expanded.get()?.as_deref().ok()
    }

    /// The m of exact terms that are remainders, as those of `x(n+1) = (5x(n) + 1) mod m` are.
    pub fn modulus(&self) -> Option<&Integer> {
        let is_exact = |form: &&Form| form.traits.is_exact && self.ring.characteristic().is_zero();
        match &self.main_form().filter(is_exact)?.kind {
            Kind::Remainder { modulus, .. } if self.given.is_none() => Some(modulus),
            _ => None,
        }
    }

    /// The same numbers as residues, if the characteristic of `ring` is the [`modulus`](Self::modulus).
    /// Their recurrence is short there, however long their period is.
    pub fn as_residues<S: CoefficientRing>(&self, ring: &S) -> Option<LazySequence<S>> {
        (*self.modulus()? == ring.characteristic().into()).then(|| LazySequence {
            rule_count: self.rule_count,
            ..LazySequence::new(ring, &[], self.source.clone(), &self.offset)
        })
    }

    pub(super) fn new(ring: &R, constants: &[R::Elem], source: Source, offset: &Integer) -> Self {
        let (ring, constants, offset) = (ring.clone(), constants.into(), offset.clone());
        Self {
            ring,
            constants,
            given: None,
            source,
            offset,
            rule_count: 0,
            expanded: OnceLock::new(),
            operation: OnceLock::new(),
        }
    }

    pub(super) fn of_shared(sequence: Arc<Sequence<R>>) -> Self {
        let lazy = Self::new(sequence.ring(), &[], Source::Given, sequence.offset());
        Self { given: Some(sequence.clone()), expanded: Ok(sequence).into(), ..lazy }
    }

    pub(crate) fn of_formula(
        ring: &R,
        constants: &[R::Elem],
        all: Vec<Definition>,
        main: usize,
    ) -> Self {
        let (rule_count, offset) = (all.len(), all[main].first.clone());
        Self {
            rule_count,
            ..Self::new(ring, constants, Source::Formula(all.into(), main), &offset)
        }
    }

    /// Another of the sequences of its formula.
    pub(crate) fn member(&self, place: usize) -> Self {
        match &self.source {
            Source::Formula(all, main) if place != *main => Self {
                given: self.given.clone(),
                ..Self::of_formula(&self.ring, &self.constants, all.to_vec(), place)
            },
            _ => self.clone(),
        }
    }

    pub(crate) fn of_series(ring: &R, constants: &[R::Elem], expr: Expr) -> Self {
        Self::new(ring, constants, Source::Series(expr.into()), &Integer::ZERO)
    }

    /// Finds the faults of the text. `paid` is the number of values that came with it.
    pub(crate) fn checked(self, paid: usize) -> Result<Self> {
        let is_cheap =
            self.order_estimate() <= EAGER_ORDER + paid as f64 && self.rule_count <= EAGER_RULES;
        if is_cheap || self.evaluated(&self.offset, 1, None).is_err() {
            match self.expansion() {
                Err(error) if error.kind() != TextErrorKind::Limit => return Err(error),
                Err(error) if self.evaluated(&self.offset, 1, None).is_err() => return Err(error),
                _ => {}
            }
        }
        Ok(self)
    }

    /// The expansion from the first index on.
    pub(crate) fn into_whole(self) -> Result<Sequence<R>> {
        let Some(form) = self.main_form() else { return self.expansion().cloned() };
        self.evaluate(|evaluator| evaluator.sequence(form, &self.offset)).map(Rc::unwrap_or_clone)
    }

    pub(crate) fn main_form(&self) -> Option<&Form> {
        let Source::Formula(definitions, main) = &self.source else { return None };
        Some(&definitions[*main].form)
    }

    pub(crate) fn scalars(&self, memory_limit: Option<u64>) -> Scalars<'_, R> {
        Scalars::new(&self.ring, &self.constants, memory_limit)
    }

    pub(crate) fn evaluate<T>(&self, job: impl FnOnce(&Evaluator<R>) -> T) -> T {
        self.evaluate_within(None, job)
    }

    /// Here and below, `limit` is a stated limit on memory.
    pub(super) fn evaluate_within<T>(
        &self,
        limit: Option<u64>,
        job: impl FnOnce(&Evaluator<R>) -> T,
    ) -> T {
        let exact = self.given.as_ref().and_then(|given| given.rational());
        let (memo, workspace) = (Memo::new(self.given.clone()), Workspace::new(exact, limit));
        job(&Evaluator::new(&self.ring, &self.constants, &memo, &workspace))
    }

    fn expansion(&self) -> Result<&Sequence<R>> {
        self.expansion_within(None).map(|shared| &**shared)
    }

    pub(super) fn expansion_within(&self, limit: Option<u64>) -> Result<&Arc<Sequence<R>>> {
        let expand = || match &self.source {
            Source::Formula(definitions, main) => self.evaluate_within(limit, |evaluator| {
                evaluator.sequence_or_tail(&definitions[*main].form, &self.offset)
            }),
            Source::Series(expr) => {
                let scalars = self.scalars(limit);
                // The polynomials of the text are large themselves, so look ahead of them.
                if scalars.gauge.check_order(self.order_estimate() as usize).at(expr.span).is_err()
                {
                    scalars.gauge.check_order(least_order(expr)).at(expr.span)?;
                }
                series(expr, &scalars)
            }
            Source::Derived => self.derived_expansion(limit),
            Source::Given => unreachable!("a given sequence is expanded from the start"),
        };
        // A lack of memory is not kept, since a later question may have more.
        let expanded = cached(&self.expanded, || match expand() {
            Err(error) if lack_of_memory(&error).is_some() => Err(error),
            lasting => Ok(lasting.map(Arc::new)),
        });
        expanded?.as_ref().map_err(Clone::clone)
    }
}
