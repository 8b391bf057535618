//! Threads for work that is large enough. Shared with the crates above; not public interface.
//!
//! Work is measured in words to transform. Small work never touches rayon, and so never starts
//! its pool.

use rayon::prelude::*;

use crate::thresholds::PARALLEL_WORDS;

/// Whether work of this size should be shared among threads.
pub fn pays(words: usize) -> bool {
    words >= PARALLEL_WORDS && rayon::current_num_threads() > 1
}

/// Runs both, side by side if that pays for work of `words` each.
pub fn join<A: Send, B: Send>(
    words: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if pays(words) { rayon::join(first, second) } else { (first(), second()) }
}

/// Runs a loop of joins on a thread of the pool, so that each does not have to wake one.
pub fn in_pool<T: Send>(words: usize, work: impl FnOnce() -> T + Send) -> T {
    if pays(words) { rayon::scope(|_| work()) } else { work() }
}

/// `work` on each item, side by side if that pays for work of `words` in all.
pub fn map<T: Sync, U: Send>(
    words: usize,
    items: &[T],
    work: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    if items.len() > 1 && pays(words) {
        items.par_iter().with_max_len(1).map(work).collect()
    } else {
        items.iter().map(work).collect()
    }
}
