//! A rule that is given without initial values.

use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::Result;
use linrec_syntax::formula::Clauses;

use super::draft::{Draft, Members};
use super::modulus::{Modulus, without_modulus};
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::error::At;
use crate::text::form::Kind;
use crate::text::lazy::LazySequence;

/// All the sequences that obey a rule: one of them, plus any that obeys it without its forcing term.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OpenRule<R: CoefficientRing> {
    /// The rule without its forcing term.
    pub homogeneous: Recurrence<R>,
    /// The sequence that starts with as many zeros as the order of `homogeneous`.
    pub particular: Sequence<R>,
}

impl<R: CoefficientRing> From<Recurrence<R>> for OpenRule<R> {
    fn from(homogeneous: Recurrence<R>) -> Self {
        let zeros = vec![homogeneous.ring().zero(); homogeneous.order()];
        let particular = Sequence::new(homogeneous.clone(), zeros).expect("there are enough terms");
        Self { homogeneous, particular }
    }
}

/// Takes the modulus off a lone rule that lacks its initial values, and returns it.
pub(crate) fn take_modulus(clauses: &mut Clauses) -> Result<Option<Integer>> {
    let ([statement], []) = (&mut clauses.rules[..], &clauses.assignments[..]) else {
        return Ok(None);
    };
    let (right, modulus) = without_modulus(statement, Members(&[0]))?;
    let Some(modulus) = modulus.filter(Modulus::is_arithmetic) else { return Ok(None) };
    statement.right = right.into_owned();
    Ok(Some(modulus.value))
}

/// The first index and the order, if the text is one linear rule that lacks its initial values.
pub(crate) fn open_start(clauses: &Clauses) -> Result<Option<(Integer, usize)>> {
    let ([statement], []) = (&clauses.rules[..], &clauses.assignments[..]) else { return Ok(None) };
    let Draft { order, latest, signs, modulus, .. } = Draft::new(statement, Members(&[0]), 1)?;
    let offset =
        statement.bound.as_ref().map_or(Integer::ZERO, |bound| &bound.least + latest - order);
    Ok((order > 0 && signs.is_empty() && modulus.is_none()).then_some((offset, order)))
}

impl<R: CoefficientRing> LazySequence<R> {
    /// The rule of its text without any forcing term, if one rule alone defines it.
    pub fn unforced_rule(&self) -> Option<Recurrence<R>> {
        let Kind::Solution { system, .. } = &self.main_form()?.kind else { return None };
        homogeneous_part(self).ok()?.filter(|_| system.rules.len() == 1)
    }
}

/// The rule of a sequence that one rule defines, without its forcing term.
pub(crate) fn homogeneous_part<R: CoefficientRing>(
    sequence: &LazySequence<R>,
) -> Result<Option<Recurrence<R>>> {
    let Some(Kind::Solution { system, member }) = sequence.main_form().map(|form| &form.kind)
    else {
        return Ok(None);
    };
    let rule = &system.rules[*member];
    let denominator = sequence.evaluate(|evaluator| evaluator.denominator(rule))?;
    let recurrence = Recurrence::from_characteristic(denominator.reversed(rule.order + 1));
    recurrence.map(Some).at(rule.span)
}
