//! Threads for work that is large enough.
//!
//! Work is measured in words to transform. Small work never touches rayon, and so never starts
//! its pool.
//!
//! An idle thread of rayon soon sleeps, and on a virtual machine waking it can take as long as a
//! whole step of a method. So a thread that will be needed again in a moment lingers instead.

use std::error::Error;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use smallvec::SmallVec;

use crate::thresholds::PARALLEL_WORDS;

/// The longest that a thread stays awake with nothing to do.
const PATIENCE: Duration = Duration::from_millis(3);

/// Whether work of this size should be shared among threads.
pub fn pays(words: usize) -> bool {
    words >= PARALLEL_WORDS && has_pool() && rayon::current_num_threads() > 1
}

/// Whether there is a pool to use. Left to itself, rayon panics when it can start no thread.
fn has_pool() -> bool {
    // Only a failure to start threads has a cause. The other error says that the pool exists.
    static HAS_GLOBAL_POOL: LazyLock<bool> = LazyLock::new(|| {
        rayon::ThreadPoolBuilder::new()
            .build_global()
            .err()
            .is_none_or(|error| error.source().is_none())
    });
    rayon::current_thread_index().is_some() || *HAS_GLOBAL_POOL
}

/// The value in `cell`, made first if it is missing. Threads that race each make their own: one that
/// held the cell while rayon gave it other work might come to wait for itself.
///
/// # Errors
/// That of `make`.
pub fn cached<T, E>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    match cell.get() {
        Some(value) => Ok(value),
        None => make().map(|value| cell.get_or_init(|| value)),
    }
}

/// `work` on each `len` of the `rows` with its number, side by side if that pays for `words` in all.
pub(crate) fn for_each_chunk(
    words: usize,
    rows: &mut [u32],
    len: usize,
    work: &(dyn Fn(usize, &mut [u32]) + Sync),
) {
    if rows.len() <= len || !pays(words) {
        return rows.chunks_mut(len).enumerate().for_each(|(number, chunk)| work(number, chunk));
    }
    let chunks: Vec<_> = rows.chunks_mut(len).map(Mutex::new).collect();
    run_all(chunks.len(), &|i| {
        work(i, &mut chunks[i].lock().unwrap_or_else(PoisonError::into_inner))
    });
}

/// A few rows of words.
pub(crate) type Rows<'a> = SmallVec<[&'a mut [u32]; 4]>;

/// Runs `work` on `rows` of equal length, which begin at word `start`. If threads pay, it cuts them all at
/// the same multiples of `granule`, and gives `work` each piece with its start.
pub(crate) fn for_each_piece(
    rows: &mut [&mut [u32]],
    start: usize,
    granule: usize,
    work: &(dyn Fn(usize, &mut [&mut [u32]]) + Sync),
) {
    // A piece passes between the threads' caches, so it must be larger than a task that stays with one.
    let words = rows[0].len() * rows.len() / 4;
    if !pays(words) || rows[0].len() < 2 * granule {
        return work(start, rows);
    }
    let middle = rows[0].len() / (2 * granule) * granule;
    let (mut low, mut high): (Rows<'_>, Rows<'_>) =
        rows.iter_mut().map(|row| row.split_at_mut(middle)).unzip();
    join(
        words,
        || for_each_piece(&mut low, start, granule, work),
        || for_each_piece(&mut high, start + middle, granule, work),
    );
}

/// Takes on other work of the pool while `is_busy`. Since it gives up, it cannot cause a deadlock.
fn linger(is_busy: &AtomicBool) {
    let mut idle_since = Instant::now();
    while is_busy.load(Ordering::Relaxed) && idle_since.elapsed() < PATIENCE {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => idle_since = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
}

/// Some work, with its type hidden: otherwise each caller, for each modulus, would compile its own copy
/// of rayon's machinery.
type Task<'a> = &'a mut (dyn FnMut() + Send);

fn flagged(is_busy: &AtomicBool, work: Task<'_>) {
    is_busy.store(true, Ordering::Relaxed);
    work();
    is_busy.store(false, Ordering::Relaxed);
}

fn run_both(first: Task<'_>, second: Task<'_>) {
    let is_busy = AtomicBool::new(false);
    let first = || {
        first();
        linger(&is_busy);
    };
    rayon::join(first, || flagged(&is_busy, second));
}

fn run_with_company(work: Task<'_>) {
    let is_busy = AtomicBool::new(true);
    rayon::join(|| flagged(&is_busy, work), || linger(&is_busy));
}

fn run_all(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().with_max_len(1).for_each(work);
}

/// The result of `work`, which `run` runs once as a [`Task`].
fn as_task<T: Send>(work: impl FnOnce() -> T + Send, run: impl FnOnce(Task<'_>)) -> T {
    let (mut work, mut result) = (Some(work), None);
    run(&mut || result = work.take().map(|work| work()));
    result.expect("the task has run")
}

/// Runs both, side by side if that pays for work of `words` each.
pub fn join<A: Send, B: Send>(
    words: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let mut later = None;
    let earlier = as_task(first, |first| {
        later = Some(as_task(second, |second| match pays(words) {
            true => run_both(first, second),
            false => {
                first();
                second();
            }
        }));
    });
    (earlier, later.expect("the task has run"))
}

/// Runs a loop of joins on a thread of the pool, with a second one awake to share them.
pub fn in_pool<T: Send>(words: usize, work: impl FnOnce() -> T + Send) -> T {
    as_task(work, |task| if pays(words) { run_with_company(task) } else { task() })
}

/// `work` on each item, side by side if that pays for work of `words` in all.
pub fn map<T: Sync, U: Send>(words: usize, items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    if items.len() < 2 || !pays(words) {
        return items.iter().map(work).collect();
    }
    let results: Vec<_> = items.iter().map(|_| Mutex::new(None)).collect();
    run_all(items.len(), &|i| {
        let result = work(&items[i]);
        *results[i].lock().unwrap_or_else(PoisonError::into_inner) = Some(result);
    });
    results
        .into_iter()
        .filter_map(|result| result.into_inner().unwrap_or_else(PoisonError::into_inner))
        .collect()
}
