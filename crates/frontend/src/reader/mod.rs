//! From a text to a list, a recurrence or a sequence over one ring.

mod expressions;
mod formulas;
mod guesses;
mod hex;
mod indices;
mod judge;
mod lists;
mod matrices;
mod open_rule;
mod reference;
mod settings;
mod values;

pub use indices::IndexList;
pub use open_rule::AnyOpenRule;
pub use settings::Reader;
