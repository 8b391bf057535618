//! Why a text in another tool's notation is refused.

use crate::{Cause, Span, TextError, TextErrorKind};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Foreign {
    #[error("this looks like {language}, where {expected} should come here")]
    Expected { language: &'static str, expected: &'static str },
    #[error("this has no meaning for a sequence here; write the rule or the expression without it")]
    Unread,
    #[error("these arguments are not read; write the call in its plainest form, with steps of 1")]
    Arguments,
    #[error("this name is defined a second time; keep one definition")]
    Redefined,
    #[error("this is a second result; keep only the one that is wanted")]
    SecondResult,
    #[error("this text defines no sequence; add its rule")]
    NoResult,
    #[error("no equation starts with a term of this sequence; put its latest term first in one")]
    NoRule,
    #[error("this expands a generating function; pass it to --gf")]
    IsSeries,
    #[error("this is a recurrence, not a generating function; pass it as the FORMULA")]
    IsRecurrence,
    #[error(
        "only the series at 0 is read; substitute for the variable first, or leave this out if it is an order"
    )]
    Centre,
    #[error("this series is cut off, so its later terms are unknown; pass its terms to --guess")]
    Truncated,
    #[error("programs differ on how a half is rounded; write floor(x + 1/2)")]
    Rounding,
    #[error("the program rounds this decimal, which may change the result; write a fraction")]
    Float,
    #[error(
        "programs differ on the binomial of two negative numbers; write the product that is meant"
    )]
    Binomial,
    #[error("this range may run backwards, and its ends are too intricate to tell; simplify them")]
    Backwards,
    #[error("Python's ^ is no power; write **")]
    Caret,
    #[error("in SymPy, == with a symbol is always false; write Eq(n, 2)")]
    Identity,
    #[error("the first term of this series is out of reach; pass it without the zeros before it")]
    Valuation,
    #[error("this case is not read; write it as a comparison or a parity, in one conditional")]
    Condition,
    #[error("no case covers all the later terms; add one for them")]
    NoGeneralCase,
    #[error(
        "LaTeX raises or lowers only the first of these digits; put braces around what is meant"
    )]
    BareDigits,
    #[error("this could be a mixed number or a product; write + or \\cdot before the fraction")]
    MixedNumber,
    #[error("LaTeX shows no brackets here, so it is unclear what belongs together; write ( and )")]
    HiddenGroup,
    #[error("this could be a factor or the number of the equation; remove it, or write \\cdot")]
    EquationNumber,
}

impl Cause for Foreign {
    fn kind(&self) -> TextErrorKind {
        TextErrorKind::Syntax
    }
}

impl Foreign {
    /// Whether another language may take the text. They share names such as `series` and `sum` but
    /// not their arguments, and the `:` that assigns in one ends a statement in another.
    pub(super) fn may_be_other_language(error: &TextError) -> bool {
        matches!(error.cause_as(), Some(Self::Arguments | Self::Centre | Self::SecondResult))
    }

    pub(super) fn at(self, span: Span) -> TextError {
        span.error(self)
    }
}
