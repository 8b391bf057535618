//! What a question will cost, as a caller sees it.

use std::fmt;

/// The most seconds, by estimate and on one thread, that a job may take.
pub const MAX_SECONDS: u64 = 3600;

/// A way to reach a term. All give the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// One step after another.
    Stepping,
    /// A balanced product of the steps, on integers or on balls.
    BinarySplitting,
    /// The exponent of each prime, for a rule of order 1 with linear factors.
    PrimeSieve,
    /// Bostan, Gaudry and Schost's baby steps and giant steps, modulo a number.
    GiantSteps,
    /// A power of the product of one period of the steps, modulo a number.
    Period,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Stepping => "stepping",
            Self::BinarySplitting => "binary splitting",
            Self::PrimeSieve => "a sieve for the exponents of the primes",
            Self::GiantSteps => "baby steps and giant steps",
            Self::Period => "a power of one period",
        })
    }
}

/// How a term would be found, and about what that would take.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// The method that takes most of the time.
    pub method: Method,
    /// The time on one thread.
    pub seconds: f64,
    /// The bytes that it needs.
    pub memory: u64,
    /// For an exact term, its decimal digits, with those of its denominator.
    pub digits: Option<u64>,
}

impl Plan {
    /// That of a term which is known.
    pub(crate) const FREE: Self =
        Self { method: Method::Stepping, seconds: 0.0, memory: 0, digits: None };
}
