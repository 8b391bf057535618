//! Barrett's [`Kernels`] for many sums at once, which are [word-sliced](super::word_sliced).

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use super::barrett::{Constants, Kernels, Run, Runs};
use super::columns::combine;
use super::word_sliced::{BITS, ROWS, Reduction, Sums, Words, suits};
use crate::big::Natural;
use crate::simd::{Lanes, Simd};
use crate::thresholds::WORD_SLICED_DIGITS;
use crate::with_lanes;

/// For numbers of `len` digits.
pub(super) fn kernels(simd: Simd, modulus: &Natural, len: usize) -> Option<Box<dyn Kernels>> {
    fn on<L: Lanes + 'static>(lanes: L, modulus: &Natural, len: usize) -> Option<Box<dyn Kernels>> {
        if const { !suits::<L>() } {
            return None;
        }
        let factors = [(); 2].map(|()| vec![L::Vector::zeroed(); len + ROWS]);
        let (sums, reduction) = (Sums::new(lanes, len), Reduction::new(lanes, modulus, len));
        Some(Box::new(Batches { lanes, len, sums, reduction, factors }))
    }
    with_lanes!(simd, |lanes| on(lanes, modulus, len))
}

struct Batches<L: Lanes> {
    lanes: L,
    len: usize,
    sums: Sums<L>,
    reduction: Reduction<L, false>,
    factors: [Vec<L::Vector>; 2],
}

impl<L: Lanes> Batches<L> {
    /// Up to four sums. It uses up their runs.
    fn write(&mut self, out: &mut [u64], sums: &mut [[Run<'_>; 3]]) {
        let Self { lanes, len, .. } = *self;
        lanes.enter(
            #[inline(always)]
            move || {
                while self.gather(sums) {
                    self.sums.add_product(&self.factors[0], &self.factors[1]);
                }
                let digits: &[Words] =
                    cast_slice(self.reduction.remainder(self.sums.take_digits()));
                for (lane, out) in out.chunks_mut(len).enumerate() {
                    out.iter_mut().zip(digits).for_each(|(to, digit)| *to = digit[lane % 4]);
                }
            },
        );
    }

    /// Takes the next product of each sum as the `factors`, and zeros where one has ended. `false` if all
    /// have.
    #[inline(always)]
    fn gather(&mut self, sums: &mut [[Run<'_>; 3]]) -> bool {
        const ZEROS: &[u64] = &[0; WORD_SLICED_DIGITS];
        let (len, mut next, mut any) = (self.len, [[ZEROS; 4]; 2], false);
        for (lane, runs) in sums.iter_mut().enumerate() {
            if let Some([a, b]) = runs.iter_mut().find(|[a, b]| a.len().min(b.len()) >= len) {
                ((next[0][lane], *a), (next[1][lane], *b), any) =
                    (a.split_at(len), b.split_at(len), true);
            }
        }
        for (factor, [a, b, c, d]) in self.factors.iter_mut().zip(next).filter(|_| any) {
            let (to, (a, b, c, d)): (&mut [Words], _) =
                (&mut cast_slice_mut(factor)[..len], (&a[..len], &b[..len], &c[..len], &d[..len]));
            for k in 0..len {
                to[k] = [a[k], b[k], c[k], d[k]];
            }
        }
        any
    }
}

impl<L: Lanes> Kernels for Batches<L> {
    fn dot(&mut self, _: &Constants, out: &mut [u64], runs: &[Run<'_>]) {
        let mut sum = [Run::default(); 3];
        sum[..runs.len()].copy_from_slice(runs);
        self.write(&mut out[..self.len], &mut [sum]);
    }

    fn dots<'a>(&mut self, _: &Constants, out: &mut [u64], stride: usize, runs: Runs<'_, 'a>) {
        for (batch, out) in out.chunks_mut(4 * stride).enumerate() {
            let mut sums = [[Run::default(); 3]; 4];
            for (lane, sum) in sums[..out.len() / stride].iter_mut().enumerate() {
                *sum = runs(4 * batch + lane);
            }
            self.write(out, &mut sums);
        }
    }

    fn combine(&mut self, terms: &[(i64, &[u64]); 3], out: &mut [u64]) {
        combine(BITS, *terms, &mut out[..self.len]);
    }
}
