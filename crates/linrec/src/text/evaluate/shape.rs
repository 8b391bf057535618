//! The recurrence of a form, from those of its operands.

use linrec_poly::{CoefficientRing, Factor, Integer, Poly};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::checked_order;
use linrec_syntax::{Result, Span};

use super::cycle::Cycle;
use super::evaluator::Evaluator;
use crate::operations::Annihilator;
use crate::sequence::Sequence;
use crate::text::error::At;
use crate::text::form::{Form, Kind};
use crate::text::value::degrees::Degrees;

/// How a form goes on from some index.
#[derive(Clone)]
pub(super) struct Shape<R: CoefficientRing> {
    pub(super) annihilator: Annihilator<R>,
    /// So many first terms may break the recurrence.
    pub(super) transient: usize,
    /// Whether the recurrence, if it can run backwards, gives the earlier terms of the form.
    pub(super) has_past: bool,
}

impl<R: CoefficientRing> Shape<R> {
    pub(super) fn regular(annihilator: Annihilator<R>) -> Self {
        Self { annihilator, transient: 0, has_past: true }
    }

    /// Takes on the limits of another operand.
    pub(super) fn restrict(&mut self, other: &Self) {
        self.transient = self.transient.max(other.transient);
        self.has_past &= other.has_past;
    }
}

