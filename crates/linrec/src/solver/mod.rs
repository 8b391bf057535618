//! From a sequence and any index to the methods, which know only the core and indices from 0.

mod place;
mod prepared;
mod shortcuts;

pub use prepared::Solver;
