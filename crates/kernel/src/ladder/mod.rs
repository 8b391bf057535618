//! Ladders: loops that take one step for each bit of a huge index.
//!
//! They work on *packed* coefficients, which are plain words that a step need not allocate. There is a
//! folder for each kind of coefficient, and each has at most the two algorithms of [`Ladder`].

pub mod big;
pub mod binary;
mod climb;
mod windows;
pub mod word;

use climb::needed;
pub use climb::{Ladder, climb};
