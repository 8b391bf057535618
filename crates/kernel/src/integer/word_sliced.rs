//! Residues modulo a big number, word-sliced: a vector holds one digit of each of four numbers.
//!
//! The lanes multiply and reduce side by side, as plain scalar code would, so nothing crosses between them
//! and no lane is wasted at the ends of a number. This serves processors without 52-bit products.

use bytemuck::{Zeroable, cast};
use dashu_int::ops::BitTest;

use crate::big::{Natural, write_digits};
use crate::simd::{InstructionSet, Lanes, Simd, WideLanes, each};
use crate::thresholds::WORD_SLICED_DIGITS;

/// The bits of a digit.
pub(crate) const BITS: usize = 28;

/// A column holds this many products of two digits.
const MOST_LOAD: usize = 255;

/// This many digits of one factor stay in registers while the other passes by. A number has so many zeros
/// on top.
pub(crate) const ROWS: usize = 5;

/// The lanes of a vector.
pub(crate) type Words = [u64; 4];

/// The lanes, unless the processor has none or has better ones.
pub(crate) fn simd_within(limit: InstructionSet) -> Option<Simd> {
    let simd = Simd::new(limit).narrowed();
    (simd.instruction_set() == InstructionSet::Avx2 && WideLanes::new(limit).is_none())
        .then_some(simd)
}

/// The lanes, if they are the best way for numbers of so many `bits`.
pub(crate) fn simd_for(limit: InstructionSet, bits: usize) -> Option<Simd> {
    simd_within(limit).filter(|_| bits <= BITS * WORD_SLICED_DIGITS)
}

/// Whether these are the lanes of [`simd_for`]. Code under this test is compiled for no others.
pub(crate) const fn suits<L: Lanes>() -> bool {
    size_of::<L::Vector>() == size_of::<Words>()
}

/// The `len` digits of up to four numbers, and the zeros on top.
pub(crate) fn interleave<L: Lanes>(numbers: &[&Natural], len: usize) -> Vec<L::Vector> {
    let (mut vectors, mut digits) = (vec![[0; 4]; len + ROWS], vec![0; len]);
    for (lane, number) in numbers.iter().enumerate() {
        write_digits(number.as_words(), BITS, &mut digits);
        vectors.iter_mut().zip(&digits).for_each(|(to, &digit)| to[lane] = digit);
    }
    vectors.into_iter().map(cast::<Words, _>).collect()
}

/// A sum of products of numbers of n digits in base B, which stays below B²ⁿ.
pub(crate) struct Sums<L: Lanes> {
    lanes: L,
    len: usize,
    /// The products that each column may hold so far.
    load: usize,
    columns: Vec<L::Vector>,
    digits: Vec<L::Vector>,
}

impl<L: Lanes> Sums<L> {
    pub(crate) fn new(lanes: L, len: usize) -> Self {
        let zeros = || vec![L::Vector::zeroed(); 2 * (len + ROWS)];
        Self { lanes, len, load: 0, columns: zeros(), digits: zeros() }
    }

    /// For fewer than `MOST_LOAD` digits.
    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: &[L::Vector], b: &[L::Vector]) {
        if self.load + self.len > MOST_LOAD {
            relieve(self.lanes, &mut self.columns[..2 * self.len]);
            self.load = 1;
        }
        self.load += self.len;
        let (lanes, columns, len) = (self.lanes, &mut self.columns, self.len);
        for start in (0..len).step_by(ROWS) {
            let open = add_rows(
                lanes,
                &mut columns[start..],
                rows(a, start),
                &b[..len],
                Zeroable::zeroed(),
            );
            close(lanes, &mut columns[start + len..], open);
        }
    }

    /// The digits of a square, while there is no sum.
    #[inline(always)]
    pub(crate) fn square(&mut self, a: &[L::Vector]) -> &mut [L::Vector] {
        let (lanes, columns, len) = (self.lanes, &mut self.columns, self.len);
        for start in (0..len).step_by(ROWS) {
            let (rows, end) = (rows(a, start), len.max(start + ROWS));
            let doubled = each(
                #[inline(always)]
                |i| lanes.add_wide(rows[i], rows[i]),
            );
            let (own, later) = columns[2 * start..].split_at_mut(ROWS);
            let open = add_rows(lanes, own, rows, &rows, Zeroable::zeroed());
            let open = add_rows(lanes, later, doubled, &a[start + ROWS..end], open);
            close(lanes, &mut columns[start + end..], open);
            // A doubled row counts twice.
            if len >= MOST_LOAD && (start / ROWS + 1).is_multiple_of(MOST_LOAD / (2 * ROWS)) {
                relieve(lanes, &mut columns[..2 * len]);
            }
        }
        self.take_digits()
    }

    /// The 2n digits of the sum. The next sum starts from 0.
    #[inline(always)]
    pub(crate) fn take_digits(&mut self) -> &mut [L::Vector] {
        carry(self.lanes, &mut self.columns[..2 * self.len], &mut self.digits);
        self.load = 0;
        &mut self.digits[..2 * self.len]
    }
}

