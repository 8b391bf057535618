//! What a question will cost, and how far it has come.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

use linrec::limits::MAX_ANSWER_DIGITS;
use linrec::{Options, hooks};

use crate::error::Error;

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

    pub(crate) fn new(method: Method, nanoseconds: f64, bytes: f64) -> Self {
        let seconds = if nanoseconds.is_nan() { f64::INFINITY } else { nanoseconds * 1e-9 };
        Self { method, seconds, memory: bytes as u64, digits: None }
    }

    /// That of this job and then another.
    pub(crate) fn then(self, other: Self) -> Self {
        let longer = if self.seconds >= other.seconds { self } else { other };
        Self {
            seconds: self.seconds + other.seconds,
            memory: self.memory.max(other.memory),
            ..longer
        }
    }

    /// Refuses a job that would pass a limit.
    pub(crate) fn require(&self, options: &Options) -> Result<(), Error> {
        match self.digits {
            Some(u64::MAX) => return Err(linrec::Error::AnswerAboveLimit.into()),
            Some(digits) if digits > MAX_ANSWER_DIGITS as u64 => {
                return Err(linrec::Error::AnswerTooLarge { digits: digits.into() }.into());
            }
            _ => {}
        }
        if self.seconds > MAX_SECONDS as f64 {
            return Err(Error::TooSlow { seconds: self.seconds as u64 });
        }
        Ok(hooks::require_memory(options, self.memory)?)
    }
}

/// The progress of one stage, to which any thread may add.
pub(crate) struct Meter<'a> {
    options: &'a Options,
    stage: &'static str,
    done: AtomicU64,
    total: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(options: &'a Options, stage: &'static str, total: u64) -> Self {
        Self { options, stage, done: AtomicU64::new(0), total }
    }

    /// Reports some more steps, which may be none, and stops the work if the hook asks to.
    pub(crate) fn add(&self, steps: u64) -> Result<(), Error> {
        let done = self.done.fetch_add(steps, Ordering::Relaxed).saturating_add(steps);
        let [done, total] =
            [done.min(self.total), self.total].map(|n| n.try_into().unwrap_or(usize::MAX));
        Ok(hooks::report(self.options, self.stage, done, total)?)
    }
}
