//! Complex numbers of any size, known to within a proved error.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::ops::{Abs, SquareRoot, UnsignedAbs};
use linrec_poly::{Integer, Rational};
use num_complex::Complex64;

use crate::digits::Decimal;
use crate::error::Error;
use crate::exact::numbers::bits;
use crate::options::Options;

/// The bits that a radius keeps. Those of the centre below them mean nothing, and are dropped.
const RADIUS_BITS: usize = 32;

/// The signs that a real number may have, as a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Signs(pub(crate) u8);

impl Signs {
    pub(crate) const NEGATIVE: Self = Self(0b001);
    pub(crate) const ZERO: Self = Self(0b010);
    pub(crate) const POSITIVE: Self = Self(0b100);
    pub(crate) const ANY: Self = Self(0b111);

    pub(crate) fn of(sign: Ordering) -> Self {
        Self(1 << (sign as i8 + 1))
    }
}

/// The numbers within 2^exponent·radius of 2^exponent·(re + i·im). Each operation returns a disc that
/// holds all results of its operands' members, with a centre of at most `precision` bits.
#[derive(Clone, Debug, Default)]
pub(crate) struct Disc {
    re: Integer,
    im: Integer,
    radius: Integer,
    exponent: Integer,
    precision: usize,
}

impl Disc {
    pub(crate) fn integer(value: impl Into<Integer>, precision: usize) -> Self {
        Self { re: value.into(), precision, ..Self::default() }.rounded()
    }

    pub(crate) fn fraction(value: &Rational, precision: usize) -> Self {
        let numerator = Self::integer(value.numer().clone(), precision);
        if value.is_integer() {
            return numerator;
        }
        let inverse = Self::integer(value.denom().clone(), precision).inverse();
        &numerator * &inverse.expect("a denominator is not 0")
    }

    /// The disc around a float, whose radius is at least `share` of its size.
    pub(super) fn around(centre: Complex64, share: f64, precision: usize) -> Self {
        let exponent = centre.norm().log2().floor() - 60.0;
        let [re, im, radius] = [centre.re, centre.im, centre.norm() * share]
            .map(|part| Integer::from((part / exponent.exp2()) as i64));
        Self { re, im, radius: radius + 3_u8, exponent: (exponent as i64).into(), precision }
    }

    /// Its centre alone, for work at this precision.
    pub(super) fn centre(&self, precision: usize) -> Self {
        Self { radius: Integer::ZERO, precision, ..self.clone() }
    }

    /// A disc around 0 that holds this one.
    pub(super) fn as_error(&self) -> Self {
        let radius = self.reach() + &self.radius;
        Self { re: Integer::ZERO, im: Integer::ZERO, radius, ..self.clone() }.rounded()
    }

    pub(crate) fn real_part(&self) -> Self {
        Self { im: Integer::ZERO, ..self.clone() }
    }

    /// Whether it holds 0 alone.
    pub(crate) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero() && self.radius.is_zero()
    }

    fn width(&self) -> usize {
        bits(&self.re).max(bits(&self.im))
    }

    /// An n such that its members are below 2^(n + 2) in size.
    pub(crate) fn level(&self) -> Integer {
        &self.exponent + self.width().max(bits(&self.radius))
    }

    /// Whether the radius is at most 2^−accuracy times the size of the centre.
    pub(crate) fn has_accuracy(&self, accuracy: usize) -> bool {
        self.radius.is_zero() || self.width() > bits(&self.radius) + accuracy
    }

    /// Those of its real part.
    pub(crate) fn signs(&self) -> Signs {
        let is_clear = self.radius.is_zero() || (&self.re).abs() > self.radius;
        if is_clear { Signs::of(self.re.cmp(&Integer::ZERO)) } else { Signs::ANY }
    }

    /// Whether its real part is surely below the other's.
    pub(crate) fn is_below(&self, other: &Self) -> bool {
        (other - self).signs() == Signs::POSITIVE
    }

    /// A bound on |re + i·im|. It must be tight, since it compounds over millions of products.
    fn reach(&self) -> Integer {
        if self.im.is_zero() {
            return (&self.re).abs();
        }
        let dropped = self.width().saturating_sub(48);
        let [x, y] =
            [&self.re, &self.im].map(|part| (part >> dropped).to_f64().value().abs() + 1.0);
        Integer::from((x * x + y * y).sqrt() as u64 + 2) << dropped
    }

    /// The absolute value.
    pub(crate) fn size(&self) -> Self {
        if self.im.is_zero() {
            return Self { re: (&self.re).abs(), ..self.clone() };
        }
        let wide = self.clone().with_exponent(self.level() - self.precision);
        let re = (wide.re.sqr() + wide.im.sqr()).sqrt().into();
        Self { re, im: Integer::ZERO, radius: &wide.radius + 1_u8, ..wide }.rounded()
    }

    /// `None` if it is near 0.
    pub(crate) fn inverse(&self) -> Option<Self> {
        if self.width() < bits(&self.radius) + 2 && (self.is_zero() || !self.radius.is_zero()) {
            return None;
        }
        let norm = Integer::from(self.re.sqr() + self.im.sqr());
        let places = self.precision + self.width();
        // With r below |z|/2, the inverse moves by less than 2r/|z|².
        let [re, im, radius] =
            [&self.re, &-&self.im, &(&self.radius << 1)].map(|part| (part << places) / &norm);
        let (radius, exponent) = (radius + 3_u8, -&self.exponent - places);
        Some(Self { re, im, radius, exponent, precision: self.precision }.rounded())
    }

    /// Σ a·b over real discs. It is several times as fast as the operators, and a few bits wider.
    pub(crate) fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)> + Clone) -> Self {
        let pairs = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero());
        let levels = pairs.clone().map(|(a, b)| (a.level() + b.level(), a.precision));
        let Some((level, precision)) = levels.max() else { return Self::default() };
        let mut sum = Self { exponent: level - precision, precision, ..Self::default() };
        for (a, b) in pairs {
            // Each of the three products with a radius is below 2^error.
            let spread = |a: &Self, b: &Self| match a.radius.is_zero() {
                true => 0,
                false => bits(&a.radius) + b.width().max(bits(&b.radius)),
            };
            let error = spread(a, b).max(spread(b, a));
            let rise = isize::try_from(&a.exponent + &b.exponent - &sum.exponent);
            let rise = rise.unwrap_or(isize::MIN).max(-4 * precision as isize);
            let product = &a.re * &b.re;
            sum.re += if rise < 0 { product >> -rise as usize } else { product << rise as usize };
            let places = if error == 0 { 0 } else { (error as isize + rise).max(0) as usize + 2 };
            sum.radius += Integer::ONE << places;
        }
        sum.rounded()
    }

    /// The digits of a real disc, unless it is too wide for so many.
    pub(crate) fn digits(
        &self,
        digits: usize,
        options: &Options,
    ) -> Result<Option<Decimal>, Error> {
        let radius = (&self.radius).unsigned_abs();
        Decimal::of_ball(self.re.clone(), radius, self.exponent.clone(), digits, options)
    }

    fn rounded(self) -> Self {
        let excess = self.width().saturating_sub(self.precision);
        let exponent = &self.exponent + excess.max(bits(&self.radius).saturating_sub(RADIUS_BITS));
        self.with_exponent(exponent)
    }

    fn with_exponent(mut self, exponent: Integer) -> Self {
        let rise = &exponent - &self.exponent;
        let places = usize::try_from((&rise).unsigned_abs()).unwrap_or(usize::MAX);
        let places_down = places.min(self.width().max(bits(&self.radius)) + 1);
        let parts = [&mut self.re, &mut self.im, &mut self.radius];
        match rise.cmp(&Integer::ZERO) {
            Ordering::Equal => {}
            Ordering::Less => parts.into_iter().for_each(|part| *part <<= places),
            Ordering::Greater => {
                parts.into_iter().for_each(|part| *part >>= places_down);
                // Each of the three has moved by less than 1.
                self.radius += 3_u8;
            }
        }
        Self { exponent, ..self }
    }
}

