//! Why the command stops, and how it says so.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use crate::escape::printable;
use crate::excerpt::Excerpt;
use crate::progress;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Status {
    /// Nobody reads the output any more, which is no error.
    ClosedPipe = 0,
    Unmet = 1,
    BadInput = 2,
}

#[derive(Debug)]
pub(crate) struct Failure {
    status: Status,
    message: String,
    excerpt: Option<Excerpt>,
}

impl Failure {
    pub(crate) fn bad_input(message: impl Display) -> Self {
        Self { status: Status::BadInput, message: message.to_string(), excerpt: None }
    }

    /// For a sound request that cannot be met.
    pub(crate) fn unmet(message: impl Display) -> Self {
        Self { status: Status::Unmet, ..Self::bad_input(message) }
    }

    pub(crate) fn at(self, excerpt: Excerpt) -> Self {
        Self { excerpt: Some(excerpt), ..self }
    }

    /// Adds the way out to a message that has only the cause.
    pub(crate) fn advise(self, advice: impl Display) -> Self {
        Self { message: format!("{}; {advice}", self.message), ..self }
    }

    pub(crate) fn report(self) -> ExitCode {
        if self.status != Status::ClosedPipe {
            say("error", &self.message, self.excerpt);
        }
        ExitCode::from(self.status as u8)
    }
}

/// An error in writing. Those in reading are bad input, and name their file.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let failure = Self::unmet(format!("cannot write the result: {error}"));
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self { status: Status::ClosedPipe, ..failure },
            _ => failure,
        }
    }
}

/// Tells the user something that does not stop the command.
pub(crate) fn note(message: impl Display, excerpt: Option<Excerpt>) {
    say("note", &message.to_string(), excerpt);
}

fn say(label: &str, message: &str, excerpt: Option<Excerpt>) {
    let excerpt = excerpt.map(|excerpt| format!("{excerpt}\n")).unwrap_or_default();
    let text = format!("{label}: {}\n{excerpt}", printable(message));
    // With stderr closed there is nowhere left to complain.
    let _ = progress::suspend(|| io::stderr().write_all(text.as_bytes()));
}
