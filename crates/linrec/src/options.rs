//! What a caller can choose about a computation.

use std::fmt;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::Arc;

use linrec_poly::ladder::Stopped;

use crate::error::Error;

/// A method for far terms. All give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Whichever the cost model expects to be the fastest.
    #[default]
    Auto,
    /// One term after another: O(d·D).
    Naive,
    /// x^D mod P by repeated squaring: O(M(d) log D).
    Fiduccia,
    /// Halving the index of the generating function: O(M(d) log D), with a smaller constant.
    BostanMori,
    /// The algorithm of Hyun, Melczer and St-Pierre: O(M(d̄) log D + M(d) log d). Needs a field.
    Tangle,
    /// Lifting x^D from the squarefree part by its derivative. With P a power of one squarefree
    /// polynomial, it costs O(M(d̄) log (d̄·D) + M(d)). Needs a field.
    Lift,
}

impl Algorithm {
    /// All of them.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Naive, Self::Fiduccia, Self::BostanMori, Self::Tangle, Self::Lift];

    /// The name that it prints as and parses from, such as `bostan-mori`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Naive => "naive",
            Self::Fiduccia => "fiduccia",
            Self::BostanMori => "bostan-mori",
            Self::Tangle => "tangle",
            Self::Lift => "lift",
        }
    }

    /// Whether it works only over a field.
    pub fn needs_field(self) -> bool {
        self.field_method().is_some()
    }

    /// What a message calls it, if it works only over a field.
    pub(crate) fn field_method(self) -> Option<&'static str> {
        match self {
            Self::Tangle => Some("the method tangle"),
            Self::Lift => Some("the method lift"),
            Self::Auto | Self::Naive | Self::Fiduccia | Self::BostanMori => None,
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let known = Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name);
        known.ok_or_else(|| Error::UnknownAlgorithm(name.to_owned()))
    }
}

/// How far one stage of a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in a few words for people.
    pub stage: &'static str,
    /// The steps that are done.
    pub done: u64,
    /// All the steps of the stage.
    pub total: u64,
}

type Hook = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// The choices for a [`Solver`](crate::Solver). Threads are rayon's: it uses the pool that it is
/// called in.
///
/// ```
/// use std::ops::ControlFlow;
/// use linrec::{Algorithm, Error, Options, PrimeField, Sequence, Solver};
///
/// let sequence = Sequence::from_signature(&PrimeField::new(101)?, [1, 1], [0, 1])?;
/// let impatient = Options::default()
///     .with_algorithm(Algorithm::Naive)
///     .with_progress(|_| ControlFlow::Break(()));
/// let solver = Solver::with_options(sequence.recurrence(), impatient);
/// assert_eq!(solver.term(&sequence, 1_000_000_000), Err(Error::Cancelled));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) seed: u64,
    pub(crate) memory_limit: Option<u64>,
    hook: Option<Arc<Hook>>,
}

impl Options {
    /// Forces a method. It then runs as named, or the solver says why it cannot.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Seeds the Las Vegas steps. Results never depend on it.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Refuses a job with [`Error::NotEnoughMemory`], before it starts, if by estimate it needs more
    /// than `bytes` beside its sequence.
    ///
    /// Without this, the limit on Linux is what the process may still take, by its resource limits, its
    /// control groups and the machine's free memory. Elsewhere there is none.
    ///
    /// ```
    /// use linrec::{Error, Integers, Options, Sequence, Solver};
    ///
    /// let fibonacci = Sequence::from_signature(&Integers, [1, 1], [0, 1])?;
    /// let frugal = Options::default().with_memory_limit(1 << 20);
    /// let refusal = Solver::with_options(fibonacci.recurrence(), frugal).term(&fibonacci, 100_000_000);
    /// assert!(matches!(refusal, Err(Error::NotEnoughMemory { .. })));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Calls `hook` between the steps of long work, often and from any thread. If it breaks, the
    /// work ends with [`Error::Cancelled`].
    #[must_use]
    pub fn with_progress(
        self,
        hook: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { hook: Some(Arc::new(hook)), ..self }
    }

    /// For work inside one step of a stage that the caller reports.
    pub(crate) fn within_stage(&self) -> Self {
        Self { hook: None, algorithm: Algorithm::Auto, ..self.clone() }
    }

    /// [`report`](Self::report) for one stage, in the form that a ladder takes.
    pub(crate) fn reporter(
        &self,
        stage: &'static str,
    ) -> impl Fn(usize, usize) -> Result<(), Stopped> {
        move |done, total| self.report(stage, done, total).map_err(|_| Stopped)
    }

    pub(crate) fn report(
        &self,
        stage: &'static str,
        done: usize,
        total: usize,
    ) -> Result<(), Error> {
        let progress = Progress { stage, done: done as u64, total: total as u64 };
        match self.hook.as_ref().map(|hook| hook(progress)) {
            Some(ControlFlow::Break(())) => Err(Error::Cancelled),
            _ => Ok(()),
        }
    }
}

impl From<Stopped> for Error {
    fn from(_: Stopped) -> Self {
        Self::Cancelled
    }
}

impl From<Algorithm> for Options {
    fn from(algorithm: Algorithm) -> Self {
        Self::default().with_algorithm(algorithm)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("seed", &self.seed)
            .field("memory_limit", &self.memory_limit)
            .finish_non_exhaustive()
    }
}
