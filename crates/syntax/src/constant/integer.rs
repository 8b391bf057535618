//! Exact integers: indices, exponents and subscripts. No modulus ever applies to them.

use dashu_int::ops::{BitTest, UnsignedAbs};

use super::rational::rational;
use super::size::{check_number, digits, power_digits};
use crate::tree::{Expr, Node, Operand};
use crate::{Fault, Integer, Result, Span};

/// The value of a constant expression that is an integer.
pub fn integer(expr: &Expr) -> Result<Integer> {
    match &expr.node {
        Node::Number(value) => Ok(value.clone()),
        Node::Sum(operands) => operands.iter().try_fold(Integer::ZERO, |sum, operand| {
            let value = integer(&operand.expr)?;
            Ok(if operand.inverted { sum - value } else { sum + value })
        }),
        Node::Product(operands) => {
            let [numerator, denominator] = fraction(&mut operands.iter(), expr.span)?;
            exact_quotient(numerator, &denominator, expr.span)
        }
        Node::Power { base, exponent } => power(&integer(base)?, &integer(exponent)?, expr.span),
        _ => {
            let (numerator, denominator) = rational(expr)?.into_raw();
            exact_quotient(numerator, &denominator, expr.span)
        }
    }
}

/// The numerator and the nonzero denominator of a product of integers, not in lowest terms.
pub fn fraction(operands: &mut dyn Iterator<Item = &Operand>, span: Span) -> Result<[Integer; 2]> {
    let mut parts = [Integer::ONE, Integer::ONE];
    for Operand { expr, inverted } in operands {
        let value = integer(expr)?;
        if *inverted && value.is_zero() {
            return Err(expr.span.error(Fault::DivisionByZero));
        }
        let part = &mut parts[usize::from(*inverted)];
        *part = product(part, &value, span)?;
    }
    Ok(parts)
}

pub(super) fn power(base: &Integer, exponent: &Integer, span: Span) -> Result<Integer> {
    let count = exponent.unsigned_abs();
    check_number(power_digits(digits(base), exponent), span)?;
    // What passes with a long exponent is a power of 0 or ±1, where only the parity counts.
    let count = u32::try_from(&count).unwrap_or(2 + u32::from(count.bit(0)));
    let value = base.pow(count as usize);
    match *exponent < Integer::ZERO {
        true if value.is_zero() => Err(span.error(Fault::DivisionByZero)),
        true => exact_quotient(Integer::ONE, &value, span),
        false => Ok(value),
    }
}

pub(super) fn product(a: &Integer, b: &Integer, span: Span) -> Result<Integer> {
    check_number(digits(a) + digits(b), span).map(|()| a * b)
}

pub(super) fn exact_quotient(
    numerator: Integer,
    denominator: &Integer,
    span: Span,
) -> Result<Integer> {
    match num_integer::Integer::div_rem(&numerator, denominator) {
        (quotient, remainder) if remainder.is_zero() => Ok(quotient),
        _ => Err(span.error(Fault::NotInteger)),
    }
}
