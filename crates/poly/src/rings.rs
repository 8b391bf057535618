//! How each ring of `linrec-ff` multiplies polynomials.

use std::sync::Arc;

use dashu_int::ops::UnsignedAbs;
use linrec_ff::lanes::Simd;
use linrec_ff::{
    Arithmetic, BigResidueRing, Gf2, Integer, Integers, Natural, Numeric, PrimeField, Rational,
    Rationals, ResidueRing, Ring, WordModulus,
};

use crate::binary::BitPoly;
use crate::coefficient_ring::CoefficientRing;
use crate::embedding::{self, Embedding};
use crate::product::multiply;
use crate::thresholds::ProductProfile;
use crate::untransformed::karatsuba;
use crate::{integer, rational};

fn convolve_bits<R: Ring>(ring: &R, simd: Simd, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let product = BitPoly::pack(ring, a).mul(&BitPoly::pack(ring, b), simd);
    product.unpack(ring, (a.len() + b.len()).saturating_sub(1))
}

macro_rules! word_coefficients {
    ($ring:ty) => {
        impl CoefficientRing for $ring {
            fn convolve(&self, a: &[u64], b: &[u64]) -> Vec<u64> {
                match self.word_modulus().get() {
                    2 => convolve_bits(self, self.word_modulus().simd(), a, b),
                    _ => karatsuba(self, a, b),
                }
            }

            #[inline]
            fn product_profile(&self) -> ProductProfile {
                embedding::word_profile(&(*self).into())
            }

            fn embedding(&self, len: usize) -> Option<Arc<dyn Embedding<u64>>> {
                embedding::of_words(&(*self).into(), len)
            }

            #[inline]
            fn as_words<'a>(&'a self, elems: &'a [u64]) -> Option<(&'a WordModulus, &'a [u64])> {
                Some((self.word_modulus(), elems))
            }
        }
    };
}

word_coefficients!(PrimeField);
word_coefficients!(ResidueRing);

impl CoefficientRing for Gf2 {
    fn convolve(&self, a: &[bool], b: &[bool]) -> Vec<bool> {
        let long = a.len().min(b.len()) >= ProductProfile::BINARY.transform_from;
        match long.then(|| PrimeField::new(2)) {
            Some(Ok(words)) => {
                let [a, b] =
                    [a, b].map(|bits| bits.iter().map(|&bit| bit.into()).collect::<Vec<u64>>());
                multiply(&words, &a, &b).into_iter().map(|word| word == 1).collect()
            }
            _ => convolve_bits(self, Simd::default(), a, b),
        }
    }

    fn product_profile(&self) -> ProductProfile {
        ProductProfile::BINARY
    }
}

impl CoefficientRing for BigResidueRing {
    /// Over the integers, for a modulus too large for any basis of primes.
    fn convolve(&self, a: &[Natural], b: &[Natural]) -> Vec<Natural> {
        let [a, b] =
            [a, b].map(|residues| residues.iter().cloned().map(Integer::from).collect::<Vec<_>>());
        integer::convolve(&a, &b).into_iter().map(|c| self.normalize(c.unsigned_abs())).collect()
    }

    fn product_profile(&self) -> ProductProfile {
        ProductProfile::BIG
    }

    fn embedding(&self, len: usize) -> Option<Arc<dyn Embedding<Natural>>> {
        embedding::of_big_residues(self, len)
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
