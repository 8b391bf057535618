//! Terms modulo one power base^exponent: the choice of a route, and of its digits.

use dashu_int::ops::RemEuclid;
use linrec::ff::bit_len;
use linrec::ff::factoring::Power;
use linrec::{Integer, Natural, Options};
use num_integer::Integer as _;

use super::Fault;
use super::adic::Adic;
use super::cost::lost_digits;
use super::periods::Levels;
use super::residues::{Stretch, fractions, quotients};
use super::wilson::Wilson;
use crate::error::Error;
use crate::exact::{Walk, walk_plan};
use crate::integers::{log2, real, split_power};
use crate::matrix::{apply, column};
use crate::plan::Plan;
use crate::system::System;

/// Where a run divides by the base, it takes a fresh state each time that it has lost this many bits.
const BITS_BETWEEN_STATES: f64 = 256.0;

/// Levels are tried with up to this many times the spare digits that a typical rule loses.
const PATIENCE: f64 = 3.0;

/// A way to the states.
#[derive(Clone, Copy, PartialEq)]
enum Route {
    /// [`Levels`] that start with so many digits, with or without periods.
    Adic { digits: usize, has_periods: bool },
    /// The exact states, reduced.
    Exact,
}

/// A factor of the modulus, and what the work on it has shown.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) power: Power,
    /// The fewest spare digits that have not failed, without periods and with them.
    spare: [usize; 2],
}

impl Part {
    pub(super) fn new(power: Power) -> Self {
        Self { power, spare: [0; 2] }
    }

