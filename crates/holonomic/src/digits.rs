//! Leading digits, by binary splitting on balls.
//!
//! The precision rises until the balls decide the digits. None decides a term that cancels to 0, so
//! the exact term takes over once it is the cheaper.

use std::sync::Arc;

use linrec::hooks::{Real, Rounder};
use linrec::{Decimal, Integer, Options, Rational};

use crate::arithmetic::{Blocks, Digits, Evaluate, blocks};
use crate::error::Error;
use crate::exact::{Walk, walk_plan};
use crate::integers::real;
use crate::matrix::{Rows, column, map, product};
use crate::plan::{Meter, Method, Plan};
use crate::splitting::{Algebra, leaf_time, product_of_steps, stride_len};
use crate::system::System;

/// The first precision has this many bits more than the digits need, for what the steps lose.
const SPARE_BITS: usize = 64;

/// If the exact term is out of reach, the precision rises only while an attempt takes no more seconds
/// than this, or than a few times the first did.
const PATIENCE: f64 = 10.0;

/// Balls with a precision of so many bits.
struct Balls(usize);

impl Algebra for Balls {
    type Entry = Real;

    fn entry(&self, value: Integer) -> Real {
        Real::new(value, self.0)
    }

    fn product(&self, later: &Rows<Real>, earlier: &Rows<Real>) -> Rows<Real> {
        product(later, earlier, |pairs| {
            let sum =
                pairs.map(|(a, b)| a.mul(b, self.0)).reduce(|sum, next| sum.add(next, self.0));
            sum.expect("a sum has a term")
        })
    }
}

impl Balls {
    fn apply(&self, rows: &Rows<Integer>, state: &Rows<Real>) -> Rows<Real> {
        self.product(&map(rows, |c| self.entry(c.clone())), state)
    }

    /// The cost of reaching `place` from the start.
    fn plan(&self, system: &System, place: &Integer) -> Plan {
        let (shape, steps, words) = (system.shape(), real(place), self.0 as f64 / 64.0);
        let levels = (words / 16.0).max(1.0).log2();
        let each = 350.0 / stride_len(system, place) + levels * system.step_bits(place) / 4.0;
        let time = steps * (leaf_time(system, place) + shape.products * each);
        Plan::new(Method::BinarySplitting, time, 8e6 + 8.0 * words * 64.0 * shape.entries)
    }
}

/// A state in balls and an exact one, each of which moves forwards when it is needed.
struct Cursor {
    rounder: Rounder,
    balls: Balls,
    place: Integer,
    state: Rows<Real>,
    exact: Walk,
    /// The seconds spent on exact terms since the precision last rose.
    regret: f64,
}

impl Cursor {
    /// One that will go at least as far as `place`.
    fn new(
        system: &System,
        digits: usize,
        place: &Integer,
        options: &Options,
    ) -> Result<Self, Error> {
        let rounder = Rounder::new(digits)?;
        let balls = Balls(rounder.precision() + SPARE_BITS);
        balls.plan(system, place).require(options)?;
        let (place, state) = (Integer::ZERO, Self::start(system, &balls));
        Ok(Self { rounder, balls, place, state, exact: Walk::new(system), regret: 0.0 })
    }

    fn start(system: &System, balls: &Balls) -> Rows<Real> {
        column(system.state.iter().map(|c| balls.entry(c.clone())))
    }

    fn advance(
        &mut self,
        system: &System,
        place: &Integer,
        options: &Options,
    ) -> Result<(), Error> {
        let distance = |to: Integer, from: &Integer| (to - from).try_into().unwrap_or(u64::MAX);
        let meter = Meter::new(options, "multiplying steps", distance(place.clone(), &self.place));
        while self.place < *place {
            let count = distance(system.unpatched_until(&self.place, place), &self.place);
            if count as f64 > 4.0 * system.shape().size {
                let steps = product_of_steps(&self.balls, system, &self.place, count, &meter)?;
                self.state = self.balls.product(&steps, &self.state);
                self.place += count;
            } else {
                meter.add(1)?;
                self.place += 1_u8;
                self.state = self.balls.apply(&system.step_at(&self.place), &self.state);
            }
        }
        Ok(())
    }

    fn term(
        &mut self,
        system: &System,
        place: &Integer,
        options: &Options,
    ) -> Result<Decimal, Error> {
        let mut patience = None;
        loop {
            self.advance(system, place, options)?;
            let parts = self.balls.apply(&system.reading_at(place), &self.state);
            let ([(_, top)], [(_, bottom)]) = (&parts[0][..], &parts[1][..]) else {
                return Ok(self.rounder.fraction(&Rational::default(), options)?);
            };
            if let Some(digits) = self.rounder.quotient(top, bottom, options)? {
                return Ok(digits);
            }
            let finer = Balls(4 * self.balls.0);
            let again = finer.plan(system, place);
            let exact = walk_plan(system, self.exact.place(), place, 1, options)?;
            let is_in_reach = exact.require(options).is_ok();
            // Past the length of the exact numbers, more precision would be no cheaper than they are.
            let is_exhausted = finer.0 as f64 > 4.0 * real(place) * system.step_bits(place);
            if is_in_reach && (is_exhausted || self.regret + exact.seconds < again.seconds) {
                self.regret += exact.seconds;
                let term = self.exact.term(system, place, &self.exact.meter(place, options))?;
                return Ok(self.rounder.fraction(&term, options)?);
            }
            let patience = *patience.get_or_insert(PATIENCE.max(2.0 * again.seconds));
            if !is_in_reach && (is_exhausted || again.seconds > patience) {
                return Err(linrec::Error::PrecisionTooHigh.into());
            }
            again.require(options)?;
            (self.place, self.state) = (Integer::ZERO, Self::start(system, &finer));
            (self.balls, self.regret) = (finer, 0.0);
        }
    }
}

impl Evaluate<Decimal> for Digits {
    fn of_fraction(
        &self,
        term: &Rational,
        _: &Integer,
        options: &Options,
    ) -> Result<Decimal, Error> {
        Ok(Rounder::new(self.0)?.fraction(term, options)?)
    }

    fn terms_at(
        &self,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<Vec<Decimal>, Error> {
        let mut cursor = Cursor::new(system, self.0, &places[places.len() - 1], options)?;
        places.iter().map(|place| cursor.term(system, place, options)).collect()
    }

    fn run(
        &self,
        system: Arc<System>,
        first: Integer,
        count: Option<u64>,
        options: Options,
    ) -> Result<Blocks<Decimal>, Error> {
        let mut cursor = Cursor::new(&system, self.0, &first, &options)?;
        let longest = ((1 << 16) / self.0).max(1);
        Ok(blocks(first, count, move |place, most, block| {
            for i in 0..most.min(longest) {
                block.push(cursor.term(&system, &(place + i), &options)?);
            }
            Ok(())
        }))
    }

    fn plan(&self, system: &System, place: &Integer, _: &Options) -> Result<Plan, Error> {
        Ok(Balls(Rounder::new(self.0)?.precision() + SPARE_BITS).plan(system, place))
    }
}
