//! Where one algorithm hands over to the next.

/// A step of a recursion on at most this many coefficients may be replaced by its matrix.
pub(crate) const LONGEST_TABULATED_STEP: usize = 128;

/// So may a map on one coefficient of x − y, if it takes at most this many values.
pub(crate) const LONGEST_TABULATED_ROW: usize = 64;

/// Rows go to the threads in batches of about this many values.
pub(crate) const BATCH_LEN: usize = 1 << 12;

/// The Las Vegas tangling stops drawing after this many singular forms. Even over GF(2) one draw in
/// O(log f) is regular, so this only guards against a ring whose `random` is not random.
pub(crate) const MOST_DRAWS: usize = 256;
