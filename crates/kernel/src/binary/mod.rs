//! Polynomials over GF(2) and GF(2^k), packed into words, and their products.

mod bit_poly;
pub(crate) mod field;
pub(crate) mod middle;
mod product;
pub(crate) mod row;
pub(crate) mod stencil;

pub use bit_poly::BitPoly;
pub use field::BinaryField;
