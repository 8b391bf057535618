//! The leading term of a closed form, where one root dominates.

use std::fmt;

use dashu_int::ops::{SquareRoot, UnsignedAbs};
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{FactorKind, Integer, Poly, Rational, Rationals, Ring};

use super::aberth::TOLERANCE;
use super::component::{Component, Shape, over_rationals};
use super::decimal::{DIGITS, compare, from_float, magnitude, rounded};
use super::expression::{Expr, Term};
use super::format::Format;
use super::numerics::{RootSet, RootValue};
use crate::exact::numbers::bits;

/// A square root is taken to this many binary places.
const ROOT_PLACES: usize = 128;
/// Newton's iteration ends once a step changes the constant by less than 2^−this of it.
const SETTLED_BITS: usize = 48;
const MOST_NEWTON_STEPS: usize = 12;
/// A shift up to this size is folded into a rounded constant.
const MOST_FOLDED_SHIFT: i32 = 256;
/// An exact fraction of more bits than this is shown rounded.
const LONGEST_EXACT_BITS: usize = 64;

/// C·n^k·ρ^(n − shift), whose ratio to the term at n tends to 1. It displays in [`Format::Text`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Growth {
    /// C.
    pub constant: Rational,
    /// k.
    pub degree: usize,
    /// ρ.
    pub root: Rational,
    /// What is taken from n in the exponent.
    pub shift: Integer,
    /// Whether C and ρ are exact. Otherwise they are right to at least twelve digits.
    pub is_exact: bool,
}

/// How large the roots of one component are.
pub(super) struct Reach<'a> {
    component: &'a Component,
    /// Bounds on the square of the size of the largest. They are equal if it is known exactly.
    low: Rational,
    high: Rational,
    /// The value of the largest, if it is larger than all the others.
    leader: Option<Rational>,
}

impl<'a> Reach<'a> {
    /// `None` if the values of its roots are missing from the `sets`.
    pub(super) fn of(component: &'a Component, sets: &[RootSet]) -> Option<Self> {
        let exactly = |square: Rational, leader| Self {
            component,
            low: square.clone(),
            high: square,
            leader,
        };
        let within = |size: Rational, error: Rational, leader| Self {
            component,
            low: (&size - &error).pow(2),
            high: (size + error).pow(2),
            leader,
        };
        Some(match (component.factor.base.coeffs(), component.factor.kind) {
            ([b, a], _) => {
                let root = Rational::new(-b, a.clone());
                exactly(root.pow(2), Some(root))
            }
            (_, FactorKind::Cyclotomic(_)) => exactly(Rationals.one(), None),
            ([c, b, a], _) => {
                let discriminant: Integer = b * b - a * c * 4;
                if b.is_zero() || discriminant < Integer::ZERO {
                    return Some(exactly(magnitude(&Rational::new(c.clone(), a.clone())), None));
                }
                let radical = (discriminant.unsigned_abs() << (2 * ROOT_PLACES)).sqrt();
                let unit = Rational::new(Integer::ONE, a << (ROOT_PLACES + 1));
                let root = &unit * -((b << ROOT_PLACES) + b.signum() * radical);
                within(magnitude(&root), unit, Some(root))
            }
            _ => {
                let set = sets.iter().find(|set| set.polynomial == component.factor.base)?;
                let largest = set.values.iter().max_by(|a, b| a.size().total_cmp(&b.size()))?;
                let error = 2.0 * TOLERANCE * largest.size();
                let is_rival = |value: &&RootValue| value.size() + error >= largest.size() - error;
                let leads =
                    largest.imaginary == 0.0 && set.values.iter().filter(is_rival).count() == 1;
                within(
                    from_float(largest.size()),
                    from_float(error),
                    leads.then(|| from_float(largest.real)),
                )
            }
        })
    }

    /// Whether the other component is proved to be negligible beside this one's leader.
    fn outgrows(&self, other: &Self) -> bool {
        let sizes = compare(&self.low, &other.high);
        let is_no_smaller = || sizes.is_ge() || self.mirrors(other);
        sizes.is_gt()
            || (self.component.weights.len() > other.component.weights.len() && is_no_smaller())
    }

