//! Constant expressions, evaluated in the ring.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{Integer, Rational, Ring};
use linrec_syntax::constant::{check_number, fraction, integer, rational, rational_power};
use linrec_syntax::tree::{Expr, Function, Named, Node, Operand};
use linrec_syntax::{Fault, Result, Span, TextErrorKind};

use super::size::Gauge;
use crate::memory::Allowance;
use crate::text::error::Undefined;

/// A ring with its named constants, and arithmetic in it that refuses instead of overflowing.
pub(crate) struct Scalars<'r, R: Ring> {
    pub(crate) ring: &'r R,
    pub(crate) gauge: Gauge<'r, R>,
    constants: &'r [R::Elem],
}

impl<'r, R: Ring> Scalars<'r, R> {
    pub(crate) fn new(ring: &'r R, constants: &'r [R::Elem]) -> Self {
        Self { ring, gauge: Gauge::new(ring), constants }
    }

    /// The same under a stated limit on memory, if there is one.
    pub(crate) fn within(mut self, memory_limit: Option<u64>) -> Self {
        self.gauge.allowance = Allowance::new(memory_limit);
        self
    }

    pub(crate) fn value(&self, expr: &Expr) -> Result<R::Elem> {
        let ring = self.ring;
        match &expr.node {
            Node::Number(value) => Ok(ring.of_integer(value)),
            Node::Constant(place) if let Some(value) = self.constants.get(*place) => {
                Ok(value.clone())
            }
            Node::Sum(operands) => operands.iter().try_fold(ring.zero(), |sum, operand| {
                Ok(ring.add(&sum, &self.signed(self.value(&operand.expr)?, operand.inverted)))
            }),
            Node::Product(operands) => self.coefficient(operands, expr.span),
            Node::Power { base, exponent } => {
                self.power(&self.value(base)?, &integer(exponent)?, expr.span)
            }
            Node::Call(Function::Named(named), index) => {
                self.named_term(*named, &integer(&index[0])?, expr.span)
            }
            _ => self.of_rational(&rational(expr)?, expr.span),
        }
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
        let in_ring =
            constants().try_fold(self.ring.one(), |product, Operand { expr, inverted }| {
                let value = self.value(expr)?;
                self.product(
                    &product,
                    &if *inverted { self.inverse(&value, expr.span)? } else { value },
                    span,
                )
            });
        in_ring.or_else(|error| {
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

    pub(crate) fn signed(&self, value: R::Elem, negated: bool) -> R::Elem {
        if negated { self.ring.neg(&value) } else { value }
    }

    pub(crate) fn product(&self, a: &R::Elem, b: &R::Elem, span: Span) -> Result<R::Elem> {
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

    pub(crate) fn power(&self, base: &R::Elem, exponent: &Integer, span: Span) -> Result<R::Elem> {
        if *exponent < Integer::ZERO {
            return self.power(&self.inverse(base, span)?, &-exponent, span);
        }
        if exponent.is_one() {
            return Ok(base.clone());
        }
        let Some(exact) = self.ring.to_rational(base).filter(|_| self.gauge.is_exact()) else {
            return Ok(self.ring.pow(base, exponent.unsigned_abs()));
        };
        self.of_rational(&rational_power(&exact, exponent, span)?, span)
    }
}
