//! The first coefficients of a product of powers of series, most of which have few terms.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Factor, Integer, Poly};
use linrec_syntax::algebra::square_and_multiply;
use linrec_syntax::{Result, Span};
use num_integer::Integer as _;

use super::exponential::{exponential, inverses};
use super::scalar::Scalars;
use crate::exact::reversed_product;
use crate::method::{Taps, Weight};
use crate::text::error::At;

/// A product of whole series costs about so many passes over one. So a factor with no more terms is applied
/// term by term.
pub(super) const SPARSE: usize = 32;

/// An exponential costs about so many passes.
const PASSES_OF_EXPONENTIAL: usize = 128;

/// An exact quotient is measured after each so many coefficients.
const MEASURED_RUN: usize = 64;

/// The coefficients that are not 0 with their degrees, which rise.
pub(super) type Terms<E> = Vec<(usize, E)>;

/// A power of a series that is not constant. If the exponent is negative, the constant term is a unit.
pub(super) struct SeriesPower<E> {
    pub(super) terms: Terms<E>,
    pub(super) exponent: Integer,
    pub(super) span: Span,
}

impl<E> SeriesPower<E> {
    /// The greatest common divisor of the degrees.
    fn stride(&self) -> usize {
        self.terms.iter().fold(0, |stride, (degree, _)| stride.gcd(degree))
    }

    /// Replaces x^stride by x.
    fn compress(&mut self, stride: usize) {
        self.terms.iter_mut().for_each(|(degree, _)| *degree /= stride);
    }

    fn count(&self) -> usize {
        usize::try_from((&self.exponent).unsigned_abs()).unwrap_or(usize::MAX)
    }

    /// The passes over a series that it takes term by term.
    fn passes(&self) -> usize {
        self.count().saturating_mul(self.terms.len().saturating_sub(1).max(1))
    }
}

/// A product that is cut after `len` coefficients.
pub(super) struct SeriesProduct<'s, R: CoefficientRing> {
    scalars: &'s Scalars<'s, R>,
    len: usize,
    /// The product of the factors that have been applied.
    coeffs: Vec<R::Elem>,
    /// Factors of few terms wait until all are known.
    waiting: Vec<SeriesPower<R::Elem>>,
}

