//! The leading digits of rational terms that are too long to write out.
//!
//! The squaring ladder runs on balls, which carry a proved bound on their error, and the precision
//! rises until the bound decides the digits. No precision decides a term in which the largest roots
//! cancel exactly, so algebra removes such roots: the fraction is in lowest terms, repeated roots are
//! folded into the coefficients, and roots whose ratio is a root of unity are merged.

mod ball;
mod decimal;
mod evaluation;
mod ladder;
mod levelling;
mod powers;
mod questions;
mod quotient;
mod real;
mod rounding;
mod series;
mod sum;

pub use decimal::Decimal;
#[cfg(feature = "text")]
pub(crate) use evaluation::most_roots;
pub use questions::Decimals;
pub use real::{Real, Rounder};
pub(crate) use rounding::accuracy_of;
