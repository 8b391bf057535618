//! Characteristic polynomials of sums, products and subsequences, from those of the operands. They
//! stay in factors, and hold in every commutative ring.
//!
//! (x^L − c)^(k+1) annihilates n^k·c^(n/L) times anything of period L. Such a part is called simple.
//! The product of two simple parts is simple, so most expressions never leave that form.

use std::collections::BTreeMap;

use linrec_poly::{CoefficientRing, Factor, Integer, Poly};
use linrec_syntax::constant::checked_order;
use linrec_syntax::{Fault, Result, Span};
use num_integer::Integer as _;

use crate::recurrence::is_evident_field;
use crate::text::value::factored::{Base, BaseMap};
use crate::text::value::scalar::Scalars;

/// A product of two sums may pair this many parts.
const MAX_PAIRS: usize = 1 << 16;

/// Says that a sequence is a sum of parts, and what annihilates each.
#[derive(Clone)]
pub(super) struct Annihilator<R: CoefficientRing> {
    /// By the period L and then by c, as a constant polynomial: the multiplicity.
    simple: BTreeMap<usize, BaseMap<R, usize>>,
    /// The monic factors for each other part.
    general: Vec<Vec<Factor<R>>>,
}

/// (x^period − root)^multiplicity.
struct Simple<E> {
    period: usize,
    root: E,
    multiplicity: usize,
}

impl<R: CoefficientRing> Annihilator<R> {
    /// That of the sequence 0.
    pub(super) fn empty() -> Self {
        Self { simple: BTreeMap::new(), general: Vec::new() }
    }

    /// (x^period − root)^multiplicity.
    pub(super) fn simple(ring: &R, period: usize, root: R::Elem, multiplicity: usize) -> Self {
        let mut annihilator = Self::empty();
        annihilator.include(ring, Simple { period, root, multiplicity });
        annihilator
    }

    /// The product of monic factors.
    pub(super) fn of_factors(ring: &R, factors: Vec<Factor<R>>) -> Self {
        let factors =
            merged(factors.into_iter().filter(|factor| factor.degree() > 0), |a, b| a + b);
        let is_binomial = |Factor { base, .. }: &Factor<R>| {
            base.coeffs().iter().skip(1).filter(|c| !ring.is_zero(c)).count() == 1
        };
        // Only coprime factors split a sequence into parts.
        let are_coprime = factors.len() <= 1
            || factors.iter().all(|factor| factor.base.degree() == Some(1))
                && is_evident_field(ring);
        let mut annihilator = Self::empty();
        if are_coprime && factors.iter().all(is_binomial) {
            for Factor { base, multiplicity } in factors {
                let (period, root) = (base.coeffs().len() - 1, ring.neg(&base.coeff(0)));
                annihilator.include(ring, Simple { period, root, multiplicity });
            }
        } else {
            annihilator.general.push(factors);
        }
        annihilator
    }

    fn include(&mut self, ring: &R, Simple { period, root, multiplicity }: Simple<R::Elem>) {
        let roots = self.simple.entry(period).or_default();
        let known = roots.entry(Base(Poly::constant(ring, root))).or_default();
        *known = multiplicity.max(*known);
    }

    fn simple_parts(&self) -> impl DoubleEndedIterator<Item = Simple<R::Elem>> {
        self.simple.iter().flat_map(|(&period, roots)| {
            let part = |(Base(root), &multiplicity): (&Base<R>, _)| Simple {
                period,
                root: root.coeff(0),
                multiplicity,
            };
            roots.iter().map(part).collect::<Vec<_>>()
        })
    }

    fn len(&self) -> usize {
        self.simple.values().map(BaseMap::len).sum::<usize>() + self.general.len()
    }

    /// A bound on the degree.
    pub(super) fn order(&self) -> usize {
        let simple = self.simple_parts().map(|part| part.period.saturating_mul(part.multiplicity));
        simple
            .chain(self.general_factors().iter().map(Factor::degree))
            .fold(0, usize::saturating_add)
    }

