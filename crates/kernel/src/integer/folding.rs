//! Products modulo any big number m, one at a time, on vectors that multiply 32 bits.
//!
//! With n digits in base B, a table holds Bⁿ⁺ⁱ mod m. Each high digit of a product is *folded* down as a
//! multiple of its row. That is a dense product of a matrix and a vector, with no quotient to wait for.
//! The result has n + 2 digits, and a digit may exceed B by a little, since no carry runs far.

use bytemuck::{cast, cast_slice, cast_slice_mut};
use dashu_int::ops::BitTest;

use super::word_sliced::{BITS, Words, simd_for, split, suits};
use crate::big::{Natural, from_digits, write_digits};
use crate::simd::{InstructionSet, Lanes, Simd, each};
use crate::with_lanes;

const MASK: u64 = (1 << BITS) - 1;

/// The zeros before a number, and after it.
const MARGIN: usize = 8;

/// The vectors of columns that are folded into at once.
const STRIP: usize = 3;

/// Arithmetic on numbers of a fixed count of digits.
pub(crate) struct Folding {
    simd: Simd,
    /// n + 2, which is a multiple of 4.
    len: usize,
    /// For each strip, its part of each of the n + 3 rows.
    table: Vec<[Words; STRIP]>,
    /// The columns of a product and then of its remainder, and the digits of the product.
    columns: Vec<Words>,
    digits: Vec<Words>,
}

impl Folding {
    /// `None` where residues would not be [word-sliced](super::word_sliced) either.
    pub(crate) fn new(limit: InstructionSet, modulus: &Natural) -> Option<Self> {
        let simd = simd_for(limit, modulus.bit_len())?;
        let len = ((modulus.bit_len() + 2).div_ceil(BITS) + 2).next_multiple_of(4);
        let (n, strips) = (len - 2, len.div_ceil(4 * STRIP));
        let (mut table, mut rows) =
            (vec![[[0; 4]; STRIP]; strips * (n + 3)], Rows::new(modulus, n));
        for i in 0..n + 3 {
            let parts = cast_slice(rows.advance());
            table[i..].iter_mut().step_by(n + 3).zip(parts).for_each(|(to, part)| *to = *part);
        }
        let zeros = || vec![[0; 4]; len / 2 + STRIP];
        Some(Self { simd, len, table, columns: zeros(), digits: zeros() })
    }

    pub(crate) fn pack(&self, residue: &Natural) -> Vec<u64> {
        let mut digits = vec![0; self.len + 2 * MARGIN];
        write_digits(residue.as_words(), BITS, &mut digits[MARGIN..][..self.len]);
        digits
    }

    /// A number that is not yet reduced.
    pub(crate) fn unpack(number: &[u64]) -> Natural {
        let carried = number[MARGIN..].iter().scan(0, |sum, digit| {
            *sum = (*sum >> BITS) + digit;
            Some(*sum & MASK)
        });
        from_digits(&mut Vec::from_iter(carried), BITS)
    }

    /// It is a square if both are the same slice.
    #[inline(never)]
    pub(crate) fn multiply(&mut self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_lanes!(self.simd, |lanes| self.multiply_on(lanes, out, a, b));
    }

    #[inline(always)]
    fn multiply_on<L: Lanes>(&mut self, lanes: L, out: &mut [u64], a: &[u64], b: &[u64]) {
        if const { !suits::<L>() } {
            unreachable!("the lanes are those of `simd_for`");
        }
        let (len, n) = (self.len, self.len - 2);
        let blocks =
            self.columns[..len / 2].as_chunks_mut::<2>().0.iter_mut().zip((0..).step_by(8));
        for (block, column) in blocks {
            let first = (column + 1_usize).saturating_sub(len) / 4 * 4;
            let sums = match std::ptr::eq(a, b) {
                true => with_diagonal(
                    lanes,
                    sums(lanes, a, a, first..column / 2, column),
                    &a[MARGIN + column / 2 - 3..],
                ),
                false => sums(lanes, a, b, first..len.min(column + 8), column),
            };
            *block = [cast(sums[0]), cast(sums[1])];
        }
        carry(lanes, &self.columns[..len / 2], &mut self.digits);
        let digits: &mut [u64] = cast_slice_mut(&mut self.digits);
        let (low, high) = (&digits[..], &digits[n..2 * n + 3]);
        let strips =
            self.columns.as_chunks_mut::<STRIP>().0.iter_mut().zip(self.table.chunks_exact(n + 3));
        for ((strip, rows), low) in strips.zip(low.as_chunks::<{ 4 * STRIP }>().0) {
            let mut sums: [L::Vector; STRIP] = each(
                #[inline(always)]
                |v| lanes.load_wide(&low[4 * v..]),
            );
            for (&digit, row) in high.iter().zip(rows) {
                let digit = lanes.splat(digit as u32);
                unrolled!(v in ..STRIP => sums[v] = add_product(lanes, sums[v], digit, cast(row[v])); 0 1 2);
            }
            *strip = each(
                #[inline(always)]
                |v| cast(sums[v]),
            );
        }
        // The two digits past the low ones have been folded.
        let top = &mut self.columns[len / 4 - 1];
        *top = [top[0], top[1], 0, 0];
        carry(lanes, &self.columns[..len / 4], out[MARGIN..].as_chunks_mut().0);
    }
}

