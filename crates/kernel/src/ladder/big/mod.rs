//! Which packed ladder a big modulus has.

mod digits;
mod long;
mod quadratic;
mod scalar;
#[cfg(test)]
mod tests;
mod three_squares;

use self::digits::DigitLadders;
use self::long::LongLadders;
use self::quadratic::Quadratic;
use crate::big::{BigModulus, Integer, Natural};
use crate::ladder::Ladder;
use crate::simd::InstructionSet;
use crate::{Report, Stopped};

/// The integer of least size that is −c. For the coefficients c of a monic polynomial, x^d = Σ tapₖ·xᵏ.
fn tap(modulus: &BigModulus, c: &Natural) -> Integer {
    match modulus.neg(c) {
        tap if tap <= *c => tap.into(),
        _ => -Integer::from(c.clone()),
    }
}

/// The ladders of one modulus. Each is `None` where products of whole polynomials are faster.
#[derive(Clone, Copy, Debug)]
pub struct BigLadders<'a> {
    modulus: &'a BigModulus,
    limit: InstructionSet,
}

impl<'a> BigLadders<'a> {
    /// On the default instruction set.
    pub fn new(modulus: &'a BigModulus) -> Self {
        Self { modulus, limit: InstructionSet::default() }
    }

    /// Rough nanoseconds, for the monic `p` if it is known, and otherwise for one with long coefficients.
    pub fn time(
        self,
        ladder: Ladder,
        degree: usize,
        p: Option<&[Natural]>,
        bits: usize,
    ) -> Option<f64> {
        let Self { modulus, limit } = self;
        let is_quadratic = ladder == Ladder::Squaring
            && p.is_some_and(|p| Quadratic::new(modulus, limit, p).is_some());
        Some(match DigitLadders::new(modulus, degree, limit) {
            Some(ladders) if is_quadratic => ladders.quadratic_time(bits),
            Some(ladders) => ladders.time(ladder, bits),
            None => LongLadders::new(modulus, ladder, degree, limit)?.time(ladder, p, bits),
        })
    }

    /// The d coefficients of x^exponent mod `p`.
    pub fn power(
        self,
        p: &[Natural],
        exponent: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Vec<Natural>, Stopped>> {
        let (Self { modulus, limit }, degree) = (self, p.len() - 1);
        if let Some(quadratic) = Quadratic::new(modulus, limit, p) {
            return Some(quadratic.power(modulus, limit, exponent, report).map(Vec::from));
        }
        Some(match DigitLadders::new(modulus, degree, limit) {
            Some(ladders) => ladders.power(p, exponent, report),
            None => LongLadders::new(modulus, Ladder::Squaring, degree, limit)?
                .power(p, exponent, report),
        })
    }

    /// The term at `index`, by Bostan and Mori's method.
    pub fn term(
        self,
        p: &[Natural],
        initial: &[Natural],
        index: &Natural,
        report: Report<'_>,
    ) -> Option<Result<Natural, Stopped>> {
        let (Self { modulus, limit }, degree) = (self, initial.len());
        Some(match DigitLadders::new(modulus, degree, limit) {
            Some(ladders) => ladders.term(p, initial, index, report),
            None => LongLadders::new(modulus, Ladder::Halving, degree, limit)?
                .term(p, initial, index, report),
        })
    }
}
