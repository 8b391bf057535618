//! The text of an argument, a file or standard input.

mod decode;
mod source;

pub(crate) use source::Source;
