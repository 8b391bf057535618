#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

// The modules, from the bottom up. Each imports only those before it.

mod error;
mod thresholds;

mod product;

mod dense;

mod division;

pub mod ladder;

mod multimodular;

mod gcd;

mod squarefree;

mod factorization;

mod rings;

pub mod convolution;
pub mod rational;
#[cfg(feature = "serde")]
mod stored;

pub use dense::{Factor, Poly, Shifter};
pub use division::{ChineseRemainder, Modulus, ProductTree};
pub use error::Error;
pub use factorization::{
    BinomialPower, CyclotomicFactor, CyclotomicSplit, EqualDegree, FactorKind, Factorization,
    IntegerFactor,
};
pub use gcd::{Bezout, Cofactors, EuclidMatrix, minimal_polynomial};
pub use linrec_ff as ff;
pub use linrec_ff::{
    BigResidueRing, Field, Gf2, Integer, Integers, IntoElem, IntoInteger, IntoNatural, Natural,
    Numeric, PrimeField, Rational, Rationals, ResidueRing, Ring,
};
pub use linrec_kernel::integer::{from_decimal, multiply_integers, to_decimal};
pub use product::{CoefficientRing, Multiplier, karatsuba, middle_product, multiply, schoolbook};
pub use rings::ExtensionField;
