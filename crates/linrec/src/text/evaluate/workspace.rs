//! The other rings that an evaluation may need: the rationals, and the residues for each `mod`.
//!
//! Generic code reaches their evaluators only through the methods here that are never inlined. Otherwise each
//! crate that reads a formula would compile both again.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use linrec_poly::{BigResidueRing, Integer, Natural, Rational, Rationals};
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

pub(crate) struct Workspace {
    exact: Memo<Rationals>,
    residues: RefCell<HashMap<Integer, Rc<Memo<BigResidueRing>>>>,
    pub(super) memory_limit: Option<u64>,
}

impl Workspace {
    /// Under a stated limit on memory, if there is one.
    pub(crate) fn new(given: Option<Sequence<Rationals>>, memory_limit: Option<u64>) -> Self {
        Self { exact: Memo::new(given.map(Arc::new)), residues: RefCell::default(), memory_limit }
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
    ) -> Result<Vec<Natural>> {
        self.modulo(modulus, span, |residues| residues.values(of, start, count))
    }

    /// Their cycle, and whether it also runs backwards.
    #[inline(never)]
    pub(crate) fn remainders(
        &self,
        of: &Form,
        modulus: &Integer,
        from: &Integer,
        span: Span,
    ) -> Result<(Cycle<Integer>, bool)> {
        self.modulo(modulus, span, |residues| {
            let sequence = residues.sequence(of, from)?;
            let first_terms = |count| residues.gauge().window(&sequence, from, count).at(span);
            let cycle = find_cycle(sequence.initial_terms().len(), MAX_PERIOD, first_terms)?;
            let Cycle { terms, transient } = cycle.ok_or_else(|| span.error(Limit::Period))?;
            let has_past = sequence.is_regular() && sequence.recurrence().mirrored().is_ok();
            let terms = terms.into_iter().map(Integer::from).collect();
            Ok((Cycle { terms, transient }, has_past))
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
