//! The list of commands. Each has a file of its own, with its arguments, its help and its work.

mod check;
mod completions;
mod find;
mod guess;
mod info;
mod judge;
mod jump;
mod limit;
mod outline;
mod period;
mod power;
mod solve;
mod sum;
mod term;
mod terms;

use clap::Subcommand;

use crate::context::Context;
use crate::failure::Failure;

// In the order of the help.
#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    Term(term::Term),
    Terms(terms::Terms),
    Sum(sum::Sum),
    Limit(limit::Limit),
    Find(find::Find),
    Check(check::Check),
    Solve(solve::Solve),
    Period(period::Period),
    Power(power::Power),
    Guess(guess::Guess),
    Info(info::Info),
    Jump(jump::Jump),
    Judge(judge::Judge),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(&self, context: &Context) -> Result<(), Failure> {
        match self {
            Self::Term(command) => command.run(context),
            Self::Terms(command) => command.run(context),
            Self::Sum(command) => command.run(context),
            Self::Limit(command) => command.run(context),
            Self::Find(command) => command.run(context),
            Self::Check(command) => command.run(context),
            Self::Solve(command) => command.run(context),
            Self::Period(command) => command.run(context),
            Self::Power(command) => command.run(context),
            Self::Guess(command) => command.run(context),
            Self::Info(command) => command.run(context),
            Self::Jump(command) => command.run(context),
            Self::Judge(command) => command.run(context),
            Self::Completions(command) => command.run(),
        }
    }
}
