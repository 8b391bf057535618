//! The choice of a route for one recurrence.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use dashu_int::ops::BitTest;
use linrec_kernel::parallel::{self, cached};
use linrec_poly::ladder::{DigitTables, Ladder, sparse_terms};
use linrec_poly::{CoefficientRing, Factor, Natural, Ring};

use super::cost::{CostModel, Estimate, Goal};
use super::footprint::Footprint;
use super::grouping::PartSize;
use super::perfect_power::likely_root_degree;
use super::route::{Method, PackedLadders, Route};
use super::search::Search;
use super::shared::{Pace, Prices, SharedRoute, Spread};
use super::summary::Reason;
use crate::error::Error;
use crate::limits::MAX_NAIVE_OPERATIONS;
use crate::options::{Algorithm, Options};
use crate::recurrence::{Recurrence, is_evident_field, require_field};

/// What a naive step costs beside its d products.
const NAIVE_OVERHEAD: usize = 16;

/// Terms that take fewer nanoseconds than this in all are not worth pricing what they could share.
const SHORTEST_SHARED_TIME: f64 = 1e4;

/// Plans for the core of a recurrence, which has positive order, and keeps what it learns of its parts.
#[derive(Debug)]
pub(crate) struct Planner<R: CoefficientRing> {
    recurrence: Recurrence<R>,
    parts: OnceLock<Vec<Factor<R>>>,
    /// The highest budget at which the probe has given up.
    failed_budget: AtomicUsize,
}

/// The method that the caller has forced, if any, provided that the ring allows it.
pub(crate) fn forced<R: Ring>(ring: &R, options: &Options) -> Result<Option<Algorithm>, Error> {
    if let Some(what) = options.algorithm.field_method() {
        require_field(ring, what)?;
    }
    Ok(Some(options.algorithm).filter(|&algorithm| algorithm != Algorithm::Auto))
}

impl<R: CoefficientRing> Planner<R> {
    pub(crate) fn new(recurrence: Recurrence<R>) -> Self {
        Self { recurrence, parts: OnceLock::new(), failed_budget: AtomicUsize::new(0) }
    }

    pub(crate) fn recurrence(&self) -> &Recurrence<R> {
        &self.recurrence
    }

