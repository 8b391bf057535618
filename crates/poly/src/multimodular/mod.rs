//! Polynomials over the rationals, by way of the integers and of many primes.

mod convert;
mod product;
mod reconstruct;
mod remainders;

pub(crate) use convert::{embed, exact, reduce};
pub use product::ClearedFractions;
pub(crate) use product::convolve;
pub use reconstruct::{Reduction, reconstruct, small_fraction};
pub use remainders::{IntegerRemainders, word_primes};