    /// Whether it is that of polynomials times powers.
    pub(super) fn is_plain(&self) -> bool {
        self.general.is_empty() && self.simple.keys().all(|&period| period == 1)
    }

    /// Whether the recurrence can run backwards.
    pub(super) fn is_reversible(&self, ring: &R) -> bool {
        let general = self.general.iter().flatten().map(|factor| factor.base.coeff(0));
        self.simple_parts().map(|part| part.root).chain(general).all(|c| ring.inv(&c).is_some())
    }

    pub(super) fn add(&mut self, other: Self, ring: &R) {
        other.simple_parts().for_each(|part| self.include(ring, part));
        for part in other.general {
            if !self.general.iter().rev().take(8).any(|known| *known == part) {
                self.general.push(part);
            }
        }
    }

    /// That of the termwise product, if the factors show it.
    pub(super) fn product(
        &self,
        other: &Self,
        scalars: &Scalars<R>,
        span: Span,
    ) -> Result<Option<Self>> {
        let is_blocked = |a: &Self, b: &Self| !a.general.is_empty() && !b.is_plain();
        if is_blocked(self, other) || is_blocked(other, self) {
            return Ok(None);
        }
        if self.len().saturating_mul(other.len()) > MAX_PAIRS {
            return Err(span.error(Fault::Parts));
        }
        let digits = |side: &Self| {
            side.simple_parts().map(|part| scalars.gauge.digits(&part.root)).sum::<f64>()
        };
        scalars.gauge.check_total(
            digits(self) * other.len() as f64 + digits(other) * self.len() as f64,
            span,
        )?;
        let mut product = Self::empty();
        for a in self.simple_parts() {
            for b in other.simple_parts() {
                let period = checked_order(a.period.lcm(&b.period), span)?;
                let [left, right] = [&a, &b]
                    .map(|part| scalars.power(&part.root, &(period / part.period).into(), span));
                let root = scalars.product(&left?, &right?, span)?;
                let multiplicity = checked_order(a.multiplicity + b.multiplicity - 1, span)?;
                product.include(scalars.ring, Simple { period, root, multiplicity });
            }
        }
        for (general, simple) in [(self, other), (other, self)] {
            for factors in &general.general {
                for part in simple.simple_parts() {
                    let scaled = factors.iter().map(|factor| scaled(factor, &part, scalars, span));
                    product.add(
                        Self::of_factors(scalars.ring, scaled.collect::<Result<_>>()?),
                        scalars.ring,
                    );
                }
            }
        }
        Ok(Some(product))
    }

    /// That of a termwise power, if the factors show it.
    pub(super) fn power(
        &self,
        exponent: usize,
        scalars: &Scalars<R>,
        span: Span,
    ) -> Result<Option<Self>> {
        let ring = scalars.ring;
        if exponent <= 1 {
            return Ok(Some(if exponent == 0 {
                Self::simple(ring, 1, ring.one(), 1)
            } else {
                self.clone()
            }));
        }
        let Some(half) = self.power(exponent / 2, scalars, span)? else { return Ok(None) };
        match half.product(&half, scalars, span)? {
            Some(square) if exponent % 2 == 1 => square.product(self, scalars, span),
            square => Ok(square),
        }
    }

    /// That of a(g(n)), where g(n + period) = g(n) + rise, if the factors show it.
    pub(super) fn composed(
        &self,
        period: usize,
        rise: &Integer,
        scalars: &Scalars<R>,
        span: Span,
    ) -> Result<Option<Self>> {
        let (ring, mut composed) = (scalars.ring, Self::empty());
        if !self.general.is_empty() && !rise.is_one() {
            return Ok(None);
        }
        for part in self.simple_parts() {
            let common = rise.gcd(&part.period.into());
            let period = checked_order(part.period / &common * period, span)?;
            let root = scalars.power(&part.root, &(rise / common), span)?;
            composed.include(ring, Simple { period, root, ..part });
        }
        checked_order(self.order().saturating_mul(period), span)?;
        for factors in &self.general {
            let spread = |factor: &Factor<R>| {
                Factor::new(in_power_of_x(&factor.base, period), factor.multiplicity)
            };
            composed.general.push(factors.iter().map(spread).collect());
        }
        Ok(Some(composed))
    }

