//! Polynomials over GF(2) and GF(2^k), packed into words.
//!
//! Elements become bits at the edge of a product or a ladder, in `packing`. The kernels know of no
//! ring, and so are compiled once.

mod bit_poly;
mod field;
mod gf2;
mod ladder;
mod middle;
mod packing;
mod product;
mod row;
mod short_ladder;
mod stencil;
#[cfg(test)]
mod tests;
mod timing;
mod word_ladder;

pub(crate) use field::BinaryField;
pub(crate) use gf2::{convolve, ladder_time, power, power_time};
