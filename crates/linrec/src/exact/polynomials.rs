//! Polynomials with long integer coefficients, lowest degree first.

use linrec_kernel::signed_digits::Packed;
use linrec_poly::{Integer, Integers, Modulus, Poly, middle_product, multiply};

use super::numbers::{add_multiple, dot, square, sum_of_multiples};
use crate::error::Error;

/// Up to this many coefficients, a low product takes fewer products one by one than a whole one.
const SHORT_PRODUCT_LEN: usize = 4;
const SHORT_SQUARE_LEN: usize = 6;

/// Up to this many products by a short number cost less than a share in a transform.
pub(crate) const FEW_TAPS: usize = 64;

/// The first `len` coefficients of a·b. It is a square if both are the same slice.
pub(crate) fn low_product(a: &[Integer], b: &[Integer], len: usize) -> Vec<Integer> {
    let is_square = std::ptr::eq(a, b);
    let (a, b) = (&a[..a.len().min(len)], &b[..b.len().min(len)]);
    if let Some(left) = Packed::new(a).filter(|_| len > 1)
        && let Some(right) = Packed::new(b)
    {
        return left.product_at(&right, 0..len, is_square).unpack();
    }
    if len > if is_square { SHORT_SQUARE_LEN } else { SHORT_PRODUCT_LEN } {
        let mut whole = multiply(&Integers, a, b);
        whole.resize(len, Integer::ZERO);
        return whole;
    }
    let coefficient = |k: usize| {
        let mut sum = Integer::ZERO;
        let end = if is_square { k.div_ceil(2) } else { k + 1 };
        for i in (k + 1).saturating_sub(b.len())..end.min(a.len()) {
            add_multiple(&mut sum, &a[i], &b[k - i]);
        }
        match a.get(k / 2) {
            Some(middle) if is_square && k.is_multiple_of(2) => (sum << 1) + square(middle),
            _ if is_square => sum << 1,
            _ => sum,
        }
    };
    (0..len).map(coefficient).collect()
}

/// Σₖ valuesᵢ₊ₖ·weightsₖ for i < `count`. Missing values are 0.
pub(crate) fn sliding_dots(values: &[Integer], weights: &[Integer], count: usize) -> Vec<Integer> {
    if count.min(weights.len()) > FEW_TAPS {
        return middle_product(&Integers, values, weights, count);
    }
    (0..count).map(|i| dot(values.get(i..).unwrap_or_default(), weights)).collect()
}

/// Graeffe's step: the V with V(x²) = Q(x)·Q(−x), whose roots are the squares of those of Q.
pub(crate) fn squared_roots(q: Vec<Integer>) -> Vec<Integer> {
    let (len, mut halves) = (q.len(), [Vec::new(), Vec::new()]);
    q.into_iter().enumerate().for_each(|(k, c)| halves[k % 2].push(c));
    let [even, odd] = halves;
    let mut square = low_product(&even, &even, len);
    square[1..].iter_mut().zip(low_product(&odd, &odd, len - 1)).for_each(|(to, c)| *to -= c);
    square
}

/// A monic polynomial of positive degree d, as a divisor and as a recurrence.
#[derive(Debug)]
pub(crate) struct Monic {
    degree: usize,
    /// x^d = Σ weight·x^k, as the pairs (k, weight) with a nonzero weight.
    taps: Vec<(usize, Integer)>,
    /// For Barrett's division, if the taps are many.
    modulus: Option<Box<Modulus<Integers>>>,
}

impl Monic {
    pub(crate) fn new(coeffs: &[Integer]) -> Result<Self, Error> {
        let degree = coeffs.len() - 1;
        let nonzero = coeffs[..degree].iter().enumerate().filter(|(_, c)| !c.is_zero());
        let taps: Vec<_> = nonzero.map(|(k, c)| (k, -c)).collect();
        let modulus = (taps.len() > FEW_TAPS)
            .then(|| Modulus::new(&Poly::new(&Integers, coeffs.to_vec())).map(Box::new));
        Ok(Self { degree, taps, modulus: modulus.transpose()? })
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// Leaves the remainder in the first d coefficients, and the quotient in the others.
    fn divide_by_taps(&self, coeffs: &mut [Integer]) {
        static ONE: Integer = Integer::ONE;
        let (degree, len) = (self.degree, coeffs.len());
        // From the top, so that the digits of the quotient are known to the coefficients below them.
        for j in (0..len.saturating_sub(1)).rev() {
            let met = self.taps.iter().filter(|&&(k, _)| k <= j && j + degree - k < len);
            let mut terms = met.map(|(k, tap)| (tap, &coeffs[j + degree - k])).peekable();
            if terms.peek().is_some() {
                coeffs[j] = sum_of_multiples(terms.chain([(&ONE, &coeffs[j])]));
            }
        }
    }

    /// At most d coefficients.
    pub(crate) fn remainder(&self, mut coeffs: Vec<Integer>) -> Vec<Integer> {
        match &self.modulus {
            Some(modulus) if coeffs.len() > self.degree + 1 => modulus.reduce_coeffs(coeffs),
            _ => {
                self.divide_by_taps(&mut coeffs);
                coeffs.truncate(self.degree);
                coeffs
            }
        }
    }

    /// Returns the quotient, and leaves the remainder.
    pub(crate) fn divide(&self, coeffs: &mut Vec<Integer>) -> Result<Vec<Integer>, Error> {
        let Some(modulus) = &self.modulus else {
            self.divide_by_taps(coeffs);
            return Ok(coeffs.split_off(self.degree.min(coeffs.len())));
        };
        let (quotient, remainder) =
            modulus.div_rem(&Poly::new(&Integers, std::mem::take(coeffs)))?;
        *coeffs = remainder.into_coeffs();
        Ok(quotient.into_coeffs())
    }

    /// The first `len` ≥ d terms of the sequence that starts with the d `terms`.
    pub(crate) fn extend(
        &self,
        mut terms: Vec<Integer>,
        len: usize,
    ) -> Result<Vec<Integer>, Error> {
        if let Some(modulus) = &self.modulus {
            return Ok(modulus.extend(&terms, len)?);
        }
        terms.reserve(len - self.degree);
        for start in 0..len - self.degree {
            terms.push(sum_of_multiples(self.taps.iter().map(|(k, tap)| (tap, &terms[start + k]))));
        }
        Ok(terms)
    }
}
