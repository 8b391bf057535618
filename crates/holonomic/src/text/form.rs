//! What an expression is compiled to: a sum of monomials, with rational functions of n as weights.

use std::rc::Rc;

use linrec::{Integer, Rational};

use super::line::Line;
use super::obstacle::{MAX_BITS, MAX_DEGREE, MAX_DIMENSION, Obstacle, Result, small};
use crate::quotient::{Quotient, whole};

/// Two factorials whose arguments differ by at most this count as multiples of each other.
const NEAR: usize = 16;

/// The highest power of an atom.
const MAX_EXPONENT: u32 = 64;

/// P(m) = factor(first)·…·factor(m). The factorial is one.
#[derive(Debug, PartialEq)]
pub(super) struct Product {
    /// It has no pole from `first` on.
    pub(super) factor: Quotient,
    pub(super) first: Integer,
    /// Whether the factor is 0 at an integer from `first` on.
    pub(super) vanishes: bool,
}

impl Product {
    /// P(at + steps)/P(at).
    pub(super) fn ratio(&self, at: &Line, steps: i32) -> Result<Quotient> {
        let mut ratio = Quotient::number(1);
        for step in steps.min(0)..steps.max(0) {
            ratio = checked(&ratio * &self.factor.composed(&at.slope, &at.plus(step + 1).offset))?;
        }
        if steps < 0 { ratio.inverse().ok_or(Obstacle::Value) } else { Ok(ratio) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Origin {
    Product(Rc<Product>),
    /// By its place among the sources of the compiler.
    Sequence(usize),
}

/// A term of a product or a sequence.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Atom {
    pub(super) origin: Origin,
    pub(super) at: Line,
}

impl Atom {
    /// Their product, and how many factors this has beyond `other`, if those are few and never 0.
    fn beyond(&self, other: &Self) -> Option<(&Product, i32)> {
        let Origin::Product(product) = &self.origin else { return None };
        if product.vanishes || self.at.slope != other.at.slope || self.origin != other.origin {
            return None;
        }
        let steps = Some(&self.at.offset - &other.at.offset).filter(Rational::is_integer)?;
        Some((product, small(steps.numer(), NEAR).ok()?))
    }
}

/// baseⁿ times powers of atoms.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Monomial {
    pub(super) base: Rational,
    pub(super) powers: Vec<(Atom, i32)>,
}

impl Monomial {
    pub(super) fn geometric(base: Rational) -> Self {
        Self { base, powers: Vec::new() }
    }

    pub(super) fn one() -> Self {
        Self::geometric(whole(1))
    }

    pub(super) fn of(atom: Atom, exponent: i32) -> Self {
        Self { base: whole(1), powers: vec![(atom, exponent)] }
    }

    /// Multiplies by a power of an atom, and returns the rational function that comes out. An atom
    /// gives way to a near one that it cancels, or with `merges_all` to any near one.
    fn take(&mut self, atom: &Atom, exponent: i32, merges_all: bool) -> Result<Quotient> {
        let is_near = |(own, power): &(Atom, i32)| {
            (merges_all || power.signum() != exponent.signum()) && atom.beyond(own).is_some()
        };
        let same = self.powers.iter().position(|(own, _)| own == atom);
        let Some(place) = same.or_else(|| self.powers.iter().position(is_near)) else {
            self.powers.push((atom.clone(), exponent));
            return Ok(Quotient::number(1));
        };
        let (own, power) = &mut self.powers[place];
        let ratio = match atom.beyond(own) {
            Some((product, steps)) => raised(&product.ratio(&own.at, steps)?, exponent)?,
            None => Quotient::number(1),
        };
        *power += exponent;
        match power.unsigned_abs() {
            0 => drop(self.powers.remove(place)),
            1..=MAX_EXPONENT => {}
            _ => return Err(Obstacle::Size),
        }
        Ok(ratio)
    }

