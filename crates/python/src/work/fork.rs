//! A forked child has only the thread that forked, but the locks and the pools of all.
//!
//! The handlers are the C library's. Python's own run other Python code around the fork, which could
//! let a thread in that needs one of these locks while it has the GIL.

// The C library cannot be called without it.
#![allow(unsafe_code)]

use std::cell::RefCell;
use std::mem;
use std::sync::MutexGuard;

use linrec_kernel::{CacheLock, lock_caches};

use super::teams::{Teams, teams};

thread_local! {
    static HELD: RefCell<Option<(MutexGuard<'static, Teams>, CacheLock)>> = const { RefCell::new(None) };
}

pub(super) fn register() {
    // SAFETY: the handlers take no arguments and stay loaded, since Python never unloads a module.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}

extern "C" fn before() {
    let _ = HELD.try_with(|held| held.replace(Some((teams(), lock_caches()))));
}

extern "C" fn in_parent() {
    let _ = HELD.try_with(RefCell::take);
}

extern "C" fn in_child() {
    if let Ok(Some((mut teams, _caches))) = HELD.try_with(RefCell::take) {
        // To drop the teams would be to signal threads that are not there.
        mem::forget(mem::take(&mut *teams));
    }
}
