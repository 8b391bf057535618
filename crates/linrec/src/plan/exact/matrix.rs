//! The choice of a route to an exact power of a matrix, and the limits on its size. The matrix is one of
//! integers, B, over a denominator.

use std::f64::consts::LOG2_10;
use std::sync::OnceLock;

use dashu_int::Word;
use dashu_int::ops::UnsignedAbs;
use linrec_kernel::integer::MatrixTimes;
use linrec_kernel::parallel::cached;
use linrec_poly::rational::word_primes;
use linrec_poly::{Integer, Natural, ResidueRing};

use super::cost::{Cost, integer_product};
use super::size::{digits, require_answers, require_work};
use crate::error::Error;
use crate::exact::numbers::{bits, log2};
use crate::memory;
use crate::options::Options;
use crate::plan::matrix::MatrixCosts;

/// The bits that each prime gives, and the time to find one.
const PRIME_BITS: f64 = 29.5;
const PRIME_TIME: f64 = 15e3;

/// The time to reduce an entry modulo a prime.
const RESIDUE_TIME: f64 = 30.0;

/// The bytes of an entry of the answer on its way, however short it is.
const ENTRY_BYTES: f64 = 160.0;

/// Above this size, a power that is plainly too large is refused by a rough bound. The polynomial of the
/// matrix gives a better estimate, but would take seconds.
const QUICKLY_ANALYSED: usize = 100;

/// Up to this size, the characteristic polynomial without divisions is found faster than the least one.
const SMALL_SIZE: usize = 12;

/// The degree of the least polynomial is sought if squaring would take this many times as long as that.
const PROBE_SHARE: f64 = 10.0;

/// What is asked for.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Wanted {
    /// The power, in which at most so many entries are not 0.
    Whole { nonzeros: usize },
    /// The power times a vector of integers of these `bits`.
    Column { bits: f64 },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExactPowerRoute {
    Squaring {
        steps: u64,
    },
    ByPrimes(PrimesPlan),
    /// By the characteristic polynomial. The answer is known to have room.
    ByCharacteristic,
    /// By the least polynomial, which also tells the size of the answer.
    ByPolynomial,
}

/// A product of primes with more than `bits` tells the integers of the answer, and one with more than
/// `determinant_bits` tells det B.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrimesPlan {
    /// |D|.
    pub(crate) steps: u64,
    pub(crate) bits: usize,
    pub(crate) determinant_bits: usize,
}

/// What the entries tell about the growth of the powers. All growth is in bits for each step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ExactShape {
    size: usize,
    sparse_len: Option<usize>,
    /// An upper bound for B, by the sums of its rows.
    most_growth: f64,
    /// Hadamard's bound on the bits of every minor of B.
    minor_bits: f64,
    denominator_bits: f64,
}

impl ExactShape {
    /// From the `entries` of B that are not 0, row by row, each with its row and column.
    pub(crate) fn new(
        size: usize,
        entries: &[(usize, usize, &Integer)],
        sparse_len: Option<usize>,
        denominator: &Integer,
    ) -> Self {
        let (mut most_growth, mut minor_bits) = (0.0_f64, 0.0);
        for row in entries.chunk_by(|a, b| a.0 == b.0) {
            // Long entries are rounded up to their leading bits.
            let longest = row.iter().map(|entry| bits(entry.2)).max().unwrap_or(0);
            let (dropped, mut sum, mut squares) = (longest.saturating_sub(53), 0.0, 0.0);
            for &(_, _, value) in row {
                let size =
                    match dropped {
                        0 => value.as_sign_words().1.iter().rfold(0.0, |high, &word| {
                            high * (Word::MAX as f64 + 1.0) + word as f64
                        }),
                        _ => (value >> dropped).to_f64().value().abs() + 1.0,
                    };
                (sum, squares) = (sum + size, squares + size * size);
            }
            most_growth = most_growth.max(sum.log2() + dropped as f64);
            minor_bits += squares.log2() / 2.0 + dropped as f64;
        }
        Self { size, sparse_len, most_growth, minor_bits, denominator_bits: log2(denominator) }
    }

