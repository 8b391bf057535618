//! The whole transform of one node of the tree, downwards and upwards.
//!
//! Going down evaluates. Going up is its transpose, and with the inverse table also its inverse,
//! up to a factor of the size. Levels go two at a time, depth first until a block fits the first
//! cache. The levels inside a pair of vectors run in registers: interleaving the pair brings the
//! next partners into the same lane. That leaves the values at w in the first vector of a pair and
//! those at −w in the second, which is the order in which all values are kept.

use linrec_ff::lanes::Lanes;

use super::arithmetic::{Factor, Modular};
use super::roots::Twiddles;

/// Blocks of up to this many words are finished level by level.
const CACHED_WORDS: usize = 1 << 12;

/// How many pairs of vectors run their last levels side by side, to hide their latency.
const PAIRS_ABREAST: usize = 4;

/// The butterflies of one prime and one table.
#[derive(Clone, Copy)]
pub(super) struct Butterflies<'a, L: Lanes> {
    pub(super) modular: Modular<L>,
    pub(super) twiddles: Twiddles<'a>,
}

/// Replaces each (low, high) by `update(low, high)`.
#[inline(always)]
pub(super) fn update_pairs<V: Copy>(
    low: &mut [V],
    high: &mut [V],
    update: impl Fn(V, V) -> [V; 2],
) {
    for (low, high) in low.iter_mut().zip(high) {
        [*low, *high] = update(*low, *high);
    }
}

#[inline(always)]
fn update_quarters<V: Copy>(block: &mut [V], update: impl Fn([V; 4]) -> [V; 4]) {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        [*a, *b, *c, *d] = update([*a, *b, *c, *d]);
    }
}