impl<'s, R: CoefficientRing> SeriesProduct<'s, R> {
    pub(super) fn one(scalars: &'s Scalars<'s, R>, len: usize) -> Self {
        Self { scalars, len, coeffs: vec![scalars.ring.one()], waiting: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    /// Multiplies by a power of a constant.
    pub(super) fn scale(&mut self, base: &R::Elem, exponent: &Integer, span: Span) -> Result<()> {
        let (scale, gauge) = (self.scalars.raised(base, exponent, span)?, &self.scalars.gauge);
        gauge.check_total(gauge.digits(&scale) * self.coeffs.len() as f64).at(span)?;
        self.scalars.ring.scale_slice(&mut self.coeffs, &scale);
        Ok(())
    }

    pub(super) fn multiply(&mut self, mut factor: SeriesPower<R::Elem>) -> Result<()> {
        let ring = self.scalars.ring;
        // The constant term becomes 1, unless that brings fractions into an exact product.
        if let (0, constant) = &factor.terms[0]
            && !ring.is_one(constant)
            && let Some(inverse) = ring.inv(constant)
            && (factor.exponent < Integer::ZERO || self.scalars.gauge.digits(constant) == 0.0)
        {
            self.scale(constant, &factor.exponent, factor.span)?;
            factor.terms.iter_mut().for_each(|(_, c)| *c = ring.mul(c, &inverse));
        }
        if factor.terms.len() > SPARSE {
            return self.apply(factor);
        }
        self.waiting.push(factor);
        Ok(())
    }

    /// A stride s, and the coefficients of 1, x^s, x^2s and so on. All others are 0.
    pub(super) fn finish(mut self) -> Result<(usize, Vec<R::Elem>)> {
        let mut factors = std::mem::take(&mut self.waiting);
        let applied = usize::from(self.coeffs.len() > 1);
        let stride = factors.iter().fold(applied, |all, factor| all.gcd(&factor.stride())).max(1);
        factors.iter_mut().for_each(|factor| factor.compress(stride));
        self.len = self.len.div_ceil(stride);
        let starts_with_one = |factor: &SeriesPower<_>| matches!(&factor.terms[0], (0, constant) if self.scalars.ring.is_one(constant));
        let (normal, mut rest): (Vec<_>, Vec<_>) = factors.into_iter().partition(starts_with_one);
        match self.by_logarithms(&normal) {
            Some(product) => self.multiply_whole(product, normal[0].span)?,
            None => rest.extend(normal),
        }
        rest.into_iter().try_for_each(|factor| self.apply(factor))?;
        Ok((stride, self.coeffs))
    }

    /// The product F of factors with the constant term 1, from x·F′/F. That is a sum over the factors, to which
    /// one in x^k adds only len/k terms. `None` if they are too few, if the ring cannot divide by the degrees, or
    /// if the sum is too large.
    fn by_logarithms(&self, factors: &[SeriesPower<R::Elem>]) -> Option<Vec<R::Elem>> {
        let (ring, gauge, len) = (self.scalars.ring, &self.scalars.gauge, self.len);
        let passes: usize = factors.iter().map(|factor| factor.passes().min(SPARSE)).sum();
        let inverses = (passes > PASSES_OF_EXPONENTIAL).then(|| inverses(gauge, len))??;
        let mut sum = vec![ring.zero(); len];
        for factor in factors {
            let (stride, exponent) = (factor.stride(), ring.of_integer(&factor.exponent));
            let mut quotient = vec![ring.zero(); len.div_ceil(stride)];
            for (degree, c) in &factor.terms[1..] {
                let weight = ring.mul(&exponent, &ring.of_u64(*degree as u64));
                quotient[degree / stride] = ring.mul(&weight, c);
            }
            self.divide(&mut quotient, factor, stride).ok()?;
            add_spread(ring, &mut sum, &quotient, stride);
        }
        exponential(gauge, &sum, &inverses).ok()
    }

    /// Divides a series in x^stride by the base of a factor, which has the constant term 1.
    fn divide(
        &self,
        series: &mut [R::Elem],
        factor: &SeriesPower<R::Elem>,
        stride: usize,
    ) -> Result<()> {
        let (ring, gauge, mut held) = (self.scalars.ring, &self.scalars.gauge, 0.0);
        let terms = factor.terms[1..].iter().map(|(degree, c)| (degree / stride, c));
        let (taps, len) = (Taps::dividing_by(ring, terms), series.len());
        let run = if gauge.is_exact() { MEASURED_RUN } else { len };
        for start in (0..len).step_by(run) {
            let done = &mut series[..len.min(start + run)];
            taps.feed_back(ring, done, start);
            held += gauge.total(&done[start..]);
            gauge.check_total(held).at(factor.span)?;
        }
        Ok(())
    }

    fn apply(&mut self, mut factor: SeriesPower<R::Elem>) -> Result<()> {
        let (ring, span) = (self.scalars.ring, factor.span);
        if factor.terms.len() <= SPARSE && factor.passes() <= SPARSE {
            for _ in 0..factor.count() {
                if factor.exponent < Integer::ZERO {
                    let mut quotient = std::mem::take(&mut self.coeffs);
                    quotient.resize(self.len, ring.zero());
                    self.divide(&mut quotient, &factor, 1)?;
                    self.coeffs = quotient;
                } else {
                    self.multiply_sparse(&factor.terms, span)?;
                }
            }
            return Ok(());
        }
        let stride = factor.stride();
        factor.compress(stride);
        let base = Poly::new(ring, dense(ring, factor.terms));
        let power = self.power(base, &factor.exponent, self.len.div_ceil(stride), span)?;
        let terms: Terms<_> = nonzero(ring, power.into_coeffs(), stride).collect();
        match terms.len() {
            ..=SPARSE => self.multiply_sparse(&terms, span),
            _ => self.multiply_whole(dense(ring, terms), span),
        }
    }

    fn multiply_sparse(&mut self, terms: &[(usize, R::Elem)], span: Span) -> Result<()> {
        let (ring, gauge) = (self.scalars.ring, &self.scalars.gauge);
        let degree = terms.last().map_or(0, |(degree, _)| *degree);
        let mut product = vec![ring.zero(); self.len.min(self.coeffs.len() + degree)];
        for (degree, c) in terms {
            Weight::new(ring, c.clone()).add_to(ring, &mut product[*degree..], &self.coeffs);
        }
        self.coeffs = product;
        gauge.check_total(gauge.total(&self.coeffs)).at(span)
    }

    fn multiply_whole(&mut self, factor: Vec<R::Elem>, span: Span) -> Result<()> {
        let ring = self.scalars.ring;
        self.coeffs = match &self.coeffs[..] {
            [constant] if ring.is_one(constant) => factor,
            _ => {
                let own = Poly::new(ring, std::mem::take(&mut self.coeffs));
                self.product(&own, &Poly::new(ring, factor), self.len, span)?.into_coeffs()
            }
        };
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

/// The terms of a series in x^stride.
pub(super) fn nonzero<R: CoefficientRing>(
    ring: &R,
    coeffs: Vec<R::Elem>,
    stride: usize,
) -> impl Iterator<Item = (usize, R::Elem)> {
    (0..).step_by(stride).zip(coeffs).filter(|(_, c)| !ring.is_zero(c))
}

fn dense<R: CoefficientRing>(ring: &R, terms: Terms<R::Elem>) -> Vec<R::Elem> {
    let mut coeffs = vec![ring.zero(); terms.last().map_or(0, |(degree, _)| degree + 1)];
    terms.into_iter().for_each(|(degree, c)| coeffs[degree] = c);
    coeffs
}

/// Adds a series in x^stride.
pub(super) fn add_spread<R: CoefficientRing>(
    ring: &R,
    sum: &mut [R::Elem],
    coeffs: &[R::Elem],
    stride: usize,
) {
    sum.iter_mut().step_by(stride).zip(coeffs).for_each(|(sum, c)| *sum = ring.add(sum, c));
}
