//! The least index at which a condition holds.
//!
//! The first terms are tested one by one. After that, each sequence is a sum of *modes*, a polynomial
//! times the powers of a root. Their discs bound it on a whole range of indices, so the search leaps
//! over ranges in which the condition cannot hold, and ends when the largest mode rules out all the
//! rest. Where roots of one size stall it, it goes on in each class of the index's remainder.

mod condition;
mod leaps;
mod logarithm;
mod modes;
mod search;
mod steps;

pub use condition::{Comparison, Condition};
pub use steps::{Probe, Probes};
