//! A planner and a runner for one recurrence, in one direction.

use linrec_poly::ladder::Exponents;
use linrec_poly::{CoefficientRing, Natural};

use super::distances::{Progression, naturals};
use crate::error::Error;
use crate::memory;
use crate::method::{Runner, Windows, terms_by_chain, window_from_power};
use crate::options::{Algorithm, Options};
use crate::plan::{Footprint, Goal, Pace, Plan, Planner, Route, SharedRoute, Sharing, Spread};
use crate::recurrence::Recurrence;

/// Below this order, a job on words is not worth an estimate of its memory.
const TINY_ORDER: usize = 1 << 12;

/// What many indices may share, beside a few copies of P. More would gain little.
const SHARED_BYTES: u64 = 256 << 20;

/// Works on the core of a recurrence, which has positive order, and on indices from 0.
#[derive(Clone, Debug)]
pub(crate) struct Engine<R: CoefficientRing> {
    planner: Planner<R>,
    runner: Runner<R>,
}

impl<R: CoefficientRing> Engine<R> {
    pub(crate) fn new(recurrence: Recurrence<R>) -> Self {
        Self { planner: Planner::new(recurrence), runner: Runner::new() }
    }

    pub(crate) fn recurrence(&self) -> &Recurrence<R> {
        self.planner.recurrence()
    }

    /// The summary of the route for a term.
    pub(crate) fn plan(&self, index: &Natural, options: &Options) -> Result<Plan, Error> {
        let plan = self.planner.route(Goal::Term, index, options)?.summary();
        Ok(Plan { memory: self.footprint().bytes(plan.algorithm, Goal::Term), ..plan })
    }

    fn footprint(&self) -> Footprint {
        Footprint::new(self.recurrence().ring(), self.recurrence().core_order())
    }

    /// The planner's route, if there is memory for it.
    fn route(&self, goal: Goal, index: &Natural, options: &Options) -> Result<Route<'_, R>, Error> {
        let is_tiny = size_of::<R::Elem>() <= size_of::<u64>()
            && self.recurrence().core_order() < TINY_ORDER
            && options.memory_limit.is_none();
        if is_tiny {
            return self.planner.route(goal, index, options);
        }
        let footprint = self.footprint();
        if options.algorithm.needs_field() {
            // Planning for these is a large part of the job.
            memory::require(footprint.bytes(options.algorithm, goal), options)?;
        }
        let route = self.planner.route(goal, index, options)?;
        memory::require(footprint.bytes(route.method.algorithm(), goal), options).map(|()| route)
    }

    /// Does now what all indices up to this one would each begin with.
    pub(crate) fn prepare(&self, index: &Natural, options: &Options) -> Result<(), Error> {
        let route = self.route(Goal::Term, index, options)?;
        self.runner.prepare(self.recurrence().core(), &route)
    }

    /// The d coefficients of x^index mod P.
    pub(crate) fn power(&self, index: &Natural, options: &Options) -> Result<Vec<R::Elem>, Error> {
        let route = self.route(Goal::Power, index, options)?;
        self.runner.power(self.recurrence().core(), &route, index, options)
    }

    /// The term at `index`, from d initial terms.
    pub(crate) fn term(
        &self,
        initial: &[R::Elem],
        index: &Natural,
        options: &Options,
    ) -> Result<R::Elem, Error> {
        let route = self.route(Goal::Term, index, options)?;
        self.runner.term(self.recurrence().core(), &route, initial, index, options)
    }

    /// The planner's route for many indices, within the memory that there is.
    pub(super) fn shared_route(
        &self,
        spread: &Spread,
        searches: bool,
        options: &Options,
    ) -> Result<SharedRoute, Error> {
        let footprint = self.footprint();
        let least = footprint.bytes(Algorithm::Tangle, Goal::Term);
        if options.algorithm == Algorithm::Tangle {
            // Planning for it is a large part of the job.
            memory::require(least, options)?;
        }
        let within = |room: u64| self.planner.shared_route(spread, searches, room as f64, options);
        let route = within(options.memory_limit.unwrap_or(u64::MAX).min(SHARED_BYTES + 2 * least))?;
        match memory::require(route.bytes as u64, options) {
            Err(Error::NotEnoughMemory { limit, .. }) => within(limit / 2),
            _ => Ok(route),
        }
    }

    pub(super) fn pace(&self, index: &Natural, term: f64) -> Pace {
        self.planner.pace(index, term)
    }

    /// The terms at `indices` by a route that shares work, with the `progression` that it was priced for.
    #[inline(never)]
    pub(super) fn shared_terms(
        &self,
        initial: &[R::Elem],
        route: &SharedRoute,
        indices: Exponents<'_>,
        progression: Option<&Progression>,
        options: &Options,
    ) -> Result<Vec<R::Elem>, Error> {
        let p = self.recurrence().core();
        let in_batches =
            |all: Exponents<'_>, terms_at: &dyn Fn(Exponents<'_>) -> Result<_, Error>| {
                let batch = |start: usize| {
                    terms_at(all.part(start..all.count().min(start + route.batch_len)))
                };
                let mut terms: Vec<R::Elem> = batch(0)?;
                for start in (0..all.count()).step_by(route.batch_len).skip(1) {
                    terms.extend(batch(start)?);
                }
                Ok(terms)
            };
        match route.sharing {
            Sharing::Nothing => unreachable!("single terms take their own routes"),
            Sharing::Chain { high_bits } => {
                let steps = indices.bits() - high_bits;
                in_batches(indices, &|batch| {
                    terms_by_chain(p, initial, &naturals(batch), steps, options)
                })
            }
            Sharing::Tangle => {
                options.report("tangling", 0, 1)?;
                let sequence =
                    self.runner.tangler(p, self.planner.known_parts())?.sequence(initial)?;
                let report = &options.reporter("taking the untangled terms");
                in_batches(indices, &|batch| Ok(sequence.terms_at_with(&naturals(batch), report)?))
            }
            Sharing::Tables { tables, low_bits, in_progression } => {
                let progression = progression.filter(|_| in_progression);
                let places = progression.map(|own| own.places(&naturals(indices)));
                let places = places.as_deref().map_or(indices, Exponents::Naturals);
                let (first, step) = match progression {
                    Some(own) => {
                        (self.window(initial, &own.start, initial.len(), options)?, &own.step)
                    }
                    None => (initial.to_vec(), &Natural::ONE),
                };
                let leap = (!step.is_one()).then(|| self.power(step, options)).transpose()?;
                let windows = Windows::new(p, first, leap, low_bits, options)?;
                let base =
                    (places.bits() > low_bits).then(|| self.power(&(step << low_bits), options));
                let base = base.transpose()?;
                in_batches(places, &|batch| {
                    windows.terms_at(batch, &tables, base.as_ref(), options)
                })
            }
        }
    }

    /// `count` terms from `index` on, where `count` is at most d.
    pub(crate) fn window(
        &self,
        initial: &[R::Elem],
        index: &Natural,
        count: usize,
        options: &Options,
    ) -> Result<Vec<R::Elem>, Error> {
        match count {
            0 => Ok(Vec::new()),
            1 => Ok(vec![self.term(initial, index, options)?]),
            _ => window_from_power(
                self.recurrence().core(),
                &self.power(index, options)?,
                initial,
                count,
            ),
        }
    }
}
