//! The choice of lanes.

#[cfg(target_arch = "aarch64")]
use super::arch::neon::Neon;
#[cfg(target_arch = "x86_64")]
use super::arch::{avx2::Avx2, avx512::Avx512};
use super::portable::Portable;
use crate::simd::InstructionSet;

/// The [`Lanes`](super::Lanes) chosen at run time. Use it through
/// [`with_lanes!`](crate::with_lanes).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Simd {
    /// What every processor of the target has.
    Portable(Portable),
    /// 256-bit registers.
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    /// 512-bit registers.
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    /// 128-bit registers.
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

impl Simd {
    /// The widest lanes that the processor has and `limit` allows.
    pub fn new(limit: InstructionSet) -> Self {
        let detected = [
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "aarch64")]
            Neon::detect().map(Self::Neon),
            None::<Self>,
        ];
        let allowed = |lanes: &Self| limit.allows(lanes.instruction_set());
        detected.into_iter().flatten().find(allowed).unwrap_or(Self::Portable(Portable))
    }

    /// These lanes, or ones no wider than 256 bits, for kernels whose rows are too short for more.
    #[must_use]
    pub fn narrowed(self) -> Self {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Self::new(InstructionSet::Avx2),
            narrow => narrow,
        }
    }

    /// The instruction set of these lanes.
    pub fn instruction_set(self) -> InstructionSet {
        match self {
            Self::Portable(_) => InstructionSet::Portable,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => InstructionSet::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => InstructionSet::Avx512,
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => InstructionSet::Neon,
        }
    }
}

impl Default for Simd {
    /// The lanes of the default [`InstructionSet`].
    fn default() -> Self {
        static CHOSEN: std::sync::LazyLock<Simd> =
            std::sync::LazyLock::new(|| Simd::new(InstructionSet::default()));
        *CHOSEN
    }
}

/// Evaluates an expression with the [`Lanes`](crate::simd::Lanes) of a [`Simd`], compiled for
/// their instructions. What the expression calls must be `#[inline(always)]` or start with
/// [`Lanes::enter`](crate::simd::Lanes::enter).
#[macro_export]
macro_rules! with_lanes {
    ($simd:expr, |$name:pat_param| $body:expr) => {
        match $simd {
            $crate::simd::Simd::Portable(lanes) => $crate::with_lanes!(@ Lanes, lanes, $name, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Simd::Avx2(lanes) => $crate::with_lanes!(@ Lanes, lanes, $name, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Simd::Avx512(lanes) => $crate::with_lanes!(@ Lanes, lanes, $name, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Simd::Neon(lanes) => $crate::with_lanes!(@ Lanes, lanes, $name, $body),
            #[allow(unreachable_patterns)]
            _ => unreachable!("the macro has an arm for each kind of lanes"),
        }
    };
    (@ $capability:ident, $proof:ident, $name:pat_param, $body:expr) => {
        $crate::simd::$capability::enter($proof, #[inline(always)] || {
            let $name = $proof;
            $body
        })
    };
}
