//! Where one algorithm hands over to the next. `cargo bench -p linrec --bench thresholds` times both
//! sides of each.

/// The lengths at which products over one ring change algorithm.
#[derive(Clone, Copy, Debug)]
pub struct ProductThresholds {
    /// The schoolbook loop takes products whose shorter operand is below this.
    pub(crate) schoolbook_below: usize,
    /// A transform, if the ring has one, takes those whose shorter operand is at least this.
    pub(crate) transform_from: usize,
}

impl ProductThresholds {
    const fn new(schoolbook_below: usize, transform_from: usize) -> Self {
        Self { schoolbook_below, transform_from }
    }

    /// A ring of which nothing is known.
    pub(crate) const GENERIC: Self = Self::new(16, usize::MAX);
    /// A ring whose own product packs the coefficients, and so takes all lengths.
    pub(crate) const PACKED: Self = Self::new(2, usize::MAX);
    /// A prime below 2^30 that has its own roots of unity.
    pub(crate) const TRANSFORM_PRIME: Self = Self::new(40, 40);
    /// Another modulus below 2^31.
    pub(crate) const NARROW: Self = Self::new(128, 128);
    /// A modulus from 2^31 to 2^64.
    pub(crate) const WIDE: Self = Self::new(64, 64);
    /// A modulus above a word.
    pub(crate) const BIG: Self = Self::new(8, 8);
    /// GF(2), where carry-less products hold out for long.
    pub(crate) const BINARY: Self = Self::new(16, 1 << 19);
}

/// Bit-packed products split in halves above this many words.
pub(crate) const BINARY_SCHOOLBOOK_WORDS: usize = 8;

/// Integers go through the transform when the smaller has at least this many bits.
pub(crate) const INTEGER_TRANSFORM_BITS: usize = 20_000;

/// Integers up to this many bits are printed by dashu.
pub(crate) const DIRECT_DECIMAL_BITS: usize = 1 << 14;

/// An operand this many times as long as the other is multiplied in blocks.
pub(crate) const UNBALANCED_RATIO: usize = 8;

/// A truncated transform keeps a multiple of 1/this of the next power of two.
pub(crate) const TRUNCATION_STEPS: usize = 32;

/// Division goes coefficient by coefficient when the divisor or the quotient is this short.
pub(crate) const CLASSICAL_DIVISION_LEN: usize = 32;

/// The half-gcd hands this many degrees or fewer to Euclid's algorithm.
pub(crate) const EUCLID_DEGREES: usize = 64;

/// Work on fewer words than this stays on one thread.
pub(crate) const PARALLEL_WORDS: usize = 1 << 15;
