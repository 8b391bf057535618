//! Integer expressions that are linear in the index and in terms: exponents and subscripts.

use super::integer::{exact_quotient, integer, product};
use super::rational::rational;
use crate::tree::{Expr, Node, Operand};
use crate::{Fault, Integer, Result, TextErrorKind};

/// slope·n + intercept + Σ weight·a(n + shift): the form of an exponent.
#[derive(Debug, Default)]
pub struct Affine {
    /// The factor of n.
    pub slope: Integer,
    /// The constant.
    pub intercept: Integer,
    /// The terms of sequences.
    pub terms: Vec<WeightedTerm>,
}

/// weight·a(n + shift).
#[derive(Debug)]
pub struct WeightedTerm {
    /// The place of a among the names of the text.
    pub sequence: usize,
    /// The factor of the term.
    pub weight: Integer,
    /// How far the subscript is above n.
    pub shift: Integer,
}

impl Affine {
    /// The form of an expression, or the error for the part that has none.
    pub fn of(expr: &Expr) -> Result<Self> {
        let mut affine = Self::default();
        affine.add(expr, &Integer::ONE).map(|()| affine)
    }

    /// `None` if the expression has terms, or is not of this form.
    pub fn in_index(expr: &Expr) -> Result<Option<Self>> {
        match Self::of(expr) {
            Err(error) if error.kind() != TextErrorKind::Unsupported => Err(error),
            affine => Ok(affine.ok().filter(|affine| affine.terms.is_empty())),
        }
    }

    /// The value at n = `index`, without the terms.
    pub fn at(&self, index: &Integer) -> Integer {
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
                    return Err(expr.span.error(Fault::Exponent));
                };
                let factor =
                    Expr::new(Node::Product(constants.into_iter().cloned().collect()), expr.span);
                self.add(varying, &whole_multiple(weight, &factor)?)?;
            }
            _ => return Err(expr.span.error(Fault::Exponent)),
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

/// Whether it is the constant −1, in any spelling.
pub fn is_minus_one(expr: &Expr) -> bool {
    expr.is_constant() && integer(expr).is_ok_and(|value| value == Integer::NEG_ONE)
}

/// The k of a subscript n + k.
pub fn shift(subscript: &Expr) -> Result<Integer> {
    let affine = Affine::in_index(subscript)?.filter(|affine| affine.slope.is_one());
    Ok(affine.ok_or_else(|| subscript.span.error(Fault::Subscript))?.intercept)
}
