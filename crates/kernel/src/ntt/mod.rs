//! Number-theoretic transforms modulo primes below 2^30, and below 2^46 where the processor has
//! 52-bit products.
//!
//! The transform descends a tree. Node k of size n holds a polynomial modulo x^n − wₖ², and its
//! children 2k and 2k + 1 hold it modulo x^(n/2) ∓ wₖ. The root is node 0, with w₀ = 1. Values stay
//! in the order of the leaves, so there is no bit reversal, and a truncated transform simply
//! leaves out the last leaves.

mod butterflies;
mod graeffe;
mod pointwise;
mod prime;
mod roots;
mod transform;
mod tree;
mod truncated;
mod wide;
mod wide_prime;

pub use graeffe::{BlockForm, Blocks, Graeffe, Parity};
pub use pointwise::SignedShift;
pub use prime::TransformPrime;
pub(crate) use roots::Roots;
pub(crate) use transform::RUN_WORDS;
pub use transform::{Spectrum, SpectrumProduct, Transform, Transposition};
pub(crate) use tree::Tree;
pub(crate) use truncated::{RowShape, RowTransform};
pub(crate) use wide::{WideRoots, WideTransform};
pub(crate) use wide_prime::{WIDE_PRIME_BITS, WIDE_PRIMES, WideModular};
