//! Sums of rational multiples of square roots.

use std::collections::{BTreeMap, BTreeSet};

use dashu_int::ops::{SquareRoot, UnsignedAbs};
use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::integer::power;
use super::size::{check_number, fraction_digits, power_digits};
use crate::algebra::square_and_multiply;
use crate::{Fault, Integer, Rational, Result, Span};

/// Squares of numbers up to this are taken out of a root. One that stays inside can hide that two
/// roots cancel. That refuses a text, but never changes a value.
const LARGEST_TRIAL_DIVISOR: u32 = 1 << 12;

/// The most different roots in one value.
const MAX_ROOTS: usize = 64;

/// Σ coefficient·√radicand, by radicand. The root of a negative number is i times a positive one.
#[derive(Clone, Debug)]
pub struct Surd<T>(pub BTreeMap<Integer, T>);

/// √a·√b = factor·√radicand.
#[derive(Debug)]
pub struct RootProduct {
    /// What comes out of the root.
    pub factor: Integer,
    /// What stays inside.
    pub radicand: Integer,
}

impl RootProduct {
    /// That of the roots of `a` and `b`.
    pub fn of(a: &Integer, b: &Integer) -> Self {
        let common = a.gcd(b);
        let radicand = (a / &common) * (b / &common);
        Self { factor: if *a.max(b) < Integer::ZERO { -common } else { common }, radicand }
    }
}

impl<T> FromIterator<(Integer, T)> for Surd<T> {
    /// One by one, since a B-tree compiles a sort for each kind of iterator that it collects.
    fn from_iter<I: IntoIterator<Item = (Integer, T)>>(parts: I) -> Self {
        let mut surd = Self(BTreeMap::new());
        surd.0.extend(parts);
        surd
    }
}

impl<T> Surd<T> {
    /// The value without a root.
    pub fn rational(coefficient: T) -> Self {
        Self::from_iter([(Integer::ONE, coefficient)])
    }

    /// The same roots with other coefficients.
    pub fn map<U>(self, mut map: impl FnMut(T) -> U) -> Surd<U> {
        self.0.into_iter().map(|(radicand, coefficient)| (radicand, map(coefficient))).collect()
    }

    /// Whether it has no root.
    pub fn is_rational(&self) -> bool {
        self.0.keys().all(Integer::is_one)
    }

    /// The same, unless it has too many roots.
    pub fn checked(self, span: Span) -> Result<Self> {
        if self.0.len() > MAX_ROOTS { Err(span.error(Fault::Parts)) } else { Ok(self) }
    }
}

impl Surd<Rational> {
    /// The square root of a fraction.
    pub fn root(value: &Rational) -> Self {
        let product = value.numer() * value.denom();
        let (mut inside, mut outside) = ((&product).unsigned_abs(), Integer::ONE);
        for divisor in 2..=LARGEST_TRIAL_DIVISOR {
            if inside < (divisor * divisor).into() {
                break;
            }
            while &inside % (divisor * divisor) == 0 {
                inside /= divisor * divisor;
                outside *= divisor;
            }
        }
        let root = inside.sqrt();
        if root.sqr() == inside {
            (inside, outside) = (1_u8.into(), outside * root);
        }
        let radicand = if product < Integer::ZERO { -Integer::from(inside) } else { inside.into() };
        Self::from_iter([(radicand, Rational::new(outside, value.denom().clone()))])
    }

    /// The factor of the root of `radicand`.
    pub fn coefficient(&self, radicand: &Integer) -> Rational {
        self.0.get(radicand).cloned().unwrap_or_else(Rational::zero)
    }

    /// Adds coefficient·√radicand.
    pub fn add(&mut self, radicand: Integer, coefficient: &Rational) {
        let sum = match self.coefficient(&radicand) {
            own if own.is_integer() && coefficient.is_integer() => {
                (own.numer() + coefficient.numer()).into()
            }
            own => own + coefficient,
        };
        match sum.is_zero() {
            true => self.0.remove(&radicand),
            false => self.0.insert(radicand, sum),
        };
    }

