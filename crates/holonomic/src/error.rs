//! Why a question has no answer.

use linrec::Integer;

use crate::plan::MAX_SECONDS;

/// Why a sequence could not be made, or a term not found.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A refusal that constant rules share, such as too large an answer, too little memory, an index
    /// below the first, or a request to stop.
    #[error(transparent)]
    Linrec(#[from] linrec::Error),
    /// The parts of a definition do not fit together.
    #[error("{0}")]
    Malformed(&'static str),
    /// The question passes an index at which the rule would divide by zero.
    #[error("the rule does not determine the term at index {index}, where its coefficient is 0")]
    Singular {
        /// The index of the first term that the rule leaves open.
        index: Integer,
    },
    /// The formula for one term divides by zero. Other terms do not depend on it.
    #[error("the term at index {index} divides by zero")]
    Pole {
        /// Its index.
        index: Integer,
    },
    /// A term whose denominator, in lowest terms, shares a factor with the modulus.
    #[error(
        "the term at index {index} has no residue, since its denominator shares a factor with the \
         modulus"
    )]
    NoResidue {
        /// Its index.
        index: Integer,
    },
    /// A sum whose denominator, in lowest terms, shares a factor with the modulus.
    #[error("the sum has no residue, since its denominator shares a factor with the modulus")]
    SumHasNoResidue,
    /// A job that would take more than [`MAX_SECONDS`].
    #[error("the job would take about {}, and the limit is {}", span(*seconds), span(MAX_SECONDS))]
    TooSlow {
        /// An estimate of its time on one thread.
        seconds: u64,
    },
}

impl From<linrec::poly::Error> for Error {
    fn from(error: linrec::poly::Error) -> Self {
        Self::Linrec(error.into())
    }
}

impl From<linrec::ff::Error> for Error {
    fn from(error: linrec::ff::Error) -> Self {
        Self::Linrec(error.into())
    }
}

/// A time in the largest unit of which it has at least two.
fn span(seconds: u64) -> String {
    const UNITS: [(u64, &str); 4] =
        [(31_557_600, "years"), (86_400, "days"), (3600, "hours"), (60, "minutes")];
    let (length, unit) =
        UNITS.into_iter().find(|(length, _)| seconds >= 2 * length).unwrap_or((1, "seconds"));
    format!("{} {unit}{}", seconds / length, if seconds == u64::MAX { " or more" } else { "" })
}
