#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod check;
mod error;
mod hankel;
mod map;
mod matrix;
mod modular_product;
mod product;
mod remainder;
mod thresholds;

pub use check::check_transpose;
pub use error::Error;
pub use hankel::{Hankel, HankelInverse};
pub use linrec_poly as poly;
pub use linrec_poly::{CoefficientRing, Factor, Poly, PrimeField, Rationals, Ring};
pub use map::{Composed, LinearMap, Transposed};
pub use matrix::Matrix;
pub use modular_product::ModularProduct;
pub use product::Product;
pub use remainder::Remainder;
