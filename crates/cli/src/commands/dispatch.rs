//! Picks the ring and runs the command in it.

use clap::CommandFactory;
use linrec::{BigResidueRing, Options, Rationals, ResidueRing, ff};

use super::{guess, info, judge, jump, sum, term, terms};
use crate::args::{Arguments, Command, Computation, Settings};
use crate::context::Context;
use crate::failure::Failure;
use crate::notation::Notation;
use crate::{output, settings, values};

pub(crate) fn run(Arguments { command, settings }: Arguments) -> Result<(), Failure> {
    let options = settings::apply(&settings)?;
    match command {
        Command::Compute(computation) => Job { computation, settings, options }.run(),
        Command::Judge(arguments) => judge::run(&arguments, &settings, options),
        Command::Completions { shell } => {
            // The generator panics if it cannot write, so it gets a buffer.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "linrec", &mut script);
            Ok(output::print(&String::from_utf8_lossy(&script))?)
        }
    }
}

struct Job {
    computation: Computation,
    settings: Settings,
    options: Options,
}

impl Job {
    fn run(self) -> Result<(), Failure> {
        let Some(modulus) = values::optional_integer("--mod", self.settings.modulus.as_deref())?
        else {
            return match self.settings.ext {
                Some(_) => Err(Failure::bad_input("--ext needs its prime; give it with --mod")),
                None => self.run_in(Rationals),
            };
        };
        match ResidueRing::new(modulus) {
            Ok(ring) => self.run_in_or_above(ring),
            Err(ff::Error::ModulusTooLarge(modulus)) => {
                self.run_in_or_above(BigResidueRing::new(modulus)?)
            }
            Err(error) => Err(Failure::from(error).advise("for exact arithmetic, leave --mod out")),
        }
    }

    fn run_in_or_above<R: Notation>(self, base: R) -> Result<(), Failure> {
        match self.settings.ext.as_ref().map(|ext| settings::extension(&base, ext)) {
            Some(field) => self.run_in(field?),
            None => self.run_in(base),
        }
    }

    fn run_in<R: Notation>(self, ring: R) -> Result<(), Failure> {
        let Settings { layout, json, .. } = self.settings;
        let context = Context { ring, options: self.options, layout, json };
        match &self.computation {
            Computation::Term(arguments) => term::run(&context, arguments),
            Computation::Terms(arguments) => terms::run(&context, arguments),
            Computation::Sum(arguments) => sum::run(&context, arguments),
            Computation::Guess(arguments) => guess::run(&context, arguments),
            Computation::Info(arguments) => info::run(&context, arguments),
            Computation::Jump(arguments) => jump::run(&context, arguments),
        }
    }
}
