//! Factoring over the integers.

use linrec_ff::{Integer, Integers, Rationals};
use num_integer::Integer as _;

use super::modular::local_factors;
use super::rational_roots::take_linear_factors;
use super::recombination::{Recombined, recombine};
use crate::dense::Poly;
use crate::error::Error;
use crate::ladder::Report;
use crate::multimodular::ClearedFractions;

/// What is known of a factor over the integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FactorKind {
    /// It is irreducible, and its roots are the roots of unity of this order.
    Cyclotomic(usize),
    /// It is irreducible, and not cyclotomic.
    Irreducible,
    /// It is squarefree, and the search for its factors ran out of budget.
    Unsplit,
}

/// A factor of an integer polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IntegerFactor {
    /// The factor. Its coefficients have no common divisor, and the leading one is positive.
    pub base: Poly<Integers>,
    /// Its exponent.
    pub multiplicity: usize,
    /// What is known of it.
    pub kind: FactorKind,
}

/// An integer polynomial as an integer times powers of coprime factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    /// The gcd of the coefficients, with the sign of the leading one.
    pub content: Integer,
    /// The factors, by increasing degree.
    pub factors: Vec<IntegerFactor>,
}

impl Poly<Integers> {
    /// The irreducible factors.
    ///
    /// Cyclotomic factors and short linear ones are split off first. The rest is factored modulo a prime, and the factors
    /// are lifted and recombined. Recombination can take exponential time, so it tries at most 2^27
    /// subsets, and leaves the rest as one [`Unsplit`](FactorKind::Unsplit) factor. That can happen
    /// only to a polynomial with more than 26 factors modulo each of seven primes.
    ///
    /// ```
    /// use linrec_poly::{Integers, Poly};
    ///
    /// let found = Poly::from_coeffs(&Integers, [8, 0, 0, 0, 2])?.factor(&|_, _| Ok(()))?;
    /// let bases: Vec<_> = found.factors.iter().map(|factor| factor.base.to_string()).collect();
    /// assert_eq!(found.content, 2.into());
    /// assert_eq!(bases, ["x^2-2*x+2", "x^2+2*x+2"]);
    /// # Ok::<(), linrec_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], or [`Error::Stopped`] if `report` asks for it.
    pub fn factor(&self, report: Report<'_>) -> Result<Factorization, Error> {
        let mut factors = Vec::new();
        for part in Poly::from_coeffs(&Rationals, self.coeffs())?.squarefree_decomposition()? {
            let mut push = |base, kind| {
                factors.push(IntegerFactor { base, multiplicity: part.multiplicity, kind });
            };
            let cleared = ClearedFractions::new(part.base.coeffs()).numerators;
            let mut split = self.with_coeffs(cleared).split_cyclotomic()?;
            for factor in split.factors {
                push(Self::cyclotomic(factor.order), FactorKind::Cyclotomic(factor.order));
            }
            if split.rest.degree() > Some(1) {
                let linear = take_linear_factors(&mut split.rest, report)?;
                linear.into_iter().for_each(|base| push(base, FactorKind::Irreducible));
            }
            if !split.rest.is_constant() {
                let Recombined { irreducible, unsplit } = factor_squarefree(split.rest, report)?;
                irreducible.into_iter().for_each(|base| push(base, FactorKind::Irreducible));
                unsplit.into_iter().for_each(|base| push(base, FactorKind::Unsplit));
            }
        }
        factors.sort_by(|a, b| {
            let [a, b] = [a, b].map(|factor| factor.base.coeffs());
            a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
        });
        Ok(Factorization { content: content(self.coeffs()), factors })
    }
}

fn factor_squarefree(poly: Poly<Integers>, report: Report<'_>) -> Result<Recombined, Error> {
    match local_factors(&poly, report)? {
        Some(local) => recombine(poly, local, report),
        None => Ok(Recombined { irreducible: vec![poly], unsplit: None }),
    }
}

fn content(coeffs: &[Integer]) -> Integer {
    let nonzero = coeffs.iter().filter(|c| !c.is_zero());
    let gcd = nonzero.fold(Integer::ZERO, |gcd, c| gcd.gcd(c));
    if coeffs.last().is_some_and(|leading| *leading < Integer::ZERO) { -gcd } else { gcd }
}

/// The nonzero polynomial with these coefficients, divided by its content.
pub(super) fn primitive_part(coeffs: Vec<Integer>) -> Poly<Integers> {
    let content = content(&coeffs);
    Poly::from_normalized(&Integers, coeffs.into_iter().map(|c| c / &content).collect())
}
