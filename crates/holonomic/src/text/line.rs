//! Linear functions of the index: subscripts, exponents, and the ends of ranges.

use std::ops::{Add, Sub};

use linrec::{Integer, Poly, Rational, Rationals};

use crate::quotient::{Quotient, whole};

/// slope·n + offset.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Line {
    pub(super) slope: Rational,
    pub(super) offset: Rational,
}

impl Line {
    /// n.
    pub(super) fn index() -> Self {
        Self { slope: whole(1), offset: whole(0) }
    }

    pub(super) fn of(function: &Quotient) -> Option<Self> {
        let Quotient { numerator, denominator } = function;
        (denominator.is_constant() && function.degree() <= 1)
            .then(|| Self { slope: numerator.coeff(1), offset: numerator.coeff(0) })
    }

    pub(super) fn function(&self) -> Quotient {
        Poly::new(&Rationals, vec![self.offset.clone(), self.slope.clone()]).into()
    }

    pub(super) fn at(&self, index: &Integer) -> Rational {
        &self.slope * index + &self.offset
    }

    pub(super) fn is_constant(&self) -> bool {
        self.slope.numer().is_zero()
    }

    pub(super) fn rises(&self) -> bool {
        *self.slope.numer() > Integer::ZERO
    }

    pub(super) fn plus(&self, steps: impl Into<Integer>) -> Self {
        self + &whole(steps)
    }

    pub(super) fn scaled(&self, factor: &Rational) -> Self {
        Self { slope: &self.slope * factor, offset: &self.offset * factor }
    }

    /// The least index at which a rising line is at least `least`.
    pub(super) fn reaches(&self, least: &Integer) -> Integer {
        ((whole(least.clone()) - &self.offset) / &self.slope).ceil().to_integer()
    }
}

impl Add<&Rational> for &Line {
    type Output = Line;

    fn add(self, steps: &Rational) -> Line {
        Line { slope: self.slope.clone(), offset: &self.offset + steps }
    }
}

impl Sub for &Line {
    type Output = Line;

    fn sub(self, other: Self) -> Line {
        Line { slope: &self.slope - &other.slope, offset: &self.offset - &other.offset }
    }
}
