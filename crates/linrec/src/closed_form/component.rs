//! What the roots of one factor add to a sequence, and the simplest way to say it.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::rational::ClearedFractions;
use linrec_poly::{
    FactorKind, Integer, IntegerFactor, Integers, Modulus, Poly, Rational, Rationals, Ring,
};
use num_integer::Integer as _;

use super::decimal::log10;
use super::quadratic::QuadraticRoot;
use super::spiral::Spiral;
use crate::error::Error;
use crate::exact::numbers::bits;

/// A short component is tried with exponents up to this far from its own.
const NEARBY_SHIFTS: i64 = 12;
/// A component is short if the size of its factor, in bits, is at most this.
const SHORT_BITS: usize = 256;
/// The exponent is moved to plain n only if that adds fewer bits than this, or is a single step.
const MOST_ADDED_BITS: usize = 1 << 20;

/// How the roots of a factor are written.
pub(super) enum Shape {
    Rational(Rational),
    /// By cos and sin, for roots of unity of an order at which those need only one square root.
    Waves {
        order: usize,
    },
    Spiral(Spiral),
    Quadratic(QuadraticRoot),
    SumOverRoots,
}

impl Shape {
    pub(super) fn of(factor: &IntegerFactor) -> Self {
        match (factor.kind, factor.base.coeffs()) {
            (_, [constant, leading]) => Self::Rational(Rational::new(-constant, leading.clone())),
            (FactorKind::Cyclotomic(order @ (3 | 4 | 6 | 8 | 12)), _) => Self::Waves { order },
            (_, [c, b, a]) => Spiral::new(a, b, c)
                .map_or_else(|| Self::Quadratic(QuadraticRoot::new(a, b, c)), Self::Spiral),
            _ => Self::SumOverRoots,
        }
    }
}

/// A change of a component's exponent.
struct Move {
    /// The power of the root that makes up for it.
    steps: i64,
    shift: Integer,
}

/// The sum, over the roots y of the factor, of y^(n − shift)·Σ weightsᵢ(y)·nⁱ/divisor(y).
#[derive(Clone, Debug)]
pub(super) struct Component {
    pub(super) factor: IntegerFactor,
    /// The last is not zero at any root.
    pub(super) weights: Vec<Poly<Rationals>>,
    /// Only a [`Shape::SumOverRoots`] with one weight may have it.
    pub(super) divisor: Option<Poly<Rationals>>,
    /// It is 0 for [`Shape::Waves`].
    pub(super) shift: Integer,
}

impl Component {
    /// Of some forms of one component, the one with the smallest numbers. Its exponent is n, or counts
    /// from where the formula holds, unless another leaves less to write.
    pub(super) fn simplest(forms: Vec<Self>) -> Result<Self, Error> {
        let shape = Shape::of(&forms[0].factor);
        let (mut natural, mut nearby) = (Vec::new(), Vec::new());
        for form in &forms {
            for Move { steps, shift } in form.moves(&shape) {
                let list = if steps == 0 || shift.is_zero() { &mut natural } else { &mut nearby };
                let mut moved = Self { shift, ..form.times_power_of_root(steps)? };
                if matches!(shape, Shape::SumOverRoots) {
                    moved.cancel();
                }
                list.push(moved);
            }
        }
        if let ([_], []) = (&natural[..], &nearby[..]) {
            return Ok(natural.remove(0));
        }
        let least = natural.iter().map(|component| component.clutter(&shape)).min();
        nearby.retain(|component| Some(component.clutter(&shape)) < least);
        let candidates =
            natural.into_iter().chain(nearby).map(|component| (component.cost(&shape), component));
        let best = candidates.min_by(|(a, _), (b, _)| a.total_cmp(b));
        Ok(best.expect("a component has a natural move").1)
    }

    /// The exponents worth trying.
    fn moves(&self, shape: &Shape) -> Vec<Move> {
        if let FactorKind::Cyclotomic(order) = self.factor.kind {
            let steps = (-&self.shift).mod_floor(&order.into());
            let steps = steps.try_into().expect("it is below the order");
            return vec![Move { steps, shift: Integer::ZERO }];
        }
        let sizes = self.factor.base.coeffs().iter().map(|c| bits(c) + 1);
        let size = sizes.sum::<usize>() * self.factor.multiplicity;
        let farthest = (MOST_ADDED_BITS / size).max(1) as u64;
        let to_plain = i64::try_from(-&self.shift).ok().filter(|s| s.unsigned_abs() <= farthest);
        let steps = match (shape, to_plain) {
            // A shift would stand in the angles too.
            (Shape::Spiral(_), Some(steps)) if steps.abs() <= NEARBY_SHIFTS => steps..=steps,
            _ if size > SHORT_BITS => 0..=0,
            // −(−2)^(n+1) is no simpler than 2·(−2)^n, nor (1/2)^(n−3) than 8·(1/2)^n.
            (Shape::Rational(root), _) if *root.numer() < Integer::ZERO => 0..=0,
            (Shape::Rational(root), _) if !root.is_integer() => -NEARBY_SHIFTS..=0,
            (Shape::Rational(_) | Shape::Quadratic(_), _) => -NEARBY_SHIFTS..=NEARBY_SHIFTS,
            _ => 0..=0,
        };
        let to_plain = to_plain.filter(|plain| !steps.contains(plain));
        steps.chain(to_plain).map(|steps| Move { steps, shift: &self.shift + steps }).collect()
    }

