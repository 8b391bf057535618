//! How coefficients become residues modulo the primes of a transform, and come back by Chinese
//! remaindering.

mod big;
mod combine;
mod digits;
mod domain;
mod prime_set;
mod weighted;
mod wide;
mod word;

pub use big::of_big_residues;
pub(crate) use combine::combine_rows;
pub(crate) use digits::{CrtDigits, DigitReader};
pub(crate) use prime_set::PrimeSet;
pub(crate) use wide::WideRemainders;
pub(crate) use word::primes_for_words;
pub use word::{of_own_prime, of_words};
