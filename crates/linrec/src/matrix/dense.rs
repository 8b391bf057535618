//! Products of whole matrices, and the powers and polynomials that are made of them.

use std::borrow::Cow;

use dashu_int::ops::BitTest;
use linrec_kernel::integer::{IntegerMatrix, MatrixTimes};
use linrec_kernel::simd::InstructionSet;
use linrec_poly::ladder::Report;
use linrec_poly::{CoefficientRing, Natural};

use crate::error::Error;
use crate::hooks::require_memory;
use crate::options::Options;
use linrec_kernel::word::matrix_product;

pub(super) const STAGE: &str = "multiplying matrices";

/// Whether a product modulo a number of these `bits` is faster over the integers than by dot products.
fn suits_integers(size: usize, bits: usize, options: &Options) -> bool {
    if bits <= 64 {
        return false;
    }
    let (times, rows, bits) = (MatrixTimes::new(size), size as f64, bits as f64);
    // Rough nanoseconds for a product within a dot product. Lifting and reducing an entry takes several.
    let product = 4.0 + 0.8 * (bits / 64.0).ceil().powi(2);
    times.power(2, bits) < rows * rows * ((rows - 4.0) * product - 100.0)
        && require_memory(options, times.power_bytes(2.0 * bits) as u64).is_ok()
}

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

    /// As [`times`](Self::times). Long residues are multiplied as integers and then reduced, where that is
    /// faster and fits in memory.
    fn product<R: CoefficientRing<Elem = E>>(
        &self,
        ring: &R,
        other: &Self,
        options: &Options,
        report: Report<'_>,
    ) -> Result<Self, Error> {
        let (size, modulus) = (self.size, ring.characteristic());
        let lifted = |matrix: &Self| {
            let entries = matrix.entries.iter().map(|c| Some(ring.to_rational(c)?.into_raw().0));
            let entries: Vec<_> = entries.collect::<Option<_>>()?;
            Some(IntegerMatrix::new(InstructionSet::default(), size, &entries))
        };
        if suits_integers(size, modulus.bit_len(), options)
            && ring.cardinality() == Some(modulus)
            && let Some(left) = lifted(self)
        {
            let right = if std::ptr::eq(self, other) { None } else { lifted(other) };
            let product = left.product(right.as_ref().unwrap_or(&left), report)?;
            return Ok(Self {
                size,
                entries: product.iter().map(|c| ring.of_integer(c)).collect(),
            });
        }
        report(0, 1)?;
        Ok(self.times(ring, other))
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
            let report = |_, _| options.reporter(STAGE)(step, steps);
            let square = power.product(ring, &power, options, &report)?;
            let is_odd = exponent.bit(steps - 1 - step);
            power = Cow::Owned(if is_odd {
                square.product(ring, self, options, &report)?
            } else {
                square
            });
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
            let report = |_, _| options.reporter(STAGE)(step, steps);
            let next = highest.product(ring, self, options, &report)?;
            lower.append(&mut highest.entries);
            highest = next;
        }
        let mut sum = Self { size, entries: vec![ring.zero(); size * size] };
        for (step, weights) in coeffs.chunks(stride).rev().enumerate() {
            let report = |_, _| options.reporter(STAGE)(stride + step, steps);
            if step > 0 {
                sum = sum.product(ring, &highest, options, &report)?;
            }
            ring.add_combination(&mut sum.entries, &lower, weights);
        }
        Ok(sum)
    }
}
