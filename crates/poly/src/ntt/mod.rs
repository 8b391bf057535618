//! Number-theoretic transforms modulo primes below 2^30.
//!
//! The transform descends a tree. Node k of size n holds a polynomial modulo x^n − wₖ², and its
//! children 2k and 2k + 1 hold it modulo x^(n/2) ∓ wₖ. The root is node 0, with w₀ = 1. Values stay
//! in the order of the leaves, so there is no bit reversal, and a truncated transform simply
//! leaves out the last leaves.

mod basis;
mod buffer;
mod butterflies;
mod combine;
mod cosets;
mod digits;
mod doubling;
mod halves;
mod pointwise;
mod prime;
mod roots;
mod transform;
mod truncated;
mod weighted;

pub(crate) use basis::Basis;
pub(crate) use combine::combine_rows;
pub(crate) use cosets::{CosetResidue, Cosets};
pub(crate) use digits::{Digits, RUN_WORDS};
pub(crate) use linrec_ff::lanes::Factor;
pub(crate) use pointwise::Twist;
pub(crate) use prime::TransformPrime;
pub(crate) use transform::{Spectrum, SpectrumTerm, Transform};
pub(crate) use weighted::WeightedSums;
