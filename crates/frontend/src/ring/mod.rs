//! The two types of ring for which the library is compiled.

mod general;
mod per_ring;

pub(crate) use general::{GeneralElem, GeneralRing};
pub(crate) use per_ring::{PerRing, in_ring, map_ring};
