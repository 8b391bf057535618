//! Exact terms.

mod cost;
mod sieve;
mod walk;

use std::sync::Arc;

use linrec::ff::bit_len;
use linrec::{Integer, Options, Rational};

pub(crate) use self::cost::walk_plan;
use self::sieve::Sieve;
pub(crate) use self::walk::Walk;
use crate::arithmetic::{Blocks, Evaluate, Exact, blocks};
use crate::error::Error;
use crate::plan::Plan;
use crate::system::System;

/// A block of a run ends once its terms have this many bits.
const BLOCK_BITS: usize = 1 << 23;

/// The cheaper of a walk and a sieve for each place, and the sieves if they are cheaper.
fn choose(
    system: &System,
    places: &[Integer],
    options: &Options,
) -> Result<(Plan, Option<Vec<Sieve>>), Error> {
    let last = &places[places.len() - 1];
    let walk = walk_plan(system, &Integer::ZERO, last, places.len(), options)?;
    let (mut sieves, mut total) = (Vec::new(), Plan::FREE);
    for place in places.iter().rev() {
        let Some(sieve) = Sieve::new(system, place) else { return Ok((walk, None)) };
        let plan = sieve.plan(system, options)?;
        total = Plan { digits: total.digits.max(plan.digits), ..total.then(plan) };
        if total.seconds > walk.seconds {
            return Ok((walk, None));
        }
        sieves.push(sieve);
    }
    sieves.reverse();
    Ok((total, Some(sieves)))
}

impl Evaluate<Rational> for Exact {
    fn of_fraction(&self, term: &Rational, _: &Integer, _: &Options) -> Result<Rational, Error> {
        Ok(term.clone())
    }

    fn terms_at(
        &self,
        system: &System,
        places: &[Integer],
        options: &Options,
    ) -> Result<Vec<Rational>, Error> {
        let (plan, sieves) = choose(system, places, options)?;
        plan.require(options)?;
        if let Some(sieves) = sieves {
            return sieves.iter().map(|sieve| sieve.term(options)).collect();
        }
        let mut walk = Walk::new(system);
        let meter = walk.meter(&places[places.len() - 1], options);
        places.iter().map(|place| walk.term(system, place, &meter)).collect()
    }

    fn run(
        &self,
        system: Arc<System>,
        first: Integer,
        count: Option<u64>,
        options: Options,
    ) -> Result<Blocks<Rational>, Error> {
        // A few far terms may be cheaper one by one than the walk to the first of them.
        let few = count.filter(|&count| count <= 16).map(|count| (0..count).map(|i| &first + i));
        if let Some(places) = few {
            let terms = self.terms_at(&system, &Vec::from_iter(places), &options)?;
            return Ok(Box::new([Ok(terms)].into_iter()));
        }
        walk_plan(&system, &Integer::ZERO, &first, 1, &options)?.require(&options)?;
        let mut walk = Walk::new(&system);
        Ok(blocks(first, count, move |place, most, block: &mut Vec<Rational>| {
            let (meter, mut bits) = (walk.meter(place, &options), 0);
            while block.len() < most && bits < BLOCK_BITS {
                let term = walk.term(&system, &(place + block.len()), &meter)?;
                bits += bit_len(term.numer()) + bit_len(term.denom());
                block.push(term);
            }
            Ok(())
        }))
    }

    fn plan(&self, system: &System, place: &Integer, options: &Options) -> Result<Plan, Error> {
        // A caller who asks for the plan wants the size of a short term too.
        cost::growth(system, place, options)?;
        Ok(choose(system, std::slice::from_ref(place), options)?.0)
    }
}
