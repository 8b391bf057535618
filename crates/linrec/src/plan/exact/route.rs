//! The value that the exact planner returns, and that the exact methods take.

use std::sync::Arc;

use linrec_poly::ladder::Ladder;
use linrec_poly::{Factor, Integer, Natural, Rationals};

use crate::exact::ExactSequence;
use crate::options::Algorithm;
use crate::plan::{Method, Reason};

/// `count` > 0 terms from `index` on.
#[derive(Clone, Debug)]
pub(crate) struct Question {
    pub(crate) index: Natural,
    pub(crate) count: usize,
}

/// Every decision about `count` consecutive terms.
#[derive(Debug)]
pub(crate) struct ExactRoute {
    /// The sequence that the method runs on: the given one, or one of lower order with the same answer.
    pub(crate) sequence: Arc<ExactSequence>,
    pub(crate) count: usize,
    pub(crate) method: ExactMethod,
}

/// The squarefree parts of a characteristic polynomial, in order of multiplicity.
pub(crate) type Parts = Arc<[Factor<Rationals>]>;

/// A method with its choices, and the index in the form that it takes.
#[derive(Debug)]
pub(crate) enum ExactMethod {
    Zeros,
    Walking {
        index: usize,
    },
    /// One ladder over the integers.
    Ladder {
        ladder: Ladder,
        index: u64,
    },
    /// Hermite's reduction, and a ladder modulo the product of the parts.
    Hermite {
        parts: Parts,
        ladder: Ladder,
        index: u64,
    },
    Primes(ByPrimes),
    Interpolation(Interpolation),
}

/// The same method modulo each of some primes.
#[derive(Debug)]
pub(crate) struct ByPrimes {
    pub(crate) index: Natural,
    /// How many determine the terms.
    pub(crate) primes: usize,
    pub(crate) method: Method,
    pub(crate) reason: Reason,
    /// Empty unless the method uses them.
    pub(crate) parts: Parts,
}

/// From windows that lie a period apart, to the one that is a number of `periods` after the first.
#[derive(Debug)]
pub(crate) struct Interpolation {
    pub(crate) samples: Samples,
    pub(crate) periods: Integer,
}

#[derive(Debug)]
pub(crate) enum Samples {
    Walking { starts: Vec<usize> },
    Primes(Vec<ByPrimes>),
}

impl ExactMethod {
    /// The nearest of the public names.
    pub(super) fn algorithm(&self) -> Algorithm {
        match self {
            Self::Zeros | Self::Walking { .. } => Algorithm::Naive,
            Self::Ladder { ladder, .. } => Method::Ladder(*ladder).algorithm(),
            Self::Hermite { .. } => Algorithm::Lift,
            Self::Primes(plan) => plan.method.algorithm(),
            Self::Interpolation(Interpolation { samples: Samples::Primes(plans), .. }) => {
                plans.last().map_or(Algorithm::Naive, |plan| plan.method.algorithm())
            }
            Self::Interpolation(_) => Algorithm::Naive,
        }
    }
}
