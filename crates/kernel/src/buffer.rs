//! Aligned working memory.
//!
//! The allocator hands large blocks back to the system, and faulting them in again costs as much
//! as a transform. So dropped buffers wait in a pool, which keeps twice what is in use, or
//! `IDLE_WORDS` if that is more. Small ones, where allocating and clearing cost as much, wait on a
//! shelf of their thread, which needs no lock.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::sync::{Mutex, MutexGuard, PoisonError};

const LINE_WORDS: usize = 16;
const LARGEST_SHELVED: usize = 1 << 12;
const MOST_ON_A_SHELF: usize = 16;
const IDLE_WORDS: usize = 8 << 20;
const MOST_SPARES: usize = 64;

/// Words past the length: a line to align the start, and two to read beyond the end.
const PADDING: usize = 3 * LINE_WORDS;

thread_local! {
    /// Shelf k has spares of 2^k words and their padding.
    static SHELVES: RefCell<[Vec<Vec<u32>>; LARGEST_SHELVED.ilog2() as usize + 1]> = RefCell::default();
}

/// Runs `visit` on the shelf for `len` words, unless the thread is ending.
fn on_shelf<T>(len: usize, visit: impl FnOnce(&mut Vec<Vec<u32>>) -> T) -> Option<T> {
    let shelf = len.next_power_of_two().ilog2() as usize;
    SHELVES.try_with(|shelves| visit(&mut shelves.borrow_mut()[shelf])).ok()
}

#[derive(Debug)]
pub(super) struct Pool {
    spares: Vec<Vec<u32>>,
    words_in_use: usize,
}

pub(super) fn pool() -> MutexGuard<'static, Pool> {
    static POOL: Mutex<Pool> = Mutex::new(Pool { spares: Vec::new(), words_in_use: 0 });
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pool {
    /// The smallest spare that is long enough, but not far too long. Among equals, the newest is
    /// the likeliest to be in the cache.
    fn take(&mut self, len: usize) -> Option<Vec<u32>> {
        let fitting = self
            .spares
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, spare)| (len..=4 * len).contains(&spare.len()));
        let spare = fitting
            .min_by_key(|(_, spare)| spare.len())
            .map(|(place, _)| place)
            .map(|place| self.spares.remove(place));
        self.words_in_use += spare.as_ref().map_or(len, Vec::len);
        spare
    }

    fn give_back(&mut self, words: Vec<u32>) {
        self.words_in_use -= words.len();
        self.spares.push(words);
        let allowed = IDLE_WORDS.max(2 * self.words_in_use);
        while self.spares.len() > MOST_SPARES
            || self.spares.iter().map(Vec::len).sum::<usize>() > allowed
        {
            self.spares.remove(0);
        }
    }
}

/// Words that start on a cache line.
#[derive(Debug)]
pub(crate) struct Buffer {
    words: Vec<u32>,
    start: usize,
    len: usize,
    is_pooled: bool,
}

impl Buffer {
    /// `len` words, which hold whatever they held before.
    pub(crate) fn new(len: usize) -> Self {
        let (spare, room) = match len {
            ..=LARGEST_SHELVED => (on_shelf(len, Vec::pop).flatten(), len.next_power_of_two()),
            _ => (pool().take(len + PADDING), len),
        };
        Self::within(spare.unwrap_or_else(|| vec![0; room + PADDING]), len, true)
    }

    /// `len` zeros for a table that outlives the job. The pool does not count them as in use, or it
    /// would keep twice as many idle.
    pub(crate) fn lasting(len: usize) -> Self {
        Self::within(vec![0; len + PADDING], len, false)
    }

    fn within(words: Vec<u32>, len: usize, is_pooled: bool) -> Self {
        let start = (words.as_ptr().addr() / size_of::<u32>()).wrapping_neg() % LINE_WORDS;
        Self { words, start, len, is_pooled }
    }

    /// The words from `place` on, and at least two lines of meaningless ones after them.
    pub(crate) fn padded_from(&self, place: usize) -> &[u32] {
        &self.words[self.start + place..]
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if !self.is_pooled {
            return;
        }
        let words = std::mem::take(&mut self.words);
        if self.len > LARGEST_SHELVED {
            return pool().give_back(words);
        }
        on_shelf(self.len, |shelf| shelf.extend((shelf.len() < MOST_ON_A_SHELF).then_some(words)));
    }
}

impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut copy = Self::new(self.len());
        copy.copy_from_slice(self);
        copy
    }
}

impl Deref for Buffer {
    type Target = [u32];

    #[inline]
    fn deref(&self) -> &[u32] {
        &self.words[self.start..][..self.len]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u32] {
        &mut self.words[self.start..][..self.len]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lasting_table_is_never_counted_as_in_use() {
        let len = 8 * IDLE_WORDS;
        let table = Buffer::lasting(len);
        assert!(pool().words_in_use < table.len());
    }

    #[test]
    fn a_pool_keeps_few_words_once_none_are_in_use() {
        let (mut pool, len) = (Pool { spares: Vec::new(), words_in_use: 0 }, IDLE_WORDS / 2);
        let taken = [(); 5].map(|()| pool.take(len).unwrap_or_else(|| vec![0; len]));
        taken.into_iter().for_each(|words| pool.give_back(words));
        assert_eq!((pool.words_in_use, pool.spares.len()), (0, 2));
        assert!(pool.take(len / 5).is_none() && pool.take(len / 3).is_some());
    }
}
