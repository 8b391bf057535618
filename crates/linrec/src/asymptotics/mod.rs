//! What the roots of a recurrence say about its late terms: stability, limits and infinite sums.

mod disc;
mod limit;
mod roots;
mod stability;

pub(crate) use disc::{Disc, Signs, taylor};
pub use limit::Ratio;
pub(crate) use limit::{require_decay, without_ones};
pub(crate) use roots::{Root, dominant};
pub use stability::Stability;
