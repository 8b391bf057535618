//! Walks on integers, and the exact sequences that they give.

use linrec_poly::rational::{ClearedFractions, word_primes};
use linrec_poly::{Integer, Integers, Rational, Ring, minimal_polynomial, rational};

use super::cleared::{ExactMatrix, longest};
use crate::error::Error;
use crate::exact::lowest_terms;
use crate::matrix::operator::Operator;
use crate::matrix::walk::{Numbers, Walk};

impl ExactMatrix<'_> {
    pub(super) fn walk(&self) -> Walk<'_, Integers> {
        Walk::new(Operator::new(&self.numerators), self, self.options)
    }

    /// The k-th of the `numerators` over first·denominator^k.
    fn divided(&self, numerators: Vec<Integer>, first: Integer) -> Vec<Rational> {
        let (support, mut denominator) = (&first * &self.denominator, first);
        let fraction = |numerator| {
            let next = &denominator * &self.denominator;
            lowest_terms(numerator, std::mem::replace(&mut denominator, next), &support)
        };
        numerators.into_iter().map(fraction).collect()
    }

    /// From a monic polynomial that annihilates the numerators to one that annihilates the matrix.
    pub(super) fn unscaled(&self, monic: &[Integer]) -> Vec<Rational> {
        let mut coeffs = self.divided(monic.iter().rev().cloned().collect(), Integer::ONE);
        coeffs.reverse();
        coeffs
    }

    /// As [`Walk::recurrence`], for the weights and the vector in `ends`.
    pub(in crate::matrix) fn recurrence(
        &self,
        ends: [Vec<Rational>; 2],
        wanted: usize,
    ) -> Result<[Vec<Rational>; 2], Error> {
        let [weights, vector] = ends.map(ClearedFractions::from);
        let [monic, initial] =
            self.walk().recurrence(&weights.numerators, &vector.numerators, wanted)?;
        Ok([self.unscaled(&monic), self.divided(initial, weights.denominator * vector.denominator)])
    }
}

impl Numbers<Integer> for ExactMatrix<'_> {
    fn require_room(&self, start: &[Integer], steps: usize, kept: usize) -> Result<(), Error> {
        self.shape.require_walk(longest(start), steps, kept, self.options)
    }

    fn shortest(&self, terms: &[Integer], spare: usize) -> Result<Option<Vec<Integer>>, Error> {
        let is_confirmed = |len: usize| 2 * (len - 1) + spare <= terms.len();
        // Too few terms have a recurrence with very long coefficients, which one prime reveals.
        if let Some(field) = word_primes().take(usize::from(spare > 0)).next()
            && !is_confirmed(minimal_polynomial(&field, &field.elems(terms)?)?.coeffs().len())
        {
            return Ok(None);
        }
        self.options.report("finding the recurrence", 0, 1)?;
        let fractions: Vec<_> = terms.iter().cloned().map(Rational::from).collect();
        let coeffs = rational::minimal_polynomial(&fractions)?.into_coeffs();
        let is_right = is_confirmed(coeffs.len()) && coeffs.iter().all(Rational::is_integer);
        Ok(is_right.then(|| coeffs.into_iter().map(|c| c.into_raw().0).collect()))
    }
}
