//! From a text to rows of cells, from which `list` and `matrix` pick their entries.
//!
//! ```text
//! text ─▶ wrapping ─▶ form ─▶ loose | delimited ─▶ Table ─▶ Frame ─▶ Selection ─▶ Numbers
//! ```
//!
//! Cutting drops no cell and judges none. An empty cell, a blank line and a line that starts like a
//! comment are all in the [`Table`], so whoever picks entries must say why it may pass over one.
//! Each file uses only those named before it below.

mod excerpt;
mod fault;

mod content;
mod digits;
mod store;

mod run;

mod delimited;
mod loose;
mod wrapping;

mod form;
mod header;
mod numbers;

mod heading;

mod frame;

pub(crate) use content::{Content, Entries, is_among, is_comment, is_digits, starts_with_number};
pub(crate) use excerpt::{first_line, head, lines, only, span_of};
pub(crate) use fault::{At, Fault, Located, Outcome};
pub(crate) use form::{Purpose, cut};
pub(crate) use frame::{Frame, Line};
pub(crate) use header::Header;
pub(crate) use numbers::{Entry, Habits, Numbers, Selection};
pub(crate) use store::{Cell, Form, Gap, MAX_CELLS, Row, Table};
pub(crate) use wrapping::unwrapped;
