//! From coefficients to blocks and back, by the truncated transform.

use bytemuck::cast_slice_mut;

use super::levels::Levels;
use super::steps::{BlockForm, Blocks, Graeffe, Parity};
use crate::buffer::Buffer;
use crate::ntt::RowTransform;
use crate::with_lanes;

impl Graeffe {
    /// The values of a polynomial.
    pub fn blocks(&self, coefficients: &[u64]) -> Blocks {
        self.evaluate(&|row| self.narrow(coefficients, row))
    }

    /// The first `count` coefficients of the result of a [`step`](Self::step).
    pub fn step_to_coefficients(
        &self,
        left: (&Blocks, Parity),
        q: &Blocks,
        count: usize,
    ) -> Vec<u64> {
        let [mut half] = self.products([left], q);
        self.interpolate(&mut half);
        half.values[..count].iter().map(|&c| c.into()).collect()
    }

    /// a·q modulo x^`len`.
    pub fn low_product(&self, mut a: Blocks, q: &Blocks, len: usize) -> Blocks {
        // The halves of a(−x)·q(−x) are those of a·q, but for the sign of the odd one.
        let p = self.roots.prime.get();
        let pairs = a.values[..2 * self.shape.len()].as_chunks_mut::<2>().0;
        with_lanes!(self.simd, |_| for pair in pairs {
            *pair = [pair[0], p - pair[1]];
        });
        let mut halves = self.products([(&a, Parity::Even), (&a, Parity::Odd)], q);
        drop(a);
        halves[1].scale = p - halves[1].scale;
        self.on_each(&mut halves, &|half| self.interpolate(half));
        self.evaluate(&|row| {
            let pairs = halves[0].values.iter().zip(halves[1].values.iter());
            for (to, (&even, &odd)) in row.as_chunks_mut().0.iter_mut().zip(pairs) {
                *to = [even, odd];
            }
            row[len..].fill(0);
        })
    }

    /// The form that has these `values` on 1, x, x², …, and then zeros.
    pub fn form(&self, values: &[u64]) -> BlockForm {
        let mut row = Buffer::new(self.shape.len().next_power_of_two());
        self.narrow(values, &mut row[..self.shape.len()]);
        self.reverse_blocks(&mut row);
        self.run(Levels::InterpolateTransposed, &mut row, 0);
        BlockForm(Blocks { values: row, scale: self.unscale() })
    }

    /// The values of a form on the first `count` powers of x.
    pub fn form_values(&self, BlockForm(mut form): BlockForm, count: usize) -> Vec<u64> {
        let row = &mut form.values[..self.shape.len().next_power_of_two()];
        self.run(Levels::EvaluateTransposed, row, 0);
        self.scale(row, form.scale);
        self.reverse_blocks(row);
        row[..count].iter().map(|&c| c.into()).collect()
    }

    /// Fills `row` with `words` and zeros.
    fn narrow(&self, words: &[u64], row: &mut [u32]) {
        row[words.len()..].fill(0);
        with_lanes!(self.simd, |_| for (to, &word) in row.iter_mut().zip(words) {
            *to = word as u32;
        });
    }

    /// Those of a form are reversed, which makes its transposed products plain ones.
    fn reverse_blocks(&self, row: &mut [u32]) {
        row[..self.shape.len()].chunks_mut(self.shape.block).for_each(<[u32]>::reverse);
    }

    /// The values of the n coefficients that `fill` writes.
    fn evaluate(&self, fill: &(dyn Fn(&mut [u32]) + Sync)) -> Blocks {
        let size = self.shape.len().next_power_of_two();
        let mut values = Buffer::new(2 * size);
        let (low, high) = values.split_at_mut(size);
        self.on_each(&mut [(0, low), (1, high)], &|(node, row)| {
            fill(&mut row[..self.shape.len()]);
            self.run(Levels::Evaluate, row, *node);
        });
        Blocks { values, scale: 1 }
    }

    /// From the first n values to coefficients, in their place.
    fn interpolate(&self, blocks: &mut Blocks) {
        let row = &mut blocks.values[..self.shape.len().next_power_of_two()];
        self.run(Levels::Interpolate, row, 0);
        self.scale(row, self.roots.prime.mul(blocks.scale, self.unscale()));
    }

    /// What undoes the scale of an interpolation.
    fn unscale(&self) -> u32 {
        self.roots.prime.inv_size(self.shape.blocks_in(self.shape.len().next_power_of_two()))
    }

    fn scale(&self, row: &mut [u32], by: u32) {
        let row = &mut row[..self.shape.len()];
        with_lanes!(self.simd, |lanes| RowTransform::new(lanes, &self.roots)
            .scale(cast_slice_mut(row), by));
    }
}
