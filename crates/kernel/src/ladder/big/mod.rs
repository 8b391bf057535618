//! Which packed ladder a big modulus has.

mod digits;
mod long;
mod order_two;
mod scalar;
#[cfg(test)]
mod tests;
mod three_squares;
mod windows;

use self::digits::{DigitLadders, modular_product_time};
use self::long::LongLadders;
use self::order_two::OrderTwo;
use crate::big::{BigModulus, Integer, Natural};
use crate::ladder::{HalvingLadder, Ladder, SquaringLadder};
use crate::simd::InstructionSet;

/// The integer of least size that is −c. For the coefficients c of a monic polynomial, x^d = Σ tapₖ·xᵏ.
fn tap(modulus: &BigModulus, c: &Natural) -> Integer {
    match modulus.neg(c) {
        tap if tap <= *c => tap.into(),
        _ => -Integer::from(c.clone()),
    }
}

/// The squaring ladder for an exponent of `bits`, and for the monic `p` if that is known, or else for any
/// polynomial of this `degree`. `None` where products of whole polynomials are faster.
pub fn squaring<'a>(
    modulus: &'a BigModulus,
    limit: InstructionSet,
    degree: usize,
    p: Option<&[Natural]>,
    bits: usize,
) -> Option<SquaringLadder<'a, Natural>> {
    if let Some(ladder) = p.and_then(|p| OrderTwo::new(modulus, limit, p)) {
        let time = bits as f64 * modular_product_time(modulus, limit);
        return Some(SquaringLadder::new(time, move |_, exponent, report| {
            ladder.power(modulus, limit, exponent, report).map(Vec::from)
        }));
    }
    if let Some(ladders) =
        DigitLadders::new(modulus, degree, limit).filter(DigitLadders::suits_squaring)
    {
        let time = ladders.time(Ladder::Squaring, bits);
        return Some(SquaringLadder::new(time, move |p, exponent, report| {
            ladders.power(p, exponent, report)
        }));
    }
    let ladders = LongLadders::new(modulus, Ladder::Squaring, degree, limit)?;
    let time = ladders.time(Ladder::Squaring, p, bits);
    Some(SquaringLadder::new(time, move |p, exponent, report| ladders.power(p, exponent, report)))
}

/// The halving ladder for this `degree` and an index of `bits`. `None` where transforms modulo primes are
/// faster.
pub fn halving(
    modulus: &BigModulus,
    limit: InstructionSet,
    degree: usize,
    bits: usize,
) -> Option<HalvingLadder<'_, Natural>> {
    if let Some(ladders) = DigitLadders::new(modulus, degree, limit) {
        let time = ladders.time(Ladder::Halving, bits);
        return Some(HalvingLadder::new(time, move |p, initial, index, report| {
            ladders.term(p, initial, index, report)
        }));
    }
    let ladders = LongLadders::new(modulus, Ladder::Halving, degree, limit)?;
    let time = ladders.time(Ladder::Halving, None, bits);
    Some(HalvingLadder::new(time, move |p, initial, index, report| {
        ladders.term(p, initial, index, report)
    }))
}
