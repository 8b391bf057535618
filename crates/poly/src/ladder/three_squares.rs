//! Powers of x modulo x² − c₁·x − c₂ and a big number, for c₁ and c₂ of a word.
//!
//! The square of ax + b is a combination of a², b² and (a + b)². Those three are taken
//! [abreast](crate::integer::abreast), and meet only in the combination.

use bytemuck::{Zeroable, cast, cast_ref};
use dashu_int::ops::BitTest;
use linrec_ff::kernel::{Lanes, each};
use linrec_ff::{InstructionSet, Natural, with_lanes};

use super::{Report, Stopped, climb};
use crate::integer::abreast::{
    BITS, ROWS, Sums, Words, abreast, add_rows, carry, simd_for, split, suits,
};
use crate::integer::from_digits;

/// The factors of a², b² and (a + b)² in the next a, b and a + b.
type Matrix = [[i128; 3]; 3];

/// x^exponent, as two numbers that are not yet reduced. `None` if the numbers do not go abreast. The
/// coefficients are at most 2^62 in size.
pub(super) fn power(
    limit: InstructionSet,
    modulus: &Natural,
    signature: [i64; 2],
    exponent: &Natural,
    report: Report<'_>,
) -> Option<Result<[Natural; 2], Stopped>> {
    fn run<L: Lanes>(
        lanes: L,
        modulus: &Natural,
        len: usize,
        matrices: [Matrix; 2],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<[Natural; 2], Stopped>> {
        if const { !suits::<L>() } {
            return None;
        }
        let mut squares = Squares {
            lanes,
            numbers: abreast::<L>(&[&Natural::ZERO, &Natural::ONE, &Natural::ONE], len),
            combinations: matrices.map(|matrix| Combination::new(modulus, len, matrix)),
            sums: Sums::new(lanes, modulus, len),
            spare: [(); 2].map(|()| vec![L::Vector::zeroed(); len]),
        };
        let climbed = climb(exponent, exponent.bit_len(), report, |bit| squares.step(bit));
        Some(climbed.map(|()| [1, 0].map(|lane| squares.number(lane))))
    }
    let [c1, c2] = signature.map(i128::from);
    let (a, b) = ([c1 - 1, -1, 1], [c2, 1, 0]);
    let times_x = [each(|j| c1 * a[j] + b[j]), each(|j| c2 * a[j])];
    let matrices: [Matrix; 2] = [[a, b], times_x].map(|[a, b]| [a, b, each(|j| a[j] + b[j])]);
    let size = |row: &[i128; 3]| row.iter().map(|factor| factor.unsigned_abs()).sum::<u128>();
    // A reduced number is below 4m.
    let bits = modulus.bit_len() + 2 + matrices.as_flattened().iter().map(size).max()?.bit_len();
    let len = bits.div_ceil(BITS);
    with_lanes!(simd_for(limit, bits)?, |lanes| run(
        lanes, modulus, len, matrices, exponent, report
    ))
}

/// The next a, b and a + b from the squares. A negative of a square is its complement plus one.
struct Combination<L: Lanes> {
    /// For each square, the digits of the sizes of its factors, and ones in the lanes where they are negative.
    sizes: [[L::Vector; ROWS]; 3],
    ones: [L::Vector; 3],
    /// Whether each size is one digit.
    is_short: bool,
    /// The sizes of the negative factors, and a multiple of m that keeps the sums positive.
    offset: Vec<L::Vector>,
}

impl<L: Lanes> Combination<L> {
    fn new(modulus: &Natural, len: usize, matrix: Matrix) -> Self {
        let column = |j: usize, entry: &dyn Fn(i128) -> u128| {
            let digit = |row: &[i128; 3]| entry(row[j]) as u64 & ((1 << BITS) - 1);
            cast::<Words, _>(each(|i| matrix.get(i).map_or(0, digit)))
        };
        let offsets = matrix.map(|row| {
            let negative: u128 = row.iter().map(|&factor| factor.min(0).unsigned_abs()).sum();
            ((modulus << 2) + 1_u8) * negative
        });
        Self {
            sizes: each(|j| each(|k| column(j, &|factor| factor.unsigned_abs() >> (k * BITS)))),
            ones: each(|j| column(j, &|factor| (factor >> 127) as u128)),
            is_short: matrix.as_flattened().iter().all(|factor| factor.unsigned_abs() < 1 << BITS),
            offset: abreast::<L>(&offsets.each_ref(), len),
        }
    }
}

/// A digit of square j in every lane, or its complement.
#[inline(always)]
fn signed_at<L: Lanes>(lanes: L, ones: [L::Vector; 3], squares: &L::Vector, j: usize) -> L::Vector {
    let digit = cast_ref::<_, Words>(squares)[j];
    lanes.zip_wide(ones[j], ones[j], |ones, _| ones ^ digit)
}

struct Squares<L: Lanes> {
    lanes: L,
    /// a, b and a + b.
    numbers: Vec<L::Vector>,
    combinations: [Combination<L>; 2],
    sums: Sums<L>,
    spare: [Vec<L::Vector>; 2],
}

impl<L: Lanes> Squares<L> {
    fn number(&self, lane: usize) -> Natural {
        let digits = self.numbers.iter().map(|&digit| cast::<_, Words>(digit)[lane]);
        from_digits(&mut Vec::from_iter(digits), BITS)
    }

    #[inline(never)]
    fn step(&mut self, times_x: bool) {
        let (lanes, combination) = (self.lanes, &self.combinations[usize::from(times_x)]);
        let (numbers, sums, [columns, signed]) =
            (&mut self.numbers, &mut self.sums, &mut self.spare);
        lanes.enter(
            #[inline(always)]
            move || {
                sums.add_square(numbers);
                let (squares, ones) = (sums.take_reduced(), combination.ones);
                if combination.is_short {
                    let (sizes, mut excess) = (combination.sizes.map(|size| size[0]), lanes.splat(0));
                    for ((to, squares), &offset) in numbers.iter_mut().zip(squares).zip(&combination.offset) {
                        let mut sum = offset;
                        unrolled!(j in ..3 => {
                            sum = lanes.add_wide(sum, lanes.mul_wide(signed_at(lanes, ones, squares, j), sizes[j]));
                        }; 0 1 2);
                        [*to, excess] = split(lanes, lanes.add_wide(sum, excess));
                    }
                    return;
                }
                columns.copy_from_slice(&combination.offset[..squares.len()]);
                for j in 0..3 {
                    for (to, squares) in signed.iter_mut().zip(squares) {
                        *to = signed_at(lanes, ones, squares, j);
                    }
                    add_rows(lanes, columns, combination.sizes[j], signed, Zeroable::zeroed());
                }
                carry(lanes, columns, numbers);
            },
        );
    }
}
