//! A form with bounded denominators, as a form of integers over one number.

use dashu_int::ops::BitTest;
use linrec_poly::{Integer, Rational};
use linrec_syntax::Span;
use linrec_syntax::constant::rational;
use num_integer::Integer as _;

use super::{Form, Integrality, Kind, Summand};

/// Past these, a denominator is found from the recurrence.
const MAX_EVIDENT_BITS: usize = 1 << 12;
const MAX_SHARED_SIZE: f64 = 1024.0;

/// numerator/denominator.
pub(crate) struct Quotient {
    pub(crate) numerator: Form,
    pub(crate) denominator: Integer,
    /// Where the numerator is an integer.
    pub(crate) integrality: Integrality,
}

impl Quotient {
    /// numerator mod (modulus·denominator).
    pub(crate) fn remainder(&self, modulus: Integer, from: &Integer, span: Span) -> Form {
        let has_past = self.integrality == Integrality::Everywhere;
        self.numerator.clone().remainder(modulus * &self.denominator, from, has_past, span)
    }

    pub(crate) fn divided(&self, form: Form) -> Form {
        form.scaled(&Rational::new(Integer::ONE, self.denominator.clone()))
    }

    fn new(numerator: Form, denominator: Integer) -> Self {
        Self { integrality: numerator.traits.integrality, numerator, denominator }
    }

    /// Without its recurrence, for a polynomial in sequences of integers. The denominator need not
    /// be the least.
    pub(crate) fn evident(form: &Form) -> Option<Self> {
        let quotient = match &form.kind {
            _ if form.traits.integrality != Integrality::Unknown => {
                Self::new(form.clone(), Integer::ONE)
            }
            Kind::Constant(expr) => {
                let (numerator, denominator) = rational(expr).ok()?.into_raw();
                Self::new(Form::number(numerator, form.span), denominator)
            }
            // A part that is used twice at each of many levels would be visited too often.
            _ if form.is_shared() && form.traits.size > MAX_SHARED_SIZE => return None,
            Kind::Sum(summands) => Self::of_sum(summands, form.span)?,
            Kind::Product(factors) => Self::of_product(factors, form.span)?,
            _ => return None,
        };
        Some(quotient).filter(|quotient| quotient.denominator.bit_len() <= MAX_EVIDENT_BITS)
    }

    fn of_sum(summands: &[Summand], span: Span) -> Option<Self> {
        let parts: Vec<_> =
            summands.iter().map(|summand| Self::evident(&summand.form)).collect::<Option<_>>()?;
        let common = parts.iter().fold(Integer::ONE, |all, part| all.lcm(&part.denominator));
        let widened = |(part, summand): (Self, &Summand)| Summand {
            form: part.numerator.scaled(&(&common / part.denominator).into()),
            negated: summand.negated,
        };
        Some(Self::new(
            Form::sum(parts.into_iter().zip(summands).map(widened).collect(), span),
            common,
        ))
    }

    fn of_product(factors: &[Form], span: Span) -> Option<Self> {
        let parts: Vec<_> = factors.iter().map(Self::evident).collect::<Option<_>>()?;
        let denominator = parts.iter().map(|part| &part.denominator).product();
        Some(Self::new(
            Form::product(parts.into_iter().map(|part| part.numerator).collect(), span),
            denominator,
        ))
    }
}
