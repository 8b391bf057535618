//! The operations of a form, and what is known about it without evaluating it.

use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use linrec_poly::{Integer, Rationals};
use linrec_syntax::Span;
use linrec_syntax::constant::Affine;
use linrec_syntax::tree::Expr;

use super::{Staircase, System};
use crate::sequence::Sequence;

/// Clones share their parts.
#[derive(Clone, Debug)]
pub(crate) struct Form(Arc<Parts>);

#[derive(Debug)]
pub(crate) struct Parts {
    /// No other form has it. Results are remembered under it.
    pub(crate) id: u64,
    pub(crate) kind: Kind,
    pub(crate) span: Span,
    pub(crate) traits: Traits,
}

/// Constants stay as text, since `2^(10^18)` and the `t` of a field have a value only in a ring.
#[derive(Debug)]
pub(crate) enum Kind {
    Constant(Expr),
    Index,
    /// A sum of very many powers of the index.
    Polynomial(Expr),
    Geometric {
        base: Expr,
        exponent: Affine,
    },
    Known(Sequence<Rationals>),
    /// The sequence that is given beside the text.
    Given,
    Sum(Vec<Summand>),
    Product(Vec<Form>),
    Power(Form, usize),
    Binomial(Form, usize),
    /// outer(index(n)).
    Composition {
        outer: Form,
        index: Staircase,
    },
    /// of(first) + … + of(n), which is 0 before `first`.
    PartialSums {
        of: Form,
        first: Integer,
    },
    /// Σ a(i)·b(j) over i + j = n, with i and j from their `firsts`. It is wanted from the index `from` on.
    Convolution {
        parts: [Form; 2],
        firsts: [Integer; 2],
        from: Integer,
    },
    /// Of integers, by a modulus above 1.
    Remainder {
        of: Form,
        modulus: Integer,
    },
    /// One of the sequences that some rules define.
    Solution {
        system: Arc<System>,
        member: usize,
    },
    /// Another form, whose faults are reported at the place of this one.
    Alias(Form),
}

#[derive(Debug)]
pub(crate) struct Summand {
    pub(crate) form: Form,
    pub(crate) negated: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Traits {
    /// A rough estimate of the order, which errs upwards.
    pub(crate) order: f64,
    /// About how many operations one term takes.
    pub(crate) size: f64,
    /// The depth of recursion that evaluating it takes.
    pub(crate) depth: usize,
    /// An index from which all its parts have a meaning, as near to 0 as is known.
    pub(crate) origin: i64,
    pub(crate) integrality: Integrality,
    /// Whether the text gives it a meaning before the index that it was made for.
    pub(crate) has_past: bool,
    /// Whether a far term can be had without the recurrence of anything large.
    pub(crate) is_pointwise: bool,
    /// Whether it has no value that is known only in the ring.
    pub(crate) is_exact: bool,
}

/// Where the terms are known to be integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Integrality {
    Unknown,
    /// From the index that the form was made for.
    Onwards,
    Everywhere,
}

impl Traits {
    /// Those of the sequence 1, 1, 1, ….
    pub(crate) const ONE: Self = Self {
        order: 1.0,
        size: 1.0,
        depth: 1,
        origin: 0,
        integrality: Integrality::Everywhere,
        has_past: true,
        is_pointwise: true,
        is_exact: true,
    };

    /// Those of an operation on the `operands` that has this `order`.
    pub(crate) fn over<'f>(operands: impl IntoIterator<Item = &'f Form>, order: f64) -> Self {
        operands.into_iter().fold(Self { order, ..Self::ONE }, |all, operand| {
            let own = operand.traits;
            Self {
                order,
                size: all.size + own.size,
                depth: all.depth.max(own.depth + 1),
                origin: all.origin.max(own.origin),
                integrality: all.integrality.min(own.integrality),
                has_past: all.has_past && own.has_past,
                is_pointwise: all.is_pointwise && own.is_pointwise,
                is_exact: all.is_exact && own.is_exact,
            }
        })
    }
}

/// The [`origin`](Traits::origin) of what is made for use from this index on.
pub(super) fn origin(from: &Integer) -> i64 {
    i64::try_from(from.max(&Integer::ZERO)).unwrap_or(i64::MAX)
}

impl Form {
    pub(super) fn new(kind: Kind, traits: Traits, span: Span) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        Self(Arc::new(Parts { id: NEXT_ID.fetch_add(1, Ordering::Relaxed), kind, span, traits }))
    }

    /// Whether several operations may use it, so that its terms are worth remembering.
    pub(crate) fn is_shared(&self) -> bool {
        Arc::strong_count(&self.0) > 1
    }
}

impl Deref for Form {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}
