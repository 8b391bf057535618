//! Where one algorithm hands over to the next. `cargo bench -p linrec --bench thresholds` times both
//! sides of each. Shared with the crates above; not public interface.

/// How products over one ring behave: where they change algorithm, and roughly what they cost.
#[derive(Clone, Copy, Debug)]
pub struct ProductProfile {
    /// The schoolbook loop takes products whose shorter operand is below this.
    pub schoolbook_below: usize,
    /// A transform, if the ring has one, takes those whose shorter operand is at least this.
    pub transform_from: usize,
    /// Nanoseconds for a product and a sum of elements, on their own.
    pub element_time: f64,
    /// Nanoseconds for a product of two polynomials of n coefficients, over n·log₂ n.
    pub product_time: f64,
    /// The longest transform modulo the ring's own prime, or 0 if it has none. With one, values need
    /// not return to coefficients.
    pub own_transform_len: usize,
}

impl ProductProfile {
    const fn new(
        schoolbook_below: usize,
        transform_from: usize,
        element_time: f64,
        product_time: f64,
    ) -> Self {
        Self { schoolbook_below, transform_from, element_time, product_time, own_transform_len: 0 }
    }

    /// Whether squares modulo a polynomial of this degree stay in the transform domain.
    pub fn squares_on_cosets(&self, degree: usize) -> bool {
        (SMALLEST_COSET_DEGREE..self.own_transform_len / 2).contains(&degree)
    }

    /// A ring of which nothing is known.
    pub(crate) const GENERIC: Self = Self::new(16, usize::MAX, 20.0, 400.0);
    /// A ring whose own product packs the coefficients, and so takes all lengths.
    pub(crate) const PACKED: Self = Self::new(2, usize::MAX, 100.0, 40.0);
    /// A prime below 2^30 that has its own roots of unity.
    pub(crate) const TRANSFORM_PRIME: Self = Self::new(40, 40, 2.0, 0.55);
    /// Another modulus below 2^31.
    pub(crate) const NARROW: Self = Self::new(128, 128, 2.0, 1.8);
    /// A modulus from 2^31 to 2^64.
    pub(crate) const WIDE: Self = Self::new(48, 48, 4.0, 3.8);
    /// A modulus above a word.
    pub(crate) const BIG: Self = Self::new(8, 8, 80.0, 35.0);
    /// GF(2), where carry-less products hold out for long.
    pub(crate) const BINARY: Self = Self::new(16, 1 << 19, 2.0, 0.3);
}

/// Bit-packed products split in halves above this many words.
pub const BINARY_SCHOOLBOOK_WORDS: usize = 10;

/// Up to this degree, powers of x over GF(2) stay bit-packed.
pub const PACKED_LADDER_DEGREE: usize = 1 << 23;

/// From this degree on, and for at least this many squarings, powers of x stay in a prime's own
/// transform domain.
pub const SMALLEST_COSET_DEGREE: usize = 4;
/// See [`SMALLEST_COSET_DEGREE`].
pub const FEWEST_COSET_SQUARINGS: usize = 3;

/// Integers go through the transform when the smaller has at least this many bits.
pub const INTEGER_TRANSFORM_BITS: usize = 20_000;

/// Integers up to this many bits are printed by dashu.
pub const DIRECT_DECIMAL_BITS: usize = 1 << 14;

/// An operand this many times as long as the other is multiplied in blocks.
pub const UNBALANCED_RATIO: usize = 8;

/// A truncated transform keeps a multiple of 1/this of the next power of two.
pub const TRUNCATION_STEPS: usize = 32;

/// Leaving out less than 1/this of a transform costs more than it saves.
pub const LEAST_TRUNCATION: usize = 8;

/// Division goes coefficient by coefficient when the divisor or the quotient is this short.
pub const CLASSICAL_DIVISION_LEN: usize = 32;

/// A Taylor shift of this many coefficients or fewer sums the powers of x + a directly.
pub const CLASSICAL_SHIFT_LEN: usize = 32;

/// The half-gcd hands this many degrees or fewer to Euclid's algorithm.
pub const EUCLID_DEGREES: usize = 64;

/// Work on fewer words than this stays on one thread.
pub const PARALLEL_WORDS: usize = 1 << 15;
