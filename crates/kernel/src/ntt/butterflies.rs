//! The whole transform of one node of the tree, downwards and upwards.
//!
//! Going down evaluates. Going up is its transpose, and with the inverse table also its inverse,
//! up to a factor of the size. Levels go two at a time, depth first until a block fits a tile. Its
//! first level there also applies the tile's twist: see [`roots`](super::roots).
//!
//! The levels inside a pair of vectors run in registers: interleaving the pair brings the
//! next partners into the same lane. That leaves the values at w in the first vector of a pair and
//! those at −w in the second, which is the order in which all values are kept.

use super::roots::{TILE_WORDS, Table, Twiddles};
use crate::simd::{Lanes, Modular, Shoup, each};

/// How many pairs of vectors run their last levels side by side, to hide their latency.
const INTERLEAVED_PAIRS: usize = 4;

/// The butterflies of one prime and one table.
#[derive(Clone, Copy)]
pub(crate) struct Butterflies<'a, L: Lanes> {
    pub(crate) modular: Modular<L>,
    pub(crate) table: &'a Table,
    pub(crate) twiddles: Twiddles<'a>,
    /// The vectors of a block, if the levels stop at blocks and not at single values.
    pub(super) leaf: Option<usize>,
}

/// Replaces each (low, high) by `update(low, high)`.
#[inline(always)]
pub(crate) fn update_pairs<V: Copy>(
    low: &mut [V],
    high: &mut [V],
    update: impl Fn(V, V) -> [V; 2],
) {
    for (low, high) in low.iter_mut().zip(high) {
        [*low, *high] = update(*low, *high);
    }
}

/// Updates two vectors from each quarter at a time.
#[inline(always)]
fn update_quarters<V: Copy>(block: &mut [V], update: impl Fn([[V; 2]; 4]) -> [[V; 2]; 4]) {
    let block = block.as_chunks_mut::<2>().0;
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        [*a, *b, *c, *d] = update([*a, *b, *c, *d]);
    }
}

/// Four butterflies' pairs from two pairs of vectors and their partners, and back again.
#[inline(always)]
pub(super) fn partnered<V: Copy>([a, a_partner, b, b_partner]: [[V; 2]; 4]) -> [[V; 2]; 4] {
    [[a[0], a_partner[0]], [a[1], a_partner[1]], [b[0], b_partner[0]], [b[1], b_partner[1]]]
}

impl<'a, L: Lanes> Butterflies<'a, L> {
    #[inline(always)]
    pub(crate) fn new(modular: Modular<L>, table: &'a Table) -> Self {
        Self { modular, table, twiddles: table.twiddles(), leaf: None }
    }

    /// The first values w of the pair of vectors at `place` among the leaves, over the ω of its tile.
    #[inline(always)]
    pub(crate) fn points_in_tile(&self, place: usize) -> Shoup<L::Vector> {
        self.twiddles.across(self.modular.lanes, place * L::WIDTH % (TILE_WORDS / 2), L::WIDTH)
    }

    /// That ω, unless it is 1.
    #[inline(always)]
    pub(crate) fn tile_point(&self, place: usize) -> Option<Shoup<u32>> {
        let tile = 2 * place * L::WIDTH / TILE_WORDS;
        if tile > 0 { Some(self.table.tile_point::<L>(tile)) } else { None }
    }

    /// The factors of the first level of a block of `len` vectors, if it has a twist.
    #[inline(always)]
    fn twist(&self, node: usize, len: usize) -> Option<[Shoup<L::Vector>; 2]> {
        let tile = node * len * L::WIDTH / TILE_WORDS;
        if tile == 0 {
            return None;
        }
        assert!(len > 2, "a row of several tiles is not cut into single pairs");
        Some(self.table.twist(self.modular, tile, self.twiddle(node)))
    }

    #[inline(always)]
    pub(crate) fn twiddle(&self, node: usize) -> Shoup<L::Vector> {
        self.modular.splat(self.twiddles.at(node))
    }

    /// From coefficients below 4p to values below 2p. The block has 2^k ≥ 2 vectors.
    ///
    /// Each pass enters the lanes on its own. Without optimisation a pass has a frame of hundreds of
    /// kilobytes, which must not be part of the recursion.
    pub(crate) fn down(&self, block: &mut [L::Vector], node: usize) {
        let len = block.len();
        if let Some(leaf) = self.leaf {
            return self.down_to_blocks(block, node, len, leaf);
        }
        if len * L::WIDTH > TILE_WORDS {
            self.pass_down(block, node, len);
            for (i, quarter) in block.chunks_exact_mut(len / 4).enumerate() {
                self.down(quarter, 4 * node + i);
            }
            return;
        }
        let mut size = Self::below_first_pass(node, len);
        if size < len {
            self.first_pass_down(block, node);
        }
        while size > 2 {
            self.pass_down(block, node * (len >> size.ilog2()), size);
            size /= 4;
        }
        match len / 2 {
            1 => self.pairs_down::<1>(block, node),
            2 => self.pairs_down::<2>(block, 2 * node),
            pairs => self.pairs_down::<INTERLEAVED_PAIRS>(block, pairs * node),
        }
    }

