//! The evaluator, and what it remembers.

use std::cell::{RefCell, RefMut};
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use linrec_poly::{CoefficientRing, Factor, Integer, Poly};
use linrec_syntax::constant::checked_order;
use linrec_syntax::{Fault, Result, Span};

use super::shape::Shape;
use super::workspace::Workspace;
use crate::operations::Gauge;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::error::At;
use crate::text::form::{Form, Kind};
use crate::text::value::scalar::Scalars;

/// The most operations, over all parts of a form, that its terms may take.
const MAX_OPERATIONS: f64 = (1_u64 << 32) as f64;

/// What is known in one ring. Without it, a form that is used twice at each of many levels would
/// take exponential time.
pub(crate) struct Memo<R: CoefficientRing> {
    pub(super) given: Option<Arc<Sequence<R>>>,
    /// By the id of a form and the index that the results start from.
    results: RefCell<HashMap<(u64, Integer), Results<R>>>,
}

pub(super) struct Results<R: CoefficientRing> {
    pub(super) shape: Option<Result<Shape<R>>>,
    sequence: Option<Result<Rc<Sequence<R>>>>,
    pub(super) values: Vec<R::Elem>,
}

impl<R: CoefficientRing> Memo<R> {
    pub(crate) fn new(given: Option<Arc<Sequence<R>>>) -> Self {
        Self { given, results: RefCell::default() }
    }

    /// `None` for a form that is used only once.
    pub(super) fn of(&self, form: &Form, from: &Integer) -> Option<RefMut<'_, Results<R>>> {
        let (key, results) = ((form.id, from.clone()), self.results.borrow_mut());
        let blank = || Results { shape: None, sequence: None, values: Vec::new() };
        form.is_shared().then(|| RefMut::map(results, |all| all.entry(key).or_insert_with(blank)))
    }

    /// What the `slot` holds, or else what `compute` gives.
    pub(super) fn remembered<T: Clone>(
        &self,
        form: &Form,
        from: &Integer,
        slot: fn(&mut Results<R>) -> &mut Option<T>,
        compute: impl FnOnce() -> T,
    ) -> T {
        let known = self.of(form, from).and_then(|mut results| slot(&mut results).clone());
        known.unwrap_or_else(|| {
            let result = compute();
            if let Some(mut results) = self.of(form, from) {
                *slot(&mut results) = Some(result.clone());
            }
            result
        })
    }
}

pub(crate) struct Evaluator<'e, R: CoefficientRing> {
    pub(crate) scalars: Scalars<'e, R>,
    pub(super) memo: &'e Memo<R>,
    pub(super) workspace: &'e Workspace,
}

impl<'e, R: CoefficientRing> Evaluator<'e, R> {
    /// The text knows the `constants` by their places.
    pub(crate) fn new(
        ring: &'e R,
        constants: &'e [R::Elem],
        memo: &'e Memo<R>,
        workspace: &'e Workspace,
    ) -> Self {
        Self { scalars: Scalars::new(ring, constants, workspace.memory_limit), memo, workspace }
    }

    pub(super) fn ring(&self) -> &'e R {
        self.scalars.ring
    }

    pub(super) fn gauge(&self) -> &Gauge<'e, R> {
        &self.scalars.gauge
    }

    /// `count` terms from the index `start` on.
    pub(crate) fn terms(&self, form: &Form, start: &Integer, count: usize) -> Result<Vec<R::Elem>> {
        if form.traits.size * count as f64 > MAX_OPERATIONS {
            return Err(form.span.error(Fault::Parts));
        }
        if count == 0 { Ok(Vec::new()) } else { self.values(form, start, count) }
    }

    /// The recurrence and the first terms, from the index `from` on.
    pub(crate) fn sequence(&self, form: &Form, from: &Integer) -> Result<Rc<Sequence<R>>> {
        let compute = || match &form.kind {
            Kind::Solution { system, member } if system.rules[*member].offset == *from => {
                let exactly = |error| self.or_exactly(form, error, || self.reduced(form, from));
                self.solution(system, *member).or_else(exactly).map(Rc::new)
            }
            // In its own ring a rule with a modulus is the rule, with the given terms as they stand.
            Kind::Remainder { of, modulus } if self.is_trivial(modulus) && form.traits.has_past => {
                self.sequence(of, from)
            }
            _ => self.expanded(form, from).map(Rc::new),
        };
        self.memo.remembered(form, from, |known| &mut known.sequence, compute)
    }

    fn expanded(&self, form: &Form, from: &Integer) -> Result<Sequence<R>> {
        let shape = self.shape(form, from)?;
        self.check_room(&shape, 0, form.span)?;
        let factors = shape.annihilator.factors(self.gauge()).at(form.span)?;
        let order = factors.iter().map(Factor::degree).sum::<usize>();
        let terms = self.terms(form, from, checked_order(shape.transient + order, form.span)?)?;
        let sequence = self.assembled(factors, terms, form.span)?.with_offset(from.clone());
        Ok(if shape.has_past && shape.transient == 0 { sequence } else { sequence.without_past() })
    }

    /// Refuses to make a sequence of this shape with so many `more` terms, if that does not fit.
    pub(super) fn check_room(&self, shape: &Shape<R>, more: usize, span: Span) -> Result<()> {
        let order = shape.annihilator.order().saturating_add(shape.transient + more);
        self.gauge().check_order(order).at(span)
    }

    /// The sequence whose last given terms start the recurrence with these factors. The terms
    /// before them become a transient, as far as they break it.
    pub(super) fn assembled(
        &self,
        mut factors: Vec<Factor<R>>,
        mut terms: Vec<R::Elem>,
        span: Span,
    ) -> Result<Sequence<R>> {
        let order = factors.iter().map(Factor::degree).sum::<usize>();
        if terms.len() > order {
            let holds_from = self.started(factors.clone(), terms.clone(), span)?.holds_only_from();
            let needed = holds_from.map_or(Ok(order), |index| checked_order(index, span))?;
            terms.truncate(needed);
            factors.push(Factor::new(Poly::x(self.ring()), needed - order));
        }
        self.started(factors, terms, span)
    }

    /// The sequence that these terms start, by the recurrence with these factors.
    pub(super) fn started(
        &self,
        factors: Vec<Factor<R>>,
        terms: Vec<R::Elem>,
        span: Span,
    ) -> Result<Sequence<R>> {
        Sequence::new(Recurrence::from_factors(self.ring(), factors).at(span)?, terms).at(span)
    }

    /// Whether reducing integers by `modulus` changes nothing in this ring.
    pub(super) fn is_trivial(&self, modulus: &Integer) -> bool {
        let characteristic = self.ring().characteristic();
        !characteristic.is_zero() && (modulus % characteristic).is_zero()
    }
}
