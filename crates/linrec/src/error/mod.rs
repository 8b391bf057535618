use dashu_int::ops::BitTest;
mod bytes;
mod divergence;
mod matrix;

use linrec_poly::{Integer, Natural};

pub use self::bytes::Bytes;
pub use self::divergence::Divergence;
pub use self::matrix::MatrixError;
use crate::limits::{MAX_ANSWER_DIGITS, MAX_CLOSED_FORM_ORDER, MAX_ORDER, MAX_SIGNIFICANT_DIGITS};

/// Why a sequence could not be made, or a term not found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A ring or an element could not be made.
    #[error(transparent)]
    Ring(#[from] linrec_poly::ff::Error),
    /// An operation on polynomials failed.
    #[error(transparent)]
    Poly(linrec_poly::Error),
    /// A step of the paper's algorithm failed.
    #[error(transparent)]
    Tangle(#[from] linrec_tangle::Error),
    /// A text was refused.
    #[cfg(feature = "text")]
    #[error(transparent)]
    Text(#[from] linrec_syntax::TextError),
    /// Fewer initial terms than the order.
    #[error("a recurrence of order {order} needs {order} initial terms, not {found}")]
    TooFewInitialTerms {
        /// The order.
        order: usize,
        /// The number of initial terms.
        found: usize,
    },
    /// A generating function that is not a power series.
    #[error("the denominator is not invertible at x = 0, so the fraction is not a power series")]
    NotAPowerSeries,
    /// A sequence given to the solver of another recurrence.
    #[error("the sequence does not have the solver's recurrence")]
    RecurrenceMismatch,
    /// An earlier index, when the last coefficient has no inverse.
    #[error("the recurrence cannot run backwards, because its last coefficient is not invertible")]
    LastCoefficientNotInvertible,
    /// An earlier index, when the first terms are a transient.
    #[error(
        "the recurrence cannot run backwards through a transient: it holds only from index {holds_from}"
    )]
    Transient {
        /// The first index whose term the recurrence gives.
        holds_from: Integer,
    },
    /// An earlier index, in a sequence [`without_past`](crate::Sequence::without_past).
    #[error("the sequence is defined only from index {first}")]
    NoPast {
        /// Its first index.
        first: Integer,
    },
    /// Something that divides, over a ring that is not a field.
    #[error("{what} needs a field, such as the residues modulo a prime")]
    NeedsField {
        /// The method or the operation.
        what: &'static str,
    },
    /// A guess over the integers, for terms such as 8, 4, 2, 1.
    #[error(
        "the shortest recurrence found has fractions as coefficients; guess over the rationals"
    )]
    FractionalRecurrence,
    /// More than [`MAX_NAIVE_OPERATIONS`](crate::limits::MAX_NAIVE_OPERATIONS).
    #[error("the index is too far for naive iteration; any other method reaches it")]
    TooFarToIterate,
    /// More than [`MAX_ORDER`].
    #[error("the order would be above the limit of {MAX_ORDER}")]
    OrderTooLarge,
    /// An exact answer of more than [`MAX_ANSWER_DIGITS`].
    #[error(
        "the exact answer would have about {} digits, and the limit is {MAX_ANSWER_DIGITS}",
        roughly(digits)
    )]
    AnswerTooLarge {
        /// An estimate of its decimal digits.
        digits: Integer,
    },
    /// An exact answer whose intermediate numbers are too large, though it may not be.
    #[error(
        "the exact computation would hold numbers of about {} digits in all, which is past the limit",
        roughly(digits)
    )]
    WorkTooLarge {
        /// An estimate of their decimal digits.
        digits: Integer,
    },
    /// A name that is not an [`Algorithm`](crate::Algorithm).
    #[error("unknown algorithm {0:?}; expected auto, naive, fiduccia, bostan-mori, tangle or lift")]
    UnknownAlgorithm(String),
    /// The progress hook asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// A closed form, over a ring whose elements are not integers or fractions.
    #[error("a closed form is found only for exact integers and fractions")]
    NeedsRationals,
    /// More than [`MAX_CLOSED_FORM_ORDER`].
    #[error(
        "the closed form would have at least {order} roots, and the limit is {MAX_CLOSED_FORM_ORDER}"
    )]
    ClosedFormTooLong {
        /// A lower bound on the number of roots, with their multiplicities.
        order: usize,
    },
    /// A job that would not fit in [the memory that it may take](crate::Options::with_memory_limit).
    #[error(
        "the job would need about {} of memory, and only {} may be used",
        Bytes(*needed),
        Bytes(*limit)
    )]
    NotEnoughMemory {
        /// An estimate of the bytes that it needs.
        needed: u64,
        /// The bytes that it may take.
        limit: u64,
    },
    /// Terms that do not [confirm](crate::Sequence::guess_confirmed) their shortest recurrence.
    #[error(
        "the shortest recurrence of these terms has order {order} or more, and no term is spare to \
         confirm it; give at least {} more",
        (2 * order + 1).saturating_sub(*terms)
    )]
    NoSpareTerm {
        /// A lower bound on its order.
        order: usize,
        /// The number of terms.
        terms: usize,
    },
    /// A matrix, or a question about one, was refused.
    #[error(transparent)]
    Matrix(#[from] MatrixError),
    /// A number of significant digits that is 0, or more than [`MAX_SIGNIFICANT_DIGITS`].
    #[error("the number of digits must be from 1 to {MAX_SIGNIFICANT_DIGITS}")]
    DigitsOutOfRange,
    /// An exact answer that surely passes [`MAX_ANSWER_DIGITS`], and whose size was not estimated.
    #[error("the exact answer would have more digits than the limit of {MAX_ANSWER_DIGITS}")]
    AnswerAboveLimit,
    /// Leading digits that the limits on time and memory leave undecided.
    #[error("these digits would take a working precision that is past the limit")]
    PrecisionTooHigh,
    /// A sequence of integers or fractions that never repeats.
    #[error("the sequence has no period, since its numerators or denominators grow without bound")]
    NotPeriodic,
    /// A period that depends on factors which were not found within the budget.
    #[error("{}", unfactored(multiple.as_ref(), cofactors))]
    Unfactored {
        /// A number that the period divides, if one is known.
        multiple: Option<Natural>,
        /// The numbers whose primes are missing.
        cofactors: Vec<Natural>,
    },
    /// A limit or an infinite sum that is proved not to exist.
    #[error("{what}: {why}")]
    NoLimit {
        /// What is missing, for people.
        what: &'static str,
        /// The reason.
        why: Divergence,
    },
    /// A limit or an inequality, over a ring whose elements are not integers or fractions.
    #[error("only exact integers and fractions have sizes and limits")]
    NoSizes,
    /// Roots that are too many, or too close together, for a question that depends on their sizes.
    #[error(
        "the roots of the recurrence are too many or too close to tell apart within the limits"
    )]
    RootsNotSeparated,
    /// A [search](crate::Condition::find) that has spent its budget.
    #[error(
        "the condition holds at no index below {}, and the search could not decide the rest within \
         its budget",
        if before.bit_len() > 256 { format!("about {}", roughly(before)) } else { before.to_string() }
    )]
    Undecided {
        /// The first index that was not decided.
        before: Integer,
    },
    /// A number that was supplied as a prime.
    #[error("{0} is not a prime")]
    NotPrime(Natural),
    /// A question that does not apply to this ring, or with these options.
    #[error("{why}")]
    Unsupported {
        /// The reason, for people.
        why: &'static str,
    },
}

