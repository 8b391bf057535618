use linrec_ff::lanes::Simd;

use super::bit_poly::BitPoly;

/// A polynomial P of degree d over GF(2), prepared for Barrett's reduction.
#[derive(Debug)]
pub(crate) struct BitModulus {
    poly: BitPoly,
    degree: usize,
    /// ⌊x^(2d) / P⌋.
    reciprocal: BitPoly,
    simd: Simd,
}

impl BitModulus {
    pub(crate) fn new(poly: BitPoly, degree: usize, simd: Simd) -> Self {
        Self { reciprocal: Self::reciprocal(&poly, degree, simd), poly, degree, simd }
    }

    /// In characteristic 2, Newton's step for 1/P is v ↦ P·v². The top half of P gives v.
    fn reciprocal(poly: &BitPoly, degree: usize, simd: Simd) -> BitPoly {
        if degree == 0 {
            return poly.clone();
        }
        let half = degree / 2;
        let rough = Self::reciprocal(&poly.shifted_down(degree - half), half, simd);
        poly.mul(&rough.square_shifted(false), simd).shifted_down(2 * half)
    }

    /// The remainder of a polynomial of degree below 2d.
    pub(crate) fn reduce(&self, dividend: BitPoly) -> BitPoly {
        let high = dividend.shifted_down(self.degree);
        let quotient = high.mul(&self.reciprocal, self.simd).shifted_down(self.degree);
        dividend.add(&quotient.mul(&self.poly, self.simd))
    }
}
