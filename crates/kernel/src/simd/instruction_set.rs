//! Which vector instructions the kernels use.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use crate::error::Error;
use crate::simd::Simd;

/// A family of processor instructions, as a limit on what the kernels may use. Results never depend
/// on it.
///
/// A limit allows every capability whose registers are no wider than its own, and the kernels take
/// those that the processor has: see [`simd`](crate::simd). The order of the variants is not
/// that of their widths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// What every processor of the target has: SSE2 on x86-64, and plain Rust elsewhere.
    Portable,
    /// AVX2 with BMI2, and FMA and carry-less multiplication where the processor has them.
    Avx2,
    /// AVX-512 F, BW, DQ and VL.
    Avx512,
    /// NEON on 64-bit ARM, and carry-less multiplication where the processor has it.
    Neon,
}

impl InstructionSet {
    const ALL: [Self; 4] = [Self::Portable, Self::Neon, Self::Avx2, Self::Avx512];

    /// Those that this processor has, narrowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|&set| set.highest_available() == set)
    }

    /// The widest available one that the environment variable `LINREC_SIMD` allows.
    ///
    /// # Errors
    /// [`Error::UnknownInstructionSet`] if the variable is set to something else than
    /// `portable`, `neon`, `avx2`, `avx512` or nothing.
    pub fn from_environment() -> Result<Self, Error> {
        let limit = match std::env::var_os("LINREC_SIMD") {
            Some(name) if !name.is_empty() => name.to_string_lossy().parse()?,
            _ => Self::Avx512,
        };
        Ok(limit.highest_available())
    }

    /// What `make` gives on each available one. A test that would run on none fails instead.
    #[cfg(test)]
    pub(crate) fn on_each<T>(make: impl Fn(Self) -> Option<T>) -> Vec<T> {
        let made = Vec::from_iter(Self::available().filter_map(make));
        assert!(
            !made.is_empty(),
            "no instruction set of this processor reaches the code under test"
        );
        made
    }

    fn highest_available(self) -> Self {
        Simd::new(self).instruction_set()
    }

    /// Whether this limit allows a capability that belongs to `family`.
    pub(crate) fn allows(self, family: Self) -> bool {
        family.register_bits() <= self.register_bits()
    }

    fn register_bits(self) -> u32 {
        match self {
            Self::Portable => 0,
            Self::Neon => 128,
            Self::Avx2 => 256,
            Self::Avx512 => 512,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        }
    }
}

impl Default for InstructionSet {
    /// [`from_environment`](Self::from_environment), read once. An unknown name sets no limit.
    fn default() -> Self {
        static CHOSEN: LazyLock<InstructionSet> = LazyLock::new(|| {
            InstructionSet::from_environment()
                .unwrap_or_else(|_| InstructionSet::Avx512.highest_available())
        });
        *CHOSEN
    }
}

impl FromStr for InstructionSet {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL
            .into_iter()
            .find(|level| level.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| Error::UnknownInstructionSet(name.to_owned()))
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
