//! The elements of a quadratic field: numbers with one square root.

use dashu_int::ops::{SquareRoot, UnsignedAbs};
use linrec_poly::{Integer, Natural, Poly, Rational, Rationals, Ring};

/// Squares of numbers up to this are taken out of a square root.
const LARGEST_TRIAL: u32 = 1 << 12;

/// plain + radical·√D, for a D that is known from elsewhere.
#[derive(Clone, Debug)]
pub(super) struct Surd {
    pub(super) plain: Rational,
    pub(super) radical: Rational,
}

impl Surd {
    pub(super) fn conjugate(&self) -> Self {
        Self { plain: self.plain.clone(), radical: -&self.radical }
    }

    pub(super) fn into_parts(self) -> [Rational; 2] {
        [self.plain, self.radical]
    }
}

/// The root of an irreducible quadratic that has a plus before its square root.
pub(super) struct QuadraticRoot {
    pub(super) value: Surd,
    pub(super) radicand: Integer,
}

impl QuadraticRoot {
    /// Of a·x² + b·x + c, with a > 0.
    pub(super) fn new(a: &Integer, b: &Integer, c: &Integer) -> Self {
        let (outside, radicand) = split_square(&(b * b - a * c * 4));
        let value =
            Surd { plain: Rational::new(-b, a * 2), radical: Rational::new(outside, a * 2) };
        Self { value, radicand }
    }

    /// The value at this root of a polynomial of degree below 2.
    pub(super) fn value_of(&self, poly: &Poly<Rationals>) -> Surd {
        let slope = poly.coeff(1);
        Surd {
            plain: poly.coeff(0) + &slope * &self.value.plain,
            radical: slope * &self.value.radical,
        }
    }
}

/// The k and the D of n = k²·D, with the largest k unless that takes real factoring.
pub(super) fn split_square(n: &Integer) -> (Integer, Integer) {
    let (mut root, mut rest) = (Natural::ONE, n.unsigned_abs());
    for trial in 2..=LARGEST_TRIAL {
        if rest < Natural::from(trial * trial) {
            break;
        }
        let count = rest.remove(&trial.into()).unwrap_or(0);
        root *= Natural::from(trial).pow(count / 2);
    }
    let last = rest.sqrt();
    let root = Integer::from(if last.sqr() == rest { root * last } else { root });
    (root.clone(), n / root.sqr())
}

/// The D of the cosines and sines of the multiples of 1/`order` of a turn, where the order divides 8
/// or 12.
pub(super) fn wave_radicand(order: usize) -> Integer {
    if order == 8 { 2.into() } else { 3.into() }
}

/// Σ cᵢ·2·cos(i·angle + phase) for the coefficients c, with angles in 24ths of a turn. They must
/// all be multiples of 3, or all of 2.
pub(super) fn sum_of_cosines(poly: &Poly<Rationals>, angle: usize, phase: usize) -> Surd {
    let mut sum = Surd { plain: Rationals.zero(), radical: Rationals.zero() };
    for (i, c) in poly.coeffs().iter().enumerate() {
        let turn = (i * angle + phase) % 24;
        let half_turn = turn.min(24 - turn);
        let (acute, c) = if half_turn > 6 { (12 - half_turn, -c) } else { (half_turn, c.clone()) };
        match acute {
            0 => sum.plain = &sum.plain + &c + &c,
            2 | 3 => sum.radical = &sum.radical + c,
            4 => sum.plain = &sum.plain + c,
            _ => debug_assert_eq!(acute, 6),
        }
    }
    sum
}
