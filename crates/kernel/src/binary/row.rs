//! The working memory of a ladder, and the passes over it that take no product.

use std::ops::{Deref, DerefMut};

use bytemuck::{cast_slice, cast_slice_mut};

use super::bit_poly::BitPoly;
use crate::buffer::Buffer;

/// The words of the widest vector.
pub(crate) const LINE: usize = 8;

/// The bit at which a polynomial starts in a row. A word of a product takes a carry from the one
/// before, so the first word that is computed is incomplete, and is kept spare.
pub(crate) const ORIGIN: usize = 64;

/// Words that start on a cache line.
#[derive(Debug)]
pub(crate) struct Row(Buffer);

/// The words, in whole lines, of a row for a polynomial of `bits`.
pub(crate) fn row_len(bits: usize) -> usize {
    (ORIGIN + bits).div_ceil(64).next_multiple_of(LINE)
}

impl Row {
    pub(crate) fn zero(len: usize) -> Self {
        let mut buffer = Buffer::new(2 * len);
        buffer.fill(0);
        Self(buffer)
    }

    /// A row of `len` words that holds `poly`.
    pub(crate) fn holding(poly: &BitPoly, len: usize) -> Self {
        let mut row = Self::zero(len);
        add_words(&mut row[ORIGIN / 64..], poly.words());
        row
    }
}

/// The first `bits` of the polynomial in a row.
pub(crate) fn read(row: &[u64], bits: usize) -> BitPoly {
    let mut words = row[ORIGIN / 64..][..bits.div_ceil(64)].to_vec();
    if let Some(last) = words.last_mut() {
        *last &= u64::MAX >> (bits.wrapping_neg() % 64);
    }
    BitPoly::new(words)
}

impl Deref for Row {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        cast_slice(&self.0)
    }
}

impl DerefMut for Row {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        cast_slice_mut(&mut self.0)
    }
}

#[inline(always)]
pub(crate) fn add_words(sum: &mut [u64], addend: &[u64]) {
    for (sum, addend) in sum.iter_mut().zip(addend) {
        *sum ^= addend;
    }
}

/// outᵢ ← combine(aᵢ, bᵢ).
#[inline(always)]
pub(crate) fn zip_into(out: &mut [u64], a: &[u64], b: &[u64], combine: impl Fn(u64, u64) -> u64) {
    for ((out, &a), &b) in out.iter_mut().zip(a).zip(b) {
        *out = combine(a, b);
    }
}

/// Adds the bits of `source` from `place` on. It has a word more than those.
#[inline(always)]
pub(crate) fn add_shifted(sum: &mut [u64], source: &[u64], place: usize) {
    let (source, shift) = (&source[place / 64..][..=sum.len()], place % 64);
    for ((sum, low), high) in sum.iter_mut().zip(source).zip(&source[1..]) {
        *sum ^= low >> shift | high << 1 << (63 - shift);
    }
}

/// Puts a zero bit after each bit, which squares a polynomial.
#[inline(always)]
fn spread(half: u32) -> u64 {
    let mut word = u64::from(half);
    for shift in [16, 8, 4, 2, 1] {
        word = (word | word << shift) & (u64::MAX / ((1 << shift) + 1));
    }
    word
}

/// Overwrites `square` with the square of the words of `source`.
#[inline(always)]
pub(crate) fn square_into(square: &mut [u64], source: &[u64]) {
    for (to, &half) in square.iter_mut().zip(cast_slice(source)) {
        *to = spread(half);
    }
    if cfg!(target_endian = "big") {
        square[..2 * source.len()].chunks_exact_mut(2).for_each(|pair| pair.swap(0, 1));
    }
}

/// Overwrites a row with a² + x·b², or with x times that, for two rows a and b. In the second case
/// its lowest bit is meaningless. The low half of a word must come first in memory.
#[inline(always)]
pub(crate) fn interleave(row: &mut [u64], [a, b]: [&[u64]; 2], times_x: bool) {
    let (shift, a, b): (_, &[u32], &[u32]) = (u32::from(times_x), cast_slice(a), cast_slice(b));
    for (((to, &a), &b), &below) in row.iter_mut().zip(&a[1..]).zip(&b[1..]).zip(b) {
        *to = (spread(a) | spread(b) << 1) << shift | u64::from(below >> 31 & shift);
    }
}
