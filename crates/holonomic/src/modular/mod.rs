//! Exact terms, reduced modulo a number.
//!
//! The modulus is cut into coprime powers, and Chinese remaindering joins their residues. A base that is
//! not known to be prime is treated as if it were. If that leads to a number that is neither a unit nor
//! a multiple of the base, their gcd splits the base, and the work on it starts again.

mod adic;
mod cost;
mod giant_steps;
mod part;
mod periods;
mod residues;
mod shearing;
mod wilson;

use std::sync::Arc;

use dashu_int::ops::BitTest;
use linrec::ff::factoring::{self, Factorer, Power, Stopped, coprime_base};
use linrec::{BigResidueRing, Integer, Natural, Options, Rational, ResidueRing, Ring, hooks};
use linrec_kernel::parallel::cached;
use num_integer::Integer as _;

use self::part::Part;
use self::residues::{Stretch, fractions, quotients};
use crate::arithmetic::{Blocks, Evaluate, Modulo, blocks};
use crate::error::Error;
use crate::plan::Plan;
use crate::system::System;

/// Factors below this are found by trial division, and numbers of up to this many bits are factored.
const TRIAL_BOUND: u64 = 1 << 12;
const FACTORED_BITS: usize = 80;

/// A longer base is factored only before a job of this many seconds, since the attempt may take some.
const SECONDS_WORTH_FACTORING: f64 = 5.0;

/// A run of up to this many terms is found as a list of places.
const SHORT_RUN: u64 = 64;

/// The terms of a block of a run have at most this many bits.
const BLOCK_BITS: usize = 1 << 26;

/// Why the work on one part has ended early.
#[derive(Debug)]
enum Fault {
    Error(Error),
    /// All digits are lost.
    Imprecise,
    /// This is a proper factor of the base.
    Factor(Natural),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Fault {
    /// The least factor of a `modulus` that is known to have one up to `bound`.
    fn small_factor(modulus: &Natural, bound: u64) -> Self {
        Self::Factor((2..=bound).find(|&d| modulus % d == 0).expect("it has one").into())
    }
}

/// The primes of `power` that the budget allows to find, and what is left of it.
fn factored(power: &Power, options: &Options) -> Result<Vec<Power>, Error> {
    let report =
        |stage, done, total| hooks::report(options, stage, done, total).map_err(|_| Stopped);
    let found = Factorer::new(&[], 0, report).and_then(|mut factorer| factorer.factor(&power.base));
    match found {
        Ok(primes) => Ok(split(power, primes.into_iter().map(|prime| prime.base))),
        Err(factoring::Error::Unfactored(cofactors)) => Ok(split(power, cofactors)),
        Err(_) => Err(linrec::Error::Cancelled.into()),
    }
}

/// `power` as coprime powers, by some factors of its base.
fn split(power: &Power, factors: impl IntoIterator<Item = Natural>) -> Vec<Power> {
    let factors = factors.into_iter().map(|base| Power { base, exponent: 0 });
    coprime_base(factors.chain([power.clone()]).collect())
}

/// The coprime factors of a modulus that are quick to find.
fn quick_factors(modulus: &Natural, options: &Options) -> Result<Vec<Power>, Error> {
    let (mut rest, mut powers) = (Power { base: modulus.clone(), exponent: 1 }, Vec::new());
    let is_settled =
        |n: &Natural| n.is_one() || ResidueRing::new(n).is_ok_and(|ring| ring.is_field());
    if !is_settled(modulus) {
        for divisor in [2].into_iter().chain((3..TRIAL_BOUND).step_by(2)) {
            if let Some(exponent @ 1..) = rest.base.remove_word(divisor as _) {
                powers.push(Power { base: divisor.into(), exponent });
            }
        }
    }
    match rest.base.bit_len() <= FACTORED_BITS && !is_settled(&rest.base) {
        true => powers.extend(factored(&rest, options)?),
        false => powers.extend((!rest.base.is_one()).then_some(rest)),
    }
    Ok(powers)
}

/// The parts of one modulus, for one question.
struct Parts {
    ring: BigResidueRing,
    parts: Vec<Part>,
}

impl Parts {
    /// Those for the terms at `places`, with the cost of those terms.
    fn new(
        modulo: &Modulo,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<(Self, Plan), Error> {
        let powers = cached(&modulo.factors, || quick_factors(modulo.ring.modulus(), options))?;
        let (mut parts, mut total) = (Vec::new(), Plan::FREE);
        for part in powers.iter().cloned().map(Part::new) {
            let plan = part.plan(system, places, options)?;
            if plan.seconds > SECONDS_WORTH_FACTORING && part.power.base.bit_len() > FACTORED_BITS {
                for part in factored(&part.power, options)?.into_iter().map(Part::new) {
                    total = total.then(part.plan(system, places, options)?);
                    parts.push(part);
                }
            } else {
                total = total.then(plan);
                parts.push(part);
            }
        }
        Ok((Self { ring: modulo.ring.clone(), parts }, total))
    }

    /// The numbers that have the residues which `find` gives for each part, where all of those exist.
    fn join(
        &mut self,
        find: impl Fn(&mut Part) -> Result<Vec<Option<Natural>>, Fault>,
    ) -> Result<Vec<Option<Natural>>, Error> {
        let (ring, mut sums, mut done) = (&self.ring, Vec::new(), 0);
        while let Some(part) = self.parts.get_mut(done) {
            let residues = match find(part) {
                Ok(residues) => residues,
                Err(Fault::Error(error)) => return Err(error),
                Err(Fault::Imprecise) => unreachable!("a part raises its own digits"),
                Err(Fault::Factor(factor)) => {
                    let powers = split(&self.parts.remove(done).power, [factor]);
                    self.parts.extend(powers.into_iter().map(Part::new));
                    continue;
                }
            };
            let modulus = part.power.value();
            if modulus == *ring.modulus() {
                return Ok(residues);
            }
            let others = Integer::from(ring.modulus() / &modulus);
            let unit = ring.of_integer(&(others.extended_gcd(&modulus.into()).x * others));
            sums.resize(residues.len(), Some(Natural::ZERO));
            for (sum, residue) in sums.iter_mut().zip(residues) {
                *sum = sum.take().zip(residue).map(|(sum, c)| ring.normalize(sum + c * &unit));
            }
            done += 1;
        }
        Ok(sums)
    }
}

/// Pushes the terms up to the first that has no residue.
fn push_residues(
    terms: Vec<Option<Natural>>,
    block: &mut Vec<Natural>,
    index: impl Fn(usize) -> Integer,
) -> Result<(), Error> {
    for (i, term) in terms.into_iter().enumerate() {
        block.push(term.ok_or_else(|| Error::NoResidue { index: index(i) })?);
    }
    Ok(())
}

impl Evaluate<Natural> for Modulo {
    fn of_fraction(&self, term: &Rational, index: &Integer, _: &Options) -> Result<Natural, Error> {
        self.ring.of_rational(term).map_err(|_| Error::NoResidue { index: index.clone() })
    }

