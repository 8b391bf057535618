//! Degree 2, where short coefficients leave three products and two reductions a bit.

use dashu_int::ops::BitTest;

use super::{tap, three_squares};
use crate::big::{BigModulus, Natural};
use crate::integer::{Barrett, LongModulus};
use crate::ladder::climb;
use crate::simd::InstructionSet;
use crate::{Report, Stopped};

/// Up to this size, a coefficient is a multiplier of one digit.
pub(super) const SMALL_COEFFICIENT: i64 = 1 << 20;

/// Up to this size, its products with the coefficients of a power are still short.
pub(super) const WORD_COEFFICIENT: i64 = 1 << 62;

/// The ladder for x² = c₁·x + c₂, with c₁ and c₂.
#[derive(Clone, Copy)]
pub(super) enum OrderTwo {
    ThreeSquares([i64; 2]),
    /// Where residues are not word-sliced.
    Digits([i64; 2]),
}

impl OrderTwo {
    /// `None` unless the monic `p` has degree 2, and one of them is faster than the general ladders.
    pub(super) fn new(modulus: &BigModulus, limit: InstructionSet, p: &[Natural]) -> Option<Self> {
        let ([c0, c1, _], m) = (p, modulus.get()) else { return None };
        let word = |c| {
            i64::try_from(tap(modulus, c))
                .ok()
                .filter(|c| (-WORD_COEFFICIENT..=WORD_COEFFICIENT).contains(c))
        };
        let words = [word(c1)?, word(c0)?];
        if three_squares::suits_modulus(limit, m) {
            return Some(Self::ThreeSquares(words));
        }
        let is_small = words.iter().all(|c| c.abs() <= SMALL_COEFFICIENT);
        (is_small && !LongModulus::suits(modulus, limit)).then_some(Self::Digits(words))
    }

    /// The coefficients of x^exponent.
    pub(super) fn power(
        self,
        modulus: &BigModulus,
        limit: InstructionSet,
        exponent: &Natural,
        report: Report<'_>,
    ) -> Result<[Natural; 2], Stopped> {
        match self {
            Self::ThreeSquares(signature) => {
                let power =
                    three_squares::power(limit, modulus.get(), signature, exponent, report)?;
                Ok(power.map(|c| modulus.reduce(c)))
            }
            Self::Digits(signature) => by_digits(modulus, limit, signature, exponent, report),
        }
    }
}

/// With u = c₁a + 2b and v = c₂a, the square of ax + b is au·x + (av + b²), and x times that is
/// (aw + b²)·x + uv, where w = (c₁² + c₂)·a + 2c₁b.
fn by_digits(
    modulus: &BigModulus,
    limit: InstructionSet,
    [c1, c2]: [i64; 2],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<[Natural; 2], Stopped> {
    let factors = [[c1, 2], [c2, 0], [c1 * c1 + c2, 2 * c1]];
    let growth = factors.iter().map(|[a, b]| a.abs() + b.abs()).fold(0, i64::max);
    let mut barrett = Barrett::new(modulus, 3 + growth.ilog2() as usize, limit);
    let len = barrett.len();
    let [mut a, mut b, mut u, mut v, mut w, mut next] = [(); 6].map(|()| vec![0; len]);
    b[0] = 1;
    climb(exponent, exponent.bit_len(), report, |bit| {
        barrett.linear(&mut u, factors[0], [&a, &b]);
        barrett.linear(&mut v, factors[1], [&a, &b]);
        if bit {
            barrett.linear(&mut w, factors[2], [&a, &b]);
            barrett.dot(&mut next, &[[&a, &w], [&b, &b]]);
            barrett.dot(&mut b, &[[&u, &v]]);
        } else {
            barrett.dot(&mut w, &[[&a, &v], [&b, &b]]);
            barrett.dot(&mut next, &[[&a, &u]]);
            std::mem::swap(&mut b, &mut w);
        }
        std::mem::swap(&mut a, &mut next);
    })?;
    Ok([barrett.unpack(&mut b), barrett.unpack(&mut a)])
}