    /// The product, unless it is too large.
    pub fn times(&self, other: &Self, span: Span) -> Result<Self> {
        let mut product = Self(BTreeMap::new());
        for (a, left) in &self.0 {
            for (b, right) in &other.0 {
                let RootProduct { factor, radicand } = RootProduct::of(a, b);
                let coefficient = rational_product(left, right, span)?;
                product.add(radicand, &rational_product(&coefficient, &factor.into(), span)?);
            }
        }
        product.checked(span)
    }

    /// A power, unless it is too large or divides by zero.
    pub fn power(&self, exponent: &Integer, span: Span) -> Result<Self> {
        if self.is_rational() {
            let base = self.coefficient(&Integer::ONE);
            return rational_power(&base, exponent, span).map(Self::rational);
        }
        let base = if *exponent < Integer::ZERO { &self.inverse(span)? } else { self };
        let one = Self::rational(Rational::one());
        square_and_multiply(one, base, &exponent.unsigned_abs(), |a, b| a.times(b, span))
    }

    /// Each product with a conjugate rids the divisor of the roots of one number.
    fn inverse(&self, span: Span) -> Result<Self> {
        let (mut divisor, mut factor) = (self.clone(), Self::rational(Rational::one()));
        for _ in 0..=MAX_ROOTS.ilog2() {
            if divisor.is_rational() {
                return factor.times(&divisor.power(&Integer::NEG_ONE, span)?, span);
            }
            let conjugate = divisor.conjugate();
            (divisor, factor) = (divisor.times(&conjugate, span)?, factor.times(&conjugate, span)?);
        }
        Err(span.error(Fault::Parts))
    }

    /// With the sign of i changed, or else that of the root of a number that divides each radicand
    /// or is prime to it.
    fn conjugate(&self) -> Self {
        let is_complex = self.0.keys().any(|radicand| *radicand < Integer::ZERO);
        let refined = |part: Integer, radicand| {
            Some(part.gcd(radicand)).filter(|common| !common.is_one()).unwrap_or(part)
        };
        let part = self.0.keys().filter(|radicand| !radicand.is_one()).fold(Integer::ZERO, refined);
        let conjugate = |(radicand, coefficient): (&Integer, &Rational)| {
            let flips =
                if is_complex { *radicand < Integer::ZERO } else { (radicand % &part).is_zero() };
            (radicand.clone(), if flips { -coefficient } else { coefficient.clone() })
        };
        self.0.iter().map(conjugate).collect()
    }

    /// The radicands that its powers can have. Their number bounds its degree.
    pub fn radicands_of_powers(&self, span: Span) -> Result<BTreeSet<Integer>> {
        let mut all = BTreeSet::from([Integer::ONE]);
        for radicand in self.0.keys() {
            let products: Vec<_> =
                all.iter().map(|a| RootProduct::of(a, radicand).radicand).collect();
            all.extend(products);
            if all.len() > MAX_ROOTS {
                return Err(span.error(Fault::Parts));
            }
        }
        Ok(all)
    }
}

/// Integers are spared the gcd that fractions take.
fn rational_product(a: &Rational, b: &Rational, span: Span) -> Result<Rational> {
    if a.is_one() || b.is_one() {
        return Ok(if a.is_one() { b } else { a }.clone());
    }
    check_number(fraction_digits(a) + fraction_digits(b), span)?;
    Ok(if a.is_integer() && b.is_integer() { (a.numer() * b.numer()).into() } else { a * b })
}

/// A power of a fraction, unless it is too large or divides by zero.
fn rational_power(base: &Rational, exponent: &Integer, span: Span) -> Result<Rational> {
    match *exponent < Integer::ZERO {
        true if base.is_zero() => return Err(span.error(Fault::DivisionByZero)),
        true => return rational_power(&base.recip(), &-exponent, span),
        false if exponent.is_one() => return Ok(base.clone()),
        false => check_number(power_digits(fraction_digits(base), exponent), span)?,
    }
    // Powers of coprime parts are coprime, which spares a long gcd at each squaring.
    Ok(Rational::new_raw(
        power(base.numer(), exponent, span)?,
        power(base.denom(), exponent, span)?,
    ))
}
