//! Big integers on the project's own transform, and their residues modulo many primes.

pub(crate) mod abreast;
mod barrett;
mod batches;
mod carried;
mod columns;
mod combination;
mod decimal;
mod folding;
mod fourier;
mod halving;
mod kronecker;
mod montgomery;
mod product;
mod reciprocal;
mod reducer;
mod remainders;
mod transformed;
mod words;

pub(crate) use barrett::{Barrett, Run};
pub use combination::combine_integers;
pub use decimal::to_decimal;
pub(crate) use folding::Folding;
pub use halving::halve_integers;
pub use montgomery::{Montgomery, Residue};
pub(crate) use product::convolve;
pub use product::multiply_integers;
pub(crate) use reciprocal::LongModulus;
pub(crate) use reducer::Reducer;
pub use remainders::{IntegerRemainders, word_primes};
pub(crate) use words::{bit_len, from_digits, from_u64_words, limbs, u64_words};
