#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod check;
mod composition;
mod error;
mod evaluation;
mod fractions;
mod hankel;
mod map;
mod matrix;
mod modular_product;
mod product;
mod program;
mod remainder;
mod remainder_tree;
mod sample_shift;
mod taylor_shift;
mod thresholds;

pub use check::check_transpose;
pub use composition::ModularComposition;
pub use error::Error;
pub use evaluation::{Evaluation, Interpolation};
pub use hankel::{Hankel, HankelInverse};
pub use linrec_poly as poly;
pub use linrec_poly::{CoefficientRing, Factor, Poly, PrimeField, Rationals, Ring};
pub use map::{Composed, LinearMap, Transposed};
pub use matrix::Matrix;
pub use modular_product::ModularProduct;
pub use product::Product;
pub use program::{OperationCount, Program, Recorder, Wire};
pub use remainder::Remainder;
pub use remainder_tree::RemainderTree;
pub use sample_shift::SampleShift;
pub use taylor_shift::TaylorShift;
