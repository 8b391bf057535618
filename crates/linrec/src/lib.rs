#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod asymptotics;
pub mod closed_form;
mod digits;
mod error;
mod exact;
mod factors;
mod find;
pub mod hooks;
pub mod limits;
mod matrix;
mod memory;
mod method;
mod operations;
mod options;
mod period;
mod plan;
mod recurrence;
mod sequence;
mod solver;
#[cfg(feature = "text")]
pub mod text;

pub use asymptotics::{Ratio, Stability};
pub use digits::{Decimal, Decimals};
pub use error::{Bytes, Divergence, Error, MatrixError};
pub use find::{Comparison, Condition};
pub use linrec_poly as poly;
pub use linrec_poly::ff;
pub use linrec_poly::{
    BigResidueRing, CoefficientRing, ExtensionField, Factor, Field, Gf2, Integer, Integers,
    IntoElem, IntoInteger, IntoNatural, Natural, Numeric, Poly, PrimeField, Rational, Rationals,
    ResidueRing, Ring, to_decimal,
};
pub use matrix::{Matrix, MatrixSolver, Selector};
pub use method::Terms;
pub use options::{Algorithm, Options, Progress};
pub use period::Period;
pub use plan::{Plan, Reason};
pub use recurrence::Recurrence;
pub use sequence::{GeneratingFunction, Guess, Sequence};
pub use solver::Solver;