/// Barrett's reduction from 2n digits to n, for a modulus m below Bⁿ/4.
///
/// It takes four numbers, or two that are `PAIRED`: each of those stands in both halves of a vector, and
/// the halves take turns at the rows of a product. So n may then reach twice `MOST_LOAD`.
pub(crate) struct Reduction<L: Lanes, const PAIRED: bool> {
    lanes: L,
    len: usize,
    /// The digits of m below its top one, which the estimate of a quotient ignores.
    ignored: usize,
    /// The rows of ⌊(B²ⁿ − 1)/m⌋ and of Bⁿ − m.
    reciprocal: Vec<[L::Vector; ROWS]>,
    complement: Vec<[L::Vector; ROWS]>,
    /// The columns of a product, after `ROWS` zeros.
    columns: Vec<L::Vector>,
    digits: Vec<L::Vector>,
}

impl<L: Lanes, const PAIRED: bool> Reduction<L, PAIRED> {
    /// The digits of a constant that one pass takes.
    const PASS: usize = if PAIRED { 2 * ROWS } else { ROWS };

    pub(crate) fn new(lanes: L, modulus: &Natural, len: usize) -> Self {
        let (power, ignored) = (|len| Natural::ONE << (len * BITS), (modulus.bit_len() - 1) / BITS);
        let rows = |number: Natural, len: usize| {
            let mut digits = vec![0; len.next_multiple_of(Self::PASS)];
            write_digits(number.as_words(), BITS, &mut digits);
            let row = |low, high| cast::<Words, _>([low, low, high, high]);
            digits
                .chunks(Self::PASS)
                .map(|pass| each(|i| row(pass[i], pass[Self::PASS - ROWS + i])))
                .collect()
        };
        Self {
            lanes,
            len,
            ignored,
            reciprocal: rows((power(2 * len) - 1_u8) / modulus, 2 * len - ignored),
            complement: rows(power(len) - modulus, len),
            columns: vec![L::Vector::zeroed(); 2 * (2 * len - ignored + ROWS)],
            digits: vec![L::Vector::zeroed(); len + 2],
        }
    }

    /// The n digits of a remainder below 4m. It overwrites the `number`.
    #[inline(always)]
    pub(crate) fn remainder(&mut self, number: &mut [L::Vector]) -> &[L::Vector] {
        let (lanes, len, top) = (self.lanes, self.len, &number[self.ignored..]);
        // The columns before this one carry too little to matter. Like those past the digits of the quotient,
        // they are never read.
        let (first, columns) = (top.len() - 2, &mut self.columns[ROWS..]);
        for (start, &rows) in (0..).step_by(Self::PASS).zip(&self.reciprocal) {
            let from = first.saturating_sub(start + Self::PASS - 1);
            let open = add_rows(
                lanes,
                &mut columns[start + from..],
                rows,
                &top[from..],
                Zeroable::zeroed(),
            );
            close(lanes, &mut columns[start + top.len()..], open);
        }
        if PAIRED {
            join_halves(lanes, &mut self.columns[first..][..ROWS + len + 2]);
        }
        carry(lanes, &mut self.columns[ROWS + first..][..len + 2], &mut self.digits);
        let columns = if PAIRED { &mut self.columns[ROWS..][..len] } else { &mut number[..len] };
        if PAIRED {
            columns.fill(lanes.splat(0));
        }
        for (start, &rows) in (0..).step_by(Self::PASS).zip(&self.complement) {
            add_rows(lanes, &mut columns[start..], rows, &self.digits[2..], Zeroable::zeroed());
        }
        if PAIRED {
            join_halves(lanes, &mut self.columns[..ROWS + len]);
            for (to, column) in number[..len].iter_mut().zip(&mut self.columns[ROWS..]) {
                *to = lanes.add_wide(*to, std::mem::replace(column, lanes.splat(0)));
            }
        }
        carry(lanes, &mut number[..len], &mut self.digits);
        &self.digits[..len]
    }
}

