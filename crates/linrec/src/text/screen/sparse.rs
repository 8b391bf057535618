//! Polynomials of few terms and any degree, modulo a prime and within a budget.

use std::cell::Cell;
use std::collections::BTreeMap;

use linrec_poly::{Modulus, Natural, Poly, ResidueRing, Ring};

use crate::limits::MAX_ORDER;

/// It is above every order, has a transform of its own, and is not one that people write.
const PRIME: u64 = (107 << 23) + 1;

/// Products of two terms that take a few tenths of a second.
const BUDGET: usize = 1 << 22;

/// A power of x modulo a polynomial counts as so many of them for each degree.
const POWER_WORK: usize = 64;

/// The nonzero coefficients, by their exponents.
pub(super) type Sparse = BTreeMap<usize, u64>;

/// All terms come this way, since a B-tree compiles a sort for each kind of iterator that it collects.
pub(super) fn sparse(terms: impl IntoIterator<Item = (usize, u64)>) -> Sparse {
    let terms: &mut dyn Iterator<Item = _> = &mut terms.into_iter().filter(|(_, c)| *c != 0);
    terms.collect()
}

pub(super) fn degree(poly: &Sparse) -> usize {
    poly.last_key_value().map_or(0, |(exponent, _)| *exponent)
}

pub(super) fn monomial(coefficient: u64, exponent: usize) -> Sparse {
    sparse([(exponent, coefficient)])
}

pub(super) fn of_dense(poly: &Poly<ResidueRing>) -> Sparse {
    sparse(poly.coeffs().iter().copied().enumerate())
}

/// Divided by the highest power of x.
pub(super) fn without_zeros(poly: &Sparse) -> Sparse {
    let lowest = poly.first_key_value().map_or(0, |(exponent, _)| *exponent);
    sparse(poly.iter().map(|(exponent, c)| (exponent - lowest, *c)))
}

/// Its operations give `None` once the budget is spent, or past the limit on degrees.
pub(super) struct SparseRing {
    pub(super) field: ResidueRing,
    left: Cell<usize>,
}

impl SparseRing {
    pub(super) fn new() -> Self {
        Self { field: ResidueRing::new(PRIME).expect("it is above 1"), left: BUDGET.into() }
    }

    fn spend(&self, work: usize) -> Option<()> {
        self.left.get().checked_sub(work).map(|left| self.left.set(left))
    }

    /// The first `len` coefficients.
    pub(super) fn dense(&self, poly: &Sparse, len: usize) -> Poly<ResidueRing> {
        let mut coeffs = vec![0; len];
        poly.range(..len).for_each(|(&exponent, &c)| coeffs[exponent] = c);
        Poly::new(&self.field, coeffs)
    }

    /// Adds a·b to `sum`.
    pub(super) fn add_product(&self, sum: &mut Sparse, a: &Sparse, b: &Sparse) -> Option<()> {
        (degree(a) + degree(b) <= 2 * MAX_ORDER).then_some(())?;
        self.spend(a.len().saturating_mul(b.len()))?;
        for (i, x) in a {
            for (j, y) in b {
                let c = sum.entry(i + j).or_default();
                *c = self.field.add(c, &self.field.mul(x, y));
                if *c == 0 {
                    sum.remove(&(i + j));
                }
            }
        }
        Some(())
    }

    pub(super) fn times(&self, a: &Sparse, b: &Sparse) -> Option<Sparse> {
        let mut product = Sparse::new();
        self.add_product(&mut product, a, b).map(|()| product)
    }

    /// The quotient and the remainder.
    pub(super) fn divide(&self, mut rest: Sparse, divisor: &Sparse) -> Option<[Sparse; 2]> {
        let (top, leading) = divisor.last_key_value()?;
        let (inverse, mut quotient) = (self.field.inv(leading)?, Sparse::new());
        while let Some((&exponent, c)) = rest.last_key_value().filter(|(last, _)| *last >= top) {
            let c = self.field.mul(c, &inverse);
            self.spend(divisor.len())?;
            self.add_product(&mut rest, &monomial(self.field.neg(&c), exponent - top), divisor)?;
            quotient.insert(exponent - top, c);
        }
        Some([quotient, rest])
    }

    /// By a short divisor the quotient is long, and powers of x get round it.
    fn remainder(&self, poly: Sparse, divisor: &Sparse) -> Option<Sparse> {
        let len = degree(divisor) + 1;
        let work = poly.len().saturating_mul(len).saturating_mul(POWER_WORK);
        if work >= degree(&poly) || self.spend(work).is_none() {
            return self.divide(poly, divisor).map(|[_, rest]| rest);
        }
        let modulus = Modulus::new(&self.dense(divisor, len).monic().ok()?).ok()?;
        let (x, mut rest) = (Poly::x(&self.field), Poly::zero(&self.field));
        for (exponent, c) in poly {
            rest += modulus.pow(&x, Natural::from(exponent)).ok()?.scaled(&c);
        }
        Some(of_dense(&rest))
    }

    /// The gcd without its factors x, by Euclid. If the budget ends first, the error is a multiple.
    pub(super) fn gcd(&self, a: &Sparse, b: &Sparse) -> Result<Sparse, Sparse> {
        let (mut a, mut b) = (without_zeros(a), without_zeros(b));
        if degree(&a) < degree(&b) || a.is_empty() {
            std::mem::swap(&mut a, &mut b);
        }
        while degree(&b) > 0 {
            let Some(rest) = self.remainder(a, &b) else { return Err(b) };
            (a, b) = (b, without_zeros(&rest));
        }
        Ok(if b.is_empty() { a } else { b })
    }
}
