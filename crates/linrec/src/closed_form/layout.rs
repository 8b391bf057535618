//! Components as a textbook would print them.

use std::cmp::Ordering;

use linrec_poly::{FactorKind, Integer, IntegerFactor, Integers, Poly, Rational, Rationals};
use num_integer::Integer as _;

use super::component::{Component, Shape, over_rationals};
use super::decimal::compare;
use super::expression::{Expr, Term};
use super::polynomials::{
    factored, is_integral, monomials, polynomial_in_index, split, surd_polynomial,
};
use super::quadratic::{QuadraticRoot, Surd, sum_of_cosines, wave_radicand};
use super::spiral::Spiral;

/// The sum of some first `terms` and of the components.
pub(super) fn formula(mut terms: Vec<Term>, components: &[Component]) -> Expr {
    let mut components: Vec<_> = components.iter().collect();
    components.sort_by(|a, b| reading_order(&a.factor, &b.factor));
    terms.extend(components.into_iter().flat_map(terms_of).filter(|term| !term.is_zero()));
    let shares_denominator =
        |term: &Term| term.divisors.is_empty() && term.scalar.denom() == terms[0].scalar.denom();
    if terms.len() < 2 || !terms.iter().all(shares_denominator) {
        return Expr::sum(terms).plus_first();
    }
    let mut whole = Term::over_common_denominator(terms);
    whole.factors = whole.factors.into_iter().map(Expr::plus_first).collect();
    whole.into()
}

/// Irrational roots, then rational ones from the largest down, then the other roots of unity.
pub(super) fn reading_order(a: &IntegerFactor, b: &IntegerFactor) -> Ordering {
    let place = |factor: &IntegerFactor| match (factor.base.coeffs(), factor.kind) {
        ([constant, leading], _) => (1, Rational::new_raw(constant.clone(), leading.clone())),
        (_, FactorKind::Cyclotomic(order)) => (2, Integer::from(order).into()),
        (coeffs, _) => (0, (-Integer::from(coeffs.len())).into()),
    };
    let ((a_group, a_key), (b_group, b_key)) = (place(a), place(b));
    a_group.cmp(&b_group).then_with(|| compare(&a_key, &b_key))
}

fn terms_of(component: &Component) -> Vec<Term> {
    match Shape::of(&component.factor) {
        Shape::Rational(root) => {
            let weight =
                Poly::new(&Rationals, component.weights.iter().map(|w| w.coeff(0)).collect());
            let power = Expr::from(Term::number(root)).raised_to_index(&component.shift);
            if power.factors.is_empty() && is_integral(&weight) && factored(&weight).is_none() {
                return monomials(&weight, &Expr::Index);
            }
            vec![polynomial_in_index(&weight).times(power)]
        }
        Shape::Quadratic(root) => quadratic_terms(component, &root),
        Shape::Spiral(spiral) => vec![spiral_term(component, &spiral)],
        Shape::Waves { order } => wave_terms(component, order),
        Shape::SumOverRoots => {
            let in_root = |poly| Term::gathered(monomials(poly, &Expr::Root));
            let by_index = component.weights.iter().enumerate().rev();
            let weight =
                by_index.map(|(i, weight)| in_root(weight).times(Expr::Index.raised_to(i)));
            let body = Term::gathered(weight.collect())
                .times(Expr::Root.raised_to_index(&component.shift))
                .over(component.divisor.as_ref().map_or_else(Term::one, in_root));
            vec![match body.is_negative() {
                true => sum_over_roots(&component.factor, body.negated()).negated(),
                false => sum_over_roots(&component.factor, body),
            }]
        }
    }
}

fn quadratic_terms(component: &Component, root: &QuadraticRoot) -> Vec<Term> {
    let weights: Vec<_> = component.weights.iter().map(|weight| root.value_of(weight)).collect();
    let [first, second] = conjugate_powers(root, &component.shift);
    let weight = surd_polynomial(&weights, &root.radicand);
    let [plain, radical] = split(&weights);
    if plain.is_zero() || radical.is_zero() {
        let second = if plain.is_zero() { second.negated() } else { second };
        return vec![weight.times(Expr::sum([first, second]))];
    }
    let conjugates: Vec<_> = weights.iter().map(Surd::conjugate).collect();
    vec![weight.times(first), surd_polynomial(&conjugates, &root.radicand).times(second)]
}

/// Both roots of a quadratic, to the power n − `shift`.
pub(super) fn conjugate_powers(root: &QuadraticRoot, shift: &Integer) -> [Term; 2] {
    [root.value.clone(), root.value.conjugate()].map(|Surd { plain, radical }| {
        let radical = Term::number(radical).times(Expr::Sqrt(root.radicand.clone()));
        let base = Term::over_common_denominator(vec![Term::number(plain), radical]);
        Expr::from(base).raised_to_index(shift)
    })
}

/// ρⁿ·(A·cos + B·sin), or A·ρⁿ·cos where there is one wave.
fn spiral_term(component: &Component, spiral: &Spiral) -> Term {
    let amplitudes = |weight| spiral.amplitudes(spiral.root.value_of(weight)).into();
    let (cosine, sine): (Vec<_>, Vec<_>) = component.weights.iter().map(amplitudes).unzip();
    let [cosine, sine] = [cosine, sine].map(|coeffs| surd_polynomial(&coeffs, &spiral.radicand()));
    let (power, [cos, sin]) = (spiral.power(&component.shift), spiral.waves(&component.shift));
    match (cosine.is_zero(), sine.is_zero()) {
        (_, true) => cosine.times(power).times(cos),
        (true, _) => sine.times(power).times(sin),
        _ => power.times(Term::gathered(vec![cosine.times(cos), sine.times(sin)])),
    }
}

/// The roots e^(±iθ) with the weight Σ cᵢ·yⁱ give Σ cᵢ·2·cos((n + i)·θ).
fn wave_terms(component: &Component, order: usize) -> Vec<Term> {
    let weighted = |turns: usize, phase, wave: Term| {
        let weight = |weight| sum_of_cosines(weight, 24 / order * turns, phase);
        let weights: Vec<_> = component.weights.iter().map(weight).collect();
        surd_polynomial(&weights, &wave_radicand(order)).times(wave)
    };
    let pair = |(turns, [cosine, sine]): (usize, [Term; 2])| {
        [weighted(turns, 0, cosine), weighted(turns, 6, sine)]
    };
    waves(order).flat_map(pair).collect()
}

/// For each pair of conjugate roots of unity e^(±2πij/order): j, with cos and sin of 2πjn/order.
pub(super) fn waves(order: usize) -> impl Iterator<Item = (usize, [Term; 2])> {
    (1..=order / 2).filter(move |turns| turns.gcd(&order) == 1).map(move |turns| {
        (turns, Term::waves(Rational::new((2 * turns).into(), order.into()), &Integer::ZERO))
    })
}

pub(super) fn sum_over_roots(factor: &IntegerFactor, body: Term) -> Term {
    let polynomial = polynomial_in_root(&factor.base).into();
    Expr::SumOverRoots { polynomial, body: Expr::from(body).into() }.into()
}

pub(super) fn polynomial_in_root(poly: &Poly<Integers>) -> Expr {
    Expr::sum(monomials(&over_rationals(poly), &Expr::Root))
}
