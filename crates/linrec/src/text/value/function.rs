//! Expressions in x, evaluated as factored rational functions.

use std::cell::RefCell;

use linrec_poly::{CoefficientRing, Factor, Integer, Poly, ResidueRing};
use linrec_syntax::algebra::Algebra;
use linrec_syntax::tree::{Expr, Node, Operand};
use linrec_syntax::{Result, Span};

use super::degrees::Degrees;
use super::factored::{Factored, Series};
use super::scalar::Scalars;
use crate::error::Error;
use crate::limits::MAX_ANSWER_DIGITS;
use crate::operations::Gauge;
use crate::sequence::Sequence;
use crate::text::error::{At, Undefined, Unsupported};

/// Reduction can erase the lowest coefficient of a divisor, or the highest of a polynomial. The
/// same text modulo a prime that nobody writes shows what is there without it, and cheaply.
const WITNESS_PRIME: u64 = 3_141_592_653_589_793_239;

/// The start of a series is computed up to this many digits in all, to see how it grows.
const PROBED_DIGITS: f64 = MAX_ANSWER_DIGITS as f64 / 100.0;

/// The function of `expr`. Modulo 7 it refuses x/(7 + x), which is not 1 but x/7 − ….
pub(crate) fn rational_function<R: CoefficientRing>(
    expr: &Expr,
    scalars: &Scalars<R>,
) -> Result<Factored<R>> {
    Degrees.evaluate(expr)?;
    let (function, divisors) = with_divisors(expr, scalars)?;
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
    check_series(&numerator, &denominator, &scalars.gauge).at(expr.span)?;
    Sequence::from_generating_function(&numerator, &denominator).at(expr.span)
}

/// Refuses a fraction whose initial terms, one for each degree, are too large to hold. Bounds from
/// the coefficients would refuse bounded sequences too, so this extrapolates from a short start.
fn check_series<R: CoefficientRing>(
    numerator: &Poly<R>,
    denominator: &[Factor<R>],
    gauge: &Gauge<R>,
) -> std::result::Result<(), Error> {
    let ring = numerator.ring();
    let order = numerator.coeffs().len().max(denominator.iter().map(Factor::degree).sum());
    gauge.check_order(order)?;
    let steps = order - numerator.valuation().unwrap_or(order);
    let most_each_step: f64 = denominator.iter().map(|factor| gauge.growth(&factor.base)).sum();
    if gauge.check_total(most_each_step * (steps as f64).powi(2) / 2.0).is_ok() {
        return Ok(());
    }
    let denominator = Factor::product(ring, denominator)?;
    let (mut len, mut before) = (2, 0.0);
    while 2 * len <= steps {
        let start = denominator.inverse_series(len)?;
        let held = gauge.total(start.coeffs());
        if held > PROBED_DIGITS {
            // Twice the terms have at most about four times the digits.
            let (each_doubling, doublings) =
                ((held / before).min(4.0), (steps as f64 / len as f64).log2());
            return gauge.check_total(held * each_doubling.powf(doublings));
        }
        (len, before) = (2 * len, held);
    }
    Ok(())
}

/// Whether reduction has erased the leading coefficient of `function`, the value of `expr`.
pub(crate) fn has_lost_degree<R: CoefficientRing>(function: &Factored<R>, expr: &Expr) -> bool {
    Degrees.evaluate(expr).is_ok_and(|[written, _]| written as i64 > function.degree())
        && witness(expr).is_some_and(|(unreduced, _)| unreduced.degree() > function.degree())
}

/// `None` for a text with named constants, which has no meaning before reduction.
fn witness(expr: &Expr) -> Option<(Factored<ResidueRing>, Vec<Divisor>)> {
    with_divisors(expr, &Scalars::new(&ResidueRing::new(WITNESS_PRIME).ok()?, &[], None)).ok()
}

/// Something that the text divides by, with the power of x that it starts with.
struct Divisor {
    valuation: i64,
    span: Span,
}

/// The rational functions over a ring. They note what they divide by.
struct Functions<'s, R: CoefficientRing> {
    scalars: &'s Scalars<'s, R>,
    divisors: RefCell<Vec<Divisor>>,
}

fn with_divisors<R: CoefficientRing>(
    expr: &Expr,
    scalars: &Scalars<R>,
) -> Result<(Factored<R>, Vec<Divisor>)> {
    let functions = Functions { scalars, divisors: RefCell::default() };
    Ok((functions.evaluate(expr)?, functions.divisors.take()))
}

impl<R: CoefficientRing> Algebra for Functions<'_, R> {
    type Value = Factored<R>;
    const CONSTANTS_ARE_LEAVES: bool = true;

    fn leaf(&self, expr: &Expr) -> Result<Factored<R>> {
        match &expr.node {
            Node::Variable => Ok(Factored::x(self.scalars.ring)),
            Node::Call(..) if !expr.is_constant() => Err(expr.span.error(Unsupported::NotRational)),
            _ => self.scalars.evaluate(expr).map(Factored::constant),
        }
    }

    fn neg(&self, a: Factored<R>) -> Factored<R> {
        a.negated(self.scalars.ring)
    }

    fn add(&self, a: Factored<R>, b: Factored<R>, span: Span) -> Result<Factored<R>> {
        a.sum(b, self.scalars, span)
    }

    fn mul(&self, a: Factored<R>, b: Factored<R>, span: Span) -> Result<Factored<R>> {
        a.product(b, self.scalars, span)
    }

    fn pow(&self, a: Factored<R>, exponent: &Integer, span: Span) -> Result<Factored<R>> {
        if *exponent < Integer::ZERO {
            self.divisors.borrow_mut().push(Divisor { valuation: a.valuation(), span });
        }
        a.power(exponent, self.scalars, span)
    }

    fn product(&self, operands: &[Operand], span: Span) -> Result<Factored<R>> {
        let coefficient = Factored::constant(self.scalars.coefficient(operands, span)?);
        let mut varying = operands.iter().filter(|operand| !operand.expr.is_constant());
        varying.try_fold(coefficient, |all, operand| self.mul(all, self.factor(operand)?, span))
    }

    /// Monomials go straight into one polynomial. The other summands meet in a balanced tree, so k
    /// fractions cost O(M(n) log k).
    fn sum(&self, operands: &[Operand], span: Span) -> Result<Factored<R>> {
        let (mut monomials, mut partial_sums, mut count) = (Vec::new(), Vec::new(), 0_usize);
        let add = |sum, partial| self.add(sum, partial, span);
        for operand in operands {
            let summand = self.summand(operand)?;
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
        let polynomial = Factored::of_monomials(self.scalars, &monomials, span)?;
        partial_sums.into_iter().rev().try_fold(polynomial, add)
    }
}
