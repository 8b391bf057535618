//! Lists of integers, with one digit of each in every plane.

use bytemuck::{cast_slice, cast_slice_mut};

use super::sums::{Job, Rows, Sums, nearest};
use crate::big::{Integer, bit_len};
use crate::buffer::Buffer;
use crate::progress::Stopped;
use crate::signed_digits::digits::{integer, write_digits};

/// A digit has this many bits with its sign.
pub(super) const DIGIT_BITS: usize = 23;
pub(super) const RADIX: f64 = (1 << DIGIT_BITS) as f64;

/// The digits of a number of these `bits`.
pub(super) fn digit_count(bits: f64) -> f64 {
    ((bits + 2.0) / DIGIT_BITS as f64).ceil()
}

/// `count` planes of `area` doubles, lowest first.
#[derive(Debug)]
pub(super) struct Planes {
    buffer: Buffer,
    pub(super) area: usize,
    pub(super) count: usize,
}

impl Planes {
    /// They hold anything.
    pub(super) fn new(area: usize, count: usize) -> Self {
        Self { buffer: Buffer::new(2 * area * count), area, count }
    }

    pub(super) fn values(&self) -> &[f64] {
        &cast_slice(&self.buffer)[..self.area * self.count]
    }

    pub(super) fn values_mut(&mut self) -> &mut [f64] {
        &mut cast_slice_mut(&mut self.buffer)[..self.area * self.count]
    }

    /// Each plane as one row.
    pub(super) fn rows(&self) -> Rows<'_> {
        Rows { entries: self.values(), width: self.area }
    }

    /// The digits of at least one number.
    pub(super) fn of(numbers: &[Integer]) -> Self {
        let count = digit_count(numbers.iter().map(bit_len).max().unwrap_or(0) as f64) as usize;
        let (mut planes, mut digits) = (Self::new(numbers.len(), count), vec![0; count]);
        let values = planes.values_mut();
        for (place, number) in numbers.iter().enumerate() {
            write_digits::<DIGIT_BITS>(number, &mut digits);
            for (k, &digit) in digits.iter().enumerate() {
                values[k * numbers.len() + place] = digit as f64;
            }
        }
        planes
    }

    pub(super) fn to_integers(&self) -> Vec<Integer> {
        let (values, mut pairs) = (self.values(), vec![0; self.count.div_ceil(2)]);
        let number = |place: usize| {
            let digit = |k: usize| values.get(k * self.area + place).copied().unwrap_or(0.0);
            for (k, pair) in pairs.iter_mut().enumerate() {
                // This puts a whole number below 2^51 in the low bits, and is faster than a cast.
                const BIAS: f64 = (3_u64 << 51) as f64;
                let biased = digit(2 * k) + RADIX * digit(2 * k + 1) + BIAS;
                *pair = biased.to_bits().wrapping_sub(BIAS.to_bits()) as i64;
            }
            integer::<{ 2 * DIGIT_BITS }>(&pairs)
        };
        (0..self.area).map(number).collect()
    }

    /// The digits of the sums that `add` makes, which never need more than `count`.
    pub(super) fn summed(
        job: Job,
        [area, count]: [usize; 2],
        add: &mut dyn FnMut(&mut Sums) -> Result<(), Stopped>,
    ) -> Result<Self, Stopped> {
        let (mut planes, shorten) = (Self::new(area, count), |sums: &mut _| carry(job, sums, area));
        let mut sums = Sums::new(job, planes.values_mut(), &shorten);
        add(&mut sums)?;
        sums.finish();
        let is_used = |plane: &[f64]| plane.iter().any(|&digit| digit != 0.0);
        planes.count = planes.values().chunks(area).rposition(is_used).unwrap_or(0) + 1;
        Ok(planes)
    }

    /// An upper bound on log₂ of the sizes of the numbers.
    pub(super) fn bits(&self) -> f64 {
        let mut from_top = self.values().rchunks(self.area);
        let top = from_top.next().unwrap_or_default();
        let largest = top.iter().map(|&digit| digit.abs() as u32).max().unwrap_or(0);
        // The lower digits together are worth less than one unit of the top one.
        (f64::from(largest) + 1.0).log2() + (from_top.len() * DIGIT_BITS) as f64
    }
}

/// Turns sums into digits.
fn carry(job: Job, mut sums: &mut [f64], area: usize) {
    job.on_vectors(
        #[inline(always)]
        move || {
            while sums.len() > area {
                let plane;
                (plane, sums) = sums.split_at_mut(area);
                for (digit, next) in plane.iter_mut().zip(&mut *sums) {
                    let carry = nearest(*digit * (1.0 / RADIX));
                    *digit -= carry * RADIX;
                    *next += carry;
                }
            }
        },
    );
}
