//! The choice of a method.

mod cost;
mod grouping;
mod search;
mod value;

pub(crate) use cost::{CostModel, Goal, SMALL_ORDER};
pub(crate) use grouping::{Grouping, PartSize, Route};
pub(crate) use search::Search;
pub use value::{Plan, Reason};
