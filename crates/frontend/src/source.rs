//! A text with the name that messages give it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;
use linrec::Integer;
use linrec::text::{TextError, parse_integer};

use crate::message::{Error, Origin, Place};
use crate::table::Located;

const MAX_FILE_BYTES: u64 = 1 << 31;
const HEAD_BYTES: u64 = 512;
const CAPACITY_STEP: u64 = 1 << 18;

/// A text, with the name that messages call it by.
#[derive(Clone, Debug)]
pub struct Source {
    origin: Origin,
    text: String,
}

impl Source {
    /// The text that was given for the argument called `name`.
    pub fn from_text(name: &'static str, text: impl Into<String>) -> Self {
        Self { origin: Origin::Argument(name), text: text.into() }
    }

    /// The list that a shell has cut into `words`, with commas between those that lack them.
    pub fn from_words(name: &'static str, words: &[impl AsRef<str>]) -> Self {
        let mut text = String::new();
        for word in words.iter().map(|word| word.as_ref().trim()) {
            let is_joined = text.ends_with([',', ';', '(', '[', '{', '=', ':'])
                || word.starts_with([',', ';', ')', ']', '}', '=']);
            if !text.is_empty() {
                text += if is_joined { " " } else { ", " };
            }
            text += word;
        }
        Self::from_text(name, text)
    }

    /// All the text of a stream, which is read as a file is.
    ///
    /// # Errors
    /// As [`from_file`](Self::from_file).
    pub fn from_stream(name: &str, stream: impl Read) -> Result<Self, Error> {
        Self::read(name.to_owned(), stream, 0)
    }

    /// The text of a file in UTF-8, or in UTF-16 with its byte-order mark. Bytes that are not valid
    /// become U+FFFD, which is harmless in a comment or a title and refused anywhere else.
    ///
    /// # Errors
    /// If it cannot be read, is empty, is not text, or is larger than 2 GiB.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        match File::open(path).and_then(|file| Ok((file.metadata()?.len(), file))) {
            Ok((len, file)) => Self::read(name, file, len),
            Err(error) => Err(unreadable(&name, &error)),
        }
    }

    fn read(name: String, stream: impl Read, known_len: u64) -> Result<Self, Error> {
        let check_len = |len| match len {
            0..=MAX_FILE_BYTES => Ok(()),
            _ => Err(Error::unmet(format!("{name} is over the limit of 2 GiB for one file"))),
        };
        check_len(known_len)?;
        let (mut stream, mut decoder) =
            (stream.take(MAX_FILE_BYTES + 1), DecodeReaderBytesBuilder::new());
        decoder.encoding(Some(encoding_rs::UTF_8)).bom_override(true).strip_bom(true);
        let mut reader = decoder.build(&mut stream);
        let failed = |error| unreadable(&name, &error);
        // Rounded up, so that the next file of about this size fits in the same memory.
        let mut bytes = Vec::with_capacity(known_len.next_multiple_of(CAPACITY_STEP) as usize);
        // The head comes first, so that an endless binary stream is refused at once.
        let head_len = reader.by_ref().take(HEAD_BYTES).read_to_end(&mut bytes).map_err(failed)?;
        if bytes.contains(&0) {
            return Err(Error::bad_input(format!(
                "{name} is not a text file in UTF-8, or in UTF-16 with a byte-order mark; export a \
                 workbook as CSV, unpack an archive, or save the text as UTF-8"
            )));
        }
        if head_len as u64 == HEAD_BYTES {
            reader.read_to_end(&mut bytes).map_err(failed)?;
        }
        check_len(MAX_FILE_BYTES + 1 - stream.limit())?;
        let text = String::from_utf8(bytes).expect("the decoder gives UTF-8");
        if text.trim_start().is_empty() {
            return Err(Error::bad_input(format!(
                "{name} is empty; check the program that wrote it"
            )));
        }
        Ok(Self { origin: Origin::File(name), text })
    }

    /// The text, without any byte-order mark.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The value of an integer expression, such as `2^128-1`.
    ///
    /// # Errors
    /// If the text is none, or its value is too large.
    pub fn integer(&self) -> Result<Integer, Error> {
        self.parse(parse_integer)
    }

    /// What one of the library's readers makes of the text without its comments.
    pub(crate) fn parse<T>(
        &self,
        reader: impl FnOnce(&str) -> Result<T, TextError>,
    ) -> Result<T, Error> {
        reader(&self.without_comments()).map_err(|error| self.blame(error.span(), error.into()))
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

    pub(crate) fn place(&self, span: Range<usize>) -> Place {
        Place::new(&self.origin, &self.text, span)
    }

    pub(crate) fn refusal(&self, Located { message, span, is_limit }: Located) -> Error {
        self.blame(span, if is_limit { Error::unmet(message) } else { Error::bad_input(message) })
    }

    /// Points `error` at `span`.
    pub(crate) fn blame(&self, span: Range<usize>, error: Error) -> Error {
        let culprit = self.text.get(span.clone()).unwrap_or_default();
        let error = if culprit.contains(char::REPLACEMENT_CHARACTER) {
            Error::bad_input("these bytes are not UTF-8 or UTF-16; save the text as UTF-8")
        } else if matches!(self.origin, Origin::Argument(_)) && Path::new(&self.text).is_file() {
            Error::bad_input(format!("this names a file; to read it, write @{}", self.text))
        } else {
            error
        };
        error.at(self.place(span))
    }
}

fn unreadable(name: &str, error: &io::Error) -> Error {
    Error::bad_input(format!("cannot read `{name}`: {error}; check the path after `@`"))
}
