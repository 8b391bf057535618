//! The ladders modulo a word.

mod cosets;
pub mod halving;
mod residues;
pub mod squaring;
mod vector_halving;
mod wide_halving;

pub use cosets::{CosetResidue, Cosets};
pub use wide_halving::WideHalving;
