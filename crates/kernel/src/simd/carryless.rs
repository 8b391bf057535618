//! Products of polynomials over GF(2) that fit a word.

use bytemuck::Pod;

#[cfg(target_arch = "aarch64")]
use super::arch::pmull::Pmull;
#[cfg(target_arch = "x86_64")]
use super::arch::{
    pclmul::Pclmul,
    vpclmul::{Vpclmul256, Vpclmul512},
};
use super::portable::Portable;
use crate::simd::InstructionSet;

/// One processor's way to multiply without carries. Bit i of a word stands for x^i.
pub trait Carryless: Copy + Send + Sync {
    /// The words in a vector: 2, 4 or 8.
    const WORDS: usize;

    /// A vector of words.
    type Vector: Pod;

    /// Runs `kernel` in a function that is compiled for these instructions.
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T;

    /// The product of two words.
    fn mul(self, a: u64, b: u64) -> u128;

    /// The products of `a` with the even words of `b`, and with the odd ones. Each fills the pair of
    /// words that its factor came from, low word first.
    fn mul_each(self, a: u64, b: Self::Vector) -> [Self::Vector; 2];

    /// The sum of two vectors.
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The last word of `below`, and then all but the last of `vector`.
    fn shift_in(self, below: Self::Vector, vector: Self::Vector) -> Self::Vector;

    /// The first `WORDS` of `words`, which need no alignment.
    #[inline(always)]
    fn load(self, words: &[u64]) -> Self::Vector {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(&words[..Self::WORDS]))
    }

    /// Overwrites the first `WORDS` of `words`.
    #[inline(always)]
    fn store(self, words: &mut [u64], vector: Self::Vector) {
        words[..Self::WORDS].copy_from_slice(bytemuck::cast_slice(&[vector]));
    }
}

/// The [`Carryless`] products chosen at run time. Use it through
/// [`with_carryless!`](crate::with_carryless).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CarrylessUnit {
    /// Integer products.
    Portable(Portable),
    /// PCLMULQDQ: one product at a time.
    #[cfg(target_arch = "x86_64")]
    Pclmul(Pclmul),
    /// VPCLMULQDQ: two at a time.
    #[cfg(target_arch = "x86_64")]
    Vpclmul256(Vpclmul256),
    /// VPCLMULQDQ: four at a time.
    #[cfg(target_arch = "x86_64")]
    Vpclmul512(Vpclmul512),
    /// PMULL: one at a time.
    #[cfg(target_arch = "aarch64")]
    Pmull(Pmull),
}

impl CarrylessUnit {
    /// The best that the processor has and `limit` allows.
    pub fn new(limit: InstructionSet) -> Self {
        let allowed = |unit: &Self| limit.allows(unit.instruction_set());
        Self::available().find(allowed).unwrap_or(Self::Portable(Portable))
    }

    /// All that the processor has, best first.
    pub fn available() -> impl Iterator<Item = Self> {
        let detected = [
            #[cfg(target_arch = "x86_64")]
            Vpclmul512::detect().map(Self::Vpclmul512),
            #[cfg(target_arch = "x86_64")]
            Vpclmul256::detect().map(Self::Vpclmul256),
            #[cfg(target_arch = "x86_64")]
            Pclmul::detect().map(Self::Pclmul),
            #[cfg(target_arch = "aarch64")]
            Pmull::detect().map(Self::Pmull),
            Some(Self::Portable(Portable)),
        ];
        detected.into_iter().flatten()
    }

    /// The narrowest limit that allows this unit.
    pub fn instruction_set(self) -> InstructionSet {
        match self {
            Self::Portable(_) => InstructionSet::Portable,
            #[cfg(target_arch = "x86_64")]
            Self::Pclmul(_) | Self::Vpclmul256(_) => InstructionSet::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Vpclmul512(_) => InstructionSet::Avx512,
            #[cfg(target_arch = "aarch64")]
            Self::Pmull(_) => InstructionSet::Neon,
        }
    }
}

impl Default for CarrylessUnit {
    /// The unit of the default [`InstructionSet`].
    fn default() -> Self {
        static CHOSEN: std::sync::LazyLock<CarrylessUnit> =
            std::sync::LazyLock::new(|| CarrylessUnit::new(InstructionSet::default()));
        *CHOSEN
    }
}

impl Carryless for Portable {
    const WORDS: usize = 2;
    type Vector = [u64; 2];

    #[inline]
    fn enter<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    /// Integer products of every fourth bit. A sum of at most 15 bits carries only into the three
    /// places above it, which are then masked away. So the top four bits of a go apart.
    fn mul(self, a: u64, b: u64) -> u128 {
        const EVERY_FOURTH: u128 = u128::MAX / 15;
        let class = |word: u64, i: usize| u128::from(word) & EVERY_FOURTH << (i % 4);
        let (low, top) = (a & u64::MAX >> 4, u128::from(a & !(u64::MAX >> 4)));
        (0..4).fold(0, |product, i| {
            let sums = (0..4).fold(0, |sums, j| sums ^ (class(low, j) * class(b, 4 + i - j)));
            product ^ (sums & EVERY_FOURTH << i) ^ (top * class(b, i))
        })
    }

    #[inline(always)]
    fn mul_each(self, a: u64, b: [u64; 2]) -> [[u64; 2]; 2] {
        let (even, odd) = (self.mul(a, b[0]), self.mul(a, b[1]));
        [[even as u64, (even >> 64) as u64], [odd as u64, (odd >> 64) as u64]]
    }

    #[inline(always)]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[inline(always)]
    fn shift_in(self, below: [u64; 2], vector: [u64; 2]) -> [u64; 2] {
        [below[1], vector[0]]
    }
}

/// Evaluates an expression with the [`Carryless`] value of a [`CarrylessUnit`], compiled for its
/// instructions. What the expression calls must be `#[inline(always)]` or start with
/// [`Carryless::enter`].
#[macro_export]
macro_rules! with_carryless {
    ($unit:expr, |$name:pat_param| $body:expr) => {
        match $unit {
            $crate::simd::CarrylessUnit::Portable(unit) => {
                $crate::with_lanes!(@ Carryless, unit, $name, $body)
            }
            #[cfg(target_arch = "x86_64")]
            $crate::simd::CarrylessUnit::Pclmul(unit) => {
                $crate::with_lanes!(@ Carryless, unit, $name, $body)
            }
            #[cfg(target_arch = "x86_64")]
            $crate::simd::CarrylessUnit::Vpclmul256(unit) => {
                $crate::with_lanes!(@ Carryless, unit, $name, $body)
            }
            #[cfg(target_arch = "x86_64")]
            $crate::simd::CarrylessUnit::Vpclmul512(unit) => {
                $crate::with_lanes!(@ Carryless, unit, $name, $body)
            }
            #[cfg(target_arch = "aarch64")]
            $crate::simd::CarrylessUnit::Pmull(unit) => {
                $crate::with_lanes!(@ Carryless, unit, $name, $body)
            }
            #[allow(unreachable_patterns)]
            _ => unreachable!("the macro has an arm for each unit"),
        }
    };
}
