//! The levels of the transform, down to blocks and up from them.

use bytemuck::cast_slice_mut;

use super::shape::Shape;
use crate::ntt::Transposition::{self, Direct, Transposed};
use crate::ntt::butterflies::{Butterflies, partnered};
use crate::ntt::roots::TILE_WORDS;
use crate::ntt::{RowTransform, Tree};
use crate::simd::{Lanes, Shoup, each};

/// Which levels run on a row, and which way.
#[derive(Clone, Copy)]
pub(super) enum Levels {
    /// From blocks to chunks.
    Up(Transposition),
    /// From chunks to blocks.
    Down(Transposition),
    /// All the levels, in a row of the least power of two that holds n.
    Evaluate,
    EvaluateTransposed,
    Interpolate,
    InterpolateTransposed,
}

impl Levels {
    /// The row is `node` or, if it has chunks, starts with it.
    #[inline(always)]
    pub(super) fn run<L: Lanes>(
        self,
        kernel: RowTransform<L>,
        shape: Shape,
        row: &mut [u32],
        node: usize,
    ) {
        let [leaf, chunk, n] =
            [shape.block, shape.chunk, shape.len()].map(|words| words / L::WIDTH);
        let (kernel, row) = (kernel.stopping_at(leaf), cast_slice_mut(row));
        match self {
            Self::Up(Direct) => kernel.inverse.up_from_blocks(row, node, chunk, leaf),
            Self::Up(Transposed) => kernel.forward.up_from_blocks(row, node, chunk, leaf),
            Self::Down(Direct) => kernel.forward.down_to_blocks(row, node, chunk, leaf),
            Self::Down(Transposed) => kernel.inverse.down_to_blocks(row, node, chunk, leaf),
            Self::Evaluate => {
                let wanted = row.len().min(2 * n - node * row.len());
                kernel.evaluate(row, node, n, 0..wanted);
            }
            Self::EvaluateTransposed => kernel.evaluate_transposed(row, node, n, n),
            Self::Interpolate => kernel.interpolate(row, node, n),
            Self::InterpolateTransposed => kernel.interpolate_transposed(row, node, n),
        }
    }
}

/// A `row` has the nodes from `first` on, of `size` vectors each, and a block has `leaf` vectors.
impl<L: Lanes> Butterflies<'_, L> {
    /// From chunks below 4p to blocks below p.
    pub(in crate::ntt) fn down_to_blocks(
        &self,
        row: &mut [L::Vector],
        first: usize,
        size: usize,
        leaf: usize,
    ) {
        let tile = TILE_WORDS / L::WIDTH;
        if size > tile {
            for (node, part) in (first..).zip(row.chunks_mut(size)) {
                self.pass_down(part, node, size);
                self.down_to_blocks(part, 4 * node, size / 4, leaf);
            }
            return;
        }
        for (mut first, part) in (first..).step_by(tile / size).zip(row.chunks_mut(tile)) {
            let mut size = size;
            if (size / leaf).ilog2() % 2 == 1 {
                self.each_node(
                    part,
                    first,
                    size,
                    #[inline(always)]
                    |low, high, node| self.level_down(low, high, node),
                );
                (first, size) = (2 * first, size / 2);
            }
            while size > leaf.max(4) {
                self.pass_down(part, first, size);
                (first, size) = (4 * first, size / 4);
            }
            match leaf {
                1 => self.last_pass_down(part, first),
                _ => self.modular.lanes.enter(
                    #[inline(always)]
                    || {
                        part.iter_mut().for_each(
                            #[inline(always)]
                            |a| *a = self.modular.canonical(self.modular.fold(*a)),
                        )
                    },
                ),
            }
        }
    }

    /// From blocks below 2p to chunks below 2p.
    pub(in crate::ntt) fn up_from_blocks(
        &self,
        row: &mut [L::Vector],
        first: usize,
        size: usize,
        leaf: usize,
    ) {
        let tile = TILE_WORDS / L::WIDTH;
        if size > tile {
            for (node, part) in (first..).zip(row.chunks_mut(size)) {
                self.up_from_blocks(part, 4 * node, size / 4, leaf);
                self.pass_up(part, node, size);
            }
            return;
        }
        for (first, part) in (first..).step_by(tile / size).zip(row.chunks_mut(tile)) {
            let mut done = leaf;
            while 4 * done <= size {
                done *= 4;
                match done {
                    4 => self.last_pass_up(part, first * (size / 4)),
                    _ => self.pass_up(part, first * (size / done), done),
                }
            }
            if done < size {
                self.each_node(
                    part,
                    first,
                    size,
                    #[inline(always)]
                    |low, high, node| self.level_up(low, high, node),
                );
            }
        }
    }

    /// Runs `level` on the halves of each node.
    fn each_node(
        &self,
        row: &mut [L::Vector],
        first: usize,
        size: usize,
        level: impl Fn(&mut [L::Vector], &mut [L::Vector], usize),
    ) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                for (node, part) in (first..).zip(row.chunks_mut(size)) {
                    let (low, high) = part.split_at_mut(size / 2);
                    level(low, high, node);
                }
            },
        );
    }

    /// The multipliers of two nodes of four vectors and of their children, for four butterflies each.
    #[inline(always)]
    fn two_families(self, node: usize) -> [[Shoup<L::Vector>; 4]; 2] {
        let (parents, children) = (self.twiddles.run(node, 2), self.twiddles.run(2 * node, 4));
        [
            each(
                #[inline(always)]
                |i| self.modular.splat(parents.at(i / 2)),
            ),
            each(
                #[inline(always)]
                |i| self.modular.splat(children.at(i)),
            ),
        ]
    }

    /// Both levels of nodes of four vectors.
    fn last_pass_down(&self, row: &mut [L::Vector], first: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, modular) = (*self, self.modular);
                for (i, stored) in
                    row.as_chunks_mut::<2>().0.as_chunks_mut::<4>().0.iter_mut().enumerate()
                {
                    let [parents, children] = this.two_families(first + 2 * i);
                    let pairs = modular.spread(partnered(*stored), parents);
                    let pairs = modular.spread(partnered(pairs), children);
                    for (to, &from) in
                        stored.as_flattened_mut().iter_mut().zip(pairs.as_flattened())
                    {
                        *to = modular.canonical(modular.fold(from));
                    }
                }
            },
        );
    }

    fn last_pass_up(&self, row: &mut [L::Vector], first: usize) {
        self.modular.lanes.enter(
            #[inline(always)]
            || {
                let (this, modular) = (*self, self.modular);
                for (i, stored) in
                    row.as_chunks_mut::<2>().0.as_chunks_mut::<4>().0.iter_mut().enumerate()
                {
                    let [parents, children] = this.two_families(first + 2 * i);
                    let pairs = modular.gather(*stored, children);
                    *stored = partnered(modular.gather(partnered(pairs), parents));
                }
            },
        );
    }
}
