//! The methods for one recurrence, with what they can keep from one index to the next.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Factor, Modulus, Natural, Poly, middle_product, parallel};

use super::lift::Lift;
use super::paper::Paper;
use super::{bostan_mori, fiduccia, naive};
use crate::error::Error;
use crate::options::{Algorithm, Options};
use crate::plan::{CostModel, Goal, PartSize, Plan, Reason, Search};
use crate::recurrence::{Recurrence, require_field};

/// A first probe gets this fraction of the budget.
const EARLY_PROBE: usize = 16;

/// Works on the core of a recurrence, which has positive order, and on indices from 0.
#[derive(Debug)]
pub(crate) struct Engine<R: CoefficientRing> {
    recurrence: Recurrence<R>,
    parts: OnceLock<Vec<Factor<R>>>,
    /// The highest budget at which the probe has given up.
    failed_budget: AtomicUsize,
    lift: OnceLock<Box<Lift<R>>>,
    paper: OnceLock<Box<Paper<R>>>,
}

/// Fills a cell without holding it. The work runs on rayon, which may meanwhile hand this thread a
/// task that needs the same cell.
pub(crate) fn cached<T>(
    cell: &OnceLock<T>,
    make: impl FnOnce() -> Result<T, Error>,
) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

impl<R: CoefficientRing> Engine<R> {
    pub(crate) fn new(recurrence: Recurrence<R>) -> Self {
        Self {
            recurrence,
            parts: OnceLock::new(),
            failed_budget: AtomicUsize::new(0),
            lift: OnceLock::new(),
            paper: OnceLock::new(),
        }
    }

    pub(crate) fn recurrence(&self) -> &Recurrence<R> {
        &self.recurrence
    }

    pub(crate) fn plan(
        &self,
        goal: Goal,
        index: &Natural,
        options: &Options,
    ) -> Result<Plan, Error> {
        let (ring, order, bits) =
            (self.recurrence.ring(), self.recurrence.core_order(), index.bit_len());
        if let Some(forced) = forced_plan(ring, options)? {
            if forced.algorithm == Algorithm::Naive {
                naive::steps(order, index)?;
            }
            return Ok(forced);
        }
        let model = CostModel::new(ring);
        let general = model.general(goal, order, bits);
        if goal == Goal::Term
            && usize::try_from(index).is_ok_and(|index| model.naive(order, index) < general.time)
        {
            return Ok(Plan::new(Algorithm::Naive, Reason::NearIndex));
        }
        let search = Search { model, order, bits, time: general.time };
        let budget = search.budget();
        let reason = match budget {
            0 => Reason::SmallJob,
            _ if !ring.is_field() => Reason::NotAField,
            _ => match self.parts_within(&search, budget, options)?.map(PartSize::of) {
                None => Reason::ProbeGaveUp { budget },
                Some(parts) => {
                    let (squarefree_degree, share) = (
                        PartSize::squarefree_degree(&parts),
                        model.lift(&parts, bits) / general.time,
                    );
                    let reason = Reason::Compared {
                        order,
                        squarefree_degree,
                        lift_percent: (100.0 * share).ceil() as u64,
                    };
                    if squarefree_degree < order && share < 1.0 {
                        return Ok(Plan::new(Algorithm::Lift, reason));
                    }
                    reason
                }
            },
        };
        Ok(Plan::new(general.algorithm, reason))
    }