impl Mul for &Disc {
    type Output = Disc;

    fn mul(self, other: Self) -> Disc {
        let product = Disc {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
            radius: (self.reach() + &self.radius) * &other.radius + other.reach() * &self.radius,
            exponent: &self.exponent + &other.exponent,
            precision: self.precision.max(other.precision),
        };
        product.rounded()
    }
}

impl Add for Disc {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let precision = self.precision.max(other.precision);
        let finest = (&self.exponent).min(&other.exponent).clone();
        let exponent = finest.max(self.level().max(other.level()) - precision);
        let [a, b] = [self, other].map(|disc| disc.with_exponent(exponent.clone()));
        Self { re: a.re + b.re, im: a.im + b.im, radius: a.radius + b.radius, exponent, precision }
    }
}

impl Neg for Disc {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im, ..self }
    }
}

impl Sub for &Disc {
    type Output = Disc;

    fn sub(self, other: Self) -> Disc {
        self.clone() + -other.clone()
    }
}

impl std::iter::Sum for Disc {
    fn sum<I: Iterator<Item = Self>>(discs: I) -> Self {
        discs.fold(Self::default(), Add::add)
    }
}

/// The first `count` Taylor coefficients of a polynomial at a point, by Horner's rule.
pub(crate) fn taylor(coeffs: &[Disc], point: &Disc, count: usize) -> Vec<Disc> {
    let mut shifted = coeffs.to_vec();
    for done in 0..count {
        for degree in (done + 1..shifted.len()).rev() {
            shifted[degree - 1] =
                std::mem::take(&mut shifted[degree - 1]) + &shifted[degree] * point;
        }
    }
    shifted.resize(count, Disc::default());
    shifted
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn holds(disc: &Disc, [re, im]: [Rational; 2]) -> bool {
        let unit = Rational::from(Integer::from(2)).pow(i32::try_from(&disc.exponent).unwrap());
        let distance = (re / &unit - &disc.re).pow(2) + (im / &unit - &disc.im).pow(2);
        distance <= Integer::from(disc.radius.sqr()).into()
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 300,
            rng_seed: RngSeed::Fixed(5),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn discs_hold_the_exact_results(
            parts in prop::array::uniform4((any::<i32>(), 1..1000_i32, 0..90_usize)),
            precision in 40..100_usize,
        ) {
            let [a, b, c, d] = parts.map(|(top, bottom, shift)| Rational::new(top.into(), Integer::from(bottom) << shift));
            let i = Disc { im: Integer::ONE, precision, ..Disc::default() };
            let [w, x, y, z] = [&a, &b, &c, &d].map(|part| Disc::fraction(part, precision));
            prop_assert!(holds(&Disc::dot([(&w, &x), (&y, &z)].into_iter()), [&a * &b + &c * &d, Rational::default()]));
            let (u, v, norm) = (w + &x * &i, y + &z * &i, &a * &a + &b * &b);
            prop_assert!(holds(&(&u * &v), [&a * &c - &b * &d, &a * &d + &b * &c]));
            prop_assert!(holds(&(&u - &v), [&a - &c, &b - &d]));
            prop_assert!(holds(&u.inverse().unwrap(), [&a / &norm, -&b / &norm]));
            prop_assert!(holds(&(&u.size() * &u.size()), [norm, Rational::default()]));
        }
    }
}
