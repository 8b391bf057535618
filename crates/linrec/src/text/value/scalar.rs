//! Constant expressions, evaluated in the ring.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{Integer, Rational, Ring};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::{check_number, fraction, integer, power_digits, rational};
use linrec_syntax::tree::{Expr, Function, Named, Node, Operand};
use linrec_syntax::{Fault, Result, Span, TextErrorKind};

use crate::operations::Gauge;
use crate::text::error::{At, Undefined};

/// A ring with its named constants, and arithmetic in it that refuses instead of overflowing.
pub(crate) struct Scalars<'r, R: Ring> {
    pub(crate) ring: &'r R,
    pub(crate) gauge: Gauge<'r, R>,
    constants: &'r [R::Elem],
}

impl<'r, R: Ring> Scalars<'r, R> {
    /// Under a stated limit on memory, if there is one.
    pub(crate) fn new(ring: &'r R, constants: &'r [R::Elem], memory_limit: Option<u64>) -> Self {
        Self { ring, gauge: Gauge::new(ring, memory_limit), constants }
    }

    pub(crate) fn of_rational(&self, value: &Rational, span: Span) -> Result<R::Elem> {
        self.ring.of_rational(value).map_err(|_| span.error(Undefined::NotInvertible))
    }

    fn named_term(&self, named: Named, index: &Integer, span: Span) -> Result<R::Elem> {
        if self.gauge.is_exact() {
            named.check_size(index, span)?;
        }
        let (ring, of) = (self.ring, |small: i16| self.ring.of_integer(&small.into()));
        Ok(named.term(index, of, |a, b| ring.add(a, b), |a, b| ring.mul(a, b)))
    }

    /// The product of those operands that are constant.
    pub(crate) fn coefficient(&self, operands: &[Operand], span: Span) -> Result<R::Elem> {
        let constants = || operands.iter().filter(|operand| operand.expr.is_constant());
        let times = |product, operand| self.mul(product, self.factor(operand)?, span);
        constants().try_fold(self.ring.one(), times).or_else(|error| {
            // 6/3 and 0.5 have values modulo 3 and 5, but only in lowest terms.
            if error.kind() != TextErrorKind::Undefined || operands.iter().all(|o| !o.inverted) {
                return Err(error);
            }
            let Ok([numerator, denominator]) = fraction(&mut constants(), span) else {
                return Err(error);
            };
            self.ring.of_rational(&Rational::new(numerator, denominator)).map_err(|_| error)
        })
    }

    pub(crate) fn times(&self, a: &R::Elem, b: &R::Elem, span: Span) -> Result<R::Elem> {
        if self.ring.is_one(a) || self.ring.is_one(b) {
            return Ok(if self.ring.is_one(a) { b } else { a }.clone());
        }
        check_number(self.gauge.digits(a) + self.gauge.digits(b), span)?;
        Ok(self.ring.mul(a, b))
    }

    pub(crate) fn inverse(&self, value: &R::Elem, span: Span) -> Result<R::Elem> {
        self.ring.inv(value).ok_or_else(|| {
            match self.gauge.is_exact() && self.ring.is_zero(value) {
                true => span.error(Fault::DivisionByZero),
                false => span.error(Undefined::NotInvertible),
            }
        })
    }

    pub(crate) fn raised(&self, base: &R::Elem, exponent: &Integer, span: Span) -> Result<R::Elem> {
        if *exponent < Integer::ZERO {
            return self.raised(&self.inverse(base, span)?, &-exponent, span);
        }
        if exponent.is_one() {
            return Ok(base.clone());
        }
        check_number(power_digits(self.gauge.digits(base), exponent), span)?;
        self.gauge.power(base, &exponent.unsigned_abs()).at(span)
    }
}

impl<R: Ring> Algebra for Scalars<'_, R> {
    type Value = R::Elem;

    fn leaf(&self, expr: &Expr) -> Result<R::Elem> {
        match &expr.node {
            Node::Number(value) => Ok(self.ring.of_integer(value)),
            Node::Constant(place) if let Some(value) = self.constants.get(*place) => {
                Ok(value.clone())
            }
            Node::Call(Function::Named(named), index) => {
                self.named_term(*named, &integer(&index[0])?, expr.span)
            }
            _ => self.of_rational(&rational(expr)?, expr.span),
        }
    }

    fn neg(&self, a: R::Elem) -> R::Elem {
        self.ring.neg(&a)
    }

    fn add(&self, a: R::Elem, b: R::Elem, _: Span) -> Result<R::Elem> {
        Ok(self.ring.add(&a, &b))
    }

    fn mul(&self, a: R::Elem, b: R::Elem, span: Span) -> Result<R::Elem> {
        self.times(&a, &b, span)
    }

    fn pow(&self, a: R::Elem, exponent: &Integer, span: Span) -> Result<R::Elem> {
        self.raised(&a, exponent, span)
    }

    fn product(&self, operands: &[Operand], span: Span) -> Result<R::Elem> {
        self.coefficient(operands, span)
    }
}
