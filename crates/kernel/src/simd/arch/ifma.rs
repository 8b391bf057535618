#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use crate::simd::InstructionSet;

/// Eight lanes of 64 bits.
#[cfg(target_arch = "x86_64")]
pub type WideVector = __m512i;

/// Eight lanes of 64 bits.
#[cfg(not(target_arch = "x86_64"))]
pub type WideVector = [u64; 8];

/// Proof that the processor multiplies the low 52 bits of 64-bit lanes: AVX-512 IFMA. There is no
/// portable stand-in, since a kernel has better ways without it. Arithmetic wraps.
///
/// Call the methods inside [`enter`](Self::enter), from functions that are `#[inline(always)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WideLanes(());

/// Defines methods by their intrinsics. On other processors no value exists to call them on.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $body:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
        pub fn $name(self, $($argument: $type),*) -> $result {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: `self` proves the features. A load or a store touches only its slice.
            unsafe { $body }
            #[cfg(not(target_arch = "x86_64"))]
            unreachable!()
        }
    )*};
}

impl WideLanes {
    /// The lanes, if the processor has them and `limit` allows them.
    pub fn new(limit: InstructionSet) -> Option<Self> {
        #[cfg(target_arch = "x86_64")]
        let is_present =
            super::avx512::Avx512::detect().is_some() && is_x86_feature_detected!("avx512ifma");
        #[cfg(not(target_arch = "x86_64"))]
        let is_present = false;
        (is_present && limit.allows(InstructionSet::Avx512)).then_some(Self(()))
    }

    /// Runs `kernel` in a function that is compiled for these instructions.
    #[inline(always)]
    pub fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[inline]
        #[cfg_attr(
            target_arch = "x86_64",
            target_feature(enable = "avx2,bmi2,avx512f,avx512dq,avx512vl,avx512ifma")
        )]
        unsafe fn enter<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `self` proves the features.
        unsafe { enter(kernel) }
    }

    operations! {
        /// `value` in every lane.
        fn splat(value: u64) -> WideVector = _mm512_set1_epi64(value as i64);
        /// `pattern` over and over. Its length is 1, 2, 4 or 8.
        fn repeat(pattern: &[u64]) -> WideVector = match *pattern {
            [value] => _mm512_set1_epi64(value as i64),
            [_, _] => _mm512_broadcast_i64x2(_mm_loadu_si128(pattern.as_ptr().cast())),
            [_, _, _, _] => _mm512_broadcast_i64x4(_mm256_loadu_si256(pattern.as_ptr().cast())),
            _ => _mm512_loadu_si512(pattern[..8].as_ptr().cast()),
        };
        /// Up to eight of `words`, and then zeros.
        fn load(words: &[u64]) -> WideVector = match words.len() {
            // An empty slice may point at no page, which takes the processor long to ignore.
            0 => _mm512_setzero_si512(),
            len @ ..8 => _mm512_maskz_loadu_epi64((1 << len) - 1, words.as_ptr().cast()),
            _ => _mm512_loadu_si512(words.as_ptr().cast()),
        };
        /// Overwrites the first eight of `words`.
        fn store(words: &mut [u64], a: WideVector) -> () = _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), a);
        /// a + b.
        fn add(a: WideVector, b: WideVector) -> WideVector = _mm512_add_epi64(a, b);
        /// a − b.
        fn sub(a: WideVector, b: WideVector) -> WideVector = _mm512_sub_epi64(a, b);
        /// The unsigned minimum.
        fn min(a: WideVector, b: WideVector) -> WideVector = _mm512_min_epu64(a, b);
        /// The lowest `bits` of each lane, which are fewer than 64.
        fn low_bits(a: WideVector, bits: u32) -> WideVector = _mm512_and_si512(a, _mm512_set1_epi64((1 << bits) - 1));
        /// The other bits, moved down.
        fn high_bits(a: WideVector, bits: u32) -> WideVector = _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into()));
        /// Whether every lane is 0.
        fn is_zero(a: WideVector) -> bool = _mm512_test_epi64_mask(a, a) == 0;
        /// a·b mod 2^64.
        fn mul(a: WideVector, b: WideVector) -> WideVector = _mm512_mullo_epi64(a, b);
        /// `sum` plus the low 52 bits of the product of the low 52 bits of a and b.
        fn add_low_product(sum: WideVector, a: WideVector, b: WideVector) -> WideVector = _mm512_madd52lo_epu64(sum, a, b);
        /// `sum` plus the high 52 bits of that product.
        fn add_high_product(sum: WideVector, a: WideVector, b: WideVector) -> WideVector = _mm512_madd52hi_epu64(sum, a, b);
        /// The eight lanes from `start` on, among the sixteen of a and b.
        fn window(a: WideVector, b: WideVector, start: usize) -> WideVector = {
            let lanes = _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7);
            _mm512_permutex2var_epi64(a, _mm512_add_epi64(lanes, _mm512_set1_epi64(start as i64)), b)
        };
        /// a₀, b₀, a₁, b₁, … across two vectors.
        fn interleave(a: WideVector, b: WideVector) -> [WideVector; 2] = [
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), b),
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), b),
        ];
        /// The inverse of [`interleave`](Self::interleave): the even lanes, then the odd ones.
        fn deinterleave(a: WideVector, b: WideVector) -> [WideVector; 2] = [
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), b),
            _mm512_permutex2var_epi64(a, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), b),
        ];
    }
}