    fn general_factors(&self) -> Vec<Factor<R>> {
        merged(self.general.iter().flatten().cloned(), usize::max)
    }

    /// Monic factors whose product annihilates every part.
    pub(super) fn factors(&self, scalars: &Scalars<R>, span: Span) -> Result<Vec<Factor<R>>> {
        let (ring, mut kept) = (scalars.ring, Self::empty());
        checked_order(self.order(), span)?;
        // x^L − c divides x^(kL) − c^k, so the longer periods come first and count for the shorter.
        for part in self.simple_parts().rev() {
            let mut covered = 0;
            for (period, roots) in kept.simple.range(part.period + 1..) {
                if period % part.period == 0
                    && let Ok(root) =
                        scalars.power(&part.root, &(period / part.period).into(), span)
                {
                    covered += roots.get(&Base(Poly::constant(ring, root))).unwrap_or(&0);
                }
            }
            if part.multiplicity > covered {
                kept.include(ring, Simple { multiplicity: part.multiplicity - covered, ..part });
            }
        }
        let factor = |Simple { period, root, multiplicity }| {
            Factor::new(
                Poly::one(ring).shifted_up(period) - Poly::constant(ring, root),
                multiplicity,
            )
        };
        let factors =
            merged(kept.simple_parts().map(factor).chain(self.general_factors()), usize::max);
        scalars.gauge.check_product(&factors, span).map(|()| factors)
    }
}

/// One factor for each base, whose multiplicities `join` combines.
fn merged<R: CoefficientRing>(
    factors: impl Iterator<Item = Factor<R>>,
    join: fn(usize, usize) -> usize,
) -> Vec<Factor<R>> {
    let mut bases = BaseMap::<R, usize>::default();
    for Factor { base, multiplicity } in factors {
        let known = bases.entry(Base(base)).or_default();
        *known = join(*known, multiplicity);
    }
    bases.into_iter().map(|(Base(base), multiplicity)| Factor::new(base, multiplicity)).collect()
}

/// What a factor becomes when its sequence is multiplied by a simple part of period 1.
fn scaled<R: CoefficientRing>(
    factor: &Factor<R>,
    by: &Simple<R::Elem>,
    scalars: &Scalars<R>,
    span: Span,
) -> Result<Factor<R>> {
    let (ring, mut coeffs) = (scalars.ring, factor.base.coeffs().to_vec());
    scalars
        .gauge
        .check_total(scalars.gauge.digits(&by.root) * (coeffs.len() as f64).powi(2) / 2.0, span)?;
    let mut power = ring.one();
    for coeff in coeffs.iter_mut().rev().skip(1) {
        power = ring.mul(&power, &by.root);
        *coeff = ring.mul(coeff, &power);
    }
    let multiplicity = checked_order(factor.multiplicity + by.multiplicity - 1, span)?;
    Ok(Factor::new(Poly::new(ring, coeffs), multiplicity))
}

/// poly(x^exponent).
fn in_power_of_x<R: CoefficientRing>(poly: &Poly<R>, exponent: usize) -> Poly<R> {
    let mut coeffs = vec![poly.ring().zero(); (poly.coeffs().len() - 1) * exponent + 1];
    coeffs
        .iter_mut()
        .step_by(exponent)
        .zip(poly.coeffs())
        .for_each(|(to, from)| to.clone_from(from));
    Poly::new(poly.ring(), coeffs)
}
