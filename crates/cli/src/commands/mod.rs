//! One module for each command, and the choice among them.

mod dispatch;
mod guess;
mod info;
mod judge;
mod jump;
mod sum;
mod term;
mod terms;

pub(crate) use dispatch::run;
