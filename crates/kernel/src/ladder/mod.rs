//! Ladders: loops that take one step for each bit of a huge index.
//!
//! They work on *packed* coefficients, which are plain words that a step need not allocate. The two
//! algorithms of [`Ladder`] are written once in `schoolbook`, for any packed arithmetic. The folders for
//! each kind of coefficient have that arithmetic, and the steps that work on other forms of a polynomial.

pub mod big;
pub mod binary;
mod bits;
mod prepared;
mod schoolbook;
pub mod word;

pub use bits::climb;
use bits::{descend, needed};
pub use prepared::{HalvingLadder, Ladder, SquaringLadder};
