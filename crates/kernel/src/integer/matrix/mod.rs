//! Square matrices of integers of any size.
//!
//! A matrix is held as *planes* of doubles, one for each digit of its entries. Nearly all the work is
//! then products of matrices of doubles: those of the planes, those of their residues modulo primes, and
//! the conversions between the two. Every value is an integer below 2^53, so nothing is ever rounded.

mod planes;
mod powers;
mod residues;
mod sums;
#[cfg(test)]
mod tests;
mod times;

pub use powers::IntegerMatrix;
pub use times::MatrixTimes;
