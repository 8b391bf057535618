//! Where one algorithm hands over to the next.

/// A quotient longer than this many times the degree of the divisor is found in several steps.
pub(crate) const LONGEST_STEP_IN_DEGREES: usize = 4;

/// A quotient this short takes one step, however small the divisor.
pub(crate) const SHORTEST_STEP_LIMIT: usize = 256;

/// This many evaluation points or fewer are handled by a dense matrix.
pub(crate) const POINTS_IN_A_LEAF: usize = 32;
