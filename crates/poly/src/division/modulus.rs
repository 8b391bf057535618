use dashu_int::ops::BitTest;
use linrec_ff::IntoNatural;

use crate::dense::Poly;
use crate::division::series;
use crate::error::{Error, room_for};
use crate::product::{CoefficientRing, Convolution, Multiplier, Transformed, multiply};

/// A polynomial P of degree d, prepared for division: the inverse of its reversal, and the
/// transforms of both. A reduction then costs about one product.
///
/// ```
/// use linrec_poly::{Modulus, Poly, PrimeField};
///
/// let field = PrimeField::new(101)?;
/// let fibonacci = Modulus::new(&Poly::from_coeffs(&field, [-1, -1, 1])?)?;
/// assert_eq!(fibonacci.reduce(&Poly::x(&field).pow(6))?.coeffs(), [5, 8]);
/// assert_eq!(fibonacci.extend(&[0, 1], 7)?, [0, 1, 1, 2, 3, 5, 8]);
/// # Ok::<(), linrec_poly::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Modulus<R: CoefficientRing> {
    poly: Poly<R>,
    /// The most coefficients of a quotient that one step finds.
    step: usize,
    by_inverse: Multiplier<R>,
    /// A remainder has d coefficients, so the product that gives it may wrap around at d or more.
    wrapping: Convolution<R>,
    transformed: Transformed<R::Elem>,
}

impl<R: CoefficientRing> Modulus<R> {
    /// Prepares `poly` for dividends of up to 2d coefficients, in O(M(d)). Longer ones take
    /// several steps.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], or [`Error::LeadingNotInvertible`].
    pub fn new(poly: &Poly<R>) -> Result<Self, Error> {
        Self::for_quotients(poly, poly.degree().unwrap_or(0))
    }

    /// Prepares `poly` for dividends of up to d + `quotient_len` coefficients.
    ///
    /// # Errors
    /// As [`new`](Self::new), or [`Error::TooLong`].
    #[inline(never)]
    pub fn for_quotients(poly: &Poly<R>, quotient_len: usize) -> Result<Self, Error> {
        let (ring, step) = (poly.ring(), quotient_len.max(1));
        let degree = poly.degree().ok_or(Error::ZeroPolynomial)?;
        poly.leading_inverse()?;
        let reversal: Vec<_> = poly.coeffs().iter().rev().take(step).cloned().collect();
        let inverse = series::inverse(ring, &reversal, step)?;
        let wrapping = Convolution::cyclic(ring, degree);
        Ok(Self {
            poly: poly.clone(),
            step,
            by_inverse: Multiplier::new(ring, &inverse, step),
            transformed: wrapping.transform(poly.coeffs()),
            wrapping,
        })
    }

