//! The sequence type, and the ways to make one that need no solver.

mod data;
mod display;
mod generating_function;
mod guess;
mod monomial;
mod rational;
mod residues;
#[cfg(feature = "serde")]
mod stored;

pub use data::Sequence;
pub use generating_function::GeneratingFunction;
pub(crate) use generating_function::{denominator_of, numerator_of};
pub use guess::Guess;
pub(crate) use rational::common_lag;