    #[inline(never)]
    pub(crate) fn route(
        &self,
        goal: Goal,
        index: &Natural,
        options: &Options,
    ) -> Result<Route<'_, R>, Error> {
        let (ring, order, bits) =
            (self.recurrence.ring(), self.recurrence.core_order(), index.bit_len());
        let squaring_time = |degree, bits| Some(ring.squaring_ladder(degree, None, bits)?.time);
        let model = CostModel::new(ring, &squaring_time);
        let packed = PackedLadders::new(self.recurrence.core(), bits);
        if let Some(algorithm) = forced(ring, options)? {
            let (method, parts) = self.forced_method(algorithm, &model, index, options)?;
            return Ok(Route { method, parts, reason: Reason::Forced, packed });
        }
        let general = self.general(&model, &packed, goal, bits);
        let route = |method, parts, reason| Ok(Route { method, parts, reason, packed });
        if let (Goal::Term, Ok(index)) = (goal, usize::try_from(index))
            && model.naive(order, index) < general.time
        {
            return route(Method::Naive(index), &[], Reason::NearIndex);
        }
        let (ladder, search) =
            (Method::Ladder(general.ladder), Search { model, order, bits, time: general.time });
        let budget = search.budget();
        if budget == 0 {
            return route(ladder, &[], Reason::SmallJob);
        }
        if !is_evident_field(ring) {
            return route(ladder, &[], Reason::NotAField);
        }
        let Some(parts) = self.parts_within(&search, budget, options)? else {
            return route(ladder, &[], Reason::ProbeGaveUp { budget });
        };
        let sizes = PartSize::of(parts);
        let (squarefree_degree, share) =
            (PartSize::squarefree_degree(&sizes), model.lift(&sizes, bits) / general.time);
        let lift_percent = (100.0 * share).ceil() as u64;
        let reason = Reason::Compared { order, squarefree_degree, lift_percent };
        if squarefree_degree == order || share >= 1.0 {
            return route(ladder, &[], reason);
        }
        route(Method::Lift(model.groups(&sizes, bits)), parts, reason)
    }

    /// The fastest ladder on the whole polynomial.
    fn general(
        &self,
        model: &CostModel<'_>,
        packed: &PackedLadders<'_, R::Elem>,
        goal: Goal,
        bits: usize,
    ) -> Estimate {
        let order = self.recurrence.core_order();
        let squaring = packed.squaring.as_ref().map(|ladder| ladder.time);
        let halving =
            packed.halving.as_ref().filter(|_| goal == Goal::Term).map(|ladder| ladder.time);
        let general = model.faster(goal, order, bits, [squaring, halving]);
        let terms = squaring.is_none().then(|| sparse_terms(self.recurrence.core())).flatten();
        let sparse = terms.map(|terms| model.sparse(order, terms, bits));
        sparse.filter(|sparse| sparse.time < general.time).unwrap_or(general)
    }

    /// The squarefree parts, once a route has needed them.
    pub(crate) fn known_parts(&self) -> &[Factor<R>] {
        self.parts.get().map_or(&[], Vec::as_slice)
    }

    /// The fastest way to many terms in about `room` bytes. Unless it `searches`, it takes P as squarefree.
    #[inline(never)]
    pub(crate) fn shared_route(
        &self,
        spread: &Spread,
        searches: bool,
        room: f64,
        options: &Options,
    ) -> Result<SharedRoute, Error> {
        let Spread { count, ref farthest, mean_bits, progression } = *spread;
        let (ring, order, bits) =
            (self.recurrence.ring(), self.recurrence.core_order(), farthest.bit_len());
        let squaring_time = |degree, bits| Some(ring.squaring_ladder(degree, None, bits)?.time);
        let model = CostModel::new(ring, &squaring_time);
        let packed = PackedLadders::new(self.recurrence.core(), mean_bits);
        let naive = usize::try_from(farthest).map_or(f64::MAX, |index| model.naive(order, index));
        // The ladders on big residues price their digits, and not the handling that the tables' price has.
        let is_big = packed.halving.is_some() && ring.as_words(&[]).is_none();
        let least = if is_big { model.elements(1.2 * (order * mean_bits) as f64) } else { 0.0 };
        let single =
            self.general(&model, &packed, Goal::Term, mean_bits).time.max(least).min(naive);
        let footprint = Footprint::new(ring, order);
        let mut prices = Prices { model, footprint, order, count, bits, room, single };
        let allows = |algorithm| [Algorithm::Auto, algorithm].contains(&options.algorithm);
        let mut best = prices.unshared();
        if count == 1 || best.time < SHORTEST_SHARED_TIME && !options.algorithm.needs_field() {
            return Ok(best);
        }
        let better = |best, other| prices.better(best, other);
        if allows(Algorithm::Fiduccia) {
            let tables_for = |count, bits, room| DigitTables::new(ring, order, count, bits, room);
            best = prices.tables(&tables_for, bits, None).fold(best, better);
            if let Some((bits, is_strided)) = progression {
                best = prices.tables(&tables_for, bits, Some(is_strided)).fold(best, better);
            }
        }
        if allows(Algorithm::BostanMori) {
            let step = packed.halving.as_ref().map_or(0.0, |ladder| ladder.time / mean_bits as f64);
            best = prices.chain(step).fold(best, better);
        }
        let search = Search { model, order, bits, time: best.time };
        let parts = match options.algorithm {
            Algorithm::Tangle if searches => Some(self.all_parts(options)?),
            Algorithm::Auto if searches => match search.budget() {
                budget @ 1.. if is_evident_field(ring) => {
                    self.parts_within(&search, budget, options)?
                }
                _ => None,
            },
            _ => None,
        };
        let Some(sizes) = parts.map(PartSize::of) else { return Ok(best) };
        prices.single = single.min(model.lift(&sizes, mean_bits));
        let tangle = prices
            .tangle(&sizes, &|degree, count| DigitTables::new(ring, degree, count, bits, room));
        if options.algorithm == Algorithm::Tangle {
            return Ok(tangle);
        }
        let unshared = prices.unshared();
        let best = prices.better(unshared, SharedRoute { unshared_time: unshared.time, ..best });
        Ok(prices.better(best, tangle))
    }

    /// What a walk from `index` takes, where any other `term` takes so long.
    pub(crate) fn pace(&self, index: &Natural, term: f64) -> Pace {
        let (ring, order) = (self.recurrence.ring(), self.recurrence.core_order());
        let squaring_time = |degree, bits| Some(ring.squaring_ladder(degree, None, bits)?.time);
        let model = CostModel::new(ring, &squaring_time);
        let start = model.power(order, index.bit_len()).time + 5.0 * model.product(order) + 2e3;
        Pace { term, start, step: model.step(order) }
    }

    /// The squarefree decomposition, whatever it costs.
    fn all_parts(&self, options: &Options) -> Result<&[Factor<R>], Error> {
        options.report("looking for repeated factors", 0, 1)?;
        Ok(cached(&self.parts, || self.recurrence.core_parts())?)
    }

    /// The method of an `algorithm`, and the parts if it uses them.
    fn forced_method(
        &self,
        algorithm: Algorithm,
        model: &CostModel<'_>,
        index: &Natural,
        options: &Options,
    ) -> Result<(Method, &[Factor<R>]), Error> {
        let parts = if algorithm.needs_field() { self.all_parts(options)? } else { &[] };
        let (sizes, bits) = (PartSize::of(parts), index.bit_len());
        let method = match algorithm {
            Algorithm::Naive => Method::Naive(naive_steps(self.recurrence.core_order(), index)?),
            Algorithm::Fiduccia => Method::Ladder(Ladder::Squaring),
            Algorithm::Auto | Algorithm::BostanMori => Method::Ladder(Ladder::Halving),
            Algorithm::Tangle => {
                Method::Tangle(sizes.chunks(1).map(|part| model.ladder_for(part, bits)).collect())
            }
            Algorithm::Lift => Method::Lift(model.groups(&sizes, bits)),
        };
        Ok((method, parts))
    }

    /// The squarefree decomposition, if it is known or found within the budget.
    fn parts_within(
        &self,
        search: &Search<'_>,
        budget: usize,
        options: &Options,
    ) -> Result<Option<&[Factor<R>]>, Error> {
        if self.parts.get().is_none() && budget > self.failed_budget.load(Ordering::Relaxed) {
            options.report("looking for repeated factors", 0, 1)?;
            match self.find_parts(search, budget) {
                Some(parts) => drop(self.parts.set(parts)),
                None => drop(self.failed_budget.fetch_max(budget, Ordering::Relaxed)),
            }
        }
        Ok(self.parts.get().map(Vec::as_slice))
    }

    /// An error counts as not found: a field that cannot take p-th roots still has the ladders.
    fn find_parts(&self, search: &Search<'_>, budget: usize) -> Option<Vec<Factor<R>>> {
        let (p, known) = (self.recurrence.core(), self.recurrence.useful_factors());
        let known_degree =
            known.map(|factors| factors.iter().filter_map(|factor| factor.base.degree()).sum());
        if known_degree.is_some_and(|degree| degree <= budget || search.affords(degree)) {
            return self.recurrence.core_parts().ok();
        }
        let probe = |budget| p.probe_squarefree(budget).ok().flatten();
        if !parallel::pays(search.order) {
            return probe(budget)
                .or_else(|| probe(likely_root_degree(p, &search.root_degrees(budget))?));
        }
        // Neither search can use a second thread, so each takes one. An easy case need not wait for both.
        probe(budget / 8).or_else(|| {
            let degrees = search.root_degrees(budget);
            let (parts, degree) =
                parallel::join(search.order, || probe(budget), || likely_root_degree(p, &degrees));
            parts.or_else(|| probe(degree?))
        })
    }
}

/// The index as a number of steps, if they are few enough.
fn naive_steps(order: usize, index: &Natural) -> Result<usize, Error> {
    let is_near = index * (order + NAIVE_OVERHEAD) <= MAX_NAIVE_OPERATIONS.into();
    usize::try_from(index).ok().filter(|_| is_near).ok_or(Error::TooFarToIterate)
}

impl<R: CoefficientRing> Clone for Planner<R> {
    fn clone(&self) -> Self {
        let failed_budget = self.failed_budget.load(Ordering::Relaxed).into();
        Self { recurrence: self.recurrence.clone(), parts: self.parts.clone(), failed_budget }
    }
}
