//! Graeffe's step N, Q ↦ half of the coefficients of N(x)·Q(−x), in the domain of a prime's own transform.
//!
//! A polynomial of n coefficients is held as 2n values, but the transform stops at *blocks*: the residues
//! modulo x^k ∓ w, where k is the width of a vector. So no level runs inside a vector. Products of blocks
//! give the first n values of the result, which determine it. The other n follow by an *extension*:
//!
//! 1. The levels go up, from blocks to m ≤ 32 *chunks*, the residues modulo x^c − yⱼ for a power of two c.
//! 2. Two matrices take these to the next m chunks. They stand for all the levels above, so n = m·c need not
//!    be a power of two, and nothing is truncated.
//! 3. The levels go down again.

mod chunks;
mod coefficients;
mod levels;
mod products;
mod shape;
mod steps;
#[cfg(test)]
mod tests;

pub use steps::{BlockForm, Blocks, Graeffe, Parity};
