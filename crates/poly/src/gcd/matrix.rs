use linrec_ff::Ring;
use linrec_kernel::parallel;

use crate::dense::Poly;
use crate::product::{CoefficientRing, Convolution, Transformed};

/// The product of some steps (a, b) ↦ (b, a − qb) of Euclid's algorithm.
#[derive(Clone, Debug, PartialEq)]
pub struct EuclidMatrix<R: Ring> {
    pub(super) rows: [[Poly<R>; 2]; 2],
}

impl<R: CoefficientRing> EuclidMatrix<R> {
    pub(super) fn identity(ring: &R) -> Self {
        Self { rows: [[Poly::one(ring), Poly::zero(ring)], [Poly::zero(ring), Poly::one(ring)]] }
    }

    /// For each of the two remainders, the s and t that give it as s·a + t·b.
    pub fn into_rows(self) -> [[Poly<R>; 2]; 2] {
        self.rows
    }

    /// The sum of the degrees of the quotients. No entry has a higher degree.
    pub fn degree(&self) -> usize {
        self.rows[1][1].degree().unwrap_or(0)
    }

    /// With one more step after these.
    pub(super) fn then_divide(self, quotient: &Poly<R>) -> Self {
        let [[a, b], [c, d]] = self.rows;
        let next = [a - quotient * &c, b - quotient * &d];
        Self { rows: [[c, d], next] }
    }

    /// With one more step before these.
    pub(super) fn after_dividing(self, quotient: &Poly<R>) -> Self {
        Self {
            rows: self.rows.map(|[s, t]| {
                let next = s - quotient * &t;
                [t, next]
            }),
        }
    }

    /// The two remainders that these steps lead to from a and b.
    pub(super) fn apply(&self, a: &Poly<R>, b: &Poly<R>) -> [Poly<R>; 2] {
        Prepared::new(self, a.coeffs().len()).top_remainders(a, b, usize::MAX)
    }
}

/// A matrix with the transforms of its entries.
pub(super) struct Prepared<'a, R: CoefficientRing> {
    matrix: &'a EuclidMatrix<R>,
    convolution: Convolution<R>,
    rows: [[Transformed<R::Elem>; 2]; 2],
}

impl<'a, R: CoefficientRing> Prepared<'a, R> {
    pub(super) fn new(matrix: &'a EuclidMatrix<R>, product_len: usize) -> Self {
        let ring = matrix.rows[0][0].ring();
        let is_short = matrix.degree() < ring.product_profile().transform_from / 2;
        let convolution = if is_short {
            Convolution::plain(ring, product_len)
        } else {
            Convolution::new(ring, product_len)
        };
        let transforms = |row: usize| {
            matrix.rows[row].each_ref().map(|entry| convolution.transform(entry.coeffs()))
        };
        let rows = parallel::join(convolution.words(), || transforms(0), || transforms(1)).into();
        Self { matrix, convolution, rows }
    }

    fn for_each_row(
        &self,
        entry: impl Fn(&[Transformed<R::Elem>; 2]) -> Vec<R::Elem> + Sync,
    ) -> [Poly<R>; 2] {
        let poly =
            |row: usize| Poly::from_normalized(self.convolution.ring(), entry(&self.rows[row]));
        parallel::join(self.convolution.words(), || poly(0), || poly(1)).into()
    }

    /// The remainders over the power of x that leaves up to `count` coefficients of the first.
    ///
    /// The coefficients above are known to cancel, so these are a middle product, taken from the top.
    pub(super) fn top_remainders(&self, a: &Poly<R>, b: &Poly<R>, count: usize) -> [Poly<R>; 2] {
        let (convolution, degree) = (&self.convolution, self.matrix.degree());
        let len = a.coeffs().len() - degree;
        let count = count.min(len);
        let form =
            |poly: &Poly<R>| convolution.transform_form(poly.reversed(len).low(count + degree));
        let (top_a, top_b) = parallel::join(convolution.words(), || form(a), || form(b));
        self.for_each_row(|[s, t]| {
            let mut coeffs = convolution.sum_transposed([top_a.times(s), top_b.times(t)], count);
            coeffs.reverse();
            coeffs
        })
    }

    /// These steps, followed by the `later` ones.
    pub(super) fn then(&self, later: &EuclidMatrix<R>) -> EuclidMatrix<R> {
        let len = self.matrix.degree() + later.degree() + 1;
        let later = Prepared::new(later, len);
        let convolution = &later.convolution;
        let transformed = |i: usize, j: usize| {
            let known = convolution.restrict(&self.convolution, &self.rows[i][j]);
            known.unwrap_or_else(|| convolution.transform(self.matrix.rows[i][j].coeffs()))
        };
        let [[a, c], [b, d]] = [0, 1].map(|j| {
            let (upper, lower) = (transformed(0, j), transformed(1, j));
            later.for_each_row(|[s, t]| convolution.sum([upper.times(s), lower.times(t)], len))
        });
        EuclidMatrix { rows: [[a, b], [c, d]] }
    }
}
