//! Why a text is refused, and where.

use std::ops::Range;

use linrec_poly::Integer;

use super::notation::Foreign;
use super::span::Span;
use crate::limits::{MAX_NESTING, MAX_ORDER};

pub(crate) type Result<T> = std::result::Result<T, TextError>;

/// A text that was refused. Its `Display` names the cause and the way out, and
/// [`span`](Self::span) the place.
///
/// ```
/// use linrec::Rationals;
/// use linrec::text::{Reader, TextErrorKind};
///
/// let text = "a(n) = 1 + n*a(n-1), a(0) = 1";
/// let error = Reader::new(&Rationals).formula(text).unwrap_err();
/// assert_eq!(error.kind(), TextErrorKind::Unsupported);
/// assert_eq!(&text[error.span()], "n*a(n-1)");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct TextError {
    span: Span,
    // Boxed, so that results stay small in the frames of a deep recursion.
    cause: Box<Cause>,
}

/// The class of a [`TextError`]. All but [`Limit`](Self::Limit) are faults of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextErrorKind {
    /// The text is malformed, or could mean two things.
    Syntax,
    /// The text is well formed, but is not what was asked for: a rule that is not linear with
    /// constant coefficients, say, or a fraction where an integer belongs.
    Unsupported,
    /// Initial values are missing or contradict each other.
    InitialValues,
    /// The text divides by something that has no inverse in the ring.
    Undefined,
    /// The text may be sound, but it passes one of the [`limits`](crate::limits).
    Limit,
}

impl TextError {
    /// The bytes of the text that are at fault. The range lies on character boundaries, and is
    /// empty where something is missing at the end.
    pub fn span(&self) -> Range<usize> {
        self.span.start..self.span.end
    }

    /// The same fault at another place.
    pub(crate) fn at(self, span: Span) -> Self {
        Self { span, ..self }
    }

    /// Whether the fault may lie with the ring, so that exact arithmetic can get round it.
    pub(crate) fn is_of_ring(&self) -> bool {
        matches!(
            *self.cause,
            Cause::Undefined(_)
                | Cause::InitialValues(InitialValues::Open)
                | Cause::Unsupported(
                    Unsupported::NeedsExact
                        | Unsupported::Sequence(
                            crate::Error::NeedsField { .. }
                                | crate::Error::Poly(linrec_poly::Error::NotAField)
                        )
                )
        )
    }

    /// Whether evaluation would recurse too deep.
    pub(crate) fn is_of_chain(&self) -> bool {
        *self.cause == Cause::Limit(Limit::Chain)
    }

    /// The [`NotEnoughMemory`](crate::Error::NotEnoughMemory) behind it, if that is its cause.
    pub(crate) fn lack_of_memory(&self) -> Option<&crate::Error> {
        if let Cause::Limit(Limit::Memory(lack)) = &*self.cause { Some(lack) } else { None }
    }

