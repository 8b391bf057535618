//! From a tree to its value: an element of a ring, or a rational function.

pub(super) mod degrees;
pub(super) mod factored;
pub(super) mod function;
pub(super) mod scalar;
pub(super) mod truncated;
