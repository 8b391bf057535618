use crate::limits::MAX_MATRIX_SIZE;

/// Why a matrix could not be made, or a power of it not found. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// No rows.
    #[error("a matrix needs at least one row")]
    Empty,
    /// More rows than [`MAX_MATRIX_SIZE`].
    #[error("the matrix would have more rows than the limit of {MAX_MATRIX_SIZE}")]
    TooLarge,
    /// A row whose length is not the number of rows.
    #[error("the matrix must be square, but it has {size} rows and a row of length {found}")]
    NotSquare {
        /// The number of rows.
        size: usize,
        /// The length of the row.
        found: usize,
    },
    /// A place outside the matrix.
    #[error("a matrix of size {size} has no row or column {index}, counted from 0")]
    OutOfRange {
        /// The number of rows.
        size: usize,
        /// The row or the column.
        index: usize,
    },
    /// A list of the wrong length, such as a vector.
    #[error("the matrix needs a list of length {expected} here, not {found}")]
    WrongLength {
        /// The right length.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// A negative power of a matrix whose determinant is not a unit.
    #[error("the matrix has no negative powers, because its determinant is not invertible")]
    NotInvertible,
}
