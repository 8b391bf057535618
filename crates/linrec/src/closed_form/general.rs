//! The part of a general solution that has the free constants.

use linrec_poly::{Integer, IntegerFactor, Poly, Rationals};

use super::component::{Component, Shape};
use super::expression::{Expr, Term};
use super::layout::{conjugate_powers, reading_order, sum_over_roots, waves};

/// One constant for each root of the factors, as often as it occurs.
pub(super) fn free_terms(factors: &[IntegerFactor]) -> Vec<Term> {
    let mut factors: Vec<_> = factors.iter().collect();
    factors.sort_by(|a, b| reading_order(a, b));
    let (mut constants, mut terms) = ((0..).map(|k| Term::from(Expr::Constant(k))), Vec::new());
    for factor in factors {
        // Any polynomial in n, whose coefficients are polynomials in x with `width` coefficients.
        let mut weight = |width: usize| {
            let monomial = |(k, constant): (usize, Term)| {
                constant
                    .times(Expr::Index.raised_to(k / width))
                    .times(Expr::Root.raised_to(k % width))
            };
            Term::gathered(
                (0..width * factor.multiplicity).zip(&mut constants).map(monomial).collect(),
            )
        };
        let powers = match Shape::of(factor) {
            Shape::Rational(root) => {
                vec![Expr::from(Term::number(root)).raised_to_index(&Integer::ZERO)]
            }
            Shape::Quadratic(root) => conjugate_powers(&root, &Integer::ZERO).into(),
            Shape::Spiral(spiral) => {
                let waves = spiral.waves(&Integer::ZERO);
                waves.map(|wave| spiral.power(&Integer::ZERO).times(wave)).into()
            }
            Shape::Waves { order } => waves(order).flat_map(|(_, pair)| pair).collect(),
            Shape::SumOverRoots => {
                let power = Expr::Root.raised_to_index(&Integer::ZERO);
                terms.push(sum_over_roots(
                    factor,
                    weight(factor.base.coeffs().len() - 1).times(power),
                ));
                continue;
            }
        };
        terms.extend(powers.into_iter().map(|power| weight(1).times(power)));
    }
    terms
}

/// The components of a particular solution, less what the free constants of the `free` factors absorb.
pub(super) fn unabsorbed(mut components: Vec<Component>, free: &[IntegerFactor]) -> Vec<Component> {
    components.retain_mut(|component| {
        let same = free.iter().find(|factor| factor.base == component.factor.base);
        let absorbed = same.map_or(0, |factor| factor.multiplicity);
        component
            .weights
            .iter_mut()
            .take(absorbed)
            .for_each(|weight| *weight = Poly::zero(&Rationals));
        absorbed < component.weights.len()
    });
    components
}
