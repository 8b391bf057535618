//! Characteristic polynomials of sums, products and subsequences, from those of the operands. They
//! stay in factors, and hold in every commutative ring.
//!
//! (x^L − c)^(k+1) annihilates n^k·c^(n/L) times anything of period L. Such a part is called simple.
//! The product of two simple parts is simple, so most expressions never leave that form.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Factor, Integer, Poly};
use num_integer::Integer as _;

use super::base::{Base, BaseMap};
use super::gauge::Gauge;
use crate::error::Error;
use crate::limits::MAX_INDEX_DIGITS;
use crate::recurrence::{Recurrence, is_evident_field, require_order};

/// Says that a sequence is a sum of parts, and what annihilates each.
#[derive(Clone)]
pub(crate) struct Annihilator<R: CoefficientRing> {
    /// For each period L, in rising order: the multiplicity of each c, as a constant polynomial.
    simple: Vec<(usize, BaseMap<R, usize>)>,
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
    pub(crate) fn empty() -> Self {
        Self { simple: Vec::new(), general: Vec::new() }
    }

    /// (x^period − root)^multiplicity.
    pub(crate) fn simple(ring: &R, period: usize, root: R::Elem, multiplicity: usize) -> Self {
        let mut annihilator = Self::empty();
        annihilator.include(ring, Simple { period, root, multiplicity });
        annihilator
    }

    /// That of the sequences of a recurrence, once they are past its transient.
    pub(crate) fn of_core(recurrence: &Recurrence<R>) -> Self {
        let (ring, mut factors) = (recurrence.ring(), recurrence.factors());
        factors.retain(|factor| factor.base != Poly::x(ring));
        Self::of_factors(ring, factors)
    }

    /// The product of monic factors.
    pub(crate) fn of_factors(ring: &R, factors: Vec<Factor<R>>) -> Self {
        let factors =
            merged(&mut factors.into_iter().filter(|factor| factor.degree() > 0), |a, b| a + b);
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
        let place = self.simple.partition_point(|(shorter, _)| *shorter < period);
        if self.simple.get(place).is_none_or(|(found, _)| *found != period) {
            self.simple.insert(place, (period, BaseMap::default()));
        }
        let known = self.simple[place].1.entry(Base(Poly::constant(ring, root))).or_default();
        *known = multiplicity.max(*known);
    }

    fn simple_parts(&self) -> std::vec::IntoIter<Simple<R::Elem>> {
        let mut parts = Vec::new();
        for (period, roots) in &self.simple {
            for (Base(root), &multiplicity) in roots {
                parts.push(Simple { period: *period, root: root.coeff(0), multiplicity });
            }
        }
        parts.into_iter()
    }

    /// The number of parts.
    pub(crate) fn len(&self) -> usize {
        self.simple.iter().map(|(_, roots)| roots.len()).sum::<usize>() + self.general.len()
    }

    /// A bound on the degree.
    pub(crate) fn order(&self) -> usize {
        let simple = self.simple_parts().map(|part| part.period.saturating_mul(part.multiplicity));
        simple
            .chain(self.general_factors().iter().map(Factor::degree))
            .fold(0, usize::saturating_add)
    }

    /// Whether it is that of polynomials times powers.
    pub(crate) fn is_plain(&self) -> bool {
        self.general.is_empty() && self.simple.iter().all(|(period, _)| *period == 1)
    }

    /// A period, if each part is some x^L − 1.
    pub(crate) fn period(&self, ring: &R) -> Option<usize> {
        self.general.is_empty().then_some(())?;
        self.simple_parts().try_fold(1_usize, |common, Simple { period, root, multiplicity }| {
            (multiplicity == 1 && ring.is_one(&root)).then_some(())?;
            (common / common.gcd(&period)).checked_mul(period)
        })
    }

    /// Whether the recurrence can run backwards.
    pub(crate) fn is_reversible(&self, ring: &R) -> bool {
        let general = self.general.iter().flatten().map(|factor| factor.base.coeff(0));
        self.simple_parts().map(|part| part.root).chain(general).all(|c| ring.inv(&c).is_some())
    }

    pub(crate) fn add(&mut self, other: Self, ring: &R) {
        other.simple_parts().for_each(|part| self.include(ring, part));
        for part in other.general {
            if !self.general.iter().rev().take(8).any(|known| *known == part) {
                self.general.push(part);
            }
        }
    }

    /// Whether the factors show the product: a general part may meet only polynomials times powers.
    pub(crate) fn shows_product(&self, other: &Self) -> bool {
        let is_blocked = |a: &Self, b: &Self| !a.general.is_empty() && !b.is_plain();
        !is_blocked(self, other) && !is_blocked(other, self)
    }

    /// That of the termwise product, if the factors show it.
    pub(crate) fn product(&self, other: &Self, gauge: &Gauge<R>) -> Result<Option<Self>, Error> {
        if !self.shows_product(other) {
            return Ok(None);
        }
        let digits =
            |side: &Self| side.simple_parts().map(|part| gauge.digits(&part.root)).sum::<f64>();
        gauge.check_total(digits(self) * other.len() as f64 + digits(other) * self.len() as f64)?;
        let mut product = Self::empty();
        for a in self.simple_parts() {
            for b in other.simple_parts() {
                let period = require_order(a.period.lcm(&b.period))?;
                let [left, right] =
                    [&a, &b].map(|part| power(gauge, &part.root, &(period / part.period).into()));
                let root = gauge.ring.mul(&left?, &right?);
                let multiplicity = require_order(a.multiplicity + b.multiplicity - 1)?;
                product.include(gauge.ring, Simple { period, root, multiplicity });
            }
        }
        for (general, simple) in [(self, other), (other, self)] {
            for factors in &general.general {
                for part in simple.simple_parts() {
                    let scaled = factors.iter().map(|factor| scaled(factor, &part, gauge));
                    let scaled = scaled.collect::<Result<_, _>>()?;
                    product.add(Self::of_factors(gauge.ring, scaled), gauge.ring);
                }
            }
        }
        Ok(Some(product))
    }

