#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod algebra;
mod basis;
mod binomials;
mod bivariate;
mod component;
mod display;
mod divide_and_conquer;
mod error;
mod halving;
mod hankel;
mod operators;
mod power_of_x;
mod product;
mod sequence;
mod tabulated;
mod tangler;
mod thresholds;
mod untangling;

pub use basis::Basis;
pub use bivariate::Bivariate;
pub use error::Error;
pub use linrec_poly as poly;
pub use linrec_poly::{
    CoefficientRing, Factor, IntoNatural, Natural, Poly, PrimeField, Rationals, Ring,
};
pub use linrec_transpose as transpose;
pub use linrec_transpose::LinearMap;
pub use product::ProductTangler;
pub use sequence::UntangledSequence;
pub use tangler::{Tangler, Tangling};
