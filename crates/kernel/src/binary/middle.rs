//! Middle products of words, by the transpose of Karatsuba's method.
//!
//! *Diagonal* i is the double word Σⱼ weightsⱼ·valuesᵢ₊ⱼ. A vector's worth of diagonals takes two
//! vectors: the even diagonals, and then the odd ones.

use bytemuck::Zeroable;

use super::row::{add_words, zip_into};
use crate::simd::{Carryless, CarrylessUnit, InstructionSet};
use crate::thresholds::BINARY_KARATSUBA_VECTORS;
use crate::with_carryless;

/// The first vector's worth of diagonals.
#[inline(always)]
pub(crate) fn diagonals<C: Carryless>(unit: C, weights: &[u64], values: &[u64]) -> [C::Vector; 2] {
    let [mut even, mut odd] = [C::Vector::zeroed(); 2];
    let values = &values[..weights.len() + C::WORDS - 1];
    for (&weight, window) in weights.iter().zip(values.windows(C::WORDS)) {
        let products = unit.mul_each(weight, unit.load(window));
        (even, odd) = (unit.xor(even, products[0]), unit.xor(odd, products[1]));
    }
    [even, odd]
}

/// Adds diagonal i to words i and i + 1 of `sum`, which is of whole vectors. `diagonals_from` gives
/// a vector's worth of them.
#[inline(always)]
pub(crate) fn add_overlapped<C: Carryless>(
    unit: C,
    sum: &mut [u64],
    diagonals_from: impl Fn(usize) -> [C::Vector; 2],
) {
    let mut below = C::Vector::zeroed();
    for (i, words) in sum.chunks_exact_mut(C::WORDS).enumerate() {
        let [even, odd] = diagonals_from(i * C::WORDS);
        let overlapped = unit.xor(even, unit.shift_in(below, odd));
        unit.store(words, unit.xor(unit.load(words), overlapped));
        below = odd;
    }
}

/// Adds whole vectors of diagonals to `sums`. There are as many values as diagonals and weights
/// together, and `scratch` has three times as many words as the fewer of those.
pub(crate) fn add_diagonals<C: Carryless>(
    unit: C,
    sums: &mut [u64],
    weights: &[u64],
    values: &[u64],
    scratch: &mut [u64],
) {
    unit.enter(
        #[inline(always)]
        || {
            let (count, vector) = (sums.len() / 2, C::WORDS);
            let side = count.min(weights.len()) / (2 * vector) * (2 * vector);
            if side < BINARY_KARATSUBA_VECTORS * vector {
                for (i, sums) in sums.chunks_exact_mut(2 * vector).enumerate() {
                    let [even, odd] = diagonals(unit, weights, &values[i * vector..]);
                    let (first, second) = sums.split_at_mut(vector);
                    unit.store(first, unit.xor(unit.load(first), even));
                    unit.store(second, unit.xor(unit.load(second), odd));
                }
            } else if count == side && weights.len() == side {
                let (half, (first, second)) = (side / 2, sums.split_at_mut(side));
                let ((low, high), middle) = (weights.split_at(half), &values[half..]);
                let (sum, scratch) = scratch.split_at_mut(3 * half);
                // Both halves take the shared product, since the second holds the first meanwhile.
                zip_into(sum, low, high, |a, b| a ^ b);
                add_words(second, first);
                add_diagonals(unit, first, &sum[..half], middle, scratch);
                add_words(second, first);
                zip_into(sum, values, middle, |a, b| a ^ b);
                add_diagonals(unit, first, low, sum, scratch);
                add_diagonals(unit, second, high, &sum[half..], scratch);
            } else {
                for (i, sums) in sums.chunks_mut(2 * side).enumerate() {
                    for (j, weights) in weights.chunks(side).enumerate() {
                        add_diagonals(unit, sums, weights, &values[(i + j) * side..], scratch);
                    }
                }
            }
        },
    );
}

/// The sizes of a middle product, padded to where it is cheapest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MiddleShape {
    pub(crate) diagonals: usize,
    pub(crate) weights: usize,
    /// Whether Karatsuba's method splits it.
    pub(crate) splits: bool,
    /// In nanoseconds.
    pub(crate) time: f64,
}

/// The words in a vector of `unit`.
pub(crate) fn vector_words(unit: CarrylessUnit) -> usize {
    fn words<C: Carryless>(_: C) -> usize {
        C::WORDS
    }
    with_carryless!(unit, |unit| words(unit))
}

/// The nanoseconds of a product of two words, or of as many as one instruction takes.
fn by_one_word(unit: CarrylessUnit) -> f64 {
    if unit.instruction_set() == InstructionSet::Portable { 11.0 } else { 0.7 }
}

/// The work of a square of `side` vectors, where that of one vector is 1.
fn square_work(side: usize) -> usize {
    match side {
        ..BINARY_KARATSUBA_VECTORS => side * side,
        _ if side % 2 == 1 => square_work(side - 1) + 2 * side,
        _ => 3 * square_work(side / 2) + side / 4,
    }
}

impl MiddleShape {
    pub(crate) fn new(unit: CarrylessUnit, diagonals: usize, weights: usize) -> Self {
        let vector = vector_words(unit);
        let by_one_weight = 2.0 * by_one_word(unit);
        let diagonals = diagonals.next_multiple_of(vector);
        let shorter = diagonals.min(weights).div_ceil(vector);
        if shorter < BINARY_KARATSUBA_VECTORS {
            let time = by_one_weight * (diagonals / vector * weights) as f64;
            return Self { diagonals, weights, splits: false, time };
        }
        let sides = (0..=shorter.ilog2()).map(|halvings| shorter.next_multiple_of(1 << halvings));
        let side = vector * sides.min_by_key(|&side| square_work(side)).unwrap_or(shorter);
        let (diagonals, weights) = (diagonals.max(side), weights.max(side));
        let squares = diagonals.max(weights) as f64 / side as f64;
        let time = by_one_weight * squares * (vector * square_work(side / vector)) as f64;
        Self { diagonals, weights, splits: true, time }
    }
}
