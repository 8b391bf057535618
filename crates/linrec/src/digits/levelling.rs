//! Far terms as balls, from a series whose largest roots are brought to about the size 1.

use dashu_int::ops::BitTest;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{Integer, Natural, Poly, Rational, Rationals};

use super::ball::Ball;
use super::ladder::{Ladder, Power, affordable_len};
use super::powers::{ROUGH_BITS, scaled_product};
use super::quotient::Quotient;
use super::series::Series;
use crate::error::Error;
use crate::exact::numbers::{bits, log2};
use crate::options::Options;

/// The most bits of the ratio by which a series is levelled.
const RATIO_BITS: i32 = 40;

/// The growth is measured over at least this many terms, and this many times the order.
const PROBED_TERMS: usize = 64;
const PROBED_ORDERS: usize = 4;

/// In doubles, that takes at most about so many products for each unit of the order.
const PROBING_WORK: usize = 8000;

/// There, a coefficient below this is dropped, and so is a term below its square.
const NEGLIGIBLE: f64 = 1e-90;

/// The coefficients that are multiplied side by side.
const RUN: usize = 8;

/// A series with its n-th term multiplied by ratioⁿ, so that its largest roots have about the size 1.
///
/// The coefficients of a ball share one exponent. Without this, each step of the ladder would lose
/// as many bits as the growth over d terms has. The choice of the ratio affects only the time. It is as
/// short as the order allows, and clears short denominators, so that a short rule stays short and exact.
pub(super) struct Levelled<'a> {
    series: &'a Series,
    /// The ratio is their product. The second is an integer times a power of two.
    clearing: Integer,
    dyadic: Rational,
    options: &'a Options,
}

impl<'a> Levelled<'a> {
    pub(super) fn new(series: &'a Series, options: &'a Options) -> Result<Self, Error> {
        let coeffs = series.denominator().coeffs();
        let size = |c: &Rational| log2(c.numer()) - log2(c.denom());
        let used = || coeffs.iter().enumerate().skip(1).filter(|(_, c)| !c.numer().is_zero());
        // This is within a factor 2d of the largest root. Some terms in doubles then tell the rest.
        let rate = used().map(|(lag, c)| size(c) / lag as f64).fold(f64::MIN, f64::max);
        let mut signature = vec![0.0; coeffs.len() - 1];
        for (lag, c) in used() {
            let sign = if *c.numer() < Integer::ZERO { 1.0 } else { -1.0 };
            signature[lag - 1] = sign * (size(c) - rate * lag as f64).exp2();
        }
        let denominator = ClearedFractions::new(coeffs).denominator;
        let clearing = if bits(&denominator) <= ROUGH_BITS { denominator } else { Integer::ONE };
        let mut levelled = Self { series, clearing, dyadic: Rational::default(), options };
        levelled.level_by(rate + rise(&signature, options)?);
        Ok(levelled)
    }

    /// For roots of up to the size 2^rate.
    fn level_by(&mut self, rate: f64) {
        let (wanted, order) = (-rate - log2(&self.clearing), self.series.order() as f64);
        let with_bits = |bits: i32| {
            let places = wanted.floor() - f64::from(bits);
            ((wanted - places).exp2().round(), places)
        };
        let is_near = |&(leading, places): &(f64, f64)| {
            (leading.log2() + places - wanted).abs() * order * order <= 1.5
        };
        let (leading, places) =
            (0..RATIO_BITS).map(with_bits).find(is_near).unwrap_or_else(|| with_bits(RATIO_BITS));
        let top = Integer::from(leading as u64) << places.max(0.0) as usize;
        self.dyadic = Rational::new(top, Integer::ONE << (-places).max(0.0) as usize);
    }

    fn ratio(&self) -> Rational {
        &self.dyadic * &self.clearing
    }

    /// Measures the growth again by two powers of x, since doubles fail where many roots are close together.
    pub(super) fn refine(&mut self) -> Result<(), Error> {
        let (near, ratio) = (PROBED_TERMS.max(PROBED_ORDERS * self.series.order()), self.ratio());
        let rise = (self.level(2 * near)? - self.level(near)?) / near as f64;
        self.level_by(rise + log2(ratio.denom()) - log2(ratio.numer()));
        Ok(())
    }

    /// About log₂ of the norm of x^index modulo the characteristic polynomial.
    fn level(&self, index: usize) -> Result<f64, Error> {
        let (index, order, mut precision) = (Natural::from(index), self.series.order(), 128);
        while order <= affordable_len(precision, index.bit_len()) {
            if let Some(ring) = &self.quotient(order, precision)?
                && let Some(power) =
                    (Ladder { ring, accuracy: 4, options: self.options }).power(&index, false)?
            {
                return Ok(power.remainder.level());
            }
            precision *= 2;
        }
        Err(Error::PrecisionTooHigh)
    }

