//! The ladders modulo a word.

mod cosets;
mod order_two;
mod residues;
mod short;
mod vector_halving;
mod vector_squaring;
mod wide_halving;

pub use cosets::{CosetResidue, Cosets};
pub use short::{halves_on_vectors, short_halving, short_squaring};
pub use wide_halving::WideHalving;
