//! The vector instructions of each processor, behind traits that a kernel is written against.
//!
//! Each thing that a processor may be able to do is a *capability*, chosen on its own at run time:
//!
//! | Capability | Chosen by | Used through |
//! |---|---|---|
//! | Vectors of 32-bit lanes | [`Simd`] | [`Lanes`], [`Modular`], [`with_lanes!`](crate::with_lanes) |
//! | Carry-less products | [`CarrylessUnit`] | [`Carryless`], [`with_carryless!`](crate::with_carryless) |
//! | Vectors of 64-bit lanes with 52-bit products | [`WideLanes`] | its methods |
//! | Vectors of doubles with fused products | [`FloatLanes`] | its methods |
//!
//! A value that implements one of these traits proves that the processor has its instructions, so
//! everything here is safe to call. Nothing here reduces its operands: each function states the
//! range that it expects, and gives a meaningless result outside it.

#[allow(unsafe_code)]
mod arch;
#[cfg(not(target_arch = "x86_64"))]
mod arrays;
mod carryless;
mod choice;
mod instruction_set;
mod lanes;
mod modular;
mod portable;

pub use arch::fma::{FloatLanes, FloatVector};
pub use arch::ifma::{WideLanes, WideVector};
pub use carryless::{Carryless, CarrylessUnit};
pub use choice::Simd;
pub use instruction_set::InstructionSet;
pub use lanes::Lanes;
pub use modular::{Modular, Shoup, each};
pub(crate) use portable::Portable;
