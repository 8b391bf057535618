//! Residues modulo a big number, four abreast: a vector holds one digit of each.
//!
//! The lanes multiply and reduce side by side, as plain scalar code would, so nothing crosses between them
//! and no lane is wasted at the ends of a number. This serves processors without 52-bit products.

use bytemuck::{Zeroable, cast};
use dashu_int::ops::BitTest;
use linrec_ff::kernel::{Lanes, Simd, WideLanes, each};
use linrec_ff::{InstructionSet, Natural};

use super::words::write_digits;
use crate::thresholds::ABREAST_DIGITS;

/// A column holds `MOST_LOAD` products of such digits.
pub(crate) const BITS: usize = 28;
const MOST_LOAD: usize = 255;

/// This many digits of one factor stay in registers while the other passes by. A number has so many zeros
/// on top.
pub(crate) const ROWS: usize = 5;

/// The lanes of a vector.
pub(crate) type Words = [u64; 4];

/// The lanes, if they are the best way for numbers of so many `bits`.
pub(crate) fn simd_for(limit: InstructionSet, bits: usize) -> Option<Simd> {
    let simd = Simd::new(limit).narrowed();
    let suits = simd.instruction_set() == InstructionSet::Avx2 && WideLanes::new(limit).is_none();
    (suits && bits <= BITS * ABREAST_DIGITS).then_some(simd)
}

/// Whether these are the lanes of [`simd_for`]. Code under this test is compiled for no others.
pub(crate) const fn suits<L: Lanes>() -> bool {
    size_of::<L::Vector>() == size_of::<Words>()
}

/// The `len` digits of up to four numbers, and the zeros on top.
pub(crate) fn abreast<L: Lanes>(numbers: &[&Natural], len: usize) -> Vec<L::Vector> {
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
    /// The digits of m below its top one, which the estimate of a quotient ignores.
    ignored: usize,
    /// ⌊(B²ⁿ − 1)/m⌋, and Bⁿ − m.
    reciprocal: Vec<L::Vector>,
    complement: Vec<L::Vector>,
    /// The columns of the sum and of its quotient, and then their digits.
    columns: [Vec<L::Vector>; 2],
    digits: [Vec<L::Vector>; 2],
}

impl<L: Lanes> Sums<L> {
    /// For a modulus below a quarter of Bⁿ.
    pub(crate) fn new(lanes: L, modulus: &Natural, len: usize) -> Self {
        let (radix, ignored) = (Natural::ONE << (len * BITS), (modulus.bit_len() - 1) / BITS);
        let reciprocal = ((&radix << (len * BITS)) - 1_u8) / modulus;
        let zeros = || [(); 2].map(|()| vec![L::Vector::zeroed(); 2 * (2 * len - ignored + ROWS)]);
        let in_each_lane = |number: &Natural, len: usize| {
            let mut digits = vec![0; len + ROWS];
            write_digits(number.as_words(), BITS, &mut digits[..len]);
            Vec::from_iter(digits.into_iter().map(|digit| cast::<Words, _>([digit; 4])))
        };
        Self {
            lanes,
            len,
            load: 0,
            ignored,
            reciprocal: in_each_lane(&reciprocal, 2 * len - ignored),
            complement: in_each_lane(&(radix - modulus), len),
            columns: zeros(),
            digits: zeros(),
        }
    }

    /// Makes room in the columns for one more product.
    #[inline(always)]
    fn reserve(&mut self) {
        if self.load + self.len > MOST_LOAD {
            let ([columns, _], [digits, _]) = (&mut self.columns, &mut self.digits);
            carry(self.lanes, &mut columns[..2 * self.len], digits);
            columns[..2 * self.len].copy_from_slice(&digits[..2 * self.len]);
            self.load = 1;
        }
        self.load += self.len;
    }

    #[inline(always)]
    pub(crate) fn add_product(&mut self, a: &[L::Vector], b: &[L::Vector]) {
        self.reserve();
        let (lanes, columns, len) = (self.lanes, &mut self.columns[0], self.len);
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

    #[inline(always)]
    pub(crate) fn add_square(&mut self, a: &[L::Vector]) {
        self.reserve();
        let (lanes, columns, len) = (self.lanes, &mut self.columns[0], self.len);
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
        }
    }

    /// The n digits of the sum by Barrett's method, below 4m. The next sum starts from 0.
    #[inline(always)]
    pub(crate) fn take_reduced(&mut self) -> &[L::Vector] {
        let (lanes, len, [sum, quotient], [whole, columns]) =
            (self.lanes, self.len, &mut self.digits, &mut self.columns);
        carry(lanes, &mut whole[..2 * len], sum);
        self.load = 0;
        let top = &sum[self.ignored..2 * len];
        // The columns before this one carry too little to matter. Like those past the digits of the quotient,
        // they are never read.
        let first = top.len() - 2;
        for start in (0..top.len()).step_by(ROWS) {
            let (rows, from) =
                (rows(&self.reciprocal, start), first.saturating_sub(start + ROWS - 1));
            let open = add_rows(
                lanes,
                &mut columns[start + from..],
                rows,
                &top[from..],
                Zeroable::zeroed(),
            );
            close(lanes, &mut columns[start + top.len()..], open);
        }
        carry(lanes, &mut columns[first..][..len + 2], quotient);
        for start in (0..len).step_by(ROWS) {
            let rows = rows(&self.complement, start);
            add_rows(lanes, &mut sum[start..len], rows, &quotient[2..], Zeroable::zeroed());
        }
        carry(lanes, &mut sum[..len], quotient);
        &quotient[..len]
    }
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

/// The lowest digit, and the rest.
#[inline(always)]
pub(crate) fn split<L: Lanes>(lanes: L, sum: L::Vector) -> [L::Vector; 2] {
    [
        lanes.zip_wide(sum, sum, |sum, _| sum & ((1 << BITS) - 1)),
        lanes.zip_wide(sum, sum, |sum, _| sum >> BITS),
    ]
}
