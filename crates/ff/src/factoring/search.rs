//! The schedule on which rho and the curves look for a divisor, and its budget.

use dashu_int::ops::BitTest;
use linrec_kernel::integer::Montgomery;
use linrec_kernel::parallel;

use super::curves::{self, Stages, Start};
use super::rho;
use super::{Error, Report};
use crate::Natural;

/// The work of all curves and long tests for one question. A product of n words counts as n² + `PRODUCT_OVERHEAD`,
/// so that a unit is one or two nanoseconds.
const BUDGET: u64 = 6_000_000_000;
const PRODUCT_OVERHEAD: u64 = 6;

/// The curves take numbers of at most this many bits. Other work on a longer number counts against the
/// budget.
pub const MOST_SEARCHED_BITS: usize = 4096;

/// The most work of one curve, between two reports.
const LONGEST_CURVE: u64 = 400_000_000;

/// Rho is the faster way to primes of up to about six digits.
const SHORT_CYCLE: usize = 1 << 10;

/// The higher levels of curves would find all primes of up to about eight digits at once, so rho looks for
/// those before them.
const LONG_CYCLE: usize = 1 << 14;
const LONG_ATTEMPTS: u64 = 3;

/// So many curves of the last levels run between two looks at their results.
const BATCH: usize = 8;

struct Level {
    bound: usize,
    curves: usize,
    /// The longest cycle that rho looks for first, and its attempts on a number of one word.
    rho: Option<(usize, u64)>,
}

/// For primes of about 10, 15, 20 and 25 digits.
const LEVELS: [Level; 4] = [
    Level { bound: 250, curves: 16, rho: Some((SHORT_CYCLE, 1)) },
    Level { bound: 2_000, curves: 32, rho: Some((LONG_CYCLE, LONG_ATTEMPTS)) },
    Level { bound: 11_000, curves: 240, rho: None },
    Level { bound: 50_000, curves: usize::MAX, rho: None },
];

/// The methods for one number, with the count of its words hidden.
trait Methods: Sync {
    fn words(&self) -> u64;
    fn rho(&self, increment: u64, longest_cycle: usize) -> Option<Natural>;
    fn curve(&self, start: &Start, stages: &Stages) -> Option<Natural>;
}

impl<const N: usize> Methods for Montgomery<N> {
    fn words(&self) -> u64 {
        N as u64
    }

    fn rho(&self, increment: u64, longest_cycle: usize) -> Option<Natural> {
        rho::divisor(self, increment, longest_cycle)
    }

    fn curve(&self, start: &Start, stages: &Stages) -> Option<Natural> {
        curves::divisor(self, start, stages)
    }
}

fn methods(n: &Natural) -> Option<Box<dyn Methods>> {
    Some(match n.bit_len().div_ceil(64) {
        ..=1 => Box::new(Montgomery::<1>::new(n)),
        2 => Box::new(Montgomery::<2>::new(n)),
        3 => Box::new(Montgomery::<3>::new(n)),
        4 => Box::new(Montgomery::<4>::new(n)),
        5..=6 => Box::new(Montgomery::<6>::new(n)),
        7..=8 => Box::new(Montgomery::<8>::new(n)),
        9..=10 => Box::new(Montgomery::<10>::new(n)),
        11..=13 => Box::new(Montgomery::<13>::new(n)),
        14..=18 => Box::new(Montgomery::<18>::new(n)),
        19..=34 => Box::new(Montgomery::<34>::new(n)),
        35..=64 => Box::new(Montgomery::<64>::new(n)),
        _ => return None,
    })
}

pub(super) struct Search {
    seed: u64,
    spent: u64,
    /// The number of curves so far, which makes each a new one.
    curves: u64,
    stages: [Option<Stages>; LEVELS.len()],
}

impl Search {
    pub(super) fn new(seed: u64) -> Self {
        Self { seed, spent: 0, curves: 0, stages: Default::default() }
    }

    /// Takes other work on n from the budget, unless too little is left.
    pub(super) fn affords(&mut self, n: &Natural, work: f64) -> bool {
        let work = if n.bit_len() > MOST_SEARCHED_BITS { work as u64 } else { 0 };
        let is_affordable = work <= BUDGET - self.spent;
        self.spent += if is_affordable { work } else { 0 };
        is_affordable
    }

    /// A proper divisor of an odd composite number that is no perfect power.
    pub(super) fn divisor(
        &mut self,
        n: &Natural,
        report: &Report<'_>,
    ) -> Result<Option<Natural>, Error> {
        let Some(methods) = methods(n) else { return Ok(None) };
        let product_cost = methods.words().pow(2) + PRODUCT_OVERHEAD;
        let report =
            |spent: u64| report("factoring", (spent / 1000) as usize, (BUDGET / 1000) as usize);
        for (level, stages) in LEVELS.iter().zip(&mut self.stages) {
            if let Some((cycle, attempts)) = level.rho {
                for increment in 1..=if n.bit_len() <= 64 { attempts } else { 1 } {
                    report(self.spent)?;
                    if let Some(divisor) = methods.rho(increment, cycle) {
                        return Ok(Some(divisor));
                    }
                }
            }
            let stages = &*stages.get_or_insert_with(|| Stages::new(level.bound));
            let cost = stages.products() as u64 * product_cost;
            let batch = if cost < 1 << 21 { 1 } else { BATCH };
            for _ in 0..level.curves / batch {
                let (spent, work) = (self.spent, cost * batch as u64);
                if cost > LONGEST_CURVE || spent + work > BUDGET {
                    // Rho is free of the budget, and may be still to come.
                    if level.bound == LEVELS[0].bound {
                        break;
                    }
                    return Ok(None);
                }
                // Suyama's parameter must be above 5.
                let first = 6 + self.curves + (self.seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 16);
                let parameters: Vec<_> = (first..first + batch as u64).collect();
                (self.spent, self.curves) = (spent + work, self.curves + batch as u64);
                let results = parallel::map(cost as usize, &parameters, |&parameter| {
                    report(spent)?;
                    Ok(Start::new(n, parameter).and_then(|start| methods.curve(&start, stages)))
                });
                if let Some(outcome) = results.into_iter().find_map(Result::transpose) {
                    return outcome.map(Some);
                }
            }
        }
        Ok(None)
    }
}
