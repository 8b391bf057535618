//! The butterflies modulo a [`WidePrime`], in the same tree and order as the 32-bit ones.
//!
//! A level down adds 2p to the bound on the values, so going down never reduces. Going up, sums are
//! folded at every other level, and "folded" means below 8p.

use bytemuck::{cast_slice, cast_slice_mut};

use super::butterflies::update_pairs;
use super::tree::Tree;
use super::wide_prime::{LEVELS, WideModular, WidePrime};
use crate::buffer::Buffer;
use crate::simd::{Shoup, WideLanes, WideVector, each};

/// A block of this many vectors fits the first cache.
const TILE_VECTORS: usize = 256;

/// How many pairs of vectors run their last levels side by side. No block is shorter.
const BLOCK: usize = 4;

type Pair = [WideVector; 2];

/// The multipliers of all nodes for one prime, and their inverses.
pub(crate) struct WideRoots {
    modular: WideModular,
    one_half: Shoup<u64>,
    tables: [Shoup<Buffer>; 2],
}

impl WideRoots {
    /// For transforms of up to `size` points, a power of two from 16 on.
    pub(crate) fn new(lanes: WideLanes, prime: WidePrime, size: usize) -> Self {
        let (modular, radix) =
            (WideModular::new(lanes, prime), prime.shoup(prime.mul(1 << 26, 1 << 26)));
        let table = |root: u64| {
            // Node 2^j + i has the multiplier of node i times a root of order 2^(j+2).
            let mut steps = [root; LEVELS as usize - 1];
            (1..steps.len()).rev().for_each(|j| steps[j - 1] = prime.mul(steps[j], steps[j]));
            let mut table = Shoup { value: Buffer::new(size), quotient: Buffer::new(size) };
            let words: &mut [u64] = cast_slice_mut(&mut table.value);
            words[0] = 1;
            (1..8).for_each(|i: usize| {
                words[i] = prime.mul(words[i - (1 << i.ilog2())], steps[i.ilog2() as usize])
            });
            let values: &mut [WideVector] = cast_slice_mut(words);
            lanes.enter(
                #[inline(always)]
                || {
                    for level in 0..values.len().ilog2() as usize {
                        let step = modular.splat(prime.shoup(steps[level + 3]));
                        for i in 0..1 << level {
                            values[i + (1 << level)] =
                                modular.canonical(modular.mul(values[i], step));
                        }
                    }
                    for (to, &w) in cast_slice_mut(&mut table.quotient).iter_mut().zip(&*values) {
                        *to = modular.quotients(w, modular.splat(radix));
                    }
                },
            );
            table
        };
        Self { modular, one_half: prime.shoup(prime.inv_size(2)), tables: prime.roots.map(table) }
    }

    pub(crate) fn transform(&self) -> WideTransform<'_> {
        let slices = |i: usize| Shoup {
            value: cast_slice(&self.tables[i].value),
            quotient: cast_slice(&self.tables[i].quotient),
        };
        WideTransform {
            modular: self.modular,
            one_half: self.one_half,
            forward: slices(0),
            inverse: slices(1),
            leaf: 0,
        }
    }
}

type Table<'a> = Shoup<&'a [u64]>;

/// The transforms of one prime, on blocks of at least eight vectors.
#[derive(Clone, Copy)]
pub(crate) struct WideTransform<'a> {
    pub(crate) modular: WideModular,
    one_half: Shoup<u64>,
    forward: Table<'a>,
    inverse: Table<'a>,
    /// Nodes of this many vectors are left as they are, unless it is 0.
    leaf: usize,
}

