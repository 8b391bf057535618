//! Many indices of one sequence.

use std::ops::Range;

use linrec_kernel::parallel;
use linrec_poly::ladder::Exponents;
use linrec_poly::{CoefficientRing, IntoInteger, Natural};

use super::distances::{Located, Progression, classes, distinct, naturals, spread};
use super::exact;
use super::place::{Direction, seed_terms};
use super::prepared::{Seeded, Solver};
use crate::error::Error;
use crate::method::{Terms, core_sequence};
use crate::options::Algorithm;
use crate::plan::{Plan, Reason, SharedRoute, Sharing, walks};
use crate::sequence::Sequence;

/// Distances are sorted, to find repeats, walks and progressions, if each would take more nanoseconds than
/// the first of these, and all together more than the second.
const SORTING_TIME: f64 = 300.0;
const SHORT_JOB_TIME: f64 = 2e4;

/// Single terms go to the threads in about so many pieces, with a report for each, unless those would be
/// longer than the second number.
const PIECES: usize = 256;
const LONGEST_PIECE: usize = 256;

/// Every decision about some increasing distances.
struct Division {
    walks: Vec<Range<usize>>,
    /// The distances in no walk.
    rest: Vec<Natural>,
    progression: Option<Progression>,
    /// For the rest, unless there is none or the terms are exact.
    route: Option<SharedRoute>,
}

