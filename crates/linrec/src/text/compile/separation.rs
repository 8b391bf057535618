//! An expression in k and n as a sum of products of a part in k and a part in n.

use linrec_poly::Integer;
use linrec_syntax::constant::integer;
use linrec_syntax::tree::{Expr, Function, Named, Node, Operand};
use linrec_syntax::{Fault, Result, Span};

use super::powers::reciprocal;
use crate::text::error::Obstacle;

/// The most products, and the most factors in one.
const MAX_PARTS: usize = 256;

/// The part in k, and the part in n.
type Pair = [Expr; 2];

/// The products whose sum is `expr`, each as its part in k and its part in n. k is the local name with
/// this number.
///
/// # Errors
/// If the structure of the expression shows no such sum, or too long a one.
pub fn separated(expr: &Expr, k: usize) -> Result<Vec<Pair>> {
    let (span, one) = (expr.span, Expr::number(1, expr.span));
    let pairs = match &expr.node {
        _ if !expr.has_local(k) => vec![[one, expr.clone()]],
        _ if !expr.has_variable() => vec![[expr.clone(), one]],
        Node::Sum(operands) => of_sum(operands, k, span)?,
        Node::Product(operands) => of_product(operands, k, span)?,
        Node::Power { base, exponent } if base.is_constant() => {
            vec![summands(exponent, k)?.map(|part| Expr::power(Expr::clone(base), part, span))]
        }
        Node::Power { base, exponent } if exponent.is_constant() => {
            of_power(base, exponent, k, span)?
        }
        // a(p + q) = u(p)·a(q + 1) + u(p − 1)·a(q), where u starts with 0 and 1.
        Node::Call(Function::Named(named), index) => {
            let [p, q] = summands(&index[0], k)?;
            let unit = Named { initial: [0, 1], ..*named };
            let term = |named, index| Expr::call(Function::Named(named), vec![index], span);
            vec![
                [term(unit, p.clone()), term(*named, q.clone().plus(one.clone()))],
                [term(unit, p.minus(one)), term(*named, q)],
            ]
        }
        // Vandermonde's identity.
        Node::Call(Function::Binomial, arguments) if arguments[1].is_constant() => {
            let ([p, q], count) = (summands(&arguments[0], k)?, small(&arguments[1])?);
            (0..=count).map(|j| [binomial(p.clone(), j), binomial(q.clone(), count - j)]).collect()
        }
        _ => return Err(span.error(Obstacle::Summand)),
    };
    if pairs.len() > MAX_PARTS { Err(span.error(Fault::Parts)) } else { Ok(pairs) }
}

fn of_sum(operands: &[Operand], k: usize, span: Span) -> Result<Vec<Pair>> {
    let mut pairs = Vec::new();
    for Operand { expr, inverted } in operands {
        let signed =
            |[inside, outside]: Pair| [if *inverted { inside.negated() } else { inside }, outside];
        pairs.extend(separated(expr, k)?.into_iter().map(signed));
        if pairs.len() > MAX_PARTS {
            return Err(span.error(Fault::Parts));
        }
    }
    Ok(pairs)
}

fn of_product(operands: &[Operand], k: usize, span: Span) -> Result<Vec<Pair>> {
    let mut products = vec![[Vec::new(), Vec::new()]];
    for Operand { expr, inverted } in operands {
        let pairs = if *inverted { of_divisor(expr, k) } else { separated(expr, k) }?;
        if (products.len() * pairs.len()).max(operands.len()) > MAX_PARTS {
            return Err(span.error(Fault::Parts));
        }
        let joined = |product: &[Vec<Operand>; 2], pair: &Pair| {
            [0, 1].map(|side| [&product[side][..], &[Operand::plain(pair[side].clone())]].concat())
        };
        products = products
            .iter()
            .flat_map(|product| pairs.iter().map(|pair| joined(product, pair)))
            .collect();
    }
    Ok(products
        .into_iter()
        .map(|sides| sides.map(|side| Expr::new(Node::Product(side), span)))
        .collect())
}

fn of_divisor(divisor: &Expr, k: usize) -> Result<Vec<Pair>> {
    match reciprocal(divisor, divisor.span) {
        Ok(inverse) => separated(&inverse, k),
        Err(error) => match separated(divisor, k).as_deref() {
            Ok([only]) => Ok(vec![only.clone().map(|part| Expr::number(1, part.span).over(part))]),
            _ => Err(error),
        },
    }
}

/// By the binomial theorem, unless the base is one product.
fn of_power(base: &Expr, exponent: &Expr, k: usize, span: Span) -> Result<Vec<Pair>> {
    if let Ok([only]) = <[Pair; 1]>::try_from(separated(base, k)?) {
        return Ok(vec![only.map(|part| Expr::power(part, exponent.clone(), span))]);
    }
    let ([p, q], count) = (summands(base, k)?, small(exponent)?);
    let power = |base: &Expr, exponent: usize| {
        Expr::power(base.clone(), Expr::number(exponent, span), span)
    };
    let pair = |j| [power(&p, j).times(binomial(exponent.clone(), j)), power(&q, count - j)];
    Ok((0..=count).map(pair).collect())
}

/// The expression as a part in k plus a part in n.
fn summands(expr: &Expr, k: usize) -> Result<Pair> {
    let mut sides = [Vec::new(), Vec::new()];
    for [inside, outside] in separated(expr, k)? {
        if !inside.is_constant() && !outside.is_constant() {
            return Err(expr.span.error(Obstacle::Summand));
        }
        sides[usize::from(inside.is_constant())].push(Operand::plain(inside.times(outside)));
    }
    Ok(sides.map(|side| Expr::new(Node::Sum(side), expr.span)))
}

fn binomial(top: Expr, bottom: usize) -> Expr {
    let span = top.span;
    Expr::call(Function::Binomial, vec![top, Expr::number(bottom, span)], span)
}

fn small(count: &Expr) -> Result<usize> {
    match integer(count)? {
        negative if negative < Integer::ZERO => Err(count.span.error(Obstacle::Summand)),
        value => usize::try_from(value)
            .ok()
            .filter(|&value| value < MAX_PARTS)
            .ok_or_else(|| count.span.error(Fault::Parts)),
    }
}
