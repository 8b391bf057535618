//! The `linrec` command: arguments, files and printing. The mathematics is in the library.

#![forbid(unsafe_code)]

mod args;
mod commands;
mod context;
mod escape;
mod excerpt;
mod failure;
mod heap;
mod input;
mod library_errors;
mod list;
mod notation;
mod output;
mod progress;
mod sequence;
mod settings;
mod usage;
mod values;

use std::process::ExitCode;

use args::Arguments;

fn main() -> ExitCode {
    heap::prefer_reuse();
    let outcome = match Arguments::from_environment() {
        Ok(arguments) => commands::run(arguments),
        Err(error) => return usage::report(&error),
    };
    progress::stop();
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
