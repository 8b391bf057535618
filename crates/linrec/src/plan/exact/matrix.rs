//! The choice of a route to an exact power of a matrix, and the limits on its size. The matrix is one of
//! integers, B, over a denominator.

use std::f64::consts::LOG2_10;

use dashu_int::ops::UnsignedAbs;
use linrec_poly::rational::word_primes;
use linrec_poly::{Integer, Natural};

use super::cost::{Cost, integer_product};
use super::size::{digits, require_answers, require_work};
use crate::error::Error;
use crate::exact::numbers::log2;
use crate::memory;
use crate::options::Options;
use crate::plan::matrix::MatrixCosts;

/// The bits that each prime gives, and the time to find one.
const PRIME_BITS: f64 = 29.5;
const PRIME_TIME: f64 = 15e3;

/// The bytes of an entry of the answer on its way, however short it is.
const ENTRY_BYTES: f64 = 160.0;

/// Above this size, a power that is plainly too large is refused by a rough bound. The polynomial of the
/// matrix gives a better estimate, but would take seconds.
const QUICKLY_ANALYSED: usize = 100;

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
    Squaring { steps: u64 },
    ByPrimes(PrimesPlan),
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
    /// A lower bound for the matrix itself, by the trace of its square.
    least_growth: f64,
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
        let (mut most_growth, mut minor_bits, mut trace) = (0.0_f64, 0.0, Integer::ZERO);
        for row in entries.chunk_by(|a, b| a.0 == b.0) {
            let values = || row.iter().map(|&(_, _, value)| value);
            let sum: Natural = values().map(|value| value.unsigned_abs()).sum();
            most_growth = most_growth.max(log2(&sum.into()));
            minor_bits += log2(&values().map(|value| value * value).sum()) / 2.0;
        }
        for &(row, column, value) in entries {
            if let Ok(mirror) = entries.binary_search_by_key(&(column, row), |at| (at.0, at.1)) {
                trace += value * entries[mirror].2;
            }
        }
        let denominator_bits = log2(denominator);
        let least_growth = (log2(&trace) - (size as f64).log2()) / 2.0 - denominator_bits;
        Self { size, sparse_len, most_growth, least_growth, minor_bits, denominator_bits }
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

    pub(crate) fn route(
        &self,
        index: &Integer,
        wanted: Wanted,
        options: &Options,
    ) -> Result<ExactPowerRoute, Error> {
        if self.size > QUICKLY_ANALYSED
            && let (Wanted::Whole { .. }, Ok(steps)) = (wanted, Natural::try_from(index.clone()))
        {
            require_answers(&digits(self.least_growth.max(0.0), &steps), 1)?;
        }
        if let (Wanted::Whole { .. }, Ok(steps)) = (wanted, u64::try_from(index))
            && self.is_short_job(steps)
        {
            return Ok(ExactPowerRoute::Squaring { steps });
        }
        Ok(match self.primes(index, wanted, options) {
            Some(plan) => ExactPowerRoute::ByPrimes(plan),
            None => ExactPowerRoute::ByPolynomial,
        })
    }

    /// Whether squaring the integers is done before the other routes have found their primes.
    fn is_short_job(&self, steps: u64) -> bool {
        let half = steps as f64 * self.most_growth.max(self.denominator_bits) / 2.0;
        let products = 1.5 * (steps as f64 + 1.0).log2() * (self.size as f64).powi(3);
        products * integer_product(half, half)
            < PRIME_TIME * (1.0 + 2.0 * half / PRIME_BITS).min(8.0)
    }

    /// The plan by primes, if a bound on the answer has room and makes that the faster route.
    fn primes(&self, index: &Integer, wanted: Wanted, options: &Options) -> Option<PrimesPlan> {
        let (size, is_negative) = (self.size as f64, *index < Integer::ZERO);
        let steps = u32::try_from(index.unsigned_abs()).ok()?;
        let costs = MatrixCosts::new(&word_primes().next()?, self.size, self.sparse_len, true);
        let (columns, start, each_prime) = match wanted {
            Wanted::Whole { .. } => (size, 0.0, costs.timed_power(index).1),
            Wanted::Column { bits } => (1.0, bits, costs.timed_vector(index).1),
        };
        let growth = if is_negative { self.minor_bits + size.log2() } else { self.most_growth };
        let bits = start + f64::from(steps) * growth;
        let denominator_bits = if is_negative { bits } else { 0.0 };
        let answer_bits = bits + denominator_bits + f64::from(steps) * self.denominator_bits;
        self.require_bits(answer_bits, wanted, options).ok()?;

        let (entries, outputs) =
            (self.sparse_len.map_or(size * size, |len| len as f64), columns * size);
        let primes = 1.0 + bits / PRIME_BITS;
        let by_primes =
            primes * (PRIME_TIME + each_prime + 30.0 * entries + outputs * (60.0 + primes));
        let short = size * self.most_growth / 2.0;
        let walks = 2.0 * (columns + 1.0) * size * entries * integer_product(short, 64.0);
        let by_polynomial =
            4.0 * PRIME_TIME + walks + outputs * size * integer_product(bits, short);

        // A margin for the sign, and for the rounding of the logarithms.
        let whole = |bits: f64| (bits * (1.0 + 1e-9)) as usize + 4;
        let determinant_bits = whole(self.minor_bits);
        (by_primes < by_polynomial).then_some(PrimesPlan {
            steps: steps.into(),
            bits: whole(bits),
            determinant_bits,
        })
    }
}
