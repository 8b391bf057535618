//! Residues that fit a machine word.

mod modulus;
mod narrow;
mod rings;
mod slices;

pub use modulus::WordModulus;
pub use rings::{PrimeField, ResidueRing};
