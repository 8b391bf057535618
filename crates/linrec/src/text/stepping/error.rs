//! Why a walk stops, and what the user is told.

use std::fmt;
use std::sync::Arc;

use linrec_poly::{Integer, to_decimal};
use linrec_syntax::{Cause, Fault, Span, TextError, TextErrorKind, quoted};

use super::number::Number;
use crate::Error;
use crate::limits::{MAX_INDEX_DIGITS, MAX_STEPPING_OPERATIONS};

/// A message gives so many digits of an index.
const LONGEST_INDEX: usize = 40;

pub(super) type Flow<T> = Result<T, Stop>;

/// It is shared, since a term that has no value is remembered as such.
pub(super) type Stop = Arc<Why>;

#[derive(Debug)]
pub(super) enum Why {
    /// This term lies too deep for the thread's stack. It is to be found first.
    Deep(usize, Number),
    /// This arithmetic cannot go on here, as a ring cannot divide. The exact one may.
    Undecided,
    /// A fault in the expression of the term that is being found.
    Fault(TextError),
    /// That expression uses a term that is before the first, or that no rule defines.
    Missing(Term),
    /// A term has no value.
    Undefined(Undefined),
    /// The whole question ends.
    Halt(Error),
}

impl From<TextError> for Why {
    fn from(error: TextError) -> Self {
        Self::Fault(error)
    }
}

pub(super) fn fault(fault: Fault) -> Stop {
    stop(Span::of("").error(fault))
}

pub(super) fn stop(why: impl Into<Why>) -> Stop {
    Arc::new(why.into())
}

pub(super) fn error_of(cause: impl Cause) -> Error {
    Span::of("").error(cause).into()
}

/// A term as a message names it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Term {
    pub(super) name: Arc<str>,
    pub(super) index: Integer,
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let index = to_decimal(&self.index);
        match index.get(..LONGEST_INDEX) {
            Some(start) if start != index => write!(f, "{}({start}…)", quoted(&self.name)),
            _ => write!(f, "{}({index})", quoted(&self.name)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Undefined {
    #[error("{0} has no value: {1}")]
    Fault(Term, TextError),
    #[error("{0} divides by zero; give its value, or ask for terms that do not need it")]
    DivisionByZero(Term),
    #[error("{0} needs {1}, which has no value; give that too")]
    Missing(Term, Term),
    #[error("{0} has no value, since no rule or given value reaches it; ask for another index")]
    Unreached(Term),
    #[error("{0} needs itself, in a circle of terms; give its value")]
    Circle(Term),
    #[error("{0} needs terms at ever higher indices, which reach no given value")]
    Runaway(Term),
    #[error("the denominator of {0} shares a factor with the modulus; leave the modulus out")]
    NoResidue(Term),
    #[error("{0} has more than {MAX_INDEX_DIGITS} digits, or needs a number that has")]
    TooLong(Term),
}

impl Cause for Undefined {
    fn kind(&self) -> TextErrorKind {
        match self {
            Self::Fault(_, error) => error.kind(),
            Self::DivisionByZero(_) | Self::NoResidue(_) => TextErrorKind::Undefined,
            Self::TooLong(_) => TextErrorKind::Limit,
            _ => TextErrorKind::InitialValues,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Unread {
    #[error(
        "this rule cannot be solved for its latest term; write that term alone on the left, \
         as in a(n) = … or a(2n+1) = …"
    )]
    Implicit,
    #[error("a subscript is the fraction {0}; round it with floor or ceil")]
    Subscript(String),
    #[error("writers differ on binomial({0}, {1}); keep the top from 0 on")]
    Binomial(i64, i64),
    #[error("this compares or rounds a number that is not real")]
    NotReal,
}

impl Cause for Unread {
    fn kind(&self) -> TextErrorKind {
        TextErrorKind::Unsupported
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum OverBudget {
    #[error(
        "this rule has to be stepped, and that would take more than the limit of 2^{} operations; \
         ask for a nearer index{}",
        MAX_STEPPING_OPERATIONS.ilog2(),
        if *.has_long_numbers { ", or compute modulo a number" } else { "" }
    )]
    Operations { has_long_numbers: bool },
    #[error(
        "the rule divides by something that has no inverse modulo this number, and the exact terms \
         that would settle the quotient are too long; ask for a nearer index, or take another modulus"
    )]
    Division,
}

impl Cause for OverBudget {
    fn kind(&self) -> TextErrorKind {
        TextErrorKind::Limit
    }
}
