//! Polynomials with real coefficients, known to within a proved error.

use std::ops::Range;

use dashu_int::Word;
use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{CoefficientRing, Integer, Integers, Natural, Rational};

use super::powers::product_of_powers;
use crate::error::Error;
use crate::exact::numbers::{bits, log2, product};
use crate::options::Options;

/// The bits that a radius keeps. Those of the midpoint below them mean nothing, and are dropped.
const RADIUS_BITS: usize = 48;

/// The polynomials 2^exponent·(midpoint + e), for all e of norm at most `radius`. A number is a
/// polynomial with one coefficient.
///
/// The norm is the sum of the sizes of the coefficients, so that ‖a·b‖ ≤ ‖a‖·‖b‖. Each operation
/// returns a ball that holds all results of its operands' members. A `precision` is the most bits
/// of a coefficient of that ball's midpoint.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Ball {
    pub(super) midpoint: Vec<Integer>,
    pub(super) radius: Natural,
    pub(super) exponent: Integer,
}

impl Ball {
    /// Exactly the polynomial with these coefficients.
    pub(super) fn exact(midpoint: Vec<Integer>) -> Self {
        Self { midpoint, radius: Natural::ZERO, exponent: Integer::ZERO }
    }

    pub(super) fn integer(value: impl Into<Integer>) -> Self {
        Self::exact(vec![value.into()])
    }

    pub(super) fn fraction(value: &Rational, precision: usize) -> Self {
        let twos = bits(value.denom()) - 1;
        if value.denom().trailing_zeros() == Some(twos) {
            let whole = Self::integer(value.numer().clone());
            return Self { exponent: -Integer::from(twos), ..whole }.rounded(precision);
        }
        let places = (precision + bits(value.denom())) as isize - bits(value.numer()) as isize;
        let (up, down) = (places.max(0) as usize, (-places).max(0) as usize);
        // The shift down and the division each lose less than 1.
        let quotient = (value.numer() << up >> down) / value.denom();
        Self { midpoint: vec![quotient], radius: 2_u8.into(), exponent: (-places).into() }
    }

    /// The polynomial whose coefficients are these numbers.
    pub(super) fn gather(numbers: Vec<Self>, precision: usize) -> Self {
        let exponent = common_exponent(&numbers, precision);
        let mut whole = Self { midpoint: Vec::new(), radius: Natural::ZERO, exponent };
        for number in numbers {
            let number = number.with_exponent(&whole.exponent);
            whole.midpoint.extend(number.midpoint);
            whole.radius += number.radius;
        }
        whole
    }

    pub(super) fn len(&self) -> usize {
        self.midpoint.len()
    }

    /// Whether it holds 0 alone.
    pub(super) fn is_zero(&self) -> bool {
        self.radius.is_zero() && self.midpoint.iter().all(Integer::is_zero)
    }

    /// The bits of the longest coefficient of the midpoint.
    pub(super) fn width(&self) -> usize {
        self.midpoint.iter().map(bits).max().unwrap_or(0)
    }

    /// A close upper bound on the norm of the midpoint, in the units of the radius.
    pub(super) fn norm(&self) -> Natural {
        const WORD: usize = Word::BITS as usize;
        let (width, mut sum) = (self.width(), 0_u128);
        let (dropped, finer) = (width.saturating_sub(64) / WORD, width.saturating_sub(64) % WORD);
        for words in self.midpoint.iter().map(|c| c.as_sign_words().1) {
            let top =
                words.iter().skip(dropped).rfold(0, |high, &word| high << WORD | u128::from(word));
            sum += (top >> finer) + u128::from(width > 64);
        }
        Natural::from(sum) << width.saturating_sub(64)
    }

    /// An n such that the norm of every member is below 2^n.
    pub(super) fn norm_bits(&self) -> Integer {
        &self.exponent + (self.norm() + &self.radius).bit_len()
    }

    /// The midpoint alone.
    pub(super) fn centre(self) -> Self {
        Self { radius: Natural::ZERO, ..self }
    }

    /// With a further error of norm 2^`error`.
    pub(super) fn widened(self, error: Integer, precision: usize) -> Self {
        let error = Self { midpoint: Vec::new(), radius: Natural::ONE, exponent: error };
        self.add(error, precision).rounded(precision)
    }

    /// Whether the radius is at most 2^−accuracy times the norm of the midpoint.
    pub(super) fn has_accuracy(&self, accuracy: usize) -> bool {
        self.radius.is_zero() || self.width() > self.radius.bit_len() + accuracy
    }

