//! Conjugate roots ρ·e^(±iθ) whose angle is a multiple of π/4 or π/6, written with cos and sin.

use linrec_poly::{Integer, Rational, Rationals, Ring};

use super::expression::{Expr, Term};
use super::quadratic::{QuadraticRoot, Surd, split_square};

pub(super) struct Spiral {
    /// The root above the real axis.
    pub(super) root: QuadraticRoot,
    /// ρ².
    norm: Rational,
    /// θ/π.
    angle: Rational,
}

impl Spiral {
    /// Of the irreducible a·x² + b·x + c, for which 4·cos²θ is b²/(ac).
    pub(super) fn new(a: &Integer, b: &Integer, c: &Integer) -> Option<Self> {
        let (square, product) = (b * b, a * c);
        let parts = [2, 3, 4, 6].into_iter().zip(0_u8..).find(|(_, k)| square == &product * k)?.0;
        let steps = if *b > Integer::ZERO { parts - 1 } else { 1 };
        (product > Integer::ZERO).then(|| Self {
            root: QuadraticRoot::new(a, b, c),
            norm: Rational::new(c.clone(), a.clone()),
            angle: Rational::new(steps.into(), parts.into()),
        })
    }

    /// ρ^(n − shift).
    pub(super) fn power(&self, shift: &Integer) -> Term {
        let (above, below) = (self.norm.numer(), self.norm.denom());
        let (outside, radicand) = split_square(&(above * below));
        let mut radius = Term::number(Rational::new(outside, below.clone()));
        if !radicand.is_one() {
            radius = radius.times(Expr::Sqrt(radicand));
        }
        Expr::from(radius).raised_to_index(shift)
    }

    /// cos and sin of (n − shift)·θ.
    pub(super) fn waves(&self, shift: &Integer) -> [Term; 2] {
        Term::waves(self.angle.clone(), shift)
    }

    /// The D of the [`amplitudes`](Self::amplitudes).
    pub(super) fn radicand(&self) -> Integer {
        -&self.root.radicand
    }

    /// What a weight u + i·v·√D and its conjugate put before cos and sin: 2u and −2v·√D.
    pub(super) fn amplitudes(&self, Surd { plain, radical }: Surd) -> [Surd; 2] {
        let rational = |plain| Surd { plain, radical: Rationals.zero() };
        let sine = -(&radical + &radical);
        let sine = match self.radicand().is_one() {
            true => rational(sine),
            false => Surd { plain: Rationals.zero(), radical: sine },
        };
        [rational(&plain + &plain), sine]
    }
}
