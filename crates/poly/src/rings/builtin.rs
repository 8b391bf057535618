//! How each ring of `linrec-ff` multiplies polynomials.

use dashu_int::ops::BitTest;
use linrec_ff::{
    Arithmetic, BigResidueRing, InstructionSet, Integer, Integers, Natural, Numeric, PrimeField,
    Rational, Rationals, ResidueRing, Ring,
};
use linrec_kernel::embedding::Embedding;
use linrec_kernel::ladder::big;
use linrec_kernel::word::WordModulus;
use linrec_kernel::{integer, multiprime};

use super::{binary, word_ladders, word_products};
use crate::ladder::{HalvingLadder, SquaringLadder};
use crate::multimodular;
use crate::product::{CoefficientRing, ProductProfile, karatsuba};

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
        word_products::profile(self)
    }

    fn embedding(&self, len: usize) -> Option<Embedding<u64>> {
        Some(word_products::embedding(self, len))
    }

    #[inline]
    fn as_words<'a>(&self, elems: &'a [u64]) -> Option<(WordModulus, &'a [u64])> {
        Some((*self.as_ref(), elems))
    }

    fn as_words_mut<'a>(&self, elems: &'a mut [u64]) -> Option<&'a mut [u64]> {
        Some(elems)
    }

    fn squaring_ladder(
        &self,
        degree: usize,
        p: Option<&[u64]>,
        bits: usize,
    ) -> Option<SquaringLadder<'_, u64>> {
        word_ladders::squaring(*self, degree, p, bits)
    }

    fn halving_ladder(&self, degree: usize, bits: usize) -> Option<HalvingLadder<'_, u64>> {
        word_ladders::halving(*self, degree, bits)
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

    fn as_words_mut<'a>(&self, elems: &'a mut [u64]) -> Option<&'a mut [u64]> {
        Some(elems)
    }

    fn squaring_ladder(
        &self,
        degree: usize,
        p: Option<&[u64]>,
        bits: usize,
    ) -> Option<SquaringLadder<'_, u64>> {
        word_ladders::squaring((*self).into(), degree, p, bits)
    }

    fn halving_ladder(&self, degree: usize, bits: usize) -> Option<HalvingLadder<'_, u64>> {
        word_ladders::halving((*self).into(), degree, bits)
    }
}

impl CoefficientRing for BigResidueRing {
    /// Over the integers, for a modulus too large for any set of primes.
    fn convolve(&self, a: &[Natural], b: &[Natural]) -> Vec<Natural> {
        let (first, second) =
            (self.normalized(a), (!std::ptr::eq(a, b)).then(|| self.normalized(b)));
        integer::convolve_residues(self.as_ref(), &first, second.as_ref().unwrap_or(&first))
    }

    fn product_profile(&self) -> ProductProfile {
        ProductProfile::of_big_modulus(self.modulus().bit_len())
    }

    fn squaring_ladder(
        &self,
        degree: usize,
        p: Option<&[Natural]>,
        bits: usize,
    ) -> Option<SquaringLadder<'_, Natural>> {
        big::squaring(self.as_ref(), InstructionSet::default(), degree, p, bits)
    }

    fn halving_ladder(&self, degree: usize, bits: usize) -> Option<HalvingLadder<'_, Natural>> {
        big::halving(self.as_ref(), InstructionSet::default(), degree, bits)
    }

    fn embedding(&self, len: usize) -> Option<Embedding<Natural>> {
        multiprime::of_big_residues(self.as_ref(), len)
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
        multimodular::convolve(a, b)
    }

    fn product_profile(&self) -> ProductProfile {
        Integers.product_profile()
    }
}

impl<T: Arithmetic> CoefficientRing for Numeric<T> {}
