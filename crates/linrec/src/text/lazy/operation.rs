//! Sequences that are kept as operations on others. The order of a product is the product of the orders, so a
//! term costs far less from the operands than from its own recurrence.

use std::collections::HashMap;
use std::num::NonZeroUsize;

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::Span;
use linrec_syntax::algebra::square_and_multiply;

use super::sequence::{LazySequence, Source};
use crate::error::Error;
use crate::options::Options;
use crate::sequence::Sequence;
use crate::text::compile::Definition;
use crate::text::error::At;
use crate::text::form::{Form, Kind, Summand};

/// A recurrence of up to this order is made at once, and answers every question.
pub(super) const LOW_ORDER: f64 = 64.0;

/// The most operations behind one sequence. An operand that is used twice counts twice, as its terms are
/// computed twice.
const MOST_OPERATIONS: usize = 128;

/// An operation on sequences over one ring, for [`LazySequence::of_operation`]. Each has the meaning of the
/// method of [`Sequence`] that it names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Operation<R: CoefficientRing> {
    /// [`Sequence::add`].
    Sum(LazySequence<R>, LazySequence<R>),
    /// [`Sequence::termwise_product`].
    Product(LazySequence<R>, LazySequence<R>),
    /// The termwise product of so many copies, at least one.
    Power(LazySequence<R>, NonZeroUsize),
    /// [`Sequence::scaled`].
    Scaled(LazySequence<R>, R::Elem),
    /// [`Sequence::shifted`].
    Shifted(LazySequence<R>, Integer),
    /// [`Sequence::subsequence`], with the stride and the start. The sign of the stride is ignored.
    Subsequence(LazySequence<R>, Integer, Integer),
}

impl<R: CoefficientRing> Operation<R> {
    pub(super) fn operands(&self) -> impl Iterator<Item = &LazySequence<R>> {
        let (first, second) = match self {
            Self::Sum(a, b) | Self::Product(a, b) => (a, Some(b)),
            Self::Power(a, _) | Self::Scaled(a, _) => (a, None),
            Self::Shifted(a, _) | Self::Subsequence(a, ..) => (a, None),
        };
        std::iter::once(first).chain(second)
    }

    /// A bound on the order of the result.
    pub(super) fn order(&self) -> f64 {
        let orders = self.operands().map(LazySequence::order_bound);
        match self {
            Self::Product(..) => orders.product(),
            Self::Power(base, exponent) => base.order_bound().powf(exponent.get() as f64),
            _ => orders.sum(),
        }
    }

    fn count(&self) -> usize {
        1 + self.operands().filter_map(|a| Some(a.operation()?.count())).sum::<usize>()
    }

    fn expanded(&self, options: &Options) -> Result<Sequence<R>, Error> {
        match self {
            Self::Sum(a, b) => a.expanded_with(options)?.add(b.expanded_with(options)?),
            Self::Product(a, b) => {
                a.expanded_with(options)?.termwise_product(b.expanded_with(options)?)
            }
            Self::Power(base, exponent) => {
                let (base, exponent) = (base.expanded_with(options)?, exponent.get().into());
                // The exponent is positive, so nothing stands for the empty product.
                square_and_multiply(base.clone(), base, &exponent, Sequence::termwise_product)
            }
            Self::Scaled(a, factor) => Ok(a.expanded_with(options)?.clone().scaled(factor)),
            Self::Shifted(a, places) => {
                Ok(a.expanded_with(options)?.clone().shifted(places.clone()))
            }
            Self::Subsequence(a, stride, start) => {
                a.expanded_with(options)?.subsequence(stride.unsigned_abs(), start.clone())
            }
        }
    }
}

