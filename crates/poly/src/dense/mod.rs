//! The polynomial type, and what needs nothing but products.

mod differential;
mod display;
mod factor;
mod operators;
mod poly;
mod taylor;

pub use differential::differential_blocks;
pub use factor::Factor;
pub(crate) use factor::balanced_cut;
pub use poly::Poly;
pub use taylor::Shifter;