impl WideTransform<'_> {
    /// The levels above the nodes of `leaf` vectors only, or all for 0. A caller can then finish several
    /// transforms on one node while it is in the cache.
    pub(crate) fn down_to(self, leaf: usize) -> Self {
        Self { leaf, ..self }
    }

    /// Whether a block is cut in four, and each quarter then finished on its own.
    fn is_quartered(&self, len: usize) -> bool {
        if self.leaf == 0 { len > TILE_VECTORS } else { len >= 4 * self.leaf }
    }

    /// The points w of the pair of vectors at `place`, whose second vector has the values at −w.
    #[inline(always)]
    pub(crate) fn points(self, place: usize) -> Shoup<WideVector> {
        self.factors::<1, 8>(self.forward, place)[0]
    }

    /// The multipliers at the level where each of N pairs, from node `first` on, holds `NODES` nodes.
    #[inline(always)]
    fn factors<const N: usize, const NODES: usize>(
        self,
        table: Table<'_>,
        first: usize,
    ) -> [Shoup<WideVector>; N] {
        let (lanes, at) = (self.modular.lanes, first * NODES);
        let (values, quotients) =
            (&table.value[at..][..N * NODES], &table.quotient[at..][..N * NODES]);
        each(
            #[inline(always)]
            |i| Shoup {
                value: lanes.repeat(&values[i * NODES..][..NODES]),
                quotient: lanes.repeat(&quotients[i * NODES..][..NODES]),
            },
        )
    }

    /// (a + wb, a − wb).
    #[inline(always)]
    fn spread(self, [a, b]: Pair, w: Shoup<WideVector>) -> Pair {
        let (lanes, sum) = (self.modular.lanes, self.modular.add_product(a, b, w));
        [sum, lanes.sub(lanes.add(lanes.add(a, self.modular.times(2)), a), sum)]
    }

    /// (a + b, w(a − b)), for values below 16p.
    #[inline(always)]
    fn gather(self, [a, b]: Pair, w: Shoup<WideVector>) -> Pair {
        [self.add(a, b), self.mul(self.sub(a, b), w)]
    }

    #[inline(always)]
    fn gather_and_fold(self, pair: Pair, w: Shoup<WideVector>) -> Pair {
        let [sum, product] = self.gather(pair, w);
        [self.fold(sum), product]
    }

    /// Two levels of the nodes from `first` on, which have `size` vectors each.
    #[inline(never)]
    fn pass<const DOWN: bool>(&self, block: &mut [WideVector], first: usize, size: usize) {
        self.enter(
            #[inline(always)]
            || {
                let this = *self;
                let table = if DOWN { this.forward } else { this.inverse };
                for (node, part) in (first..).zip(block.chunks_mut(size)) {
                    let ([parent], [left, right]) =
                        (this.factors::<1, 1>(table, node), this.factors::<2, 1>(table, 2 * node));
                    let (low, high) = part.split_at_mut(size / 2);
                    let ((a, b), (c, d)) =
                        (low.split_at_mut(size / 4), high.split_at_mut(size / 4));
                    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                        if DOWN {
                            let (ac, bd) =
                                (this.spread([*a, *c], parent), this.spread([*b, *d], parent));
                            ([*a, *b], [*c, *d]) = (
                                this.spread([ac[0], bd[0]], left),
                                this.spread([ac[1], bd[1]], right),
                            );
                        } else {
                            let (ab, cd) =
                                (this.gather([*a, *b], left), this.gather([*c, *d], right));
                            ([*a, *c], [*b, *d]) = (
                                this.gather_and_fold([ab[0], cd[0]], parent),
                                this.gather([ab[1], cd[1]], parent),
                            );
                        }
                    }
                }
            },
        );
    }

    /// All levels of each pair of vectors. The first pair is node `first`.
    #[inline(never)]
    fn pairs<const DOWN: bool>(&self, block: &mut [WideVector], first: usize) {
        self.enter(
            #[inline(always)]
            || {
                let (this, groups) =
                    (*self, block.as_chunks_mut::<2>().0.as_chunks_mut::<BLOCK>().0);
                for (first, pairs) in (first..).step_by(BLOCK).zip(groups) {
                    *pairs = if DOWN {
                        let pairs =
                            this.lanes_down::<2>(this.lanes_down::<1>(*pairs, first), first);
                        this.lanes_down::<8>(this.lanes_down::<4>(pairs, first), first)
                    } else {
                        let pairs = this.lanes_up::<4>(this.lanes_up::<8>(*pairs, first), first);
                        this.lanes_up::<1>(this.lanes_up::<2>(pairs, first), first)
                    };
                }
            },
        );
    }

    #[inline(always)]
    fn lanes_down<const NODES: usize>(self, pairs: [Pair; BLOCK], first: usize) -> [Pair; BLOCK] {
        let (lanes, w) = (self.modular.lanes, self.factors::<BLOCK, NODES>(self.forward, first));
        each(
            #[inline(always)]
            |i| {
                self.spread(
                    if NODES == 1 { pairs[i] } else { lanes.interleave(pairs[i][0], pairs[i][1]) },
                    w[i],
                )
            },
        )
    }

    #[inline(always)]
    fn lanes_up<const NODES: usize>(self, pairs: [Pair; BLOCK], first: usize) -> [Pair; BLOCK] {
        let (lanes, w) = (self.modular.lanes, self.factors::<BLOCK, NODES>(self.inverse, first));
        each(
            #[inline(always)]
            |i| {
                let [a, b] = if matches!(NODES, 1 | 4) {
                    self.gather_and_fold(pairs[i], w[i])
                } else {
                    self.gather(pairs[i], w[i])
                };
                if NODES == 1 { [a, b] } else { lanes.deinterleave(a, b) }
            },
        )
    }
}

