//! The evaluator for any rule that defines its terms. It walks the syntax tree, finds the terms that a
//! term needs, and remembers them.
//!
//! Subscripts, exponents and conditions are always exact. With a modulus the rest is done on residues,
//! and whatever the ring cannot divide is done again exactly. So a residue is the exact term, reduced.

mod chains;
mod demand;
mod error;
mod exact;
mod factorials;
mod isolate;
mod memo;
mod meter;
mod number;
mod periodic;
mod program;
mod reals;
mod residues;
mod rules;
mod stepper;
mod walk;

pub use program::Member;
pub use rules::Rules;
pub use stepper::Stepper;
