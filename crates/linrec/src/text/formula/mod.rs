//! From the clauses of a formula to the sequences that they define.

mod block;
mod define;
mod draft;
mod initial;
mod modulus;
mod open;
mod schedule;
mod signs;
mod start;

pub(super) use define::{define, define_block, parse};
pub use initial::InitialTerms;
pub use open::OpenRule;
pub(super) use open::{homogeneous_part, open_start, take_modulus};
pub(super) use start::first_defined;