    /// An n such that the coefficients of the midpoint and the radius are below 2^n.
    pub(super) fn magnitude(&self) -> Integer {
        &self.exponent + self.width().max(self.radius.bit_len())
    }

    /// About log₂ of the norm.
    pub(super) fn level(&self) -> f64 {
        self.exponent.to_f64().value() + log2(&self.norm().into())
    }

    pub(super) fn rounded(mut self, precision: usize) -> Self {
        if self.radius.is_zero()
            && let Some(zeros @ 1..) =
                self.midpoint.iter().filter_map(Integer::trailing_zeros).min()
        {
            // An exact ball stays exact, and short, for as long as it can.
            self.midpoint.iter_mut().for_each(|c| *c >>= zeros);
            self.exponent += zeros;
        }
        let excess = self.width().saturating_sub(precision);
        let dropped = excess.max(self.radius.bit_len().saturating_sub(RADIUS_BITS));
        let exponent = &self.exponent + dropped;
        self.with_exponent(&exponent)
    }

    fn with_exponent(mut self, exponent: &Integer) -> Self {
        let rise = exponent - &self.exponent;
        if rise.is_zero() || self.is_zero() {
            return Self { exponent: exponent.clone(), ..self };
        }
        let places = usize::try_from((&rise).unsigned_abs()).unwrap_or(usize::MAX);
        if rise < Integer::ZERO {
            self.midpoint.iter_mut().for_each(|c| *c <<= places);
            self.radius <<= places;
        } else {
            let places = places.min(self.width().max(self.radius.bit_len()) + 1);
            for c in &mut self.midpoint {
                // Towards 0, so that a coefficient that has faded is 0 whatever its sign was.
                let (sign, size) = std::mem::take(c).into_parts();
                *c = Integer::from_parts(sign, size >> places);
            }
            // Each coefficient, and the radius, has moved by less than 1.
            self.radius = (self.radius >> places) + (self.midpoint.len() + 1);
        }
        Self { exponent: exponent.clone(), ..self }
    }

    pub(super) fn mul(&self, other: &Self, precision: usize) -> Self {
        let radius = match (self.radius.is_zero(), other.radius.is_zero()) {
            (true, true) => Natural::ZERO,
            _ => (self.norm() + &self.radius) * &other.radius + other.norm() * &self.radius,
        };
        let (midpoint, exponent) =
            (convolve(&self.midpoint, &other.midpoint), &self.exponent + &other.exponent);
        Self { midpoint, radius, exponent }.rounded(precision)
    }

    pub(super) fn add(self, other: Self, precision: usize) -> Self {
        let both = [self, other];
        let exponent = common_exponent(&both, precision);
        let [mut sum, other] = both.map(|ball| ball.with_exponent(&exponent));
        sum.midpoint.resize(sum.len().max(other.len()), Integer::ZERO);
        sum.midpoint.iter_mut().zip(other.midpoint).for_each(|(a, b)| *a += b);
        sum.radius += other.radius;
        sum
    }

    pub(super) fn negated(self) -> Self {
        Self { midpoint: self.midpoint.into_iter().map(|c| -c).collect(), ..self }
    }

    /// The coefficients of these degrees, moved down to degree 0.
    pub(super) fn part(&self, degrees: Range<usize>) -> Self {
        let coefficient = |degree| self.midpoint.get(degree).cloned().unwrap_or_default();
        let midpoint = degrees.map(coefficient).collect();
        Self { midpoint, radius: self.radius.clone(), exponent: self.exponent.clone() }
    }

    pub(super) fn reversed(mut self) -> Self {
        self.midpoint.reverse();
        self
    }

    /// The first `len` coefficients of the inverse, unless the precision is too low to bound them. The
    /// polynomial that the ball stands for must be 1 at 0.
    pub(super) fn inverse(
        &self,
        len: usize,
        precision: usize,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let residual = |inverse: &Self, len: usize| {
            let unit = self.part(0..len.min(self.len())).mul(inverse, precision).part(0..len);
            Self::integer(1).add(unit.negated(), precision)
        };
        // Newton's iteration on midpoints. Bounds on its steps would be far above its errors.
        let mut inverse = Self::integer(1);
        for halvings in (0..len.next_power_of_two().ilog2()).rev() {
            options.report("inverting a series", inverse.len(), len)?;
            let next = len.div_ceil(1 << halvings);
            let correction = inverse.mul(&residual(&inverse, next).centre(), precision);
            inverse = inverse.add(correction.part(0..next), precision).centre().rounded(precision);
        }
        // With the residual e, the true inverse is this one times 1 + e + e² + ….
        let residual = residual(&inverse, len);
        if residual.is_zero() {
            return Ok(Some(inverse));
        }
        let error = residual.norm_bits() + inverse.norm_bits() + 1_u8;
        Ok((residual.norm_bits() < Integer::ZERO).then(|| inverse.widened(error, precision)))
    }

