#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod binary;
mod coefficient_ring;
#[doc(hidden)]
pub mod convolution;
mod division;
mod embedding;
mod error;
mod extension;
mod factor;
mod gcd;
mod integer;
mod karatsuba;
mod ladder;
mod modulus;
mod multiplier;
mod ntt;
mod operators;
#[doc(hidden)]
pub mod parallel;
mod poly;
mod product;
mod rational;
mod remainders;
mod rings;
mod schoolbook;
mod series;
mod squarefree;
mod taylor;
#[doc(hidden)]
pub mod thresholds;
mod untransformed;

pub use coefficient_ring::CoefficientRing;
pub use error::Error;
pub use extension::ExtensionField;
pub use factor::Factor;
pub use gcd::{Bezout, Cofactors, EuclidMatrix, minimal_polynomial};
#[doc(hidden)]
pub use integer::{IntegerRemainders, word_primes};
pub use integer::{multiply_integers, to_decimal};
#[doc(hidden)]
pub use ladder::PowerLadder;
pub use linrec_ff as ff;
pub use linrec_ff::{
    BigResidueRing, Field, Gf2, Integer, Integers, IntoElem, IntoNatural, Natural, Numeric,
    PrimeField, Rational, Rationals, ResidueRing, Ring,
};
pub use modulus::Modulus;
pub use multiplier::Multiplier;
pub use poly::Poly;
pub use product::{middle_product, multiply};
#[doc(hidden)]
pub use rational::ClearedFractions;
pub use remainders::{ChineseRemainder, ProductTree};
pub use schoolbook::schoolbook;
#[doc(hidden)]
pub use taylor::Shifter;
pub use untransformed::karatsuba;
