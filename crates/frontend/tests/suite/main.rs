//! Uses the crate as a front end would. The command's tests cover each question further.

mod guesses;
mod lists;
mod messages;
mod operations;
mod products;
mod questions;
mod runs;
mod support;
