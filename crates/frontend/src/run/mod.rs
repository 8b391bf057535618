//! Consecutive terms, of which a later one may have no value.

mod decimal;
mod feedback;
mod packed;
mod texts;
mod words;

use std::{fmt, iter};

use linrec::ResidueRing;
pub use packed::PackedRun;
pub use texts::Texts;

use crate::element::stream;
use crate::notation::polynomial_of_word;
use crate::ring::{GeneralElem, PerRing, map_ring};
use crate::{Element, Elements, Error};

/// So many words fit the first cache.
const WORDS_AT_A_TIME: usize = 1 << 11;

/// Consecutive terms that are computed as they are taken. They end after an error, such as a division
/// by zero. The upper bound of [`size_hint`](Iterator::size_hint) is their number, unless they have no end.
pub struct Run {
    current: Elements,
    later: Box<dyn Iterator<Item = Result<Elements, Error>> + Send + Sync>,
    left: Option<u64>,
    /// GF(2), if the words in the blocks are elements of an extension, with bit i for t^i.
    base: Option<ResidueRing>,
}

impl Run {
    /// The terms of some blocks, `count` in all. The first block is made at once, so that a short run
    /// fails before any of it is printed.
    pub(crate) fn of_blocks(
        count: Option<u64>,
        mut blocks: impl Iterator<Item = Result<Elements, Error>> + Send + Sync + 'static,
    ) -> Result<Self, Error> {
        let current = blocks.next().unwrap_or(Ok(Elements(PerRing::Word(stream([])))))?;
        Ok(Self { current, later: Box::new(blocks.fuse()), left: count, base: None })
    }

    /// The same terms, and then the error if there is one.
    pub(crate) fn ending_in(self, error: Option<Error>) -> Self {
        Self { later: Box::new(self.later.chain(error.map(Err))), ..self }
    }

    /// Appends the next `most` terms, or all that are left, if they are residues that fit a word. That
    /// takes no call for each term. Returns their number, which is 0 for other terms: those come from
    /// [`next`](Iterator::next).
    ///
    /// # Errors
    /// If a term has no value. Those before it have been appended.
    pub fn read_words(&mut self, words: &mut Vec<u64>, most: usize) -> Result<usize, Error> {
        if self.base.is_some() { Ok(0) } else { self.read_codes(words, most) }
    }

    /// As [`read_words`](Self::read_words), but a long run over GF(2^k) may come in words too, with bit i
    /// for t^i. Those are the numbers of [`Spelling::Hex`](crate::Spelling::Hex).
    ///
    /// # Errors
    /// As [`read_words`](Self::read_words).
    pub fn read_codes(&mut self, words: &mut Vec<u64>, most: usize) -> Result<usize, Error> {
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

    /// Its first term and every `step`-th after that.
    pub(crate) fn every(mut self, step: usize) -> Result<Self, Error> {
        if step == 1 {
            return Ok(self);
        }
        let (count, base) = (self.left.map(|left| left.div_ceil(step as u64)), self.base);
        let (mut len, mut failure) = (1, None);
        let blocks = iter::from_fn(move || {
            let mut words = Vec::new();
            if failure.is_none() {
                failure = self.read_codes(&mut words, len * step).err();
                len = (2 * len).min(WORDS_AT_A_TIME.div_ceil(step));
            }
            if !words.is_empty() {
                return Some(Ok(Elements(PerRing::Word(stream(words.into_iter().step_by(step))))));
            }
            let term = failure.take().map(Err).or_else(|| self.next())?;
            failure = self.by_ref().take(step - 1).find_map(Result::err);
            Some(term.map(|term| Elements(map_ring!(term.0, term => stream([term])))))
        });
        Ok(Self { base, ..Self::of_blocks(count, blocks)? })
    }

    /// Goes on to the next block, if there is one.
    fn next_block(&mut self) -> Result<bool, Error> {
        let Some(block) = self.later.next() else { return Ok(false) };
        self.current =
            block.inspect_err(|_| (self.later, self.left) = (Box::new(iter::empty()), Some(0)))?;
        Ok(true)
    }
}

fn element_of_code(base: &ResidueRing, code: u64) -> Element {
    Element(PerRing::General(GeneralElem::OverWords(polynomial_of_word(base, code))))
}

impl Iterator for Run {
    type Item = Result<Element, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(term) = self.current.next() {
                self.left = self.left.map(|left| left - 1);
                return Some(Ok(match (term, &self.base) {
                    (Element(PerRing::Word(code)), Some(base)) => element_of_code(base, code),
                    (term, _) => term,
                }));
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
