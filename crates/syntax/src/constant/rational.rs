//! Constant expressions with functions, evaluated exactly.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::UnsignedAbs;
use num_traits::Zero;

use super::functions::apply;
use super::integer::integer;
use super::surd::Surd;
use crate::algebra::Algebra;
use crate::tree::{Expr, Function, Node};
use crate::{Fault, Integer, Rational, Result, Span, TextErrorKind};

/// The value of a constant expression whose roots cancel.
pub fn rational(expr: &Expr) -> Result<Rational> {
    let value = surd(expr)?;
    match value.is_rational() {
        true => Ok(value.coefficient(&Integer::ONE)),
        false => Err(expr.span.error(Fault::Irrational)),
    }
}

/// The value of a constant expression.
pub fn surd(expr: &Expr) -> Result<Surd<Rational>> {
    Surds.evaluate(expr)?.checked(expr.span)
}

struct Surds;

impl Algebra for Surds {
    type Value = Surd<Rational>;

    fn leaf(&self, expr: &Expr) -> Result<Self::Value> {
        match &expr.node {
            Node::Number(value) => Ok(Surd::rational(value.clone().into())),
            Node::Call(Function::Sqrt, arguments) => Ok(Surd::root(&rational(&arguments[0])?)),
            Node::Call(function, arguments) => {
                call(*function, arguments, expr.span).map(Surd::rational)
            }
            Node::Fold(_) => Err(expr.span.error(Fault::Range)),
            _ => Err(expr.span.error(Fault::NotNumber)),
        }
    }

    fn neg(&self, a: Self::Value) -> Self::Value {
        a.map(|coefficient| -coefficient)
    }

    fn add(&self, mut a: Self::Value, b: Self::Value, _: Span) -> Result<Self::Value> {
        b.0.into_iter().for_each(|(radicand, coefficient)| a.add(radicand, &coefficient));
        Ok(a)
    }

    fn mul(&self, a: Self::Value, b: Self::Value, span: Span) -> Result<Self::Value> {
        a.checked(span)?.times(&b.checked(span)?, span)
    }

    fn pow(&self, a: Self::Value, exponent: &Integer, span: Span) -> Result<Self::Value> {
        a.checked(span)?.power(exponent, span)
    }

    fn power(&self, base: &Expr, exponent: &Expr, span: Span) -> Result<Self::Value> {
        let (count, parts) = rational(exponent)?.into_raw();
        match parts.is_one() {
            true => self.pow(self.evaluate(base)?, &count, span),
            false if parts == 2.into() => {
                Surd::root(&positive(base, exponent)?).power(&count, span)
            }
            false => Err(exponent.span.error(Fault::NotInteger)),
        }
    }
}

/// The base of a power whose exponent has halves. Only a positive one has an agreed value.
pub fn positive(base: &Expr, exponent: &Expr) -> Result<Rational> {
    let value = rational(base).ok().filter(|value| *value.numer() > Integer::ZERO);
    value.ok_or_else(|| exponent.span.error(Fault::NotInteger))
}

/// Whether a constant expression takes a square root, in either spelling.
pub fn has_roots(expr: &Expr) -> bool {
    expr.any(|part| match &part.node {
        Node::Power { exponent, .. } => {
            matches!(&exponent.node, Node::Product(_) | Node::Sum(_))
                && integer(exponent).is_err_and(|error| error.kind() == TextErrorKind::Unsupported)
        }
        node => matches!(node, Node::Call(Function::Sqrt, _)),
    })
}

/// Whether a constant expression is an integer by its very form, however large.
pub fn is_written_integer(expr: &Expr) -> bool {
    match &expr.node {
        Node::Number(_) | Node::Call(Function::Named(_), _) => true,
        Node::Sum(operands) => operands.iter().all(|o| is_written_integer(&o.expr)),
        Node::Product(operands) => {
            operands.iter().all(|o| !o.inverted && is_written_integer(&o.expr))
        }
        Node::Power { base, exponent } => {
            is_written_integer(base) && integer(exponent).is_ok_and(|count| count >= Integer::ZERO)
        }
        _ => integer(expr).is_ok(),
    }
}

/// A [written integer](is_written_integer) modulo a number, without writing its powers out.
fn residue<'d>(expr: &Expr, divisor: &'d ConstDivisor) -> Result<Reduced<'d>> {
    let of = |value: i16| divisor.reduce(value);
    match &expr.node {
        Node::Sum(operands) => operands.iter().try_fold(of(0), |sum, operand| {
            let value = residue(&operand.expr, divisor)?;
            Ok(if operand.inverted { sum - value } else { sum + value })
        }),
        Node::Product(operands) => {
            operands.iter().try_fold(of(1), |product, o| Ok(product * residue(&o.expr, divisor)?))
        }
        Node::Power { base, exponent } => {
            Ok(residue(base, divisor)?.pow(&integer(exponent)?.unsigned_abs()))
        }
        Node::Call(Function::Named(named), index) => {
            Ok(named.term(&integer(&index[0])?, of, |a, b| a + b, |a, b| a * b))
        }
        _ => Ok(divisor.reduce(integer(expr)?)),
    }
}

/// The k of `a mod k`.
pub fn modulus(expr: &Expr) -> Result<Integer> {
    let modulus = if expr.is_constant() { integer(expr)? } else { Integer::ZERO };
    if modulus > Integer::ZERO { Ok(modulus) } else { Err(expr.span.error(Fault::Modulus)) }
}

fn call(function: Function, arguments: &[Expr], span: Span) -> Result<Rational> {
    match (function, arguments) {
        (Function::Mod | Function::IntegerMod | Function::Residue, [value, divisor]) => {
            let divisor = modulus(divisor)?;
            if !divisor.is_one()
                && matches!(value.node, Node::Power { .. } | Node::Call(Function::Named(_), _))
                && is_written_integer(value)
            {
                let divisor = ConstDivisor::new(divisor.unsigned_abs());
                return Ok(Integer::from(residue(value, &divisor)?.residue()).into());
            }
            apply(function, &[rational(value)?, divisor.into()], span)
        }
        (Function::If, [condition, cases @ ..]) => {
            let case = cases.get(usize::from(rational(condition)?.is_zero()));
            rational(case.ok_or_else(|| span.error(Fault::NoCase))?)
        }
        _ => apply(function, &arguments.iter().map(rational).collect::<Result<Vec<_>>>()?, span),
    }
}
