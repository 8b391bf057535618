#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "num-bigint")]
mod bigint;
mod convert;
pub mod factoring;
mod laws;
mod number;
mod primality;
mod ring;
mod rings;
#[cfg(feature = "serde")]
pub mod stored;

#[cfg(feature = "num-bigint")]
pub use bigint::ToNumBigint;
pub use laws::{BrokenLaw, check_laws};
pub use linrec_kernel::Error;
pub use linrec_kernel::big::bit_len;
pub use linrec_kernel::simd::InstructionSet;
pub use number::{Integer, IntoInteger, IntoNatural, Natural, Rational};
pub use rand_chacha::ChaCha8Rng;
pub use rand_chacha::rand_core::{Rng, SeedableRng};
pub use ring::{Field, IntoElem, Ring};
pub use rings::{
    Arithmetic, BigResidueRing, Gf2, Integers, Numeric, PrimeField, Rationals, ResidueRing,
};