    /// That of a(g(n)), where g(n + period) = g(n) + rise, if the factors show it.
    pub(crate) fn composed(
        &self,
        period: usize,
        rise: &Integer,
        gauge: &Gauge<R>,
    ) -> Result<Option<Self>, Error> {
        let (ring, mut composed) = (gauge.ring, Self::empty());
        if !self.general.is_empty() && !rise.is_one() {
            return Ok(None);
        }
        for part in self.simple_parts() {
            let common = rise.gcd(&part.period.into());
            let period = require_order((part.period / &common).saturating_mul(period))?;
            let root = power(gauge, &part.root, &(rise / common))?;
            composed.include(ring, Simple { period, root, ..part });
        }
        require_order(self.order().saturating_mul(period))?;
        for factors in &self.general {
            let spread = |factor: &Factor<R>| {
                Factor::new(in_power_of_x(&factor.base, period), factor.multiplicity)
            };
            composed.general.push(factors.iter().map(spread).collect());
        }
        Ok(Some(composed))
    }

    fn general_factors(&self) -> Vec<Factor<R>> {
        merged(&mut self.general.iter().flatten().cloned(), usize::max)
    }

    /// Monic factors whose product annihilates every part.
    pub(crate) fn factors(&self, gauge: &Gauge<R>) -> Result<Vec<Factor<R>>, Error> {
        let (ring, mut kept) = (gauge.ring, Self::empty());
        require_order(self.order())?;
        // x^L − c divides x^(kL) − c^k, so the longer periods come first and count for the shorter.
        for part in self.simple_parts().rev() {
            let mut covered = 0;
            for (period, roots) in kept.simple.iter().filter(|(period, _)| *period > part.period) {
                if period % part.period == 0
                    && let Ok(root) = power(gauge, &part.root, &(period / part.period).into())
                {
                    covered += roots.get(&Base(Poly::constant(ring, root))).unwrap_or(&0);
                }
            }
            if part.multiplicity > covered {
                kept.include(ring, Simple { multiplicity: part.multiplicity - covered, ..part });
            }
        }
        let factor = |Simple { period, root, multiplicity }| {
            let binomial = Poly::one(ring).shifted_up(period) - Poly::constant(ring, root);
            Factor::new(binomial, multiplicity)
        };
        let factors =
            merged(&mut kept.simple_parts().map(factor).chain(self.general_factors()), usize::max);
        gauge.check_product(&factors).map(|()| factors)
    }
}

/// One factor for each base, whose multiplicities `join` combines.
fn merged<R: CoefficientRing>(
    factors: &mut dyn Iterator<Item = Factor<R>>,
    join: fn(usize, usize) -> usize,
) -> Vec<Factor<R>> {
    let mut bases = BaseMap::<R, usize>::default();
    for Factor { base, multiplicity } in factors {
        let known = bases.entry(Base(base)).or_default();
        *known = join(*known, multiplicity);
    }
    bases.into_iter().map(|(Base(base), multiplicity)| Factor::new(base, multiplicity)).collect()
}

/// A power of a root, unless that takes long.
fn power<R: CoefficientRing>(
    gauge: &Gauge<R>,
    root: &R::Elem,
    exponent: &Integer,
) -> Result<R::Elem, Error> {
    if *exponent < Integer::ZERO {
        let inverse = gauge.ring.inv(root).ok_or(Error::LastCoefficientNotInvertible)?;
        return power(gauge, &inverse, &-exponent);
    }
    match gauge.digits(root) * exponent.to_f64().value() > MAX_INDEX_DIGITS as f64 {
        _ if exponent.is_one() => Ok(root.clone()),
        true => Err(Error::AnswerAboveLimit),
        false => gauge.power(root, &exponent.unsigned_abs()),
    }
}

/// What a factor becomes when its sequence is multiplied by a simple part of period 1.
fn scaled<R: CoefficientRing>(
    factor: &Factor<R>,
    by: &Simple<R::Elem>,
    gauge: &Gauge<R>,
) -> Result<Factor<R>, Error> {
    let (ring, mut coeffs) = (gauge.ring, factor.base.coeffs().to_vec());
    gauge.check_total(gauge.digits(&by.root) * (coeffs.len() as f64).powi(2) / 2.0)?;
    let mut power = ring.one();
    for coeff in coeffs.iter_mut().rev().skip(1) {
        power = ring.mul(&power, &by.root);
        *coeff = ring.mul(coeff, &power);
    }
    let multiplicity = require_order(factor.multiplicity + by.multiplicity - 1)?;
    Ok(Factor::new(Poly::new(ring, coeffs), multiplicity))
}

/// poly(x^exponent).
fn in_power_of_x<R: CoefficientRing>(poly: &Poly<R>, exponent: usize) -> Poly<R> {
    let mut coeffs = vec![poly.ring().zero(); (poly.coeffs().len() - 1) * exponent + 1];
    for (degree, coeff) in poly.coeffs().iter().enumerate() {
        coeffs[degree * exponent] = coeff.clone();
    }
    Poly::new(poly.ring(), coeffs)
}
