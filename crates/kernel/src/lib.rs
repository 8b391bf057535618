#![doc = include_str!("../README.md")]
#![deny(unsafe_code)]

// The modules, from the bottom up. None imports one of a later group.

#[macro_use]
mod unrolled;

mod error;
mod progress;
pub mod thresholds;

mod buffer;
pub mod parallel;
pub mod simd;

pub mod big;
pub mod word;

pub mod binary;
pub mod ntt;
pub mod signed_digits;

mod caches;
pub mod embedding;

pub mod multiprime;

pub mod fourier;

pub mod integer;

pub mod ladder;

pub use caches::{CacheLock, lock_caches};
pub use error::Error;
pub use progress::{Report, Stopped};
