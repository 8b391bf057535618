//! Big integers on the project's own transform, and their residues modulo many primes.

pub(crate) mod abreast;
mod barrett;
mod batches;
mod carried;
mod columns;
mod decimal;
mod fourier;
mod kronecker;
mod product;
mod remainders;
mod transformed;
mod words;

pub(crate) use barrett::{Barrett, Run};
pub use decimal::to_decimal;
pub use fourier::halve_integers;
pub(crate) use product::convolve;
pub use product::multiply_integers;
pub use remainders::{IntegerRemainders, word_primes};
pub(crate) use words::{from_digits, from_u64_words, limbs, u64_words};
