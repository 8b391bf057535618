//! All choosing. A [`Planner`] turns a question into a [`Route`], which holds every decision, and the
//! methods run it.

mod cost;
pub(crate) mod exact;
mod footprint;
mod grouping;
pub(crate) mod matrix;
mod perfect_power;
mod planner;
mod route;
mod search;
mod shared;
mod summary;

pub(crate) use cost::Goal;
pub(crate) use footprint::Footprint;
pub(crate) use planner::{Planner, forced};
pub(crate) use route::{Closing, Group, Lifting, Method, PackedLadders, Route, Stepping};
pub(crate) use shared::{Pace, SharedRoute, Sharing, Spread, walks};
pub use summary::{Plan, Reason};
