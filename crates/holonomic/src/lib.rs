#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod arithmetic;
mod definition;
mod digits;
mod error;
mod exact;
pub mod guess;
mod integers;
mod matrix;
mod modular;
mod plan;
mod questions;
mod quotient;
mod rule;
mod splitting;
mod system;
#[cfg(feature = "text")]
pub mod text;
mod uncoupling;

pub use arithmetic::{Arithmetic, Digits, Exact, Modulo};
pub use definition::{Holonomic, Patch, Polynomial, Reading, Step};
pub use error::Error;
pub use plan::{MAX_SECONDS, Method, Plan};
pub use questions::Run;
pub use rule::Rule;
pub use uncoupling::Scalar;