    /// Refuses a whole power of a large matrix, if the trace of its square shows it to be too large. The
    /// `entries` are as for [`new`](Self::new).
    pub(crate) fn require_plausible(
        &self,
        entries: &[(usize, usize, &Integer)],
        index: &Integer,
    ) -> Result<(), Error> {
        let Some(steps) = index.as_ubig().filter(|_| self.size > QUICKLY_ANALYSED) else {
            return Ok(());
        };
        let mut trace = Integer::ZERO;
        for &(row, column, value) in entries {
            if let Ok(mirror) = entries.binary_search_by_key(&(column, row), |at| (at.0, at.1)) {
                trace += value * entries[mirror].2;
            }
        }
        let growth = (log2(&trace) - (self.size as f64).log2()) / 2.0 - self.denominator_bits;
        require_answers(&digits(growth.max(0.0), steps), 1)
    }

    fn nonzeros(&self, wanted: Wanted) -> usize {
        match wanted {
            Wanted::Whole { nonzeros } => nonzeros,
            Wanted::Column { .. } => self.size,
        }
    }

    /// Refuses a whole power that has no room even with short entries.
    pub(crate) fn require_whole(&self, options: &Options) -> Result<(), Error> {
        memory::require(((self.size as f64).powi(2) * ENTRY_BYTES) as u64, options)
    }

    /// Refuses an answer whose entries have these decimal `digits`, if it is too large.
    pub(crate) fn require_digits(
        &self,
        digits: &Integer,
        wanted: Wanted,
        options: &Options,
    ) -> Result<(), Error> {
        require_answers(digits, self.nonzeros(wanted))?;
        let bits = digits.to_f64().value() * LOG2_10;
        let cost = Cost { time: 0.0, held: bits * self.nonzeros(wanted) as f64, product: bits };
        memory::require(cost.memory(), options)
    }

    /// The same for entries of these `bits`.
    pub(crate) fn require_bits(
        &self,
        bits: f64,
        wanted: Wanted,
        options: &Options,
    ) -> Result<(), Error> {
        self.require_digits(&digits(bits, &Natural::ONE), wanted, options)
    }

    /// Refuses to hold the vectors of a walk of `steps` from one with `bits`, and `kept` of its terms.
    pub(crate) fn require_walk(
        &self,
        bits: f64,
        steps: usize,
        kept: usize,
        options: &Options,
    ) -> Result<(), Error> {
        let last = bits + steps as f64 * self.most_growth;
        let held = (self.size + kept) as f64 * last + (kept as f64).powi(2) * self.denominator_bits;
        require_work(held)?;
        memory::require(Cost { time: 0.0, held, product: last }.memory(), options)
    }

    /// |index| and a bound on the bits of the integers of the answer, if such an answer has room.
    fn bound(&self, index: &Integer, wanted: Wanted, options: &Options) -> Option<(u32, f64)> {
        let (size, is_negative) = (self.size as f64, *index < Integer::ZERO);
        let steps = u32::try_from(index.unsigned_abs()).ok()?;
        let start = if let Wanted::Column { bits } = wanted { bits } else { 0.0 };
        let growth = if is_negative { self.minor_bits + size.log2() } else { self.most_growth };
        let bits = start + f64::from(steps) * growth;
        let denominator_bits = if is_negative { bits } else { 0.0 };
        let answer_bits = bits + denominator_bits + f64::from(steps) * self.denominator_bits;
        self.require_bits(answer_bits, wanted, options).ok().map(|()| (steps, bits))
    }

    pub(crate) fn surely_has_room(
        &self,
        index: &Integer,
        wanted: Wanted,
        options: &Options,
    ) -> bool {
        self.bound(index, wanted, options).is_some()
    }

    /// `probe` gives the likely degree of the least polynomial.
    pub(crate) fn route(
        &self,
        index: &Integer,
        wanted: Wanted,
        probe: &dyn Fn() -> Result<usize, Error>,
        options: &Options,
    ) -> Result<ExactPowerRoute, Error> {
        let Some((steps, bits)) = self.bound(index, wanted, options) else {
            return Ok(ExactPowerRoute::ByPolynomial);
        };
        let (size, growth, is_negative) =
            (self.size as f64, self.most_growth, *index < Integer::ZERO);
        let (times, is_whole) =
            (MatrixTimes::new(self.size), matches!(wanted, Wanted::Whole { .. }));
        let may_square = is_whole && !is_negative && has_room(times.power_bytes(bits), options);
        let squaring = if may_square { times.power(steps.into(), growth) } else { f64::INFINITY };
        let by_squaring = ExactPowerRoute::Squaring { steps: steps.into() };
        if squaring < 2.0 * PRIME_TIME {
            return Ok(by_squaring);
        }
        let is_small = is_whole && self.size <= SMALL_SIZE;
        let probing = 2.0 * PRIME_TIME + self.entries() * (RESIDUE_TIME + size);
        let is_probed = may_square && !is_small && squaring > PROBE_SHARE * probing;
        let degree = if is_probed { probe()? } else { self.size };
        let polynomial = self.polynomial_time(is_small, degree, bits, wanted, options);
        let primes = self.primes_time(index, bits, wanted);

        // A margin for the sign, and for the rounding of the logarithms.
        let whole = |bits: f64| (bits * (1.0 + 1e-9)) as usize + 4;
        Ok(if squaring < polynomial.min(primes) {
            by_squaring
        } else if primes < polynomial {
            let (bits, determinant_bits) = (whole(bits), whole(self.minor_bits));
            ExactPowerRoute::ByPrimes(PrimesPlan { steps: steps.into(), bits, determinant_bits })
        } else if is_small {
            ExactPowerRoute::ByCharacteristic
        } else {
            ExactPowerRoute::ByPolynomial
        })
    }