    fn terms_at(
        &self,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<Vec<Natural>, Error> {
        let (mut parts, plan) = Parts::new(self, system, places, options)?;
        plan.require(options)?;
        let (terms, mut block) =
            (parts.join(|part| part.residues(system, places, options))?, Vec::new());
        push_residues(terms, &mut block, |i| system.index(&places[i]))?;
        Ok(block)
    }

    fn run(
        &self,
        system: Arc<System>,
        first: Integer,
        count: Option<u64>,
        options: Options,
    ) -> Result<Blocks<Natural>, Error> {
        let (mut parts, plan) = Parts::new(self, &system, std::slice::from_ref(&first), &options)?;
        plan.require(&options)?;
        let modulus = self.ring.modulus().clone();
        let is_listed = count.is_some_and(|count| count <= SHORT_RUN);
        // The state modulo the whole number, for as long as the denominators are units.
        let (mut whole, mut has_units) = (None::<Stretch>, !is_listed);
        Ok(blocks(first, count, move |place, most, block| {
            let (count, options) = (most.min(BLOCK_BITS / modulus.bit_len()).max(1), &options);
            if has_units && whole.is_none() {
                let state = parts.join(|part| {
                    let (places, digits) = (std::slice::from_ref(place), part.power.exponent);
                    let state = part.states(&system, places, digits, options)?.remove(0);
                    Ok(state.columns().remove(0).into_iter().map(Some).collect())
                })?;
                let state = state.into_iter().flatten().collect();
                whole = Some(Stretch { place: place.clone(), state, count: 0 });
            }
            if let Some(stretch) = whole.as_mut().filter(|_| has_units) {
                stretch.count = count as u64;
                let fractions =
                    fractions(&system, &modulus, std::slice::from_mut(stretch), options)?;
                match quotients(&modulus, &fractions) {
                    Some(terms) => {
                        *block = terms;
                        return Ok(());
                    }
                    None => has_units = false,
                }
            }
            let terms = parts.join(|part| match is_listed {
                true => {
                    part.residues(&system, &Vec::from_iter((0..count).map(|i| place + i)), options)
                }
                false => part.run(&system, place, count, options),
            })?;
            push_residues(terms, block, |i| system.index(&(place + i)))
        }))
    }

    fn plan(&self, system: &System, place: &Integer, options: &Options) -> Result<Plan, Error> {
        Ok(Parts::new(self, system, std::slice::from_ref(place), options)?.1)
    }
}
