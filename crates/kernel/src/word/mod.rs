//! Residues that fit a machine word.

mod modulus;
mod narrow;
mod slices;

pub use modulus::{WordModulus, inverse_of_odd};
