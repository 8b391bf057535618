//! A formula as its rules, its values and the bounds on its index.

mod bound;
mod cases;
mod clauses;
mod equation;
mod grouping;
mod history;
mod ranges;
mod references;
mod values;

pub use bound::Bound;
pub use clauses::{Clauses, Statement, UNNAMED};
pub use equation::Assignment;
pub use grouping::blocks;
pub use values::{Beside, Resolved, consecutive, distinct, first_reaching};
