//! Powers of x modulo x² − c₁·x − c₂ and a big number, with three numbers abreast in a vector.
//!
//! The square of ax + b is a combination of a², b² and (a + b)². Each of those gets a lane, and a vector
//! holds one digit of all three. So the lanes square and reduce side by side, as plain scalar code would,
//! and meet only in the combination.

use bytemuck::{Zeroable, cast, cast_ref};
use dashu_int::ops::BitTest;
use linrec_ff::kernel::{Lanes, Simd, WideLanes, each};
use linrec_ff::{InstructionSet, Natural, with_lanes};

use super::{Report, Stopped, climb};
use crate::integer::{from_digits, write_digits};
use crate::thresholds::ABREAST_DIGITS;

/// A column holds 255 products of such digits.
const BITS: usize = 28;

/// This many digits of one factor stay in registers while the other passes by.
const ROWS: usize = 5;

/// The four lanes of a vector, of which the last is idle.
type Words = [u64; 4];

/// The factors of a², b² and (a + b)² in the next a, b and a + b.
type Matrix = [[i64; 3]; 3];

/// x^exponent, as two numbers that are not yet reduced. `None` without lanes of this width, if the processor
/// has better ones, or if the numbers are too long.
pub(super) fn power(
    limit: InstructionSet,
    modulus: &Natural,
    [c1, c2]: [i64; 2],
    exponent: &Natural,
    report: Report<'_>,
) -> Option<Result<[Natural; 2], Stopped>> {
    let (a, b) = ([c1 - 1, -1, 1], [c2, 1, 0]);
    let times_x = [each(|j| c1 * a[j] + b[j]), each(|j| c2 * a[j])];
    let matrices: [Matrix; 2] = [[a, b], times_x].map(|[a, b]| [a, b, each(|j| a[j] + b[j])]);
    let sizes = matrices.as_flattened().iter().map(|row| row.iter().map(|f| f.abs()).sum::<i64>());
    let growth = u32::try_from(sizes.max()?).ok()?;
    // A reduced number is below 4m.
    let len = (modulus.bit_len() + 2 + growth.bit_len()).div_ceil(BITS);
    if WideLanes::new(limit).is_some() || len > ABREAST_DIGITS {
        return None;
    }
    fn run<L: Lanes>(
        lanes: L,
        modulus: &Natural,
        len: usize,
        matrices: [Matrix; 2],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<[Natural; 2], Stopped>> {
        if const { size_of::<L::Vector>() != size_of::<Words>() } {
            return None;
        }
        let mut squares = Squares::new(lanes, modulus, len, matrices);
        let climbed = climb(exponent, exponent.bit_len(), report, |bit| squares.step(bit));
        Some(climbed.map(|()| [1, 0].map(|lane| squares.number(lane))))
    }
    with_lanes!(Simd::new(limit).narrowed(), |lanes| run(
        lanes, modulus, len, matrices, exponent, report
    ))
}

/// The next a, b and a + b from the squares. A negative of a square is its complement plus one.
struct Combination<V> {
    /// For each square, the sizes of its factors, and ones in the lanes where they are negative.
    factors: [[V; 2]; 3],
    /// Those ones, and a multiple of m that keeps the sums positive.
    offset: Vec<V>,
}

/// All numbers are in base B = 2^`BITS`, and have `ROWS` zeros on top.
struct Squares<L: Lanes> {
    lanes: L,
    /// The n digits of a, b and a + b.
    numbers: Vec<L::Vector>,
    combinations: [Combination<L::Vector>; 2],
    /// The digits of m below its top one, which the estimate of a quotient ignores.
    ignored: usize,
    /// ⌊(B²ⁿ − 1)/m⌋, and Bⁿ − m.
    reciprocal: Vec<L::Vector>,
    complement: Vec<L::Vector>,
    /// The columns of the squares and of their quotients, and then their digits.
    sums: [Vec<L::Vector>; 2],
    digits: [Vec<L::Vector>; 2],
}

impl<L: Lanes> Squares<L> {
    fn new(lanes: L, modulus: &Natural, len: usize, matrices: [Matrix; 2]) -> Self {
        let abreast = |numbers: [&Natural; 3], len: usize| {
            let (mut vectors, mut digits) = (vec![[0; 4]; len + ROWS], vec![0; len]);
            for (lane, number) in numbers.into_iter().enumerate() {
                write_digits(number.as_words(), BITS, &mut digits);
                vectors.iter_mut().zip(&digits).for_each(|(to, &digit)| to[lane] = digit);
            }
            Vec::from_iter(vectors.into_iter().map(cast::<Words, L::Vector>))
        };
        let combination = |matrix: Matrix| {
            let column = |j: usize, entry: fn(i64) -> u64| {
                cast::<Words, _>(each(|i| matrix.get(i).map_or(0, |row| entry(row[j]))))
            };
            let offsets = matrix.map(|row| {
                let negative: u64 = row.iter().map(|&factor| factor.min(0).unsigned_abs()).sum();
                modulus * (4 * negative) + negative
            });
            let ones = |factor: i64| if factor < 0 { (1 << BITS) - 1 } else { 0 };
            Combination {
                factors: each(|j| [column(j, i64::unsigned_abs), column(j, ones)]),
                offset: abreast(offsets.each_ref(), len),
            }
        };
        let (radix, ignored) = (Natural::ONE << (len * BITS), (modulus.bit_len() - 1) / BITS);
        let reciprocal = ((&radix << (len * BITS)) - 1_u8) / modulus;
        let zeros = || [(); 2].map(|()| vec![L::Vector::zeroed(); 2 * (2 * len - ignored + ROWS)]);
        Self {
            lanes,
            numbers: abreast([&Natural::ZERO, &Natural::ONE, &Natural::ONE], len),
            combinations: matrices.map(combination),
            ignored,
            reciprocal: abreast([&reciprocal; 3], 2 * len - ignored),
            complement: abreast([&(radix - modulus); 3], len),
            sums: zeros(),
            digits: zeros(),
        }
    }

    fn number(&self, lane: usize) -> Natural {
        let digits = self.numbers.iter().map(|&digit| cast::<_, Words>(digit)[lane]);
        from_digits(&mut Vec::from_iter(digits), BITS)
    }

    #[inline(never)]
    fn step(&mut self, times_x: bool) {
        self.lanes.enter(
            #[inline(always)]
            || {
                self.square();
                self.reduce();
                self.combine(times_x);
            },
        );
    }

    #[inline(always)]
    fn square(&mut self) {
        let (lanes, sums, len) = (self.lanes, &mut self.sums[0], self.numbers.len() - ROWS);
        for start in (0..len).step_by(ROWS) {
            let (rows, end) = (rows(&self.numbers, start), len.max(start + ROWS));
            let doubled = each(
                #[inline(always)]
                |i| lanes.add_wide(rows[i], rows[i]),
            );
            let (own, later) = sums[2 * start..].split_at_mut(ROWS);
            let open = add_rows(lanes, own, rows, &rows, Zeroable::zeroed());
            let open = add_rows(lanes, later, doubled, &self.numbers[start + ROWS..end], open);
            sums[start + end..][..ROWS - 1].copy_from_slice(&open);
        }
        carry(lanes, &mut sums[..2 * len], &mut self.digits[0]);
    }

    /// By Barrett's method, to the second `digits`. The estimate of the quotient is short by less than 4.
    #[inline(always)]
    fn reduce(&mut self) {
        let (lanes, sums, len) = (self.lanes, &mut self.sums[1], self.numbers.len() - ROWS);
        let [square, quotient] = &mut self.digits;
        let top = &square[self.ignored..2 * len];
        // The columns before this one carry too little to matter, and are never read.
        let first = top.len() - 2;
        for start in (0..top.len()).step_by(ROWS) {
            let (rows, from) =
                (rows(&self.reciprocal, start), first.saturating_sub(start + ROWS - 1));
            let open =
                add_rows(lanes, &mut sums[start + from..], rows, &top[from..], Zeroable::zeroed());
            sums[start + top.len()..][..ROWS - 1].copy_from_slice(&open);
        }
        carry(lanes, &mut sums[first..][..len + 2], quotient);
        for start in (0..len).step_by(ROWS) {
            let rows = rows(&self.complement, start);
            add_rows(lanes, &mut square[start..len], rows, &quotient[2..], Zeroable::zeroed());
        }
        carry(lanes, &mut square[..len], quotient);
    }

    #[inline(always)]
    fn combine(&mut self, times_x: bool) {
        let (lanes, len) = (self.lanes, self.numbers.len() - ROWS);
        let Combination { factors, offset } = &self.combinations[usize::from(times_x)];
        let (factors, mut excess) = (*factors, lanes.splat(0));
        for ((to, squares), &offset) in
            self.numbers[..len].iter_mut().zip(&self.digits[1]).zip(offset)
        {
            let mut sum = offset;
            unrolled!(j in ..3 => {
                let (digit, [size, ones]) = (cast_ref::<_, Words>(squares)[j], factors[j]);
                let signed = lanes.zip_wide(ones, ones, |ones, _| ones ^ digit);
                sum = lanes.add_wide(sum, lanes.mul_wide(signed, size));
            }; 0 1 2);
            (*to, excess) = split(lanes, lanes.add_wide(sum, excess));
        }
    }
}

#[inline(always)]
fn rows<V: Copy>(digits: &[V], start: usize) -> [V; ROWS] {
    *digits[start..].first_chunk().expect("a number has zeros on top")
}

/// Adds the product of `rows` and `digits` to as many of the `sums` as there are digits. The columns that
/// are still `open` after those come back, to go on with.
#[inline(always)]
fn add_rows<L: Lanes>(
    lanes: L,
    sums: &mut [L::Vector],
    rows: [L::Vector; ROWS],
    digits: &[L::Vector],
    mut open: [L::Vector; ROWS - 1],
) -> [L::Vector; ROWS - 1] {
    for (sum, &digit) in sums.iter_mut().zip(digits) {
        *sum = lanes.add_wide(*sum, lanes.add_wide(open[0], lanes.mul_wide(rows[0], digit)));
        for i in 1..ROWS - 1 {
            open[i - 1] = lanes.add_wide(open[i], lanes.mul_wide(rows[i], digit));
        }
        open[ROWS - 2] = lanes.mul_wide(rows[ROWS - 1], digit);
    }
    open
}

/// Writes the digits of the `sums`, and leaves those 0.
#[inline(always)]
fn carry<L: Lanes>(lanes: L, sums: &mut [L::Vector], digits: &mut [L::Vector]) {
    let mut excess = lanes.splat(0);
    for (digit, sum) in digits.iter_mut().zip(sums) {
        (*digit, excess) =
            split(lanes, lanes.add_wide(std::mem::replace(sum, lanes.splat(0)), excess));
    }
}

/// The lowest digit, and the rest.
#[inline(always)]
fn split<L: Lanes>(lanes: L, sum: L::Vector) -> (L::Vector, L::Vector) {
    (
        lanes.zip_wide(sum, sum, |sum, _| sum & ((1 << BITS) - 1)),
        lanes.zip_wide(sum, sum, |sum, _| sum >> BITS),
    )
}
