//! From factors modulo a prime power to factors over the integers, by trying subsets.
//!
//! For a true factor g of f, the polynomial f·g′/g has small integer coefficients, and it is the sum
//! of the same polynomials for the modular factors of g. So each modular factor gets a *fingerprint*:
//! a combination of those coefficients, as a fraction of the modulus. The fingerprints of a true
//! factor add up to nearly a whole number, and trying a subset costs one addition of words.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use linrec_ff::{ChaCha8Rng, Integer, Integers, Natural, ResidueRing, Ring, Rng, SeedableRng};

use super::hensel::{Lifted, Precisions};
use super::integers::primitive_part;
use crate::dense::{Factor, Poly};
use crate::error::Error;
use crate::ladder::Report;

/// How many subsets are tried for one polynomial. That is all of them for 27 modular factors.
const BUDGET: usize = 1 << 27;

/// Progress is reported after this many subsets.
const REPORT_INTERVAL: usize = 1 << 20;

/// What multiplying out a subset counts for, in subsets tried, when it proves to be no factor.
const FALSE_ALARM: usize = 1 << 16;

/// The size of the weights in a fingerprint.
const WEIGHT_BITS: usize = 16;

/// The factors that were found.
pub(super) struct Recombined {
    pub(super) irreducible: Vec<Poly<Integers>>,
    /// What was left when the budget ran out.
    pub(super) unsplit: Option<Poly<Integers>>,
}

/// Factors a primitive, squarefree `poly` with a positive leading coefficient, given two or more
/// factors modulo a prime.
pub(super) fn recombine(
    poly: Poly<Integers>,
    local: Vec<Poly<ResidueRing>>,
    report: Report<'_>,
) -> Result<Recombined, Error> {
    let precisions = Precisions::new(local[0].ring().modulus(), bits_needed(&poly))?;
    let image = Poly::from_coeffs(precisions.last(), poly.coeffs())?;
    let local: Vec<_> = local.into_iter().map(Factor::from).collect();
    let factors = precisions.lift(image.clone().monic()?, &local, report)?;
    let fingerprints =
        factors.iter().map(|factor| fingerprint(&image, factor)).collect::<Result<_, _>>()?;
    let mut search =
        Search { rest: poly, factors, fingerprints, chosen: Vec::new(), tried: 0, report };

    let (mut irreducible, mut size, mut start) = (Vec::new(), 1, 0);
    while 2 * size <= search.factors.len() {
        match search.extend(start, size, 0)? {
            Outcome::Found(factor) => {
                irreducible.push(factor);
                // The subsets that begin earlier have all been tried.
                start = search.chosen[0];
                search.remove_chosen();
            }
            Outcome::Nothing => (size, start) = (size + 1, 0),
            Outcome::OverBudget => {
                return Ok(Recombined { irreducible, unsplit: Some(search.rest) });
            }
        }
    }
    irreducible.push(search.rest);
    Ok(Recombined { irreducible, unsplit: None })
}

/// With N the sum of the sizes of the coefficients of f, a factor scaled to the leading coefficient
/// of f has coefficients below 2^d·N (Mignotte), and f·g′/g has them below d·N.
fn bits_needed(poly: &Poly<Integers>) -> usize {
    let len = poly.coeffs().len();
    let norm: Natural = poly.coeffs().iter().map(|c| c.unsigned_abs()).sum();
    norm.bit_len() + (len + 1).max(2 * len.bit_len() + WEIGHT_BITS + u64::BITS as usize)
}

/// In units of 2^−64.
fn fingerprint(poly: &Lifted, factor: &Lifted) -> Result<u64, Error> {
    let ring = poly.ring();
    let share = poly.quotient(factor)? * factor.derivative();
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let weights: Vec<Natural> =
        share.coeffs().iter().map(|_| (rng.next_u32() % (1 << WEIGHT_BITS)).into()).collect();
    let fraction = (ring.dot(share.coeffs(), &weights) << 64) / ring.modulus();
    Ok(fraction.try_into().expect("a residue is below its modulus"))
}

enum Outcome {
    Found(Poly<Integers>),
    Nothing,
    OverBudget,
}

struct Search<'a> {
    /// The polynomial, less the factors found so far.
    rest: Poly<Integers>,
    /// Its monic modular factors.
    factors: Vec<Lifted>,
    fingerprints: Vec<u64>,
    /// The places of the subset in hand, increasing.
    chosen: Vec<usize>,
    tried: usize,
    report: Report<'a>,
}

impl Search<'_> {
    /// Tries each way to choose `missing` more factors from `start` on, where the fingerprints of
    /// those in hand add up to `sum`. A subset that gives a factor stays in hand.
    fn extend(&mut self, start: usize, missing: usize, sum: u64) -> Result<Outcome, Error> {
        // Each fingerprint was rounded down by less than a unit, and the true sum is within one.
        let slack = (self.chosen.len() + missing + 1) as u64;
        for place in start..(self.factors.len() + 1).saturating_sub(missing) {
            let sum = sum.wrapping_add(self.fingerprints[place]);
            if missing == 1 {
                self.tried += 1;
                if self.tried > BUDGET {
                    return Ok(Outcome::OverBudget);
                }
                if self.tried.is_multiple_of(REPORT_INTERVAL) {
                    (self.report)(self.tried, BUDGET)?;
                }
                if sum.wrapping_add(slack) > 2 * slack {
                    continue;
                }
            }
            self.chosen.push(place);
            let outcome = match missing {
                1 => self.divide_by_chosen(),
                _ => self.extend(place + 1, missing - 1, sum)?,
            };
            if !matches!(outcome, Outcome::Nothing) {
                return Ok(outcome);
            }
            self.chosen.pop();
        }
        Ok(Outcome::Nothing)
    }

    fn divide_by_chosen(&mut self) -> Outcome {
        let ring = self.factors[0].ring();
        let leading = ring.of_integer(&self.rest.coeffs()[self.rest.coeffs().len() - 1]);
        let start = Poly::constant(ring, leading);
        let product = self.chosen.iter().fold(start, |product, &i| &product * &self.factors[i]);
        let balanced = |c: Natural| match &c << 1 > *ring.modulus() {
            true => Integer::from(c) - ring.modulus(),
            false => c.into(),
        };
        let candidate = primitive_part(product.into_coeffs().into_iter().map(balanced).collect());
        let Some(quotient) = exact_quotient(&self.rest, &candidate) else {
            self.tried += FALSE_ALARM;
            return Outcome::Nothing;
        };
        self.rest = quotient;
        Outcome::Found(candidate)
    }

    fn remove_chosen(&mut self) {
        while let Some(place) = self.chosen.pop() {
            self.factors.remove(place);
            self.fingerprints.remove(place);
        }
    }
}

/// Long division over the integers, by a divisor that need not be monic.
pub(super) fn exact_quotient(
    dividend: &Poly<Integers>,
    divisor: &Poly<Integers>,
) -> Option<Poly<Integers>> {
    let (leading, lower) = divisor.coeffs().split_last()?;
    let (mut rest, mut quotient) = (dividend.coeffs().to_vec(), Vec::new());
    while rest.len() > lower.len() {
        let (digit, remainder) = rest.pop()?.div_rem(leading);
        if !remainder.is_zero() {
            return None;
        }
        let start = rest.len() - lower.len();
        Integers.add_scaled(&mut rest[start..], lower, &-&digit);
        quotient.push(digit);
    }
    quotient.reverse();
    rest.iter().all(Integer::is_zero).then(|| dividend.with_coeffs(quotient))
}
