#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

use crate::simd::InstructionSet;

/// Four doubles.
#[cfg(target_arch = "x86_64")]
pub type FloatVector = __m256d;

/// Four doubles.
#[cfg(target_arch = "aarch64")]
pub type FloatVector = [float64x2_t; 2];

/// Four doubles.
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub type FloatVector = [f64; 4];

/// Proof that the processor has vectors of doubles with fused products, which round only once: AVX2
/// with FMA, or NEON. There is no portable stand-in, since bounds on errors count the roundings.
///
/// Call the methods inside [`enter`](Self::enter), from functions that are `#[inline(always)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FloatLanes(());

/// Defines methods by their intrinsics. On other processors no value exists to call them on.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty = $x86:expr, $arm:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[allow(unused_variables)]
        pub fn $name(self, $($argument: $type),*) -> $result {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: `self` proves the features.
            unsafe { $x86 }
            #[cfg(target_arch = "aarch64")]
            // SAFETY: `self` proves NEON.
            unsafe { $arm }
            #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
            unreachable!()
        }
    )*};
}

impl FloatLanes {
    /// The lanes, if the processor has them and `limit` allows them.
    pub fn new(limit: InstructionSet) -> Option<Self> {
        let family = [
            #[cfg(target_arch = "x86_64")]
            super::avx2::Avx2::detect()
                .filter(|_| is_x86_feature_detected!("fma"))
                .map(|_| InstructionSet::Avx2),
            #[cfg(target_arch = "aarch64")]
            super::neon::Neon::detect().map(|_| InstructionSet::Neon),
            None,
        ][0];
        family.is_some_and(|family| limit.allows(family)).then_some(Self(()))
    }

    /// Whether the calling thread rounds to nearest, as every bound on errors assumes. A host program
    /// may set another mode at any time, and a new thread inherits it.
    #[inline]
    pub fn rounds_to_nearest(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        {
            let mut mxcsr = 0_u32;
            // SAFETY: it writes the four bytes of `mxcsr`, and nothing else.
            unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut mxcsr, options(nostack)) };
            mxcsr >> 13 & 3 == 0
        }
        #[cfg(target_arch = "aarch64")]
        {
            let fpcr: u64;
            // SAFETY: it only reads a register that every program may read.
            unsafe { std::arch::asm!("mrs {}, fpcr", out(reg) fpcr, options(nomem, nostack)) };
            fpcr >> 22 & 3 == 0
        }
        #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
        unreachable!()
    }

    /// Runs `kernel` in a function that is compiled for these instructions.
    #[inline(always)]
    pub fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[inline]
        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,bmi2,fma"))]
        #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
        unsafe fn enter<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `self` proves the features.
        unsafe { enter(kernel) }
    }

    operations! {
        /// `value` in every lane.
        fn splat(value: f64) -> FloatVector = _mm256_set1_pd(value), [vdupq_n_f64(value); 2];
        /// a + b.
        fn add(a: FloatVector, b: FloatVector) -> FloatVector =
            _mm256_add_pd(a, b), [vaddq_f64(a[0], b[0]), vaddq_f64(a[1], b[1])];
        /// a − b.
        fn sub(a: FloatVector, b: FloatVector) -> FloatVector =
            _mm256_sub_pd(a, b), [vsubq_f64(a[0], b[0]), vsubq_f64(a[1], b[1])];
        /// a·b.
        fn mul(a: FloatVector, b: FloatVector) -> FloatVector =
            _mm256_mul_pd(a, b), [vmulq_f64(a[0], b[0]), vmulq_f64(a[1], b[1])];
        /// `sum` + a·b, rounded once.
        fn add_product(sum: FloatVector, a: FloatVector, b: FloatVector) -> FloatVector =
            _mm256_fmadd_pd(a, b, sum), [vfmaq_f64(sum[0], a[0], b[0]), vfmaq_f64(sum[1], a[1], b[1])];
        /// `sum` − a·b, rounded once.
        fn sub_product(sum: FloatVector, a: FloatVector, b: FloatVector) -> FloatVector =
            _mm256_fnmadd_pd(a, b, sum), [vfmsq_f64(sum[0], a[0], b[0]), vfmsq_f64(sum[1], a[1], b[1])];
        /// The columns of four rows.
        fn transpose(rows: [FloatVector; 4]) -> [FloatVector; 4] = {
            let [a, b, c, d] = rows;
            let (even, odd) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (later_even, later_odd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd(even, later_even, 0x20),
                _mm256_permute2f128_pd(odd, later_odd, 0x20),
                _mm256_permute2f128_pd(even, later_even, 0x31),
                _mm256_permute2f128_pd(odd, later_odd, 0x31),
            ]
        }, {
            let [a, b, c, d] = rows;
            [
                [vzip1q_f64(a[0], b[0]), vzip1q_f64(c[0], d[0])],
                [vzip2q_f64(a[0], b[0]), vzip2q_f64(c[0], d[0])],
                [vzip1q_f64(a[1], b[1]), vzip1q_f64(c[1], d[1])],
                [vzip2q_f64(a[1], b[1]), vzip2q_f64(c[1], d[1])],
            ]
        };
    }
}
