//! Why the command stops, and how it says so.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use linrec_frontend::{Error, ErrorKind, Note};

use crate::progress;

pub(crate) const UNMET: u8 = 1;
const BAD_INPUT: u8 = 2;
const DIFFERENCE: u8 = 3;

#[derive(Debug)]
pub(crate) enum Failure {
    Error(Error),
    /// Nobody reads the output any more, which is no error.
    ClosedPipe,
    /// `check` has printed a difference.
    Difference,
}

impl Failure {
    pub(crate) fn bad_input(message: impl Display) -> Self {
        Self::Error(Error::bad_input(message))
    }

    pub(crate) fn report(self) -> ExitCode {
        let error = match self {
            Self::Error(error) => error,
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Difference => return ExitCode::from(DIFFERENCE),
        };
        say("error", &error);
        ExitCode::from(if error.kind() == ErrorKind::BadInput { BAD_INPUT } else { UNMET })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// An error in writing. Those in reading are bad input, and name their file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Error(Error::unmet(format!("cannot write the result: {error}"))),
        }
    }
}

/// A release build does not unwind. This gives a panic Rust's usual status there, in place of a core dump.
pub(crate) fn exit_at_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        std::process::exit(101)
    }));
}

/// Tells the user something that does not stop the command.
pub(crate) fn note(note: Note) {
    say("note", &note);
}

pub(crate) fn say(label: &str, message: &dyn Display) {
    let text = format!("{label}: {message}\n");
    // With stderr closed there is nowhere left to complain.
    let _ = progress::suspend(|| io::stderr().write_all(text.as_bytes()));
}
