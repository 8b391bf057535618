//! The first coefficients of an expression in x. Every part is cut there before it is expanded, so
//! the cost follows their number and not the degrees in the text.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Factor, Integer, Poly};
use linrec_syntax::algebra::{Algebra, square_and_multiply};
use linrec_syntax::constant::{checked_order, integer};
use linrec_syntax::tree::{Expr, Node, Operand};
use linrec_syntax::{Result, Span};

use super::degrees::Valuation;
use super::scalar::Scalars;
use crate::exact::reversed_product;
use crate::text::error::{At, Unsupported};

/// A factor with no more terms than this is applied term by term.
const SPARSE: usize = 8;

/// The coefficients of x^0 to x^(len−1). Unlike the whole function, they cannot be had if the first
/// terms of a divisor cancel.
pub(crate) fn coefficients<R: CoefficientRing>(
    expr: &Expr,
    len: usize,
    scalars: &Scalars<R>,
) -> Result<Vec<R::Elem>> {
    let lowest = Valuation.evaluate(expr)?.min(0);
    let poles = checked_order(-lowest, expr.span)?;
    let len = checked_order(poles + len, expr.span)?;
    scalars.gauge.check_len(len).at(expr.span)?;
    let mut coeffs = vec![scalars.ring.zero(); len];
    Series { scalars }.add_to(&mut coeffs, lowest, &[Operand::plain(expr.clone())])?;
    let is_series = coeffs.drain(..poles).all(|c| scalars.ring.is_zero(&c));
    match is_series {
        // Reduction could hide a pole.
        true if poles == 0 || scalars.gauge.is_exact() => Ok(coeffs),
        _ => Err(expr.span.error(Unsupported::Pole)),
    }
}

struct Power {
    exponent: Integer,
    /// Whether the text divides by the base, even if another division undoes that.
    divides: bool,
}

impl Power {
    const FIRST: Self = Self { exponent: Integer::ONE, divides: false };

    fn times(&self, factor: Integer) -> Self {
        Self { divides: self.divides || factor < Integer::ZERO, exponent: factor * &self.exponent }
    }
}

struct Series<'s, R: CoefficientRing> {
    scalars: &'s Scalars<'s, R>,
}

