//! Holonomic sequences from text.
//!
//! An expression is compiled to a sum of *monomials* with rational functions of n as weights. A
//! monomial is a product of a power cⁿ and of *atoms*, each a term of a product such as the factorial,
//! of a rule, or of a running sum. At n + 1 a monomial is again such a sum, so the monomials that the
//! steps lead to are the state. These identities need to hold only from some index on: the state there,
//! and the terms before it, come from evaluating the text as it stands.

mod assembly;
mod cases;
mod closure;
mod compiler;
mod form;
mod hypergeometric;
mod line;
mod obstacle;
mod radicals;
mod reading;
mod recursion;
mod series;
mod sources;
mod sums;
mod towers;

pub use obstacle::Obstacle;
pub use series::rules_of_series;
