//! From text to a tree: the words, what their names stand for, and the parser of expressions.

mod atom;
pub(crate) mod attribution;
mod combinatorial;
mod condition;
pub(crate) mod function;
pub(crate) mod gloss;
mod literal;
pub(crate) mod names;
mod parser;
pub(crate) mod prose;
mod series;
pub(crate) mod state;
pub(crate) mod token;
mod transform;
pub(crate) mod unroll;
pub(crate) mod vocabulary;

pub use literal::is_in_radix;
pub use parser::{parse_integer, parse_number};
pub use vocabulary::{Grammar, quoted};
