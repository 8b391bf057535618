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

/// Up to this many falling factorials are summed by their matrix.
pub(crate) const LONGEST_FALLING_LEAF: usize = 32;

/// Multipoint evaluation pays from this many points on, and then takes about so many operations for
/// each value.
pub(crate) const FEWEST_TREE_POINTS: usize = 8;
pub(crate) const TREE_OPERATIONS: usize = 64;

/// Indices go in batches whose powers of y have at most about this many coefficients.
pub(crate) const BATCH_POWERS_LEN: usize = 1 << 24;

/// The tables for those powers may take this many bytes, or twice what the powers do.
pub(crate) const TABLE_BYTES: usize = 1 << 20;
