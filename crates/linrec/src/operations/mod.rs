//! New sequences from old ones, and the recurrences of their sums, products and subsequences.

// Formulas use some operations of these that the methods of a sequence do not.
#![cfg_attr(not(feature = "text"), allow(dead_code, unused_imports))]

mod annihilator;
mod base;
mod gauge;
mod linear;
mod multiplicative;
mod operators;

pub(crate) use annihilator::Annihilator;
pub(crate) use base::{Base, BaseMap};
pub(crate) use gauge::Gauge;
