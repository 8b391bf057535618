//! Far terms as balls, from x^D modulo the characteristic polynomial.

use dashu_int::ops::BitTest;
use linrec_poly::{Integer, Natural, Poly, Rational, Rationals};

use super::ball::Ball;
use super::series::Series;
use crate::error::Error;
use crate::exact::numbers::log2;
use crate::limits::{MAX_DIGITS_MEMORY, MAX_DIGITS_WORK};
use crate::options::Options;

/// The bits of the ratio by which a series is levelled.
const RATIO_BITS: i32 = 30;

/// The growth is measured over at least this many terms, and this many times the order.
const PROBED_TERMS: usize = 64;
const PROBED_ORDERS: usize = 8;

/// The most coefficients on which a ladder of `steps` is within the limits.
pub(super) fn affordable_len(precision: usize, steps: usize) -> usize {
    (MAX_DIGITS_MEMORY.min(MAX_DIGITS_WORK / steps.max(1) as u64) / precision as u64) as usize
}

/// A series with its n-th term divided by growthⁿ, so that its largest roots have about the size 1.
///
/// The coefficients of a ball share one exponent. Without this, each step of the ladder would lose
/// as many bits as growth^d has. The choice of the growth affects only the time.
pub(super) struct Levelled<'a> {
    series: &'a Series,
    growth: Rational,
    options: &'a Options,
}

impl<'a> Levelled<'a> {
    pub(super) fn new(series: &'a Series, options: &'a Options) -> Result<Self, Error> {
        let coeffs = series.denominator().coeffs().iter().enumerate().skip(1);
        let rates = coeffs
            .filter(|(_, c)| !c.numer().is_zero())
            .map(|(lag, c)| (log2(c.numer()) - log2(c.denom())) / lag as f64);
        // This is within a factor 2d of the largest root. Two powers of x then tell the rest.
        let rate = rates.fold(f64::MIN, f64::max);
        let rough = Self { series, growth: power_of_two(rate), options };
        let near = PROBED_TERMS.max(PROBED_ORDERS * series.order());
        let rise = (rough.level(2 * near)? - rough.level(near)?) / near as f64;
        Ok(Self { growth: power_of_two(rate + rise), ..rough })
    }

    /// About log₂ of the norm of x^index modulo the characteristic polynomial.
    fn level(&self, index: usize) -> Result<f64, Error> {
        let (index, order, mut precision) = (Natural::from(index), self.series.order(), 128);
        while order <= affordable_len(precision, index.bit_len()) {
            let denominator = self.ball(self.series.denominator(), precision);
            let inverse = denominator.inverse(order, precision, self.options)?;
            if let Some(power) = self.power(&denominator, &inverse, &index, precision, 4)? {
                return Ok(power.level());
            }
            precision *= 2;
        }
        Err(Error::PrecisionTooHigh)
    }

    /// f(x/growth).
    fn ball(&self, f: &Poly<Rationals>, precision: usize) -> Ball {
        let (ratio, mut weight) =
            (Ball::fraction(&self.growth.recip(), precision), Ball::integer(1));
        let weighted = f.coeffs().iter().map(|c| {
            let product = Ball::fraction(c, precision).mul(&weight, precision);
            weight = weight.mul(&ratio, precision);
            product
        });
        Ball::gather(weighted.collect(), precision)
    }

    /// x^index modulo the reversal of `denominator`, unless it falls below this `accuracy`.
    fn power(
        &self,
        denominator: &Ball,
        inverse: &Ball,
        index: &Natural,
        precision: usize,
        accuracy: usize,
    ) -> Result<Option<Ball>, Error> {
        let order = self.series.order();
        let modulus = denominator.part(1..order + 1).reversed();
        let reciprocal = inverse.part(0..order).reversed();
        // The first powers are below the modulus.
        let steps = index.bit_len().saturating_sub(order.ilog2() as usize);
        let mut monomial = vec![Integer::ZERO; order];
        monomial[usize::try_from(index >> steps).unwrap_or(0)] = Integer::ONE;
        let mut power = Ball::exact(monomial);
        for done in 0..steps {
            self.options.report("squaring", done, steps)?;
            let mut square = power.mul(&power, precision);
            if index.bit(steps - 1 - done) {
                square.midpoint.insert(0, Integer::ZERO);
            }
            // Barrett's division.
            let quotient = square.part(order..2 * order).mul(&reciprocal, precision);
            let multiple = quotient.part(order - 1..2 * order - 1).mul(&modulus, precision);
            power = square.part(0..order).add(multiple.part(0..order).negated(), precision);
            if !power.has_accuracy(accuracy) {
                return Ok(None);
            }
        }
        Ok(Some(power))
    }

    /// `count` terms of the series itself from `index` on, unless the ladder falls below this
    /// `accuracy`. A term has less than that where it is small beside the largest roots.
    pub(super) fn terms(
        &self,
        index: &Natural,
        count: usize,
        precision: usize,
        accuracy: usize,
    ) -> Result<Option<Vec<Ball>>, Error> {
        let order = self.series.order();
        let len = order + count - 1;
        let denominator = self.ball(self.series.denominator(), precision);
        let inverse = denominator.inverse(len, precision, self.options)?;
        let Some(power) = self.power(&denominator, &inverse, index, precision, accuracy)? else {
            return Ok(None);
        };
        let first_terms = self.ball(self.series.numerator(), precision).mul(&inverse, precision);
        let dots = first_terms.part(0..len).mul(&power.reversed(), precision);
        let growth = Ball::fraction(&self.growth, precision);
        let mut scale = Ball::power(&self.growth, index, precision, self.options)?;
        let terms = (order - 1..len).map(|place| {
            let term = dots.part(place..place + 1).mul(&scale, precision);
            scale = scale.mul(&growth, precision);
            term
        });
        Ok(Some(terms.collect()))
    }
}

/// A short fraction near 2^exponent.
fn power_of_two(exponent: f64) -> Rational {
    let places = exponent.floor() - f64::from(RATIO_BITS);
    let leading = Integer::from((exponent - places).exp2() as u64);
    Rational::new(leading << places.max(0.0) as usize, Integer::ONE << (-places).max(0.0) as usize)
}
