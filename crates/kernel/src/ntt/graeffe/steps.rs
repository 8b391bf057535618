//! The step and its transpose, from blocks to blocks.

use std::sync::Arc;

use bytemuck::{cast_slice, cast_slice_mut};
use dashu_int::ops::BitTest;

use super::chunks::Extension;
use super::levels::Levels;
use super::shape::{LONGEST_SUM, Shape};
use crate::big::Natural;
use crate::buffer::Buffer;
use crate::ntt::Transposition::{self, Direct, Transposed};
use crate::ntt::{Roots, RowTransform, TransformPrime};
use crate::parallel::Rows;
use crate::simd::{Lanes, Simd, each};
use crate::{parallel, with_lanes};

/// Threads cut rows at multiples of this many words, which hold whole batches of the widest vectors.
const GRANULE: usize = 256;

/// Which half of the coefficients is meant, or the lowest bit of an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parity {
    /// Those of 1, x², x⁴, …
    Even,
    /// Those of x, x³, x⁵, …
    Odd,
}

impl Parity {
    /// That of `index` after `halvings`.
    pub fn of(index: &Natural, halvings: usize) -> Self {
        if index.bit(halvings) { Self::Odd } else { Self::Even }
    }
}

/// The 2n values of a polynomial.
#[derive(Clone, Debug)]
pub struct Blocks {
    /// Each is at most p. More words may follow them.
    pub(super) values: Buffer,
    /// What they have yet to be multiplied by. That spares a step a pass over them.
    pub(super) scale: u32,
}

/// A linear form, by its weights on the first n values of a polynomial, which are below 2p.
#[derive(Clone, Debug)]
pub struct BlockForm(pub(super) Blocks);

/// Graeffe's step for polynomials of one length. Coefficients must be reduced.
#[derive(Debug)]
pub struct Graeffe {
    pub(super) simd: Simd,
    pub(super) roots: Arc<Roots>,
    pub(super) shape: Shape,
    /// The map from the first m chunks to the next, and its transpose.
    extensions: [Extension; 2],
}

impl Graeffe {
    /// For `len` coefficients. `None` if `prime` lacks the roots of unity.
    pub fn new(simd: Simd, prime: TransformPrime, len: usize) -> Option<Self> {
        fn width<L: Lanes>(_: L) -> usize {
            L::WIDTH
        }
        let width = with_lanes!(simd, |lanes| width(lanes));
        let shape = Shape::holding(len, width, prime.longest_transform())?;
        let roots = Roots::get(simd, prime, (2 * shape.len()).next_power_of_two());
        Some(Self { simd, extensions: Extension::new(&roots, shape), roots, shape })
    }

    /// For each a of `lefts`, the coefficients of one parity of a(x)·q(−x). There are one or two.
    pub fn step<const N: usize>(&self, lefts: [(&Blocks, Parity); N], q: &Blocks) -> [Blocks; N] {
        let (mut halves, len) = (self.products(lefts, q), self.shape.len());
        self.on_each(&mut halves, &|half| self.extend(Direct, &mut half.values[len..]));
        halves
    }

    /// The transpose of a [`step`](Self::step): from a form on its result to one on a.
    pub fn step_transposed(&self, form: &BlockForm, parity: Parity, q: &Blocks) -> BlockForm {
        #[inline(always)]
        fn run<L: Lanes>(
            kernel: RowTransform<L>,
            form: (&[u32], Parity),
            q: &[u32],
            start: usize,
            block: usize,
            out: &mut [u32],
        ) {
            let (form, q) = ((cast_slice(&form.0[start / 2..]), form.1), cast_slice(&q[start..]));
            let (first, out) = (start / (2 * block), cast_slice_mut(out));
            match block / L::WIDTH {
                vectors if vectors > 1 && L::WIDTH < LONGEST_SUM => {
                    kernel.graeffe_transposed(form, q, first, vectors, out)
                }
                _ => kernel.graeffe_transposed(form, q, first, 1, out),
            }
        }
        let (BlockForm(form), block, len) = (form, self.shape.block, self.shape.len());
        let mut values = Buffer::new(2 * len);
        parallel::for_each_piece(&mut [&mut values], 0, GRANULE, &|start, out| {
            with_lanes!(self.simd, |lanes| run(
                RowTransform::new(lanes, &self.roots),
                (&form.values, parity),
                &q.values,
                start,
                block,
                out[0]
            ));
        });
        let (known, next) = values.split_at_mut(len);
        self.extend(Transposed, next);
        let twice = 2 * self.roots.prime.get();
        with_lanes!(self.simd, |_| for (to, &from) in known.iter_mut().zip(&*next) {
            *to = (*to + from).min((*to + from).wrapping_sub(twice));
        });
        BlockForm(Blocks { values, scale: self.scale_of_product(form, q) })
    }