    /// The squarefree decomposition, if it is known or found within the budget.
    fn parts_within(
        &self,
        search: &Search,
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

    /// An error counts as not found: a field that cannot take p-th roots still has the general
    /// methods.
    fn find_parts(&self, search: &Search, budget: usize) -> Option<Vec<Factor<R>>> {
        let (p, known) = (self.recurrence.core(), self.recurrence.useful_factors());
        let known_degree =
            known.map(|factors| factors.iter().filter_map(|factor| factor.base.degree()).sum());
        if known_degree.is_some_and(|degree| degree <= budget || search.affords(degree)) {
            return self.recurrence.core_parts().ok();
        }
        let probe = |budget| p.probe_squarefree(budget).ok().flatten();
        let root_degree = || p.likely_root_degree(&search.root_degrees(budget));
        // A small R is soon found, and then no thread need start.
        probe(budget / EARLY_PROBE).or_else(|| {
            if !parallel::pays(search.order) {
                return probe(budget).or_else(|| probe(root_degree()?));
            }
            let (parts, root_degree) = parallel::join(search.order, || probe(budget), root_degree);
            parts.or_else(|| probe(root_degree?))
        })
    }

    fn parts(&self, options: &Options) -> Result<&[Factor<R>], Error> {
        options.report("looking for repeated factors", 0, 1)?;
        Ok(cached(&self.parts, || self.recurrence.core_parts())?)
    }

    fn lift(&self, options: &Options) -> Result<&Lift<R>, Error> {
        Ok(cached(&self.lift, || {
            Ok(Lift::new(self.recurrence.core(), self.parts(options)?)?.into())
        })?)
    }

    fn paper(&self, options: &Options) -> Result<&Paper<R>, Error> {
        Ok(cached(&self.paper, || {
            Ok(Paper::new(self.recurrence.core(), self.parts(options)?)?.into())
        })?)
    }

    /// Does now what all indices up to this one would each begin with.
    pub(crate) fn prepare(&self, index: &Natural, options: &Options) -> Result<(), Error> {
        match self.plan(Goal::Term, index, options)?.algorithm {
            Algorithm::Lift => self.lift(options).map(drop),
            Algorithm::Tangle => self.paper(options).map(drop),
            _ => Ok(()),
        }
    }

    /// The d coefficients of x^index mod P.
    pub(crate) fn power(&self, index: &Natural, options: &Options) -> Result<Vec<R::Elem>, Error> {
        self.power_by(self.plan(Goal::Power, index, options)?.algorithm, index, options)
    }

    fn power_by(
        &self,
        algorithm: Algorithm,
        index: &Natural,
        options: &Options,
    ) -> Result<Vec<R::Elem>, Error> {
        let (p, order) = (self.recurrence.core(), self.recurrence.core_order());
        match algorithm {
            Algorithm::Naive => naive::power(p, index, options),
            Algorithm::Fiduccia => fiduccia::power(p, index, options),
            Algorithm::Auto | Algorithm::BostanMori => bostan_mori::power(p, index, options),
            Algorithm::Tangle => Ok(self.paper(options)?.power(index, options)?.into_padded(order)),
            Algorithm::Lift => Ok(self.lift(options)?.power(index, options)?.into_padded(order)),
        }
    }

    /// The term at `index`, from d initial terms.
    pub(crate) fn term(
        &self,
        initial: &[R::Elem],
        index: &Natural,
        options: &Options,
    ) -> Result<R::Elem, Error> {
        let p = self.recurrence.core();
        match self.plan(Goal::Term, index, options)?.algorithm {
            Algorithm::Naive => naive::term(p, initial, index, options),
            Algorithm::BostanMori => bostan_mori::term(p, initial, index, options),
            other => Ok(p.ring().dot(&self.power_by(other, index, options)?, initial)),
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
                self.recurrence.core(),
                &self.power(index, options)?,
                initial,
                count,
            ),
        }
    }
}

/// The plan, if the caller has forced a method that the ring allows.
pub(crate) fn forced_plan<R: CoefficientRing>(
    ring: &R,
    options: &Options,
) -> Result<Option<Plan>, Error> {
    match options.algorithm {
        Algorithm::Auto => return Ok(None),
        Algorithm::Tangle => require_field(ring, "the method tangle")?,
        Algorithm::Lift => require_field(ring, "the method lift")?,
        _ => {}
    }
    Ok(Some(Plan::new(options.algorithm, Reason::Forced)))
}

/// a(D + i) = Σ rₖ·a(k + i) for i < `count`, where r = x^D mod P.
pub(crate) fn window_from_power<R: CoefficientRing>(
    p: &Poly<R>,
    power: &[R::Elem],
    initial: &[R::Elem],
    count: usize,
) -> Result<Vec<R::Elem>, Error> {
    let first_terms = Modulus::for_quotients(p, count)?.extend(initial, initial.len() + count)?;
    Ok(middle_product(p.ring(), &first_terms, power, count))
}
