//! The recurrences of products, powers and subsequences.
//!
//! Where the factors do not show it, the structure still bounds its order. Twice as many terms then
//! prove the shortest recurrence that fits them.

use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::algebra::square_and_multiply;
use linrec_syntax::constant::checked_order;
use linrec_syntax::{Fault, Result, Span};

use super::evaluator::Evaluator;
use super::shape::Shape;
use crate::limits::MAX_MODULAR_DERIVED_ORDER;
use crate::matrix::shortest_recurrence;
use crate::operations::Annihilator;
use crate::options::Options;
use crate::recurrence::is_evident_field;
use crate::text::error::{At, Limit, Undefined};
use crate::text::form::{Form, Kind, Staircase};

/// The highest bound under which a recurrence is found from terms in a finite field.
const MAX_FIELD_BOUND: usize = 1 << 20;

/// A product of two sums may pair this many parts.
const MAX_PAIRS: usize = 1 << 16;

impl<R: CoefficientRing> Evaluator<'_, R> {
    pub(super) fn product_shape(
        &self,
        factors: &[Form],
        from: &Integer,
        span: Span,
    ) -> Result<Shape<R>> {
        let mut shapes = Vec::with_capacity(factors.len());
        for factor in factors {
            shapes.push(self.shape(factor, from)?);
        }
        self.multiplied(factors, shapes, from, span)
    }

    fn multiplied(
        &self,
        factors: &[Form],
        shapes: Vec<Shape<R>>,
        from: &Integer,
        span: Span,
    ) -> Result<Shape<R>> {
        let ring = self.ring();
        // Polynomials and powers come last, so that their factors stay known and out of any bound.
        let pairs = factors.iter().zip(shapes);
        let (plain, others): (Vec<_>, Vec<_>) =
            pairs.partition(|(_, own)| own.annihilator.is_plain());
        let (mut product, mut done) =
            (Shape::regular(Annihilator::simple(ring, 1, ring.one(), 1)), Vec::new());
        for (factor, own) in others.into_iter().chain(plain) {
            done.push(factor.clone());
            product.restrict(&own);
            let (a, b) = (&product.annihilator, &own.annihilator);
            product = match self.paired(a, b, span)? {
                Some(annihilator) => Shape { annihilator, ..product },
                None => {
                    let bound = a.order() as f64 * b.order() as f64;
                    product.has_past &= b.is_reversible(ring);
                    self.by_terms(&Form::product(done.clone(), span), from, product, bound)?
                }
            };
        }
        Ok(product)
    }

    fn paired(
        &self,
        a: &Annihilator<R>,
        b: &Annihilator<R>,
        span: Span,
    ) -> Result<Option<Annihilator<R>>> {
        if a.shows_product(b) && a.len().saturating_mul(b.len()) > MAX_PAIRS {
            return Err(span.error(Fault::Parts));
        }
        a.product(b, self.gauge()).at(span)
    }

    pub(super) fn power_shape(
        &self,
        form: &Form,
        base: &Form,
        exponent: usize,
        from: &Integer,
    ) -> Result<Shape<R>> {
        let (ring, mut shape) = (self.ring(), self.shape(base, from)?);
        if matches!(form.kind, Kind::Binomial(..)) {
            // The factors hold only if the ring can divide by the factorial.
            if !self.gauge().is_exact() {
                self.inverse_factorial(exponent, form.span)?;
            } else if !ring.is_field() {
                return Err(form.span.error(Undefined::NotInvertible));
            }
            shape.annihilator.add(Annihilator::simple(ring, 1, ring.one(), 1), ring);
        }
        let (one, base) = (Annihilator::simple(ring, 1, ring.one(), 1), shape.annihilator.clone());
        let product = |a: &Option<_>, b: &Option<_>| match (a, b) {
            (Some(a), Some(b)) => self.paired(a, b, form.span),
            _ => Ok(None),
        };
        match square_and_multiply(Some(one), &Some(base), &exponent.into(), product)? {
            Some(annihilator) => Ok(Shape { annihilator, ..shape }),
            None => {
                // The number of monomials of that degree in the terms of one state.
                let (order, degree) = (shape.annihilator.order(), exponent as f64);
                let bound = (1..order).fold(1.0, |all, k| all * (degree + k as f64) / k as f64);
                self.by_terms(form, from, shape, bound.round())
            }
        }
    }

    pub(super) fn composition_shape(
        &self,
        form: &Form,
        outer: &Form,
        index: &Staircase,
        from: &Integer,
    ) -> Result<Shape<R>> {
        let (ring, span, period) = (self.ring(), form.span, index.period());
        let inner = self.shape(outer, &index.least(from).unwrap_or_else(|| index.at(from)))?;
        if index.rise.is_zero() {
            let annihilator = Annihilator::simple(ring, period, ring.one(), 1);
            return Ok(Shape { annihilator, transient: index.transient, has_past: true });
        }
        if index.rise < Integer::ZERO
            && !(inner.has_past && inner.transient == 0 && inner.annihilator.is_reversible(ring))
        {
            return Err(span.error(Undefined::NotInvertible));
        }
        let periods = inner.transient.div_ceil(usize::try_from(&index.rise).unwrap_or(usize::MAX));
        let transient =
            checked_order(periods.saturating_mul(period).saturating_add(index.transient), span)?;
        match inner.annihilator.composed(period, &index.rise, self.gauge()).at(span)? {
            Some(annihilator) => Ok(Shape { annihilator, transient, ..inner }),
            None => {
                let bound = inner.annihilator.order() as f64 * period as f64;
                self.by_terms(form, from, Shape { transient, ..inner }, bound)
            }
        }
    }

    /// The shape of a form whose order is at most `bound` after the transient of its `operands`.
    fn by_terms(
        &self,
        form: &Form,
        from: &Integer,
        operands: Shape<R>,
        bound: f64,
    ) -> Result<Shape<R>> {
        let (ring, span) = (self.ring(), form.span);
        let is_quick = is_evident_field(ring) && !self.gauge().is_exact();
        if bound > if is_quick { MAX_FIELD_BOUND } else { MAX_MODULAR_DERIVED_ORDER } as f64 {
            return Err(span.error(Limit::Derived));
        }
        self.gauge().check_order(2 * bound as usize).at(span)?;
        let terms = self.terms(form, &(from + operands.transient), 2 * bound as usize)?;
        let shortest = shortest_recurrence(ring, &terms, &Options::default()).at(span)?;
        let has_past = operands.has_past && operands.annihilator.is_reversible(ring);
        let annihilator = Annihilator::of_factors(ring, vec![shortest.into()]);
        Ok(Shape { annihilator, has_past, ..operands })
    }
}
