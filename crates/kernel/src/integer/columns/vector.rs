use super::Columns;
use crate::simd::{WideLanes, WideVector};

const BITS: u32 = 52;

/// Eight columns: the sums of the low halves of their products, and those of the high halves, which
/// belong one column up. Together they hold 2000 products.
pub(super) type Block = [WideVector; 2];

/// For numbers of up to 15 digits whose length the compiler knows, on 52-bit products.
pub(crate) struct VectorColumns {
    lanes: WideLanes,
    sums: [Block; 4],
    first: usize,
    blocks: usize,
}

impl VectorColumns {
    #[inline(always)]
    pub(crate) fn new(lanes: WideLanes) -> Self {
        Self { lanes, sums: [[lanes.splat(0); 2]; 4], first: 0, blocks: 0 }
    }
}

impl Columns for VectorColumns {
    const BITS: usize = BITS as usize;
    const ALIGNMENT: usize = 8;

    #[inline(always)]
    fn start(&mut self, first: usize, len: usize) {
        *self = Self { first, blocks: len.div_ceil(8), ..Self::new(self.lanes) };
    }

    #[inline(always)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        let (lanes, mut padded) = (self.lanes, [self.lanes.splat(0); 5]);
        pad(lanes, b, &mut padded[..3]);
        let (sums, first) = (&mut self.sums[..self.blocks], self.first);
        unrolled!(i in ..sums.len() => add_in_registers(lanes, &mut sums[i], first + 8 * i, a, &padded, b.len()); 0 1 2 3);
    }

    #[inline(always)]
    fn finish(&mut self, addend: &[u64], digits: &mut [u64]) {
        carry(self.lanes, &self.sums, addend, digits);
    }

    #[inline(always)]
    fn combine(&mut self, terms: [(i64, &[u64]); 3], digits: &mut [u64]) {
        combine(self.lanes, terms, digits);
    }
}

/// Copies b between two vectors of zeros.
#[inline(always)]
pub(super) fn pad(lanes: WideLanes, b: &[u64], padded: &mut [WideVector]) {
    for (i, to) in padded[1..].iter_mut().enumerate() {
        *to = lanes.load(b.get(8 * i..).unwrap_or_default());
    }
}

/// Adds what a·b has in the eight columns from `column` on, for a [`pad`]ded b of `len` digits.
#[inline(always)]
pub(super) fn add_to_block(
    lanes: WideLanes,
    block: &mut Block,
    column: usize,
    a: &[u64],
    padded: &[u64],
    len: usize,
) {
    // Digit i of a meets the eight digits of b from column − i on.
    let rows = (column + 1).saturating_sub(len)..a.len().min(column + 8);
    let Some(digits) = a.get(rows.clone()) else { return };
    let mut windows = &padded[column + 9 - rows.end..][..digits.len() + 7];
    // Two chains of each half hide the latency.
    let (mut chains, (top, runs)) = ([*block, [lanes.splat(0); 2]], digits.as_rchunks::<4>());
    for run in runs.iter().rev() {
        let met = &windows[..11];
        unrolled!(k in ..4 => add_row(lanes, &mut chains[k % 2], run[3 - k], lanes.load(&met[k..])); 0 1 2 3);
        windows = &windows[4..];
    }
    for (&digit, met) in top.iter().rev().zip(windows.windows(8)) {
        add_row(lanes, &mut chains[0], digit, lanes.load(met));
    }
    *block = joined(lanes, chains);
}

/// As [`add_to_block`] for known lengths, with b in registers. A load across two fresh stores would have
/// to wait for both to finish.
#[inline(always)]
fn add_in_registers(
    lanes: WideLanes,
    block: &mut Block,
    column: usize,
    a: &[u64],
    padded: &[WideVector; 5],
    len: usize,
) {
    let mut chains = [*block, [lanes.splat(0); 2]];
    unrolled!(i in ..a.len() => if i < column + 8 && column < i + len {
        let (vector, lane) = ((column + 8 - i) / 8, (column + 8 - i) % 8);
        add_row(lanes, &mut chains[i % 2], a[i], lanes.window(padded[vector], padded[vector + 1], lane));
    }; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
    *block = joined(lanes, chains);
}

#[inline(always)]
fn add_row(lanes: WideLanes, [low, high]: &mut Block, digit: u64, met: WideVector) {
    let digit = lanes.splat(digit);
    (*low, *high) =
        (lanes.add_low_product(*low, digit, met), lanes.add_high_product(*high, digit, met));
}

#[inline(always)]
fn joined(lanes: WideLanes, [a, b]: [Block; 2]) -> Block {
    [lanes.add(a[0], b[0]), lanes.add(a[1], b[1])]
}

/// The digits of one block, with what the one before has left in the last lane of `carried`.
#[inline(always)]
fn carry_block(lanes: WideLanes, [mut low, high]: Block, carried: &mut WideVector) -> WideVector {
    let (mut before, mut excess) = (*carried, lanes.add(high, lanes.high_bits(low, BITS)));
    *carried = excess;
    // After the second round, a carry is left only beside a digit that was nearly full.
    for round in 0.. {
        low = lanes.add(lanes.low_bits(low, BITS), lanes.window(before, excess, 7));
        (before, excess) = (lanes.splat(0), lanes.high_bits(low, BITS));
        if round > 0 && lanes.is_zero(excess) {
            break;
        }
        *carried = lanes.add(*carried, excess);
    }
    low
}

/// [`Columns::finish`].
#[inline(always)]
pub(super) fn carry(lanes: WideLanes, sums: &[Block], addend: &[u64], digits: &mut [u64]) {
    let mut carried = lanes.splat(0);
    for i in 0..digits.len().div_ceil(8) {
        let low = lanes.add(sums[i][0], lanes.load(addend.get(8 * i..).unwrap_or_default()));
        lanes.store(&mut digits[8 * i..], carry_block(lanes, [low, sums[i][1]], &mut carried));
    }
}

/// [`Columns::combine`]. A negative of a number is its complement plus one.
#[inline(always)]
pub(super) fn combine(lanes: WideLanes, terms: [(i64, &[u64]); 3], digits: &mut [u64]) {
    let (len, ones) = (digits.len(), terms[0].0.min(0) + terms[1].0.min(0) + terms[2].0.min(0));
    let mut carried = lanes.splat(ones.unsigned_abs());
    for at in (0..len.div_ceil(8)).map(|i| 8 * i) {
        let mut block = [lanes.splat(0); 2];
        for (factor, number) in terms {
            let (size, number) = (lanes.splat(factor.unsigned_abs()), lanes.load(&number[at..len]));
            let number = if factor < 0 { lanes.sub(lanes.splat(u64::MAX), number) } else { number };
            block = [
                lanes.add_low_product(block[0], size, number),
                lanes.add_high_product(block[1], size, number),
            ];
        }
        lanes.store(&mut digits[at..], carry_block(lanes, block, &mut carried));
    }
}
