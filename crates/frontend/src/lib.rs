#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

mod any_matrix;
mod any_ring;
mod composition;
mod element;
mod kind;
mod list;
mod matrix;
mod message;
mod notation;
mod operations;
mod questions;
mod reader;
mod record;
mod ring;
mod run;
mod sequence;
mod source;
mod table;
mod value;

pub use any_matrix::{AnyMatrix, AnySelector};
pub use any_ring::AnyRing;
pub use element::{Element, Elements};
pub use list::Layout;
pub use message::{Error, ErrorKind, Note, Place, printable};
pub use notation::{Spelling, push_integer};
pub use questions::{
    AnyCondition, Check, Description, Forecast, Guess, Jump, Number, Outline, Reference, Solution,
    SquarefreePart, VaryingRule,
};
pub use reader::{AnyOpenRule, IndexList, Reader};
pub use run::{PackedRun, Run, Texts};
pub use sequence::{AnyRecurrence, AnySequence, TermList};
pub use source::Source;
pub use value::Value;
