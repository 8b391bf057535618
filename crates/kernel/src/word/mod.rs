//! Residues that fit a machine word.

mod matrix_product;
mod modulus;
mod narrow;
mod picked_matrices;
mod slices;
mod sparse_matrix;

pub use matrix_product::matrix_product;
pub use modulus::{WordModulus, inverse_of_odd};
pub use picked_matrices::picked;
pub use sparse_matrix::SparseMatrix;
