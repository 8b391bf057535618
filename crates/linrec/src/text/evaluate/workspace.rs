//! The other rings that an evaluation may need: the rationals, and the residues for each `mod`.
//!
//! Generic code reaches their evaluators only through the methods here that are never inlined. Otherwise each
//! crate that reads a formula would compile both again.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use linrec_poly::{BigResidueRing, Integer, Natural, Rational, Rationals, ResidueRing};
use linrec_syntax::{Result, Span};

use super::cycle::{Cycle, find_cycle};
use super::evaluator::{Evaluator, Memo};
use crate::error::Error;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::error::{At, Limit};
use crate::text::form::{Form, Quotient};

/// Remainders must repeat within this many steps.
const MAX_PERIOD: usize = 1 << 20;

type SharedCycle = Rc<Cycle<Integer>>;

pub(crate) struct Workspace {
    exact: Memo<Rationals>,
    residues: RefCell<HashMap<Integer, Rc<Memo<BigResidueRing>>>>,
    /// The last cycle of the remainders of a form, by its id and the modulus, with the index it starts at.
    cycles: RefCell<HashMap<(u64, Integer), (Integer, SharedCycle)>>,
    pub(super) memory_limit: Option<u64>,
}

impl Workspace {
    /// Under a stated limit on memory, if there is one.
    pub(crate) fn new(given: Option<Sequence<Rationals>>, memory_limit: Option<u64>) -> Self {
        let (residues, cycles) = Default::default();
        Self { exact: Memo::new(given.map(Arc::new)), residues, cycles, memory_limit }
    }

    pub(crate) fn exact(&self) -> Evaluator<'_, Rationals> {
        Evaluator::new(&Rationals, &[], &self.exact, self)
    }

    #[inline(never)]
    pub(crate) fn exact_values(
        &self,
        form: &Form,
        start: &Integer,
        count: usize,
    ) -> Result<Vec<Rational>> {
        self.exact().values(form, start, count)
    }

    #[inline(never)]
    pub(crate) fn exact_sequence(
        &self,
        form: &Form,
        from: &Integer,
    ) -> Result<Rc<Sequence<Rationals>>> {
        self.exact().sequence(form, from)
    }

    #[inline(never)]
    pub(super) fn exact_window(
        &self,
        sequence: &Sequence<Rationals>,
        start: &Integer,
        count: usize,
    ) -> std::result::Result<Vec<Rational>, Error> {
        self.exact().gauge().window(sequence, start, count)
    }

    #[inline(never)]
    pub(super) fn shortest_rule(
        sequence: &Sequence<Rationals>,
        span: Span,
    ) -> Result<Recurrence<Rationals>> {
        Ok(sequence.minimal().at(span)?.recurrence().clone())
    }

    /// The values of the integers `of` modulo a number above 1.
    #[inline(never)]
    pub(super) fn residues(
        &self,
        of: &Form,
        modulus: &Integer,
        start: &Integer,
        count: usize,
        span: Span,
    ) -> Result<Vec<Integer>> {
        if let Some((from, cycle)) = self.cycles.borrow().get(&(of.id, modulus.clone()))
            && from == start
            && count <= cycle.terms.len()
        {
            return Ok(cycle.terms[..count].to_vec());
        }
        let residues = self.modulo(modulus, span, |residues| residues.values(of, start, count))?;
        Ok(residues.into_iter().map(Integer::from).collect())
    }

    /// Their cycle, and whether it also runs backwards.
    #[inline(never)]
    pub(crate) fn remainders(
        &self,
        of: &Form,
        modulus: &Integer,
        from: &Integer,
        span: Span,
    ) -> Result<(SharedCycle, bool)> {
        self.modulo(modulus, span, |residues| {
            let sequence = residues.sequence(of, from)?;
            let state = sequence.initial_terms().len();
            let cycle = match in_words(&sequence) {
                Some(words) => {
                    let first_terms = |count| Ok(words.terms().take(count).collect());
                    find_cycle(state, MAX_PERIOD, first_terms)?.map(Cycle::into_integers)
                }
                None => {
                    let first_terms =
                        |count| residues.gauge().window(&sequence, from, count).at(span);
                    find_cycle(state, MAX_PERIOD, first_terms)?.map(Cycle::into_integers)
                }
            };
            let cycle = Rc::new(cycle.ok_or_else(|| span.error(Limit::Period))?);
            self.cycles
                .borrow_mut()
                .insert((of.id, modulus.clone()), (from.clone(), cycle.clone()));
            Ok((cycle, sequence.is_regular() && sequence.recurrence().mirrored().is_ok()))
        })
    }

    /// Whether the denominator, which is above 1, divides every term from the index `from` on. As many
    /// terms as the order decide that.
    pub(crate) fn is_whole(&self, quotient: &Quotient, from: &Integer, span: Span) -> Result<bool> {
        self.modulo(&quotient.denominator, span, |residues| {
            let order = residues.order(&quotient.numerator, from)?;
            Ok(residues.terms(&quotient.numerator, from, order)?.iter().all(Natural::is_zero))
        })
    }

    fn modulo<T>(
        &self,
        modulus: &Integer,
        span: Span,
        job: impl FnOnce(&Evaluator<'_, BigResidueRing>) -> Result<T>,
    ) -> Result<T> {
        let ring = BigResidueRing::new(modulus.clone()).at(span)?;
        let new = || Rc::new(Memo::new(None));
        let memo = self.residues.borrow_mut().entry(modulus.clone()).or_insert_with(new).clone();
        job(&Evaluator::new(&ring, &[], &memo, self))
    }
}

/// The same terms, if the modulus fits a word. They step many times as fast there.
fn in_words(sequence: &Sequence<BigResidueRing>) -> Option<Sequence<ResidueRing>> {
    let ring = ResidueRing::new(sequence.ring().modulus()).ok()?;
    let words = |elems: &[Natural]| elems.iter().map(|a| a.try_into().ok()).collect::<Option<_>>();
    let rule = Recurrence::from_signature_elems(&ring, words(&sequence.recurrence().signature())?);
    Sequence::new(rule.ok()?, words(sequence.initial_terms())?).ok()
}
