//! The locks that all threads share.

use std::sync::{Arc, MutexGuard};

use crate::buffer::{Pool, pool};
use crate::ntt::Roots;

/// Keeps all threads out of the shared caches until it is dropped.
#[derive(Debug)]
#[must_use]
pub struct CacheLock {
    _roots: MutexGuard<'static, Vec<Arc<Roots>>>,
    _buffers: MutexGuard<'static, Pool>,
}

/// Waits, briefly, until no other thread is in a cache. The caller must compute nothing meanwhile.
///
/// A forked child has only the thread that forked, so it would wait for ever for a lock that another
/// one held. Take this before the fork, and drop it afterwards in both processes.
pub fn lock_caches() -> CacheLock {
    CacheLock { _roots: Roots::cache(), _buffers: pool() }
}
