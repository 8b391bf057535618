//! Products, powers and polynomials of a matrix.

use super::planes::{DIGIT_BITS, Planes, digit_count};
use super::residues;
use super::sums::{BATCH, Job, Rows};
use super::times::{MatrixTimes, Product};
use crate::big::{Integer, bit_len};
use crate::integer::multiply_integers;
use crate::progress::{Report, Stopped};
use crate::simd::InstructionSet;

/// A square matrix of integers. Its answers are entries, one row after another.
#[derive(Debug)]
pub struct IntegerMatrix {
    size: usize,
    digits: Planes,
    limit: InstructionSet,
}

impl IntegerMatrix {
    /// From `size`² entries, one row after another. The size is positive, and below 2^24.
    pub fn new(limit: InstructionSet, size: usize, entries: &[Integer]) -> Self {
        Self { size, digits: Planes::of(entries), limit }
    }

    fn identity(&self) -> Planes {
        let mut identity = Planes::new(self.digits.area, 1);
        identity.values_mut().fill(0.0);
        identity.values_mut().iter_mut().step_by(self.size + 1).for_each(|entry| *entry = 1.0);
        identity
    }

    /// The product with a matrix of the same size.
    ///
    /// # Errors
    /// If the `report` says so.
    pub fn product(&self, other: &Self, report: Report) -> Result<Vec<Integer>, Stopped> {
        Ok(self.times(Job::new(self.limit, report), [&self.digits, &other.digits])?.to_integers())
    }

    /// The power, by repeated squaring.
    ///
    /// # Errors
    /// If the `report` says so.
    pub fn power(&self, exponent: u64, report: Report) -> Result<Vec<Integer>, Stopped> {
        let Some(steps) = exponent.checked_ilog2() else {
            return Ok(self.identity().to_integers());
        };
        let (mut job, mut power) = (Job::new(self.limit, report), None);
        for step in 0..steps {
            job.progress = [step as usize, steps as usize];
            let square = self.times(job, [power.as_ref().unwrap_or(&self.digits); 2])?;
            let square = power.insert(square);
            if exponent >> (steps - 1 - step) & 1 == 1 {
                *square = self.times(job, [square, &self.digits])?;
            }
        }
        Ok(power.as_ref().unwrap_or(&self.digits).to_integers())
    }

    /// The polynomial with these `coeffs` at the matrix. They may be long, since they meet only the
    /// digits of the low powers, in one product for a batch of planes.
    ///
    /// # Errors
    /// If the `report` says so.
    pub fn evaluate(&self, coeffs: &[Integer], report: Report) -> Result<Vec<Integer>, Stopped> {
        let (mut job, area) = (Job::new(self.limit, report), self.digits.area);
        let growth = self.digits.bits() + (self.size as f64).log2();
        let bits = coeffs.iter().zip(0..).map(|(c, k)| bit_len(c) as f64 + f64::from(k) * growth);
        let count = digit_count(bits.fold(0.0, f64::max)) as usize + 3;
        let sum = Planes::summed(job, [area, count], &mut |sums| {
            let (mut power, mut weights, mut batch) = (self.identity(), Vec::new(), Vec::new());
            for (degree, coefficient) in coeffs.iter().enumerate() {
                job.progress = [degree, coeffs.len()];
                if degree > 0 {
                    power = self.times(job, [&power, &self.digits])?;
                }
                weights.extend((0..power.count).map(|plane| coefficient << (plane * DIGIT_BITS)));
                batch.extend_from_slice(power.values());
                if weights.len() + power.count >= BATCH || degree + 1 == coeffs.len() {
                    let table = Planes::of(&std::mem::take(&mut weights));
                    sums.add(0, table.rows(), Rows { entries: &batch, width: area })?;
                    batch.clear();
                }
            }
            Ok(())
        });
        Ok(sum?.to_integers())
    }

    fn times(&self, job: Job, [a, b]: [&Planes; 2]) -> Result<Planes, Stopped> {
        let way = match b.count {
            1 => Product::Digits,
            _ => MatrixTimes::new(self.size).product([a.bits(), b.bits()], std::ptr::eq(a, b)).0,
        };
        product(job, way, self.size, [a, b])
    }
}

pub(super) fn product(
    job: Job,
    way: Product,
    size: usize,
    [a, b]: [&Planes; 2],
) -> Result<Planes, Stopped> {
    match way {
        // The planes of a, one below another, are one tall matrix.
        Product::Digits => Planes::summed(job, [a.area, a.count + b.count + 1], &mut |sums| {
            let rows = |entries| Rows { entries, width: size };
            let mut planes = b.values().chunks(a.area).enumerate();
            planes.try_for_each(|(k, plane)| sums.add(k * a.area, rows(a.values()), rows(plane)))
        }),
        Product::Residues(count) => residues::product(job, size, [a, b], count),
        Product::Entries => {
            let (a, b) = (a.to_integers(), b.to_integers());
            let mut entries = vec![Integer::ZERO; a.len()];
            for (sums, factors) in entries.chunks_mut(size).zip(a.chunks(size)) {
                for (factor, row) in factors.iter().zip(b.chunks(size)) {
                    job.report()?;
                    sums.iter_mut()
                        .zip(row)
                        .for_each(|(sum, b)| *sum += multiply_integers(factor, b));
                }
            }
            Ok(Planes::of(&entries))
        }
    }
}
