//! Which vector instructions the kernels use.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use crate::error::Error;

/// A level of vector instructions. Results never depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Plain Rust, for every processor.
    Portable,
    /// AVX2, with BMI2 and carry-less multiplication.
    Avx2,
    /// AVX-512 F, BW, DQ and VL.
    Avx512,
}

impl InstructionSet {
    const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The levels that this processor has, lowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|level| level.is_available())
    }

    /// The highest available level that the environment variable `LINREC_SIMD` allows.
    ///
    /// # Errors
    /// [`Error::UnknownInstructionSet`] if the variable is set to something else than
    /// `portable`, `avx2`, `avx512` or nothing.
    pub fn from_environment() -> Result<Self, Error> {
        let limit = match std::env::var_os("LINREC_SIMD") {
            Some(name) if !name.is_empty() => name.to_string_lossy().parse()?,
            _ => Self::Avx512,
        };
        Ok(limit.highest_available())
    }

    pub(crate) fn highest_available(self) -> Self {
        Self::available().filter(|&level| level <= self).max().unwrap_or(Self::Portable)
    }

    #[cfg(target_arch = "x86_64")]
    fn is_available(self) -> bool {
        use std::arch::is_x86_feature_detected as has;
        match self {
            Self::Portable => true,
            Self::Avx2 => has!("avx2") && has!("bmi2") && has!("pclmulqdq"),
            Self::Avx512 => {
                Self::Avx2.is_available()
                    && has!("avx512f")
                    && has!("avx512bw")
                    && has!("avx512dq")
                    && has!("avx512vl")
            }
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn is_available(self) -> bool {
        self == Self::Portable
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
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
