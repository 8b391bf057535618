//! The choice of a method.

mod cost;
mod grouping;
mod value;

pub(crate) use cost::{CostModel, Goal, SMALL_ORDER};
pub(crate) use grouping::{Grouping, PartSize, Route};
pub use value::{Plan, Reason};
