//! From the sums in the columns of a product to its integer coefficients.

use dashu_int::Sign;

use crate::big::{Integer, from_u64_words};

/// A long signed digit in base 2^64: low + 2^64·high.
#[derive(Clone, Copy, Default)]
pub(super) struct Column {
    pub(super) low: u64,
    pub(super) high: i128,
}

/// Integers being put together from a `slot` of columns each, lowest first.
pub(super) struct Carried {
    pub(super) integers: Vec<Integer>,
    slot: usize,
    words: Vec<u64>,
    /// What is not yet in `words`.
    carry: i128,
}

impl Carried {
    pub(super) fn new(count: usize, slot: usize) -> Self {
        let (integers, words) = (Vec::with_capacity(count), Vec::with_capacity(slot + 2));
        Self { integers, slot, words, carry: 0 }
    }

    /// Takes the next columns.
    pub(super) fn extend(&mut self, columns: &[Column]) {
        self.extend_by(columns, |&Column { low, high }, carry| {
            let sum = carry + i128::from(low);
            (sum as u64, (sum >> 64) + high)
        });
    }

    /// Takes the next columns, which are each low + 2^32·high, where both `halves` are
    /// below 2^63 − 2^32 in size.
    pub(super) fn extend_halves<T>(&mut self, items: &[T], halves: impl Fn(&T) -> [i64; 2]) {
        self.extend_by(items, |item, carry| {
            let [low, high] = halves(item);
            let low = low + carry as i64;
            let high = high + (low >> 32);
            (u64::from(low as u32) | (high as u64) << 32, (high >> 32).into())
        });
    }

    /// `add` gives the word and the next carry, from an item and the carry.
    #[inline(always)]
    fn extend_by<T>(&mut self, mut items: &[T], add: impl Fn(&T, i128) -> (u64, i128)) {
        while !items.is_empty() {
            let (run, start);
            (start, (run, items)) =
                (self.words.len(), items.split_at(items.len().min(self.slot - self.words.len())));
            self.words.resize(start + run.len(), 0);
            let mut carry = self.carry;
            for (word, item) in self.words[start..].iter_mut().zip(run) {
                (*word, carry) = add(item, carry);
            }
            self.carry = carry;
            if self.words.len() == self.slot {
                self.close();
            }
        }
    }

    fn close(&mut self) {
        // The words are in two's complement.
        let carry = std::mem::take(&mut self.carry);
        self.words.extend([carry as u64, (carry >> 64) as u64]);
        if carry < 0 {
            // The negative keeps the lowest zeros, and complements all above the first word after them.
            let mut rest = self.words.iter_mut().skip_while(|word| **word == 0);
            rest.by_ref().take(1).for_each(|word| *word = word.wrapping_neg());
            rest.for_each(|word| *word = !*word);
        }
        let len = self.words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
        let sign = if carry < 0 { Sign::Negative } else { Sign::Positive };
        self.integers.push(Integer::from_parts(sign, from_u64_words(&self.words[..len])));
        self.words.clear();
    }
}
