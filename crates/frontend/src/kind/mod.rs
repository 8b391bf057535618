//! The kinds of sequence. A definition becomes the first kind that fits it.

mod bounded;
mod choice;
mod nonconstant;
mod stepped;
mod varying;

pub(crate) use choice::{AnyRules, Reading, is_of_other_kind};
pub(crate) use nonconstant::{Constant, Decimals, Kind, Nonconstant};
pub(crate) use varying::Varying;
