//! Integer terms from their residues modulo primes.

use dashu_int::ops::BitTest;
use linrec_kernel::parallel;
use linrec_poly::rational::{IntegerRemainders, word_primes};
use linrec_poly::{Factor, Integer, Poly, ResidueRing, Ring};

use crate::error::Error;
use crate::exact::ExactSequence;
use crate::method::{Runner, window_from_power};
use crate::options::Options;
use crate::plan::exact::ByPrimes;
use crate::plan::{PackedLadders, Route};

/// Primes between two reports. They run in parallel.
const PRIMES_PER_BATCH: usize = 32;

/// `count` terms of a sequence whose rule has no fractions.
pub(super) fn window(
    sequence: &ExactSequence,
    plan: &ByPrimes,
    count: usize,
    options: &Options,
) -> Result<Vec<Integer>, Error> {
    let primes: Vec<_> = word_primes().take(plan.primes).collect();
    let mut known = IntegerRemainders::default();
    for (number, fields) in primes.chunks(PRIMES_PER_BATCH).enumerate() {
        options.report("working modulo primes", number * PRIMES_PER_BATCH, plan.primes)?;
        let work = (fields.len() * sequence.order()).saturating_mul(plan.index.bit_len());
        let windows =
            parallel::map(work, fields, |field| residues(sequence, plan, count, field, options));
        for (field, residues) in fields.iter().zip(windows) {
            known.push(field, &residues?);
        }
    }
    Ok(known.residues().iter().map(|residue| known.balanced(residue)).collect())
}

fn residues(
    sequence: &ExactSequence,
    plan: &ByPrimes,
    count: usize,
    field: &ResidueRing,
    options: &Options,
) -> Result<Vec<u64>, Error> {
    let p = Poly::new(field, sequence.rule.q.iter().rev().map(|c| field.of_integer(c)).collect());
    let initial: Vec<_> = sequence.initial.iter().map(|term| field.of_integer(term)).collect();
    // Roots of unity stay distinct modulo a prime above their orders, so the parts stay the parts.
    let mut parts = Vec::new();
    for Factor { base, multiplicity } in plan.parts.iter() {
        parts.push(Factor::new(Poly::from_coeffs(field, base.coeffs())?, *multiplicity));
    }
    let packed = PackedLadders::new(&p, plan.index.bit_len());
    let (route, runner) = (
        Route { method: plan.method.clone(), parts: &parts, reason: plan.reason, packed },
        Runner::new(),
    );
    match count {
        1 => Ok(vec![runner.term(&p, &route, &initial, &plan.index, options)?]),
        _ => {
            window_from_power(&p, &runner.power(&p, &route, &plan.index, options)?, &initial, count)
        }
    }
}
