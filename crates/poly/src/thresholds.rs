//! Where one algorithm hands over to the next. `cargo bench -p linrec --bench thresholds` times both
//! sides of each.

/// Bit-packed products split in halves above this many vectors.
pub(crate) const BINARY_SCHOOLBOOK_VECTORS: usize = 5;

/// Bit-packed middle products split in halves from this many vectors on.
pub(crate) const BINARY_KARATSUBA_VECTORS: usize = 4;

/// Modulo a packed polynomial of this many bits, the first squarings work on its top half alone.
pub(crate) const BINARY_HEAD_START_BITS: usize = 1 << 13;

/// Up to this degree, powers of x over GF(2) stay bit-packed however dense the polynomial.
pub(crate) const PACKED_LADDER_DEGREE: usize = 1 << 23;

/// From this degree on, and for at least this many squarings, powers of x stay in a prime's own
/// transform domain.
pub(crate) const SMALLEST_COSET_DEGREE: usize = 24;
/// See [`SMALLEST_COSET_DEGREE`].
pub(crate) const FEWEST_COSET_SQUARINGS: usize = 3;

/// Where the processor multiplies 52-bit digits on vectors, it takes integers from this many bits up to
/// this many digits, and the transform takes longer ones.
pub(crate) const FEWEST_VECTOR_BITS: usize = 2000;
/// See [`FEWEST_VECTOR_BITS`].
pub(crate) const VECTOR_DIGITS: usize = 580;

/// Elsewhere, integers go through the Fourier transform when the smaller has at least this many bits.
pub(crate) const INTEGER_FOURIER_BITS: usize = 4000;
/// The same for the transform modulo primes, where the processor has no other.
pub(crate) const INTEGER_TRANSFORM_BITS: usize = 12_000;

/// Residues are reduced through the Fourier transform from this many bits on.
pub(crate) const FEWEST_FOURIER_RESIDUE_BITS: usize = 5590;
/// The same where the processor has 52-bit products, or has no such transform.
pub(crate) const FEWEST_LONG_RESIDUE_BITS: usize = 12_000;

/// Up to this degree, a square modulo such a number is divided coefficient by coefficient.
pub(crate) const LONG_SQUARING_DEGREE: usize = 8;

/// Integers up to this many bits are printed by dashu.
pub(crate) const DIRECT_DECIMAL_BITS: usize = 1 << 14;

/// An operand this many times as long as the other is multiplied in blocks.
pub(crate) const UNBALANCED_RATIO: usize = 8;

/// A truncated transform keeps a multiple of 1/this of the next power of two.
pub(crate) const TRUNCATION_STEPS: usize = 32;

/// Leaving out less than 1/this of a transform costs more than it saves.
pub(crate) const LEAST_TRUNCATION: usize = 8;

/// The Fourier transform has blocks of up to this many coefficients. Longer ones need shorter pieces and
/// outgrow the caches, and the transforms modulo primes take over.
pub(crate) const LONGEST_FOURIER_BLOCK: usize = 1 << 18;

/// Division goes coefficient by coefficient when the divisor or the quotient is this short.
pub(crate) const CLASSICAL_DIVISION_LEN: usize = 32;

/// A Taylor shift of this many coefficients or fewer sums the powers of x + a directly.
pub(crate) const CLASSICAL_SHIFT_LEN: usize = 32;

/// The half-gcd hands this many degrees or fewer to Euclid's algorithm.
pub(crate) const EUCLID_DEGREES: usize = 64;

/// Work on fewer words than this stays on one thread.
pub(crate) const PARALLEL_WORDS: usize = 1 << 15;

/// Up to this degree, Bostan and Mori's method may be quadratic modulo a word, on packed residues.
pub(crate) const WORD_HALVING_DEGREE: usize = 63;

/// The same modulo an odd number below 2^30 that has no transform of its own.
pub(crate) const VECTOR_HALVING_DEGREE: usize = 159;

/// Up to this degree, powers of x modulo a word are quadratic too, unless they stay in a transform domain.
pub(crate) const WORD_SQUARING_DEGREE: usize = 68;

/// Up to this degree Bostan and Mori's method may run on 46-bit primes, whose tables grow with the degree.
pub(crate) const WIDE_HALVING_DEGREE: usize = (1 << 21) - 1;

/// Up to this degree, ladders modulo a big number are quadratic, on packed residues. They stop earlier
/// if the digits are many.
pub(crate) const BIG_LADDER_DEGREE: usize = 48;

/// Without 52-bit products, residues of up to this many digits of 28 bits go four abreast.
pub(crate) const ABREAST_DIGITS: usize = 200;

/// The sums of a ladder's step go so from this many bits on.
pub(crate) const FEWEST_BATCHED_BITS: usize = 290;

/// At degree 2, two of them share the four lanes of a reduction from this many bits on.
pub(crate) const FEWEST_PAIRED_BITS: usize = 1400;
/// They do up to this many, where the Fourier transform catches up.
pub(crate) const MOST_PAIRED_BITS: usize = 9400;

/// A polynomial with at most this many terms below its leading one divides by shifts.
pub(crate) const SPARSE_TERMS: usize = 16;
