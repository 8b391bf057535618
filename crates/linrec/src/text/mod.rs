//! Numbers, polynomials and sequences from text, as people write them.
//!
//! [`parse_integer`] reads an exact integer, and a [`Reader`] reads everything that lives in a
//! ring. Text whose meaning is not certain is refused with a [`TextError`] that has the place.
//!
//! ```
//! use linrec::PrimeField;
//! use linrec::text::{Reader, parse_integer};
//!
//! let reader = Reader::new(&PrimeField::new(1_000_000_007)?);
//! let fibonacci = reader.formula("F(n) = F(n-1) + F(n-2), F(0) = 0, F(1) = 1")?;
//! assert_eq!(fibonacci.term(parse_integer("10^18")?)?, 209_783_453);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod compile;
mod condition;
mod error;
mod evaluate;
mod form;
mod formula;
mod index;
mod lazy;
mod reader;
mod screen;
mod stepping;
mod value;

pub use condition::{Difference, parse_condition};
pub use formula::{InitialTerms, OpenRule};
pub use index::{Index, Tower, parse_index};
pub use lazy::{LazySequence, Operation};
pub use linrec_syntax::notation::leaves_offset_open;
pub use linrec_syntax::{Edition, TextError, TextErrorKind, parse_integer};
pub use reader::Reader;
pub use screen::Question;
pub use stepping::{Member, Rules, Stepper};
