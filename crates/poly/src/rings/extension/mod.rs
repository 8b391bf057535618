//! Finite fields as extensions of a smaller one.

mod descent;
mod display;
mod field;
mod flat;
mod products;

pub use field::ExtensionField;
