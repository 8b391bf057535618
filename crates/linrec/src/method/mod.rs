//! The methods. Each takes a monic P of positive degree d with P(0) ≠ 0 and an index D ≥ 0, and
//! gives the d coefficients of x^D mod P, or the term of a sequence with d initial terms.

pub(crate) mod bostan_mori;
mod engine;
pub(crate) mod fiduccia;
mod general;
mod lift;
mod naive;
mod paper;
mod stream;

pub(crate) use engine::{Engine, cached, forced_plan, window_from_power};
pub use stream::Terms;
