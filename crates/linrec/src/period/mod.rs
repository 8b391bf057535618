//! Periods, by algebra.
//!
//! Over a finite field, the period is the order of x modulo the shortest recurrence. The degrees of
//! its irreducible factors give a multiple of that order, from which primes are removed for as long
//! as the power of x stays 1. Modulo a prime power the period gains only a power of the prime, and
//! the periods modulo several prime powers join by their least common multiple.

mod answer;
#[cfg(feature = "text")]
mod far_index;
mod orbit;
mod order;
mod roots;
mod units;

pub use answer::Period;
#[cfg(feature = "text")]
pub use far_index::{Cycle, reduce_tower};
