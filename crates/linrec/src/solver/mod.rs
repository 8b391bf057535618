//! From a sequence and any index to the methods, which know only the core and indices from 0.

mod distances;
mod engine;
mod exact;
mod many;
pub(crate) mod place;
mod prepared;
mod shortcuts;
mod skipping;
mod sums;

pub use prepared::Solver;
pub(crate) use sums::sum;
