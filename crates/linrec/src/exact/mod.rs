//! The values and the arithmetic that the plans and the methods for exact terms share.
//!
//! Fractions are kept as integers over a denominator that is known in advance, and are reduced once,
//! at the end. Since the primes of that denominator are known too, no step takes a gcd of two long
//! numbers, which would be quadratic.

mod denominators;
mod fractions;
pub(crate) mod numbers;
pub(crate) mod polynomials;
mod sections;
mod sequence;
mod series;

pub(crate) use fractions::{FractionStep, lowest_terms, support, with_primes_of};
pub(crate) use sequence::{ExactRule, ExactSequence, applies, fractions};
#[cfg(feature = "text")]
pub(crate) use series::later_coefficients;
pub(crate) use series::reversed_product;
