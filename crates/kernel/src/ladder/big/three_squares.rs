//! Powers of x modulo x² − c₁·x − c₂ and a big number, for c₁ and c₂ of a word.
//!
//! The square of ax + b is a combination of a², b² and (a + b)². Those three are
//! [word-sliced](crate::integer::word_sliced). Short squares are reduced and then combined. Long
//! ones are combined first, which leaves only two numbers to reduce.

use bytemuck::{Zeroable, cast, cast_ref};
use dashu_int::ops::BitTest;

use crate::big::{Natural, from_digits};
use crate::integer::word_sliced::{
    BITS, ROWS, Reduction, Sums, Words, add_rows, carry, interleave, simd_within, split, suits,
};
use crate::ladder::climb;
use crate::simd::{InstructionSet, Lanes, Simd, each};
use crate::thresholds::{FEWEST_PAIRED_BITS, MOST_PAIRED_BITS};
use crate::{Report, Stopped, with_lanes};

/// The factors of a², b² and (a + b)² in each lane.
type Matrix = [[i128; 3]; 4];

pub(super) fn suits_modulus(limit: InstructionSet, modulus: &Natural) -> bool {
    modulus.bit_len() <= MOST_PAIRED_BITS && simd_within(limit).is_some()
}

/// x^exponent, as two numbers that are not yet reduced, for a modulus that [suits](suits_modulus). The
/// coefficients are at most 2^62 in size.
pub(super) fn power(
    limit: InstructionSet,
    modulus: &Natural,
    signature: [i64; 2],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<[Natural; 2], Stopped> {
    fn run<L: Lanes>(
        lanes: L,
        modulus: &Natural,
        signature: [i64; 2],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<[Natural; 2], Stopped> {
        if const { !suits::<L>() } {
            unreachable!("the lanes are those of `simd_within`");
        }
        match modulus.bit_len() < FEWEST_PAIRED_BITS {
            true => Squares::<L, false>::new(lanes, modulus, signature).power(exponent, report),
            false => Squares::<L, true>::new(lanes, modulus, signature).power(exponent, report),
        }
    }
    with_lanes!(Simd::new(limit).narrowed(), |lanes| run(
        lanes, modulus, signature, exponent, report
    ))
}

/// The next numbers from the squares. A negative of a square is its complement plus one.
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
    /// For squares of `len` digits up to `most`, which is a multiple of m.
    fn new(most: &Natural, len: usize, matrix: Matrix) -> Self {
        let column = |j: usize, entry: &dyn Fn(i128) -> u128| {
            cast::<Words, _>(matrix.map(|row| entry(row[j]) as u64 & ((1 << BITS) - 1)))
        };
        let offsets = matrix.map(|row| {
            let negative: u128 = row.iter().map(|&factor| factor.min(0).unsigned_abs()).sum();
            (most + 1_u8) * negative
        });
        Self {
            sizes: each(|j| each(|k| column(j, &|factor| factor.unsigned_abs() >> (k * BITS)))),
            ones: each(|j| column(j, &|factor| (factor >> 127) as u128)),
            is_short: matrix.as_flattened().iter().all(|factor| factor.unsigned_abs() < 1 << BITS),
            offset: interleave::<L>(&offsets.each_ref(), len),
        }
    }

    /// A digit of square j in every lane, or its complement.
    #[inline(always)]
    fn signed(&self, lanes: L, squares: &L::Vector, j: usize) -> L::Vector {
        let digit = cast_ref::<_, Words>(squares)[j];
        lanes.zip_wide(self.ones[j], self.ones[j], |ones, _| ones ^ digit)
    }

    #[inline(always)]
    fn write(
        &self,
        lanes: L,
        out: &mut [L::Vector],
        squares: &[L::Vector],
        [columns, signed]: &mut [Vec<L::Vector>; 2],
    ) {
        if self.is_short {
            let (sizes, mut excess) = (self.sizes.map(|size| size[0]), lanes.splat(0));
            for ((to, squares), &offset) in out.iter_mut().zip(squares).zip(&self.offset) {
                let mut sum = offset;
                unrolled!(j in ..3 => {
                    sum = lanes.add_wide(sum, lanes.mul_wide(self.signed(lanes, squares, j), sizes[j]));
                }; 0 1 2);
                [*to, excess] = split(lanes, lanes.add_wide(sum, excess));
            }
            return;
        }
        columns.copy_from_slice(&self.offset[..squares.len()]);
        for j in 0..3 {
            for (to, squares) in signed.iter_mut().zip(squares) {
                *to = self.signed(lanes, squares, j);
            }
            add_rows(lanes, columns, self.sizes[j], signed, Zeroable::zeroed());
        }
        carry(lanes, columns, out);
    }
}

/// The ladder. It combines the squares first if it reduces them `PAIRED`.
struct Squares<L: Lanes, const PAIRED: bool> {
    lanes: L,
    /// a, b and a + b.
    numbers: Vec<L::Vector>,
    sums: Sums<L>,
    reduction: Reduction<L, PAIRED>,
    /// For a square, and for x times a square.
    combinations: [Combination<L>; 2],
    combined: Vec<L::Vector>,
    spare: [Vec<L::Vector>; 2],
}

impl<L: Lanes, const PAIRED: bool> Squares<L, PAIRED> {
    fn new(lanes: L, modulus: &Natural, signature: [i64; 2]) -> Self {
        let [c1, c2] = signature.map(i128::from);
        let (a, b) = ([c1 - 1, -1, 1], [c2, 1, 0]);
        let times_x = [each(|j| c1 * a[j] + b[j]), each(|j| c2 * a[j])];
        let matrices: [Matrix; 2] = [[a, b], times_x].map(|[a, b]| match PAIRED {
            true => [a, b, a, b],
            false => [a, b, each(|j| a[j] + b[j]), [0; 3]],
        });
        let size = |row: &[i128; 3]| row.iter().map(|factor| factor.unsigned_abs()).sum::<u128>();
        let growth = matrices.as_flattened().iter().map(size).fold(0, u128::max).bit_len();
        // A reduced number is below 4m, and a sum of two below 8m.
        let most = if PAIRED { modulus.sqr() << 6 } else { modulus << 2 };
        let combined_len = (most.bit_len() + growth).div_ceil(BITS);
        let (len, width) = match PAIRED {
            true => (combined_len.div_ceil(2), combined_len.next_multiple_of(2)),
            false => (combined_len, combined_len),
        };
        let zeros = || vec![L::Vector::zeroed(); width];
        Self {
            lanes,
            numbers: interleave::<L>(&[&Natural::ZERO, &Natural::ONE, &Natural::ONE], len),
            sums: Sums::new(lanes, len),
            reduction: Reduction::new(lanes, modulus, len),
            combinations: matrices.map(|matrix| Combination::new(&most, width, matrix)),
            combined: zeros(),
            spare: [zeros(), zeros()],
        }
    }

    fn power(mut self, exponent: &Natural, report: Report<'_>) -> Result<[Natural; 2], Stopped> {
        climb(exponent, exponent.bit_len(), report, |bit| self.step(bit))?;
        Ok([1, 0].map(|lane| {
            let digits = self.numbers.iter().map(|&digit| cast::<_, Words>(digit)[lane]);
            from_digits(&mut Vec::from_iter(digits), BITS)
        }))
    }

    #[inline(never)]
    fn step(&mut self, times_x: bool) {
        let Self {
            lanes,
            ref mut numbers,
            ref mut sums,
            ref mut reduction,
            ref mut combined,
            ref mut spare,
            ..
        } = *self;
        let combination = &self.combinations[usize::from(times_x)];
        lanes.enter(
            #[inline(always)]
            move || {
                let squares = sums.square(numbers);
                if !PAIRED {
                    return combination.write(lanes, numbers, reduction.remainder(squares), spare);
                }
                combination.write(lanes, combined, squares, spare);
                let mut excess = lanes.splat(0);
                for (to, &pair) in numbers.iter_mut().zip(reduction.remainder(combined)) {
                    let [a, b, ..]: Words = cast(pair);
                    let sum = lanes.add_wide(cast([a, b, a, 0]), cast([0, 0, b, 0]));
                    [*to, excess] = split(lanes, lanes.add_wide(sum, excess));
                }
            },
        );
    }
}
