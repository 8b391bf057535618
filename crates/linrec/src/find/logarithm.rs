//! The first zero of a sequence of order 2 modulo a word, by Shanks's baby steps and giant steps.
//!
//! That covers a discrete logarithm, the place of a value in a congruential generator, and the first
//! Fibonacci number that a number divides. A term is 0 just where the point (a(n) : a(n+1)) of the
//! projective line is (0 : 1), and each step of the rule permutes those points.

use std::collections::HashMap;

use linrec_poly::{Integer, Modulus, Poly, ResidueRing, Ring};
use num_integer::Integer as _;

use super::steps::Outcome;
use crate::error::Error;
use crate::matrix::shortest_recurrence;
use crate::memory;
use crate::options::Options;

/// The baby steps and the giant steps of each round. The last reaches about 10^13.
const ROUNDS: [(u32, u64); 4] =
    [(1 << 8, 1 << 8), (1 << 12, 1 << 12), (1 << 16, 1 << 17), (1 << 20, 1 << 23)];

/// About what the table takes for each baby step.
const ENTRY_BYTES: u64 = 64;

/// Looks from `from` on, and may stop at `end`. The `terms` start at `from`, and are enough to fix the
/// shortest rule. It is `None` unless that has order 2 and can run backwards.
pub(super) fn first_zero(
    modulus: u64,
    terms: &[u64],
    from: &Integer,
    end: Option<&Integer>,
    options: &Options,
) -> Result<Option<Outcome>, Error> {
    let rule = shortest_recurrence(&ResidueRing::new(modulus)?, terms, options)?;
    // Without their common factor, two neighbouring terms are a point.
    let common = modulus.gcd(&terms[0]).gcd(&terms[1]);
    let (&[_, _, _], Ok(ring)) = (rule.coeffs(), ResidueRing::new(modulus / common)) else {
        return Ok(None);
    };
    let rule = Poly::from_coeffs(&ring, rule.coeffs())?;
    let (c, b) = (rule.coeff(0), rule.coeff(1));
    if ring.inv(&c).is_none() {
        return Ok(None);
    }
    let scaled = |[u, v]: [u64; 2]| {
        let with = |k: u64| {
            Some((k, ring.mul(&v, &ring.inv(&ring.add(&u, &ring.mul(&ring.of_u64(k), &v)))?)))
        };
        (0..).find_map(with).expect("some combination of the coordinates is a unit")
    };
    let (mut state, mut at) = ([terms[0] / common, terms[1] / common], from.clone());
    let (mut steps_to_zero, mut earlier, mut known) = (HashMap::new(), [0, 1], 0);
    for (babies, giants) in ROUNDS {
        memory::require(u64::from(babies) * ENTRY_BYTES, options)?;
        for steps in known..babies {
            steps_to_zero.entry(scaled(earlier)).or_insert(steps);
            earlier = [ring.neg(&ring.dot(&[b, 1], &earlier)), ring.mul(&c, &earlier[0])];
        }
        known = babies;
        let leap = Modulus::new(&rule)?.pow_x(u64::from(babies)).into_padded(2);
        for done in 0..giants {
            if let Some(steps) = steps_to_zero.get(&scaled(state)) {
                return Ok(Some(Outcome::Found(at + steps)));
            } else if end.is_some_and(|end| at >= *end) {
                return Ok(Some(Outcome::Nowhere));
            } else if done % 1024 == 0 {
                options.report("searching", done as usize, giants as usize)?;
            }
            let next = [state[1], ring.neg(&ring.dot(&[c, b], &state))];
            (state, at) = ([state, next].map(|pair| ring.dot(&leap, &pair)), at + babies);
        }
    }
    Ok(Some(Outcome::Undecided(at)))
}