    /// self/other, if it is a rational function.
    pub(super) fn over(&self, other: &Self) -> Option<Quotient> {
        if self == other {
            return Some(Quotient::number(1));
        }
        let sequences = |monomial: &Self| {
            let atoms = monomial.powers.iter();
            atoms.filter(|(atom, _)| matches!(atom.origin, Origin::Sequence(_))).count()
        };
        let is_matched = |power: &(Atom, i32)| {
            matches!(power.0.origin, Origin::Product(_)) || other.powers.contains(power)
        };
        if self.base != other.base
            || sequences(self) != sequences(other)
            || !self.powers.iter().all(is_matched)
        {
            return None;
        }
        let (mut rest, mut ratio) = (Self::one(), Quotient::number(1));
        let signed = [(self, 1), (other, -1)];
        for (monomial, sign) in signed {
            for (atom, exponent) in &monomial.powers {
                ratio = &ratio * &rest.take(atom, sign * exponent, true).ok()?;
            }
        }
        rest.powers.is_empty().then_some(ratio)
    }
}

/// No two of its monomials are multiples of each other, and no weight is 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Form(pub(super) Vec<(Monomial, Quotient)>);

impl Form {
    pub(super) fn term(monomial: Monomial, weight: Quotient) -> Self {
        Self(if weight.is_zero() { Vec::new() } else { vec![(monomial, weight)] })
    }

    pub(super) fn constant(value: Rational) -> Self {
        Quotient::constant(value).into()
    }

    pub(super) fn one() -> Self {
        Self::constant(whole(1))
    }

    /// The rational function that it is, if it is one.
    pub(super) fn function(&self) -> Option<Quotient> {
        match &self.0[..] {
            [] => Some(Quotient::number(0)),
            [(monomial, weight)] => Some(weight * &monomial.over(&Monomial::one())?),
            _ => None,
        }
    }

    pub(super) fn negated(mut self) -> Self {
        self.0.iter_mut().for_each(|(_, weight)| *weight = -&*weight);
        self
    }

    pub(super) fn plus(mut self, other: Self) -> Result<Self> {
        for (monomial, weight) in other.0 {
            let similar = |(place, (own, _)): (_, &(_, _))| Some((place, monomial.over(own)?));
            let Some((place, ratio)) = self.0.iter().enumerate().find_map(similar) else {
                self.0.push((monomial, weight));
                continue;
            };
            let (own, sum) = &mut self.0[place];
            *sum = checked(&*sum + &(&weight * &ratio))?;
            // (n − 1)! + n! is a polynomial times the first, and only a fraction times the second.
            if ratio.numerator.degree() < ratio.denominator.degree() {
                (*own, *sum) = (monomial, &*sum * &raised(&ratio, -1)?);
            }
            if sum.is_zero() {
                self.0.remove(place);
            }
        }
        if self.0.len() > MAX_DIMENSION { Err(Obstacle::Size) } else { Ok(self) }
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self> {
        let mut product = Self::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let (mut monomial, mut weight) = (left.clone(), a * b);
                monomial.base *= &right.base;
                for (atom, exponent) in &right.powers {
                    weight = checked(&weight * &monomial.take(atom, *exponent, false)?)?;
                }
                checked(Quotient::constant(monomial.base.clone()))?;
                product = product.plus(Self::term(monomial, checked(weight)?))?;
            }
        }
        Ok(product)
    }
}

impl From<Quotient> for Form {
    fn from(function: Quotient) -> Self {
        Self::term(Monomial::one(), function)
    }
}

pub(super) fn checked(function: Quotient) -> Result<Quotient> {
    let fits = function.degree() <= MAX_DEGREE && function.bits() <= MAX_BITS;
    if fits { Ok(function) } else { Err(Obstacle::Size) }
}

/// A power that is refused before it is computed, if it would be too large.
pub(super) fn raised(base: &Quotient, exponent: i32) -> Result<Quotient> {
    let count = exponent.unsigned_abs() as usize;
    if count * base.degree() > MAX_DEGREE || count * (base.bits() - 1) > MAX_BITS {
        return Err(Obstacle::Size);
    }
    base.pow(exponent).ok_or(Obstacle::Value)
}

/// The same for a number.
pub(super) fn number_power(base: &Rational, exponent: &Integer) -> Result<Rational> {
    let is_sign = base.is_integer() && linrec::ff::bit_len(base.numer()) == 1;
    let exponent = if is_sign { i32::from(exponent % 2 != 0) } else { small(exponent, MAX_BITS)? };
    Ok(raised(&Quotient::constant(base.clone()), exponent)?.numerator.coeff(0))
}
