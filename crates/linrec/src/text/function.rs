//! Expressions in x, evaluated as factored rational functions.

use linrec_poly::{CoefficientRing, Integer};

use super::error::Result;
use super::factored::Factored;
use super::integer::integer;
use super::scalar::Scalars;
use super::span::Span;
use super::syntax::{Expr, Node, Operand};

pub(super) fn rational_function<R: CoefficientRing>(
    expr: &Expr,
    scalars: &Scalars<R>,
) -> Result<Factored<R>> {
    match &expr.node {
        Node::Variable => Ok(Factored::x(scalars.ring)),
        Node::Sum(operands) if !expr.is_constant() => sum(operands, scalars, expr.span),
        Node::Product(operands) => product(operands, scalars, expr.span),
        Node::Power { base, exponent } if !base.is_constant() => {
            let exponent = integer(exponent)?;
            rational_function(base, scalars)?.power(&exponent, scalars, expr.span)
        }
        _ => scalars.value(expr).map(Factored::constant),
    }
}

fn product<R: CoefficientRing>(
    operands: &[Operand],
    scalars: &Scalars<R>,
    span: Span,
) -> Result<Factored<R>> {
    let mut product = Factored::constant(scalars.coefficient(operands, span)?);
    for Operand { expr, inverted } in operands.iter().filter(|operand| !operand.expr.is_constant())
    {
        let mut factor = rational_function(expr, scalars)?;
        if *inverted {
            factor = factor.power(&Integer::NEG_ONE, scalars, expr.span)?;
        }
        product = product.product(factor, scalars, span)?;
    }
    Ok(product)
}

/// Monomials go straight into one polynomial. The other summands meet in a balanced tree, so k
/// fractions cost O(M(n) log k).
fn sum<R: CoefficientRing>(
    operands: &[Operand],
    scalars: &Scalars<R>,
    span: Span,
) -> Result<Factored<R>> {
    let (mut monomials, mut partial_sums, mut count) =
        (Vec::new(), Vec::<Factored<R>>::new(), 0_usize);
    for Operand { expr, inverted } in operands {
        let mut summand = rational_function(expr, scalars)?.negated_if(*inverted, scalars);
        if let Some(monomial) = summand.as_monomial() {
            monomials.push(monomial);
            continue;
        }
        // There is a partial sum for each set bit of the count, and they merge as the bits carry.
        let carries = count.trailing_ones() as usize;
        for partial in partial_sums.drain(partial_sums.len() - carries..).rev() {
            summand = partial.sum(summand, scalars, span)?;
        }
        partial_sums.push(summand);
        count += 1;
    }
    let polynomial = Factored::of_monomials(scalars.ring, &monomials, span)?;
    partial_sums
        .into_iter()
        .rev()
        .try_fold(polynomial, |sum, partial| sum.sum(partial, scalars, span))
}
