//! Ladders: loops that take one step for each bit of a huge index.
//!
//! A ring may have a *packed* form of a ladder. It converts its elements once, at the start, and then
//! works on plain words.

mod big;
mod cosets;
mod interface;
mod sparse;
mod squaring;
mod vector_halving;
mod wide_halving;
mod windows;
pub(crate) mod word;
mod word_halving;
mod word_residues;
mod word_squaring;

pub(crate) use big::BigLadders;
pub(crate) use interface::climb;
use interface::needed;
pub use interface::{Ladder, Report, Stopped};
pub use sparse::sparse_terms;
pub use squaring::power_of_x;
