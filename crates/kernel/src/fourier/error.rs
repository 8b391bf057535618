//! The bound on rounding errors, after Percival (Mathematics of Computation 72, 2003).
//!
//! Errors count in units of ε = 2^−53. A level of the transform is a multiple of a unitary map, so
//! relative errors in the Euclidean norm add up on the way down. By Cauchy and Schwarz, the mean size of
//! the values of a product a·b is at most ‖a‖·‖b‖, and on the way up each coefficient is such a mean. So
//! no coefficient is off by more than ‖a‖·‖b‖ times the relative errors of all three transforms and of
//! the products between them.
//!
//! The bound needs rounding to nearest, so each thread that takes part is asked for its mode. Flushing
//! to zero does no harm: it moves a value by less than 2^−1022, far within the room in `UNIT`.

/// A stored root of unity is at most this far from the true one. A test checks every one.
pub(super) const ROOT_ERROR: f64 = 0.8;

/// A complex product with two fused operations is within 2ε (Jeannerod, Kornerup, Louvet and Muller,
/// Mathematics of Computation 86, 2017).
const TWIDDLE_ERROR: f64 = 2.0 + ROOT_ERROR;

/// ε, with room for the terms in ε² and for the rounding of the norms.
const UNIT: f64 = 1.0001 * f64::EPSILON / 2.0;

/// Whether rounding is sure to be exact in a block of `len` coefficients, for a sum of one or two
/// products of numbers in so many `limbs`. `size` is the greatest Σ ‖a‖·‖b‖ in a row of the sum.
pub(super) fn rounds_exactly(len: usize, limbs: usize, size: f64) -> bool {
    // Each level adds, and every other one multiplies.
    let levels = (len / 2).ilog2();
    let transform = f64::from(levels) + f64::from(levels.div_ceil(2)) * TWIDDLE_ERROR;
    // Two roundings for each product of limbs, a product by x, and a sum.
    let products = 2.0 * limbs as f64 + TWIDDLE_ERROR + 1.0;
    size * (3.0 * transform + products) * UNIT < 0.5
}
