//! Recurrences of lower order that give the same terms.

use std::sync::Arc;

use linrec_poly::rational::word_primes;
use linrec_poly::{
    Integer, Natural, Poly, Rational, ResidueRing, Ring, minimal_polynomial, rational,
};
use num_integer::Integer as _;

use crate::error::Error;
use crate::exact::{ExactRule, ExactSequence};

/// The residue classes up to this modulus are tried, at up to this order.
const LONGEST_STRIDE: usize = 60;
pub(crate) const HIGHEST_STRIDED_ORDER: usize = 100;

/// The same sequence by its shortest recurrence.
pub(super) fn shortest(given: &Arc<ExactSequence>) -> Result<Arc<ExactSequence>, Error> {
    let Some(mut q) = rational::reduced_denominator(given.numerator(), &given.rule.q)? else {
        return Ok(given.clone());
    };
    q.reverse();
    let mut initial = given.initial_terms();
    initial.truncate(q.len() - 1);
    Ok(ExactSequence::new(ExactRule::new(q), initial).into())
}

/// The terms at `start`, `start` + `stride`, … of another sequence.
pub(super) struct Section {
    pub(super) sequence: ExactSequence,
    /// The index in the section of the term that was asked for.
    pub(super) index: Natural,
}

/// A section through `index` with a shorter recurrence. Roots whose ratio is a root of unity can cancel
/// in it, as in 2ⁿ + (−2)ⁿ + 1 at odd n.
pub(super) fn section(sequence: &ExactSequence, index: &Natural) -> Result<Option<Section>, Error> {
    let (q, order) = (&sequence.rule.q, sequence.order());
    let lags = (1..=order).filter(|&lag| !q[lag].is_zero());
    let common_lag = lags.fold(0, |common, lag| common.gcd(&lag));
    let Some(stride) =
        (common_lag > 1).then_some(common_lag).or_else(|| cancelling_stride(sequence, index))
    else {
        return Ok(None);
    };
    let first_terms = |count: usize| {
        let terms = sequence.walk(index % stride, (count - 1) * stride + 1, &|_, _| Ok(()))?;
        let unscaled = |term: Rational| {
            let (numerator, denominator) = term.into_raw();
            sequence.fraction(numerator, denominator)
        };
        Ok::<Vec<_>, Error>(terms.into_iter().step_by(stride).map(unscaled).collect())
    };
    let (p, initial) = if stride == common_lag {
        let p = sequence.rule.characteristic().into_iter().step_by(stride).collect();
        (p, first_terms(order / stride)?)
    } else {
        let mut terms = first_terms(2 * order)?;
        let p = rational::minimal_polynomial(&terms)?.into_coeffs();
        terms.truncate(p.len() - 1);
        (p, terms)
    };
    let is_shorter = initial.len() < order;
    let sequence = ExactSequence::new(ExactRule::new(p), initial);
    Ok(is_shorter.then(|| Section { sequence, index: index / stride }))
}

/// A stride along which the terms from `index` have a shorter recurrence modulo a prime.
fn cancelling_stride(sequence: &ExactSequence, index: &Natural) -> Option<usize> {
    let order = Some(sequence.order()).filter(|&order| order <= HIGHEST_STRIDED_ORDER)?;
    let len = (2 * order + 1) * LONGEST_STRIDE;
    let series = |field: ResidueRing| {
        let image =
            |f: &[Integer]| Poly::new(&field, f.iter().map(|c| field.of_integer(c)).collect());
        let terms = image(sequence.numerator()).div_series(&image(&sequence.rule.q), len).ok()?;
        Some((field, terms.into_padded(len)))
    };
    let (field, terms) = word_primes().find_map(series)?;
    (2..=LONGEST_STRIDE).find(|&stride| {
        let class = terms[index % stride..].iter().copied().step_by(stride).take(2 * order);
        minimal_polynomial(&field, &class.collect::<Vec<_>>())
            .is_ok_and(|shortest| shortest.degree() < Some(order))
    })
}
