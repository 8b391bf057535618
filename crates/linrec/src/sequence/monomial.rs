//! The sequences rⁿ·nᵏ, of which every closed form is a sum.

use linrec_poly::{CoefficientRing, Factor, Natural, Poly, Ring};

use super::data::Sequence;
use crate::error::Error;
use crate::recurrence::{Recurrence, require_order};

impl<R: CoefficientRing> Sequence<R> {
    /// a(n) = ratioⁿ·n^degree from index 0, with 0⁰ = 1, in O(M(degree)). Its characteristic
    /// polynomial (x − ratio)^(degree + 1) stays known as a power.
    ///
    /// # Errors
    /// [`Error::OrderTooLarge`].
    pub fn exponential_polynomial(ring: &R, ratio: &R::Elem, degree: usize) -> Result<Self, Error> {
        let (order, ratio) =
            (require_order(degree.saturating_add(1))?, ring.normalize(ratio.clone()));
        let mut terms = powers_of_naturals(ring, degree, order);
        let mut power = ring.one();
        for term in &mut terms {
            *term = ring.mul(term, &power);
            power = ring.mul(&power, &ratio);
        }
        let root = Poly::new(ring, vec![ring.neg(&ratio), ring.one()]);
        Self::new(Recurrence::from_factors(ring, vec![Factor::new(root, order)])?, terms)
    }
}

/// n^exponent for n < count, by a sieve: only primes take a real power.
fn powers_of_naturals<R: Ring>(ring: &R, exponent: usize, count: usize) -> Vec<R::Elem> {
    let exponent = Natural::from(exponent);
    let mut powers = vec![ring.zero(); count];
    let (mut is_composite, mut primes) = (vec![false; count], Vec::new());
    for n in 0..count {
        if !is_composite[n] {
            powers[n] = ring.pow(&ring.of_u64(n as u64), &exponent);
            primes.extend((n > 1).then_some(n));
        }
        for &prime in primes.iter().take_while(|&&prime| prime <= (count - 1) / n) {
            is_composite[prime * n] = true;
            powers[prime * n] = ring.mul(&powers[prime], &powers[n]);
            if n % prime == 0 {
                break;
            }
        }
    }
    powers
}
