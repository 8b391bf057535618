//! Exact terms over the rationals, at a cost that follows their size.
//!
//! A sequence is first reduced to its shortest recurrence, so that roots it does not use cost
//! nothing. By Kronecker's theorem there are then two cases. If all its roots are roots of unity,
//! it grows like a polynomial: a proved bound on the term says how many primes determine it.
//! Otherwise its numerator or denominator grows exponentially, and Bostan and Mori's method over
//! the integers does little more than a few products of the size of the answer.

mod cyclotomic;
mod fast;
mod growth;
mod lowest_terms;
mod sequence;
mod size;
mod slow;

pub(crate) use sequence::{ExactSequence, applies, power};
