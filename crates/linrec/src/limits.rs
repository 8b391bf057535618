//! The largest inputs and answers. Past them, a request is refused before it takes the memory.

/// The highest order of a recurrence, and the highest degree of a polynomial in text.
pub const MAX_ORDER: usize = 50_000_000;

/// The most decimal digits of an integer expression in text, such as an index.
pub const MAX_INDEX_DIGITS: usize = 10_000_000;

/// The most decimal digits, by estimate, of an exact answer.
pub const MAX_ANSWER_DIGITS: usize = 200_000_000;

/// The deepest brackets in text.
pub const MAX_NESTING: usize = 256;

/// The most ring operations that [`Algorithm::Naive`](crate::Algorithm::Naive) takes on.
pub const MAX_NAIVE_OPERATIONS: u64 = 1 << 38;

/// The highest order of a termwise product or a subsequence over a ring that is not a field, where
/// it takes a determinant without division.
pub const MAX_DETERMINANT_ORDER: usize = 400;
