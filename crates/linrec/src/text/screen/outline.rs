//! Lower bounds on the roots of a shortest recurrence.
//!
//! Reduction modulo a prime may merge or cancel roots, but makes none. So each count modulo the prime
//! is at most the true one.

use linrec_poly::{Ring, minimal_polynomial};

use super::fraction::Fraction;
use super::sparse::{Sparse, SparseRing, degree, sparse, without_zeros};
use crate::plan::exact::HIGHEST_STRIDED_ORDER;

/// The most terms that are searched for their shortest recurrence, and that come before those.
const MOST_TERMS: usize = 1 << 20;

pub(super) struct Outline {
    fraction: Fraction,
    /// The denominator without its factors x, and without what is known to cancel.
    below: Sparse,
    /// At most so many of its roots may still cancel.
    doubtful: usize,
}

impl Outline {
    pub(super) fn new(fraction: Fraction) -> Self {
        let (ring, below) = (SparseRing::new(), without_zeros(&fraction.below));
        let (below, doubtful) = match ring.gcd(&fraction.above, &below) {
            Ok(gcd) if degree(&gcd) == 0 => (below, 0),
            Ok(gcd) if let Some([rest, _]) = ring.divide(below.clone(), &gcd) => (rest, 0),
            Ok(multiple) | Err(multiple) => (below, degree(&multiple)),
        };
        Self { fraction, below, doubtful }
    }

    /// The most that any of the counts can be.
    pub(super) fn degree(&self) -> usize {
        degree(&self.below)
    }

    /// The most terms before the recurrence starts, with its initial terms.
    pub(super) fn start(&self) -> usize {
        degree(&self.fraction.above).max(degree(&self.fraction.below)) + 1
    }

    /// The roots with their multiplicities. Where Euclid's algorithm has left fewer than are `wanted`,
    /// the first terms may show more.
    pub(super) fn roots(&self, wanted: usize) -> usize {
        let proved = self.degree().saturating_sub(self.doubtful);
        let by_terms = || {
            let (ring, Fraction { above, below }) = (SparseRing::new(), &self.fraction);
            let transient = (degree(above) + 1).saturating_sub(degree(below));
            let len = Some(transient + 2 * wanted).filter(|&len| len <= MOST_TERMS)?;
            let series = ring.dense(above, len).div_series(&ring.dense(below, len), len);
            let terms = series.ok()?.into_padded(len);
            minimal_polynomial(&ring.field, &terms[transient..]).ok()?.degree()
        };
        let may_show = proved < wanted && wanted <= self.degree();
        may_show.then(by_terms).flatten().unwrap_or(0).max(proved)
    }

    /// At most so many roots are roots of unity, since the inverse of each is a root as often.
    pub(super) fn roots_of_unity(&self) -> usize {
        self.shared_with(self.below.iter().map(|(exponent, c)| (self.degree() - exponent, *c)))
    }

    /// At most so many roots are repetitions of others.
    pub(super) fn repetitions(&self) -> usize {
        let field = SparseRing::new().field;
        let terms = self.below.iter().skip(1);
        self.shared_with(terms.map(|(&exponent, c)| (exponent, field.mul(c, &(exponent as u64)))))
    }

    fn shared_with(&self, other: impl Iterator<Item = (usize, u64)>) -> usize {
        let (Ok(multiple) | Err(multiple)) = SparseRing::new().gcd(&self.below, &sparse(other));
        degree(&multiple)
    }

    /// Whether some root is surely no root of unity.
    pub(super) fn grows(&self) -> bool {
        self.roots(0) > self.roots_of_unity()
    }

    /// Whether the terms grow in the residue class of a place, which `class` gives for a modulus. It
    /// matters if all lags have a common divisor: every other term of 1/(1 − 2x²) is 0.
    pub(super) fn grows_in_class(&self, class: impl FnOnce(usize) -> usize) -> bool {
        let stride = self.below.keys().fold(0, |common, lag| num_integer::gcd(common, *lag));
        let Fraction { above, below } = &self.fraction;
        let section = |poly: &Sparse, class| {
            let terms = poly.iter().filter(|(exponent, _)| *exponent % stride == class);
            sparse(terms.map(|(exponent, c)| (exponent / stride, *c)))
        };
        match stride {
            _ if self.doubtful > 0 => false,
            ..=1 => self.grows(),
            _ if self.degree() != degree(below) => false,
            _ => {
                let (above, below) = (section(above, class(stride)), section(below, 0));
                let section = Self::new(Fraction { above, below });
                // In a short or a shortened section, the planner may find another stride.
                let is_whole = section.degree() == self.degree() / stride;
                is_whole && section.degree() > HIGHEST_STRIDED_ORDER && section.grows()
            }
        }
    }
}
