//! The largest inputs and answers. Past them, a request is refused before it takes the memory.

/// The highest order of a recurrence, and the highest degree of a polynomial in text.
pub const MAX_ORDER: usize = 50_000_000;

/// The most decimal digits of an integer expression in text, such as an index.
pub const MAX_INDEX_DIGITS: usize = 10_000_000;

/// The most decimal digits, by estimate, of an exact answer.
pub const MAX_ANSWER_DIGITS: usize = 200_000_000;

/// The highest order of a shortest recurrence, less its transient, whose closed form is sought.
pub const MAX_CLOSED_FORM_ORDER: usize = 10_000;

/// The most significant digits of a [`Decimal`](crate::Decimal).
pub const MAX_SIGNIFICANT_DIGITS: usize = 1_000_000;

/// For leading digits, the most bits of working precision times the order.
pub(crate) const MAX_DIGITS_MEMORY: u64 = 1 << 28;

/// For leading digits, the most bits of working precision times the order and the bits of the index.
pub(crate) const MAX_DIGITS_WORK: u64 = 1 << 35;

/// The most roots that are found numerically, for the limit of a ratio or for a search.
pub const MAX_ISOLATED_ROOTS: usize = 2048;

/// The most distinct roots whose stability is tested, where their coefficients do not show it.
pub const MAX_STABILITY_ORDER: usize = 10_000;

/// The most operations on words, by estimate, that a search spends on one term after another.
pub const MAX_STEPPING_WORK: u64 = 1 << 27;

/// The most products of short numbers that a search spends on bounds for ranges of terms.
pub const MAX_LEAPING_WORK: u64 = 1 << 23;

/// The deepest brackets in text.
pub const MAX_NESTING: usize = 256;

/// The most ring operations that [`Algorithm::Naive`](crate::Algorithm::Naive) takes on.
pub const MAX_NAIVE_OPERATIONS: u64 = 1 << 38;

/// The most operations on words, by estimate, for one term or one sum of a rule that is stepped. They
/// take about two minutes.
pub const MAX_STEPPING_OPERATIONS: u64 = 1 << 34;

/// The most rows of a matrix.
pub const MAX_MATRIX_SIZE: usize = 10_000_000;

/// The highest order of a termwise product or a subsequence modulo a composite number, if the factors
/// of the operands do not show its recurrence.
pub const MAX_MODULAR_DERIVED_ORDER: usize = 1 << 13;

/// The same over another ring that is not a field, where it takes a determinant without division.
pub const MAX_DETERMINANT_ORDER: usize = 400;

// These are stated in both crates, since this one builds without the other.
#[cfg(feature = "text")]
const _: () = {
    use linrec_syntax::limits as text;
    assert!(MAX_ORDER == text::MAX_ORDER && MAX_NESTING == text::MAX_NESTING);
    assert!(MAX_INDEX_DIGITS == text::MAX_INDEX_DIGITS);
    assert!(MAX_ANSWER_DIGITS == text::MAX_ANSWER_DIGITS);
};