impl<R: CoefficientRing> Series<'_, R> {
    /// Adds the operands to the coefficients from x^lowest on.
    fn add_to(&self, sum: &mut [R::Elem], lowest: i64, operands: &[Operand]) -> Result<()> {
        for Operand { expr, inverted } in operands {
            let place = usize::try_from(Valuation.evaluate(expr)? - lowest).unwrap_or(usize::MAX);
            let room = sum.len().saturating_sub(place);
            // A part that is cut off is still evaluated, so that its faults are found.
            let mut part = vec![self.scalars.ring.one()];
            self.multiply(&mut part, expr, &Power::FIRST, room.max(1))?;
            let update = if *inverted { R::sub_slice } else { R::add_slice };
            update(self.scalars.ring, sum.get_mut(place..).unwrap_or_default(), &part);
        }
        Ok(())
    }

    /// Multiplies by a power of `expr` without its lowest power of x, and keeps at most `len`
    /// coefficients.
    fn multiply(
        &self,
        product: &mut Vec<R::Elem>,
        expr: &Expr,
        power: &Power,
        len: usize,
    ) -> Result<()> {
        match &expr.node {
            Node::Variable => Ok(()),
            Node::Product(operands) if !expr.is_constant() => {
                for Operand { expr, inverted } in operands {
                    let sign = if *inverted { Integer::NEG_ONE } else { Integer::ONE };
                    self.multiply(product, expr, &power.times(sign), len)?;
                }
                Ok(())
            }
            Node::Power { base, exponent } if !base.is_constant() => {
                self.multiply(product, base, &power.times(integer(exponent)?), len)
            }
            _ => {
                let factor = self.factor(expr, len)?;
                if power.divides {
                    self.scalars.inverse(&factor.coeff(0), expr.span)?;
                }
                self.apply(product, factor, &power.exponent, len, expr.span)
            }
        }
    }

    fn factor(&self, expr: &Expr, len: usize) -> Result<Poly<R>> {
        let ring = self.scalars.ring;
        match &expr.node {
            Node::Sum(operands) if !expr.is_constant() => {
                let mut sum = vec![ring.zero(); len];
                self.add_to(&mut sum, Valuation.evaluate(expr)?, operands)?;
                Ok(Poly::new(ring, sum))
            }
            _ => Ok(Poly::constant(ring, self.scalars.evaluate(expr)?)),
        }
    }

    fn apply(
        &self,
        product: &mut Vec<R::Elem>,
        factor: Poly<R>,
        exponent: &Integer,
        len: usize,
        span: Span,
    ) -> Result<()> {
        let (ring, gauge) = (self.scalars.ring, &self.scalars.gauge);
        if factor.is_constant() {
            let scale = self.scalars.raised(&factor.coeff(0), exponent, span)?;
            gauge.check_total(gauge.digits(&scale) * product.len() as f64).at(span)?;
            ring.scale_slice(product, &scale);
            return Ok(());
        }
        let count = exponent.unsigned_abs();
        let terms = factor.coeffs().iter().enumerate().filter(|(_, c)| !ring.is_zero(c));
        let terms: Vec<_> = terms.take(SPARSE + 1).collect();
        if terms.len() <= SPARSE && count.is_one() {
            return self.apply_sparse(product, &terms, *exponent < Integer::ZERO, len, span);
        }
        let power = self.power(factor, exponent, len, span)?;
        *product =
            self.product(&Poly::new(ring, product.clone()), &power, len, span)?.into_coeffs();
        Ok(())
    }

    fn apply_sparse(
        &self,
        product: &mut Vec<R::Elem>,
        terms: &[(usize, &R::Elem)],
        divides: bool,
        len: usize,
        span: Span,
    ) -> Result<()> {
        let (ring, gauge) = (self.scalars.ring, &self.scalars.gauge);
        let mut result = vec![ring.zero(); len];
        if divides {
            let (inverse, mut held) = (self.scalars.inverse(terms[0].1, span)?, 0.0);
            ring.add_slice(&mut result, product);
            for i in 0..len {
                for (lag, c) in terms[1..].iter().take_while(|(lag, _)| *lag <= i) {
                    result[i] = ring.sub(&result[i], &ring.mul(c, &result[i - lag]));
                }
                if !ring.is_one(&inverse) {
                    result[i] = ring.mul(&result[i], &inverse);
                }
                held += gauge.digits(&result[i]);
                gauge.check_total(held).at(span)?;
            }
        } else {
            terms.iter().for_each(|(lag, c)| ring.add_scaled(&mut result[*lag..], product, c));
            gauge.check_total(gauge.total(&result)).at(span)?;
        }
        *product = result;
        Ok(())
    }

    fn power(
        &self,
        mut base: Poly<R>,
        exponent: &Integer,
        len: usize,
        span: Span,
    ) -> Result<Poly<R>> {
        let (ring, gauge) = (self.scalars.ring, &self.scalars.gauge);
        // The coefficient of x^k is at most (exponent·growth)^k, times that of x^0.
        let size = exponent.to_f64().value().abs();
        let each = f64::min(size + len as f64, len as f64 * (1.0 + size.max(1.0).log10()));
        gauge.check_total(gauge.growth(&base) * each * len as f64 / 2.0).at(span)?;
        let monic = base.reversed(base.coeffs().len());
        if ring.is_one(&base.coeff(0))
            && let Ok(times) = i32::try_from(exponent)
            && let Some(coeffs) = reversed_product(ring, &[Factor::from(monic)], times.into(), len)
        {
            return Ok(Poly::new(ring, coeffs));
        }
        if *exponent < Integer::ZERO {
            base = base.inverse_series(len).at(span)?;
        }
        let product = |a: &_, b: &_| self.product(a, b, len, span);
        square_and_multiply(Poly::one(ring), &base, &exponent.unsigned_abs(), product)
    }

    fn product(&self, a: &Poly<R>, b: &Poly<R>, len: usize, span: Span) -> Result<Poly<R>> {
        let gauge = &self.scalars.gauge;
        let count = len.min(a.coeffs().len() + b.coeffs().len());
        gauge.check_total((gauge.growth(a) + gauge.growth(b)) * count as f64).at(span)?;
        Ok((a * b).truncated(len))
    }
}
