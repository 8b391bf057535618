//! Polynomials in n or in a root, expanded or in factors.

use linrec_poly::rational::{ClearedFractions, word_primes};
use linrec_poly::{Integer, IntegerFactor, Integers, Poly, Rational, Rationals};

use super::component::over_rationals;
use super::expression::{Expr, Term};
use super::quadratic::Surd;

/// A polynomial in n of higher degree stays expanded.
const HIGHEST_FACTORED_DEGREE: usize = 200;

/// U and V, for the coefficients of U(n) + V(n)·√D.
pub(super) fn split(coeffs: &[Surd]) -> [Poly<Rationals>; 2] {
    let (plain, radical) = coeffs.iter().map(|c| (c.plain.clone(), c.radical.clone())).unzip();
    [plain, radical].map(|coeffs| Poly::new(&Rationals, coeffs))
}

pub(super) fn surd_polynomial(coeffs: &[Surd], radicand: &Integer) -> Term {
    let [plain, radical] = split(coeffs);
    if radical.is_zero() {
        return polynomial_in_index(&plain);
    }
    let (root, radical) = (Term::from(Expr::Sqrt(radicand.clone())), polynomial_in_index(&radical));
    let denominator = radical.scalar.denom();
    if plain.is_zero() && !denominator.is_one() && (denominator % radicand).is_zero() {
        // 1/√5, rather than √5/5.
        return radical.scaled(&radicand.clone().into()).over(root);
    }
    let mut terms = monomials(&plain, &Expr::Index);
    terms.push(root.times(radical));
    Term::gathered(terms)
}

pub(super) fn polynomial_in_index(poly: &Poly<Rationals>) -> Term {
    factored(poly).unwrap_or_else(|| Term::gathered(monomials(poly, &Expr::Index)))
}

/// As in n(n + 1)(2n + 1)/6, if most of the degree is in linear factors. What is as short as
/// n² − 1 stays as it is.
pub(super) fn factored(poly: &Poly<Rationals>) -> Option<Term> {
    let degree = poly.degree().filter(|degree| (2..=HIGHEST_FACTORED_DEGREE).contains(degree))?;
    if is_integral(poly) && poly.coeffs().iter().filter(|c| !c.numer().is_zero()).count() <= 2 {
        return None;
    }
    let ClearedFractions { numerators, denominator } = ClearedFractions::new(poly.coeffs());
    let cleared = Poly::new(&Integers, numerators);
    // Factoring in vain could take its whole budget.
    if 2 * roots_modulo_a_prime(&cleared)? < degree {
        return None;
    }
    let mut found = cleared.factor(&|_, _| Ok(())).ok()?;
    let linear = found.factors.iter().filter(|factor| factor.base.degree() == Some(1));
    if 2 * linear.map(|factor| factor.multiplicity).sum::<usize>() < degree {
        return None;
    }
    found.factors.sort_by_key(|factor| !factor.base.coeffs()[0].is_zero());
    let power = |factor: &IntegerFactor| {
        Expr::sum(monomials(&over_rationals(&factor.base), &Expr::Index))
            .raised_to(factor.multiplicity)
    };
    let content = Term::number(Rational::new(found.content, denominator));
    Some(found.factors.iter().map(power).fold(content, Term::times))
}

/// With their multiplicities. There are no fewer than over the rationals.
fn roots_modulo_a_prime(poly: &Poly<Integers>) -> Option<usize> {
    let image = word_primes().find_map(|field| {
        Poly::from_coeffs(&field, poly.coeffs()).ok().filter(|f| f.degree() == poly.degree())
    })?;
    let mut count = 0;
    for part in image.squarefree_decomposition().ok()? {
        let groups = part.base.distinct_degree_factors(&|_, _| Ok(())).ok()?;
        let linear = groups.iter().find(|group| group.degree == 1);
        count += part.multiplicity * linear.and_then(|group| group.product.degree()).unwrap_or(0);
    }
    Some(count)
}

pub(super) fn is_integral(poly: &Poly<Rationals>) -> bool {
    poly.coeffs().iter().all(Rational::is_integer)
}

/// From the highest power down.
pub(super) fn monomials(poly: &Poly<Rationals>, variable: &Expr) -> Vec<Term> {
    let powers = poly.coeffs().iter().enumerate().rev().filter(|(_, c)| !c.numer().is_zero());
    powers.map(|(i, c)| variable.clone().raised_to(i).scaled(c)).collect()
}
