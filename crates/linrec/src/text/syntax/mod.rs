//! From text to a tree. Nothing here knows a ring.

mod atom;
pub(super) mod attribution;
mod bound;
pub(super) mod clauses;
mod cursor;
pub(super) mod equation;
pub(super) mod function;
mod gloss;
mod history;
pub(super) mod literal;
mod names;
pub(super) mod parser;
mod prose;
mod ranges;
pub(super) mod series;
mod token;
mod transform;
pub(super) mod tree;
mod unroll;
pub(super) mod vocabulary;
