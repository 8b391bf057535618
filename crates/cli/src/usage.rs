//! Help, and mistakes in the command line itself.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::escape::printable;

pub(crate) fn report(error: &clap::Error) -> ExitCode {
    let text = error.render().to_string();
    let shown: String = text.lines().map(|line| printable(line) + "\n").collect();
    let echoes_controls = std::env::args_os()
        .any(|argument| argument.as_encoded_bytes().iter().any(u8::is_ascii_control));
    // Only clap's own printing has colours, but it repeats the user's text as it is.
    let _ = if error.use_stderr() && (echoes_controls || shown != text) {
        io::stderr().write_all(shown.as_bytes())
    } else {
        error.print()
    };
    ExitCode::from(error.exit_code() as u8)
}
