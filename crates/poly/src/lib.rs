#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[macro_use]
mod unrolled;

mod binary;
mod dense;
mod division;
mod error;
mod factorization;
mod fourier;
mod gcd;
mod integer;
pub mod kernel;
mod ladder;
mod multiprime;
mod ntt;
mod product;
mod rational;
mod rings;
mod squarefree;
#[cfg(feature = "serde")]
mod stored;
mod thresholds;

pub use dense::{Factor, Poly};
pub use division::{ChineseRemainder, Modulus, ProductTree};
pub use error::Error;
pub use factorization::{
    CyclotomicFactor, CyclotomicSplit, EqualDegree, FactorKind, Factorization, IntegerFactor,
};
pub use gcd::{Bezout, Cofactors, EuclidMatrix, minimal_polynomial};
pub use integer::{multiply_integers, to_decimal};
pub use linrec_ff as ff;
pub use linrec_ff::{
    BigResidueRing, Field, Gf2, Integer, Integers, IntoElem, IntoInteger, IntoNatural, Natural,
    Numeric, PrimeField, Rational, Rationals, ResidueRing, Ring,
};
pub use product::{Multiplier, karatsuba, middle_product, multiply, schoolbook};
pub use rings::{CoefficientRing, ExtensionField};
