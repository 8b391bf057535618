//! Karatsuba's product of words, down to vectors of carry-less products.

use super::middle::{add_overlapped, diagonals, vector_words};
use super::row::{LINE, add_words};
use crate::simd::{Carryless, CarrylessUnit};
use crate::thresholds::BINARY_SCHOOLBOOK_VECTORS;
use crate::with_carryless;

/// An operand of so few words does not repay the padding.
const FEW_WORDS: usize = 4;

const LONGEST_SCHOOLBOOK: usize = BINARY_SCHOOLBOOK_VECTORS * LINE;

/// Adds a·b to the `a.len() + b.len()` words of `sum`.
pub(super) fn add_product(unit: CarrylessUnit, sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() <= FEW_WORDS {
        return with_carryless!(unit, |unit| add_word_by_word(unit, sum, short, long));
    }
    // Operands that are nearly as long share one padded product.
    let len = if long.len() <= short.len() + short.len() / 4 { long.len() } else { short.len() };
    let len = len.next_multiple_of(vector_words(unit) / 2);
    let mut memory = vec![0; 8 * len + 4 * LINE * len.ilog2() as usize];
    let (factor, memory) = memory.split_at_mut(len);
    let (block, memory) = memory.split_at_mut(len);
    let (piece, scratch) = memory.split_at_mut(2 * len);
    factor[..short.len()].copy_from_slice(short);
    for (i, chunk) in long.chunks(len).enumerate() {
        block[..chunk.len()].copy_from_slice(chunk);
        block[chunk.len()..].fill(0);
        with_carryless!(unit, |unit| {
            karatsuba(unit, piece, block, factor, scratch);
            add_words(&mut sum[i * len..], piece);
        });
    }
}

#[inline(always)]
fn add_word_by_word<C: Carryless>(unit: C, sum: &mut [u64], short: &[u64], long: &[u64]) {
    for (i, &a) in short.iter().enumerate() {
        let mut carry = 0;
        for (sum, &b) in sum[i..].iter_mut().zip(long) {
            let product = unit.mul(a, b);
            (*sum, carry) = (*sum ^ product as u64 ^ carry, (product >> 64) as u64);
        }
        sum[i + long.len()] ^= carry;
    }
}

/// Overwrites `out`, which is of whole vectors, with the product of two operands of half its length.
fn karatsuba<C: Carryless>(unit: C, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    unit.enter(
        #[inline(always)]
        || {
            if a.len() <= BINARY_SCHOOLBOOK_VECTORS * C::WORDS {
                return schoolbook(unit, out, a, b);
            }
            let half = a.len().next_multiple_of(C::WORDS) / 2;
            let (sums, scratch) = scratch.split_at_mut(2 * half);
            let (middle, scratch) = scratch.split_at_mut(2 * half);
            for (sum, operand) in sums.chunks_exact_mut(half).zip([a, b]) {
                sum.copy_from_slice(&operand[..half]);
                add_words(sum, &operand[half..]);
            }
            let (low, high) = out.split_at_mut(2 * half);
            karatsuba(unit, middle, &sums[..half], &sums[half..], scratch);
            karatsuba(unit, low, &a[..half], &b[..half], scratch);
            karatsuba(unit, high, &a[half..], &b[half..], scratch);
            add_words(middle, low);
            add_words(middle, high);
            add_words(&mut out[half..], middle);
        },
    );
}

/// The diagonals of a middle product, with a reversed and b between zeros.
#[inline(always)]
fn schoolbook<C: Carryless>(unit: C, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (len, margin) = (a.len(), C::WORDS - 1);
    let (mut weights, mut values) = ([0; LONGEST_SCHOOLBOOK], [0; LONGEST_SCHOOLBOOK + 2 * LINE]);
    for (weight, &word) in weights.iter_mut().zip(a.iter().rev()) {
        *weight = word;
    }
    values[margin..][..len].copy_from_slice(b);
    out.fill(0);
    add_overlapped(
        unit,
        out,
        #[inline(always)]
        |i| {
            // The words of a that meet a word of b on these diagonals.
            let (first, end) = ((i + 1).saturating_sub(len), len.min(i + C::WORDS));
            diagonals(unit, &weights[len - end..len - first], &values[i + C::WORDS - end..])
        },
    );
}
