//! Big integers on the project's own transform, and their residues modulo many primes.

mod decimal;
mod digits;
mod kronecker;
mod remainders;
mod words;

pub use decimal::to_decimal;
pub(crate) use kronecker::convolve;
pub use kronecker::multiply_integers;
pub use remainders::{IntegerRemainders, word_primes};
pub(crate) use words::{from_u64_words, limbs, u64_words};
