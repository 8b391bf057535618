//! A rule with coefficients in n, from terms.
//!
//! Each order is tried modulo one prime, by an interpolation that gives its least degree. The rule with the
//! fewest unknowns is then lifted to the rationals, and checked on all the terms.

mod interpolation;
mod relation;
mod search;

pub use relation::{Relation, Slip};
pub use search::{Guess, MAX_GUESSED_ORDER, guess, needed_spare};