    fn times_power_of_root(&self, exponent: i64) -> Result<Self, Error> {
        if exponent == 0 {
            return Ok(self.clone());
        }
        let base = over_rationals(&self.factor.base);
        let power = power_of_root(&base, exponent)?;
        let weights = self.weights.iter().map(|weight| match power.coeffs() {
            [factor] => Ok(weight.clone().scaled(factor)),
            _ => at_root(&(weight * &power), &base),
        });
        Ok(Self { weights: weights.collect::<Result<_, _>>()?, ..self.clone() })
    }

    /// Drops a divisor that leaves a number, and moves powers of the root to the exponent.
    fn cancel(&mut self) {
        if let (Some(divisor), [weight]) = (&self.divisor, &mut self.weights[..]) {
            let top = divisor.coeffs().len() - 1;
            let ratio = weight.coeff(top) / divisor.coeff(top);
            if divisor.clone().scaled(&ratio) == *weight {
                (*weight, self.divisor) = (Poly::constant(&Rationals, ratio), None);
            }
        }
        let common = self.weights.iter().filter_map(Poly::valuation).min().unwrap_or(0);
        self.weights.iter_mut().for_each(|weight| *weight = weight.shifted_down(common));
        self.shift -= common;
        if let Some(divisor) = &mut self.divisor {
            let own = divisor.valuation().unwrap_or(0);
            *divisor = divisor.shifted_down(own);
            self.shift += own;
        }
    }

    /// The coefficients as the formula shows them.
    fn numbers(&self, shape: &Shape) -> Vec<Rational> {
        let written = |weight: &Poly<Rationals>| match shape {
            Shape::Quadratic(root) => root.value_of(weight).into_parts().to_vec(),
            _ => weight.coeffs().to_vec(),
        };
        self.weights.iter().flat_map(written).collect()
    }

    /// What another exponent may rid it of: with a rational root its numbers other than 1, so that
    /// 2·2^n becomes 2^(n+1) but 1000·2^n stays, and otherwise whole summands.
    fn clutter(&self, shape: &Shape) -> usize {
        let ClearedFractions { mut numerators, denominator } =
            ClearedFractions::new(&self.numbers(shape));
        if let Shape::Rational(_) = shape {
            numerators.push(denominator);
            numerators.retain(|c| !c.unsigned_abs().is_one());
        }
        numerators.iter().filter(|c| !c.is_zero()).count()
    }

    /// How hard it is to read. A number other than 1 counts for more than its digits do.
    fn cost(&self, shape: &Shape) -> f64 {
        let size = |n: &Integer| if n.unsigned_abs().is_one() { 0.0 } else { 1.0 + log10(n) / 4.0 };
        let of_list = |numbers: &[Rational]| {
            let ClearedFractions { numerators, denominator } = ClearedFractions::new(numbers);
            let written = numerators.iter().filter(|c| !c.is_zero());
            written.map(|c| 1.0 + size(c)).sum::<f64>() + size(&denominator)
        };
        of_list(&self.numbers(shape))
            + self.divisor.as_ref().map_or(0.0, |divisor| of_list(divisor.coeffs()))
            + if self.shift.is_zero() { 0.0 } else { 0.5 + log10(&self.shift) / 8.0 }
    }
}

pub(super) fn over_rationals(poly: &Poly<Integers>) -> Poly<Rationals> {
    Poly::new(&Rationals, poly.coeffs().iter().map(|c| Rationals.of_integer(c)).collect())
}

/// The value of `poly` at a root y of `base`, as a polynomial in y of lower degree.
pub(super) fn at_root(
    poly: &Poly<Rationals>,
    base: &Poly<Rationals>,
) -> Result<Poly<Rationals>, Error> {
    Ok(match base.coeffs() {
        [constant, leading] => Poly::constant(&Rationals, poly.eval(&(-constant / leading))),
        _ => poly.remainder(base)?,
    })
}

/// y^exponent modulo a `base` that is not zero at 0.
pub(super) fn power_of_root(
    base: &Poly<Rationals>,
    exponent: i64,
) -> Result<Poly<Rationals>, Error> {
    if let [constant, leading] = base.coeffs() {
        let step = if exponent < 0 { -leading / constant } else { -constant / leading };
        return Ok(Poly::constant(&Rationals, Rationals.pow(&step, exponent.unsigned_abs())));
    }
    let step = match exponent {
        0 => return Ok(Poly::one(&Rationals)),
        1.. => Poly::x(&Rationals),
        _ => base.shifted_down(1).scaled(&-base.coeff(0).recip()),
    };
    match exponent.unsigned_abs() {
        1 => Ok(step),
        count => Ok(Modulus::new(base)?.pow(&step, count)?),
    }
}
