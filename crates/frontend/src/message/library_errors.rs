//! The library's errors in the user's terms: each with its kind, and the option that gets round it.

use std::fmt::Display;

use linrec::text::{TextError, TextErrorKind};
use linrec::{Error as Cause, MatrixError, ff};
use linrec_holonomic::Error as Varying;

use super::error::Error;

impl From<Cause> for Error {
    fn from(error: Cause) -> Self {
        let advice = match &error {
            Cause::Text(error) => return error.clone().into(),
            Cause::Ring(_) | Cause::Poly(_) | Cause::NotAPowerSeries => {
                return Self::bad_input(error);
            }
            Cause::TooFewInitialTerms { .. } => {
                return Self::bad_input(error).advise("give them all in --init");
            }
            Cause::LastCoefficientNotInvertible | Cause::Transient { .. } => {
                "ask for an index from the first one on"
            }
            Cause::NoPast { first } => {
                &format!("ask for no earlier term, and start a range with --from {first}")
            }
            Cause::NeedsField { .. } => "pass a prime to --mod, or leave --algorithm out",
            Cause::NeedsRationals => {
                return Self::bad_input(error)
                    .advise("leave --mod out, and any modulus in the rule");
            }
            Cause::ClosedFormTooLong { .. } => "`linrec term` still finds any term",
            Cause::Matrix(MatrixError::NotInvertible) => "ask for an exponent from 0 on",
            Cause::Matrix(MatrixError::TooLarge) => return Self::unmet(error),
            Cause::Matrix(_) => return Self::bad_input(error),
            Cause::TooFarToIterate => "leave --algorithm out",
            Cause::AnswerTooLarge { .. } | Cause::AnswerAboveLimit | Cause::WorkTooLarge { .. } => {
                "pass --mod M to get it modulo M"
            }
            Cause::NoSizes => return Self::bad_input(error).advise("leave --mod out"),
            Cause::Undecided { .. } => "to look further, start there with --from",
            Cause::DigitsOutOfRange => return Self::bad_input(error),
            Cause::PrecisionTooHigh => "ask for fewer digits or a nearer index, or pass --mod M",
            Cause::NotPeriodic => "pass --mod M to get its period modulo M",
            Cause::Unfactored { .. } => {
                let advice = "find them with a factoring program, and pass them to --factors";
                return Self::unmet(error).advise(advice).verbatim();
            }
            Cause::NotPrime(number) => return Self::not_prime(number),
            _ => return Self::unmet(error),
        };
        Self::unmet(error).advise(advice)
    }
}

impl Error {
    /// For the questions that can also be answered by leading digits.
    pub(crate) fn of_terms(error: Cause) -> Self {
        match error {
            Cause::AnswerTooLarge { .. } | Cause::AnswerAboveLimit | Cause::WorkTooLarge { .. } => {
                Self::unmet(error)
                    .advise("pass --digits N for its first N digits, or --mod M to get it modulo M")
            }
            other => other.into(),
        }
    }

    /// For a question about all the sequences that obey a rule.
    pub(crate) fn of_rule(error: Cause) -> Self {
        match error {
            Cause::NotPeriodic => Self::unmet("some sequences that obey the rule have no period")
                .advise("give initial terms, or pass --mod M to get the longest period modulo M"),
            other => other.into(),
        }
    }

    pub(crate) fn not_prime(number: &dyn Display) -> Self {
        Self::bad_input(format!("{number} is not a prime")).advise("give only primes in --factors")
    }
}

impl From<Varying> for Error {
    fn from(error: Varying) -> Self {
        let advice = match &error {
            Varying::Linrec(cause) => return Self::of_terms(cause.clone()),
            Varying::Singular { index } => {
                &format!("give that term in the formula, as in a({index}) = 1, or stop short of it")
            }
            Varying::Pole { .. } => "leave that index out",
            Varying::NoResidue { .. } | Varying::SumHasNoResidue => {
                "take another modulus, or leave --mod out"
            }
            Varying::TooSlow { .. } => {
                "ask for a nearer index, or for a residue by a smaller prime with --mod"
            }
            _ => return Self::bad_input(error),
        };
        Self::unmet(error).advise(advice)
    }
}

impl From<ff::Error> for Error {
    fn from(error: ff::Error) -> Self {
        Self::bad_input(error)
    }
}

impl From<TextError> for Error {
    fn from(error: TextError) -> Self {
        match error.kind() {
            TextErrorKind::Limit => Self::unmet(error),
            _ => Self::bad_input(error),
        }
    }
}
