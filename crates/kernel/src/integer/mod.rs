//! Big integers, and polynomials and matrices of them: products, reductions and decimal printing.

mod barrett;
mod batches;
mod carried;
mod columns;
mod combination;
mod decimal;
mod folding;
mod fourier;
mod halving;
mod kronecker;
mod matrix;
mod montgomery;
mod parsing;
mod product;
mod reciprocal;
mod reducer;
mod shared;
mod transformed;
pub(crate) mod word_sliced;

pub(crate) use barrett::{Barrett, Run};
pub use combination::combine_integers;
pub use decimal::to_decimal;
pub(crate) use folding::Folding;
pub use halving::halve_integers;
pub use matrix::{IntegerMatrix, MatrixTimes};
pub use montgomery::{Montgomery, Residue};
pub use parsing::from_decimal;
pub use product::{convolve, multiply_integers};
pub(crate) use reciprocal::LongModulus;
pub(crate) use reducer::Reducer;
pub use reducer::convolve_residues;
pub use shared::sums_of_products;
