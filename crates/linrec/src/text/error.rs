//! Why a tree has no meaning with constant coefficients in a ring.

use linrec_poly::Integer;
use linrec_syntax::{Cause, Fault, Span, TextError, TextErrorKind};

use crate::Error;

pub(crate) trait At<T> {
    /// Makes an error of the rest of the library that of the text at this place.
    fn at(self, span: Span) -> Result<T, TextError>;
}

impl<T, E: Into<Error>> At<T> for Result<T, E> {
    fn at(self, span: Span) -> Result<T, TextError> {
        self.map_err(|error| refusal(error.into(), span))
    }
}

fn refusal(error: Error, span: Span) -> TextError {
    match error {
        Error::OrderTooLarge => span.error(Fault::Order),
        Error::AnswerAboveLimit => span.error(Limit::Expansion),
        lack @ Error::NotEnoughMemory { .. } => span.error(Limit::Memory(lack)),
        other => span.error(Unsupported::Sequence(other)),
    }
}

/// Whether the fault may lie with the ring, so that exact arithmetic can get round it.
pub(crate) fn is_of_ring(error: &TextError) -> bool {
    use Unsupported::{NeedsExact, Sequence};
    error.kind() == TextErrorKind::Undefined
        || error.cause_as() == Some(&InitialValues::Open)
        || matches!(
            error.cause_as(),
            Some(
                NeedsExact
                    | Sequence(
                        Error::NeedsField { .. } | Error::Poly(linrec_poly::Error::NotAField)
                    )
            )
        )
}

/// The [`Error::NotEnoughMemory`] behind an error, if that is its cause.
pub(crate) fn lack_of_memory(error: &TextError) -> Option<&Error> {
    if let Some(Limit::Memory(lack)) = error.cause_as() { Some(lack) } else { None }
}

macro_rules! kinds {
    ($($cause:ty: $kind:ident),*) => {$(
        impl Cause for $cause {
            fn kind(&self) -> TextErrorKind {
                TextErrorKind::$kind
            }
        }
    )*};
}

kinds!(AmbiguousBits: Syntax, Unsupported: Unsupported, Obstacle: Unsupported);
kinds!(InitialValues: InitialValues, Undefined: Undefined, Limit: Limit);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "inside an expression, 0x… or 0b… could be a number or a polynomial; write it alone, or in x"
)]
pub(crate) struct AmbiguousBits;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unsupported {
    #[error("this is not linear: terms may only be added and multiplied by constants")]
    NotLinear,
    #[error("this coefficient depends on the index, and only constant coefficients serve here")]
    VaryingCoefficient,
    #[error("this is a second rule for one sequence, and only one serves here")]
    Cases,
    #[error(
        "this needs exact values, and only residues are known; \
         write the initial values in the formula, or leave the modulus out"
    )]
    NeedsExact,
    #[error(
        "a modulus must apply to the whole right side, with one term on the left, and be the same \
         in rules that feed each other"
    )]
    PartialModulus,
    #[error("a rule with a modulus needs integers as its coefficients, forcing term and values")]
    FractionUnderModulus,
    #[error("the rules for {0} wait for each other; let one of them use only earlier terms")]
    Circular(String),
    #[error("a sign may depend only on terms before the one that the rule defines")]
    SignOfLatestTerm,
    #[error(
        "a sign that depends on terms needs their parities: the coefficients, the forcing term \
         and the initial values must be integers, and the values must stand in the formula"
    )]
    UnknownParity,
    #[error(
        "this is not a quotient of polynomials; a function or a modulus may take only constants here"
    )]
    NotRational,
    #[error("this is not a polynomial; multiply its denominator away")]
    NotPolynomial,
    #[error("this has a pole at 0, so it is not a power series; multiply by a power of x")]
    Pole,
    #[error("bits name a polynomial only modulo 2; write it out in x")]
    BitsOutsideGf2,
    #[error(transparent)]
    Sequence(Error),
}

/// Why an expression has no recurrence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("this gives no linear recurrence that can be derived: {}", self.reason())]
pub(crate) enum Obstacle {
    Divisor,
    Power,
    Varying,
    Binomial,
    Denominators,
    Index,
    Summand,
    Range,
}

impl Obstacle {
    pub(crate) fn reason(&self) -> &'static str {
        match self {
            Self::Divisor => "a divisor may only be a constant, or a constant to a power",
            Self::Power => "the base and the exponent both vary",
            Self::Varying => {
                "a function such as a root, a factorial or a gcd takes an argument that varies, or a product has a length that does"
            }
            Self::Binomial => {
                "in binomial(a, k), either k or a - k must be constant, and then a may not be negative"
            }
            Self::Denominators => {
                "the denominators of these values grow, so their fractional parts never repeat"
            }
            Self::Index => {
                "an index must be an integer that grows evenly, as 2n+1 and floor(n/2) do"
            }
            Self::Summand => "a summand does not split into parts in k, in n and in n - k",
            Self::Range => {
                "the start of a range must neither fall without end nor overtake its end"
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum InitialValues {
    #[error(
        "the rule needs {needed} initial value(s) and has {found}; add the rest, as in {name}(0) = 1"
    )]
    TooFew { name: String, needed: usize, found: usize },
    #[error(
        "the value {name}({index}) is skipped, which looks like a slip; renumber the values, \
         or write {name}({next}..{next}) if it is meant"
    )]
    Skipped { name: String, index: Integer, next: Integer },
    #[error("these values leave the sequence open: more than one fits; give another value")]
    Open,
    #[error("these values contradict each other: no sequence that follows the rule has them all")]
    Contradiction,
    #[error("index {0} already has another value; keep one of the two")]
    Conflict(Integer),
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Undefined {
    #[error(
        "this divides by something that has no inverse in the ring; \
         compute exactly, or with a modulus prime to the divisor"
    )]
    NotInvertible,
    #[error(
        "the leading coefficient cancels or has no inverse in the ring, \
         so the recurrence does not determine its next term"
    )]
    Leading,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Limit {
    #[error(
        "this builds on too long a chain of rules or operations, whose exact recurrences are unknown \
         or too large; shorten the chain"
    )]
    Chain,
    #[error("the exact expansion of this is too large to hold; compute modulo a number")]
    Expansion,
    #[error(
        "the signs are too many, or their pattern is too long; give the recurrence without them"
    )]
    Signs,
    #[error(
        "these remainders take too long to repeat, so the order would be huge; \
         ask for single terms, or compute modulo that number"
    )]
    Period,
    #[error("the recurrence of this would have too high an order to derive")]
    Derived,
    #[error(transparent)]
    Memory(Error),
}
