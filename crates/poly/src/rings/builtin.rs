//! How each ring of `linrec-ff` multiplies polynomials.

use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_ff::kernel::WordModulus;
use linrec_ff::{
    Arithmetic, BigResidueRing, InstructionSet, Integer, Integers, Natural, Numeric, PrimeField,
    Rational, Rationals, ResidueRing, Ring,
};

use super::CoefficientRing;
use crate::integer::Reducer;
use crate::ladder::{self, BigLadders, Ladder, Report, Stopped};
use crate::product::{Embedding, ProductProfile, karatsuba};
use crate::{binary, fourier, integer, multiprime, rational};

/// So many reductions repay the division that prepares Barrett's method.
const FEWEST_PREPARED_REDUCTIONS: usize = 3;

impl CoefficientRing for ResidueRing {
    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        match self.modulus() {
            2 => binary::convolve(
                self,
                self.instruction_set(),
                &self.normalized(a),
                &self.normalized(b),
            ),
            _ => karatsuba(self, a, b),
        }
    }

    #[inline]
    fn product_profile(&self) -> ProductProfile {
        multiprime::word_profile(self)
    }

    fn embedding(&self, len: usize) -> Option<Embedding<u64>> {
        multiprime::primes_for_words(self, len)
            .and_then(|set| fourier::of_words(self, len, set.primes().len()))
            .or_else(|| multiprime::of_words(self, len))
    }

    #[inline]
    fn as_words<'a>(&self, elems: &'a [u64]) -> Option<(WordModulus, &'a [u64])> {
        Some((*self.as_ref(), elems))
    }

    fn packed_time(&self, ladder: Ladder, degree: usize, bits: usize) -> Option<f64> {
        ladder::word::time(self, ladder, degree, bits)
    }

    fn packed_time_for(&self, ladder: Ladder, p: &[u64], bits: usize) -> Option<f64> {
        match (ladder, self.modulus()) {
            (Ladder::Squaring, 2) => binary::power_time(self, p, bits),
            _ => self.packed_time(ladder, p.len() - 1, bits),
        }
    }

    fn packed_power(
        &self,
        p: &[u64],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<u64>, Stopped>> {
        ladder::word::power(self, p, exponent, report)
    }

    fn packed_term(
        &self,
        p: &[u64],
        initial: &[u64],
        index: &Natural,
        report: Report<'_>,
    ) -> Option<Result<u64, Stopped>> {
        ladder::word::term(self, p, initial, index, report)
    }
}

impl CoefficientRing for PrimeField {
    fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
        ResidueRing::from(*self).convolve(a, b)
    }

    #[inline]
    fn product_profile(&self) -> ProductProfile {
        ResidueRing::from(*self).product_profile()
    }

    fn embedding(&self, len: usize) -> Option<Embedding<u64>> {
        ResidueRing::from(*self).embedding(len)
    }

    #[inline]
    fn as_words<'a>(&self, elems: &'a [u64]) -> Option<(WordModulus, &'a [u64])> {
        Some((*self.as_ref(), elems))
    }

    fn packed_time(&self, ladder: Ladder, degree: usize, bits: usize) -> Option<f64> {
        ResidueRing::from(*self).packed_time(ladder, degree, bits)
    }

    fn packed_time_for(&self, ladder: Ladder, p: &[u64], bits: usize) -> Option<f64> {
        ResidueRing::from(*self).packed_time_for(ladder, p, bits)
    }

    fn packed_power(
        &self,
        p: &[u64],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<u64>, Stopped>> {
        ResidueRing::from(*self).packed_power(p, exponent, report)
    }

    fn packed_term(
        &self,
        p: &[u64],
        initial: &[u64],
        index: &Natural,
        report: Report<'_>,
    ) -> Option<Result<u64, Stopped>> {
        ResidueRing::from(*self).packed_term(p, initial, index, report)
    }
}

impl CoefficientRing for BigResidueRing {
    /// Over the integers, for a modulus too large for any set of primes.
    fn convolve(&self, a: &[Natural], b: &[Natural]) -> Vec<Natural> {
        let signed =
            |residues| Vec::from_iter(self.normalized(residues).iter().cloned().map(Integer::from));
        let (first, second) = (signed(a), (!std::ptr::eq(a, b)).then(|| signed(b)));
        let product = integer::convolve(&first, second.as_ref().unwrap_or(&first)).into_iter();
        if product.len() < FEWEST_PREPARED_REDUCTIONS {
            return product.map(|c| self.normalize(c.unsigned_abs())).collect();
        }
        let mut reducer = Reducer::new(self, a.len(), InstructionSet::default());
        product.map(|c| self.normalize(reducer.remainder(c).unsigned_abs())).collect()
    }

    fn product_profile(&self) -> ProductProfile {
        ProductProfile::of_big_modulus(self.modulus().bit_len())
    }

    fn packed_time(&self, ladder: Ladder, degree: usize, bits: usize) -> Option<f64> {
        BigLadders::new(self).time(ladder, degree, None, bits)
    }

    fn packed_time_for(&self, ladder: Ladder, p: &[Natural], bits: usize) -> Option<f64> {
        BigLadders::new(self).time(ladder, p.len() - 1, Some(p), bits)
    }

    fn packed_power(
        &self,
        p: &[Natural],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<Natural>, Stopped>> {
        BigLadders::new(self).power(p, exponent, report)
    }

    fn packed_term(
        &self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Natural, Stopped>> {
        BigLadders::new(self).term(p, initial, index, report)
    }

    fn embedding(&self, len: usize) -> Option<Embedding<Natural>> {
        multiprime::of_big_residues(self, len)
    }
}

impl CoefficientRing for Integers {
    fn convolve(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        integer::convolve(a, b)
    }

    /// Even a single coefficient may be long enough for a transform.
    fn product_profile(&self) -> ProductProfile {
        ProductProfile { schoolbook_below: 0, ..ProductProfile::PACKED }
    }
}

impl CoefficientRing for Rationals {
    fn convolve(&self, a: &[Rational], b: &[Rational]) -> Vec<Rational> {
        rational::convolve(a, b)
    }

    fn product_profile(&self) -> ProductProfile {
        Integers.product_profile()
    }
}

impl<T: Arithmetic> CoefficientRing for Numeric<T> {}
