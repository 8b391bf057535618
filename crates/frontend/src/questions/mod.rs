//! The questions that can be asked, each in a file of its own.

mod check;
mod describe;
mod digits;
mod effort;
mod find;
mod guess;
mod jump;
mod limit;
mod outline;
mod period;
mod power;
mod screen;
mod solve;
mod sum;
mod term;
mod terms;
mod written;

pub use check::{Check, Reference};
pub use describe::{Description, Outline, SquarefreePart};
pub use find::AnyCondition;
pub use guess::Guess;
pub(crate) use guess::{first_singular_index, rule_text};
pub use jump::Jump;
pub use limit::Number;
pub use outline::{Forecast, VaryingRule};
pub use solve::Solution;
