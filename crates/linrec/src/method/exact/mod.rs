//! The methods for exact terms, which run an [`ExactRoute`](crate::plan::exact::ExactRoute).
//! None is generic over the ring.

mod halving;
mod hermite;
mod interpolation;
mod lagrange;
mod primes;
mod quadratic;
mod runner;
mod single_root;
mod squaring;
#[cfg(test)]
mod tests;

pub(crate) use runner::{power, terms};
pub(crate) use single_root::SingleRoot;

use linrec_poly::Integer;

/// Consecutive terms, or coefficients, over a common denominator that need not be the least.
struct Window {
    numerators: Vec<Integer>,
    denominator: Integer,
}

impl From<Vec<Integer>> for Window {
    fn from(numerators: Vec<Integer>) -> Self {
        Self { numerators, denominator: Integer::ONE }
    }
}
