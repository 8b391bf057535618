//! Far powers of numbers as balls, and their decimal exponents.

use std::f64::consts::LOG10_2;

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_poly::{Integer, Natural, Rational, multiply_integers};

use super::ball::Ball;
use crate::error::Error;
use crate::exact::numbers::{bits, times};
use crate::options::Options;

/// The bits of a rough value, which tells only a size.
pub(super) const ROUGH_BITS: usize = 64;

/// A division by a number of up to so many bits takes about linear time.
const SHORT_DIVISOR_BITS: usize = 2048;

/// A fraction as odd·2^twos/divisor.
struct Base {
    odd: Integer,
    twos: Integer,
    divisor: Integer,
    is_exact: bool,
}

impl Base {
    /// Its relative error is below 2^(2 − width).
    fn new(value: &Rational, width: usize) -> Self {
        let [above, below] =
            [value.numer(), value.denom()].map(|n| n.trailing_zeros().unwrap_or(0));
        if bits(value.numer()) - above <= width && bits(value.denom()) - below <= SHORT_DIVISOR_BITS
        {
            let (odd, divisor) = (value.numer() >> above, value.denom() >> below);
            return Self { odd, twos: Integer::from(above) - below, divisor, is_exact: true };
        }
        let Ball { mut midpoint, exponent, .. } = Ball::fraction(value, width);
        Self {
            odd: midpoint.swap_remove(0),
            twos: exponent,
            divisor: Integer::ONE,
            is_exact: false,
        }
    }
}

/// ∏ base^exponent, with one square for each bit of the longest exponent.
///
/// Each rounding has a relative error below 2^(2 − width), which each later step doubles. So the error
/// is known in advance, and the steps keep no radius.
pub(super) fn product_of_powers(
    factors: &[(&Rational, &Natural)],
    precision: usize,
    options: &Options,
) -> Result<Ball, Error> {
    let steps = factors.iter().map(|(_, exponent)| exponent.bit_len()).max().unwrap_or(0);
    let roundings_per_step = 2 + 2 * factors.len();
    let width = precision + steps + roundings_per_step.bit_len() + 4;
    let bases = Vec::from_iter(factors.iter().map(|(base, _)| Base::new(base, width)));
    let mut power = Base::new(&Rational::from(Integer::ONE), width);
    let cut = |power: &mut Base| {
        if let Some(excess @ 1..) = bits(&power.odd).checked_sub(width) {
            power.odd >>= excess;
            power.twos += excess;
            power.is_exact = false;
        }
    };
    for bit in (0..steps).rev() {
        options.report("scaling", steps - 1 - bit, steps)?;
        power.odd = multiply_integers(&power.odd, &power.odd);
        power.divisor = power.divisor.sqr().into();
        power.twos <<= 1;
        cut(&mut power);
        for (base, _) in bases.iter().zip(factors).filter(|(_, (_, exponent))| exponent.bit(bit)) {
            power.odd = times(power.odd, &base.odd);
            power.divisor = times(power.divisor, &base.divisor);
            power.twos += &base.twos;
            power.is_exact &= base.is_exact;
            cut(&mut power);
        }
        // While both parts are short, a step costs far less than one on their quotient would.
        let is_short = power.is_exact && bits(&power.divisor) <= SHORT_DIVISOR_BITS.min(width);
        if !power.divisor.is_one() && (bit == 0 || !is_short) {
            let places = width + bits(&power.divisor) - bits(&power.odd);
            power.odd = (power.odd << places) / std::mem::replace(&mut power.divisor, Integer::ONE);
            power.twos -= places;
            power.is_exact = false;
        }
    }
    let radius = match power.is_exact {
        true => Natural::ZERO,
        false => ((&power.odd).unsigned_abs() >> precision) + 1_u8,
    };
    Ok(Ball { midpoint: vec![power.odd], radius, exponent: power.twos })
}

/// 10 or 1/10, and how often it goes into 10^places.
fn tens(places: &Integer) -> (Rational, Natural) {
    let ten = Rational::from(Integer::from(10));
    (if *places < Integer::ZERO { ten.recip() } else { ten }, places.unsigned_abs())
}

pub(super) fn power_of_ten(
    places: &Integer,
    precision: usize,
    options: &Options,
) -> Result<Ball, Error> {
    let (base, count) = tens(places);
    Ball::power(&base, &count, precision, options)
}

/// 2^twos·∏ base^exponent, as a ball that is near 1 and the power of ten that it is to be multiplied by.
/// That power shares the squares of the others, so the decimal digits need no ladder of their own.
pub(super) fn scaled_product(
    factors: &[(&Rational, &Natural)],
    twos: &Integer,
    precision: usize,
    options: &Options,
) -> Result<(Ball, Integer), Error> {
    let rough = product_of_powers(factors, 1, options)?;
    let places = decimal_places(&(rough.magnitude() + twos));
    let (base, count) = tens(&-&places);
    let mut ball = product_of_powers(&[factors, &[(&base, &count)]].concat(), precision, options)?;
    ball.exponent += twos;
    Ok((ball, places))
}

/// binary_places·log₁₀ 2, rounded down, give or take a small fraction.
pub(super) fn decimal_places(binary_places: &Integer) -> Integer {
    if let Ok(few) = i32::try_from(binary_places) {
        return ((f64::from(few) * LOG10_2).floor() as i64).into();
    }
    // ln 2 = 2·artanh(1/3), and ln(5/4) = 2·artanh(1/9).
    let precision = bits(binary_places) + ROUGH_BITS;
    let two = inverse_artanh(3, precision);
    let ten = &two * 3_u8 + inverse_artanh(9, precision);
    (binary_places * Integer::from((two << precision) / ten)) >> precision
}

/// About 2^precision·artanh(1/n).
fn inverse_artanh(n: u8, precision: usize) -> Natural {
    let (mut power, mut sum, mut odd) = ((Natural::ONE << precision) / n, Natural::ZERO, 1_usize);
    while !power.is_zero() {
        sum += &power / odd;
        (power, odd) = (power / (n * n), odd + 2);
    }
    sum
}
