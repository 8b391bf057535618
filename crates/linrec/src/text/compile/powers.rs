//! Powers and binomial coefficients.

use linrec_poly::{Integer, Rational, Rationals, Ring, minimal_polynomial};
use linrec_syntax::algebra::square_and_multiply;
use linrec_syntax::constant::{
    Affine, Surd, checked_order, has_roots, integer, is_minus_one, positive, surd,
};
use linrec_syntax::tree::{Expr, Function, Node, Operand};
use linrec_syntax::{Fault, Result, Span};

use super::compiler::{Compiler, Value, product};
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::text::error::{At, Obstacle};
use crate::text::form::{Form, Staircase};

impl Compiler<'_> {
    pub(super) fn power(
        &self,
        base: &Expr,
        exponent: &Expr,
        from: &Integer,
        span: Span,
    ) -> Result<Value> {
        match (base.is_constant(), exponent.is_constant()) {
            (true, _) => self.exponential(base, exponent, from, span),
            (false, true) => match integer(exponent)? {
                negative if negative < Integer::ZERO => {
                    raised(self.value(&*reciprocal(base, span)?, from)?, &-negative, span)
                }
                count => raised(self.value(base, from)?, &count, span),
            },
            (false, false) => Err(span.error(Obstacle::Power)),
        }
    }

    fn exponential(
        &self,
        base: &Expr,
        exponent: &Expr,
        from: &Integer,
        span: Span,
    ) -> Result<Value> {
        if is_minus_one(base) && Affine::in_index(exponent)?.is_none() {
            let parity = self.parity(self.form(exponent, from)?, from, exponent.span)?;
            let sign = Form::number(1, span).minus(parity.scaled(&Integer::from(2).into()), span);
            return Ok(Surd::rational(sign));
        }
        let staircase = |exponent| self.staircase(exponent, from, Fault::Exponent);
        let error = match staircase(exponent) {
            Ok(index) => return powers_at(base, index, from, span),
            Err(error) => error,
        };
        // 3^(n/2) is a power of √3.
        let doubled = exponent.clone().times(Expr::number(2, span));
        match positive(base, exponent).and_then(|_| staircase(&doubled)) {
            Ok(index) => {
                powers_at(&Expr::call(Function::Sqrt, vec![base.clone()], span), index, from, span)
            }
            Err(_) => Err(error),
        }
    }

    /// A polynomial in `top`, also where that is negative.
    pub(super) fn binomial(
        &self,
        top: &Expr,
        bottom: &Expr,
        from: &Integer,
        span: Span,
    ) -> Result<Form> {
        let count = if bottom.is_constant() {
            integer(bottom)?
        } else {
            // Where the top is negative, writers differ on whether the two sides may be swapped.
            match (Affine::in_index(top)?, Affine::in_index(bottom)?) {
                (Some(top), Some(bottom))
                    if top.slope == bottom.slope
                        && top.at(from).min(top.slope.clone()) >= Integer::ZERO =>
                {
                    top.intercept - bottom.intercept
                }
                _ => return Err(span.error(Obstacle::Binomial)),
            }
        };
        let top = self.form(top, from)?;
        let form = match count < Integer::ZERO {
            true => Form::number(0, span),
            false => top.binomial(checked_order(count, span)?, span),
        };
        Ok(if bottom.is_constant() {
            form
        } else {
            form.retold(span, |traits| traits.has_past = false)
        })
    }
}

fn raised(base: Value, exponent: &Integer, span: Span) -> Result<Value> {
    let exponent = usize::try_from(exponent).map_err(|_| span.error(Fault::Order))?;
    if base.is_rational()
        && let Some(form) = base.0.get(&Integer::ONE)
    {
        return Ok(Surd::rational(form.clone().power(exponent, span)));
    }
    let times = |a: &Value, b: &Value| product(vec![a.clone(), b.clone()], span);
    square_and_multiply(product(Vec::new(), span)?, &base, &exponent.into(), times)
}

/// base^index(n).
fn powers_at(base: &Expr, index: Staircase, from: &Integer, span: Span) -> Result<Value> {
    let zero = &Integer::ZERO;
    let base = match has_roots(base).then(|| surd(base)).transpose()? {
        Some(root) if root.is_rational() => {
            Expr::fraction(&root.coefficient(&Integer::ONE), base.span)
        }
        Some(root) => {
            return Ok(coordinates(&root, span)?.map(|f| f.at(zero, index.clone(), from, span)));
        }
        None => base.clone(),
    };
    let affine = |slope, intercept| Affine { slope, intercept, terms: Vec::new() };
    Ok(Surd::rational(if index.len() == 1 && index.has_past {
        Form::geometric(base, affine(index.rise.clone(), index.at(zero)), from, span)
    } else {
        Form::geometric(base, affine(Integer::ONE, Integer::ZERO), zero, span)
            .at(zero, index, from, span)
    }))
}

/// The coefficients of the roots in base^n. The degree of the base bounds the order of each.
fn coordinates(base: &Surd<Rational>, span: Span) -> Result<Value> {
    let radicands = base.radicands_of_powers(span)?;
    let mut powers = vec![Surd::rational(Rationals.one())];
    while powers.len() < 2 * radicands.len() {
        powers.push(powers[powers.len() - 1].times(base, span)?);
    }
    let coordinate = |radicand: Integer| {
        let mut terms: Vec<_> = powers.iter().map(|power| power.coefficient(&radicand)).collect();
        let recurrence = Recurrence::from_characteristic(minimal_polynomial(&Rationals, &terms)?)?;
        terms.truncate(recurrence.order());
        Ok((radicand, Form::known(Sequence::new(recurrence, terms)?, span)))
    };
    radicands.into_iter().map(coordinate).collect::<std::result::Result<_, crate::Error>>().at(span)
}

/// 1/expr, for the products of constants and their powers. No other divisor keeps a recurrence.
pub(super) fn reciprocal(expr: &Expr, span: Span) -> Result<Box<Expr>> {
    let node = match &expr.node {
        _ if expr.is_constant() => return Ok(Expr::number(1, expr.span).over(expr.clone()).into()),
        Node::Sum(operands) if let [only] = &operands[..] => {
            Node::Sum(vec![Operand { expr: *reciprocal(&only.expr, span)?, ..*only }])
        }
        Node::Product(operands) => {
            let flipped = |Operand { expr, inverted }: &Operand| {
                Ok(Operand { expr: *reciprocal(expr, span)?, inverted: *inverted })
            };
            Node::Product(operands.iter().map(flipped).collect::<Result<_>>()?)
        }
        Node::Power { base, exponent } if base.is_constant() => {
            Node::Power { base: base.clone(), exponent: exponent.clone().negated().into() }
        }
        Node::Power { base, exponent } => {
            Node::Power { base: reciprocal(base, span)?, exponent: exponent.clone() }
        }
        _ => return Err(span.error(Obstacle::Divisor)),
    };
    Ok(Expr::new(node, expr.span).into())
}
