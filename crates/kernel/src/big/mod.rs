//! Numbers of any size: their words, and a modulus that is prepared for division.

mod modulus;
mod short;
mod words;

pub(crate) use dashu_int::{IBig as Integer, UBig as Natural};
pub use modulus::BigModulus;
pub(crate) use modulus::CrtWeights;
pub use words::{bit_len, u64_words};
pub(crate) use words::{from_digits, from_u64_words, limbs, write_digits};
