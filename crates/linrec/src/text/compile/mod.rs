//! From the tree of an expression in the index to its form. This is the one reader of closed forms,
//! forcing terms, right sides and combinations, and it says why something has no recurrence.
//!
//! Square roots never reach a form. A value is a sum of roots with a form as the coefficient of each,
//! and in the end all but the rational one must vanish.

mod compiler;
mod convolutions;
mod indices;
mod powers;
mod rounding;
mod separation;
mod sums;

pub(super) use compiler::{Compiler, Definition};
pub use separation::separated;