impl<R: CoefficientRing> LazySequence<R> {
    /// The result of an operation. Its recurrence is made at once if that costs little, and else when a
    /// question needs it. [`terms_by_operands`](Self::terms_by_operands) needs none.
    ///
    /// # Errors
    /// [`Error::Poly`] if the rings differ, and those of the operation if the recurrence is made.
    pub fn of_operation(operation: Operation<R>) -> Result<Self, Error> {
        let first = |a: &Self| a.already_expanded().map_or(&a.offset, Sequence::offset).clone();
        let (offset, multiplies) = match &operation {
            Operation::Sum(a, b) | Operation::Product(a, b) if a.ring != b.ring => {
                return Err(linrec_poly::Error::RingMismatch.into());
            }
            Operation::Sum(a, b) => (Some(first(a).max(first(b))), false),
            Operation::Product(a, b) => (Some(first(a).max(first(b))), true),
            Operation::Power(a, _) => (Some(first(a)), true),
            Operation::Scaled(a, _) => (Some(first(a)), false),
            Operation::Shifted(a, places) => (Some(first(a) - places), false),
            // Only the recurrence tells whether there are terms before the first.
            Operation::Subsequence(a, _, start) => {
                ((*start >= first(a)).then_some(Integer::ZERO), true)
            }
        };
        let is_plain = |a: &Self| a.already_expanded().is_some() && a.cheaper_operation().is_none();
        let is_cheap =
            operation.order() <= LOW_ORDER || !multiplies && operation.operands().all(is_plain);
        match offset.filter(|_| !is_cheap && operation.count() <= MOST_OPERATIONS) {
            Some(offset) => Ok(Self::deferred(operation, &offset)),
            None => operation.expanded(&Options::default()).map(Self::from),
        }
    }

    fn deferred(operation: Operation<R>, offset: &Integer) -> Self {
        let ring = &operation.operands().next().expect("an operation has an operand").ring;
        let mut lazy = Self::new(ring, &[], Source::Derived, offset);
        lazy.operation = Some(operation.into()).into();
        lazy
    }

    pub(super) fn derived_expansion(
        &self,
        limit: Option<u64>,
    ) -> linrec_syntax::Result<Sequence<R>> {
        let operation = self.operation().expect("a derived sequence has its operation");
        let mut options = Options::default();
        options.memory_limit = limit;
        operation.expanded(&options).at(Span::of(""))
    }

    pub(super) fn order_bound(&self) -> f64 {
        self.already_expanded().map_or_else(|| self.order_estimate(), |whole| whole.order() as f64)
    }

    /// The operation that made it, or the last one in a formula that combines solutions of rules.
    pub(super) fn operation(&self) -> Option<&Operation<R>> {
        let of_formula = || {
            let form =
                self.main_form().filter(|form| form.traits.size <= MOST_OPERATIONS as f64)?;
            self.part(form, &mut HashMap::new())?.operation.into_inner()?
        };
        self.operation.get_or_init(of_formula).as_deref()
    }

    /// A part of the formula as a sequence of its own, unless it does more to a solution than an [`Operation`]
    /// can. The inner parts are only evaluated, so their first indices mean nothing. Solutions are `known` by the
    /// ids of their forms.
    fn part(&self, form: &Form, known: &mut HashMap<u64, Self>) -> Option<Self> {
        let leaf = |first: &Integer| {
            let (form, first, earliest) = (form.clone(), first.clone(), first.clone());
            let alone = Definition { name: String::new(), form, first, earliest, has_values: true };
            let mut leaf = Self::of_formula(&self.ring, &self.constants, vec![alone], 0);
            (leaf.given, leaf.operation) = (self.given.clone(), None.into());
            leaf
        };
        let made = |operation| Self::deferred(operation, &self.offset);
        Some(match &form.kind {
            _ if form.traits.is_pointwise => leaf(&self.offset),
            Kind::Given => Self::of_shared(self.given.clone()?),
            Kind::Solution { system, member } => {
                known.entry(form.id).or_insert_with(|| leaf(&system.rules[*member].offset)).clone()
            }
            Kind::Alias(of) => self.part(of, known)?,
            Kind::Sum(summands) => {
                let signed = |Summand { form, negated }: &Summand| {
                    let (part, minus_one) =
                        (self.part(form, known)?, self.ring.neg(&self.ring.one()));
                    Some(if *negated { made(Operation::Scaled(part, minus_one)) } else { part })
                };
                let parts: Vec<_> = summands.iter().map(signed).collect::<Option<_>>()?;
                parts.into_iter().reduce(|a, b| made(Operation::Sum(a, b)))?
            }
            Kind::Product(factors) => {
                let parts = factors.iter().map(|factor| self.part(factor, known));
                parts.reduce(|a, b| Some(made(Operation::Product(a?, b?))))??
            }
            Kind::Power(base, exponent) => {
                made(Operation::Power(self.part(base, known)?, (*exponent).try_into().ok()?))
            }
            Kind::Composition { outer, index }
                if index.len() == 1 && index.rise >= Integer::ZERO =>
            {
                let (outer, start) = (self.part(outer, known)?, index.at(&Integer::ZERO));
                made(Operation::Subsequence(outer, index.rise.clone(), start))
            }
            _ => return None,
        })
    }
}
