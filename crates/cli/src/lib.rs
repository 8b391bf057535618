//! The `linrec` command: arguments, printing and progress. `linrec-frontend` reads the input and
//! answers the questions.
//!
//! This is a library only so that it compiles beside that crate, and not after it.

#![deny(unsafe_code)]

mod arguments;
mod commands;
mod context;
mod digits;
mod factors;
mod failure;
mod heap;
mod help;
mod output;
mod packed;
mod progress;
mod sequence;
mod settings;
mod threads;
mod usage;
mod values;

use std::process::ExitCode;

use arguments::Arguments;
use context::Context;
use failure::Failure;

/// Runs the command with the arguments of the process.
pub fn main() -> ExitCode {
    heap::prefer_reuse();
    failure::exit_at_panic();
    let outcome = match Arguments::from_environment() {
        Ok(arguments) => run(arguments),
        Err(error) => return usage::report(&error),
    };
    progress::stop();
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(Arguments { command, settings }: Arguments) -> Result<(), Failure> {
    command.run(&Context::new(settings)?)
}
