use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use super::halves::{self, HalfDigits};
use super::vector::{self, Block};
use super::{Columns, scalar};
use crate::simd::{InstructionSet, Simd, WideLanes, WideVector};
use crate::with_lanes;

/// How many digits the sums of a column may hold.
const MOST_LOAD: usize = 2000;

const MASK: u64 = (1 << LongColumns::BITS) - 1;

/// For up to 1000 digits, on vectors: whole if the processor has 52-bit products, and else in halves.
pub(crate) struct LongColumns {
    simd: Simd,
    lanes: Option<WideLanes>,
    sums: Vec<Block>,
    first: usize,
    load: usize,
    padded: Vec<WideVector>,
    operands: [HalfDigits; 2],
}

impl LongColumns {
    pub(crate) fn new(limit: InstructionSet) -> Self {
        Self {
            simd: Simd::new(limit),
            lanes: WideLanes::new(limit),
            sums: Vec::new(),
            first: 0,
            load: 0,
            padded: Vec::new(),
            operands: Default::default(),
        }
    }

    /// Makes room for `load` more digits in each sum.
    #[inline(always)]
    fn reserve(&mut self, load: usize) {
        if self.load + load > MOST_LOAD {
            self.unload();
        }
        self.load += load;
    }

    #[cold]
    fn unload(&mut self) {
        let mut digits = vec![WideVector::zeroed(); self.sums.len()];
        self.finish(&[], cast_slice_mut(&mut digits));
        self.sums = digits.into_iter().map(|digits| [digits, WideVector::zeroed()]).collect();
        self.load = 1;
    }

    #[inline(never)]
    fn add_by_halves(&mut self, short: &[u64], long: &[u64]) {
        self.reserve(short.len() + 1);
        with_lanes!(self.simd, |lanes| {
            self.operands[0].set(short);
            self.operands[1].set(long);
            for (i, block) in self.sums.iter_mut().enumerate() {
                halves::add_to_block(lanes, block, self.first + 8 * i, &self.operands);
            }
        });
    }
}

impl Columns for LongColumns {
    const BITS: usize = 52;
    const ALIGNMENT: usize = 8;

    fn start(&mut self, first: usize, len: usize) {
        self.sums.clear();
        self.sums.resize(len.div_ceil(8), Block::zeroed());
        (self.first, self.load) = (first, 1);
    }

    #[inline(never)]
    fn add_product(&mut self, a: &[u64], b: &[u64]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let Some(lanes) = self.lanes else { return self.add_by_halves(short, long) };
        self.reserve(short.len());
        self.padded.resize(long.len().div_ceil(8) + 2, WideVector::zeroed());
        lanes.enter(
            #[inline(always)]
            || {
                vector::pad(lanes, long, &mut self.padded);
                let padded = cast_slice(&self.padded);
                for (i, block) in self.sums.iter_mut().enumerate() {
                    vector::add_to_block(
                        lanes,
                        block,
                        self.first + 8 * i,
                        short,
                        padded,
                        long.len(),
                    );
                }
            },
        );
    }

    #[inline(never)]
    fn finish(&mut self, addend: &[u64], digits: &mut [u64]) {
        if let Some(lanes) = self.lanes {
            return lanes.enter(
                #[inline(always)]
                || vector::carry(lanes, &self.sums, addend, digits),
            );
        }
        let (blocks, mut carry) = (cast_slice_mut::<_, [[u64; 8]; 2]>(&mut self.sums), 0);
        for ([lows, _], addend) in blocks.iter_mut().zip(addend.chunks(8)) {
            lows.iter_mut().zip(addend).for_each(|(low, digit)| *low += digit);
        }
        for ([lows, highs], digits) in blocks.iter().zip(digits.as_chunks_mut::<8>().0) {
            for k in 0..8 {
                let sum = lows[k] + carry;
                (digits[k], carry) = (sum & MASK, highs[k] + (sum >> Self::BITS));
            }
        }
    }

    fn combine(&mut self, terms: [(i64, &[u64]); 3], digits: &mut [u64]) {
        match self.lanes {
            Some(lanes) => lanes.enter(
                #[inline(always)]
                || vector::combine(lanes, terms, digits),
            ),
            None => scalar::combine(Self::BITS, terms, digits),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::big::{Natural, from_digits};

    #[test]
    fn sums_of_the_largest_digits_pass_the_load_of_a_column() {
        for limit in InstructionSet::available() {
            for (short, long) in [(1, 9), (7, 7), (90, 131), (230, 301), (581, 590)] {
                let (mut columns, count) = (LongColumns::new(limit), 2 + 2 * MOST_LOAD / short);
                let mut digits = vec![0; (short + long + 1).next_multiple_of(8)];
                columns.start(0, digits.len());
                (0..count).for_each(|_| columns.add_product(&vec![MASK; long], &vec![MASK; short]));
                columns.finish(&[], &mut digits);
                let largest = |len| (Natural::ONE << (len * LongColumns::BITS)) - 1_u8;
                let expected = largest(short) * largest(long) * count;
                assert_eq!(
                    from_digits(&mut digits, LongColumns::BITS),
                    expected,
                    "{short} {limit}"
                );
            }
        }
    }
}