impl From<linrec_poly::Error> for Error {
    fn from(error: linrec_poly::Error) -> Self {
        match error {
            linrec_poly::Error::Ring(error) => Self::Ring(error),
            linrec_poly::Error::Stopped(_) => Self::Cancelled,
            other => Self::Poly(other),
        }
    }
}

fn unfactored(multiple: Option<&Natural>, cofactors: &[Natural]) -> String {
    // Nobody copies a longer number into a factoring program.
    let shown = |number: &Natural| match number.bit_len() {
        ..=100_000 => number.to_string(),
        bits => format!("a number of {bits} bits"),
    };
    let known = multiple.map(|multiple| format!("the period divides {}, but ", shown(multiple)));
    let cofactors: Vec<_> = cofactors.iter().map(shown).collect();
    let (known, cofactors) = (known.unwrap_or_default(), cofactors.join(" and "));
    format!("{known}the answer depends on the primes of {cofactors}, which were not found")
}

/// Two significant digits, such as `2.1e17`.
fn roughly(number: &Integer) -> String {
    let exponent = if number.is_zero() { 0 } else { number.ilog(&10_u8.into()) };
    if exponent < 3 {
        return number.to_string();
    }
    let leading = ((number / Integer::from(10).pow(exponent - 2) + 5_u8) / 10_u8).to_string();
    format!("{}.{}e{}", &leading[..1], &leading[1..2], exponent + leading.len() - 2)
}