    /// base^exponent.
    pub(super) fn power(
        base: &Rational,
        exponent: &Natural,
        precision: usize,
        options: &Options,
    ) -> Result<Self, Error> {
        product_of_powers(&[(base, exponent)], precision, options)
    }
}

/// The product of two polynomials, at no cost for the zeros at their ends.
fn convolve(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    if let ([a], [b]) = (a, b) {
        return vec![product(a, b)];
    }
    let used = |coeffs: &[Integer]| {
        let end = coeffs.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1);
        coeffs.iter().position(|c| !c.is_zero()).unwrap_or(0)..end
    };
    let (left, right) = (used(a), used(b));
    let mut coeffs = vec![Integer::ZERO; left.start + right.start];
    coeffs.append(&mut Integers.convolve(&a[left], &b[right]));
    coeffs.resize((a.len() + b.len()).saturating_sub(1), Integer::ZERO);
    coeffs
}

/// The exponent at which the largest of the balls has `precision` bits, or all of its own.
fn common_exponent(balls: &[Ball], precision: usize) -> Integer {
    let nonzero = || balls.iter().filter(|ball| !ball.is_zero());
    let finest = nonzero().map(|ball| ball.exponent.clone()).min();
    finest.max(nonzero().map(|ball| ball.magnitude() - precision).max()).unwrap_or_default()
}

#[cfg(test)]
pub(super) mod tests {
    use linrec_poly::{Poly, Rationals};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    pub(in crate::digits) fn holds(ball: &Ball, exact: &Poly<Rationals>) -> bool {
        let unit = Rational::from(Integer::from(2)).pow(i32::try_from(&ball.exponent).unwrap());
        let midpoint = Poly::from_coeffs(&Rationals, &ball.midpoint).unwrap();
        let errors = (exact.clone().scaled(&unit.recip()) - midpoint).into_coeffs();
        let size = |error: Rational| error.clone().max(-error);
        errors.into_iter().map(size).sum::<Rational>() <= Integer::from(ball.radius.clone()).into()
    }

    pub(in crate::digits) fn ball_at(coeffs: &[Rational], precision: usize) -> Ball {
        Ball::gather(coeffs.iter().map(|c| Ball::fraction(c, precision)).collect(), precision)
    }

    fn polynomial() -> impl Strategy<Value = Vec<Rational>> {
        let fraction = (any::<i32>(), 1..1000_i32, 0..40_usize).prop_map(|(top, bottom, shift)| {
            Rational::new(top.into(), Integer::from(bottom) << shift)
        });
        prop::collection::vec(fraction, 1..5)
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 200,
            rng_seed: RngSeed::Fixed(5),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn balls_hold_the_exact_results(a in polynomial(), b in polynomial(), precision in 2..70_usize) {
            let options = &Options::default();
            let ball = |coeffs: &[Rational]| ball_at(coeffs, precision);
            let poly = |coeffs: &[Rational]| Poly::new(&Rationals, coeffs.to_vec());
            prop_assert!(holds(&ball(&a), &poly(&a)));
            prop_assert!(holds(&ball(&a).mul(&ball(&b), precision), &(poly(&a) * poly(&b))));
            prop_assert!(holds(&ball(&a).add(ball(&b).negated(), precision), &(poly(&a) - poly(&b))));
            let power = Ball::power(&a[0], &13_u8.into(), precision, options).unwrap();
            prop_assert!(holds(&power, &poly(&a[..1]).pow(13)));
            let unit = [&[Integer::ONE.into()], &b[..]].concat();
            let inverse = ball(&unit).inverse(5, precision, options).unwrap();
            let exact = poly(&unit).inverse_series(5).unwrap();
            prop_assert!(inverse.is_none_or(|inverse| holds(&inverse, &exact)));
            let inverse = ball_at(&unit, 400).inverse(5, 400, options).unwrap().unwrap();
            prop_assert!(holds(&inverse, &exact) && inverse.has_accuracy(20));
        }
    }
}
