//! Closed forms: a formula in n for every term of a sequence over the rationals.
//!
//! ```
//! use linrec::closed_form::Format;
//! use linrec::{Integers, Options, Sequence};
//!
//! let jacobsthal = Sequence::from_signature(&Integers, [1, 2], [0, 1])?;
//! let form = jacobsthal.closed_form()?;
//! assert_eq!(form.to_string(), "(2^n - (-1)^n)/3");
//! assert_eq!(form.to_text(Format::Sympy), "(2**n - (-1)**n)/3");
//! let growth = form.numerics(&Options::default())?.growth;
//! assert_eq!(growth.map(|growth| growth.to_string()).as_deref(), Some("2^n/3"));
//! # Ok::<(), linrec::Error>(())
//! ```

pub(crate) mod aberth;
mod component;
mod decimal;
mod expression;
mod form;
mod format;
mod general;
mod growth;
mod layout;
mod numerics;
mod polynomials;
mod quadratic;
mod spiral;
mod untangling;

pub use form::ClosedForm;
pub use format::Format;
pub use growth::Growth;
pub use numerics::{Numerics, RootSet, RootValue};
