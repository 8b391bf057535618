//! An exact state that moves forwards, by steps or by blocks of them.
//!
//! A product of steps is often many times as long as the state that it leads to. So it is taken in
//! blocks about as long as the state, and the common factor is cancelled after each.

use linrec::ff::bit_len;
use linrec::{Integer, Options, Rational};

use super::cost::{block_time, step_time};
use crate::error::Error;
use crate::integers::{cancel, lowest_terms};
use crate::matrix::{Rows, apply, integer_product};
use crate::plan::Meter;
use crate::splitting::{Algebra, product_of_steps};
use crate::system::System;

/// A block has at least this many steps.
pub(super) const SHORTEST_BLOCK: u64 = 64;

/// A block is this many times as long as a state with a short denominator. With a long one each
/// cancellation takes a gcd, and longer blocks need fewer.
const BLOCK_RATIOS: [f64; 2] = [2.0, 12.0];
const FEWEST_BLOCK_BITS: f64 = 100_000.0;

/// Single steps cancel only what is cheap to find, but for one in this many.
const STEPS_BETWEEN_GCDS: u64 = 64;

struct Integers;

impl Algebra for Integers {
    type Entry = Integer;

    fn entry(&self, value: Integer) -> Integer {
        value
    }

    fn product(&self, later: &Rows<Integer>, earlier: &Rows<Integer>) -> Rows<Integer> {
        integer_product(later, earlier)
    }
}

/// The state of a system at one place. With two components it has no common factor.
#[derive(Clone, Debug)]
pub(crate) struct Walk {
    place: Integer,
    state: Vec<Integer>,
    single_steps: u64,
}

impl Walk {
    pub(crate) fn new(system: &System) -> Self {
        Self { place: Integer::ZERO, state: system.state.clone(), single_steps: 0 }
    }

    pub(crate) fn place(&self) -> &Integer {
        &self.place
    }

    /// The progress of a walk from here to `place`.
    pub(crate) fn meter<'a>(&self, place: &Integer, options: &'a Options) -> Meter<'a> {
        Meter::new(
            options,
            "multiplying steps",
            (place - &self.place).try_into().unwrap_or(u64::MAX),
        )
    }

    /// The bits of the longest numerator, and of the denominator.
    pub(super) fn bits(&self) -> [f64; 2] {
        let (denominator, numerators) = self.state.split_last().expect("it has a denominator");
        [numerators.iter().map(bit_len).max().unwrap_or(0) as f64, bit_len(denominator) as f64]
    }

    /// Moves to `place`, which is not behind it, and gives the state there.
    pub(crate) fn advance(
        &mut self,
        system: &System,
        place: &Integer,
        meter: &Meter,
    ) -> Result<&[Integer], Error> {
        while self.place < *place {
            let free = system.unpatched_until(&self.place, place) - &self.place;
            match self.block_len(system, free.try_into().unwrap_or(u64::MAX)) {
                Some(count) => {
                    let block = product_of_steps(&Integers, system, &self.place, count, meter)?;
                    self.state = apply(&block, &self.state);
                    self.place += count;
                    self.cancel_all(meter)?;
                }
                None => self.step(system, meter)?,
            }
        }
        Ok(&self.state)
    }

    /// Moves to `place`, and gives the term there.
    pub(crate) fn term(
        &mut self,
        system: &System,
        place: &Integer,
        meter: &Meter,
    ) -> Result<Rational, Error> {
        let reading = system.reading_at(place);
        let parts = apply(&reading, self.advance(system, place, meter)?);
        let parts: [Integer; 2] = parts.try_into().expect("a reading has two rows");
        let multiple = determinant(&reading).unwrap_or_else(|| parts[1].clone());
        lowest_terms(parts, &multiple, meter)
    }

    /// How many of the next `free` steps to take as one block, unless single steps are faster.
    fn block_len(&self, system: &System, free: u64) -> Option<u64> {
        if free < SHORTEST_BLOCK {
            return None;
        }
        let ([top, bottom], near) = (self.bits(), &self.place + free.min(1 << 16));
        let bits = top.max(bottom);
        let block_bits = BLOCK_RATIOS[usize::from(8.0 * bottom > bits)] * bits;
        let wanted = (block_bits.max(FEWEST_BLOCK_BITS) / system.step_bits(&near)) as u64;
        // The last blocks share what is left, so that none is short.
        let count = free / (free.saturating_add(wanted / 2) / wanted.max(SHORTEST_BLOCK)).max(1);
        let is_faster = block_time(system, &near, count as f64) < step_time(system, &near, bits);
        is_faster.then_some(count)
    }

    fn step(&mut self, system: &System, meter: &Meter) -> Result<(), Error> {
        meter.add(1)?;
        self.place += 1_u8;
        self.single_steps += 1;
        let step = system.step_at(&self.place);
        self.state = apply(&step, &self.state);
        let is_due = system.size() == 2 || self.single_steps.is_multiple_of(STEPS_BETWEEN_GCDS);
        match determinant(&step) {
            Some(determinant) => cancel(&mut self.state, &determinant, meter),
            None if is_due => self.cancel_all(meter),
            None => cancel(&mut self.state, &step[step.len() - 1][0].1, meter),
        }
    }

    pub(super) fn cancel_all(&mut self, meter: &Meter) -> Result<(), Error> {
        let denominator = self.state[self.state.len() - 1].clone();
        cancel(&mut self.state, &denominator, meter)
    }
}

/// The determinant of a triangular matrix of size 2, unless it is 0. Whatever the image of two coprime
/// numbers has in common divides it, so no gcd of long numbers is needed.
fn determinant(rows: &Rows<Integer>) -> Option<Integer> {
    match (&rows[0][..], &rows[rows.len() - 1][..]) {
        ([(0, first), ..], [(1, last)]) if !first.is_zero() => Some(first * last),
        _ => None,
    }
}
