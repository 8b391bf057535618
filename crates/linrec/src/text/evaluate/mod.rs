//! From a form to its terms and its recurrence, in a ring.
//!
//! The recurrence follows from the structure of the form, and its first terms are computed one by
//! one. So the terms can be had without the recurrence, which is cheaper if its order is high.

mod cycle;
mod evaluator;
mod exact;
mod products;
mod rules;
mod scattered;
mod shape;
mod system;
mod values;
mod window;
mod workspace;

pub(super) use cycle::{Cycle, find_cycle};
pub(super) use evaluator::{Evaluator, Memo};
pub(super) use workspace::Workspace;
