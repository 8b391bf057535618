//! The library's errors as failures: each with its exit status, and the option that gets round it.

use linrec::text::{TextError, TextErrorKind};
use linrec::{Error, ff};

use crate::failure::Failure;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let advice = match &error {
            Error::Ring(_) | Error::Poly(_) | Error::NotAPowerSeries => {
                return Self::bad_input(error);
            }
            Error::TooFewInitialTerms { .. } => {
                return Self::bad_input(error).advise("give them all in --init");
            }
            Error::LastCoefficientNotInvertible
            | Error::Transient { .. }
            | Error::NoPast { .. } => "ask for an index from the first one on",
            Error::NeedsField { what: "guessing" } => "pass a prime to --mod, or leave it out",
            Error::NeedsField { .. } => "pass a prime to --mod, or leave --algorithm out",
            Error::TooFarToIterate => "leave --algorithm out",
            Error::AnswerTooLarge { .. } | Error::WorkTooLarge { .. } => {
                "pass --mod M to get it modulo M"
            }
            _ => return Self::unmet(error),
        };
        Self::unmet(error).advise(advice)
    }
}

impl From<ff::Error> for Failure {
    fn from(error: ff::Error) -> Self {
        Self::bad_input(error)
    }
}

impl From<TextError> for Failure {
    fn from(error: TextError) -> Self {
        match error.kind() {
            TextErrorKind::Limit => Self::unmet(error),
            _ => Self::bad_input(error),
        }
    }
}