    /// P.
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        self.poly.ring()
    }

    /// d.
    pub fn degree(&self) -> usize {
        self.poly.coeffs().len() - 1
    }

    /// The remainder of `dividend`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn reduce(&self, dividend: &Poly<R>) -> Result<Poly<R>, Error> {
        self.poly.require_same_ring(dividend)?;
        Ok(self.reduced(dividend.coeffs().to_vec()))
    }

    pub(crate) fn reduced(&self, coeffs: Vec<R::Elem>) -> Poly<R> {
        self.poly.with_coeffs(self.divide(coeffs, &mut drop))
    }

    /// [`reduce`](Self::reduce) on coefficients, of which it returns exactly d.
    pub fn reduce_coeffs(&self, coeffs: Vec<R::Elem>) -> Vec<R::Elem> {
        self.divide(coeffs.into_iter().map(|c| self.ring().normalize(c)).collect(), &mut drop)
    }

    /// The quotient and the remainder of `dividend`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn div_rem(&self, dividend: &Poly<R>) -> Result<(Poly<R>, Poly<R>), Error> {
        self.poly.require_same_ring(dividend)?;
        let (quotient, remainder) = self.quotient_and_remainder(dividend.coeffs().to_vec());
        Ok((self.poly.with_coeffs(quotient), self.poly.with_coeffs(remainder)))
    }

    /// The quotient alone, for a dividend given by its coefficients. It has d coefficients fewer.
    pub fn quotient_coeffs(&self, coeffs: &[R::Elem]) -> Vec<R::Elem> {
        let top = coeffs.get(self.degree()..).unwrap_or_default();
        if top.len() <= self.step {
            return self.by_inverse.mul_transposed(top, top.len());
        }
        self.quotient_and_remainder(self.ring().normalized(coeffs).into_owned()).0
    }

    fn quotient_and_remainder(&self, coeffs: Vec<R::Elem>) -> (Vec<R::Elem>, Vec<R::Elem>) {
        let mut quotient = Vec::new();
        let remainder = self.divide(coeffs, &mut |piece| quotient.extend(piece.into_iter().rev()));
        quotient.reverse();
        (quotient, remainder)
    }

    /// The remainder. The pieces of the quotient go to `on_quotient`, highest first.
    fn divide(
        &self,
        mut coeffs: Vec<R::Elem>,
        on_quotient: &mut dyn FnMut(Vec<R::Elem>),
    ) -> Vec<R::Elem> {
        let (ring, degree, wrapping) = (self.ring(), self.degree(), &self.wrapping);
        while coeffs.len() > degree {
            let len = self.step.min(coeffs.len() - degree);
            let start = coeffs.len() - degree - len;
            let quotient = self.by_inverse.mul_transposed(&coeffs[start + degree..], len);
            let (low, high) = coeffs[start..].split_at_mut(degree);
            for wrapped in high
                .get(wrapping.capacity() - degree..)
                .unwrap_or_default()
                .chunks(wrapping.capacity())
            {
                ring.add_slice(low, wrapped);
            }
            ring.sub_slice(
                low,
                &wrapping.mul(&wrapping.transform(&quotient), &self.transformed, degree),
            );
            coeffs.truncate(start + degree);
            on_quotient(quotient);
        }
        coeffs.resize(degree, ring.zero());
        coeffs
    }

    /// The first `len` terms of the sequence that has characteristic polynomial P and starts with
    /// these d terms. This is the transpose of reducing `len` coefficients, at the same cost.
    ///
    /// # Errors
    /// [`Error::WrongCount`] unless there are exactly d terms, or [`Error::TooLong`].
    #[inline(never)]
    pub fn extend(&self, initial: &[R::Elem], len: usize) -> Result<Vec<R::Elem>, Error> {
        let (ring, degree, wrapping) = (self.ring(), self.degree(), &self.wrapping);
        if initial.len() != degree {
            return Err(Error::WrongCount { expected: degree, found: initial.len() });
        }
        let mut terms = room_for(len.max(degree))?;
        terms.extend_from_slice(&ring.normalized(initial));
        while terms.len() < len {
            // Guess that the last d terms, padded with zeros, repeat. Then correct the guess by how
            // far it is from the recurrence.
            let (start, count, period) =
                (terms.len() - degree, self.step.min(len - terms.len()), wrapping.capacity());
            let form = wrapping.transform_form(&terms[start..]);
            let mut defects =
                wrapping.sum_transposed([form.times(&self.transformed)], count.min(period));
            while defects.len() < count {
                defects.extend_from_within(..defects.len().min(count - defects.len()));
            }
            terms.resize(start + degree + count.min(period - degree), ring.zero());
            while terms.len() < start + degree + count {
                let missing = start + degree + count - terms.len();
                terms.extend_from_within(start..start + period.min(missing));
            }
            ring.sub_slice(&mut terms[start + degree..], &self.by_inverse.mul_low(&defects, count));
        }
        terms.truncate(len);
        Ok(terms)
    }

    /// a·b mod P.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>, Error> {
        self.poly.require_same_ring(a)?;
        self.poly.require_same_ring(b)?;
        Ok(self.reduced(multiply(self.ring(), a.coeffs(), b.coeffs())))
    }

    /// base^exponent mod P, in O(M(d) log exponent).
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn pow(&self, base: &Poly<R>, exponent: impl IntoNatural) -> Result<Poly<R>, Error> {
        let (base, exponent) = (self.reduce(base)?, exponent.into_natural());
        let one = self.reduced(vec![self.ring().one()]);
        (0..exponent.bit_len()).rev().try_fold(one, |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent.bit(bit) { self.mul(&square, &base) } else { Ok(square) }
        })
    }
}
