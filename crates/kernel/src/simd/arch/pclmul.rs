use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx2::Avx2;
use crate::simd::Carryless;

/// Proof that the processor has PCLMULQDQ, with AVX2 and BMI2 for the code around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pclmul(());

impl Pclmul {
    pub(crate) fn detect() -> Option<Self> {
        Avx2::detect()?;
        is_x86_feature_detected!("pclmulqdq").then_some(Self(()))
    }
}

#[inline]
#[target_feature(enable = "avx2,bmi2,pclmulqdq")]
fn enter<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

impl Carryless for Pclmul {
    const WORDS: usize = 2;
    type Vector = __m128i;

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { enter(kernel) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        cast(self.mul_each(a, cast([b, 0]))[0])
    }

    #[inline(always)]
    fn mul_each(self, a: u64, b: __m128i) -> [__m128i; 2] {
        let a = cast([a, 0]);
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe { [_mm_clmulepi64_si128(a, b, 0), _mm_clmulepi64_si128(a, b, 0x10)] }
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm_xor_si128(a, b) }
    }

    #[inline(always)]
    fn shift_in(self, below: __m128i, vector: __m128i) -> __m128i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm_alignr_epi8(vector, below, 8) }
    }
}
