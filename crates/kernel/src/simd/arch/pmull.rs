use std::arch::aarch64::*;

use bytemuck::cast;

use super::neon::Neon;
use crate::simd::Carryless;

/// Proof that the processor has PMULL, and all that [`Neon`] proves. PMULL comes with the AES
/// instructions, whose name Rust uses for both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pmull(());

impl Pmull {
    pub(crate) fn detect() -> Option<Self> {
        Neon::detect()?;
        std::arch::is_aarch64_feature_detected!("aes").then_some(Self(()))
    }
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn enter<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

// The intrinsics are inlined only into a function that has their features itself.
#[inline]
#[target_feature(enable = "neon,aes")]
fn mul(a: u64, b: u64) -> u128 {
    vmull_p64(a, b)
}

#[inline]
#[target_feature(enable = "neon,aes")]
fn mul_each(a: u64, b: uint64x2_t) -> [uint64x2_t; 2] {
    let (a, b) = (vdupq_n_p64(a), vreinterpretq_p64_u64(b));
    cast([vmull_p64(vgetq_lane_p64(a, 0), vgetq_lane_p64(b, 0)), vmull_high_p64(a, b)])
}

impl Carryless for Pmull {
    const WORDS: usize = 2;
    type Vector = uint64x2_t;

    #[inline(always)]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { enter(kernel) }
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves PMULL.
        unsafe { mul(a, b) }
    }

    #[inline(always)]
    fn mul_each(self, a: u64, b: uint64x2_t) -> [uint64x2_t; 2] {
        // SAFETY: `self` proves NEON and PMULL.
        unsafe { mul_each(a, b) }
    }

    #[inline(always)]
    fn xor(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: `self` proves NEON.
        unsafe { veorq_u64(a, b) }
    }

    #[inline(always)]
    fn shift_in(self, below: uint64x2_t, vector: uint64x2_t) -> uint64x2_t {
        // SAFETY: `self` proves NEON.
        unsafe { vextq_u64(below, vector, 1) }
    }
}