    /// From values below 2p to coefficients below 2p.
    pub(crate) fn up(&self, block: &mut [L::Vector], node: usize) {
        let len = block.len();
        if let Some(leaf) = self.leaf {
            return self.up_from_blocks(block, node, len, leaf);
        }
        if len * L::WIDTH > TILE_WORDS {
            for (i, quarter) in block.chunks_exact_mut(len / 4).enumerate() {
                self.up(quarter, 4 * node + i);
            }
            return self.pass_up(block, node, len);
        }
        match len / 2 {
            1 => self.pairs_up::<1>(block, node),
            2 => self.pairs_up::<2>(block, 2 * node),
            pairs => self.pairs_up::<INTERLEAVED_PAIRS>(block, pairs * node),
        }
        let (mut size, largest) = (8, Self::below_first_pass(node, len));
        while size <= largest {
            self.pass_up(block, node * (len >> size.ilog2()), size);
            size *= 4;
        }
        if largest < len {
            self.first_pass_up(block, node);
        }
    }

    /// The size of the nodes that are left when a block within a tile has had its twist, and has an
    /// even number of levels above the pairs.
    fn below_first_pass(node: usize, len: usize) -> usize {
        match (len.ilog2() % 2, node * len * L::WIDTH / TILE_WORDS) {
            (0, _) => len / 2,
            (_, 0) => len,
            _ => len / 4,
        }
    }

