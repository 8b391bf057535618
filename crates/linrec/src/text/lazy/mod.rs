//! A sequence that is kept as its text gave it, until a question needs its recurrence.

mod combination;
mod direct;
mod operands;
mod operation;
mod periodic;
mod sequence;

pub use operation::Operation;
pub use sequence::LazySequence;
pub(super) use sequence::Source;
