//! Exact integers: indices, exponents and subscripts. No modulus ever applies to them.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{Integer, multiply_integers};

use super::constant::rational;
use super::size::{check_number, digits, power_digits};
use crate::text::error::{Result, TextError, TextErrorKind, Undefined, Unsupported};
use crate::text::span::Span;
use crate::text::syntax::parser::parse_expression;
use crate::text::syntax::tree::{Expr, Node, Operand};
use crate::text::syntax::vocabulary::Vocabulary;

/// The value of an integer expression, such as `10^9+7`, `2**64`, `1e18`, `1<<48`, `15!` or `-0xff`.
/// It may divide where the quotient is an integer. The cost is that of the arithmetic.
///
/// # Errors
/// Malformed text, a value that is not an integer, or one, even on the way, of more than about
/// [`MAX_INDEX_DIGITS`](crate::limits::MAX_INDEX_DIGITS) digits.
///
/// ```
/// use linrec::text::parse_integer;
///
/// assert_eq!(parse_integer("2^128 - 1")?, u128::MAX.into());
/// assert!(parse_integer("9^9^9^9").is_err());
/// # Ok::<(), linrec::text::TextError>(())
/// ```
pub fn parse_integer(text: &str) -> std::result::Result<Integer, TextError> {
    integer(&parse_expression(text, Vocabulary::of_integers())?)
}

pub(crate) fn integer(expr: &Expr) -> Result<Integer> {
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
pub(crate) fn fraction(
    operands: &mut dyn Iterator<Item = &Operand>,
    span: Span,
) -> Result<[Integer; 2]> {
    let mut parts = [Integer::ONE, Integer::ONE];
    for Operand { expr, inverted } in operands {
        let value = integer(expr)?;
        if *inverted && value.is_zero() {
            return Err(expr.span.error(Undefined::DivisionByZero));
        }
        let part = &mut parts[usize::from(*inverted)];
        *part = product(part, &value, span)?;
    }
    Ok(parts)
}

pub(crate) fn power(base: &Integer, exponent: &Integer, span: Span) -> Result<Integer> {
    let count = exponent.unsigned_abs();
    check_number(power_digits(digits(base), exponent), span)?;
    // What passes with a long exponent is a power of 0 or ±1, where only the parity counts.
    let count = u32::try_from(&count).unwrap_or(2 + u32::from(count.bit(0)));
    let value = base.pow(count as usize);
    match *exponent < Integer::ZERO {
        true if value.is_zero() => Err(span.error(Undefined::DivisionByZero)),
        true => exact_quotient(Integer::ONE, &value, span),
        false => Ok(value),
    }
}

fn product(a: &Integer, b: &Integer, span: Span) -> Result<Integer> {
    check_number(digits(a) + digits(b), span).map(|()| multiply_integers(a, b))
}

fn exact_quotient(numerator: Integer, denominator: &Integer, span: Span) -> Result<Integer> {
    match num_integer::Integer::div_rem(&numerator, denominator) {
        (quotient, remainder) if remainder.is_zero() => Ok(quotient),
        _ => Err(span.error(Unsupported::NotInteger)),
    }
}

/// slope·n + intercept + Σ weight·a(n + shift): the form of an exponent.
#[derive(Debug, Default)]
pub(crate) struct Affine {
    pub(crate) slope: Integer,
    pub(crate) intercept: Integer,
    pub(crate) terms: Vec<WeightedTerm>,
}

/// weight·a(n + shift).
#[derive(Debug)]
pub(crate) struct WeightedTerm {
    pub(crate) sequence: usize,
    pub(crate) weight: Integer,
    pub(crate) shift: Integer,
}

impl Affine {
    pub(crate) fn of(expr: &Expr) -> Result<Self> {
        let mut affine = Self::default();
        affine.add(expr, &Integer::ONE).map(|()| affine)
    }

    /// `None` if the expression has terms, or is not of this form.
    pub(crate) fn in_index(expr: &Expr) -> Result<Option<Self>> {
        match Self::of(expr) {
            Err(error) if error.kind() != TextErrorKind::Unsupported => Err(error),
            affine => Ok(affine.ok().filter(|affine| affine.terms.is_empty())),
        }
    }

    /// The value at n = `index`, without the terms.
    pub(crate) fn at(&self, index: &Integer) -> Integer {
        &self.slope * index + &self.intercept
    }

    fn add(&mut self, expr: &Expr, weight: &Integer) -> Result<()> {
        match &expr.node {
            _ if expr.is_constant() => self.intercept += whole_multiple(weight, expr)?,
            Node::Variable => self.slope += weight,
            Node::Term { sequence, subscript } => {
                self.terms.push(WeightedTerm {
                    sequence: *sequence,
                    weight: weight.clone(),
                    shift: shift(subscript)?,
                });
            }
            Node::Sum(operands) => {
                for Operand { expr, inverted } in operands {
                    self.add(expr, &if *inverted { -weight } else { weight.clone() })?;
                }
            }
            Node::Product(operands) => {
                let (constants, varying): (Vec<_>, Vec<_>) =
                    operands.iter().partition(|operand| operand.expr.is_constant());
                let [Operand { expr: varying, inverted: false }] = varying[..] else {
                    return Err(expr.span.error(Unsupported::Exponent));
                };
                let factor =
                    Expr::new(Node::Product(constants.into_iter().cloned().collect()), expr.span);
                self.add(varying, &whole_multiple(weight, &factor)?)?;
            }
            _ => return Err(expr.span.error(Unsupported::Exponent)),
        }
        Ok(())
    }
}

/// weight·constant, which must be an integer.
fn whole_multiple(weight: &Integer, constant: &Expr) -> Result<Integer> {
    let (numerator, denominator) = match &constant.node {
        Node::Number(value) => (value.clone(), Integer::ONE),
        _ => rational(constant)?.into_raw(),
    };
    exact_quotient(product(weight, &numerator, constant.span)?, &denominator, constant.span)
}

pub(crate) fn is_minus_one(expr: &Expr) -> bool {
    expr.is_constant() && integer(expr).is_ok_and(|value| value == Integer::NEG_ONE)
}

/// The k of a subscript n + k.
pub(crate) fn shift(subscript: &Expr) -> Result<Integer> {
    let affine = Affine::in_index(subscript)?.filter(|affine| affine.slope.is_one());
    Ok(affine.ok_or_else(|| subscript.span.error(Unsupported::Subscript))?.intercept)
}