    fn entries(&self) -> f64 {
        self.sparse_len.unwrap_or(self.size * self.size) as f64
    }

    fn columns(&self, wanted: Wanted) -> f64 {
        if let Wanted::Whole { .. } = wanted { self.size as f64 } else { 1.0 }
    }

    /// For an answer of these `bits`.
    fn primes_time(&self, index: &Integer, bits: f64, wanted: Wanted) -> f64 {
        // Finding a prime would be much of the time of a short job.
        static FIELD: OnceLock<ResidueRing> = OnceLock::new();
        let Ok(field) = cached(&FIELD, || word_primes().next().ok_or(())) else {
            return f64::INFINITY;
        };
        let costs = MatrixCosts::new(field, self.size, self.sparse_len, true);
        let each_prime = match wanted {
            Wanted::Whole { .. } => costs.timed_power(index).1,
            Wanted::Column { .. } => costs.timed_vector(index).1,
        };
        let (primes, outputs) = (1.0 + bits / PRIME_BITS, self.columns(wanted) * self.size as f64);
        primes
            * (PRIME_TIME + each_prime + RESIDUE_TIME * self.entries() + outputs * (60.0 + primes))
    }

    /// That of `steps` products with a vector, which starts short.
    fn walk_time(&self, steps: f64) -> f64 {
        let (growth, longest) = (self.most_growth, steps * self.most_growth);
        steps * self.entries() * 2.0 * integer_product(longest / 2.0, growth.max(64.0))
    }

    fn polynomial_time(
        &self,
        is_small: bool,
        degree: usize,
        bits: f64,
        wanted: Wanted,
        options: &Options,
    ) -> f64 {
        let (size, order) = (self.size as f64, degree as f64);
        let primes = 2.0 + order * self.most_growth / PRIME_BITS;
        let finding = match is_small {
            true => self.walk_time(size) * size / 4.0,
            false => {
                let steps = (2.0 * size).min(128.0_f64.max(4.0 * order));
                self.walk_time(steps) + primes * (PRIME_TIME + 20.0 * order * order)
            }
        };
        let evaluation = |bits| self.evaluation(degree, bits, wanted, options).1;
        let proof = if degree < self.size { evaluation(order * self.most_growth) } else { 0.0 };
        let remainder = 2.0 * PRIME_TIME + 4.0 * order * integer_product(bits / 2.0, bits / 2.0);
        finding + proof + remainder + evaluation(bits)
    }

    /// Whether a polynomial with `len` coefficients of these `bits` is best evaluated at the whole matrix
    /// at once, and not one column at a time. With that comes the time.
    pub(crate) fn evaluation(
        &self,
        len: usize,
        bits: f64,
        wanted: Wanted,
        options: &Options,
    ) -> (bool, f64) {
        let (times, growth) = (MatrixTimes::new(self.size), self.most_growth);
        let each = integer_product(bits, len as f64 * growth / 2.0) + integer_product(bits, 64.0);
        let by_columns = self.columns(wanted) * self.walk_time(len as f64)
            + (self.nonzeros(wanted) as f64) * len as f64 * 2.0 * each;
        let at_once = times.evaluation(len, bits, growth);
        let pays = matches!(wanted, Wanted::Whole { .. })
            && at_once < by_columns
            && has_room(times.evaluation_bytes(len, bits, growth), options);
        (pays, if pays { at_once } else { by_columns })
    }
}

fn has_room(bytes: f64, options: &Options) -> bool {
    memory::require(bytes as u64, options).is_ok()
}
