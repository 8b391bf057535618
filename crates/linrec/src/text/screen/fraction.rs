//! The generating function of a text, modulo a prime.

use linrec_poly::{CoefficientRing, Integer, Poly, ResidueRing, Ring};
use linrec_syntax::constant::integer;
use linrec_syntax::tree::{Expr, Node, Operand};

use super::sparse::{Algebra, Sparse, monomial, of_dense};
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

    fn inverse(self) -> Option<Self> {
        (!self.above.is_empty()).then_some(Self { above: self.below, below: self.above })
    }

    pub(super) fn of_sequence(sequence: &Sequence<ResidueRing>) -> Self {
        let GeneratingFunction { numerator, denominator } = sequence.generating_function();
        Self { above: of_dense(&numerator), below: of_dense(&denominator) }
    }

    /// Of a sequence of fractions.
    pub(super) fn of_exact<R: CoefficientRing>(sequence: &Sequence<R>) -> Option<Self> {
        let field = Algebra::new().field;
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

impl Algebra {
    /// The value of an expression in x.
    pub(super) fn fraction(&self, expr: &Expr) -> Option<Fraction> {
        match &expr.node {
            _ if expr.is_constant() => {
                Some(Fraction::whole(monomial(Scalars::new(&self.field, &[]).value(expr).ok()?, 0)))
            }
            Node::Variable => Some(Fraction::whole(monomial(1, 1))),
            Node::Sum(operands) => {
                operands.iter().try_fold(Fraction::whole(Sparse::new()), |sum, operand| {
                    self.plus(sum, &self.fraction(&operand.expr)?, operand.inverted)
                })
            }
            Node::Product(operands) => {
                let times = |all: Fraction, Operand { expr, inverted }: &Operand| {
                    let own = self.fraction(expr)?;
                    let own = if *inverted { own.inverse()? } else { own };
                    let above = self.product(&all.above, &own.above)?;
                    Some(Fraction { above, below: self.product(&all.below, &own.below)? })
                };
                operands.iter().try_fold(Fraction::whole(monomial(1, 0)), times)
            }
            Node::Power { base, exponent } => {
                let (base, times) =
                    (self.fraction(base)?, i32::try_from(integer(exponent).ok()?).ok()?);
                let base = if times < 0 { base.inverse()? } else { base };
                let power = |side| self.power(side, times.unsigned_abs() as usize);
                Some(Fraction { above: power(&base.above)?, below: power(&base.below)? })
            }
            _ => None,
        }
    }

    fn plus(&self, mut sum: Fraction, other: &Fraction, negated: bool) -> Option<Fraction> {
        let mut factor = monomial(if negated { self.field.neg(&1) } else { 1 }, 0);
        if sum.below != other.below {
            factor = self.product(&factor, &sum.below)?;
            sum.above = self.product(&sum.above, &other.below)?;
            sum.below = self.product(&sum.below, &other.below)?;
        }
        self.add_product(&mut sum.above, &factor, &other.above).map(|()| sum)
    }

    /// The fraction of the partial sums.
    pub(super) fn summed(&self, Fraction { above, below }: Fraction) -> Option<Fraction> {
        let one_minus_x = Sparse::from([(0, 1), (1, self.field.neg(&1))]);
        Some(Fraction { above, below: self.product(&below, &one_minus_x)? })
    }

    /// Σ coefficient·x^lag.
    pub(super) fn taps(&self, rule: &Rule) -> Option<Sparse> {
        let mut sum = Sparse::new();
        let coefficients = Workspace::new(None).exact().coefficients(rule).ok()?;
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
        for (places, value) in Workspace::new(None).exact().given_runs(rule).ok()? {
            let step = Sparse::from([(places.start, 1), (places.end, field.neg(&1))]);
            self.add_product(
                &mut differences,
                &step,
                &monomial(field.of_rational(&value).ok()?, 0),
            )?;
        }
        let mut early = self.product(&differences, &taps)?;
        early.split_off(&start);
        let last = early.values().fold(0, |sum, c| field.add(&sum, c));
        self.add_product(&mut early, &monomial(field.neg(&last), start), &one)?;
        let mut whole = self.summed(Fraction::whole(early))?;
        if let Some(form) = &rule.forcing {
            let mut late = forcing(form, &rule.start())?;
            late.above = self.product(&late.above, &monomial(1, start))?;
            whole = self.plus(whole, &late, true)?;
        }
        Some(Fraction { below: self.product(&whole.below, &taps)?, ..whole })
    }
}
