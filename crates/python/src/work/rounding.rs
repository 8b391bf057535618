//! Rust and the library's error bounds assume that floats round to nearest. Another extension in the
//! process, such as one for interval arithmetic, may have chosen otherwise.

// The C library cannot be called without it.
#![allow(unsafe_code)]

use std::ffi::c_int;

/// `FE_TONEAREST`.
const TO_NEAREST: c_int = 0;

// SAFETY: these are the signatures of <fenv.h>, and `fesetround` ignores a mode that it lacks.
unsafe extern "C" {
    safe fn fegetround() -> c_int;
    safe fn fesetround(mode: c_int) -> c_int;
}

/// For a thread of our own, which starts with the mode of the thread that made it.
pub(super) fn round_to_nearest() {
    fesetround(TO_NEAREST);
}

/// Runs `work`, which must not unwind, and gives the thread its own mode back.
pub(super) fn with_nearest<T>(work: impl FnOnce() -> T) -> T {
    match fegetround() {
        TO_NEAREST => work(),
        mode => {
            round_to_nearest();
            let outcome = work();
            fesetround(mode);
            outcome
        }
    }
}