impl<R: CoefficientRing> Evaluator<'_, R> {
    pub(super) fn shape(&self, form: &Form, from: &Integer) -> Result<Shape<R>> {
        let compute = || self.settled_shape(form, from, self.own_shape(form, from));
        self.memo.remembered(form, from, |known| &mut known.shape, compute)
    }

    /// The terms from the index `from` on through one period, if the shape shows one that is not much
    /// longer than the order.
    pub(crate) fn cycle(&self, form: &Form, from: &Integer) -> Option<Cycle<R::Elem>> {
        let Shape { annihilator, transient, .. } = self.shape(form, from).ok()?;
        let period =
            annihilator.period(self.ring()).filter(|period| period / 16 <= annihilator.order())?;
        self.gauge().check_order(transient + period).ok()?;
        Some(Cycle { terms: self.terms(form, from, transient + period).ok()?, transient })
    }

    fn settled_shape(
        &self,
        form: &Form,
        from: &Integer,
        shape: Result<Shape<R>>,
    ) -> Result<Shape<R>> {
        let exactly = || self.of_sequence(&self.reduced(form, from)?, from, form.span);
        let mut shape = shape.or_else(|error| self.or_exactly(form, error, exactly))?;
        shape.has_past &= form.traits.has_past;
        Ok(shape)
    }

    /// The order that the recurrence from the index `from` on would have, at most.
    pub(crate) fn order(&self, form: &Form, from: &Integer) -> Result<usize> {
        self.shape(form, from)
            .map(|shape| shape.annihilator.order().saturating_add(shape.transient))
    }

    fn own_shape(&self, form: &Form, from: &Integer) -> Result<Shape<R>> {
        match &form.kind {
            Kind::Sum(summands) => self.sum_shape(&mut summands.iter().map(|s| &s.form), from),
            Kind::Product(factors) => self.product_shape(factors, from, form.span),
            Kind::Power(base, exponent) | Kind::Binomial(base, exponent) => {
                self.power_shape(form, base, *exponent, from)
            }
            Kind::Alias(of) => self.shape(of, from).map_err(|error| error.at(form.span)),
            _ => self.other_shape(form, from),
        }
    }

    /// A basic form must fail here if its terms would, since the exact terms that take their place
    /// may need another recurrence.
    fn other_shape(&self, form: &Form, from: &Integer) -> Result<Shape<R>> {
        let (ring, scalars, span) = (self.ring(), &self.scalars, form.span);
        let simple = |root, multiplicity| {
            Ok(Shape::regular(Annihilator::simple(ring, 1, root, multiplicity)))
        };
        match &form.kind {
            Kind::Constant(expr) if ring.is_zero(&scalars.evaluate(expr)?) => {
                Ok(Shape::regular(Annihilator::empty()))
            }
            Kind::Constant(_) => simple(ring.one(), 1),
            Kind::Index => simple(ring.one(), 2),
            Kind::Polynomial(expr) => {
                self.polynomial(expr)?;
                simple(ring.one(), Degrees.evaluate(expr)?[0] + 1)
            }
            Kind::Geometric { base, exponent } => {
                let base = scalars.evaluate(base)?;
                if exponent.at(from) < Integer::ZERO {
                    scalars.inverse(&base, span)?;
                }
                simple(scalars.raised(&base, &exponent.slope, span)?, 1)
            }
            Kind::Known(sequence) => self.of_sequence(&self.image(sequence, span)?, from, span),
            Kind::Composition { outer, index } => self.composition_shape(form, outer, index, from),
            Kind::PartialSums { of, first } => {
                let Shape { annihilator, transient, .. } = self.shape(of, first)?;
                let mut factors = annihilator.factors(self.gauge()).at(span)?;
                factors.push(Factor::from(Poly::x(ring) - Poly::one(ring)));
                let transient =
                    checked_order((first + transient - 1_u8 - from).max(Integer::ZERO), span)?;
                let annihilator = Annihilator::of_factors(ring, factors);
                Ok(Shape { annihilator, transient, has_past: false })
            }
            Kind::Convolution { parts, firsts, from: start } => {
                self.of_sequence(&self.convolution(parts, firsts, start, span)?, from, span)
            }
            Kind::Remainder { of, modulus } if self.is_trivial(modulus) => self.shape(of, from),
            Kind::Remainder { of, modulus } => {
                let (cycle, has_past) = self.workspace.remainders(of, modulus, from, span)?;
                let annihilator = Annihilator::simple(ring, cycle.period(), ring.one(), 1);
                Ok(Shape { annihilator, transient: cycle.transient, has_past })
            }
            Kind::Solution { system, member } => {
                self.of_sequence(&*self.sequence(form, &system.rules[*member].offset)?, from, span)
            }
            _ => self.of_sequence(self.given(span)?, from, span),
        }
    }

    /// From the index `from` on, with zeros where the sum is empty.
    pub(super) fn convolution(
        &self,
        parts: &[Form; 2],
        firsts: &[Integer; 2],
        from: &Integer,
        span: Span,
    ) -> Result<Sequence<R>> {
        let [a, b] = [0, 1].map(|side| self.sequence(&parts[side], &firsts[side]));
        let sums = a?.convolution(&*b?).at(span)?;
        let zeros = checked_order((sums.offset() - from).max(Integer::ZERO), span)?;
        let terms = [&vec![self.ring().zero(); zeros], sums.initial_terms()].concat();
        Ok(self
            .assembled(sums.recurrence().factors(), terms, span)?
            .with_offset(sums.offset() - zeros)
            .without_past())
    }

    fn of_sequence(&self, sequence: &Sequence<R>, from: &Integer, span: Span) -> Result<Shape<R>> {
        let recurrence = sequence.recurrence();
        if from < sequence.offset() {
            sequence.require_past(from).at(span)?;
            recurrence.mirrored().at(span)?;
        }
        let settled =
            sequence.offset() + (sequence.initial_terms().len() - recurrence.core_order());
        let transient = match from < sequence.offset() || sequence.is_regular() {
            true => 0,
            false => checked_order((settled - from).max(Integer::ZERO), span)?,
        };
        let annihilator = Annihilator::of_core(recurrence);
        Ok(Shape { annihilator, transient, has_past: sequence.is_regular() })
    }

    pub(super) fn sum_shape(
        &self,
        summands: &mut dyn Iterator<Item = &Form>,
        from: &Integer,
    ) -> Result<Shape<R>> {
        let mut sum = Shape::regular(Annihilator::empty());
        for summand in summands {
            let own = self.shape(summand, from)?;
            sum.restrict(&own);
            sum.annihilator.add(own.annihilator, self.ring());
        }
        Ok(sum)
    }
}
