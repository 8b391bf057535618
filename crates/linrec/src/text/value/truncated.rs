//! The first coefficients of an expression in x. Every part is cut there before it is expanded, so
//! the cost follows their number and not the degrees in the text.

use linrec_poly::{CoefficientRing, Integer};
use linrec_syntax::Result;
use linrec_syntax::algebra::Algebra;
use linrec_syntax::constant::{checked_order, integer};
use linrec_syntax::tree::{Expr, Node, Operand};

use super::degrees::Valuation;
use super::scalar::Scalars;
use super::series_product::{SPARSE, SeriesPower, SeriesProduct, Terms, add_spread, nonzero};
use crate::text::error::{At, Unsupported};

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
    let (mut coeffs, terms) =
        Series { scalars }.sum(lowest, &[Operand::plain(expr.clone())], len)?;
    coeffs.resize(len, scalars.ring.zero());
    for (degree, c) in terms {
        coeffs[degree] = scalars.ring.add(&coeffs[degree], &c);
    }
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

/// The coefficients of the long parts of a sum, and the terms of the short ones in any order.
type Sum<E> = (Vec<E>, Vec<(usize, E)>);

impl<R: CoefficientRing> Series<'_, R> {
    /// The sum of the operands, in `len` coefficients from x^lowest on.
    fn sum(&self, lowest: i64, operands: &[Operand], len: usize) -> Result<Sum<R::Elem>> {
        let (ring, mut coeffs, mut terms) = (self.scalars.ring, Vec::new(), Vec::new());
        for Operand { expr, inverted } in operands {
            let place = usize::try_from(Valuation.evaluate(expr)? - lowest).unwrap_or(usize::MAX);
            // A part that is cut off is still evaluated, so that its faults are found.
            let mut part = SeriesProduct::one(self.scalars, len.saturating_sub(place).max(1));
            if *inverted {
                part.scale(&ring.neg(&ring.one()), &Integer::ONE, expr.span)?;
            }
            self.multiply(&mut part, expr, &Power::FIRST)?;
            match part.finish()? {
                _ if place >= len => {}
                (stride, part) if part.len() <= SPARSE => {
                    terms
                        .extend(nonzero(ring, part, stride).map(|(degree, c)| (place + degree, c)));
                }
                (stride, part) => {
                    coeffs.resize(len, ring.zero());
                    add_spread(ring, &mut coeffs[place..], &part, stride);
                }
            }
        }
        Ok((coeffs, terms))
    }

    /// Multiplies by a power of `expr` without its lowest power of x.
    fn multiply(&self, product: &mut SeriesProduct<R>, expr: &Expr, power: &Power) -> Result<()> {
        match &expr.node {
            Node::Variable => Ok(()),
            Node::Product(operands) if !expr.is_constant() => {
                for Operand { expr, inverted } in operands {
                    let sign = if *inverted { Integer::NEG_ONE } else { Integer::ONE };
                    self.multiply(product, expr, &power.times(sign))?;
                }
                Ok(())
            }
            Node::Power { base, exponent } if !base.is_constant() => {
                self.multiply(product, base, &power.times(integer(exponent)?))
            }
            _ => {
                let (terms, span) = (self.factor(expr, product.len())?, expr.span);
                let constant = match terms.first() {
                    Some((0, constant)) => constant.clone(),
                    _ => self.scalars.ring.zero(),
                };
                if power.divides {
                    self.scalars.inverse(&constant, span)?;
                }
                match terms.last() {
                    None | Some((0, _)) => product.scale(&constant, &power.exponent, span),
                    _ => {
                        let exponent = power.exponent.clone();
                        product.multiply(SeriesPower { terms, exponent, span })
                    }
                }
            }
        }
    }

    fn factor(&self, expr: &Expr, len: usize) -> Result<Terms<R::Elem>> {
        let ring = self.scalars.ring;
        let (coeffs, mut terms) = match &expr.node {
            Node::Sum(operands) if !expr.is_constant() => {
                self.sum(Valuation.evaluate(expr)?, operands, len)?
            }
            _ => (vec![self.scalars.evaluate(expr)?], Vec::new()),
        };
        terms.extend(nonzero(ring, coeffs, 1));
        terms.sort_by_key(|(degree, _)| *degree);
        terms.dedup_by(|(degree, c), (kept, sum)| {
            (degree == kept).then(|| *sum = ring.add(sum, c)).is_some()
        });
        terms.retain(|(_, c)| !ring.is_zero(c));
        Ok(terms)
    }
}
