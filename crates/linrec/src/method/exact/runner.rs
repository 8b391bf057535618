//! From an exact route to its method, and from the method's integers to fractions.

use linrec_poly::ladder::Ladder;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, Rational};

use super::hermite::Lowered;
use super::{Window, halving, interpolation, primes, squaring};
use crate::error::Error;
use crate::exact::ExactSequence;
use crate::exact::numbers::times;
use crate::exact::polynomials::sliding_dots;
use crate::options::Options;
use crate::plan::exact::{ExactMethod, ExactRoute};

/// Steps of a walk between two reports.
const STEPS_PER_REPORT: usize = 16;

/// The terms that the route is for, in lowest terms.
pub(crate) fn terms(route: &ExactRoute, options: &Options) -> Result<Vec<Rational>, Error> {
    reduced(&route.sequence, window(route, options)?, options)
}

/// The d coefficients of x^index mod P, by a route for d terms of the impulse sequence.
pub(crate) fn power(route: &ExactRoute, options: &Options) -> Result<Vec<Rational>, Error> {
    let rule = &route.sequence.rule;
    // As in the transposed method of Bostan and Mori, the terms are d coefficients of 1/Q.
    let from_terms = |mut terms: Vec<Integer>| {
        terms.reverse();
        sliding_dots(&terms, &rule.q, rule.order())
    };
    let over_q = |numerators, denominator| Window {
        numerators,
        denominator: times(denominator, &rule.q[0]),
    };
    let power = match &route.method {
        ExactMethod::Ladder { ladder: Ladder::Squaring, index } => {
            squaring::power(rule, *index, options)?
        }
        ExactMethod::Hermite { parts, ladder, index } => {
            let terms = Lowered::terms(&route.sequence, parts, *index, route.count, options)?;
            let Window { numerators, denominator } =
                terms.mapped(&from_terms).evaluate(*ladder, options)?;
            over_q(numerators, denominator)
        }
        _ => {
            let Window { numerators, denominator } = window(route, options)?;
            over_q(from_terms(numerators), denominator)
        }
    };
    reduced(&route.sequence, power, options)
}

/// The terms times the scale of the sequence.
fn window(route: &ExactRoute, options: &Options) -> Result<Window, Error> {
    let (sequence, count) = (&*route.sequence, route.count);
    match &route.method {
        ExactMethod::Zeros => Ok(vec![Integer::ZERO; count].into()),
        ExactMethod::Walking { index } => {
            let report = |done: usize, total| match done % STEPS_PER_REPORT {
                0 => options.report("iterating", done, total),
                _ => Ok(()),
            };
            let ClearedFractions { numerators, denominator } =
                sequence.walk(index + count, &|n| n >= *index, &report)?.into();
            Ok(Window { numerators, denominator })
        }
        ExactMethod::Ladder { ladder: Ladder::Squaring, index } => {
            squaring::window(&sequence.rule, &sequence.initial, *index, count, options)
        }
        ExactMethod::Ladder { ladder: Ladder::Halving, index } => {
            halving::window(&sequence.rule, sequence.numerator(), *index, count, options)
        }
        ExactMethod::Hermite { parts, ladder, index } => {
            Lowered::terms(sequence, parts, *index, count, options)?.evaluate(*ladder, options)
        }
        ExactMethod::Primes(by_primes) => {
            primes::window(sequence, by_primes, count, options).map(Window::from)
        }
        ExactMethod::Interpolation(plan) => {
            interpolation::window(sequence, plan, count, options).map(Window::from)
        }
    }
}

fn reduced(
    sequence: &ExactSequence,
    window: Window,
    options: &Options,
) -> Result<Vec<Rational>, Error> {
    let Window { numerators, denominator } = window;
    if denominator.is_one() && sequence.scale.is_one() {
        return Ok(numerators.into_iter().map(Rational::from).collect());
    }
    let total = numerators.len();
    let fraction = |(done, numerator)| {
        options.report("reducing fractions", done, total)?;
        Ok(sequence.fraction(numerator, denominator.clone()))
    };
    numerators.into_iter().enumerate().map(fraction).collect()
}