    fn quotient(&self, len: usize, precision: usize) -> Result<Option<Quotient>, Error> {
        Quotient::new(self.ball(self.series.denominator(), precision), len, precision, self.options)
    }

    /// f(ratio·x).
    fn ball(&self, f: &Poly<Rationals>, precision: usize) -> Ball {
        let [ratio, mut weight] =
            [&self.ratio(), &self.dyadic].map(|c| Ball::fraction(c, precision));
        let mut weighted = vec![Ball::fraction(&f.coeff(0), precision)];
        for c in f.coeffs().iter().skip(1) {
            let cleared = match self.clearing.is_one() {
                true => Ball::fraction(c, precision),
                false => Ball::fraction(&(c * &self.clearing), precision),
            };
            weighted.push(if cleared.is_zero() {
                cleared
            } else {
                cleared.mul(&weight, precision)
            });
            weight = weight.mul(&ratio, precision);
        }
        Ball::gather(weighted, precision)
    }

    /// `count` terms of the series itself from `index` on, and the power of ten that they are to be
    /// multiplied by, unless the ladder falls below this `accuracy`. A term has less than that where it is
    /// small beside the largest roots.
    pub(super) fn terms(
        &self,
        index: &Natural,
        count: usize,
        precision: usize,
        accuracy: usize,
    ) -> Result<Option<(Vec<Ball>, Integer)>, Error> {
        let (order, options) = (self.series.order(), self.options);
        let len = order + count - 1;
        let Some(ring) = &self.quotient(len, precision)? else { return Ok(None) };
        let Some(power) = (Ladder { ring, accuracy, options }).power(index, true)? else {
            return Ok(None);
        };
        let Power { remainder, base: Ball { mut midpoint, exponent, .. }, count: times } = power;
        let first_terms =
            self.ball(self.series.numerator(), precision).mul(&ring.inverse, precision);
        let dots = first_terms.part(0..len).mul(&remainder.reversed(), precision);

        // Nothing cancels from here on.
        let (precision, growth) = (accuracy + ROUGH_BITS, self.ratio().recip());
        let factors = [(&growth, index), (&midpoint.swap_remove(0).into(), &times)];
        let (mut scale, tens) = scaled_product(&factors, &(exponent * &times), precision, options)?;
        let growth = Ball::fraction(&growth, precision);
        let terms = (order - 1..len).map(|place| {
            if place >= order {
                scale = scale.mul(&growth, precision);
            }
            dots.part(place..place + 1).mul(&scale, precision)
        });
        Ok(Some((terms.collect(), tens)))
    }
}

/// About log₂ of the size of the largest root, for a `signature` with no coefficient above 1 in size.
fn rise(signature: &[f64], options: &Options) -> Result<f64, Error> {
    let kept = |c: f64, least: f64| if c.abs() < least { 0.0 } else { c };
    let last = signature.iter().rposition(|&c| c.abs() >= NEGLIGIBLE).unwrap_or(0);
    let order = (last + 1).next_multiple_of(RUN);
    let weight =
        |place: usize| signature.get(order - 1 - place).map_or(0.0, |&c| kept(c, NEGLIGIBLE));
    let run = |start: usize| (start, std::array::from_fn::<_, RUN, _>(|k| weight(start + k)));
    let runs = Vec::from_iter((0..order).step_by(RUN).map(run).filter(|run| run.1 != [0.0; RUN]));

    // A term is at most twice the one before, so the terms of one stretch fit a double.
    let affordable = PROBING_WORK * signature.len() / (RUN * runs.len().max(1));
    let (near, stretch) =
        (PROBED_TERMS.max(PROBED_ORDERS * order).min(affordable), order.clamp(32, 512));
    let (stretches, mut terms, mut rise) = (near.div_ceil(stretch), vec![0.0; order], 0.0);
    terms[order - 1] = 1.0;
    for done in 0..2 * stretches {
        options.report("measuring the growth", done, 2 * stretches)?;
        for first in 0..stretch {
            let mut sums = [0.0; RUN];
            for (start, weights) in &runs {
                let earlier = &terms[first + start..][..RUN];
                (0..RUN).for_each(|k| sums[k] += weights[k] * earlier[k]);
            }
            terms.push(sums.iter().sum());
        }
        terms.drain(..stretch);
        let largest = terms.iter().fold(0.0, |largest: f64, term| largest.max(term.abs()));
        terms.iter_mut().for_each(|term| *term = kept(*term / largest, NEGLIGIBLE * NEGLIGIBLE));
        rise += if done < stretches { 0.0 } else { largest.log2() };
    }
    Ok(if rise.is_finite() { rise / (stretches * stretch) as f64 } else { 0.0 })
}
