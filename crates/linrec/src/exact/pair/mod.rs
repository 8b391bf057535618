//! Powers of x modulo x² − c₁·x − c₂ while they are short, with no allocation for a step.
//!
//! Order 2 is the most common job by far, and would leave most lanes of a vector idle. The square of
//! ax + b is a combination of a², b² and (a + b)².

#[cfg(test)]
mod tests;
mod words;

use dashu_int::ops::BitTest;
use linrec_poly::Integer;

use self::words::{Factor, MOST_WORDS, Square, WEIGHT_LIMIT};
use super::numbers::exact_quotient;

/// A pair of at most this many words has a next one that can still be squared, with a weight.
const MOST_CLIMBING_WORDS: usize = (MOST_WORDS - 4) / 2;

/// The factors of the three squares in the next a and b.
type Matrix = [[i64; 3]; 2];

/// A power ax + b of x.
pub(crate) struct PairPower {
    signature: [i128; 2],
    pub(crate) exponent: u64,
    coeffs: [Factor; 2],
    sum: Factor,
    squares: [Square; 3],
}

/// As weights of a combination, if they are small enough.
fn weights<const N: usize>(numbers: [i128; N]) -> Option<[i64; N]> {
    let size = numbers.iter().fold(0, |size: i128, number| size.saturating_add(number.abs()));
    (size < WEIGHT_LIMIT).then(|| numbers.map(|number| number as i64))
}

impl PairPower {
    /// The power for as many leading bits of `exponent` as the numbers stay short, modulo the reversal of
    /// `q`. `None` unless that is monic of degree 2, with short coefficients.
    pub(crate) fn towards(q: &[Integer], exponent: u64) -> Option<Box<Self>> {
        let [one, q1, q2] = q else { return None };
        let tap =
            |q: &Integer| i32::try_from(q).ok().filter(|_| one.is_one()).map(|q| -i128::from(q));
        let (c1, c2) = (tap(q1)?, tap(q2)?);
        let (a, b) = ([c1 - 1, -1, 1], [c2, 1, 0]);
        let times_x = [[0, 1, 2].map(|j| c1 * a[j] + b[j]), a.map(|a| c2 * a)];
        let matrices: [Matrix; 2] =
            [[weights(a)?, weights(b)?], [weights(times_x[0])?, weights(times_x[1])?]];
        let matrix = |left: usize| matrices[(exponent >> (left - 1)) as usize % 2];

        let (mut left, mut pair) = (exponent.bit_len(), [0_i64, 1]);
        // Up to here the squares fit a word, and their combinations two.
        while left > 0 && pair.iter().all(|c| c.unsigned_abs() < 1 << 30) {
            let squares = [pair[0], pair[1], pair[0] + pair[1]].map(|c| c * c);
            let next = |row: [i64; 3]| {
                (0..3).map(|j| i128::from(row[j]) * i128::from(squares[j])).sum::<i128>().try_into()
            };
            let [Ok(a), Ok(b)] = matrix(left).map(next) else { break };
            (left, pair) = (left - 1, [a, b]);
        }
        let mut power = Box::new(Self {
            signature: [c1, c2],
            exponent,
            coeffs: [Factor::ZERO; 2],
            sum: Factor::ZERO,
            squares: [Square::ZERO; 3],
        });
        power.coeffs.iter_mut().zip(pair).for_each(|(to, c)| to.set(c));
        while left > 0 && power.coeffs.iter().all(|c| c.len <= MOST_CLIMBING_WORDS) {
            power.climb(matrix(left));
            left -= 1;
        }
        power.exponent = exponent.unbounded_shr(left as u32);
        Some(power)
    }

    fn climb(&mut self, matrix: Matrix) {
        let [a, b] = &self.coeffs;
        self.sum.combine([1, 1], [a, b]);
        self.squares
            .iter_mut()
            .zip([a, b, &self.sum])
            .for_each(|(to, factor)| to.set_square(factor));
        self.coeffs
            .iter_mut()
            .zip(matrix)
            .for_each(|(to, row)| to.combine(row, self.squares.each_ref()));
    }

    pub(crate) fn unpack(&self) -> Vec<Integer> {
        self.coeffs.iter().rev().map(Factor::integer).collect()
    }

    /// h₀·b² + 2·h₁·a·b + h₂·a², for the terms h from `shift` on of the sequence that starts with `initial`.
    /// `None` if they are too long, or h₀ and h₂ are both 0.
    pub(crate) fn form(&mut self, initial: &[Integer], shift: usize) -> Option<Integer> {
        let ([c1, c2], term) =
            (self.signature, |k: usize| i32::try_from(&initial[k]).ok().map(i128::from));
        let mut terms = [term(0)?, term(1)?, 0, 0];
        (2..4).for_each(|k| terms[k] = c1 * terms[k - 1] + c2 * terms[k - 2]);
        let [h0, h1, h2] = weights([0, 1, 2].map(|k| terms[shift + k]))?;
        // Times h₀, it is (h₀·b + h₁·a)² + (h₀·h₂ − h₁²)·a², and likewise from the other end.
        let [a, b] = &self.coeffs;
        let (lead, first, second) =
            [(h0, b, a), (h2, a, b)].into_iter().find(|&(lead, ..)| lead != 0)?;
        let by = weights([1, i128::from(h0) * i128::from(h2) - i128::from(h1).pow(2)])?;
        let [completed, rest, total] = &mut self.squares;
        self.sum.combine([lead, h1], [first, second]);
        completed.set_square(&self.sum);
        rest.set_square(second);
        total.combine(by, [completed, rest]);
        Some(exact_quotient(total.integer(), &lead.into()))
    }
}
