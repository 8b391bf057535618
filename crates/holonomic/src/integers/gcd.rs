//! The half-gcd of integers.
//!
//! The leading halves of two numbers give a matrix that takes a quarter off both. Every matrix here has
//! the determinant ±1 and so keeps the gcd. A step that overshoots therefore costs only a change of sign.

use linrec::Integer;
use linrec::ff::bit_len;
use num_integer::Integer as _;

use super::division::Divisor;
use crate::error::Error;
use crate::matrix::{Rows, apply, identity, integer_product};
use crate::plan::Meter;

/// Below this many bits, Lehmer's quadratic algorithm is faster.
const FEWEST_BITS: usize = 200_000;

/// Numbers of up to this many bits are halved in machine words.
const WORD_BITS: usize = 124;

/// The greatest common divisor of a ≥ 1 and b ≥ 0.
pub(super) fn gcd(a: Integer, b: Integer, meter: &Meter) -> Result<Integer, Error> {
    gcd_above(FEWEST_BITS, a, b, meter)
}

fn gcd_above(
    fewest: usize,
    mut a: Integer,
    mut b: Integer,
    meter: &Meter,
) -> Result<Integer, Error> {
    while !b.is_zero() {
        let rest = Divisor::new(&b, bit_len(&a)).div_rem(&a).1;
        if bit_len(&b) < fewest {
            return Ok(b.gcd(&rest));
        }
        [a, b] = halve([b, rest], false, meter)?.0;
    }
    Ok(a)
}

/// Takes a ≥ b ≥ 0 to another such pair whose second number has about half the bits of a. The matrix
/// that does so is right only if it `is_wanted`.
fn halve(
    mut pair: [Integer; 2],
    is_wanted: bool,
    meter: &Meter,
) -> Result<([Integer; 2], Rows<Integer>), Error> {
    let bits = bit_len(&pair[0]);
    let goal = bits / 2 + 1;
    if let (true, Ok(a), Ok(b)) = (bits <= WORD_BITS, (&pair[0]).try_into(), (&pair[1]).try_into())
    {
        return Ok(halve_words([a, b], goal));
    }
    if bits > FEWEST_BITS {
        meter.add(0)?;
    }
    let (mut whole, mut is_stuck) = (None, false);
    while bit_len(&pair[1]) > goal {
        let (before, second) = (bit_len(&pair[0]), bit_len(&pair[1]));
        let leading = (2 * (before - goal)).min(goal.max(WORD_BITS));
        let mut step;
        if is_stuck || second + leading / 2 <= before + 2 {
            let [a, b] = pair;
            let (quotient, rest) = Divisor::new(&b, before).div_rem(&a);
            step = vec![vec![(1, Integer::ONE)], vec![(0, Integer::ONE), (1, -quotient)]];
            (pair, is_stuck) = ([b, rest], false);
        } else {
            let shift = before - leading;
            let [a, b] = pair.map(|number| number.into_parts().1.split_bits(shift));
            let top;
            (top, step) = halve([a.1.into(), b.1.into()], true, meter)?;
            let low = apply(&step, &[a.0.into(), b.0.into()]);
            pair = [0, 1].map(|i| (&top[i] << shift) + &low[i]);
            for (number, row) in pair.iter_mut().zip(&mut step).filter(|(n, _)| **n < Integer::ZERO)
            {
                *number = -std::mem::take(number);
                row.iter_mut().for_each(|(_, entry)| *entry = -std::mem::take(entry));
            }
            if pair[0] < pair[1] {
                pair.swap(0, 1);
                step.swap(0, 1);
            }
            is_stuck = bit_len(&pair[0]) >= before;
        }
        whole = match whole {
            Some(earlier) if is_wanted => Some(integer_product(&step, &earlier)),
            _ => Some(step),
        };
    }
    Ok((pair, whole.unwrap_or_else(|| identity(2, Integer::ONE))))
}

fn halve_words([mut a, mut b]: [u128; 2], goal: usize) -> ([Integer; 2], Rows<Integer>) {
    let (mut upper, mut lower) = ([1_i128, 0], [0, 1]);
    while b >> goal != 0 {
        let quotient = a / b;
        (a, b) = (b, a - quotient * b);
        (upper, lower) = (lower, [0, 1].map(|i| upper[i] - quotient as i128 * lower[i]));
    }
    let row = |row: [i128; 2]| row.into_iter().map(Integer::from).enumerate().collect();
    ([a.into(), b.into()], vec![row(upper), row(lower)])
}

#[cfg(test)]
mod tests {
    use linrec::ff::{ChaCha8Rng, SeedableRng};
    use linrec::{BigResidueRing, Options, Ring};

    use super::*;

    #[test]
    fn quotients_and_gcds_match_the_schoolbook_ones() {
        let (rng, options) = (&mut ChaCha8Rng::seed_from_u64(1), Options::default());
        let mut random = |bits: usize| {
            Integer::from(BigResidueRing::new(Integer::ONE << bits).unwrap().random(rng)) + 1_u8
        };
        let sizes = [1, 70, 125, 900, 13_000, 41_000];
        for (i, j, k) in (0..6 * 6 * 3).map(|n| (n % 6, n / 6 % 6, n / 36)) {
            let common = random(sizes[2 * k]);
            let (a, b) = (random(sizes[i]) * &common, random(sizes[j]) * &common);
            for dividend in [a.clone(), -&a] {
                let (quotient, rest) = Divisor::new(&b, bit_len(&a)).div_rem(&dividend);
                assert!(Integer::ZERO <= rest && rest < b && quotient * &b + rest == dividend);
            }
            let expected = a.gcd(&b);
            assert_eq!(gcd_above(100, a, b, &Meter::new(&options, "", 0)), Ok(expected));
        }
    }
}