    /// Whether the roots of the other are the negatives of these.
    fn mirrors(&self, other: &Self) -> bool {
        let [a, b] = [self, other].map(|reach| reach.component.factor.base.coeffs());
        let mut pairs = a.iter().zip(b).rev().enumerate();
        a.len() == b.len() && pairs.all(|(i, (a, b))| if i % 2 == 0 { a == b } else { *a == -b })
    }
}

impl Growth {
    pub(super) fn of(reaches: &[Reach<'_>]) -> Option<Self> {
        let dominates = |reach: &&Reach<'_>| {
            reaches.iter().all(|other| std::ptr::eq(*reach, other) || reach.outgrows(other))
        };
        let Reach { component, leader, .. } = reaches.iter().find(dominates)?;
        let (root, degree, shift) =
            (leader.clone()?, component.weights.len() - 1, component.shift.clone());
        if let Shape::Rational(_) = Shape::of(&component.factor) {
            let constant = component.weights[degree].coeff(0);
            return Some(Self { constant, degree, root, shift, is_exact: true });
        }
        let (root, constant) = refined(component, root)?;
        let folded = i32::try_from(&shift).ok();
        let folded = folded
            .filter(|shift| (-MOST_FOLDED_SHIFT..=MOST_FOLDED_SHIFT).contains(shift))
            .unwrap_or(0);
        let root = shortened(&root);
        let constant = shortened(&(shortened(&constant) / root.pow(folded)));
        Some(Self { constant, degree, root, shift: shift - folded, is_exact: false })
    }
}

/// Without the digits that mean nothing, which may be thousands.
fn shortened(value: &Rational) -> Rational {
    let (above, below) = (value.numer(), value.denom());
    let (up, down) = (ROOT_PLACES + bits(below), bits(above));
    let (up, down) = (up.saturating_sub(down), down.saturating_sub(up));
    Rational::new(((above << up) / (below << down)) << down, Integer::ONE << up)
}

/// The root and the weight of the highest power of n there. The weight may cancel to any number of
/// digits, so Newton's iteration goes on until it has settled.
fn refined(component: &Component, mut root: Rational) -> Option<(Rational, Rational)> {
    let base = over_rationals(&component.factor.base);
    let one = Poly::one(&Rationals);
    let (weight, divisor) = (component.weights.last()?, component.divisor.as_ref().unwrap_or(&one));
    let mut constant = ratio_at(weight, divisor, &root)?;
    for _ in 0..MOST_NEWTON_STEPS {
        let step = ratio_at(&base, &base.derivative(), &root)?;
        let places = 2 * bits(step.denom()).saturating_sub(bits(step.numer())) + 64;
        let next = root - step;
        root = Rational::new((next.numer() << places) / next.denom(), Integer::ONE << places);
        let previous = std::mem::replace(&mut constant, ratio_at(weight, divisor, &root)?);
        let change = magnitude(&(previous - &constant)) * (Integer::ONE << SETTLED_BITS);
        if compare(&change, &magnitude(&constant)).is_lt() {
            return Some((root, constant));
        }
    }
    None
}

/// above/below at a point, with one reduction to lowest terms in all.
fn ratio_at(
    above: &Poly<Rationals>,
    below: &Poly<Rationals>,
    point: &Rational,
) -> Option<Rational> {
    let [(a, b), (c, d)] = [above, below].map(|poly| {
        let ClearedFractions { numerators, denominator } = ClearedFractions::new(poly.coeffs());
        let (mut value, mut scale) = (Integer::ZERO, Integer::ONE);
        for c in numerators.iter().rev() {
            scale *= point.denom();
            value = value * point.numer() + c * &scale;
        }
        (value, denominator * scale)
    });
    (!c.is_zero()).then(|| Rational::new(a * d, b * c))
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = |value: &Rational| {
            if self.is_exact && bits(value.numer()) + bits(value.denom()) <= LONGEST_EXACT_BITS {
                return Term::number(value.clone());
            }
            Term::number(value.numer().signum().into()).times(Expr::Decimal(rounded(value, DIGITS)))
        };
        let power = Expr::from(number(&self.root)).raised_to_index(&self.shift);
        let mut constant = number(&self.constant);
        let one = rounded(&Rationals.one(), DIGITS);
        constant
            .factors
            .retain(|factor| !matches!(factor, Expr::Decimal(digits) if *digits == one));
        let term = constant.times(Expr::Index.raised_to(self.degree)).times(power);
        f.write_str(&Format::Text.write(&term.into()))
    }
}
