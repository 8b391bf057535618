//! Constant expressions, evaluated in the ring.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{Integer, Rational, Ring};

use super::constant::rational;
use super::integer::{self, fraction, integer};
use super::size::{Gauge, check_number, power_digits};
use crate::memory::Allowance;
use crate::text::error::{Result, TextErrorKind, Undefined};
use crate::text::span::Span;
use crate::text::syntax::function::{Function, Named};
use crate::text::syntax::tree::{Expr, Node, Operand};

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

    /// By xⁿ = u + v·x modulo x² − weight·x − 1.
    pub(crate) fn named_term(&self, named: Named, index: &Integer, span: Span) -> Result<R::Elem> {
        let (ring, weight) = (self.ring, self.ring.of_u64(named.weight.into()));
        if self.gauge.is_exact() {
            check_number(power_digits(f64::from(named.weight) / 5.0, index), span)?;
        }
        let (mut u, mut v, steps) = (ring.one(), ring.zero(), index.unsigned_abs());
        for bit in (0..steps.bit_len()).rev() {
            let factor = ring.add(&ring.add(&u, &u), &ring.mul(&weight, &v));
            (u, v) = (ring.add(&ring.mul(&u, &u), &ring.mul(&v, &v)), ring.mul(&v, &factor));
            if steps.bit(bit) {
                (u, v) = match *index < Integer::ZERO {
                    true => (ring.sub(&v, &ring.mul(&weight, &u)), u),
                    false => (v.clone(), ring.add(&u, &ring.mul(&weight, &v))),
                };
            }
        }
        Ok(ring.dot(&[u, v], &named.initial.map(|term| ring.of_u64(term.into()))))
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
                true => span.error(Undefined::DivisionByZero),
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
        check_number(power_digits(self.gauge.digits(base), exponent), span)?;
        // Powers of coprime parts are coprime, which spares a long gcd at each squaring.
        let [numerator, denominator] =
            [exact.numer(), exact.denom()].map(|part| integer::power(part, exponent, span));
        let power = Rational::new_raw(numerator?, denominator?);
        self.of_rational(&power, span)
    }
}
