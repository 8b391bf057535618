//! The choice among the methods for exact terms, whose cost should follow the size of the answer.
//!
//! A job that is shorter than any analysis runs as it is given. Any other sequence is first reduced to
//! its shortest recurrence, so that roots it does not use cost nothing. By Kronecker's theorem there
//! are then two cases. If all its roots are roots of unity, it grows like a polynomial. Otherwise its
//! numerators or denominators grow exponentially.

mod cost;
mod cyclotomic;
mod exponential;
mod growth;
pub(crate) mod matrix;
mod planner;
mod polynomial;
mod route;
mod shortest;
mod size;

pub(crate) use cost::least_memory;
pub(crate) use planner::ExactPlanner;
pub(crate) use route::{ByPrimes, ExactMethod, ExactRoute, Interpolation, Question, Samples};
pub(crate) use size::fraction_digits;
#[cfg(feature = "text")]
pub(crate) use {shortest::HIGHEST_STRIDED_ORDER, size::WORK_FACTOR};
