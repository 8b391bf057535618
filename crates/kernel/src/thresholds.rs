//! Where one algorithm hands over to the next. `cargo bench -p linrec --bench thresholds` times both
//! sides of each but `WIDE_HALVING_DEGREE`, which only bounds the size of tables.

/// Bit-packed products split in halves above this many vectors.
pub const BINARY_SCHOOLBOOK_VECTORS: usize = 5;

/// Bit-packed middle products split in halves from this many vectors on.
pub const BINARY_KARATSUBA_VECTORS: usize = 4;

/// Modulo a packed polynomial of this many bits, the first squarings work on its top half alone.
pub const BINARY_HEAD_START_BITS: usize = 1 << 13;

/// Where the processor multiplies 52-bit digits on vectors, it takes integers from this many bits on.
pub const FEWEST_VECTOR_BITS: usize = 2000;

/// Vectors multiply integers of up to this many 52-bit digits, and the transform takes longer ones.
pub const VECTOR_DIGITS: usize = 580;

/// Without 52-bit products, integers go through the Fourier transform when the smaller has at
/// least this many bits.
pub const INTEGER_FOURIER_BITS: usize = 4000;

/// The same for factors whose transforms serve several products.
pub const FEWEST_SHARED_BITS: usize = 2500;

/// Without a Fourier transform, integers go through the one modulo primes from this many bits on.
pub const INTEGER_TRANSFORM_BITS: usize = 12_000;

/// Residues are reduced through the Fourier transform from this many bits on.
pub const FEWEST_FOURIER_RESIDUE_BITS: usize = 5590;

/// With 52-bit products, or with no Fourier transform, a reduction takes transforms from this many bits on.
pub const FEWEST_LONG_RESIDUE_BITS: usize = 12_000;

/// Up to this degree, a square whose reductions take transforms is divided coefficient by coefficient.
pub const LONG_SQUARING_DEGREE: usize = 8;

/// Integers up to this many bits are printed by dashu.
pub const DIRECT_DECIMAL_BITS: usize = 1 << 14;

/// A truncated transform keeps a multiple of 1/this of the next power of two.
pub const TRUNCATION_STEPS: usize = 32;

/// Leaving out less than 1/this of a transform costs more than it saves.
pub const LEAST_TRUNCATION: usize = 8;

/// The Fourier transform has blocks of up to this many coefficients. Longer ones need shorter limbs and
/// outgrow the caches, and the transforms modulo primes take over.
pub const LONGEST_FOURIER_BLOCK: usize = 1 << 18;

/// Work on fewer words than this stays on one thread.
pub const PARALLEL_WORDS: usize = 1 << 15;

/// Up to this degree, Bostan and Mori's method may be quadratic on vectors, modulo an odd number below
/// 2^30 that has no transform of its own.
pub const VECTOR_HALVING_DEGREE: usize = 159;

/// From this degree on, the squares of a short polynomial modulo a number below 2^31 run on vectors.
pub const SMALLEST_VECTOR_SQUARING_DEGREE: usize = 8;

/// Up to this degree Bostan and Mori's method may run on 46-bit primes, whose tables grow with the degree.
pub const WIDE_HALVING_DEGREE: usize = (1 << 21) - 1;

/// Up to this degree, ladders modulo a big number are quadratic, on packed residues. They stop earlier
/// if the digits are many.
pub const BIG_LADDER_DEGREE: usize = 48;

/// Without 52-bit products, residues of up to this many digits of 28 bits may be word-sliced.
pub const WORD_SLICED_DIGITS: usize = 200;

/// From this many bits on, a ladder takes the sums of a step four at a time, word-sliced.
pub const FEWEST_BATCHED_BITS: usize = 290;

/// At degree 1 and from this many bits on, products are reduced by a table and not by a quotient.
pub const FEWEST_FOLDED_BITS: usize = 578;

/// At degree 2 and from this many bits on, two word-sliced residues share the four lanes of a reduction.
pub const FEWEST_PAIRED_BITS: usize = 1400;

/// At degree 2, residues are word-sliced up to this many bits, where the Fourier transform catches up.
pub const MOST_PAIRED_BITS: usize = 9400;
