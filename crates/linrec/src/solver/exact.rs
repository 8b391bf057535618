//! Between a ring that lies in the rationals and the exact planner and methods.

use linrec_poly::{CoefficientRing, Natural, Poly, Rational, Ring};

use super::engine::Engine;
use crate::error::Error;
use crate::exact::{ExactRule, ExactSequence, applies, fractions};
use crate::memory;
use crate::method::{self, Terms};
use crate::options::{Algorithm, Options};
use crate::plan::exact::{ExactPlanner, Question, least_memory};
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
