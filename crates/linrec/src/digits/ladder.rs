//! Far powers of x modulo the characteristic polynomial, as balls.
//!
//! If one root is larger than all others, some power r = x^m has lost the others to the precision. Then
//! r² = t·r for a number t, and each further step is the square of one number.

use dashu_int::ops::{BitTest, DivRem};
use linrec_poly::{Integer, Natural};

use super::ball::Ball;
use super::quotient::Quotient;
use crate::error::Error;
use crate::limits::{MAX_DIGITS_MEMORY, MAX_DIGITS_WORK};
use crate::options::Options;

/// From so many bits of dominance on, each step doubles them. Doubles can tell up to the second number.
const TELLING_BITS: f64 = 24.0;
const VISIBLE_BITS: f64 = 50.0;

/// The proof of dominance, and the last product, take about as long as so many steps.
const PROOF_STEPS: usize = 5;

/// The most coefficients on which a ladder of `steps` is within the limits.
pub(super) fn affordable_len(precision: usize, steps: usize) -> usize {
    (MAX_DIGITS_MEMORY.min(MAX_DIGITS_WORK / steps.max(1) as u64) / precision as u64) as usize
}

/// remainder·base^count, where the base is one exact number.
pub(super) struct Power {
    pub(super) remainder: Ball,
    pub(super) base: Ball,
    pub(super) count: Natural,
}

/// Finds powers of x, unless they fall below the `accuracy`.
pub(super) struct Ladder<'a> {
    pub(super) ring: &'a Quotient,
    pub(super) accuracy: usize,
    pub(super) options: &'a Options,
}

impl Ladder<'_> {
    /// x^index. Unless it `may_collapse`, the remainder is all of it.
    pub(super) fn power(
        &self,
        index: &Natural,
        may_collapse: bool,
    ) -> Result<Option<Power>, Error> {
        let (ring, order, precision) = (self.ring, self.ring.order(), self.ring.precision);
        // The first powers are below the modulus.
        let steps = index.bit_len().saturating_sub(order.ilog2() as usize);
        let mut monomial = vec![Integer::ZERO; order];
        monomial[usize::try_from(index >> steps).unwrap_or(0)] = Integer::ONE;
        let mut power = Ball::exact(monomial);
        // The steps at full cost, which a collapse takes again, and the first step that may have one.
        let (mut long_steps, mut due) = (0, None);
        let modulus = doubles(ring.modulus(), &Integer::ZERO);
        for done in 0..steps {
            self.options.report("squaring", done, steps)?;
            let mut square = power.mul(&power, precision);
            long_steps += usize::from(!square.radius.is_zero());
            if may_collapse && done > 0 && steps - done > long_steps + PROOF_STEPS {
                due = due.or_else(|| {
                    let lacking = precision as f64 / dominance(&power, &modulus)?;
                    Some(done + lacking.log2().ceil() as usize)
                });
                if due.is_some_and(|due| due <= done)
                    && let (count, rest) = index.div_rem(index >> (steps - done))
                    && let Some(far) = self.collapsed(&power, square.clone(), count)
                {
                    return self.finished(far, &rest);
                }
            }
            if index.bit(steps - 1 - done) {
                square.midpoint.insert(0, Integer::ZERO);
            }
            power = ring.reduced(square);
            if !power.has_accuracy(self.accuracy + (steps - 1 - done)) {
                return Ok(None);
            }
        }
        Ok(Some(Power { remainder: power, base: Ball::integer(1), count: Natural::ZERO }))
    }

    /// r^k, if r² is near enough to a multiple t·r.
    ///
    /// For y = r/t, consecutive powers of y differ by a power of y times y² − y. Let θ be k times the gain
    /// times the norm of that. If θ ≤ 1/2, no power up to the k-th has more than twice the norm of y or of 1,
    /// so y^k is within 2θ·max(‖y‖, 1) of y.
    fn collapsed(&self, r: &Ball, square: Ball, k: Natural) -> Option<Power> {
        let (ring, precision) = (self.ring, self.ring.precision);
        let t = Some(ring.trace(r)).filter(|t| !t.is_zero())?;
        let defect = ring.reduced(square).add(r.mul(&t, precision).negated(), precision);
        let mut remainder = r.clone();
        if !defect.is_zero() {
            let least = t.magnitude() - 1_u8;
            let theta = defect.norm_bits() + k.bit_len() + ring.gain_bits() - (least << 1);
            (theta < Integer::ZERO).then_some(())?;
            remainder =
                remainder.widened(theta + 1_u8 + r.norm_bits().max(t.magnitude()), precision);
        }
        // A higher precision must give a higher accuracy, since the term may need it.
        let wanted = self.accuracy + (precision - self.accuracy) / 4;
        remainder.has_accuracy(wanted).then(|| Power { remainder, base: t, count: k - 1_u8 })
    }

    /// far·x^rest.
    fn finished(&self, far: Power, rest: &Natural) -> Result<Option<Power>, Error> {
        let Some(near) = self.power(rest, false)? else { return Ok(None) };
        let remainder = self.ring.reduced(far.remainder.mul(&near.remainder, self.ring.precision));
        Ok(Some(Power { remainder, ..far }))
    }
}

