//! A text with the name that messages give it.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use clap_lex::OsStrExt;

use super::decode::{HEAD_LEN, decode, detect};
use crate::excerpt::{Excerpt, Origin};
use crate::failure::Failure;
use crate::progress;

const MAX_FILE_BYTES: u64 = 1 << 31;
const CAPACITY_STEP: u64 = 1 << 18;

#[derive(Debug)]
pub(crate) struct Source {
    origin: Origin,
    text: String,
}

impl Source {
    /// The value of the argument called `name`: itself, or what `@FILE` or `@-` holds.
    pub(crate) fn open(name: &'static str, value: &OsStr) -> Result<Self, Failure> {
        match value.strip_prefix("@") {
            Some(path) if path == "-" => Self::standard_input(),
            Some(path) => Self::file(Path::new(path)),
            None => Ok(Self {
                origin: Origin::Argument(name),
                text: value.to_string_lossy().trim_start().to_owned(),
            }),
        }
    }

    fn standard_input() -> Result<Self, Failure> {
        static IS_USED: AtomicBool = AtomicBool::new(false);
        if IS_USED.swap(true, Ordering::Relaxed) {
            return Err(Failure::bad_input(
                "standard input can be read only once, so only one value can be `@-`; put the \
                 others in files and pass `@FILE`",
            ));
        }
        let read = || Self::read("standard input".to_owned(), io::stdin().lock(), 0);
        if io::stdin().is_terminal() { progress::suspend(read) } else { read() }
    }

    fn file(path: &Path) -> Result<Self, Failure> {
        let name = path.display().to_string();
        match File::open(path).and_then(|file| Ok((file.metadata()?.len(), file))) {
            Ok((len, file)) => Self::read(name, file, len),
            Err(error) => Err(unreadable(&name, &error)),
        }
    }

    fn read(name: String, mut reader: impl Read, known_len: u64) -> Result<Self, Failure> {
        let check_len = |len| match len {
            0..=MAX_FILE_BYTES => Ok(()),
            _ => Err(Failure::unmet(format!("{name} is over the limit of 2 GiB for one file"))),
        };
        check_len(known_len)?;
        // Rounded up, so that the next file of about this size fits in the same memory.
        let mut bytes = Vec::with_capacity(known_len.next_multiple_of(CAPACITY_STEP) as usize);
        let mut read_up_to = |len, bytes: &mut Vec<u8>| {
            reader.by_ref().take(len).read_to_end(bytes).map_err(|error| unreadable(&name, &error))
        };
        // The head comes first, so that an endless binary stream is refused at once.
        let head_len = read_up_to(HEAD_LEN as u64, &mut bytes)?;
        let encoding =
            detect(&bytes).map_err(|reason| Failure::bad_input(format!("{name} {reason}")))?;
        if head_len == HEAD_LEN {
            read_up_to(MAX_FILE_BYTES, &mut bytes)?;
            check_len(bytes.len() as u64)?;
        }
        let text = decode(bytes, encoding);
        if text.trim_start().is_empty() {
            return Err(Failure::bad_input(format!(
                "{name} is empty; check the program that wrote it"
            )));
        }
        Ok(Self { origin: Origin::File(name), text })
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The text for a reader of formulas: comments and code fences become spaces and every line
    /// ends in `\n`. Each byte keeps its place, so spans in it are spans in the text.
    pub(crate) fn without_comments(&self) -> String {
        let mut code = String::with_capacity(self.text.len());
        for line in self.text.split_inclusive(['\n', '\r']) {
            let content = line.trim_end_matches(['\n', '\r']);
            let is_comment =
                ["//", "```"].iter().any(|mark| content.trim_start().starts_with(mark));
            let kept = if is_comment { 0 } else { content.find('#').unwrap_or(content.len()) };
            code += &content[..kept];
            code.extend(std::iter::repeat_n(' ', content.len() - kept));
            if content.len() < line.len() {
                let is_crlf = self.text[code.len()..].starts_with("\r\n");
                code.push(if is_crlf { ' ' } else { '\n' });
            }
        }
        code
    }

    pub(crate) fn excerpt(&self, span: Range<usize>) -> Excerpt {
        Excerpt::new(&self.origin, &self.text, span)
    }

    /// Points `failure` at `span`.
    pub(crate) fn blame(&self, span: Range<usize>, failure: Failure) -> Failure {
        let culprit = self.text.get(span.clone()).unwrap_or_default();
        let failure = if culprit.contains(char::REPLACEMENT_CHARACTER) {
            Failure::bad_input("these bytes are not UTF-8 or UTF-16; save the text as UTF-8")
        } else if matches!(self.origin, Origin::Argument(_)) && Path::new(&self.text).is_file() {
            Failure::bad_input(format!("this names a file; to read it, write @{}", self.text))
        } else {
            failure
        };
        failure.at(self.excerpt(span))
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::bad_input(format!("cannot read `{name}`: {error}; check the path after `@`"))
}
