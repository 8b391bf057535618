//! A part of the product with a fixed polynomial, by shifts where it is sparse.

use super::bit_poly::BitPoly;
use super::middle::{MiddleShape, add_diagonals, add_overlapped, diagonals, vector_words};
use super::row::{ORIGIN, Row, add_shifted, row_len};
use crate::simd::{Carryless, CarrylessUnit};
use crate::with_carryless;

/// The nanoseconds of adding a shifted row of `len` words.
pub(crate) fn shift_time(unit: CarrylessUnit, len: usize) -> f64 {
    3.0 + len as f64 * (0.06 + 0.4 / vector_words(unit) as f64)
}

/// The map from a row v to the low coefficients of ⌊factor·v / x^offset⌋, for an offset of at least
/// the factor's degree. Those do not depend on the spare word of v.
#[derive(Debug)]
pub(crate) struct Stencil {
    /// The words of a result.
    len: usize,
    /// The offset less the exponent, for each term that is taken by a shift.
    shifts: Vec<usize>,
    /// The other terms.
    dense: Option<Dense>,
}

#[derive(Debug)]
struct Dense {
    shape: MiddleShape,
    /// The words of a result that are wanted, in whole vectors.
    len: usize,
    /// The first word of a row that is read.
    start: usize,
    /// The weights, highest first, and before them room for the diagonals and the scratch if the
    /// product splits.
    memory: Row,
}

impl Stencil {
    /// For results of `bits`.
    pub(crate) fn new(unit: CarrylessUnit, factor: &BitPoly, offset: usize, bits: usize) -> Self {
        let (len, mut terms) = (row_len(bits), factor.terms());
        let by_shifts = |terms: &mut dyn Iterator<Item = usize>, dense| Self {
            len,
            shifts: terms.map(|exponent| offset - exponent).collect(),
            dense,
        };
        let (Some(top), Some(next), Some(lowest)) =
            (terms.next(), terms.next(), factor.valuation())
        else {
            return by_shifts(&mut factor.terms(), None);
        };
        // A leading term that stands apart would only add weights that are zero.
        let apart = Some(top).filter(|top| top - next > 128);
        let highest = if apart.is_some() { next } else { top };
        let (start, end) = ((offset - highest).div_ceil(64), (offset - lowest).div_ceil(64) + 1);
        let wanted = (ORIGIN + bits).div_ceil(64).next_multiple_of(vector_words(unit));
        let shape = MiddleShape::new(unit, wanted, end - start);
        if (factor.weight() - 1) as f64 * shift_time(unit, len) <= shape.time {
            return by_shifts(&mut factor.terms(), None);
        }
        let room = if shape.splits { 5 * shape.diagonals } else { 0 };
        let mut memory = Row::zero(room + shape.weights);
        for (weight, i) in memory[room..].iter_mut().zip(start..end) {
            // This weight has the exponents from offset − 64i on, which may be negative.
            let (first, missing) = (offset.saturating_sub(64 * i), (64 * i).saturating_sub(offset));
            *weight = factor.bits(first, highest + 1 - first) << missing;
        }
        by_shifts(&mut apart.into_iter(), Some(Dense { shape, len: wanted, start, memory }))
    }

    /// How many words a row must have to be read.
    pub(crate) fn reach(&self) -> usize {
        let by_shifts = self.shifts.last().map_or(0, |shift| shift / 64 + self.len + 1);
        let by_products = |dense: &Dense| dense.start + dense.shape.diagonals + dense.shape.weights;
        by_shifts.max(self.dense.as_ref().map_or(0, by_products))
    }

    /// Roughly the nanoseconds of one use.
    pub(crate) fn time(&self, unit: CarrylessUnit) -> f64 {
        let products = self.dense.as_ref().map_or(0.0, |dense| dense.shape.time);
        products + self.shifts.len() as f64 * shift_time(unit, self.len)
    }

    /// Adds the result to the row `sum`, whose bits past it become meaningless.
    pub(crate) fn add_to(&mut self, unit: CarrylessUnit, sum: &mut [u64], row: &[u64]) {
        with_carryless!(unit, |unit| {
            if let Some(dense) = &mut self.dense {
                dense.add_to(unit, sum, row);
            }
            for &shift in &self.shifts {
                add_shifted(&mut sum[..self.len], row, shift);
            }
        });
    }
}

impl Dense {
    #[inline(always)]
    fn add_to<C: Carryless>(&mut self, unit: C, sum: &mut [u64], row: &[u64]) {
        let (sum, values) = (&mut sum[..self.len], &row[self.start..]);
        if !self.shape.splits {
            let weights = &*self.memory;
            return add_overlapped(
                unit,
                sum,
                #[inline(always)]
                |i| diagonals(unit, weights, &values[i..]),
            );
        }
        let (sums, memory) = self.memory.split_at_mut(2 * self.shape.diagonals);
        let (scratch, weights) = memory.split_at_mut(3 * self.shape.diagonals);
        sums.fill(0);
        add_diagonals(unit, sums, weights, values, scratch);
        add_overlapped(
            unit,
            sum,
            #[inline(always)]
            |i| [unit.load(&sums[2 * i..]), unit.load(&sums[2 * i + C::WORDS..])],
        );
    }
}
