//! Between a ring that lies in the rationals and the exact planner and methods.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Integer, Natural, Poly, Rational, Ring};

use super::engine::Engine;
use super::place::{Direction, seed_terms};
use crate::error::Error;
use crate::exact::{ExactRule, ExactSequence, applies, fractions};
use crate::memory;
use crate::method::exact::SingleRoot;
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
        if count == 1
            && let Some(root) = SingleRoot::of(planner.given(), index, options)
        {
            return elems(ring, vec![root.term(&index.clone().into())?]);
        }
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

/// a(from) + … + a(to), if those terms are a polynomial times a power. Any of them before the first index
/// must exist.
pub(super) fn single_root_sum<R: CoefficientRing>(
    sequence: &Sequence<R>,
    from: &Integer,
    to: &Integer,
    options: &Options,
) -> Result<Option<R::Elem>, Error> {
    let seed = seed_terms(sequence, Direction::Forward);
    let skipped = sequence.initial_terms().len() - seed.len();
    let [from, end] = [from, &(to + 1_u8)].map(|index| index - sequence.offset() - skipped);
    if options.algorithm != Algorithm::Auto || skipped > 0 && from < Integer::ZERO {
        return Ok(None);
    }
    let Some(planner) = planner(sequence.recurrence(), &seed, options)? else { return Ok(None) };
    let reach = (&from).unsigned_abs().max((&end).unsigned_abs());
    let Some(root) = SingleRoot::of(planner.given(), &reach, options) else { return Ok(None) };
    Ok(sequence.ring().of_rational(&root.sum(&from, &end)?).ok())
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