    fn first_pass_down(&self, block: &mut [L::Vector], node: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, len) = (*self, block.len());
                let (low, high) = block.split_at_mut(len / 2);
                match this.twist(node, len) {
                    None => this.level_down(low, high, node),
                    Some(by) if len.ilog2() % 2 == 1 => this.two_levels_down(block, node, Some(by)),
                    Some(by) => update_pairs(
                        low,
                        high,
                        #[inline(always)]
                        |a, b| this.modular.spread_scaled([a, b], by),
                    ),
                }
            },
        );
    }

    fn first_pass_up(&self, block: &mut [L::Vector], node: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, len) = (*self, block.len());
                let (low, high) = block.split_at_mut(len / 2);
                match this.twist(node, len) {
                    None => this.level_up(low, high, node),
                    Some(by) if len.ilog2() % 2 == 1 => this.two_levels_up(block, node, Some(by)),
                    Some(by) => update_pairs(
                        low,
                        high,
                        #[inline(always)]
                        |a, b| this.modular.gather_scaled([a, b], by),
                    ),
                }
            },
        );
    }

    /// Two levels of the nodes from `first` on, which have `size` vectors each.
    #[inline(never)]
    pub(super) fn pass_down(&self, block: &mut [L::Vector], first: usize, size: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let this = *self;
                for (node, part) in (first..).zip(block.chunks_mut(size)) {
                    this.two_levels_down(part, node, None);
                }
            },
        );
    }

    #[inline(never)]
    pub(super) fn pass_up(&self, block: &mut [L::Vector], first: usize, size: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let this = *self;
                for (node, part) in (first..).zip(block.chunks_mut(size)) {
                    this.two_levels_up(part, node, None);
                }
            },
        );
    }

    #[inline(always)]
    pub(crate) fn level_down(self, low: &mut [L::Vector], high: &mut [L::Vector], node: usize) {
        let w = self.twiddle(node);
        update_pairs(
            low,
            high,
            #[inline(always)]
            |a, b| self.modular.spread([[a, b]], [w])[0],
        );
    }

    #[inline(always)]
    pub(crate) fn level_up(self, low: &mut [L::Vector], high: &mut [L::Vector], node: usize) {
        let w = self.twiddle(node);
        update_pairs(
            low,
            high,
            #[inline(always)]
            |a, b| self.modular.gather([[a, b]], [w])[0],
        );
    }

    /// The multipliers of a node, and of its children, for four butterflies each.
    #[inline(always)]
    fn family(self, node: usize) -> [[Shoup<L::Vector>; 4]; 2] {
        let children = self.twiddles.run(2 * node, 2);
        let (left, right) =
            (self.modular.splat(children.at(0)), self.modular.splat(children.at(1)));
        [[self.twiddle(node); 4], [left, left, right, right]]
    }

    #[inline(always)]
    fn two_levels_down(
        self,
        block: &mut [L::Vector],
        node: usize,
        twist: Option<[Shoup<L::Vector>; 2]>,
    ) {
        let (modular, [parent, children]) = (self.modular, self.family(node));
        update_quarters(
            block,
            #[inline(always)]
            |[a, b, c, d]| {
                let pairs = partnered([a, c, b, d]);
                let [a, c, b, d] = partnered(match twist {
                    Some(by) => each(
                        #[inline(always)]
                        |i| modular.spread_scaled(pairs[i], by),
                    ),
                    None => modular.spread(pairs, parent),
                });
                partnered(modular.spread(partnered([a, b, c, d]), children))
            },
        );
    }

    #[inline(always)]
    fn two_levels_up(
        self,
        block: &mut [L::Vector],
        node: usize,
        twist: Option<[Shoup<L::Vector>; 2]>,
    ) {
        let (modular, [parent, children]) = (self.modular, self.family(node));
        update_quarters(
            block,
            #[inline(always)]
            |quarters| {
                let [a, b, c, d] = partnered(modular.gather(partnered(quarters), children));
                let pairs = partnered([a, c, b, d]);
                let [a, c, b, d] = partnered(match twist {
                    Some(by) => each(
                        #[inline(always)]
                        |i| modular.gather_scaled(pairs[i], by),
                    ),
                    None => modular.gather(pairs, parent),
                });
                [a, b, c, d]
            },
        );
    }

    /// All levels of each pair of vectors. The first pair is node `first`.
    fn pairs_down<const N: usize>(&self, block: &mut [L::Vector], first: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, modular, groups) = (*self, self.modular, block.as_chunks_mut::<2>().0);
                for (group, stored) in groups.as_chunks_mut::<N>().0.iter_mut().enumerate() {
                    let first = first + group * N;
                    let pairs = modular.spread(*stored, this.of_pairs::<N, 1>(first));
                    let pairs = this.lanes_down::<N, 2>(pairs, first);
                    let pairs = this.lanes_down::<N, 4>(pairs, first);
                    let pairs = this.lanes_down::<N, 8>(pairs, first);
                    let pairs = this.lanes_down::<N, 16>(pairs, first);
                    *stored = each(
                        #[inline(always)]
                        |i| [modular.fold(pairs[i][0]), modular.fold(pairs[i][1])],
                    );
                }
            },
        );
    }

    fn pairs_up<const N: usize>(&self, block: &mut [L::Vector], first: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, groups) = (*self, block.as_chunks_mut::<2>().0);
                for (group, stored) in groups.as_chunks_mut::<N>().0.iter_mut().enumerate() {
                    let first = first + group * N;
                    let pairs = this.lanes_up::<N, 16>(*stored, first);
                    let pairs = this.lanes_up::<N, 8>(pairs, first);
                    let pairs = this.lanes_up::<N, 4>(pairs, first);
                    let pairs = this.lanes_up::<N, 2>(pairs, first);
                    *stored = this.modular.gather(pairs, this.of_pairs::<N, 1>(first));
                }
            },
        );
    }

    /// The multipliers at the level where each pair, from node `first` on, holds `NODES` nodes.
    /// Inside a vector they are those of the first tile.
    #[inline(always)]
    fn of_pairs<const N: usize, const NODES: usize>(self, first: usize) -> [Shoup<L::Vector>; N] {
        let first = if NODES == 1 { first } else { first % (TILE_WORDS / (2 * L::WIDTH)) };
        let run = self.twiddles.run(first * NODES, N * NODES);
        each(
            #[inline(always)]
            |i| match NODES {
                1 => self.modular.splat(run.at(i)),
                _ => run.across(self.modular.lanes, i * NODES, NODES),
            },
        )
    }

    /// That level, if the vectors are wide enough to have it.
    #[inline(always)]
    fn lanes_down<const N: usize, const NODES: usize>(
        self,
        pairs: [[L::Vector; 2]; N],
        first: usize,
    ) -> [[L::Vector; 2]; N] {
        if const { NODES > L::WIDTH } {
            return pairs;
        }
        let pairs = each(
            #[inline(always)]
            |i| self.modular.lanes.interleave(pairs[i][0], pairs[i][1]),
        );
        self.modular.spread(pairs, self.of_pairs::<N, NODES>(first))
    }

    #[inline(always)]
    fn lanes_up<const N: usize, const NODES: usize>(
        self,
        pairs: [[L::Vector; 2]; N],
        first: usize,
    ) -> [[L::Vector; 2]; N] {
        if const { NODES > L::WIDTH } {
            return pairs;
        }
        let pairs = self.modular.gather(pairs, self.of_pairs::<N, NODES>(first));
        each(
            #[inline(always)]
            |i| self.modular.lanes.deinterleave(pairs[i][0], pairs[i][1]),
        )
    }
}
