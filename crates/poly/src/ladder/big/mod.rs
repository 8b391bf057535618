//! Which packed ladder a big modulus has.

mod digits;
mod long;
mod quadratic;
mod scalar;
#[cfg(test)]
mod tests;
mod three_squares;

use linrec_ff::{BigResidueRing, InstructionSet, Integer, Natural, Ring};

use self::digits::DigitLadders;
use self::long::LongLadders;
use self::quadratic::Quadratic;
use super::{Ladder, Report, Stopped};

/// The integer of least size that is −c. For the coefficients c of a monic polynomial, x^d = Σ tapₖ·xᵏ.
fn tap(ring: &BigResidueRing, c: &Natural) -> Integer {
    match ring.neg(c) {
        tap if tap <= *c => tap.into(),
        _ => -Integer::from(c.clone()),
    }
}

/// The ladders of one ring. Each is `None` where the ring's own products are faster.
#[derive(Clone, Copy)]
pub(crate) struct BigLadders<'a> {
    ring: &'a BigResidueRing,
    limit: InstructionSet,
}

impl<'a> BigLadders<'a> {
    pub(crate) fn new(ring: &'a BigResidueRing) -> Self {
        Self { ring, limit: InstructionSet::default() }
    }

    /// Rough nanoseconds, for the monic `p` if it is known, and otherwise for one with long coefficients.
    pub(crate) fn time(
        self,
        ladder: Ladder,
        degree: usize,
        p: Option<&[Natural]>,
        bits: usize,
    ) -> Option<f64> {
        let Self { ring, limit } = self;
        let is_quadratic = ladder == Ladder::Squaring
            && p.is_some_and(|p| Quadratic::new(ring, limit, p).is_some());
        Some(match DigitLadders::new(ring, degree, limit) {
            Some(ladders) if is_quadratic => ladders.quadratic_time(bits),
            Some(ladders) => ladders.time(ladder, bits),
            None => LongLadders::new(ring, ladder, degree, limit)?.time(ladder, p, bits),
        })
    }

    /// The d coefficients of x^exponent mod `p`.
    pub(crate) fn power(
        self,
        p: &[Natural],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<Natural>, Stopped>> {
        let (Self { ring, limit }, degree) = (self, p.len() - 1);
        if let Some(quadratic) = Quadratic::new(ring, limit, p) {
            return Some(quadratic.power(ring, limit, exponent, report).map(Vec::from));
        }
        Some(match DigitLadders::new(ring, degree, limit) {
            Some(ladders) => ladders.power(p, exponent, report),
            None => {
                LongLadders::new(ring, Ladder::Squaring, degree, limit)?.power(p, exponent, report)
            }
        })
    }

    /// The term at `index`, by Bostan and Mori's method.
    pub(crate) fn term(
        self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Natural, Stopped>> {
        let (Self { ring, limit }, degree) = (self, initial.len());
        Some(match DigitLadders::new(ring, degree, limit) {
            Some(ladders) => ladders.term(p, initial, index, report),
            None => LongLadders::new(ring, Ladder::Halving, degree, limit)?
                .term(p, initial, index, report),
        })
    }
}
