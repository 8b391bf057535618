//! From a tree to its value: an element of a ring, or a rational function.

pub(super) mod degrees;
mod exponential;
pub(super) mod factored;
pub(super) mod function;
pub(super) mod scalar;
mod series_product;
pub(super) mod truncated;
