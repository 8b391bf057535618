//! Products of blocks.
//!
//! Modulo x^k − w, coefficient t of a·q is Σ aᵢ·e(k + t − i), where e is the sequence w·q, q. A wide
//! product reads only the even lanes. So aᵢ in every lane, times a window of e, gives just the
//! coefficients of one parity, and the sum over i is reduced once.

use bytemuck::{cast_slice, cast_slice_mut};

use super::Parity;
use super::shape::{FEWEST_CHUNK_VECTORS, LONGEST_SUM};
use crate::ntt::RowTransform;
use crate::ntt::butterflies::update_pairs;
use crate::simd::{Lanes, each};

/// Each stage of a product takes this many vectors before the next. Their chains of instructions are long,
/// and the processor overlaps chains only if they are close together.
const BATCH: usize = 2 * FEWEST_CHUNK_VECTORS;

/// So many butterflies of a batch run side by side.
const JOINED: usize = 4;

/// A batch of blocks, and which coefficients of its product are wanted.
type Operand<'a, L> = (&'a [<L as Lanes>::Vector; BATCH], Parity);

/// How far ahead the operands are asked for.
const PREFETCH_WORDS: usize = 256;

impl<L: Lanes> RowTransform<'_, L> {
    /// Montgomery's reduction of `N` vectors of `sums`, each of the even and of the odd lanes, to below 2p. With
    /// `offset` added, their high halves must be below 4p, or below 2p if they are not `long`.
    #[inline(always)]
    pub(super) fn reduce_sums<const N: usize>(
        self,
        sums: [[L::Vector; 2]; N],
        offset: u32,
        long: bool,
    ) -> [L::Vector; N] {
        let lanes = self.modular.lanes;
        let (p, inverse) = (lanes.splat(self.prime.get()), lanes.splat(self.prime.inv_mod_radix()));
        let [mut multiples, mut out] = [sums; 2];
        for by in [inverse, p] {
            for multiple in multiples.as_flattened_mut() {
                *multiple = lanes.mul_wide(*multiple, by);
            }
        }
        for ([even, odd], [of_even, of_odd]) in out.iter_mut().zip(multiples) {
            *even = match long {
                true => lanes.sub(
                    self.modular
                        .fold(lanes.add(lanes.high_halves(*even, *odd), lanes.splat(offset))),
                    lanes.high_halves(of_even, of_odd),
                ),
                false => lanes.add(
                    lanes.high_halves(lanes.sub(*even, of_even), lanes.sub(*odd, of_odd)),
                    lanes.splat(offset),
                ),
            };
        }
        each(
            #[inline(always)]
            |i| lanes.min(out[i][0], lanes.add(out[i][0], p)),
        )
    }

    /// The same for sums whose absolute values are at most p² times half a block.
    #[inline(always)]
    fn reduce_signed<const N: usize>(
        self,
        sums: [[L::Vector; 2]; N],
        vectors: usize,
    ) -> [L::Vector; N] {
        let long = vectors * L::WIDTH == LONGEST_SUM;
        self.reduce_sums(sums, self.prime.get() << usize::from(long), long)
    }

    #[inline(always)]
    fn sub_wide(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.modular.lanes.zip_wide(a, b, u64::wrapping_sub)
    }

    /// The sequence e of each block of `q`, which starts at the children of node `first`. It also asks for
    /// what follows `a` and `q`.
    #[inline(always)]
    fn wrap(
        self,
        [a, q]: [&[L::Vector; BATCH]; 2],
        first: usize,
        vectors: usize,
        e: &mut [L::Vector; 2 * BATCH],
    ) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let (p, twiddles) = (
            lanes.splat(self.prime.get()),
            self.forward.twiddles.run(first, BATCH / (2 * vectors)),
        );
        for group in 0..BATCH / (4 * vectors) {
            for t in 0..vectors {
                for line in (0..4).step_by(16 / L::WIDTH) {
                    lanes.prefetch(&a[4 * (group * vectors + t) + line], PREFETCH_WORDS);
                    lanes.prefetch(&q[4 * (group * vectors + t) + line], PREFETCH_WORDS);
                }
                let q: [_; 4] = each(
                    #[inline(always)]
                    |child| q[(4 * group + child) * vectors + t],
                );
                let w = each(
                    #[inline(always)]
                    |child| modular.splat(twiddles.at(2 * group + child / 2)),
                );
                for (child, product) in lanes.mul_shoup(q, w, p).into_iter().enumerate() {
                    let (product, place) =
                        (modular.canonical(product), 2 * (4 * group + child) * vectors + t);
                    e[place] = if child % 2 == 1 { lanes.sub(p, product) } else { product };
                    e[place + vectors] = q[child];
                }
            }
        }
    }

    /// The coefficients of one parity in vector `place` of the products a·q of a batch, as wide sums: one over
    /// the even coefficients of q, and one over the odd ones.
    #[inline(always)]
    fn sums(
        self,
        (a, parity): Operand<'_, L>,
        e: &[L::Vector; 2 * BATCH],
        place: usize,
        vectors: usize,
    ) -> [L::Vector; 2] {
        let (lanes, width, shift) = (self.modular.lanes, L::WIDTH, parity as usize);
        let (mut sums, block) = ([lanes.splat(0); 2], place / vectors * vectors);
        for t in 0..vectors {
            let e = &e[block + vectors + place - t - 1..].as_chunks().0[0];
            let words: &[u32] = cast_slice(&a[block + t..][..1]);
            // Each parity has one window to itself, and shares the others.
            let (shared, own) = (&words[shift..], words[(1 - shift) * (width - 1)]);
            let mut even = lanes.mul_wide(e[1], lanes.splat(shared[0]));
            let mut odd = lanes.mul_wide(lanes.odd_lanes(e[shift]), lanes.splat(own));
            unrolled!(u in ..width / 2 - 1 => {
                let window = lanes.window(e, width / 2 - 1 - u);
                odd = lanes.add_wide(odd, lanes.mul_wide(lanes.odd_lanes(window), lanes.splat(shared[2 * u + 1])));
                even = lanes.add_wide(even, lanes.mul_wide(window, lanes.splat(shared[2 * u + 2])));
            }; 0 1 2 3 4 5 6);
            sums = [lanes.add_wide(sums[0], even), lanes.add_wide(sums[1], odd)];
        }
        sums
    }

    /// From wide sums modulo x^(k/2) ∓ w to blocks modulo x^k − w², in both `rows`. Of two nodes, one takes
    /// the even lanes of the reductions and one the odd.
    #[inline(always)]
    fn join(
        self,
        wide: &[L::Vector; BATCH],
        first: usize,
        vectors: usize,
        [known, copy]: [&mut [L::Vector]; 2],
    ) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let twiddles = self.inverse.twiddles.run(first, BATCH / (2 * vectors));
        let mut joined = [lanes.splat(0); BATCH / 2];
        for i in (0..BATCH / 4).step_by(JOINED) {
            let place = |k: usize| ((i + k) / vectors, (i + k) % vectors);
            let children: [_; JOINED] = each(
                #[inline(always)]
                |k| {
                    let (group, t) = place(k);
                    let [a, b, c, d] = each(
                        #[inline(always)]
                        |child| wide[(4 * group + child) * vectors + t],
                    );
                    self.reduce_signed([[a, c], [b, d]], vectors)
                },
            );
            let w = each(
                #[inline(always)]
                |k| twiddles.across(lanes, 2 * place(k).0, 2),
            );
            for (k, [low, high]) in modular.gather(children, w).into_iter().enumerate() {
                let (group, t) = place(k);
                joined[2 * group * vectors + t] = modular.canonical(low);
                joined[(2 * group + 1) * vectors + t] = modular.canonical(high);
            }
        }
        for (i, &[a, b]) in joined.as_chunks().0.iter().enumerate() {
            for (node, values) in lanes.deinterleave(a, b).into_iter().enumerate() {
                let place = (i / vectors * 2 + node) * vectors + i % vectors;
                (known[place], copy[place]) = (values, values);
            }
        }
    }

    /// For each a of `lefts`, the blocks of one half of a(x)·q(−x), times 2/2^32. The operands start at the
    /// children of `first`, and a block has so many `vectors`. Each result goes to two rows of `out`.
    /// Operands are at most p, and results below it.
    #[inline(always)]
    pub(super) fn graeffe<const N: usize>(
        self,
        lefts: [(&[L::Vector], Parity); N],
        q: &[L::Vector],
        first: usize,
        vectors: usize,
        out: &mut [&mut [u32]],
    ) {
        let lanes = self.modular.lanes;
        let (mut e, mut wide) = ([lanes.splat(0); 2 * BATCH], [[lanes.splat(0); BATCH]; N]);
        for (batch, q) in q.as_chunks::<BATCH>().0.iter().enumerate() {
            let first = first + batch * BATCH / (2 * vectors);
            let lefts: [_; N] = each(
                #[inline(always)]
                |n| (&lefts[n].0.as_chunks().0[batch], lefts[n].1),
            );
            self.wrap([lefts[0].0, q], first, vectors, &mut e);
            #[expect(clippy::needless_range_loop, reason = "it indexes the rows of `wide`")]
            for place in 0..BATCH {
                unrolled!(n in ..N => {
                    let [even, odd] = self.sums(lefts[n], &e, place, vectors);
                    wide[n][place] = self.sub_wide(even, odd);
                }; 0 1);
            }
            for (wide, [known, copy]) in wide.iter().zip(out.as_chunks_mut().0) {
                let place = batch * BATCH / 2..(batch + 1) * BATCH / 2;
                let rows =
                    [&mut cast_slice_mut(known)[place.clone()], &mut cast_slice_mut(copy)[place]];
                self.join(wide, first, vectors, rows);
            }
        }
    }

    /// The transpose of [`graeffe`](Self::graeffe), from below 2p to below 2p. The blocks of a form are
    /// reversed, which makes their transposed products plain ones.
    #[inline(always)]
    pub(super) fn graeffe_transposed(
        self,
        (form, parity): (&[L::Vector], Parity),
        q: &[L::Vector],
        first: usize,
        vectors: usize,
        out: &mut [L::Vector],
    ) {
        let (modular, lanes) = (self.modular, self.modular.lanes);
        let zero = lanes.splat(0);
        let (mut e, mut halves, mut wide) = ([zero; 2 * BATCH], [zero; BATCH], [[zero; 2]; BATCH]);
        let batches = form.as_chunks::<{ BATCH / 2 }>().0.iter().zip(q.as_chunks().0);
        for (batch, ((form, q), out)) in batches.zip(out.as_chunks_mut::<BATCH>().0).enumerate() {
            let first = first + batch * BATCH / (2 * vectors);
            let twiddles = self.inverse.twiddles.run(first, BATCH / (2 * vectors));
            self.wrap([q, q], first, vectors, &mut e);
            // With each value twice, one sum gives the even coefficients and the other the odd ones.
            for (to, &values) in halves.as_chunks_mut().0.iter_mut().zip(form) {
                *to = lanes.interleave(values, values);
            }
            for (node, block) in halves.chunks_exact_mut(2 * vectors).enumerate() {
                let (high, low) = block.split_at_mut(vectors);
                let w = modular.splat(twiddles.at(node));
                update_pairs(
                    high,
                    low,
                    #[inline(always)]
                    |high, low| {
                        let [[a, b]] = modular.spread([[low, high]], [w]);
                        [modular.canonical(modular.fold(a)), modular.canonical(modular.fold(b))]
                    },
                );
            }
            for (place, wide) in wide.iter_mut().enumerate() {
                let [even, odd] = self.sums((&halves, parity), &e, place, vectors);
                (wide[1 - parity as usize], wide[parity as usize]) =
                    (even, self.sub_wide(zero, odd));
            }
            for (out, &wide) in out.as_chunks_mut::<4>().0.iter_mut().zip(wide.as_chunks().0) {
                *out = self.reduce_signed(wide, vectors);
            }
        }
    }
}