impl<R: CoefficientRing> Solver<R> {
    /// The terms at several indices, in their order and in parallel. They may repeat.
    ///
    /// The indices share whatever work pays: a walk through those that lie close together, tables of
    /// powers of x, the denominators of Bostan and Mori's method, or the paper's isomorphism if P has
    /// repeated factors. [`plan_at`](Self::plan_at) tells which.
    ///
    /// ```
    /// use linrec::{PrimeField, Sequence, Solver};
    ///
    /// let fibonacci = Sequence::from_signature(&PrimeField::new(1_000_000_007)?, [1, 1], [0, 1])?;
    /// let indices = (0..1000).map(|k| k * k * 10_u64.pow(12));
    /// let terms = Solver::new(fibonacci.recurrence()).terms_at(&fibonacci, indices)?;
    /// assert_eq!(terms[7], fibonacci.term(49 * 10_u64.pow(12))?);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn terms_at(
        &self,
        sequence: &Sequence<R>,
        indices: impl IntoIterator<Item: IntoInteger>,
    ) -> Result<Vec<R::Elem>, Error> {
        self.located_terms(sequence, self.locate_all(sequence, indices)?)
    }

    /// The method that [`terms_at`](Self::terms_at) would take for most of the indices. This may look
    /// for repeated factors, but it computes no term.
    ///
    /// ```
    /// use linrec::{Algorithm, Poly, PrimeField, Recurrence, Sequence, Solver};
    ///
    /// let p = Poly::from_coeffs(&PrimeField::new(998_244_353)?, [-1, -1, 1])?.pow(5000);
    /// let sequence = Sequence::new(Recurrence::from_characteristic(p)?, vec![1; 10_000])?;
    /// let solver = Solver::new(sequence.recurrence());
    /// assert_eq!(solver.plan(&sequence, 10_u64.pow(18))?.algorithm, Algorithm::Lift);
    /// assert_eq!(solver.plan_at(&sequence, (1..1000_u64).map(|k| k.pow(6)))?.algorithm, Algorithm::Tangle);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn plan_at(
        &self,
        sequence: &Sequence<R>,
        indices: impl IntoIterator<Item: IntoInteger>,
    ) -> Result<Plan, Error> {
        self.located_plan(sequence, &self.locate_all(sequence, indices)?)
    }

    fn locate_all<'a>(
        &self,
        sequence: &'a Sequence<R>,
        indices: impl IntoIterator<Item: IntoInteger>,
    ) -> Result<Located<'a, R>, Error> {
        self.require_own(sequence)?;
        let mut indices = indices.into_iter();
        let mut located = Located::new(sequence, indices.size_hint().0);
        indices.try_for_each(|index| located.push(&index.into_integer())).map(|()| located)
    }

    #[inline(never)]
    fn located_terms(
        &self,
        sequence: &Sequence<R>,
        located: Located<'_, R>,
    ) -> Result<Vec<R::Elem>, Error> {
        let terms =
            located.lists().into_iter().map(|(direction, distances)| match distances.count() {
                0 => Ok(Vec::new()),
                _ => self.far_terms(sequence, direction, distances),
            });
        let terms = terms.collect::<Result<_, _>>()?;
        Ok(located.merged(terms))
    }

    #[inline(never)]
    fn located_plan(
        &self,
        sequence: &Sequence<R>,
        located: &Located<'_, R>,
    ) -> Result<Plan, Error> {
        let longest = located.lists().into_iter().max_by_key(|(_, distances)| distances.count());
        let Some((direction, distances)) = longest.filter(|(_, distances)| distances.count() > 0)
        else {
            return Ok(Plan::new(Algorithm::Naive, Reason::NearIndex));
        };
        let seeded = self.seeded(sequence, direction)?;
        let values = distinct(distances).0;
        let class = classes(&values).max_by_key(|class| class.len()).unwrap_or_default();
        let single =
            |distances: &[Natural]| self.far_plan(&seeded, &distances[distances.len() - 1]);
        if let Some(route) = self.unsorted_route(&seeded, distances)? {
            return route.summary(distances.count()).map_or_else(|| single(&values), Ok);
        }
        let Division { rest, route, .. } = self.divide(&seeded, class)?;
        if 2 * rest.len() < class.len() {
            return Ok(Plan {
                algorithm: Algorithm::Naive,
                reason: Reason::CloseIndices,
                ..single(class)?
            });
        }
        route.and_then(|route| route.summary(rest.len())).map_or_else(|| single(&rest), Ok)
    }

    /// The route for distances as they are, if it is so quick that sorting them would not pay.
    fn unsorted_route(
        &self,
        seeded: &Seeded<'_, R>,
        distances: Exponents<'_>,
    ) -> Result<Option<SharedRoute>, Error> {
        let Seeded::InRing { engine, .. } = seeded else { return Ok(None) };
        let route = engine.shared_route(&spread(distances, None), false, &self.options)?;
        let limit = SHORT_JOB_TIME.max(SORTING_TIME * distances.count() as f64);
        Ok((route.time < limit && !self.options.algorithm.needs_field()).then_some(route))
    }

    fn divide(&self, seeded: &Seeded<'_, R>, distances: &[Natural]) -> Result<Division, Error> {
        let options = &self.options;
        let without = |walks: Vec<Range<usize>>| {
            let (mut rest, mut end) = (Vec::new(), 0);
            for walk in &walks {
                rest.extend_from_slice(
                    &distances[std::mem::replace(&mut end, walk.end)..walk.start],
                );
            }
            rest.extend_from_slice(&distances[end..]);
            let (mut progression, mut route) = (None, None);
            if let (Seeded::InRing { engine, .. }, false) = (seeded, rest.is_empty()) {
                progression = Progression::of(&rest);
                let spread = spread(Exponents::Naturals(&rest), progression.as_ref());
                route = Some(engine.shared_route(&spread, true, options)?);
            }
            Ok::<_, Error>(Division { walks, rest, progression, route })
        };
        let whole = without(Vec::new())?;
        let walks = match (seeded, &whole.route) {
            _ if options.algorithm != Algorithm::Auto => Vec::new(),
            (Seeded::Exact(planner), _) => walks(distances, &|index| planner.pace(index, options)),
            (Seeded::InRing { engine, .. }, route) => {
                let term = route.map_or(0.0, |route| route.time) / distances.len() as f64;
                walks(distances, &|index| Some(engine.pace(index, term)))
            }
        };
        if walks.is_empty() { Ok(whole) } else { without(walks) }
    }

    fn far_terms(
        &self,
        sequence: &Sequence<R>,
        direction: Direction,
        distances: Exponents<'_>,
    ) -> Result<Vec<R::Elem>, Error> {
        let seeded = &self.seeded(sequence, direction)?;
        if distances.count() == 1 {
            return Ok(vec![self.far_term(seeded, &naturals(distances)[0])?]);
        }
        if let Some(route) = self.unsorted_route(seeded, distances)? {
            return self.routed_terms(seeded, Some(&route), distances, None);
        }
        let (values, places) = distinct(distances);
        if let Seeded::Exact(planner) = seeded {
            planner
                .require_room_for(places.iter().map(|&(_, rank)| &values[rank]), &self.options)?;
        }
        let mut sorted = Vec::with_capacity(values.len());
        for class in classes(&values) {
            let Division { walks, rest, progression, route } = self.divide(seeded, class)?;
            let rest = Exponents::Naturals(&rest);
            let mut others =
                self.routed_terms(seeded, route.as_ref(), rest, progression.as_ref())?.into_iter();
            let (start, walked) =
                (sorted.len(), self.walk(sequence, direction, seeded, class, &walks)?);
            for (walk, terms) in walks.iter().zip(walked) {
                sorted.extend(others.by_ref().take(start + walk.start - sorted.len()));
                sorted.extend(terms);
            }
            sorted.extend(others);
        }
        let mut terms = vec![self.ring().zero(); places.len()];
        for (repeats, term) in places.chunk_by(|a, b| a.1 == b.1).zip(sorted) {
            repeats[1..].iter().for_each(|&(place, _)| terms[place] = term.clone());
            terms[repeats[0].0] = term;
        }
        Ok(terms)
    }

    fn routed_terms(
        &self,
        seeded: &Seeded<'_, R>,
        route: Option<&SharedRoute>,
        distances: Exponents<'_>,
        progression: Option<&Progression>,
    ) -> Result<Vec<R::Elem>, Error> {
        if let (Seeded::InRing { engine, seed }, Some(route)) = (seeded, route) {
            if !matches!(route.sharing, Sharing::Nothing) {
                return engine.shared_terms(seed, route, distances, progression, &self.options);
            }
            engine.prepare(&spread(distances, None).farthest, &self.options)?;
        }
        let all = naturals(distances);
        let len = (all.len() / PIECES).clamp(1, LONGEST_PIECE);
        let pieces: Vec<_> = all.chunks(len).enumerate().collect();
        let work = all.iter().map(|distance| self.work(distance)).fold(0, usize::saturating_add);
        let terms = parallel::map(work, &pieces, |&(done, piece)| {
            // A lone term is long enough to report by itself.
            if len > 1 {
                self.options.report("taking each index", done * len, all.len())?;
            }
            piece
                .iter()
                .map(|distance| self.far_term(seeded, distance))
                .collect::<Result<Vec<_>, _>>()
        });
        Ok(terms.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    }

    /// The terms at the `distances` in each of the `walks`.
    fn walk(
        &self,
        sequence: &Sequence<R>,
        direction: Direction,
        seeded: &Seeded<'_, R>,
        distances: &[Natural],
        walks: &[Range<usize>],
    ) -> Result<Vec<Vec<R::Elem>>, Error> {
        if walks.is_empty() {
            return Ok(Vec::new());
        }
        let (p, options) = (self.engine(direction)?.recurrence().core(), &self.options);
        let core = core_sequence(p, seed_terms(sequence, direction).into_owned())?;
        let works = walks.iter().map(|walk| self.work(&distances[walk.start]));
        let terms = parallel::map(works.fold(0, usize::saturating_add), walks, |walk| {
            let stops = &distances[walk.clone()];
            let step =
                |stop| u64::try_from(stop - &stops[0]).expect("the gaps of a walk are short");
            let count = step(&stops[stops.len() - 1]) + 1;
            let len = count.min(core.order() as u64) as usize;
            let first = match seeded {
                Seeded::InRing { engine, seed } => engine.window(seed, &stops[0], len, options)?,
                Seeded::Exact(planner) => {
                    exact::window(self.ring(), planner, &stops[0], len, options)?
                }
            };
            let (mut run, mut passed) = (Terms::new(&core, first, 0, Some(count)), 0);
            let term = |(done, stop)| {
                options.report("walking", walk.start + done, distances.len())?;
                let skipped = step(stop) - std::mem::replace(&mut passed, step(stop) + 1);
                Ok(run.walk(skipped as usize).expect("the run reaches the last stop"))
            };
            stops.iter().enumerate().map(term).collect()
        });
        terms.into_iter().collect()
    }
}
