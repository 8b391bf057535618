//! Square matrices, their powers, and the sequences of their entries.
//!
//! A [`MatrixSolver`] asks the [plan](crate::plan::matrix) for a route, and runs it. Every far power is
//! r(M) for r = x^D mod P, where P is a monic polynomial with P(M) = 0. The routes differ in how they
//! find P and how they apply r.

mod chains;
mod characteristic;
mod data;
mod dense;
mod digits;
mod echelon;
mod exact;
mod graph;
mod ideals;
mod in_ring;
mod limit;
mod operator;
mod shortcuts;
mod shortest;
mod solver;
mod walk;

pub(crate) use characteristic::characteristic_polynomial;
pub use data::Matrix;
pub(crate) use shortest::shortest_recurrence;
pub(crate) use solver::integer_power;
pub use solver::{MatrixSolver, Selector};
