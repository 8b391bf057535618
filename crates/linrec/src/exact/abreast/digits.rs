//! The digits of single integers: their products, and the way back.

use std::ops::Range;

use bytemuck::cast;
use dashu_int::{Sign, Word};
use linrec_kernel::simd::{FloatLanes, FloatVector};
use linrec_poly::{Integer, Natural};
use smallvec::SmallVec;

use super::rows::{Rows, load};
use crate::exact::numbers::zeros;

const DIGIT_BITS: u32 = 23;
pub(super) const RADIX: f64 = (1 << DIGIT_BITS) as f64;

/// So many products of two digits have a sum below 2^53.
pub(super) const MOST_LOAD: usize = 500;

/// A product takes this many digits of one factor at a time.
const STRIP: usize = 8;

/// The sum of the products of the integers at these `places` of two sets of rows.
pub(super) fn sum_of_products([a, b]: [&Rows; 2], places: Range<usize>) -> Integer {
    let [a_len, b_len] = [a.len(), b.len() + 2 * STRIP].map(|len| len.next_multiple_of(STRIP));
    let mut numbers = zeros(2 * (a_len + b_len));
    let (left, rest) = numbers.split_at_mut(a_len);
    let (right, sums) = rest.split_at_mut(b_len);
    for place in places {
        left.iter_mut().zip(a.digits(place)).for_each(|(to, digit)| *to = digit);
        right[STRIP..].iter_mut().zip(b.digits(place)).for_each(|(to, digit)| *to = digit);
        let (lanes, left, right, sums) = (a.lanes, &*left, &*right, &mut *sums);
        lanes.enter(
            #[inline(always)]
            move || {
                for (strip, digits) in left.as_chunks().0.iter().enumerate() {
                    add_strip(lanes, &mut sums[strip * STRIP..], digits, right);
                }
            },
        );
    }
    integer(sums[..a.len() + b.len() - 1].iter().copied())
}

/// Adds the product of a strip and a number, which has a strip of zeros before it and at least as many
/// after it.
#[inline(always)]
fn add_strip(lanes: FloatLanes, sums: &mut [f64], strip: &[f64; STRIP], padded: &[f64]) {
    let mut digits = [lanes.splat(0.0); STRIP];
    digits.iter_mut().zip(strip).for_each(|(to, &digit)| *to = lanes.splat(digit));
    let windows = (0..padded.len() / 8 - 1).map(|k| &padded[8 * k..8 * k + STRIP + 8]);
    for (sums, window) in sums.as_chunks_mut::<8>().0.iter_mut().zip(windows) {
        let before: [FloatVector; 2] = cast(*sums);
        let mut totals = [before, [lanes.splat(0.0); 2]];
        for (i, &digit) in digits.iter().enumerate() {
            for (v, total) in totals[i % 2].iter_mut().enumerate() {
                *total = lanes.add_product(*total, digit, load(&window[STRIP + 4 * v - i..]));
            }
        }
        let [even, odd] = totals;
        *sums = cast([lanes.add(even[0], odd[0]), lanes.add(even[1], odd[1])]);
    }
}

/// The integer with these digits, which may be as large as 2^53.
pub(super) fn integer(digits: impl ExactSizeIterator<Item = f64>) -> Integer {
    let len = (digits.len() * DIGIT_BITS as usize + 128) / Word::BITS as usize;
    let mut words = SmallVec::<[Word; 32]>::from_elem(0, len);
    let (words, mut at, mut word, mut filled, mut carry) = (&mut words[..], 0, 0, 0, 0);
    for digit in digits {
        let sum = digit as i64 + carry;
        let low = sum as Word & ((1 << DIGIT_BITS) - 1);
        (word, filled, carry) = (word | low << filled, filled + DIGIT_BITS, sum >> DIGIT_BITS);
        if filled >= Word::BITS {
            filled -= Word::BITS;
            (words[at], word, at) = (word, low >> (DIGIT_BITS - filled), at + 1);
        }
    }
    // The words are in two's complement.
    let mut rest = i128::from(carry) << filled | i128::from(word);
    for word in &mut words[at..] {
        (*word, rest) = (rest as Word, rest >> Word::BITS);
    }
    if rest >= 0 {
        return Natural::from_words(words).into();
    }
    words.iter_mut().for_each(|word| *word = !*word);
    Integer::from_parts(Sign::Negative, Natural::from_words(words) + 1_u8)
}
