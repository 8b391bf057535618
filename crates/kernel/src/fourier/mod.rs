//! Exact products through the complex Fourier transform in double precision.
//!
//! A coefficient is cut into short signed *limbs* (balanced digits), and each limb has a row of its
//! own. A row of n real numbers modulo xⁿ + 1 is n/2 complex ones modulo x^(n/2) − i, so its transform
//! takes half the time of one modulo a prime. The sums of products of limbs are then rounded to integers.
//!
//! No rounding is taken on trust. `error.rs` bounds the error of a sum by the norms of its factors, and
//! a sum whose bound reaches one half is refused. The limbs are chosen so that random data passes.

mod blocks;
mod butterflies;
mod error;
mod limbs;
mod pointwise;
mod roots;
#[cfg(all(test, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod tests;
mod transform;
mod words;

pub(crate) use blocks::SHORTEST_BLOCK;
pub(crate) use transform::Fourier;
pub use words::{of_words, takes};
