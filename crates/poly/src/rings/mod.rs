//! Which kernels each ring takes, and the rings that need polynomials themselves.

mod binary;
mod builtin;
mod extension;
mod packing;
mod word_ladders;
mod word_products;

pub use extension::ExtensionField;
