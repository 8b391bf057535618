//! Products of 52-bit digits on vectors that multiply only 32 bits.
//!
//! Each digit is cut in two halves. By Karatsuba's identity, a product of digits follows from three: of
//! the low halves, of the high halves, and of their sums. Each of those is summed over a whole column
//! before they are put together.

use bytemuck::cast_mut;

use super::vector::Block;
use crate::simd::{Lanes, each};

const HALF_BITS: u32 = 26;
const HALF_MASK: u64 = (1 << HALF_BITS) - 1;

/// Rows are taken at least four at a time, which may reach this far before the digits, and half as far after.
const MARGIN: usize = 16;

/// The low halves of a number's digits, the high halves and their sums, each between zeros.
#[derive(Default)]
pub(super) struct HalfDigits {
    planes: [Vec<u64>; 3],
    len: usize,
}

impl HalfDigits {
    #[inline(always)]
    pub(super) fn set(&mut self, digits: &[u64]) {
        let (len, end) = (digits.len(), MARGIN + digits.len());
        if self.planes[0].len() < end + MARGIN / 2 {
            self.grow(end + MARGIN / 2);
        }
        let [low, high, sum] = &mut self.planes;
        let (low, high, sum) = (&mut low[MARGIN..], &mut high[MARGIN..], &mut sum[MARGIN..]);
        for (((low, high), sum), digit) in low.iter_mut().zip(high).zip(sum).zip(digits) {
            (*low, *high) = (digit & HALF_MASK, digit >> HALF_BITS);
            *sum = *low + *high;
        }
        for plane in &mut self.planes {
            plane[end..end + MARGIN / 2].copy_from_slice(&[0; MARGIN / 2]);
        }
        self.len = len;
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        self.planes.iter_mut().for_each(|plane| plane.resize(len, 0));
    }
}

/// Adds what a·b has in the eight columns from `column` on. The low sums grow by one digit more than
/// the rows that meet there. `a` has at most 1000 digits.
#[inline(always)]
pub(super) fn add_to_block<L: Lanes>(
    lanes: L,
    block: &mut Block,
    column: usize,
    [a, b]: &[HalfDigits; 2],
) {
    // Digit i of a meets the eight digits of b from column − i on.
    let rows = (column + 1).saturating_sub(b.len)..a.len.min(column + 8);
    if rows.is_empty() {
        return;
    }
    let len = rows.len().next_multiple_of(4);
    let [low, high, sum] = each(
        #[inline(always)]
        |plane| {
            let met = &b.planes[plane][MARGIN + column + 1 - rows.start - len..][..len + 7];
            column_sums(lanes, &a.planes[plane][MARGIN + rows.start..][..len], met)
        },
    );
    let [lows, highs]: &mut [[u64; 8]; 2] = cast_mut(block);
    for k in 0..8 {
        let middle = sum[k] - low[k] - high[k];
        lows[k] += low[k] + ((middle & HALF_MASK) << HALF_BITS);
        highs[k] += high[k] + (middle >> HALF_BITS);
    }
}

/// The eight sums Σ rowsᵢ·met[k + n − 1 − i] over n rows, where n is a multiple of 4.
#[inline(always)]
fn column_sums<L: Lanes>(lanes: L, rows: &[u64], mut met: &[u64]) -> [u64; 8] {
    let (width, mut sums, (lowest, runs)) =
        (L::WIDTH / 2, [lanes.splat(0); 4], rows.as_rchunks::<8>());
    for rows in runs.iter().rev() {
        add_rows(lanes, &mut sums, rows, met);
        met = &met[8..];
    }
    if let Some(rows) = lowest.first_chunk::<4>() {
        add_rows(lanes, &mut sums, rows, met);
    }
    let mut words = [0; 8];
    unrolled!(v in ..8 / width => lanes.store_wide(&mut words[v * width..], sums[v]); 0 1 2 3);
    words
}

#[inline(always)]
fn add_rows<L: Lanes, const N: usize>(
    lanes: L,
    sums: &mut [L::Vector; 4],
    rows: &[u64; N],
    met: &[u64],
) {
    let (width, window) = (L::WIDTH / 2, &met[..N + 7]);
    let apart = N.div_ceil(width);
    unrolled!(step in ..N => {
        // Rows that are a vector apart come together, since they share their loads.
        let i = step / apart + step % apart * width;
        let digit = lanes.splat(rows[i] as u32);
        unrolled!(v in ..8 / width => {
            let product = lanes.mul_wide(lanes.load_wide(&window[N - 1 - i + v * width..]), digit);
            sums[v] = lanes.add_wide(sums[v], product);
        }; 0 1 2 3);
    }; 0 1 2 3 4 5 6 7);
}