impl<L: Lanes> Butterflies<'_, L> {
    #[inline(always)]
    pub(super) fn twiddle(&self, node: usize) -> Factor<L::Vector> {
        self.modular.splat(self.twiddles.at(node))
    }

    /// From coefficients below 4p to values below 2p. The block has 2^k ≥ 2 vectors.
    pub(super) fn down(&self, block: &mut [L::Vector], node: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, len) = (*self, block.len());
                if len * L::WIDTH > CACHED_WORDS {
                    this.two_levels_down(block, node);
                    for (i, quarter) in block.chunks_exact_mut(len / 4).enumerate() {
                        self.down(quarter, 4 * node + i);
                    }
                    return;
                }
                let mut size = len;
                if size.ilog2() % 2 == 0 {
                    let (low, high) = block.split_at_mut(len / 2);
                    this.level_down(low, high, node);
                    size /= 2;
                }
                while size > 2 {
                    let first = node * (len >> size.ilog2());
                    for (i, part) in block.chunks_exact_mut(size).enumerate() {
                        this.two_levels_down(part, first + i);
                    }
                    size /= 4;
                }
                match len / 2 {
                    1 => this.pairs_down::<1>(block, node),
                    2 => this.pairs_down::<2>(block, 2 * node),
                    pairs => this.pairs_down::<PAIRS_ABREAST>(block, pairs * node),
                }
            },
        );
    }

    /// From values below 2p to coefficients below 2p.
    pub(super) fn up(&self, block: &mut [L::Vector], node: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, len) = (*self, block.len());
                if len * L::WIDTH > CACHED_WORDS {
                    for (i, quarter) in block.chunks_exact_mut(len / 4).enumerate() {
                        self.up(quarter, 4 * node + i);
                    }
                    return this.two_levels_up(block, node);
                }
                match len / 2 {
                    1 => this.pairs_up::<1>(block, node),
                    2 => this.pairs_up::<2>(block, 2 * node),
                    pairs => this.pairs_up::<PAIRS_ABREAST>(block, pairs * node),
                }
                let mut size = 8;
                while size <= len {
                    let first = node * (len >> size.ilog2());
                    for (i, part) in block.chunks_exact_mut(size).enumerate() {
                        this.two_levels_up(part, first + i);
                    }
                    size *= 4;
                }
                if len.ilog2() % 2 == 0 {
                    let (low, high) = block.split_at_mut(len / 2);
                    this.level_up(low, high, node);
                }
            },
        );
    }

    #[inline(always)]
    pub(super) fn level_down(self, low: &mut [L::Vector], high: &mut [L::Vector], node: usize) {
        let w = self.twiddle(node);
        update_pairs(
            low,
            high,
            #[inline(always)]
            |a, b| self.modular.spread(a, b, w),
        );
    }

    #[inline(always)]
    pub(super) fn level_up(self, low: &mut [L::Vector], high: &mut [L::Vector], node: usize) {
        let w = self.twiddle(node);
        update_pairs(
            low,
            high,
            #[inline(always)]
            |a, b| self.modular.gather(a, b, w),
        );
    }

    #[inline(always)]
    fn two_levels_down(self, block: &mut [L::Vector], node: usize) {
        let (w, left, right) =
            (self.twiddle(node), self.twiddle(2 * node), self.twiddle(2 * node + 1));
        let modular = self.modular;
        update_quarters(
            block,
            #[inline(always)]
            |[a, b, c, d]| {
                let ([a, c], [b, d]) = (modular.spread(a, c, w), modular.spread(b, d, w));
                let ([a, b], [c, d]) = (modular.spread(a, b, left), modular.spread(c, d, right));
                [a, b, c, d]
            },
        );
    }

    #[inline(always)]
    fn two_levels_up(self, block: &mut [L::Vector], node: usize) {
        let (w, left, right) =
            (self.twiddle(node), self.twiddle(2 * node), self.twiddle(2 * node + 1));
        let modular = self.modular;
        update_quarters(
            block,
            #[inline(always)]
            |[a, b, c, d]| {
                let ([a, b], [c, d]) = (modular.gather(a, b, left), modular.gather(c, d, right));
                let ([a, c], [b, d]) = (modular.gather(a, c, w), modular.gather(b, d, w));
                [a, b, c, d]
            },
        );
    }

    /// All levels of each pair of vectors. The first pair is node `first`.
    #[inline(always)]
    fn pairs_down<const N: usize>(self, block: &mut [L::Vector], first: usize) {
        let modular = self.modular;
        for (group, stored) in
            block.as_chunks_mut::<2>().0.as_chunks_mut::<N>().0.iter_mut().enumerate()
        {
            let (mut pairs, first) = (*stored, first + group * N);
            for (i, [a, b]) in pairs.iter_mut().enumerate() {
                [*a, *b] = modular.spread(*a, *b, self.twiddle(first + i));
            }
            self.lanes_down::<N, 2>(&mut pairs, first);
            self.lanes_down::<N, 4>(&mut pairs, first);
            self.lanes_down::<N, 8>(&mut pairs, first);
            self.lanes_down::<N, 16>(&mut pairs, first);
            for (stored, [a, b]) in stored.iter_mut().zip(pairs) {
                *stored = [modular.fold(a), modular.fold(b)];
            }
        }
    }

    #[inline(always)]
    fn pairs_up<const N: usize>(self, block: &mut [L::Vector], first: usize) {
        for (group, stored) in
            block.as_chunks_mut::<2>().0.as_chunks_mut::<N>().0.iter_mut().enumerate()
        {
            let (mut pairs, first) = (*stored, first + group * N);
            self.lanes_up::<N, 16>(&mut pairs, first);
            self.lanes_up::<N, 8>(&mut pairs, first);
            self.lanes_up::<N, 4>(&mut pairs, first);
            self.lanes_up::<N, 2>(&mut pairs, first);
            for (i, [a, b]) in pairs.into_iter().enumerate() {
                stored[i] = self.modular.gather(a, b, self.twiddle(first + i));
            }
        }
    }

    /// The level at which a pair holds `NODES` nodes, if the vectors are that wide.
    #[inline(always)]
    fn lanes_down<const N: usize, const NODES: usize>(
        self,
        pairs: &mut [[L::Vector; 2]; N],
        first: usize,
    ) {
        let lanes = self.modular.lanes;
        if NODES <= L::WIDTH {
            for (i, pair) in pairs.iter_mut().enumerate() {
                let [a, b] = lanes.interleave(pair[0], pair[1]);
                *pair = self.modular.spread(
                    a,
                    b,
                    self.twiddles.across(lanes, (first + i) * NODES, NODES),
                );
            }
        }
    }

    #[inline(always)]
    fn lanes_up<const N: usize, const NODES: usize>(
        self,
        pairs: &mut [[L::Vector; 2]; N],
        first: usize,
    ) {
        let lanes = self.modular.lanes;
        if NODES <= L::WIDTH {
            for (i, pair) in pairs.iter_mut().enumerate() {
                let w = self.twiddles.across(lanes, (first + i) * NODES, NODES);
                let [a, b] = self.modular.gather(pair[0], pair[1], w);
                *pair = lanes.deinterleave(a, b);
            }
        }
    }
}
