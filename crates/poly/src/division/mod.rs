//! Division of series and of polynomials: once, by a prepared divisor, and by many divisors.

mod euclidean;
mod modulus;
mod remainders;
pub(crate) mod series;

pub(crate) use euclidean::eliminate;
pub use modulus::Modulus;
pub use remainders::{ChineseRemainder, ProductTree};