/// Numbers that are congruent to Bⁿ, Bⁿ⁺¹, … modulo M = m·2ᵏ, which lies between Bⁿ/8 and Bⁿ/4. Each is below 2M.
struct Rows {
    /// The digits of the last one, and zeros to the end of a strip.
    row: Vec<u64>,
    /// Bⁿ − M.
    complement: Vec<u64>,
    /// A little less than 1 over the top two digits of M, times B.
    reciprocal: f64,
}

impl Rows {
    fn new(modulus: &Natural, n: usize) -> Self {
        let modulus = modulus << (n * BITS - 2 - modulus.bit_len());
        let (mut row, mut complement) = (vec![0; (n + 2).next_multiple_of(4 * STRIP)], vec![0; n]);
        write_digits(((Natural::ONE << (n * BITS)) - modulus).as_words(), BITS, &mut complement);
        row[n - 1] = 1;
        let top = (1 << (2 * BITS)) - (complement[n - 1] << BITS | complement[n - 2]);
        Self { row, complement, reciprocal: (1.0 - 1e-12) * f64::from(1 << BITS) / top as f64 }
    }

    #[inline]
    fn advance(&mut self) -> &[u64] {
        let (n, mut below, mut sum) = (self.complement.len(), 0, 0);
        let quotient = ((self.row[n - 1] << BITS | self.row[n - 2]) as i64 as f64 * self.reciprocal)
            as i64 as u64;
        for (digit, complement) in self.row.iter_mut().zip(&self.complement) {
            sum = (sum >> BITS) + (below + quotient * complement);
            below = std::mem::replace(digit, sum & MASK);
        }
        &self.row
    }
}

#[inline(always)]
fn add_product<L: Lanes>(lanes: L, sum: L::Vector, a: L::Vector, b: L::Vector) -> L::Vector {
    lanes.add_wide(sum, lanes.mul_wide(a, b))
}

/// What some `rows` of a·b have in the eight columns from `column` on. They come in fours.
#[inline(always)]
fn sums<L: Lanes>(
    lanes: L,
    a: &[u64],
    b: &[u64],
    rows: std::ops::Range<usize>,
    column: usize,
) -> [L::Vector; 2] {
    let (mut sums, mut met) = ([lanes.splat(0); 2], &b[MARGIN + column + 1 - rows.end..]);
    for rows in a[MARGIN..][rows].as_chunks::<4>().0.iter().rev() {
        let window = &met[..11];
        unrolled!(i in ..4 => {
            let digit = lanes.splat(rows[3 - i] as u32);
            unrolled!(v in ..2 => sums[v] = add_product(lanes, sums[v], digit, lanes.load_wide(&window[i + 4 * v..])); 0 1);
        }; 0 1 2 3);
        met = &met[4..];
    }
    sums
}

/// Eight columns of a square, from the `sums` of the rows before its diagonal. `digits` start three before
/// the four rows that cross it. There a product counts twice, once or not at all.
#[inline(always)]
fn with_diagonal<L: Lanes>(lanes: L, sums: [L::Vector; 2], digits: &[u64]) -> [L::Vector; 2] {
    let (digits, mut sums) =
        (&digits[..11], [lanes.add_wide(sums[0], sums[0]), lanes.add_wide(sums[1], sums[1])]);
    unrolled!(i in ..4 => unrolled!(v in ..2 => if v >= i / 2 {
        let times: Words = each(|lane| (4 * v + lane + 1).saturating_sub(2 * i).min(2) as u64);
        let met = lanes.mul_wide(lanes.load_wide(&digits[3 + 4 * v - i..]), cast(times));
        sums[v] = add_product(lanes, sums[v], lanes.splat(digits[3 + i] as u32), met);
    }; 0 1); 0 1 2 3);
    sums
}

/// Moves the excess of each column one up, twice. That leaves digits below B + 2^9.
#[inline(always)]
fn carry<L: Lanes>(lanes: L, columns: &[Words], digits: &mut [Words]) {
    let mut before = [[0; 4]; 2];
    for (to, &columns) in digits.iter_mut().zip(columns) {
        let mut sums = cast(columns);
        for before in &mut before {
            let [low, excess] = split(lanes, sums);
            let [a, b, c, d]: Words = cast(excess);
            sums = lanes.add_wide(low, cast([before[0], a, b, c]));
            *before = [d, a, b, c];
        }
        *to = cast(sums);
    }
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::thresholds::WORD_SLICED_DIGITS;

    #[test]
    fn the_largest_numbers_keep_their_length() {
        for bits in (2..300).chain([1000, BITS * WORD_SLICED_DIGITS]) {
            for modulus in
                [Natural::ones(bits), Natural::ONE << (bits - 1), Natural::ones(bits + 2) / 5_u8]
            {
                for mut folding in InstructionSet::on_each(|limit| Folding::new(limit, &modulus)) {
                    let most = Natural::ones((folding.len - 1) * BITS + 8);
                    let [mut out, a, b] = [(); 3].map(|()| folding.pack(&most));
                    for other in [&a, &b] {
                        folding.multiply(&mut out, &a, other);
                        let product = Folding::unpack(&out);
                        assert!(
                            product <= most && product % &modulus == most.sqr() % &modulus,
                            "{bits}"
                        );
                    }
                }
            }
        }
    }
}
