//! Powers of x modulo a polynomial, by loops that take one step for each bit of a huge index.
//!
//! A ring may have a *packed* form of a [`Ladder`]. It converts its elements once, at the start, and then
//! works on plain words. Elements must be in [normal form](linrec_ff::Ring), and nothing here checks that.

mod exponents;
mod factors;
mod sparse;
mod squaring;
mod tables;

pub use exponents::Exponents;
pub use linrec_kernel::ladder::{HalvingLadder, Ladder, SquaringLadder};
pub use linrec_kernel::{Report, Stopped};
pub use sparse::sparse_terms;
pub use squaring::{power_by_products, power_of_x};
pub use tables::DigitTables;
