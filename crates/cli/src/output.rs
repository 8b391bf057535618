//! Results on standard output.

use std::io::{self, IsTerminal, Write};
use std::sync::OnceLock;

use linrec::Integer;
use linrec_frontend::{AnyMatrix, Element, Spelling, Texts, push_integer};
use serde_json::Value;

use crate::failure::Failure;
use crate::progress;

/// What a pipe holds.
const BUFFER_LEN: usize = 1 << 16;

static SPELLING: OnceLock<Spelling> = OnceLock::new();

pub(crate) fn spell_in_hex() {
    SPELLING.get_or_init(|| Spelling::Hex);
}

/// How elements are printed.
pub(crate) fn spelling() -> Spelling {
    SPELLING.get().copied().unwrap_or_default()
}

pub(crate) fn print(text: &str) -> io::Result<()> {
    progress::suspend(|| write(text.as_bytes()))
}

fn write(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes)?;
    stdout.flush()
}

/// Prints a part of a long result, which reaches to value number `done` of `expected`.
pub(crate) fn print_part(bytes: &[u8], done: u64, expected: u64) -> io::Result<()> {
    progress::report("writing", done, expected);
    // The bar stays while the values go elsewhere.
    if io::stdout().is_terminal() { progress::suspend(|| write(bytes)) } else { write(bytes) }
}

pub(crate) fn print_json(object: &Value) -> io::Result<()> {
    print(&format!("{object}\n"))
}

/// A line for each field, with the values aligned.
pub(crate) fn print_fields(fields: &[(&str, String)]) -> io::Result<()> {
    let width = fields.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    let line = |(label, value): &(&str, String)| format!("{label:width$}  {value}\n");
    print(&fields.iter().map(line).collect::<String>())
}

/// Prints any number of elements in constant memory.
pub(crate) fn print_elements(
    style: Style,
    elements: impl IntoIterator<Item = Element>,
) -> Result<(), Failure> {
    let (spelling, elements) = (spelling(), elements.into_iter());
    let mut listing = Listing::new(style, elements.size_hint().1.unwrap_or(0) as u64);
    for element in elements {
        listing.push(|text| spelling.push_to(&element, text))?;
    }
    Ok(listing.finish()?)
}

/// The same for consecutive terms, which end after an error.
pub(crate) fn print_run(style: Style, terms: Texts) -> Result<(), Failure> {
    let separator = match style {
        Style::Lines => Some("\n"),
        Style::Row(separator) => Some(separator),
        Style::Json { .. } => Some("\",\""),
        Style::Indexed(_) | Style::JsonRows { .. } => None,
    };
    let mut listing = Listing::new(style, terms.count().unwrap_or(0));
    terms.try_for_each(separator, |text, count| {
        listing.push_str(text, count).map_err(Failure::from)
    })?;
    Ok(listing.finish()?)
}

/// Prints a row on each line, or an object with the fields of `json` and then the rows.
pub(crate) fn print_matrix(json: Option<Value>, matrix: &AnyMatrix) -> io::Result<()> {
    let spelling = spelling();
    print_rows(json, matrix.size(), matrix.entries(), |entry, text| spelling.push_to(&entry, text))
}

/// The same for `size`² entries of any type, which `append` writes.
pub(crate) fn print_rows<T>(
    json: Option<Value>,
    size: usize,
    mut entries: impl Iterator<Item = T>,
    append: impl Fn(T, &mut String),
) -> io::Result<()> {
    let (style, separator) = match json {
        Some(before) => (Style::JsonRows { before, key: "rows" }, "\",\""),
        None => (Style::Lines, " "),
    };
    let mut listing = Listing::new(style, size as u64);
    for _ in 0..size {
        listing.push(|text| {
            for (column, entry) in entries.by_ref().take(size).enumerate() {
                text.push_str(if column == 0 { "" } else { separator });
                append(entry, text);
            }
        })?;
    }
    listing.finish()
}

