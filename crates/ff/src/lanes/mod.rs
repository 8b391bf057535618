//! Vectors of 32-bit lanes, on which the workspace's kernels are written once.
//!
//! This module is shared with the crates above and is not part of the public interface. It holds
//! all the `unsafe` code of the workspace. A value of a [`Lanes`] type proves that the processor
//! has its instructions: only [`Simd::new`] makes one, after asking.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod interface;
mod modular;
mod portable;

pub use modular::{Factor, Modular, each};
#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512};
pub use {interface::Lanes, portable::Portable};

use crate::instruction_set::InstructionSet;

/// The lanes chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simd {
    /// Arrays.
    Portable(Portable),
    /// 256-bit registers.
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    /// 512-bit registers.
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

impl Simd {
    /// The widest lanes that the processor has, up to `limit`.
    pub fn new(limit: InstructionSet) -> Self {
        match limit.highest_available() {
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => Self::Avx512(Avx512(())),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => Self::Avx2(Avx2(())),
            _ => Self::Portable(Portable),
        }
    }

    /// The level of these lanes.
    pub fn instruction_set(self) -> InstructionSet {
        match self {
            Self::Portable(_) => InstructionSet::Portable,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => InstructionSet::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => InstructionSet::Avx512,
        }
    }
}

impl Default for Simd {
    fn default() -> Self {
        static CHOSEN: std::sync::LazyLock<Simd> =
            std::sync::LazyLock::new(|| Simd::new(InstructionSet::default()));
        *CHOSEN
    }
}

/// Evaluates an expression with the lanes of a [`Simd`], compiled for their instructions.
///
/// What the expression calls must be `#[inline(always)]` or start with [`Lanes::enter`].
#[doc(hidden)]
#[macro_export]
macro_rules! with_lanes {
    ($simd:expr, |$lanes:pat_param| $body:expr) => {
        match $simd {
            $crate::lanes::Simd::Portable(lanes) => $crate::with_lanes!(@ lanes, $lanes, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::lanes::Simd::Avx2(lanes) => $crate::with_lanes!(@ lanes, $lanes, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::lanes::Simd::Avx512(lanes) => $crate::with_lanes!(@ lanes, $lanes, $body),
        }
    };
    (@ $proof:ident, $lanes:pat_param, $body:expr) => {
        $crate::lanes::Lanes::enter($proof, #[inline(always)] || {
            let $lanes = $proof;
            $body
        })
    };
}
