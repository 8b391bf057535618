//! The methods, which run a [`Route`](crate::plan::Route) and decide nothing. Each takes a monic P of
//! positive degree d with P(0) ≠ 0 and an index D ≥ 0, and gives the d coefficients of x^D mod P, or the
//! term of a sequence with d initial terms.

mod bostan_mori;
pub(crate) mod exact;
mod joined;
mod ladder;
mod leap;
mod lift;
mod naive;
mod polynomial_matrix;
mod runner;
mod stream;
mod tables;
mod tangle;
mod taps;

pub(crate) use bostan_mori::terms as terms_by_chain;
pub use polynomial_matrix::{MatrixValues, PolynomialMatrix};
pub(crate) use runner::{Runner, window_from_power};
pub use stream::Terms;
pub(crate) use tables::{Windows, core_sequence};
#[cfg(feature = "text")]
pub(crate) use taps::{Taps, Weight};
