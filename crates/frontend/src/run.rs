//! Consecutive terms, of which a later one may have no value.

use std::{fmt, iter};

use crate::element::stream;
use crate::ring::PerRing;
use crate::{Element, Elements, Error};

/// Consecutive terms that are computed as they are taken. They end after an error, such as a division
/// by zero. The upper bound of [`size_hint`](Iterator::size_hint) is their number, unless they have no end.
pub struct Run {
    current: Elements,
    later: Box<dyn Iterator<Item = Result<Elements, Error>> + Send + Sync>,
    left: Option<u64>,
}

impl Run {
    /// The terms of some blocks, `count` in all. The first block is made at once, so that a short run
    /// fails before any of it is printed.
    pub(crate) fn of_blocks(
        count: Option<u64>,
        mut blocks: impl Iterator<Item = Result<Elements, Error>> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let current = blocks.next().unwrap_or(Ok(Elements(PerRing::Word(stream([])))))?;
        Ok(Self { current, later: Box::new(blocks.fuse()), left: count })
    }

    /// Appends the next `most` terms, or all that are left, if they are residues that fit a word. That
    /// takes no call for each term. Returns their number, which is 0 for other terms: those come from
    /// [`next`](Iterator::next).
    ///
    /// # Errors
    /// If a term has no value. Those before it have been appended.
    pub fn read_words(&mut self, words: &mut Vec<u64>, most: usize) -> Result<usize, Error> {
        let mut read = 0;
        while read < most && matches!(self.current.0, PerRing::Word(_)) {
            let more = self.current.read_words(words, most - read);
            self.left = self.left.map(|left| left - more as u64);
            read += more;
            if read < most && !self.next_block()? {
                break;
            }
        }
        Ok(read)
    }

    /// Goes on to the next block, if there is one.
    fn next_block(&mut self) -> Result<bool, Error> {
        let Some(block) = self.later.next() else { return Ok(false) };
        self.current =
            block.inspect_err(|_| (self.later, self.left) = (Box::new(iter::empty()), Some(0)))?;
        Ok(true)
    }
}

impl Iterator for Run {
    type Item = Result<Element, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(term) = self.current.next() {
                self.left = self.left.map(|left| left - 1);
                return Some(Ok(term));
            }
            match self.next_block() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.left.and_then(|left| left.try_into().ok()))
    }
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").field("left", &self.left).finish_non_exhaustive()
    }
}
