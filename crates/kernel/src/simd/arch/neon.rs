use std::arch::aarch64::*;

use bytemuck::cast;

use crate::simd::Lanes;

/// Proof that the processor has NEON, and keeps the low half of a word first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neon(());

impl Neon {
    pub(crate) fn detect() -> Option<Self> {
        (cfg!(target_endian = "little") && std::arch::is_aarch64_feature_detected!("neon"))
            .then_some(Self(()))
    }
}

#[inline]
#[target_feature(enable = "neon")]
fn enter<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

impl Lanes for Neon {
    const WIDTH: usize = 4;
    type Vector = uint32x4_t;

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the feature.
        unsafe { enter(kernel) }
    }

    #[inline(always)]
    fn splat(self, value: u32) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vdupq_n_u32(value) }
    }

    #[inline(always)]
    fn repeat(self, pattern: &[u32]) -> uint32x4_t {
        match *pattern {
            [first, second] => cast([first, second, first, second]),
            _ => self.load(pattern),
        }
    }

    #[inline(always)]
    fn add(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vaddq_u32(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vsubq_u32(a, b) }
    }

    #[inline(always)]
    fn min(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vminq_u32(a, b) }
    }

    #[inline(always)]
    fn mul_low(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vmulq_u32(a, b) }
    }

    #[inline(always)]
    fn odd_lanes(self, a: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vtrn2q_u32(a, a) }
    }

    #[inline(always)]
    fn high_halves(self, even: uint32x4_t, odd: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { vtrn2q_u32(even, odd) }
    }

    #[inline(always)]
    fn mul_wide(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { cast(vmull_u32(vmovn_u64(cast(a)), vmovn_u64(cast(b)))) }
    }

    /// NEON widens the halves of a vector, so the products are dealt out afterwards.
    #[inline(always)]
    fn mul_all_wide(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe {
            let (low, high) = (vmull_u32(vget_low_u32(a), vget_low_u32(b)), vmull_high_u32(a, b));
            [cast(vzip1q_u64(low, high)), cast(vzip2q_u64(low, high))]
        }
    }

    #[inline(always)]
    fn add_wide(self, a: uint32x4_t, b: uint32x4_t) -> uint32x4_t {
        // SAFETY: `self` proves NEON.
        unsafe { cast(vaddq_u64(cast(a), cast(b))) }
    }

    #[inline(always)]
    fn interleave(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe { [vzip1q_u32(a, b), vzip2q_u32(a, b)] }
    }

    #[inline(always)]
    fn deinterleave(self, a: uint32x4_t, b: uint32x4_t) -> [uint32x4_t; 2] {
        // SAFETY: `self` proves NEON.
        unsafe { [vuzp1q_u32(a, b), vuzp2q_u32(a, b)] }
    }
}
