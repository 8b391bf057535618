//! The kinds of sequence. A definition becomes the first kind that fits it.

mod nonconstant;

pub(crate) use nonconstant::{Constant, Decimals, Kind, Nonconstant};
