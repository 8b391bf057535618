//! The `linrec` command as a whole process, with its inputs in files.

use std::fmt::Display;
use std::io::Write;
use std::process::{Command, Output};

use linrec::{Algorithm, CoefficientRing, Integer, Sequence};
use tempfile::NamedTempFile;

use crate::timing::Job;

fn executable() -> String {
    std::env::var("LINREC").expect("LINREC names the built command; use benches/compare/run")
}

fn succeed(command: &mut Command) -> Output {
    let output = command.output().expect("the command starts");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output
}

/// Arguments, with the files that they name.
#[derive(Default)]
pub struct Invocation {
    arguments: Vec<String>,
    files: Vec<NamedTempFile>,
    input: Option<NamedTempFile>,
}

fn file_of(lines: &[impl Display]) -> NamedTempFile {
    let mut file = NamedTempFile::new().expect("a temporary file");
    let text: String = lines.iter().map(|line| format!("{line}\n")).collect();
    file.write_all(text.as_bytes()).expect("room for the file");
    file
}

impl Invocation {
    pub fn new(words: &str) -> Self {
        Self { arguments: words.split(' ').map(String::from).collect(), ..Self::default() }
    }

    /// `term`, with the signature and the initial terms in files.
    pub fn term<R: CoefficientRing<Elem: Display>>(sequence: &Sequence<R>) -> Self {
        Self::new(&format!("term --mod {}", sequence.ring().characteristic()))
            .with_file("--signature", &sequence.recurrence().signature())
            .with_file("--init", sequence.initial_terms())
    }

    /// `@FILE` for these lines, after `option` unless that is empty.
    pub fn with_file(mut self, option: &str, lines: &[impl Display]) -> Self {
        let file = file_of(lines);
        self.arguments.extend(
            [option.to_owned(), format!("@{}", file.path().display())]
                .into_iter()
                .filter(|word| !word.is_empty()),
        );
        self.files.push(file);
        self
    }

    pub fn with_input(self, line: &str) -> Self {
        Self { input: Some(file_of(&[line])), ..self }
    }

    /// A run with further arguments, which gives its standard output.
    pub fn job(&self, further: &str) -> Job<'_, String> {
        let further = further.to_owned();
        let run = move || {
            let mut command = Command::new(executable());
            command.args(&self.arguments).args(further.split_whitespace());
            if let Some(input) = &self.input {
                command.stdin(input.reopen().expect("the input"));
            }
            succeed(&mut command).stdout
        };
        Job::new(run).map(|bytes| String::from_utf8_lossy(&bytes).trim_end().to_owned())
    }

    /// On one thread.
    pub fn at(&self, index: &Integer, algorithm: Algorithm) -> Job<'_, String> {
        self.job(&format!("--at {index} --algorithm {algorithm} --threads 1"))
    }

    /// Its peak resident memory in bytes, by GNU time.
    pub fn peak_memory(&self, further: &str) -> f64 {
        let mut command = Command::new("time");
        let output = succeed(
            command
                .args(["-f", "%M", &executable()])
                .args(&self.arguments)
                .args(further.split_whitespace()),
        );
        1024.0 * String::from_utf8_lossy(&output.stderr).trim().parse::<f64>().expect("kilobytes")
    }
}
