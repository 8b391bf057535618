//! One file for each capability of a real processor. These hold all the `unsafe` code of the
//! libraries. Each has a type whose only constructor, `detect`, asks the processor.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
pub(super) mod fma;
pub(super) mod ifma;
#[cfg(target_arch = "aarch64")]
pub(super) mod neon;
#[cfg(target_arch = "x86_64")]
pub(super) mod pclmul;
#[cfg(target_arch = "aarch64")]
pub(super) mod pmull;
#[cfg(target_arch = "x86_64")]
mod sse2;
#[cfg(target_arch = "x86_64")]
pub(super) mod vpclmul;