/// How the values of a [`Listing`] are laid out.
#[derive(Debug)]
pub(crate) enum Style {
    Lines,
    /// One line, with this between the values.
    Row(&'static str),
    /// Lines of `n a(n)`, from this n.
    Indexed(Integer),
    /// An object with the fields of `before`, and then the values as an array of strings.
    Json {
        before: Value,
        key: &'static str,
    },
    /// The same with each value in an array of its own, for values that are several strings.
    JsonRows {
        before: Value,
        key: &'static str,
    },
}

/// The values that are not yet written.
#[derive(Debug)]
pub(crate) struct Listing {
    style: Style,
    buffer: String,
    len: u64,
    /// For the progress bar; 0 if it is too many to count.
    expected_len: u64,
    /// The text of the last index, but for its last digit.
    tens: String,
    /// That digit.
    units: u8,
}

impl Listing {
    pub(crate) fn new(style: Style, expected_len: u64) -> Self {
        progress::begin("writing");
        let mut buffer = String::new();
        if let Style::Json { before, key } | Style::JsonRows { before, key } = &style {
            let mut object = before.clone();
            object[key] = Value::Array(Vec::new());
            buffer += object.to_string().trim_end_matches("]}");
        }
        Self { style, buffer, len: 0, expected_len, tens: String::new(), units: b'9' }
    }

    /// Adds the value that `append` writes. It must need no escapes in JSON.
    #[inline]
    pub(crate) fn push(&mut self, append: impl FnOnce(&mut String)) -> io::Result<()> {
        self.open();
        append(&mut self.buffer);
        self.close()
    }

    /// The same for `count` values that are written out and joined. A long text is not copied.
    #[inline]
    fn push_str(&mut self, value: &str, count: usize) -> io::Result<()> {
        self.open();
        self.len += count as u64 - 1;
        if value.len() < BUFFER_LEN {
            self.buffer += value;
        } else {
            self.flush()?;
            print_part(value.as_bytes(), self.len, self.expected_len)?;
        }
        self.close()
    }

    /// Adds what comes before a value.
    #[inline(always)]
    fn open(&mut self) {
        match &self.style {
            Style::Row(separator) if self.len > 0 => self.buffer += separator,
            Style::Lines | Style::Row(_) => {}
            Style::Indexed(first) => {
                // From 0 on, nine of ten indices differ from the one before only in the last digit.
                if self.units == b'9' || self.tens.starts_with('-') {
                    self.tens.clear();
                    push_integer(&mut self.tens, &(first + self.len));
                    self.units = self.tens.pop().map_or(b'0', |digit| digit as u8);
                } else {
                    self.units += 1;
                }
                self.buffer += &self.tens;
                self.buffer.push(self.units.into());
                self.buffer.push(' ');
            }
            Style::Json { .. } => self.buffer += if self.len == 0 { "\"" } else { ",\"" },
            Style::JsonRows { .. } => self.buffer += if self.len == 0 { "[\"" } else { ",[\"" },
        }
    }

    #[inline(always)]
    fn close(&mut self) -> io::Result<()> {
        match self.style {
            Style::Lines | Style::Indexed(_) => self.buffer.push('\n'),
            Style::Row(_) => {}
            Style::Json { .. } => self.buffer.push('"'),
            Style::JsonRows { .. } => self.buffer += "\"]",
        }
        self.len += 1;
        if self.buffer.len() >= BUFFER_LEN { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        print_part(self.buffer.as_bytes(), self.len, self.expected_len)?;
        self.buffer.clear();
        Ok(())
    }

    pub(crate) fn finish(mut self) -> io::Result<()> {
        self.buffer += match self.style {
            Style::Lines | Style::Indexed(_) => "",
            Style::Row(_) => "\n",
            Style::Json { .. } | Style::JsonRows { .. } => "]}\n",
        };
        print(&self.buffer)
    }
}
