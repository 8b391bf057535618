use std::arch::asm;
use std::arch::x86_64::*;
use std::mem::MaybeUninit;

use bytemuck::{cast, cast_slice, pod_read_unaligned};

use crate::simd::Lanes;

/// Proof that the processor has AVX2 and BMI2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(pub(super) ());

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2")).then_some(Self(()))
    }
}

/// Aligns the caller's frame for a `V`. LLVM would spill vectors to a frame that is aligned to 16 bytes, and
/// a slot that happens to cross a page can double the time of a loop.
#[inline(always)]
pub(super) fn align_stack<V>() {
    let anchor = MaybeUninit::<V>::uninit();
    // SAFETY: there is no instruction, only a use of the address.
    unsafe {
        asm!("/* {} */", in(reg) anchor.as_ptr(), options(readonly, nostack, preserves_flags))
    }
}

#[inline]
#[target_feature(enable = "avx2,bmi2")]
fn enter<T>(kernel: impl FnOnce() -> T) -> T {
    align_stack::<__m256i>();
    kernel()
}

/// `vpmuludq`, pinned: given the intrinsic, LLVM hoists the masking of a loop-invariant operand
/// and then emits a full 64-bit product.
#[inline]
#[target_feature(enable = "avx2")]
fn mul_even_lanes(a: __m256i, b: __m256i) -> __m256i {
    let product;
    // SAFETY: one AVX2 instruction, on registers only.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(ymm_reg) product, in(ymm_reg) a, in(ymm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

impl Lanes for Avx2 {
    const WIDTH: usize = 8;
    type Vector = __m256i;

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { enter(kernel) }
    }

    #[inline(always)]
    fn prefetch<T>(self, place: &T, words: usize) {
        let address = std::ptr::from_ref(place).cast::<u32>().wrapping_add(words);
        // SAFETY: a prefetch is only a hint, and does not fault at any address.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
    }

    #[inline(always)]
    fn splat(self, value: u32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(value as i32) }
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u32]) -> __m256i {
        let bytes = cast_slice(pattern);
        // SAFETY: `self` proves AVX2.
        unsafe {
            match pattern.len() {
                2 => _mm256_set1_epi64x(pod_read_unaligned(bytes)),
                4 => _mm256_broadcastsi128_si256(pod_read_unaligned(bytes)),
                _ => self.load(pattern),
            }
        }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi32(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn min(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_min_epu32(a, b) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn odd_lanes(self, a: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_shuffle_epi32(a, 0xf5) }
    }

    #[inline(always)]
    fn high_halves(self, even: __m256i, odd: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_blend_epi32(self.odd_lanes(even), odd, 0xaa) }
    }

    #[inline(always)]
    fn mul_wide(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { mul_even_lanes(a, b) }
    }

    #[inline(always)]
    fn add_wide(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn interleave(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let (low, high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            [_mm256_permute2x128_si256(low, high, 0x20), _mm256_permute2x128_si256(low, high, 0x31)]
        }
    }

    #[inline(always)]
    fn deinterleave(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let low = cast(_mm256_permute2x128_si256(a, b, 0x20));
            let high = cast(_mm256_permute2x128_si256(a, b, 0x31));
            [cast(_mm256_shuffle_ps(low, high, 0x88)), cast(_mm256_shuffle_ps(low, high, 0xdd))]
        }
    }
}
