//! Karatsuba's product on words, down to blocks of carry-less multiplications.

use linrec_ff::lanes::{Lanes, Simd};
use linrec_ff::with_lanes;

use crate::thresholds::BINARY_SCHOOLBOOK_WORDS;

pub(super) fn xor_into(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target ^= source);
}

/// The `a.len() + b.len()` words of a product.
pub(super) fn multiply(simd: Simd, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut product = vec![0; a.len() + b.len()];
    if short.is_empty() {
        return product;
    }
    // Operands that are nearly as long share one padded product.
    let len = if long.len() <= short.len() + short.len() / 4 { long.len() } else { short.len() };
    let mut memory = vec![0; 8 * len + 4 * usize::BITS as usize];
    let (factor, memory) = memory.split_at_mut(len);
    let (block, memory) = memory.split_at_mut(len);
    let (piece, scratch) = memory.split_at_mut(2 * len);
    factor[..short.len()].copy_from_slice(short);
    for (i, chunk) in long.chunks(len).enumerate() {
        block[..chunk.len()].copy_from_slice(chunk);
        block[chunk.len()..].fill(0);
        with_lanes!(simd, |lanes| karatsuba(lanes, piece, block, factor, scratch));
        xor_into(&mut product[i * len..], piece);
    }
    product
}

/// Overwrites the 2n words of `out` with the product of two operands of n words.
fn karatsuba<L: Lanes>(lanes: L, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    lanes.enter(
        #[inline(always)]
        || {
            const { assert!(BINARY_SCHOOLBOOK_WORDS == 8, "one arm for each length") };
            match a.len() {
                1 => return schoolbook::<L, 1>(lanes, out, a, b),
                2 => return schoolbook::<L, 2>(lanes, out, a, b),
                3 => return schoolbook::<L, 3>(lanes, out, a, b),
                4 => return schoolbook::<L, 4>(lanes, out, a, b),
                5 => return schoolbook::<L, 5>(lanes, out, a, b),
                6 => return schoolbook::<L, 6>(lanes, out, a, b),
                7 => return schoolbook::<L, 7>(lanes, out, a, b),
                8 => return schoolbook::<L, 8>(lanes, out, a, b),
                _ => {}
            }
            let half = a.len().div_ceil(2);
            let (sums, scratch) = scratch.split_at_mut(2 * half);
            let (middle, scratch) = scratch.split_at_mut(2 * half);
            for (sum, operand) in sums.chunks_exact_mut(half).zip([a, b]) {
                sum.copy_from_slice(&operand[..half]);
                xor_into(sum, &operand[half..]);
            }
            let (low, high) = out.split_at_mut(2 * half);
            karatsuba(lanes, middle, &sums[..half], &sums[half..], scratch);
            karatsuba(lanes, low, &a[..half], &b[..half], scratch);
            karatsuba(lanes, high, &a[half..], &b[half..], scratch);
            xor_into(middle, low);
            xor_into(middle, high);
            xor_into(&mut out[half..], middle);
        },
    );
}

#[inline(always)]
fn schoolbook<L: Lanes, const N: usize>(lanes: L, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (out, a, b) = (&mut out[..2 * N], &a[..N], &b[..N]);
    let mut diagonals = [[0_u128; N]; 2];
    let diagonals = diagonals.as_flattened_mut();
    for i in 0..N {
        for j in 0..N {
            diagonals[i + j] ^= lanes.mul_carryless(a[i], b[j]);
        }
    }
    let mut carry = 0;
    for (word, &diagonal) in out.iter_mut().zip(&*diagonals) {
        (*word, carry) = (diagonal as u64 ^ carry, (diagonal >> 64) as u64);
    }
}