impl Tree for WideTransform<'_> {
    type Vector = WideVector;
    type Factor = Shoup<WideVector>;

    #[inline(always)]
    fn enter(&self, kernel: impl FnOnce()) {
        self.modular.lanes.enter(kernel);
    }

    #[inline(always)]
    fn add(&self, a: WideVector, b: WideVector) -> WideVector {
        self.modular.lanes.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: WideVector, b: WideVector) -> WideVector {
        self.modular.lanes.sub(self.add(a, self.modular.times(16)), b)
    }

    #[inline(always)]
    fn fold(&self, a: WideVector) -> WideVector {
        self.modular.fold(a)
    }

    #[inline(always)]
    fn mul(&self, a: WideVector, w: Self::Factor) -> WideVector {
        self.modular.mul(a, w)
    }

    #[inline(always)]
    fn twiddle(&self, node: usize) -> Self::Factor {
        self.factors::<1, 1>(self.forward, node)[0]
    }

    #[inline(always)]
    fn one_half(&self) -> Self::Factor {
        self.modular.splat(self.one_half)
    }

    #[inline(always)]
    fn level_down(&self, low: &mut [WideVector], high: &mut [WideVector], node: usize) {
        let (this, w) = (*self, self.twiddle(node));
        update_pairs(
            low,
            high,
            #[inline(always)]
            |a, b| this.spread([a, b], w),
        );
    }

    #[inline(always)]
    fn level_up(&self, low: &mut [WideVector], high: &mut [WideVector], node: usize) {
        let (this, [w]) = (*self, self.factors::<1, 1>(self.inverse, node));
        update_pairs(
            low,
            high,
            #[inline(always)]
            |a, b| this.gather_and_fold([a, b], w),
        );
    }

    fn down(&self, block: &mut [WideVector], node: usize) {
        let len = block.len();
        if self.is_quartered(len) {
            self.pass::<true>(block, node, len);
            return (4 * node..)
                .zip(block.chunks_mut(len / 4))
                .for_each(|(node, quarter)| self.down(quarter, node));
        }
        let mut size = len;
        if len.ilog2().is_multiple_of(2) && self.leaf == 0 || len == 2 * self.leaf {
            size /= 2;
            let (low, high) = block.split_at_mut(size);
            self.enter(
                #[inline(always)]
                || self.level_down(low, high, node),
            );
        }
        if self.leaf > 0 {
            return;
        }
        while size > 2 {
            self.pass::<true>(block, node * (len >> size.ilog2()), size);
            size /= 4;
        }
        self.pairs::<true>(block, node * len / 2);
    }

    fn up(&self, block: &mut [WideVector], node: usize) {
        let len = block.len();
        if self.is_quartered(len) {
            (4 * node..)
                .zip(block.chunks_mut(len / 4))
                .for_each(|(node, quarter)| self.up(quarter, node));
            return self.pass::<false>(block, node, len);
        }
        let mut size = 4 * self.leaf;
        if self.leaf == 0 {
            self.pairs::<false>(block, node * len / 2);
            size = 8;
        }
        while size <= len {
            self.pass::<false>(block, node * (len >> size.ilog2()), size);
            size *= 4;
        }
        if size == 2 * len {
            let (low, high) = block.split_at_mut(len / 2);
            self.enter(
                #[inline(always)]
                || self.level_up(low, high, node),
            );
        }
    }
}
