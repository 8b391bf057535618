//! Floors and remainders.
//!
//! A sequence with bounded denominators is N/D for a sequence N of integers. Its remainder by k is
//! (N mod kD)/D, which repeats, and its floor is (N − N mod D)/D.

use std::rc::Rc;

use linrec_poly::{Integer, Rational, Rationals};
use linrec_syntax::constant::{clearing_factor, modulus};
use linrec_syntax::tree::{Expr, Function};
use linrec_syntax::{Fault, Result, Span};
use num_integer::Integer as _;

use super::compiler::Compiler;
use crate::sequence::Sequence;
use crate::text::error::{At, Obstacle, Unsupported};
use crate::text::form::{Form, Integrality, Quotient};

impl Compiler<'_> {
    pub(crate) fn exact_sequence(
        &self,
        form: &Form,
        from: &Integer,
    ) -> Result<Rc<Sequence<Rationals>>> {
        if !form.traits.is_exact {
            return Err(form.span.error(Unsupported::NeedsExact));
        }
        self.workspace.exact().sequence(form, from)
    }

    /// Denominators stay bounded just if the shortest recurrence has integer coefficients.
    fn quotient(&self, form: Form, from: &Integer, span: Span) -> Result<Quotient> {
        if let Some(quotient) = Quotient::evident(&form).filter(|_| form.traits.is_exact) {
            return Ok(quotient);
        }
        let has_integers = |sequence: &Sequence<Rationals>| {
            sequence.recurrence().core().coeffs().iter().all(Rational::is_integer)
        };
        let mut sequence = Sequence::clone(&*self.exact_sequence(&form, from)?);
        if !has_integers(&sequence) {
            let minimal = sequence.minimal().at(span)?;
            sequence = Some(minimal.without_past())
                .filter(has_integers)
                .ok_or_else(|| span.error(Obstacle::Denominators))?;
        }
        let denominators = sequence.initial_terms().iter().map(Rational::denom);
        let denominator = denominators.fold(Integer::ONE, |all, own| all.lcm(own));
        let scale = Rational::from(denominator.clone());
        let integrality = Integrality::of(&sequence.scaled(&scale));
        Ok(Quotient { numerator: form.scaled(&scale), denominator, integrality })
    }

    /// The form, if its terms are integers.
    pub(crate) fn integers(&self, form: Form, from: &Integer, span: Span) -> Result<Quotient> {
        let mut quotient = self.quotient(form.clone(), from, span)?;
        if !quotient.denominator.is_one() {
            // What is evident may be more than the least denominator.
            quotient = self.quotient(
                form.retold(span, |traits| traits.integrality = Integrality::Unknown),
                from,
                span,
            )?;
        }
        if quotient.denominator.is_one() {
            Ok(quotient)
        } else {
            Err(span.error(Fault::NotInteger))
        }
    }

    pub(super) fn parity(&self, form: Form, from: &Integer, span: Span) -> Result<Form> {
        Ok(self.integers(form, from, span)?.remainder(2.into(), from, span))
    }

    /// The remainder by one of the functions that differ only in what they make of a fraction.
    pub(super) fn modulo(
        &self,
        function: Function,
        value: &Expr,
        divisor: &Expr,
        from: &Integer,
        span: Span,
    ) -> Result<Form> {
        let (divisor, form) = (modulus(divisor)?, self.form(value, from)?);
        let mut quotient = self.quotient(form.clone(), from, span)?;
        match function {
            _ if quotient.denominator.is_one() => {}
            Function::Residue => {
                let factor = clearing_factor(quotient.denominator, &divisor);
                quotient = self.integers(form.scaled(&factor.into()), from, span)?;
            }
            Function::IntegerMod if !self.workspace.is_whole(&quotient, from, span)? => {
                return Err(span.error(Fault::RemainderOfFraction));
            }
            _ => {}
        }
        Ok(quotient.divided(quotient.remainder(divisor, from, span)))
    }

    pub(super) fn floor(&self, form: Form, from: &Integer, span: Span) -> Result<Form> {
        let quotient = self.quotient(form, from, span)?;
        let multiple =
            quotient.numerator.clone().minus(quotient.remainder(Integer::ONE, from, span), span);
        Ok(quotient.divided(multiple).retold(span, |traits| {
            // The numerator occurs twice, but is evaluated once in each ring.
            traits.size = quotient.numerator.traits.size + 4.0;
            traits.integrality = quotient.integrality;
            traits.has_past &= quotient.integrality == Integrality::Everywhere;
        }))
    }

    pub(super) fn round(&self, form: Form, from: &Integer, span: Span) -> Result<Form> {
        let Quotient { numerator, denominator, .. } = self.quotient(form.clone(), from, span)?;
        if denominator.is_even() {
            let (cycle, _) = self.workspace.remainders(&numerator, &denominator, from, span)?;
            if cycle.terms.contains(&(denominator / 2_u8)) {
                return Err(span.error(Fault::Tie));
            }
        }
        let half = Expr::number(-1, span).over(Expr::number(2, span));
        self.floor(form.minus(Form::constant(half), span), from, span)
    }
}
