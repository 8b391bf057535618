//! The even and odd halves of a product, ready for the next product.

use bytemuck::{cast_slice, cast_slice_mut};

use super::transform::{
    PRODUCT_RUN_WORDS, Place, Spectrum, SpectrumProduct, Transform, Transposition,
};
use super::truncated::RowTransform;
use crate::buffer::Buffer;
use crate::simd::Lanes;
use crate::{parallel, with_lanes};

/// The halves of a product go to two threads from this many times the usual work. A shorter one is still
/// in the cache of the thread that split it.
const SHARED_HALVES: usize = 8;

impl Transform {
    /// The words that doubling a row needs beside it.
    fn scratch_words(&self) -> usize {
        if self.points < self.size { self.size / 4 } else { 0 }
    }

    /// The values of the even and of the odd coefficients of a sum of products, modulo one prime.
    ///
    /// Half of the values follow from those of the sum, and determine
    /// the rest. That is half the work of interpolating the sum and starting afresh.
    pub(crate) fn multiply_and_split(&self, terms: &[SpectrumProduct<'_>]) -> [Spectrum; 2] {
        #[inline(always)]
        fn split<L: Lanes>(
            kernel: RowTransform<L>,
            run: &[u32],
            start: usize,
            [low, high]: [&mut [u32]; 2],
        ) {
            kernel.split(
                cast_slice(run),
                start / L::WIDTH,
                [cast_slice_mut(low), cast_slice_mut(high)],
            );
        }
        #[inline(always)]
        fn double<L: Lanes>(
            kernel: RowTransform<L>,
            row: &mut [u32],
            known: usize,
            scratch: &mut [u32],
        ) {
            kernel.double(cast_slice_mut(row), known / L::WIDTH, cast_slice_mut(scratch));
        }
        let (mut halves, roots) = ([self.blank(), self.blank()], &*self.roots[0]);
        let run_words = PRODUCT_RUN_WORDS.min(self.points);
        let mut scratch = Buffer::new(run_words);
        // Dealt into 2k components, the sum has component j of them as component j/2 of half j mod 2.
        let [even, odd] = halves.each_mut().map(|half| half.0.chunks_exact_mut(self.size));
        let mut rows: Vec<_> = even.zip(odd).flat_map(|(even, odd)| [even, odd]).collect();
        let (lower, upper) = rows.split_at_mut(self.components);
        for start in (0..self.points).step_by(run_words) {
            for (component, (low, high)) in lower.iter_mut().zip(&mut *upper).enumerate() {
                let run = &mut scratch[..run_words.min(self.points - start)];
                self.multiply_run(
                    Transposition::Direct,
                    terms,
                    Place { prime: 0, component, start },
                    run,
                );
                with_lanes!(self.simd, |lanes| split(
                    RowTransform::new(lanes, roots),
                    run,
                    start,
                    [low, high]
                ));
            }
        }
        drop(scratch);
        // Each half is a task, so that a thread that is ahead can take one over.
        let finish = |half: &mut Spectrum| {
            let mut scratch = Buffer::new(self.scratch_words());
            for row in half.0.chunks_exact_mut(self.size) {
                with_lanes!(self.simd, |lanes| double(
                    RowTransform::new(lanes, roots),
                    row,
                    self.points / 2,
                    &mut scratch
                ));
            }
        };
        let [even, odd] = &mut halves;
        parallel::join(self.words() / SHARED_HALVES, || finish(even), || finish(odd));
        halves
    }

    /// The transpose of splitting and then multiplying: a form from its transposed products for
    /// the even and the odd coefficients. There is one prime.
    pub fn multiply_and_merge(&self, [even, odd]: [SpectrumProduct<'_>; 2]) -> Spectrum {
        #[inline(always)]
        fn halve<L: Lanes>(
            kernel: RowTransform<L>,
            row: &mut [u32],
            known: usize,
            scratch: &mut [u32],
        ) {
            kernel.double_transposed(
                cast_slice_mut(row),
                known / L::WIDTH,
                cast_slice_mut(scratch),
            );
        }
        let roots = &*self.roots[0];
        let half = |term| {
            let (mut product, mut scratch) = (self.blank(), Buffer::new(self.scratch_words()));
            self.multiply_rows(Transposition::Transposed, &[term], 0, &mut product.0);
            for row in product.0.chunks_exact_mut(self.size) {
                with_lanes!(self.simd, |lanes| halve(
                    RowTransform::new(lanes, roots),
                    row,
                    self.points / 2,
                    &mut scratch
                ));
            }
            product
        };
        let halves: [_; 2] = parallel::join(self.words(), || half(even), || half(odd)).into();
        let row = |j: usize| &halves[j % 2].0[j / 2 * self.size..][..self.points / 2];
        let mut form = self.blank();
        for (component, out) in form.0.chunks_exact_mut(self.size).enumerate() {
            with_lanes!(self.simd, |lanes| RowTransform::new(lanes, roots).split_transposed(
                [cast_slice(row(component)), cast_slice(row(component + self.components))],
                cast_slice_mut(&mut out[..self.points]),
            ));
        }
        form
    }
}
