#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod algebra;
pub mod constant;
mod cursor;
mod decimal;
mod edition;
mod error;
pub mod formula;
mod grammar;
pub mod limits;
pub mod notation;
mod relation;
mod span;
pub mod tree;

pub use decimal::Decimal;
pub use edition::Edition;
pub use error::{Cause, Fault, Result, TextError, TextErrorKind};
pub use grammar::{Grammar, is_in_radix, parse_integer, parse_number, quoted};
pub use relation::Relation;
pub use span::Span;

/// An integer of any size. It is the type that the other crates of linrec use.
pub type Integer = dashu_int::IBig;

/// A fraction in lowest terms.
pub type Rational = num_rational::Ratio<Integer>;
