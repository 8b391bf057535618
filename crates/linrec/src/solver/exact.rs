//! Between a ring that lies in the rationals and the exact planner and methods.

use linrec_poly::{CoefficientRing, Natural, Poly, Rational, Ring};

use super::engine::Engine;
use crate::error::Error;
use crate::exact::{ExactRule, ExactSequence, applies, fractions};
use crate::memory;
use crate::method::exact::{is_near, near_term};
use crate::method::{self, Terms};
use crate::options::{Algorithm, Options};
use crate::plan::exact::{ExactPlanner, Question, TINY_ORDER, is_tiny, least_memory};
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;

fn rule<R: CoefficientRing>(
    recurrence: &Recurrence<R>,
    options: &Options,
) -> Result<Option<ExactRule>, Error> {
    if applies(recurrence.ring()) {
        memory::require(least_memory(recurrence.core_order()), options)?;
    }
    Ok(fractions(recurrence.ring(), recurrence.core().coeffs()).map(ExactRule::new))
}

/// A planner for the sequence of the core that starts with `seed`, if that is rational.
pub(super) fn planner<R: CoefficientRing>(
    recurrence: &Recurrence<R>,
    seed: &[R::Elem],
    options: &Options,
) -> Result<Option<ExactPlanner>, Error> {
    let seed = |rule| Some(ExactSequence::new(rule, fractions(recurrence.ring(), seed)?));
    Ok(rule(recurrence, options)?.and_then(seed).map(ExactPlanner::new))
}

/// The term at `index`, if the sequence is one of integers and the job is tiny. Setting up a planner would
/// take as long as the job.
#[inline]
pub(super) fn tiny_term<R: CoefficientRing>(
    recurrence: &Recurrence<R>,
    seed: &[R::Elem],
    index: &Natural,
    options: &Options,
) -> Option<Result<R::Elem, Error>> {
    let ring = recurrence.ring();
    let is_free = options.algorithm == Algorithm::Auto && options.memory_limit.is_none();
    let index = u32::try_from(index).ok().filter(|_| is_free && applies(ring))?;
    if is_near(seed.len(), index as usize) {
        let word =
            |elem| ring.to_rational(elem).filter(Rational::is_integer)?.numer().try_into().ok();
        let [mut lower, mut seed] =
            [recurrence.core().coeffs(), seed].map(|elems| elems.iter().map(word));
        if let Some(term) = near_term(&mut lower, &mut seed, index as usize) {
            return Some(Ok(ring.of_integer(&term.into())));
        }
    }
    (seed.len() <= TINY_ORDER).then_some(())?;
    let integers = |elems: &[R::Elem]| {
        let mut integers = Vec::with_capacity(elems.len());
        for elem in elems {
            integers.push(ring.to_rational(elem).filter(Rational::is_integer)?.into_raw().0);
        }
        Some(integers)
    };
    let (rule, seed) =
        (ExactRule::of_integers(integers(recurrence.core().coeffs())?), integers(seed)?);
    is_tiny(&rule.q, &seed, index).then(|| {
        Ok(ring.of_integer(&method::exact::tiny_term(&rule, &seed, index.into(), options)?))
    })
}

/// `count` terms from `index` on. A forced method runs in the ring itself.
#[inline(never)]
pub(super) fn window<R: CoefficientRing>(
    ring: &R,
    planner: &ExactPlanner,
    index: &Natural,
    count: usize,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    if count == 0 {
        return Ok(Vec::new());
    }
    let question = Question { index: index.clone(), count };
    if options.algorithm == Algorithm::Auto {
        return elems(ring, method::exact::terms(&planner.route(&question, options)?, options)?);
    }
    let (shortest, index) = planner.shortest(&question, options)?;
    let p = Poly::new(ring, elems(ring, shortest.rule.characteristic())?);
    let initial = elems(ring, shortest.initial_terms())?;
    let sequence = Sequence::new(Recurrence::from_characteristic(p)?, initial)?;
    let (engine, first) = (Engine::new(sequence.recurrence().clone()), count.min(sequence.order()));
    let known = engine.window(sequence.initial_terms(), &index, first, options)?;
    Ok(Terms::new(&sequence, known, 0, Some(count as u64)).collect())
}

/// The d coefficients of x^index modulo the core.
pub(super) fn power<R: CoefficientRing>(
    engine: &Engine<R>,
    index: &Natural,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let Some(rule) = rule(engine.recurrence(), options)? else {
        return engine.power(index, options);
    };
    let question = Question { index: index.clone(), count: rule.order() };
    let planner = ExactPlanner::new(ExactSequence::impulse(rule));
    if options.algorithm != Algorithm::Auto {
        planner.shortest(&question, options)?;
        return engine.power(index, options);
    }
    let power = method::exact::power(&planner.route(&question, options)?, options)?;
    elems(engine.recurrence().ring(), power)
}

fn elems<R: Ring>(ring: &R, fractions: Vec<Rational>) -> Result<Vec<R::Elem>, Error> {
    Ok(fractions
        .into_iter()
        .map(|fraction| ring.of_rational(&fraction))
        .collect::<Result<_, _>>()?)
}
