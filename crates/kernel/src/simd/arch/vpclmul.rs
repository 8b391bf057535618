use std::arch::x86_64::*;

use super::avx512::Avx512;
use super::pclmul::Pclmul;
use crate::simd::Carryless;

/// Proof that the processor has VPCLMULQDQ, and all that [`Pclmul`] proves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vpclmul256(Pclmul);

/// Proof of all that [`Vpclmul256`] and [`Avx512`] prove.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vpclmul512(Pclmul);

impl Vpclmul256 {
    pub(crate) fn detect() -> Option<Self> {
        Pclmul::detect().filter(|_| is_x86_feature_detected!("vpclmulqdq")).map(Self)
    }
}

impl Vpclmul512 {
    pub(crate) fn detect() -> Option<Self> {
        Avx512::detect().and(Vpclmul256::detect()).map(|narrower| Self(narrower.0))
    }
}

#[inline]
#[target_feature(enable = "avx2,bmi2,pclmulqdq,vpclmulqdq")]
fn enter_256<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

#[inline]
#[target_feature(enable = "avx2,bmi2,pclmulqdq,vpclmulqdq,avx512f,avx512bw,avx512dq,avx512vl")]
fn enter_512<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

impl Carryless for Vpclmul256 {
    const WORDS: usize = 4;
    type Vector = __m256i;

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { enter_256(kernel) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        self.0.mul(a, b)
    }

    #[inline(always)]
    fn mul_each(self, a: u64, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2 and VPCLMULQDQ.
        unsafe {
            let a = _mm256_set1_epi64x(a as i64);
            [_mm256_clmulepi64_epi128(a, b, 0), _mm256_clmulepi64_epi128(a, b, 0x10)]
        }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn shift_in(self, below: __m256i, vector: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_alignr_epi8(vector, _mm256_permute2x128_si256(below, vector, 0x21), 8) }
    }
}

impl Carryless for Vpclmul512 {
    const WORDS: usize = 8;
    type Vector = __m512i;

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { enter_512(kernel) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        self.0.mul(a, b)
    }

    #[inline(always)]
    fn mul_each(self, a: u64, b: __m512i) -> [__m512i; 2] {
        // SAFETY: `self` proves AVX-512F and VPCLMULQDQ.
        unsafe {
            let a = _mm512_set1_epi64(a as i64);
            [_mm512_clmulepi64_epi128(a, b, 0), _mm512_clmulepi64_epi128(a, b, 0x10)]
        }
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_xor_si512(a, b) }
    }

    #[inline(always)]
    fn shift_in(self, below: __m512i, vector: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_alignr_epi64(vector, below, 7) }
    }
}