    /// The class of the cause.
    pub fn kind(&self) -> TextErrorKind {
        match *self.cause {
            Cause::Syntax(_) => TextErrorKind::Syntax,
            Cause::Unsupported(_) => TextErrorKind::Unsupported,
            Cause::InitialValues(_) => TextErrorKind::InitialValues,
            Cause::Undefined(_) => TextErrorKind::Undefined,
            Cause::Limit(_) => TextErrorKind::Limit,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Cause {
    #[error(transparent)]
    Syntax(#[from] Syntax),
    #[error(transparent)]
    Unsupported(#[from] Unsupported),
    #[error(transparent)]
    InitialValues(#[from] InitialValues),
    #[error(transparent)]
    Undefined(#[from] Undefined),
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl Span {
    /// The error for a fault at this place.
    pub(crate) fn error(self, cause: impl Into<Cause>) -> TextError {
        TextError { span: self, cause: Box::new(cause.into()) }
    }

    /// The error for a value of this text that the rest of the library does not take.
    pub(crate) fn refusal(self, error: impl Into<crate::Error>) -> TextError {
        match error.into() {
            crate::Error::OrderTooLarge => self.error(Limit::Order),
            lack @ crate::Error::NotEnoughMemory { .. } => self.error(Limit::Memory(lack.into())),
            other => self.error(Unsupported::Sequence(other)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Syntax {
    #[error(transparent)]
    Foreign(Foreign),
    #[error("expected {0}")]
    Expected(&'static str),
    #[error("the character {0:?} has no meaning here; the operators are + - * / and ^")]
    UnknownCharacter(char),
    #[error("`{name}` has no meaning here; {advice}")]
    UnknownName { name: String, advice: String },
    #[error("dots leave the pattern open; write out what they stand for")]
    Ellipsis,
    #[error("this bracket is never closed; add its partner")]
    Unclosed,
    #[error("this bracket could mean rounding; group with ( and )")]
    AmbiguousBracket,
    #[error("it is unclear where the divisor ends; write a/(b*c) or (a/b)*c")]
    AmbiguousDivisor,
    #[error("it is unclear where the exponent ends; write 3^(2*n) or 3^2*n")]
    AmbiguousExponent,
    #[error("it is unclear where the subscript ends; write a_{{n-1}} or a_{{n}} - 1")]
    AmbiguousSubscript,
    #[error("this point may mark thousands; write {whole}, or {decimal} for the decimal")]
    Thousands { whole: String, decimal: String },
    #[error("a number takes no {marks} between its digits; write {plain}")]
    Grouped { marks: &'static str, plain: String },
    #[error(
        "this may be a z-transform; add `in powers of 1/{0}` after it if so, \
         and `in powers of {0}` for a generating function"
    )]
    AmbiguousPowers(String),
    #[error(
        "inside an expression, 0x… or 0b… could be a number or a polynomial; write it alone, or in x"
    )]
    AmbiguousBits,
    #[error("this number looks rounded, as by a spreadsheet; write all its digits")]
    Rounded,
    #[error("there is no rule for the general term; add one, such as a(n) = a(n-1) + a(n-2)")]
    NoRule,
    #[error("this is a second rule for one sequence; keep only one")]
    SecondRule,
    #[error("`{0}` has no rule; add one, or write out what it stands for, such as Fibonacci(n)")]
    UndefinedSequence(String),
    #[error("nothing uses this name; write an initial value with its index, as in a(0) = 1")]
    UnusedName,
    #[error("`{name}` takes {count} argument(s)")]
    Arguments { name: String, count: usize },
    #[error("it is unclear what this operator applies to; write (a + b) mod m or a + (b mod m)")]
    AmbiguousOperand,
    #[error("it is unclear where this ends; put brackets around what is summed or multiplied")]
    AmbiguousBody,
    #[error(
        "it is unclear whether this applies to each term or to the result; \
         write Sum_{{k=0..n}} (k mod m) or (Sum_{{k=0..n}} k) mod m"
    )]
    AmbiguousRemainder,
    #[error("a condition must compare the index with numbers that it can meet, as 0 <= n < 5 does")]
    Condition,
    #[error("it is unclear which equation this belongs to; write it like a(n) = 0 for n < 0; …")]
    AmbiguousRange,
    #[error(
        "an upper bound may only give first values, as in a(n) = 0 for n < 0, beside a rule \
         without one; leave it out, or add that rule"
    )]
    UpperBound,
    #[error(
        "the sequence would start with these values; give the earlier ones too, \
         or give the rule a bound that lies after them"
    )]
    SpecialCase,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Unsupported {
    #[error("this must be an integer, and a fraction is not")]
    NotInteger,
    #[error("this must be an integer, written without names")]
    NotNumber,
    #[error(
        "an exponent must be an integer that is constant or grows evenly, as 2n+1 and floor(n/2) do"
    )]
    Exponent,
    #[error(
        "a subscript must be the index plus or minus an integer, as in a(n-1), or that of a given value"
    )]
    Subscript,
    #[error("this is not linear: terms may only be added and multiplied by constants")]
    NotLinear,
    #[error("this coefficient depends on the index; only constant coefficients are read")]
    VaryingCoefficient,
    #[error("this gives no linear recurrence that can be derived: {0}")]
    NoRecurrence(Obstacle),
    #[error("this is not rational: its square roots do not cancel, or it has a lone pi")]
    Irrational,
    #[error("an angle must be a whole multiple of pi/12, as in cos(2*pi*n/3)")]
    Angle,
    #[error("this rounds a half, on which conventions differ; write floor(x + 1/2)")]
    Tie,
    #[error("a modulus must be a positive integer that does not vary")]
    Modulus,
    #[error("only an integer from 0 on has a factorial")]
    Factorial,
    #[error("`xor` may only join the terms on the right side of a rule, and they must be bits")]
    Xor,
    #[error("this range must have a fixed length here, of at most about a million")]
    Range,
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
    Sequence(crate::Error),
}

/// Why an expression has no recurrence.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Obstacle {
    #[error("a divisor may only be a constant, or a constant to a power")]
    Divisor,
    #[error("the base and the exponent both vary")]
    Power,
    #[error("a root, a factorial and the factors of a product must be constant")]
    Varying,
    #[error(
        "in binomial(a, k), either k or a - k must be constant, and then a may not be negative"
    )]
    Binomial,
    #[error("the denominators of these values grow, so their fractional parts never repeat")]
    Denominators,
    #[error("an index must be an integer that grows evenly, as 2n+1 and floor(n/2) do")]
    Index,
    #[error(
        "each summand must be a product of a part in the summation index and a part without it"
    )]
    Summand,
    #[error("the start of a range must neither fall without end nor overtake its end")]
    Range,
}

impl From<Obstacle> for Cause {
    fn from(obstacle: Obstacle) -> Self {
        Unsupported::NoRecurrence(obstacle).into()
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum InitialValues {
    #[error(
        "the rule needs {needed} initial value(s) and has {found}; add the rest, as in {name}(0) = 1"
    )]
    TooFew { name: String, needed: usize, found: usize },
    #[error("the value {name}({index}) is missing; give it too")]
    Missing { name: String, index: Integer },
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
    #[error("initial values stand both in the formula and beside it; keep one of the two")]
    GivenTwice,
    #[error("an initial value must set terms equal to one number, as in a(0) = a(1) = 1")]
    Malformed,
    #[error("this value depends on itself; give it as a number")]
    Circular,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Undefined {
    #[error("this divides by zero")]
    DivisionByZero,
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
    #[error("brackets or powers nest more than {MAX_NESTING} deep, or functions more than {}; flatten the expression", MAX_NESTING / 8)]
    Nesting,
    #[error(
        "this builds on too long a chain of rules or operations, whose exact recurrences are unknown \
         or too large; shorten the chain"
    )]
    Chain,
    #[error("this number has more than {0} digits, which is the limit")]
    Digits(usize),
    #[error("the degree or order passes the limit of {MAX_ORDER}")]
    Order,
    #[error("the exact expansion of this is too large to hold; compute modulo a number")]
    Expansion,
    #[error("this has too many different parts to evaluate; simplify it")]
    Parts,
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
    Memory(Box<crate::Error>),
}
