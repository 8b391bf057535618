//! What `linrec-holonomic`, `linrec-frontend` and the Python package need of the library, beyond the users' interface.
//!
//! These functions follow the needs of those crates, and may change with any release.

use linrec_poly::{CoefficientRing, Integer};

pub use crate::digits::{Real, Rounder};
pub use crate::find::{Probe, Probes};
pub use crate::method::{MatrixValues, PolynomialMatrix};
#[cfg(feature = "text")]
pub use crate::period::{Cycle, reduce_tower};
#[cfg(feature = "text")]
pub use crate::text::compile::separated;
use crate::{Error, MatrixSolver, Options, Recurrence, Selector, Sequence};

/// Holds other work to the [limit](Options::with_memory_limit) of `options`, such as storing many terms.
///
/// # Errors
/// [`Error::NotEnoughMemory`] if `bytes` more would pass it.
pub fn require_memory(options: &Options, bytes: u64) -> Result<(), Error> {
    crate::memory::require(bytes, options)
}

/// Tells the [progress hook](Options::with_progress) of `options` how far other work has come.
///
/// # Errors
/// [`Error::Cancelled`] if the hook asks to stop.
pub fn report(
    options: &Options,
    stage: &'static str,
    done: usize,
    total: usize,
) -> Result<(), Error> {
    options.report(stage, done, total)
}

/// The sequence of a rule that starts 0, …, 0, 1.
///
/// # Errors
/// As [`Sequence::new`].
pub fn impulse_response<R: CoefficientRing>(rule: &Recurrence<R>) -> Result<Sequence<R>, Error> {
    rule.impulse()
}

/// The index below which a sequence has no terms, even if its recurrence could run further back.
pub fn lower_bound<R: CoefficientRing>(sequence: &Sequence<R>) -> Option<Integer> {
    (!sequence.has_past).then(|| sequence.offset() - &sequence.stated_past)
}

/// The same sequence, for which an index below both `index` and the first is an error.
pub fn without_terms_below<R: CoefficientRing>(
    sequence: Sequence<R>,
    index: Integer,
) -> Sequence<R> {
    let mut bounded = sequence.without_past();
    bounded.stated_past = (bounded.offset() - index).try_into().unwrap_or_default();
    bounded
}

/// A sequence that agrees with [`MatrixSolver::sequence`] at the indices from 0 to `count` − 1, and
/// perhaps at no others. Fewer than 2n terms take less work than the recurrence does.
///
/// # Errors
/// See [`MatrixSolver`].
pub fn sequence_start<R: CoefficientRing>(
    solver: &MatrixSolver<'_, R>,
    weights: Selector<'_, R::Elem>,
    vector: Selector<'_, R::Elem>,
    count: usize,
) -> Result<Sequence<R>, Error> {
    solver.sequence_start(weights, vector, count)
}

/// The method that `options` force, if it is not [`Auto`](crate::Algorithm::Auto).
pub fn algorithm(options: &Options) -> crate::Algorithm {
    options.algorithm
}

/// [`MatrixSolver::power`] on `size`² plain integers, one row after another. With short entries, their way
/// through the elements of a ring would take longer than the power.
///
/// # Errors
/// See [`MatrixSolver`] and [`Matrix::from_elems`](crate::Matrix::from_elems).
pub fn integer_matrix_power(
    size: usize,
    entries: Vec<Integer>,
    exponent: u64,
    options: &Options,
) -> Result<Vec<Integer>, Error> {
    crate::matrix::integer_power(size, entries, exponent, options)
}
