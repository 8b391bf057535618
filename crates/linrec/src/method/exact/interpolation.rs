//! Far terms from near ones, when all roots are roots of unity. Along steps of their period, the terms
//! are then a polynomial.

use linrec_poly::Integer;

use super::lagrange::Nodes;
use super::primes;
use crate::error::Error;
use crate::exact::ExactSequence;
use crate::exact::polynomials::Monic;
use crate::options::Options;
use crate::plan::exact::{Interpolation, Samples};

/// A walk takes at least this many terms between two reports.
const SHORTEST_BLOCK: usize = 1 << 12;

/// `count` terms of a sequence whose rule has no fractions.
pub(super) fn window(
    sequence: &ExactSequence,
    plan: &Interpolation,
    count: usize,
    options: &Options,
) -> Result<Vec<Integer>, Error> {
    let samples = match &plan.samples {
        Samples::Walking { starts } => walk(sequence, starts, count, options)?,
        Samples::Primes(plans) => {
            let window = |plan| primes::window(sequence, plan, count, options);
            plans.iter().map(window).collect::<Result<_, _>>()?
        }
    };
    let values = Vec::from_iter(samples.into_iter().flatten());
    Nodes { values: &values, width: count, ratio: [&Integer::ONE; 2] }
        .extrapolate(&plan.periods, options)
}

/// The `count` terms from each of the increasing `starts`.
fn walk(
    sequence: &ExactSequence,
    starts: &[usize],
    count: usize,
    options: &Options,
) -> Result<Vec<Vec<Integer>>, Error> {
    let (order, end) = (sequence.order(), starts.last().map_or(0, |last| last + count));
    let mut rule = None;
    // `known` has the terms from `first` on.
    let (mut known, mut first) = (sequence.initial.clone(), 0);
    let mut windows = Vec::with_capacity(starts.len());
    for &start in starts {
        while first + known.len() < start + count {
            options.report("iterating", first, end)?;
            let rule = match &rule {
                Some(rule) => rule,
                None => rule.insert(Monic::new(&sequence.rule.stretched())?),
            };
            let block = (end - first - known.len()).min(order.max(SHORTEST_BLOCK));
            let last = known.split_off(known.len() - order);
            let passed = known.len().min(start - first);
            known.drain(..passed);
            first += passed;
            known.extend(rule.extend(last, order + block)?);
        }
        windows.push(known[start - first..][..count].to_vec());
    }
    Ok(windows)
}
