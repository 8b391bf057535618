//! The questions that can be asked, each in a file of its own.

mod describe;
mod digits;
mod effort;
mod guess;
mod jump;
mod period;
mod power;
mod screen;
mod solve;
mod sum;
mod term;
mod terms;

pub use describe::{Description, Outline, SquarefreePart};
pub(crate) use digits::rounded;
pub use guess::Guess;
pub use solve::Solution;
