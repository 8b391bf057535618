//! Integers of a few dozen words, in fixed room.

use dashu_int::{DoubleWord, Sign, Word};
use linrec_poly::{Integer, Natural};

/// A square takes this many words of one factor at a time.
const STRIP: usize = 4;

/// The most words of a number that is squared.
pub(super) const MOST_WORDS: usize = 68;

/// The sizes of the weights of a combination have a sum below this.
pub(super) const WEIGHT_LIMIT: i128 = 1 << (Word::BITS - 2);

/// The words of its size, with zeros from `len` on.
pub(super) struct Words<const CAPACITY: usize> {
    words: [Word; CAPACITY],
    pub(super) len: usize,
    is_negative: bool,
}

/// With room for the word in which a combination finds its sign.
pub(super) type Factor = Words<{ MOST_WORDS + STRIP }>;
pub(super) type Square = Words<{ 2 * MOST_WORDS + 1 }>;

impl<const CAPACITY: usize> Words<CAPACITY> {
    pub(super) const ZERO: Self = Self { words: [0; CAPACITY], len: 0, is_negative: false };

    /// For a number that is still 0.
    pub(super) fn set(&mut self, value: i64) {
        let count = (i64::BITS / Word::BITS) as usize;
        for (k, word) in self.words[..count].iter_mut().enumerate() {
            *word = (value.unsigned_abs() >> (k as u32 * Word::BITS)) as Word;
        }
        self.is_negative = value < 0;
        self.close(count);
    }

    /// Ends after the first `len` words.
    #[inline(always)]
    fn close(&mut self, len: usize) {
        if len < self.len {
            self.words[len..self.len].fill(0);
        }
        self.len = self.words[..len].iter().rposition(|&word| word != 0).map_or(0, |top| top + 1);
    }

    pub(super) fn integer(&self) -> Integer {
        let sign = if self.is_negative { Sign::Negative } else { Sign::Positive };
        Integer::from_parts(sign, Natural::from_words(&self.words[..self.len]))
    }

    /// Becomes Σ weight·term. A negative of a number is its complement plus one.
    #[inline(never)]
    pub(super) fn combine<const N: usize, const C: usize>(
        &mut self,
        weights: [i64; N],
        terms: [&Words<C>; N],
    ) {
        let len = terms.iter().fold(0, |len, term| len.max(term.len)) + 1;
        let (mut sizes, mut flips, mut carry) = ([0; N], [0; N], 0);
        for j in 0..N {
            sizes[j] = weights[j].unsigned_abs() as Word;
            flips[j] = Word::from((weights[j] < 0) != terms[j].is_negative).wrapping_neg();
            carry += sizes[j] & flips[j];
        }
        let (words, terms) = (&mut self.words[..len], terms.map(|term| &term.words[..len]));
        for k in 0..len {
            let mut sum = 0;
            for j in 0..N {
                sum += DoubleWord::from(sizes[j]) * DoubleWord::from(terms[j][k] ^ flips[j]);
            }
            sum += DoubleWord::from(carry);
            (words[k], carry) = (sum as Word, (sum >> Word::BITS) as Word);
        }
        self.is_negative = words[len - 1] >> (Word::BITS - 1) == 1;
        if self.is_negative {
            words.iter_mut().fold(false, |mut borrow, word| {
                (*word, borrow) = Word::borrowing_sub(0, *word, borrow);
                borrow
            });
        }
        self.close(len);
    }
}

impl Square {
    /// Twice the products of different strips, and then the square of each.
    #[inline(never)]
    pub(super) fn set_square(&mut self, factor: &Factor) {
        let len = factor.len.next_multiple_of(STRIP);
        let (words, factor) = (&mut self.words[..2 * len], &factor.words[..len]);
        let strips = factor.as_chunks::<STRIP>().0;
        words.fill(0);
        for (strip, start) in strips.iter().zip((STRIP..len).step_by(STRIP)) {
            add_strip(&mut words[2 * start - STRIP..], strip, &factor[start..]);
        }
        let (mut below, mut carry) = (0, false);
        for (words, strip) in words.as_chunks_mut::<{ 2 * STRIP }>().0.iter_mut().zip(strips) {
            let mut own = [0; 2 * STRIP];
            add_strip(&mut own, strip, strip);
            for (word, own) in words.iter_mut().zip(own) {
                let doubled = *word << 1 | std::mem::replace(&mut below, *word) >> (Word::BITS - 1);
                (*word, carry) = doubled.carrying_add(own, carry);
            }
        }
        self.is_negative = false;
        self.close(2 * len);
    }
}

/// Adds strip·number to a sum that is no longer than the number so far.
#[inline(always)]
fn add_strip(sum: &mut [Word], strip: &[Word; STRIP], number: &[Word]) {
    let (mut open, (sum, top)) = ([0; STRIP], sum.split_at_mut(number.len()));
    for (to, &word) in sum.iter_mut().zip(number) {
        let mut high;
        (*to, high) = strip[0].carrying_mul_add(word, *to, open[0]);
        for k in 1..STRIP {
            (open[k - 1], high) = strip[k].carrying_mul_add(word, open[k], high);
        }
        open[STRIP - 1] = high;
    }
    top[..STRIP].copy_from_slice(&open);
}
