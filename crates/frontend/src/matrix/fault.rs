//! What can be wrong with the text of a matrix.

use linrec::limits::MAX_MATRIX_SIZE;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(super) enum MatrixFault {
    #[error("there is no matrix here; write one like [[1, 2], [3, 4]], or with a row on each line")]
    Missing,
    #[error("an entry is empty here; write 0 for it, or remove the extra separator")]
    Empty,
    #[error(
        "this row has a length of {found}, but the first row has {expected}; restore what is lost, \
         and keep counts, labels and thousands separators out of the rows"
    )]
    Ragged { expected: usize, found: usize },
    #[error(
        "the matrix is {rows} by {columns}, and only a square one has powers; check for a lost row, \
         a header of numbers, or a column of labels"
    )]
    NotSquare { rows: usize, columns: usize },
    #[error(
        "this row's label is not that of the column with the same number; put both in one order"
    )]
    Label,
    #[error("the entries below are scaled by this factor and rounded; save the matrix to a file")]
    Scaled,
    #[error(
        "the first line of a Matrix Market file needs {0} here, as in `%%MatrixMarket matrix \
         coordinate integer general`"
    )]
    Banner(&'static str),
    #[error("complex entries are not read; give a matrix of integers or real numbers")]
    Complex,
    #[error(
        "Octave saves this type in a form that is not read; save `full(double(X))` in its place"
    )]
    OctaveType,
    #[error("a second variable starts here; save one variable only")]
    SecondVariable,
    #[error("a pattern has no values, so it must be `coordinate`, and `general` or `symmetric`")]
    Pattern,
    #[error("this line must have {0}; check it against the file's first line")]
    Line(&'static str),
    #[error("this must be a whole number in plain digits, and not negative")]
    NotACount,
    #[error("the file declares integers, and this is none; declare `real` in its first line")]
    NotAnInteger,
    #[error("this is more than the limit of {MAX_MATRIX_SIZE} rows")]
    TooLarge,
    #[error("rows and columns count from 1 to {0} here; check this index and the declared size")]
    OutOfRange(usize),
    #[error(
        "a file with a symmetry lists only the entries {0} the diagonal; leave this one out, or \
         declare `general`"
    )]
    Triangle(&'static str),
    #[error(
        "this line calls for {expected} entries, but {found} follow; check that the file is whole"
    )]
    TooFew { expected: u64, found: u64 },
    #[error("the file declares {0} entries, and this is one more; check its size and its symmetry")]
    TooMany(u64),
}