    /// From the first n values to the next n, in their place.
    fn extend(&self, direction: Transposition, row: &mut [u32]) {
        let Shape { chunk, chunks, .. } = self.shape;
        let (from, extension, to) = match direction {
            Direct => (0, &self.extensions[0], chunks),
            Transposed => (chunks, &self.extensions[1], 0),
        };
        let levels = |levels, row: &mut [u32], first| {
            parallel::for_each_piece(&mut [row], 0, chunk, &|start, part| {
                self.run(levels, part[0], first + start / chunk)
            });
        };
        levels(Levels::Up(direction), row, from);
        parallel::for_each_piece(
            &mut Rows::from_iter(row.chunks_mut(chunk)),
            0,
            GRANULE,
            &|_, chunks| {
                with_lanes!(self.simd, |lanes| RowTransform::new(lanes, &self.roots)
                    .extend(extension, chunks));
            },
        );
        levels(Levels::Down(direction), row, to);
    }

    /// The kernel's products come out times 2/2^32.
    fn scale_of_product(&self, a: &Blocks, q: &Blocks) -> u32 {
        let prime = self.roots.prime;
        prime.mul(prime.mul(a.scale, q.scale), 1 << 31)
    }

    /// The first n values of each result of a step, in both of its halves.
    pub(super) fn products<const N: usize>(
        &self,
        lefts: [(&Blocks, Parity); N],
        q: &Blocks,
    ) -> [Blocks; N] {
        #[inline(always)]
        fn run<L: Lanes, const N: usize>(
            kernel: RowTransform<L>,
            lefts: [(&Blocks, Parity); N],
            q: &Blocks,
            start: usize,
            block: usize,
            out: &mut [&mut [u32]],
        ) {
            let place = 2 * start..2 * (start + out[0].len());
            let lefts: [_; N] =
                each(|n| (cast_slice(&lefts[n].0.values[place.clone()]), lefts[n].1));
            let (q, first) = (cast_slice(&q.values[place]), start / block);
            // Blocks of one vector get a copy of the kernel without loops.
            match block / L::WIDTH {
                vectors if vectors > 1 && L::WIDTH < LONGEST_SUM => {
                    kernel.graeffe(lefts, q, first, vectors, out)
                }
                _ => kernel.graeffe(lefts, q, first, 1, out),
            }
        }
        let (block, len) = (self.shape.block, self.shape.len());
        let mut halves = lefts.map(|(a, _)| Blocks {
            values: Buffer::new(2 * len),
            scale: self.scale_of_product(a, q),
        });
        let mut rows: Rows<'_> =
            halves.iter_mut().flat_map(|half| half.values.chunks_mut(len)).collect();
        parallel::for_each_piece(&mut rows, 0, GRANULE, &|start, out| {
            with_lanes!(self.simd, |lanes| run(
                RowTransform::new(lanes, &self.roots),
                lefts,
                q,
                start,
                block,
                out
            ));
        });
        drop(rows);
        halves
    }

    pub(super) fn run(&self, levels: Levels, row: &mut [u32], node: usize) {
        with_lanes!(self.simd, |lanes| levels.run(
            RowTransform::new(lanes, &self.roots),
            self.shape,
            row,
            node
        ));
    }

    /// `work` on one or two polynomials, side by side. Each then stays in the caches of one thread.
    pub(super) fn on_each<T: Send>(&self, items: &mut [T], work: &(dyn Fn(&mut T) + Sync)) {
        match items {
            [a, b] => _ = parallel::join(self.shape.len(), || work(a), || work(b)),
            _ => items.iter_mut().for_each(work),
        }
    }
}
