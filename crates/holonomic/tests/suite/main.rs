//! The crate against plain stepping on fractions, and against theorems at far indices.

mod far;
mod limits;
mod random;
mod support;
#[cfg(feature = "text")]
mod text;
