//! The exact values of constant expressions, which indices, exponents and bounds need.
//!
//! Each function refuses a number that is too long before it computes it.

mod affine;
mod functions;
mod integer;
mod named;
mod rational;
mod size;
mod surd;

pub use affine::{Affine, WeightedTerm, is_minus_one, shift};
pub use functions::{apply, binomial, clearing_factor};
pub use integer::{fraction, integer};
pub use rational::{has_roots, is_written_integer, modulus, positive, rational, surd};
pub use size::{check_number, checked_order, digits, fraction_digits, power_digits};
pub use surd::{RootProduct, Surd};