    fn levels<'a>(
        &'a self,
        system: &'a System,
        has_periods: bool,
        options: &'a Options,
    ) -> Levels<'a> {
        Levels { system, base: &self.power.base, has_periods, options }
    }

    /// The cheapest route to the states at `places` to so many `digits`, with its likely cost.
    fn route(
        &self,
        system: &System,
        places: &[Integer],
        digits: usize,
        options: &Options,
    ) -> Result<(Route, Plan), Error> {
        let (base, last) = (Integer::from(self.power.base.clone()), &places[places.len() - 1]);
        let lost = lost_digits(system, &self.power.base, &Integer::ZERO, last);
        // A period loses about the degree of the denominator. Unless the step is diagonal, shearing loses
        // that again, and the way back as much as both.
        let factors = system.denominator.powers.iter().map(|(p, e)| (p.coeffs().len() - 1) * e);
        let each = if lost > 0.0 { factors.sum::<usize>().max(1) } else { 0 };
        let is_diagonal = system.shape().entries == 2.0;
        let [loss, both_ways] = if is_diagonal { [each; 2] } else { [2 * each, 4 * each] };
        let adic = |spare: f64, has_periods: bool| {
            let digits =
                digits + spare.min(1e15).max(self.spare[usize::from(has_periods)] as f64) as usize;
            let levels = self.levels(system, has_periods, options);
            (Route::Adic { digits, has_periods }, levels.plan(last, places.len(), digits, loss))
        };
        let (mut route, mut plan) = adic(lost, false);
        if plan.seconds > 30e-9 * real(last) + 1e-4 {
            let exact = walk_plan(system, &Integer::ZERO, last, places.len(), options)?;
            if exact.seconds < plan.seconds && exact.require(options).is_ok() {
                (route, plan) = (Route::Exact, Plan { digits: None, ..exact });
            }
        }
        if *last < 2_u8 * &base {
            return Ok((route, plan));
        }
        let levels = (log2(last) / log2(&base)).floor();
        let likely = both_ways as f64 * levels + each as f64 + f64::from(lost > 0.0);
        let periodic = adic(likely.min(lost), true);
        // A step that stays nilpotent also loses digits at each level of its tree.
        let is_hopeful =
            self.spare[1] as f64 <= PATIENCE * (likely + each as f64 * log2(last)) + 64.0;
        Ok(if is_hopeful && periodic.1.seconds < plan.seconds { periodic } else { (route, plan) })
    }

    /// The cost of [`residues`](Self::residues).
    pub(super) fn plan(
        &self,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<Plan, Error> {
        match self.wilson(system, places, options)? {
            Some(wilson) => Ok(wilson.plan(options).1),
            None => Ok(self.route(system, places, self.power.exponent, options)?.1),
        }
    }

    fn wilson(
        &self,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<Option<Wilson>, Error> {
        match self.power.exponent {
            1 => Wilson::new(system, &self.power.base, places, options),
            _ => Ok(None),
        }
    }

    /// The states at `places`, each to at least so many `digits`.
    pub(super) fn states(
        &mut self,
        system: &System,
        places: &[Integer],
        digits: usize,
        options: &Options,
    ) -> Result<Vec<Adic>, Fault> {
        loop {
            let (route, plan) = self.route(system, places, digits, options)?;
            plan.require(options)?;
            let Route::Adic { digits: working, has_periods } = route else {
                let mut walk = Walk::new(system);
                let meter = walk.meter(&places[places.len() - 1], options);
                let state = |place| {
                    let state = column(walk.advance(system, place, &meter)?.iter().cloned());
                    Adic::constant(&state, digits, &self.power.base)
                };
                return places.iter().map(state).collect();
            };
            match self.levels(system, has_periods, options).states(places, working) {
                Ok(states) if states.iter().all(|state| state.digits >= digits) => {
                    return Ok(states);
                }
                Ok(_) | Err(Fault::Imprecise) => {
                    self.spare[usize::from(has_periods)] =
                        (working - digits) * 3 / 2 + 1 + digits / 16;
                }
                Err(fault) => return Err(fault),
            }
        }
    }

    /// The residue of each term at `places` that has one.
    pub(super) fn residues(
        &mut self,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<Vec<Option<Natural>>, Fault> {
        if let Some(wilson) = self.wilson(system, places, options)? {
            return wilson.residues(options);
        }
        let readings: Vec<_> = places.iter().map(|place| system.reading_at(place)).collect();
        let spare =
            readings.iter().map(|rows| split_power(&rows[1][0].1, &self.power.base).0).max();
        self.with_enough_digits(spare.unwrap_or(0), |this, digits| {
            let modulus = Integer::from(this.power.base.pow(digits));
            let mut parts = [Vec::new(), Vec::new()];
            for (state, reading) in
                this.states(system, places, digits, options)?.iter().zip(&readings)
            {
                let state: Vec<_> =
                    state.columns().remove(0).into_iter().map(Integer::from).collect();
                let fraction = apply(reading, &state).into_iter().map(|c| c.rem_euclid(&modulus));
                parts.iter_mut().zip(fraction).for_each(|(part, c)| part.push(c));
            }
            Ok(parts)
        })
    }

    /// The same for `count` consecutive terms, among which the steps may divide by the base. Single steps
    /// would lose ever more digits, so the run starts afresh from states that lie a little apart.
    pub(super) fn run(
        &mut self,
        system: &System,
        first: &Integer,
        count: usize,
        options: &Options,
    ) -> Result<Vec<Option<Natural>>, Fault> {
        let (base, end) = (self.power.base.clone(), first + count);
        let base_bits = log2(&base.clone().into());
        let pieces = lost_digits(system, &base, first, &end) * base_bits / BITS_BETWEEN_STATES;
        let len = count.div_ceil((pieces as usize).clamp(1, count));
        let places: Vec<_> = (0..count).step_by(len).map(|i| first + i).collect();
        let lost =
            places.iter().map(|place| lost_digits(system, &base, place, &(place + (len - 1))));
        let divisor_bits = bit_len(&system.reading[1][0].1.eval(&end)).saturating_sub(1);
        let spare = lost.fold(0.0, f64::max) + (divisor_bits as f64 / base_bits).ceil();
        self.with_enough_digits(spare as usize, |this, digits| {
            let stretch = |(state, place): (Adic, &Integer)| {
                let count = usize::try_from(&end - place).map_or(len, |left| left.min(len)) as u64;
                Stretch { place: place.clone(), state: state.columns().remove(0), count }
            };
            let states = this.states(system, &places, digits, options)?.into_iter();
            let mut stretches: Vec<_> = states.zip(&places).map(stretch).collect();
            Ok(fractions(system, &base.pow(digits), &mut stretches, options)?)
        })
    }

    /// The residues of fractions whose numerators and denominators `find` gives modulo base^digits. The
    /// digits start with some `spare` ones, and rise until they decide each residue, or that there is none.
    fn with_enough_digits(
        &mut self,
        mut spare: usize,
        find: impl Fn(&mut Self, usize) -> Result<[Vec<Natural>; 2], Fault>,
    ) -> Result<Vec<Option<Natural>>, Fault> {
        let (base, modulus) = (self.power.base.clone(), self.power.value());
        'attempt: loop {
            let digits = self.power.exponent + spare;
            let mut parts = find(self, digits)?;
            let (mut has_residue, mut power) =
                (Vec::with_capacity(parts[0].len()), (0, Natural::ONE));
            let [tops, bottoms] = &mut parts;
            for (top, bottom) in tops.iter_mut().zip(bottoms) {
                // Neighbours have about the same valuation, so the last one's power goes first.
                let (quotient, rest) = bottom.div_rem(&power.1);
                let (known, mut unit) =
                    if rest.is_zero() { (power.0, quotient) } else { (0, bottom.clone()) };
                let valuation = unit.remove(&base).map_or(digits, |more| known + more);
                if valuation != power.0 {
                    power = (valuation, base.pow(valuation));
                }
                let (quotient, rest) = top.div_rem(&power.1);
                if rest.is_zero() && valuation > spare {
                    spare = valuation.max(2 * spare);
                    continue 'attempt;
                }
                has_residue.push(rest.is_zero());
                (*top, *bottom) = (quotient, if rest.is_zero() { unit } else { Natural::ONE });
            }
            let Some(residues) = quotients(&modulus, &parts) else {
                let common = parts[1].iter().map(|bottom| bottom.gcd(&base)).find(|c| !c.is_one());
                return Err(Fault::Factor(common.expect("one is no unit")));
            };
            return Ok(residues
                .into_iter()
                .zip(has_residue)
                .map(|(c, has)| has.then_some(c))
                .collect());
        }
    }
}
