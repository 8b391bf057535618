//! Van der Hoeven's truncated transform and its inverse, on any lanes.
//!
//! Lengths count vectors. Those of values are multiples of a pair.

use std::ops::Range;

use bytemuck::{Pod, fill_zeroes};

use super::butterflies::update_pairs;

/// The arithmetic and the whole transforms of one prime.
///
/// A value is *folded* when it is below a small multiple of the prime. Sums and differences take
/// folded values. Everything else takes those sums too, and gives folded values.
pub(crate) trait Tree {
    type Vector: Pod;
    /// A multiplier, prepared for Shoup's product.
    type Factor: Copy;

    /// Runs `kernel` in a function that is compiled for the lanes.
    fn enter(&self, kernel: impl FnOnce());
    fn add(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(&self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn fold(&self, a: Self::Vector) -> Self::Vector;
    fn mul(&self, a: Self::Vector, w: Self::Factor) -> Self::Vector;
    /// The w of a node.
    fn twiddle(&self, node: usize) -> Self::Factor;
    fn one_half(&self) -> Self::Factor;

    /// From a node to its two children. The results need only suit further levels down.
    fn level_down(&self, low: &mut [Self::Vector], high: &mut [Self::Vector], node: usize);
    /// From folded children to twice their node.
    fn level_up(&self, low: &mut [Self::Vector], high: &mut [Self::Vector], node: usize);
    /// All the levels of a node of 2^k ≥ 2 vectors.
    fn down(&self, block: &mut [Self::Vector], node: usize);
    fn up(&self, block: &mut [Self::Vector], node: usize);

    /// The values at `wanted` of the polynomial whose coefficients are the first
    /// `filled` vectors. The rest of the block is scratch.
    fn evaluate(
        &self,
        block: &mut [Self::Vector],
        node: usize,
        filled: usize,
        wanted: Range<usize>,
    ) {
        let half = block.len() / 2;
        if wanted.len() == block.len() && (filled > half || half <= 4) {
            fill_zeroes(&mut block[filled..]);
            return self.down(block, node);
        }
        let (low, high) = block.split_at_mut(half);
        let (paired, filled) = (filled.saturating_sub(half), filled.min(half));
        self.enter(
            #[inline(always)]
            || self.level_down(low, &mut high[..paired], node),
        );
        if wanted.end > half {
            high[paired..filled].copy_from_slice(&low[paired..filled]);
            self.evaluate(
                high,
                2 * node + 1,
                filled,
                wanted.start.max(half) - half..wanted.end - half,
            );
        }
        if wanted.start < half {
            self.evaluate(low, 2 * node, filled, wanted.start..wanted.end.min(half));
        }
    }

    /// From the first `known` values, which are more than half, to as many coefficients. These are
    /// scaled by the number of words in the block, and everything is folded.
    fn interpolate(&self, block: &mut [Self::Vector], node: usize, known: usize) {
        if known == block.len() {
            return self.up(block, node);
        }
        let half = block.len() / 2;
        let ((low, high), rest) = (block.split_at_mut(half), known - half);
        self.up(low, 2 * node);
        self.enter(
            #[inline(always)]
            || {
                // Where the high coefficients are zero, both children have the low ones.
                update_pairs(
                    &mut low[rest..],
                    &mut high[rest..],
                    #[inline(always)]
                    |left, _| [self.fold(self.add(left, left)), left],
                );
                self.complete(high, 2 * node + 1, rest);
                self.level_up(low, &mut high[..rest], node);
            },
        );
    }

    /// [`interpolate`](Self::interpolate) from fewer values than all, given the later coefficients in
    /// their places.
    fn complete(&self, block: &mut [Self::Vector], node: usize, known: usize) {
        let half = block.len() / 2;
        let (low, high) = block.split_at_mut(half);
        self.enter(
            #[inline(always)]
            || {
                let w = self.twiddle(node);
                if let Some(rest) = known.checked_sub(half) {
                    // The left child is whole, and gives the later coefficients of the right one.
                    self.up(low, 2 * node);
                    update_pairs(
                        &mut low[rest..],
                        &mut high[rest..],
                        #[inline(always)]
                        |left, high| {
                            let right = self.fold(self.sub(left, self.mul(high, w)));
                            [self.fold(self.add(left, right)), right]
                        },
                    );
                    if rest > 0 {
                        self.complete(high, 2 * node + 1, rest);
                        self.level_up(low, &mut high[..rest], node);
                    }
                } else {
                    let one_half = self.one_half();
                    for (low, &high) in low[known..].iter_mut().zip(&high[known..]) {
                        *low = self.mul(self.add(*low, self.mul(high, w)), one_half);
                    }
                    self.complete(low, 2 * node, known);
                    for (left, &high) in low[..known].iter_mut().zip(&*high) {
                        let twice = self.fold(self.add(*left, *left));
                        *left = self.fold(self.sub(twice, self.mul(high, w)));
                    }
                }
            },
        );
    }
}
