use std::arch::asm;
use std::arch::x86_64::*;

use bytemuck::{cast, cast_slice, pod_read_unaligned};

use super::avx2::{Avx2, align_stack};
use crate::simd::Lanes;

/// Proof that the processor has AVX-512 F, BW, DQ and VL, and all that [`Avx2`] proves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512(());

#[inline]
#[target_feature(enable = "avx2,bmi2,avx512f,avx512bw,avx512dq,avx512vl")]
fn enter<T>(kernel: impl FnOnce() -> T) -> T {
    align_stack::<__m512i>();
    kernel()
}

/// `vpmuludq`, pinned: given the intrinsic and a loop-invariant operand, LLVM emits `vpmullq`,
/// which is three times as slow on Intel processors.
#[inline]
#[target_feature(enable = "avx512f")]
fn mul_even_lanes(a: __m512i, b: __m512i) -> __m512i {
    let product;
    // SAFETY: one AVX-512F instruction, on registers only.
    unsafe {
        asm!("vpmuludq {}, {}, {}", lateout(zmm_reg) product, in(zmm_reg) a, in(zmm_reg) b,
            options(pure, nomem, nostack, preserves_flags));
    }
    product
}

/// A masked `vpshufd`, pinned: LLVM would make it a general permutation, of four times the latency.
#[inline]
#[target_feature(enable = "avx512f")]
fn merge_high_halves(even: __m512i, mut odd: __m512i) -> __m512i {
    // SAFETY: one AVX-512F instruction, on registers only.
    unsafe {
        asm!("vpshufd {} {{{}}}, {}, 0xf5", inout(zmm_reg) odd, in(kreg) 0x5555_u16, in(zmm_reg) even,
            options(pure, nomem, nostack, preserves_flags));
    }
    odd
}

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        use is_x86_feature_detected as has;
        Avx2::detect()?;
        (has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl"))
            .then_some(Self(()))
    }

    /// Lane i of the result is lane `sources[i]` of the 32 lanes of a and b.
    #[inline(always)]
    fn gather(self, a: __m512i, b: __m512i, sources: [u32; 16]) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_permutex2var_epi32(a, cast(sources), b) }
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 16;
    type Vector = __m512i;

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { enter(kernel) }
    }

    #[inline(always)]
    fn prefetch<T>(self, place: &T, words: usize) {
        Avx2(()).prefetch(place, words);
    }

    #[inline(always)]
    fn splat(self, value: u32) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_set1_epi32(value as i32) }
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u32]) -> __m512i {
        let bytes = cast_slice(pattern);
        // SAFETY: `self` proves AVX-512F.
        unsafe {
            match pattern.len() {
                2 => _mm512_set1_epi64(pod_read_unaligned(bytes)),
                4 => _mm512_broadcast_i32x4(pod_read_unaligned(bytes)),
                8 => _mm512_broadcast_i64x4(pod_read_unaligned(bytes)),
                _ => self.load(pattern),
            }
        }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_add_epi32(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn min(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_min_epu32(a, b) }
    }

    #[inline(always)]
    fn mul_low(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn odd_lanes(self, a: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_shuffle_epi32(a, 0xf5) }
    }

    #[inline(always)]
    fn high_halves(self, even: __m512i, odd: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { merge_high_halves(even, odd) }
    }

    #[inline(always)]
    fn mul_wide(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { mul_even_lanes(a, b) }
    }

    #[inline(always)]
    fn add_wide(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe { _mm512_add_epi64(a, b) }
    }

    /// A load would cross a cache line.
    #[inline(always)]
    fn window(self, &[low, high]: &[__m512i; 2], pairs: usize) -> __m512i {
        // SAFETY: `self` proves AVX-512F.
        unsafe {
            match pairs {
                1 => _mm512_alignr_epi64(high, low, 1),
                2 => _mm512_alignr_epi64(high, low, 2),
                3 => _mm512_alignr_epi64(high, low, 3),
                4 => _mm512_alignr_epi64(high, low, 4),
                5 => _mm512_alignr_epi64(high, low, 5),
                6 => _mm512_alignr_epi64(high, low, 6),
                _ => _mm512_alignr_epi64(high, low, 7),
            }
        }
    }

    #[inline(always)]
    fn interleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        [
            self.gather(a, b, [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23]),
            self.gather(a, b, [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31]),
        ]
    }

    #[inline(always)]
    fn deinterleave(self, a: __m512i, b: __m512i) -> [__m512i; 2] {
        [
            self.gather(a, b, [0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30]),
            self.gather(a, b, [1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31]),
        ]
    }
}
