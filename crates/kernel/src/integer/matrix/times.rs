//! Rough nanoseconds and bytes for the work on integer matrices, and the choice among their products.

use super::planes::digit_count;
use super::residues::{MOST_PRIMES, PRIME_BITS};
use super::sums::{BATCH, TILE_COLUMNS, TILE_ROWS};
use crate::simd::{FloatLanes, InstructionSet};

/// One step of a tile, on vectors and without them, and its start and end.
const TILE_STEP: f64 = 1.5;
const PLAIN_TILE_STEP: f64 = 12.0;
const TILE: f64 = 9.0;

/// A pass over a double, and its way to or from an integer.
const PASS: f64 = 0.7;
const CONVERSION: f64 = 2.5;

/// The sieve, each prime, and each entry of the tables for a pair of primes.
const SIEVE: f64 = 6e3;
const PRIME: f64 = 500.0;
const TABLE_ENTRY: f64 = 6.0;

/// A product of two integers: its overhead, a product of digits, and a digit in a transform.
const NUMBER: f64 = 50.0;
const DIGIT_PRODUCT: f64 = 0.12;
const TRANSFORMED_DIGIT: f64 = 7.0;

/// A way to multiply two matrices.
#[derive(Clone, Copy, Debug)]
pub(super) enum Product {
    /// Each plane of digits by each.
    Digits,
    /// Modulo so many primes.
    Residues(usize),
    /// As long integers, one pair at a time.
    Entries,
}

/// What the work on an [`IntegerMatrix`](super::IntegerMatrix) of one size takes.
#[derive(Clone, Copy, Debug)]
pub struct MatrixTimes {
    size: f64,
    tile_step: f64,
}

impl MatrixTimes {
    /// For the default instruction set.
    pub fn new(size: usize) -> Self {
        let lanes = FloatLanes::new(InstructionSet::default());
        Self { size: size as f64, tile_step: lanes.map_or(PLAIN_TILE_STEP, |_| TILE_STEP) }
    }

    fn area(self) -> f64 {
        self.size * self.size
    }

    fn of_doubles(self, height: f64, depth: f64, width: f64) -> f64 {
        let (bands, panels) = (height / TILE_ROWS as f64, width / TILE_COLUMNS as f64);
        NUMBER + (bands.ceil() + 1.0) * panels.ceil() * (TILE + self.tile_step * depth)
    }

    /// The primes that tell the product of matrices whose entries have at most these `bits`.
    pub(super) fn primes(self, bits: [f64; 2]) -> usize {
        ((bits[0] + bits[1] + self.size.log2() + 2.0) / PRIME_BITS).ceil() as usize
    }

    /// The fastest product of such matrices, and its time.
    pub(super) fn product(self, bits: [f64; 2], is_square: bool) -> (Product, f64) {
        let (size, area, [a, b]) = (self.size, self.area(), bits.map(digit_count));
        let carries = (b * size / BATCH as f64).ceil();
        let by_digits = b * self.of_doubles(a * size, size, size) + PASS * carries * (a + b) * area;
        let each = NUMBER + (DIGIT_PRODUCT * a * b).min(TRANSFORMED_DIGIT * (a + b + 200.0));
        let by_entries = area * (size * each + 2.0 * CONVERSION * (a + b));
        let mut best = (Product::Digits, by_digits);
        if by_entries < best.1 {
            best = (Product::Entries, by_entries);
        }
        let (count, reduced) = (self.primes(bits), if is_square { a } else { a + b });
        let each = PRIME + self.of_doubles(size, size, size) + 4.0 * PASS * area;
        let primes = count as f64;
        let tables =
            TABLE_ENTRY * primes * primes + self.of_doubles(primes, primes + reduced, area);
        let by_residues = SIEVE + primes * each + tables;
        if count <= MOST_PRIMES && by_residues < best.1 {
            best = (Product::Residues(count), by_residues);
        }
        best
    }

    /// The time of [`power`](super::IntegerMatrix::power), if each factor adds `growth` bits.
    pub fn power(self, exponent: u64, growth: f64) -> f64 {
        let step = |shift: u32| {
            let half = (exponent >> shift >> 1) as f64 * growth;
            let odd = (exponent >> shift & 1) as f64 * self.product([2.0 * half, growth], false).1;
            self.product([half; 2], true).1 + odd
        };
        let steps = 0..exponent.checked_ilog2().unwrap_or(0);
        steps.map(step).sum::<f64>() + self.conversion(exponent as f64 * growth)
    }

    /// That of [`evaluate`](super::IntegerMatrix::evaluate), for `len` coefficients of these `bits`.
    pub fn evaluation(self, len: usize, bits: f64, growth: f64) -> f64 {
        let (len, digits) = (len as f64, digit_count(bits + len as f64 * growth));
        let planes = len * digit_count(len * growth / 2.0);
        let powers = len * self.product([len * growth / 2.0, growth], false).1;
        let table = planes * (NUMBER + CONVERSION * digits);
        powers + table + self.of_doubles(digits, planes, self.area()) + self.conversion(bits)
    }

    fn conversion(self, bits: f64) -> f64 {
        self.area() * (NUMBER + CONVERSION * digit_count(bits))
    }

    /// The bytes that a power takes, if its entries have these `bits`.
    pub fn power_bytes(self, bits: f64) -> f64 {
        let (digits, most) = (digit_count(bits) + 2.0, MOST_PRIMES as f64);
        8.0 * (4.0 * digits * self.area() + 2.0 * digits.min(most).powi(2))
    }

    /// The bytes that an [`evaluation`](Self::evaluation) takes.
    pub fn evaluation_bytes(self, len: usize, bits: f64, growth: f64) -> f64 {
        let (short, len) = (len as f64 * growth, len as f64);
        let (digits, each) = (digit_count(bits + short) + 2.0, digit_count(short));
        let batch = (len * each).min(BATCH as f64 + each);
        self.power_bytes(short) + 12.0 * (digits * batch + (digits + batch) * self.area())
    }
}
