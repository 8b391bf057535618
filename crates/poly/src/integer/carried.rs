//! From the sums in the columns of a product to its integer coefficients.

use dashu_int::Sign;
use linrec_ff::Integer;

use super::words::from_u64_words;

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

    /// Takes the next columns, which `column` makes from the `items`.
    pub(super) fn extend<T>(&mut self, mut items: &[T], column: impl Fn(&T) -> Column) {
        while !items.is_empty() {
            let (run, mut carry);
            (run, items) = items.split_at(items.len().min(self.slot - self.words.len()));
            carry = self.carry;
            self.words.extend(run.iter().map(|item| {
                let Column { low, high } = column(item);
                let sum = carry + i128::from(low);
                carry = (sum >> 64) + high;
                sum as u64
            }));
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
