//! The largest texts and numbers. Past them, a text is refused before it takes the memory.

/// The highest order of a recurrence, and the highest degree of a polynomial in text.
pub const MAX_ORDER: usize = 50_000_000;

/// The most decimal digits of an integer expression in text, such as an index.
pub const MAX_INDEX_DIGITS: usize = 10_000_000;

/// The most decimal digits of a number that is written out, so that any exact answer reads back.
pub const MAX_ANSWER_DIGITS: usize = 200_000_000;

/// The deepest brackets in text.
pub const MAX_NESTING: usize = 256;
