//! Why a text is refused, and where.

use std::error::Error;
use std::ops::Range;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::Integer;
use crate::limits::{MAX_NESTING, MAX_ORDER};
use crate::span::Span;

/// A value, or why its text is refused.
pub type Result<T> = std::result::Result<T, TextError>;

/// A text that was refused. Its `Display` names the cause and the way out, and
/// [`span`](Self::span) the place.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.cause)]
pub struct TextError(Box<Refusal>);

/// It is boxed, so that results stay small in the frames of a deep recursion.
#[derive(Clone, Debug)]
struct Refusal {
    span: Span,
    cause: Arc<dyn Cause>,
}

/// The class of a [`TextError`]. All but [`Limit`](Self::Limit) are faults of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextErrorKind {
    /// The text is malformed, or could mean two things.
    Syntax,
    /// The text is well formed, but is not what was asked for: a rule of a kind that its reader
    /// does not take, say, or a fraction where an integer belongs.
    Unsupported,
    /// Initial values are missing or contradict each other.
    InitialValues,
    /// The text divides by something that has no inverse in the ring.
    Undefined,
    /// The text may be sound, but it passes a limit on size.
    Limit,
}

/// A reason to refuse a text. A crate that gives the trees a meaning adds its own.
pub trait Cause: Error + Send + Sync + RefUnwindSafe + 'static {
    /// Its class.
    fn kind(&self) -> TextErrorKind;
}

impl TextError {
    /// The bytes of the text that are at fault. The range lies on character boundaries, and is
    /// empty where something is missing at the end.
    pub fn span(&self) -> Range<usize> {
        self.0.span.start..self.0.span.end
    }

    /// The same fault at another place.
    #[must_use]
    pub fn at(mut self, span: Span) -> Self {
        self.0.span = span;
        self
    }

    /// The class of the cause.
    pub fn kind(&self) -> TextErrorKind {
        self.0.cause.kind()
    }

    /// The cause, if it is of this type.
    pub fn cause_as<C: Cause>(&self) -> Option<&C> {
        (&*self.0.cause as &dyn Error).downcast_ref()
    }
}

impl PartialEq for TextError {
    fn eq(&self, other: &Self) -> bool {
        (self.span(), self.kind(), self.to_string())
            == (other.span(), other.kind(), other.to_string())
    }
}

impl Eq for TextError {}

impl Span {
    /// The error for a fault at this place.
    pub fn error(self, cause: impl Cause) -> TextError {
        TextError(Refusal { span: self, cause: Arc::new(cause) }.into())
    }
}

/// The causes that any meaning of a tree can meet.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// No equation speaks of a general term.
    #[error("there is no rule for the general term; add one, such as a(n) = a(n-1) + a(n-2)")]
    NoRule,
    /// Two rules where one belongs.
    #[error("this is a second rule for one sequence; keep only one")]
    SecondRule,
    /// A fraction where an integer belongs.
    #[error("this must be an integer, and a fraction is not")]
    NotInteger,
    /// A name where a number belongs.
    #[error("this must be an integer, written without names")]
    NotNumber,
    /// A root or π where a fraction belongs.
    #[error("this is not rational: its square roots do not cancel, or it has a lone pi")]
    Irrational,
    /// An expression that is not [`Affine`](crate::constant::Affine).
    #[error(
        "an exponent must be an integer that is constant or grows evenly, as 2n+1 and floor(n/2) do"
    )]
    Exponent,
    /// A subscript that has no [`shift`](crate::constant::shift).
    #[error(
        "a subscript must be the index plus or minus an integer, as in a(n-1), or that of a given value"
    )]
    Subscript,
    /// An angle whose cosine is no sum of square roots.
    #[error("an angle must be a whole multiple of pi/12, as in cos(2*pi*n/3)")]
    Angle,
    /// The nearest integer to a half.
    #[error("this rounds a half, on which conventions differ; write floor(x + 1/2)")]
    Tie,
    /// A modulus below 1, or a fraction.
    #[error("a modulus must be a positive integer")]
    Modulus,
    /// A fraction before `%`.
    #[error(
        "tools differ on this remainder of a fraction; write mod(x, m) for what is left after \
         taking away multiples of m, or modp(x, m) to invert the denominator modulo m"
    )]
    RemainderOfFraction,
    /// The factorial of a negative number.
    #[error("only an integer from 0 on has a factorial")]
    Factorial,
    /// An `xor` where it has no meaning, or gives no linear rule.
    #[error(
        "`xor` takes integers from 0 on, and is linear only on the bits of a rule's right side"
    )]
    Xor,
    /// Cases of which none holds.
    #[error("none of the cases holds; add one with `otherwise`")]
    NoCase,
    /// A sum or a product in a constant, if it is too long to write out.
    #[error("this range must have a fixed length here, of at most about a million")]
    Range,
    /// A value that is needed and not given.
    #[error("the value {name}({index}) is missing; give it too")]
    Missing {
        /// That of its sequence.
        name: String,
        /// Its index.
        index: Integer,
    },
    /// An equation that is neither a rule nor a value.
    #[error("an initial value must set terms equal to one number, as in a(0) = a(1) = 1")]
    Malformed,
    /// Values both in the text and [beside](crate::formula::Beside) it.
    #[error("initial values stand both in the formula and beside it; keep one of the two")]
    GivenTwice,
    /// Values that use each other.
    #[error("this value depends on itself; give it as a number")]
    Circular,
    /// A divisor that is exactly 0.
    #[error("this divides by zero")]
    DivisionByZero,
    /// More than [`MAX_NESTING`].
    #[error("brackets or powers nest more than {MAX_NESTING} deep, or functions more than {}; flatten the expression", MAX_NESTING / 8)]
    Nesting,
    /// More than so many digits.
    #[error("this number has more than {0} digits, which is the limit")]
    Digits(usize),
    /// More than [`MAX_ORDER`].
    #[error("the degree or order passes the limit of {MAX_ORDER}")]
    Order,
    /// Too much work, for a reason that no other limit names.
    #[error("this has too many different parts to evaluate; simplify it")]
    Parts,
}

impl Cause for Fault {
    fn kind(&self) -> TextErrorKind {
        match self {
            Self::NoRule | Self::SecondRule => TextErrorKind::Syntax,
            Self::Missing { .. } | Self::Malformed | Self::GivenTwice | Self::Circular => {
                TextErrorKind::InitialValues
            }
            Self::DivisionByZero => TextErrorKind::Undefined,
            Self::Nesting | Self::Digits(_) | Self::Order | Self::Parts => TextErrorKind::Limit,
            _ => TextErrorKind::Unsupported,
        }
    }
}

/// What only the grammar finds.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Syntax {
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
    #[error("this number looks rounded, as by a spreadsheet; write all its digits")]
    Rounded,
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
    #[error(
        "`Mod` may be a remainder, or PARI's residue, whose sums and powers are reduced too; \
         write mod(2, 7)^n for the first, or modp(2^n, 7) for the second"
    )]
    AmbiguousResidue,
    #[error("a condition must compare the index with numbers that it can meet, as 0 <= n < 5 does")]
    Condition,
    #[error("a case needs a condition such as `n is even`, `n mod 3 = 1` or `a(n-1) > n`")]
    Case,
    #[error(
        "it is unclear which equation this condition belongs to; write each case like \
         a(n) = n/2 if n is even; with the term alone on the left"
    )]
    AmbiguousCase,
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

impl Cause for Syntax {
    fn kind(&self) -> TextErrorKind {
        TextErrorKind::Syntax
    }
}
