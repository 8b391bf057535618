#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod big;
mod convert;
mod error;
mod exact;
mod gf2;
mod instruction_set;
#[doc(hidden)]
#[allow(unsafe_code)]
pub mod lanes;
mod laws;
mod number;
mod numeric;
mod primality;
mod ring;
mod word;

pub use big::BigResidueRing;
pub use error::Error;
pub use exact::{Integers, Rationals};
pub use gf2::Gf2;
pub use instruction_set::InstructionSet;
pub use laws::{BrokenLaw, check_laws};
pub use number::{Integer, IntoNatural, Natural, Rational};
pub use numeric::{Arithmetic, Numeric};
pub use rand_chacha::ChaCha8Rng;
pub use rand_chacha::rand_core::{Rng, SeedableRng};
pub use ring::{Field, IntoElem, Ring};
#[doc(hidden)]
pub use word::WordModulus;
pub use word::{PrimeField, ResidueRing};
