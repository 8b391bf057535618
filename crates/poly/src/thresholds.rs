//! Where one algorithm hands over to the next. `cargo bench -p linrec --bench thresholds` times both
//! sides of each but `PACKED_LADDER_DEGREE`, where one job would take many seconds.

/// Up to this degree, powers of x over GF(2) stay bit-packed however dense the polynomial.
pub(crate) const PACKED_LADDER_DEGREE: usize = 1 << 23;

/// From this degree on, powers of x stay in a prime's own transform domain.
pub(crate) const SMALLEST_COSET_DEGREE: usize = 24;

/// It takes this many squarings to repay the way into a prime's own transform domain.
pub(crate) const FEWEST_COSET_SQUARINGS: usize = 3;

/// An operand this many times as long as the other is multiplied in blocks.
pub(crate) const UNBALANCED_RATIO: usize = 8;

/// Division goes coefficient by coefficient when the divisor or the quotient is this short.
pub(crate) const CLASSICAL_DIVISION_LEN: usize = 32;

/// A Taylor shift of this many coefficients or fewer sums the powers of x + a directly.
pub(crate) const CLASSICAL_SHIFT_LEN: usize = 32;

/// The half-gcd hands this many degrees or fewer to Euclid's algorithm.
pub(crate) const EUCLID_DEGREES: usize = 64;

/// A gcd of polynomials of up to this many coefficients is found by remainders alone.
pub(crate) const GCD_LEN: usize = 64;

/// The same modulo a word, where a step runs on vectors.
pub(crate) const WORD_GCD_LEN: usize = 512;

/// Up to this degree, Bostan and Mori's method may be quadratic modulo a word, on packed residues.
pub(crate) const WORD_HALVING_DEGREE: usize = 63;

/// Up to this degree, powers of x modulo a word are quadratic, unless they stay in a transform domain.
pub(crate) const WORD_SQUARING_DEGREE: usize = 68;

/// A polynomial with at most this many terms below its leading one divides by shifts.
pub(crate) const SPARSE_TERMS: usize = 16;
