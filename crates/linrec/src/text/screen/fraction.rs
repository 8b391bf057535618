//! The generating function of a text, modulo a prime.

use linrec_poly::{CoefficientRing, Integer, Poly, ResidueRing, Ring};
use linrec_syntax::algebra::{Algebra, square_and_multiply};
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Fault, Result, Span};

use super::sparse::{Sparse, SparseRing, monomial, of_dense, sparse};
use crate::sequence::{GeneratingFunction, Sequence, denominator_of, numerator_of};
use crate::text::evaluate::Workspace;
use crate::text::form::{Form, Kind, Rule};
use crate::text::value::scalar::Scalars;

/// It need not be in lowest terms.
pub(super) struct Fraction {
    pub(super) above: Sparse,
    pub(super) below: Sparse,
}

/// The rule of a form that one rule defines.
pub(super) fn lone_rule(form: &Form) -> Option<&Rule> {
    match &form.kind {
        Kind::Solution { system, .. } if let [rule] = &system.rules[..] => Some(rule),
        _ => None,
    }
}

impl Fraction {
    fn whole(above: Sparse) -> Self {
        Self { above, below: monomial(1, 0) }
    }

    /// Of the sequence that starts 0, …, 0, 1 and goes on by the `taps`, up to a constant factor.
    pub(super) fn impulse(taps: Sparse, order: usize) -> Self {
        Self { above: monomial(1, order.saturating_sub(1)), below: taps }
    }

    pub(super) fn of_sequence(sequence: &Sequence<ResidueRing>) -> Self {
        let GeneratingFunction { numerator, denominator } = sequence.generating_function();
        Self { above: of_dense(&numerator), below: of_dense(&denominator) }
    }

    /// Of a sequence of fractions.
    pub(super) fn of_exact<R: CoefficientRing>(sequence: &Sequence<R>) -> Option<Self> {
        let field = SparseRing::new().field;
        let image = |elems: &[R::Elem]| {
            let residue = |elem| field.of_rational(&sequence.ring().to_rational(elem)?).ok();
            elems.iter().map(residue).collect::<Option<Vec<_>>>()
        };
        let below =
            denominator_of(&Poly::new(&field, image(sequence.recurrence().core().coeffs())?));
        let above = numerator_of(&below, &image(sequence.initial_terms())?);
        Some(Self { above: of_dense(&above), below: of_dense(&below) })
    }
}

impl Algebra for SparseRing {
    type Value = Fraction;
    const CONSTANTS_ARE_LEAVES: bool = true;

    fn leaf(&self, expr: &Expr) -> Result<Fraction> {
        Ok(Fraction::whole(match expr.node {
            Node::Variable => monomial(1, 1),
            _ => monomial(Scalars::new(&self.field, &[], None).evaluate(expr)?, 0),
        }))
    }

    fn neg(&self, mut a: Fraction) -> Fraction {
        a.above.values_mut().for_each(|c| *c = self.field.neg(c));
        a
    }

    fn add(&self, mut a: Fraction, b: Fraction, span: Span) -> Result<Fraction> {
        let mut factor = monomial(1, 0);
        if a.below != b.below {
            factor = a.below.clone();
            a = self.mul(a, Fraction { above: b.below.clone(), below: b.below }, span)?;
        }
        afforded(self.add_product(&mut a.above, &factor, &b.above), span).map(|()| a)
    }

    fn mul(&self, a: Fraction, b: Fraction, span: Span) -> Result<Fraction> {
        let above = afforded(self.times(&a.above, &b.above), span)?;
        Ok(Fraction { above, below: afforded(self.times(&a.below, &b.below), span)? })
    }

    fn pow(&self, mut a: Fraction, exponent: &Integer, span: Span) -> Result<Fraction> {
        if *exponent < Integer::ZERO {
            a = Fraction { above: a.below, below: a.above };
        }
        let times = i32::try_from(exponent).ok().filter(|_| !a.below.is_empty());
        let times = afforded(times, span)?.unsigned_abs().into();
        let product = |a: &_, b: &_| afforded(self.times(a, b), span);
        let power = |side| square_and_multiply(monomial(1, 0), side, &times, product);
        Ok(Fraction { above: power(&a.above)?, below: power(&a.below)? })
    }
}

fn afforded<T>(value: Option<T>, span: Span) -> Result<T> {
    value.ok_or_else(|| span.error(Fault::Parts))
}

impl SparseRing {
    /// The fraction of the partial sums.
    pub(super) fn summed(&self, Fraction { above, below }: Fraction) -> Option<Fraction> {
        let one_minus_x = sparse([(0, 1), (1, self.field.neg(&1))]);
        Some(Fraction { above, below: self.times(&below, &one_minus_x)? })
    }

    /// Σ coefficient·x^lag.
    pub(super) fn taps(&self, rule: &Rule) -> Option<Sparse> {
        let mut sum = Sparse::new();
        let coefficients = Workspace::new(None, None).exact().coefficients(rule).ok()?;
        for (tap, c) in rule.taps.iter().zip(coefficients) {
            let term = monomial(self.field.of_rational(&c).ok()?, tap.lag.try_into().ok()?);
            self.add_product(&mut sum, &term, &monomial(1, 0))?;
        }
        Some(sum).filter(|sum| sum.contains_key(&0))
    }

    /// Of the sequence that a lone rule defines. `forcing` gives that of a form from an index on.
    ///
    /// Times the taps, it is the given terms times the taps up to the rule's start, and from there on
    /// minus the forcing term. Ranges of equal values are short in their differences.
    pub(super) fn solution(
        &self,
        rule: &Rule,
        forcing: &dyn Fn(&Form, &Integer) -> Option<Fraction>,
    ) -> Option<Fraction> {
        let (field, one) = (&self.field, monomial(1, 0));
        let (taps, start) =
            (self.taps(rule).filter(|_| rule.scattered().is_empty())?, rule.preset());
        let mut differences = Sparse::new();
        for (places, value) in Workspace::new(None, None).exact().given_runs(rule).ok()? {
            let step = sparse([(places.start, 1), (places.end, field.neg(&1))]);
            let value = monomial(field.of_rational(&value).ok()?, 0);
            self.add_product(&mut differences, &step, &value)?;
        }
        let mut early = self.times(&differences, &taps)?;
        early.split_off(&start);
        let last = early.values().fold(0, |sum, c| field.add(&sum, c));
        self.add_product(&mut early, &monomial(field.neg(&last), start), &one)?;
        let mut whole = self.summed(Fraction::whole(early))?;
        if let Some(form) = &rule.forcing {
            let mut late = forcing(form, &rule.start())?;
            late.above = self.times(&late.above, &monomial(1, start))?;
            whole = self.add(whole, self.neg(late), rule.span).ok()?;
        }
        Some(Fraction { below: self.times(&whole.below, &taps)?, ..whole })
    }
}