/// Gives both halves of each column the sum of its lower half and the upper half of the column `ROWS` before.
/// The first `ROWS` columns are left 0.
#[inline(always)]
fn join_halves<L: Lanes>(lanes: L, columns: &mut [L::Vector]) {
    if columns.len() >= MOST_LOAD {
        relieve(lanes, columns);
    }
    for k in (ROWS..columns.len()).rev() {
        let ([a, b, ..], [.., c, d]): (Words, Words) = (cast(columns[k]), cast(columns[k - ROWS]));
        columns[k] = lanes.add_wide(cast([a, b, a, b]), cast([c, d, c, d]));
    }
    columns[..ROWS].fill(lanes.splat(0));
}

#[inline(always)]
fn rows<V: Copy>(digits: &[V], start: usize) -> [V; ROWS] {
    *digits[start..].first_chunk().expect("a number has zeros on top")
}

/// Adds the product of `rows` and `digits` to as many of the `columns` as there are digits. Those that
/// are still `open` after them come back, to go on with.
#[inline(always)]
pub(crate) fn add_rows<L: Lanes>(
    lanes: L,
    columns: &mut [L::Vector],
    rows: [L::Vector; ROWS],
    digits: &[L::Vector],
    mut open: [L::Vector; ROWS - 1],
) -> [L::Vector; ROWS - 1] {
    for (column, &digit) in columns.iter_mut().zip(digits) {
        *column = lanes.add_wide(*column, lanes.add_wide(open[0], lanes.mul_wide(rows[0], digit)));
        for i in 1..ROWS - 1 {
            open[i - 1] = lanes.add_wide(open[i], lanes.mul_wide(rows[i], digit));
        }
        open[ROWS - 2] = lanes.mul_wide(rows[ROWS - 1], digit);
    }
    open
}

#[inline(always)]
fn close<L: Lanes>(lanes: L, columns: &mut [L::Vector], open: [L::Vector; ROWS - 1]) {
    for (column, rest) in columns[..ROWS - 1].iter_mut().zip(open) {
        *column = lanes.add_wide(*column, rest);
    }
}

/// Writes the digits of the `columns`, and leaves those 0.
#[inline(always)]
pub(crate) fn carry<L: Lanes>(lanes: L, columns: &mut [L::Vector], digits: &mut [L::Vector]) {
    let mut excess = lanes.splat(0);
    for (digit, column) in digits.iter_mut().zip(columns) {
        let sum = lanes.add_wide(std::mem::replace(column, lanes.splat(0)), excess);
        [*digit, excess] = split(lanes, sum);
    }
}

/// Carries in place.
#[inline(always)]
fn relieve<L: Lanes>(lanes: L, columns: &mut [L::Vector]) {
    let mut excess = lanes.splat(0);
    for column in columns {
        [*column, excess] = split(lanes, lanes.add_wide(*column, excess));
    }
}

/// The lowest digit, and the rest.
#[inline(always)]
pub(crate) fn split<L: Lanes>(lanes: L, sum: L::Vector) -> [L::Vector; 2] {
    [
        lanes.zip_wide(sum, sum, |sum, _| sum & ((1 << BITS) - 1)),
        lanes.zip_wide(sum, sum, |sum, _| sum >> BITS),
    ]
}

#[cfg(all(test, target_arch = "x86_64"))]
mod tests {
    use super::*;
    use crate::big::from_digits;
    use crate::thresholds::MOST_PAIRED_BITS;
    use crate::with_lanes;

    fn check<L: Lanes>(lanes: L, modulus: &Natural, len: usize) {
        let most = Natural::ones(len * BITS);
        let (mut sums, mut reduction) =
            (Sums::new(lanes, len), Reduction::<L, true>::new(lanes, modulus, len));
        // The second round starts from what the first has left.
        for _ in 0..2 {
            let remainder = reduction.remainder(sums.square(&interleave::<L>(&[&most; 4], len)));
            for lane in 0..4 {
                let digits = remainder.iter().map(|&digit| cast::<_, Words>(digit)[lane]);
                let found = from_digits(&mut Vec::from_iter(digits), BITS);
                assert!(found < modulus * 4_u8 && found % modulus == most.sqr() % modulus, "{len}");
            }
        }
    }

    #[test]
    fn the_largest_squares_pass_the_load_of_a_column() {
        let all_lanes = InstructionSet::on_each(simd_within);
        for len in [9, 50]
            .into_iter()
            .chain(MOST_LOAD - 12..MOST_LOAD + 3)
            .chain([MOST_PAIRED_BITS / BITS + 5])
        {
            // Their reciprocals and their complements have only ones.
            for top in [len * BITS - 3, len * BITS - 70].map(|bit| Natural::ONE << bit) {
                for modulus in [&top + 1_u8, top] {
                    for &simd in &all_lanes {
                        with_lanes!(simd, |lanes| check(lanes, &modulus, len));
                    }
                }
            }
        }
    }
}
