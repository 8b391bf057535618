//! Expressions in x, evaluated as factored rational functions.

use linrec_poly::{CoefficientRing, Integer, PrimeField};
use linrec_syntax::constant::{checked_order, integer};
use linrec_syntax::tree::{Expr, Node, Operand};
use linrec_syntax::{Result, Span};

use super::factored::{Factored, Series};
use super::scalar::Scalars;
use super::size::check_series;
use crate::sequence::Sequence;
use crate::text::error::{Refuse, Undefined, Unsupported};

/// Reduction can erase the lowest coefficient of a divisor, or the highest of a polynomial. The
/// same text modulo a prime that nobody writes shows what is there without it, and cheaply.
const WITNESS_PRIME: u64 = 3_141_592_653_589_793_239;

/// The function of `expr`. Modulo 7 it refuses x/(7 + x), which is not 1 but x/7 − ….
pub(crate) fn rational_function<R: CoefficientRing>(
    expr: &Expr,
    scalars: &Scalars<R>,
) -> Result<Factored<R>> {
    written_degrees(expr)?;
    let (function, divisors) = Evaluator::run(expr, scalars)?;
    if !divisors.is_empty()
        && !scalars.gauge.is_exact()
        && let Some((_, unreduced)) = witness(expr)
        && let Some((changed, _)) =
            divisors.iter().zip(&unreduced).find(|(a, b)| a.valuation > b.valuation)
    {
        return Err(changed.span.error(Undefined::NotInvertible));
    }
    Ok(function)
}

/// The coefficients of `expr`, with the factors of its denominator known.
pub(crate) fn series<R: CoefficientRing>(expr: &Expr, scalars: &Scalars<R>) -> Result<Sequence<R>> {
    let Series { numerator, denominator } =
        rational_function(expr, scalars)?.into_series(scalars, expr.span)?;
    check_series(&numerator, &denominator, &scalars.gauge, expr.span)?;
    Sequence::from_generating_function(&numerator, &denominator)
        .map_err(|error| expr.span.refusal(error))
}

/// Whether reduction has erased the leading coefficient of `function`, the value of `expr`.
pub(crate) fn has_lost_degree<R: CoefficientRing>(function: &Factored<R>, expr: &Expr) -> bool {
    written_degrees(expr).is_ok_and(|[written, _]| written as i64 > function.degree())
        && witness(expr).is_some_and(|(unreduced, _)| unreduced.degree() > function.degree())
}

/// `None` for a text with named constants, which has no meaning before reduction.
fn witness(expr: &Expr) -> Option<(Factored<PrimeField>, Vec<Divisor>)> {
    Evaluator::run(expr, &Scalars::new(&PrimeField::new(WITNESS_PRIME).ok()?, &[])).ok()
}

/// The degrees above and below the bar, as far as the text shows them. This refuses
/// (1 + x^(10^7))^1000 before its base takes any memory.
pub(crate) fn written_degrees(expr: &Expr) -> Result<[usize; 2]> {
    let mut degrees = [usize::from(matches!(expr.node, Node::Variable)), 0];
    match &expr.node {
        Node::Sum(operands) => {
            for operand in operands {
                let [above, below] = written_degrees(&operand.expr)?;
                degrees = [degrees[0].max(above), degrees[1].max(below)];
            }
        }
        Node::Product(operands) => {
            for Operand { expr: factor, inverted } in operands {
                for (side, degree) in written_degrees(factor)?.into_iter().enumerate() {
                    let total = &mut degrees[side ^ usize::from(*inverted)];
                    *total = checked_order(*total + degree, expr.span)?;
                }
            }
        }
        Node::Power { base, exponent } if !base.is_constant() => {
            let exponent = integer(exponent)?;
            let inverted = exponent < Integer::ZERO;
            let times = checked_order(if inverted { -exponent } else { exponent }, expr.span)?;
            for (side, degree) in written_degrees(base)?.into_iter().enumerate() {
                degrees[side ^ usize::from(inverted)] =
                    checked_order(degree.saturating_mul(times), expr.span)?;
            }
        }
        _ => {}
    }
    Ok(degrees)
}

/// Something that the text divides by, with the power of x that it starts with.
struct Divisor {
    valuation: i64,
    span: Span,
}

struct Evaluator<'s, R: CoefficientRing> {
    scalars: &'s Scalars<'s, R>,
    divisors: Vec<Divisor>,
}

impl<'s, R: CoefficientRing> Evaluator<'s, R> {
    fn run(expr: &Expr, scalars: &'s Scalars<'s, R>) -> Result<(Factored<R>, Vec<Divisor>)> {
        let mut evaluator = Self { scalars, divisors: Vec::new() };
        Ok((evaluator.value(expr)?, evaluator.divisors))
    }

    fn value(&mut self, expr: &Expr) -> Result<Factored<R>> {
        match &expr.node {
            Node::Variable => Ok(Factored::x(self.scalars.ring)),
            Node::Sum(operands) if !expr.is_constant() => self.sum(operands, expr.span),
            Node::Product(operands) => self.product(operands, expr.span),
            Node::Power { base, exponent } if !base.is_constant() => {
                self.power(base, &integer(exponent)?, expr.span)
            }
            Node::Call(..) if !expr.is_constant() => Err(expr.span.error(Unsupported::NotRational)),
            _ => self.scalars.value(expr).map(Factored::constant),
        }
    }

    fn power(&mut self, base: &Expr, exponent: &Integer, span: Span) -> Result<Factored<R>> {
        let value = self.value(base)?;
        if *exponent < Integer::ZERO {
            self.divisors.push(Divisor { valuation: value.valuation(), span });
        }
        value.power(exponent, self.scalars, span)
    }

    fn product(&mut self, operands: &[Operand], span: Span) -> Result<Factored<R>> {
        let mut product = Factored::constant(self.scalars.coefficient(operands, span)?);
        for Operand { expr, inverted } in operands.iter().filter(|o| !o.expr.is_constant()) {
            let factor = match inverted {
                true => self.power(expr, &Integer::NEG_ONE, expr.span)?,
                false => self.value(expr)?,
            };
            product = product.product(factor, self.scalars, span)?;
        }
        Ok(product)
    }

    /// Monomials go straight into one polynomial. The other summands meet in a balanced tree, so k
    /// fractions cost O(M(n) log k).
    fn sum(&mut self, operands: &[Operand], span: Span) -> Result<Factored<R>> {
        let scalars = self.scalars;
        let (mut monomials, mut partial_sums, mut count) = (Vec::new(), Vec::new(), 0_usize);
        let add = |sum: Factored<R>, partial| sum.sum(partial, scalars, span);
        for Operand { expr, inverted } in operands {
            let summand = self.value(expr)?.negated_if(*inverted, scalars);
            if let Some(monomial) = summand.as_monomial() {
                monomials.push(monomial);
                continue;
            }
            // There is a partial sum for each set bit of the count. They merge as the bits carry.
            let kept = partial_sums.len() - count.trailing_ones() as usize;
            let merged = partial_sums.drain(kept..).rev().try_fold(summand, add)?;
            partial_sums.push(merged);
            count += 1;
        }
        let polynomial = Factored::of_monomials(scalars, &monomials, span)?;
        partial_sums.into_iter().rev().try_fold(polynomial, add)
    }
}
