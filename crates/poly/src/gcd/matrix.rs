use linrec_ff::Ring;

use crate::coefficient_ring::CoefficientRing;
use crate::convolution::Convolution;
use crate::parallel;
use crate::poly::Poly;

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

    /// These steps, followed by the `later` ones.
    pub(super) fn then(self, later: &Self) -> Self {
        let [[a, b], [c, d]] = &self.rows;
        let len = self.degree() + later.degree() + 1;
        let [[a, c], [b, d]] =
            later.times([[a.coeffs(), c.coeffs()], [b.coeffs(), d.coeffs()]], len, len);
        Self { rows: [[a, b], [c, d]] }
    }

    /// The two remainders that these steps lead to from a and b.
    pub(super) fn apply(&self, a: &Poly<R>, b: &Poly<R>) -> [Poly<R>; 2] {
        // The top coefficients are known to cancel, so they are neither read nor computed.
        let len = a.coeffs().len() - self.degree();
        let [remainders] = self.times([[a.low(len), b.low(len)]], a.coeffs().len(), len);
        remainders
    }

    /// The first `len` coefficients of the matrix times each column. Products have `product_len`.
    fn times<const N: usize>(
        &self,
        columns: [[&[R::Elem]; 2]; N],
        product_len: usize,
        len: usize,
    ) -> [[Poly<R>; 2]; N] {
        let ring = self.rows[0][0].ring();
        if self.degree() < ring.product_profile().transform_from / 2 {
            return columns
                .map(|column| self.rows.each_ref().map(|row| plain_dot(row, column, len)));
        }
        let convolution = Convolution::new(ring, product_len);
        let words = 4 * convolution.words();
        let images = |[a, b]: [&[R::Elem]; 2]| {
            parallel::join(words, || convolution.image(a), || convolution.image(b))
        };
        let [upper, lower] = self.rows.each_ref().map(|[s, t]| images([s.coeffs(), t.coeffs()]));
        columns.map(|column| {
            let (a, b) = images(column);
            let entry = |(s, t): &(_, _)| {
                let sum = convolution.sum([a.times(s), b.times(t)]);
                Poly::from_normalized(ring, convolution.coefficients(sum, 0..len))
            };
            parallel::join(words, || entry(&upper), || entry(&lower)).into()
        })
    }
}

fn plain_dot<R: CoefficientRing>(
    [s, t]: &[Poly<R>; 2],
    [a, b]: [&[R::Elem]; 2],
    len: usize,
) -> Poly<R> {
    let ring = s.ring();
    let mut sum = crate::product::multiply(ring, s.coeffs(), a);
    sum.resize(len, ring.zero());
    ring.add_slice(&mut sum, &crate::product::multiply(ring, t.coeffs(), b));
    s.with_coeffs(sum)
}
