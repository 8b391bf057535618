//! Products of whole matrices, and the powers and polynomials that are made of them.

use std::borrow::Cow;

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Natural};

use crate::error::Error;
use crate::options::Options;
use linrec_kernel::word::matrix_product;

pub(super) const STAGE: &str = "multiplying matrices";

/// A square matrix of positive size, one row after another.
#[derive(Clone, Debug)]
pub(super) struct Dense<E> {
    pub(super) size: usize,
    pub(super) entries: Vec<E>,
}

impl<E: Clone> Dense<E> {
    pub(super) fn row(&self, index: usize) -> &[E] {
        &self.entries[index * self.size..][..self.size]
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &[E]> {
        self.entries.chunks_exact(self.size)
    }

    pub(super) fn transposed(mut self) -> Self {
        for row in 0..self.size {
            for column in 0..row {
                self.entries.swap(row * self.size + column, column * self.size + row);
            }
        }
        self
    }

    pub(super) fn identity<R: CoefficientRing<Elem = E>>(ring: &R, size: usize) -> Self {
        let mut entries = vec![ring.zero(); size * size];
        entries.iter_mut().step_by(size + 1).for_each(|entry| *entry = ring.one());
        Self { size, entries }
    }

    pub(super) fn times<R: CoefficientRing<Elem = E>>(&self, ring: &R, other: &Self) -> Self {
        let size = self.size;
        if let (Some((modulus, a)), Some((_, b))) =
            (ring.as_words(&self.entries), ring.as_words(&other.entries))
            && let Some(words) = matrix_product(&modulus, size, a, b)
        {
            return Self { size, entries: words.into_iter().map(|c| ring.of_u64(c)).collect() };
        }
        let (columns, mut entries) = (other.clone().transposed(), Vec::with_capacity(size * size));
        for row in self.rows() {
            entries.extend(columns.rows().map(|column| ring.dot(row, column)));
        }
        Self { size, entries }
    }

    /// The power by repeated squaring.
    pub(super) fn power<R: CoefficientRing<Elem = E>>(
        &self,
        ring: &R,
        exponent: &Natural,
        options: &Options,
    ) -> Result<Self, Error> {
        let Some(steps) = exponent.bit_len().checked_sub(1) else {
            return Ok(Self::identity(ring, self.size));
        };
        let mut power = Cow::Borrowed(self);
        for step in 0..steps {
            options.report(STAGE, step, steps)?;
            let square = power.times(ring, &power);
            let is_odd = exponent.bit(steps - 1 - step);
            power = Cow::Owned(if is_odd { square.times(ring, self) } else { square });
        }
        Ok(power.into_owned())
    }

    /// The polynomial with these `coeffs` at the matrix, by Paterson and Stockmeyer's method: Horner's
    /// rule in M^stride, whose coefficients are combinations of the lower powers.
    pub(super) fn evaluate<R: CoefficientRing<Elem = E>>(
        &self,
        ring: &R,
        coeffs: &[E],
        stride: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        let (size, steps) = (self.size, stride + coeffs.len().div_ceil(stride));
        let mut lower = Vec::with_capacity(stride * size * size);
        lower.append(&mut Self::identity(ring, size).entries);
        let mut highest = self.clone();
        for step in 1..stride {
            options.report(STAGE, step, steps)?;
            let next = highest.times(ring, self);
            lower.append(&mut highest.entries);
            highest = next;
        }
        let mut sum = Self { size, entries: vec![ring.zero(); size * size] };
        for (step, weights) in coeffs.chunks(stride).rev().enumerate() {
            options.report(STAGE, stride + step, steps)?;
            if step > 0 {
                sum = sum.times(ring, &highest);
            }
            ring.add_combination(&mut sum.entries, &lower, weights);
        }
        Ok(sum)
    }
}
