//! The truncated transform on 32-bit lanes, with the transposes of it and of its inverse.
//!
//! Lengths count vectors. Those of values are multiples of a pair.

use bytemuck::fill_zeroes;

use super::butterflies::{Butterflies, update_pairs};
use super::prime::{SHORTEST_TRANSFORM, TransformPrime};
use super::roots::Roots;
use super::tree::Tree;
use crate::simd::{Lanes, Modular, Shoup};
use crate::thresholds::{LEAST_TRUNCATION, TRUNCATION_STEPS};

/// Where a transform is cut off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RowShape {
    /// The words of a row: a power of two.
    pub(crate) size: usize,
    /// The values kept in it.
    pub(crate) points: usize,
}

impl RowShape {
    /// The points are a multiple of this.
    pub(crate) fn granule(self) -> usize {
        SHORTEST_TRANSFORM.max(self.size / TRUNCATION_STEPS)
    }

    pub(crate) fn holding(len: usize) -> Self {
        let size = len.max(SHORTEST_TRANSFORM).next_power_of_two();
        let points = len.max(1).next_multiple_of(Self { size, points: size }.granule());
        Self { size, points: if size - points < size / LEAST_TRUNCATION { size } else { points } }
    }
}

/// The transforms of one prime on one instruction set.
#[derive(Clone, Copy)]
pub(crate) struct RowTransform<'a, L: Lanes> {
    pub(crate) prime: TransformPrime,
    pub(crate) modular: Modular<L>,
    pub(crate) forward: Butterflies<'a, L>,
    pub(crate) inverse: Butterflies<'a, L>,
}

impl<'a, L: Lanes> RowTransform<'a, L> {
    #[inline(always)]
    pub(crate) fn new(lanes: L, roots: &'a Roots) -> Self {
        let modular = Modular::new(lanes, roots.prime.get());
        let (forward, inverse) =
            (Butterflies::new(modular, &roots.forward), Butterflies::new(modular, &roots.inverse));
        Self { prime: roots.prime, modular, forward, inverse }
    }

    /// These transforms, stopped at blocks of so many `vectors`. Lengths must then be multiples of 8 vectors.
    #[inline(always)]
    pub(super) fn stopping_at(mut self, vectors: usize) -> Self {
        (self.forward.leaf, self.inverse.leaf) = (Some(vectors), Some(vectors));
        self
    }

    #[inline(always)]
    pub(crate) fn constant(&self, value: u32) -> Shoup<L::Vector> {
        self.modular.splat(self.prime.shoup(value))
    }

    /// The transpose of [`evaluate`](Self::evaluate) at the first `known` places, for the first
    /// `wanted` coefficients.
    pub(crate) fn evaluate_transposed(
        &self,
        block: &mut [L::Vector],
        node: usize,
        known: usize,
        wanted: usize,
    ) {
        let (modular, half) = (self.modular, block.len() / 2);
        if known == block.len() && (wanted > half || half <= 4) {
            return self.forward.up(block, node);
        }
        let (low, high) = block.split_at_mut(half);
        let (paired, wanted) = (wanted.saturating_sub(half), wanted.min(half));
        self.evaluate_transposed(low, 2 * node, known.min(half), wanted);
        if known > half {
            self.evaluate_transposed(high, 2 * node + 1, known - half, wanted);
        } else {
            fill_zeroes(&mut high[..wanted]);
        }
        modular.lanes.enter(
            #[inline(always)]
            || {
                self.forward.level_up(low, &mut high[..paired], node);
                for (low, &high) in low[paired..wanted].iter_mut().zip(&high[paired..]) {
                    *low = modular.fold(modular.add(*low, high));
                }
            },
        );
    }

    /// The transpose of [`complete`](Self::complete): its steps in reverse, each transposed.
    /// Reads the first `known` vectors, below 4p, and writes the whole block, below 2p.
    pub(crate) fn interpolate_transposed(
        &self,
        block: &mut [L::Vector],
        node: usize,
        known: usize,
    ) {
        if known == block.len() {
            return self.inverse.down(block, node);
        }
        let (modular, half) = (self.modular, block.len() / 2);
        let (low, high) = block.split_at_mut(half);
        modular.lanes.enter(
            #[inline(always)]
            || {
                let w = self.forward.twiddles.at(node).value;
                let minus_w = self.constant(self.prime.get() - w);
                if let Some(rest) = known.checked_sub(half) {
                    if rest > 0 {
                        self.inverse.level_down(low, &mut high[..rest], node);
                        self.interpolate_transposed(high, 2 * node + 1, rest);
                    } else {
                        fill_zeroes(high);
                    }
                    update_pairs(
                        &mut low[rest..],
                        &mut high[rest..],
                        #[inline(always)]
                        |low, right| {
                            let low = modular.fold(low);
                            let sum = modular.fold(modular.add(low, right));
                            [modular.add(low, sum), modular.mul(sum, minus_w)]
                        },
                    );
                    self.inverse.down(low, 2 * node);
                } else {
                    update_pairs(
                        &mut low[..known],
                        high,
                        #[inline(always)]
                        |low, _| {
                            let low = modular.fold(low);
                            [modular.add(low, low), modular.mul(low, minus_w)]
                        },
                    );
                    self.interpolate_transposed(low, 2 * node, known);
                    let (w, one_half) = (self.constant(w), self.constant(self.prime.inv_size(2)));
                    update_pairs(
                        &mut low[known..],
                        &mut high[known..],
                        #[inline(always)]
                        |left, _| {
                            let halved = modular.mul(left, one_half);
                            [halved, modular.mul(halved, w)]
                        },
                    );
                }
            },
        );
    }
}

impl<L: Lanes> Tree for RowTransform<'_, L> {
    type Vector = L::Vector;
    type Factor = Shoup<L::Vector>;

    #[inline(always)]
    fn enter(&self, kernel: impl FnOnce()) {
        self.modular.lanes.enter(kernel);
    }

    #[inline(always)]
    fn add(&self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.modular.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.modular.sub(a, b)
    }

    #[inline(always)]
    fn fold(&self, a: L::Vector) -> L::Vector {
        self.modular.fold(a)
    }

    #[inline(always)]
    fn mul(&self, a: L::Vector, w: Self::Factor) -> L::Vector {
        self.modular.mul(a, w)
    }

    #[inline(always)]
    fn twiddle(&self, node: usize) -> Self::Factor {
        self.forward.twiddle(node)
    }

    #[inline(always)]
    fn one_half(&self) -> Self::Factor {
        self.constant(self.prime.inv_size(2))
    }

    #[inline(always)]
    fn level_down(&self, low: &mut [L::Vector], high: &mut [L::Vector], node: usize) {
        self.forward.level_down(low, high, node);
    }

    #[inline(always)]
    fn level_up(&self, low: &mut [L::Vector], high: &mut [L::Vector], node: usize) {
        self.inverse.level_up(low, high, node);
    }

    #[inline(always)]
    fn down(&self, block: &mut [L::Vector], node: usize) {
        self.forward.down(block, node);
    }

    #[inline(always)]
    fn up(&self, block: &mut [L::Vector], node: usize) {
        self.inverse.up(block, node);
    }
}