/// About the coefficients, over 2^`exponent`.
fn doubles(ball: &Ball, exponent: &Integer) -> Vec<f64> {
    let dropped = ball.width().saturating_sub(62);
    let unit = (&ball.exponent + dropped - exponent).to_f64().value().exp2();
    ball.midpoint.iter().map(|c| i64::try_from(c >> dropped).unwrap_or(0) as f64 * unit).collect()
}

/// A guess at the bits by which one root outweighs the others in r, if they are many. They show in how near
/// x·r is to a multiple of r.
fn dominance(r: &Ball, modulus: &[f64]) -> Option<f64> {
    let r = doubles(r, &r.magnitude());
    let shifted = |k: usize| k.checked_sub(1).map_or(0.0, |k| r[k]) - r[r.len() - 1] * modulus[k];
    let largest = (0..r.len()).max_by(|&a, &b| r[a].abs().total_cmp(&r[b].abs()))?;
    let root = shifted(largest) / r[largest];
    let residual: f64 = (0..r.len()).map(|k| (shifted(k) - root * r[k]).abs()).sum();
    let bits = -(residual / r.iter().map(|c| c.abs()).sum::<f64>()).log2();
    (bits >= TELLING_BITS).then(|| bits.min(VISIBLE_BITS))
}

#[cfg(test)]
mod tests {
    use linrec_poly::{Poly, Rational, Rationals, Ring};
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::ball::tests::{ball_at, holds};
    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 60,
            rng_seed: RngSeed::Fixed(6),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn remainders_and_collapsed_powers_hold_the_exact_ones(
            tail in prop::collection::vec(-3..4_i8, 0..5),
            first in 6..12_i8,
            [near, k] in [8..24_u64, 2..7_u64],
            precision in 20..90_usize,
            unit in 7..9_i8,
        ) {
            let options = &Options::default();
            // Eighths make an exact modulus, and sevenths do not.
            let part = |c: i8| Rational::new(c.into(), unit.into());
            let denominator = Vec::from_iter([unit, -first].into_iter().chain(tail).map(part));
            let modulus = Poly::new(&Rationals, denominator.iter().rev().cloned().collect());
            let exact = |index: u64| {
                Poly::one(&Rationals).shifted_up(index as usize).remainder(&modulus).unwrap()
            };
            let (ball, order) = (ball_at(&denominator, precision), denominator.len() - 1);
            let ring = &Quotient::new(ball, order, precision, options).unwrap().unwrap();
            let ladder = Ladder { ring, accuracy: 0, options };
            let Some(Power { remainder: r, .. }) = ladder.power(&near.into(), false).unwrap() else {
                return Ok(());
            };
            prop_assert!(holds(&r, &exact(near)));
            if let Some(far) = ladder.collapsed(&r, r.mul(&r, precision), k.into()) {
                let unit = Rationals.of_u64(2).pow(i32::try_from(&far.base.exponent).unwrap());
                let factor = (unit * &far.base.midpoint[0]).pow(-i32::try_from(&far.count).unwrap());
                prop_assert!(holds(&far.remainder, &exact(near * k).scaled(&factor)));
            }
        }
    }

    #[test]
    fn only_a_dominant_root_collapses_the_ladder() {
        let options = &Options::default();
        for (coeffs, collapses) in [([1, -1, -1], true), ([1, 1, -1], true), ([1, -1, 2], false)] {
            let ball = ball_at(&Rationals.elems(coeffs).unwrap(), 900);
            let ring = &Quotient::new(ball, 2, 900, options).unwrap().unwrap();
            let power = Ladder { ring, accuracy: 500, options }.power(&u64::MAX.into(), true);
            assert_eq!(power.unwrap().unwrap().count.bit_len() > 45, collapses);
        }
    }
}
