//! High powers of short polynomials, coefficient by coefficient.
//!
//! F = ∏ Qᵢ^eᵢ satisfies R·F′ = W·F, where R = ∏ Qᵢ and W = Σ eᵢ·Qᵢ′·R/Qᵢ. So each coefficient follows
//! from a few earlier ones by short multipliers, and the series costs about as much as writing it down.

use std::ops::Range;

use linrec_poly::{Factor, Integer, Integers, Poly, Rational, Ring};
use num_integer::Integer as _;

use super::denominators::Denominators;
use super::fractions::lowest_terms;
use super::numbers::{add_multiple, bits, exact_quotient, times_powers};
use super::sequence::{applies, fractions};

/// Above this degree of R, products by transforms are faster.
const HIGHEST_DEGREE: usize = 16;

/// They are also as fast for a series that is not this many times as long as R.
const SHORTEST_RATIO: usize = 16;

/// The most bits, over all steps, on the way to later coefficients. One that is kept counts as many.
const MOST_BITS: f64 = (1_u64 << 37) as f64;
const WEIGHT_OF_KEPT: usize = 256;

/// A polynomial with the constant term 1, and its exponent.
struct SeriesFactor {
    base: Vec<Rational>,
    exponent: i64,
}

/// The `wanted` coefficients of the product, unless they take too long. Earlier ones are dropped as
/// they fall out of use.
fn series(factors: &[SeriesFactor], wanted: Range<usize>) -> Option<Vec<Rational>> {
    let stretches = factors.iter().map(|factor| Denominators::of(&factor.base).at(1));
    let stretch = stretches.fold(Integer::ONE, |common, own| common.lcm(&own));
    let (mut radical, mut slope) = (Poly::one(&Integers), Poly::zero(&Integers));
    for SeriesFactor { base, exponent } in factors {
        let mut tops: Vec<_> = base.iter().map(|c| c.numer().clone()).collect();
        times_powers(tops.iter_mut(), &stretch);
        let coeffs = tops.into_iter().zip(base).map(|(top, c)| exact_quotient(top, c.denom()));
        let base = Poly::new(&Integers, coeffs.collect());
        slope = slope * &base + base.derivative().scaled(&(*exponent).into()) * &radical;
        radical *= base;
    }
    let mut coeffs = vec![Integer::ONE];
    for n in 1..wanted.end {
        let mut sum = Integer::ZERO;
        for lag in 1..radical.coeffs().len().min(n + 1) {
            let weight = slope.coeff(lag - 1) - &radical.coeffs()[lag] * (n - lag);
            add_multiple(&mut sum, &weight, &coeffs[n - lag]);
        }
        let kept = if n < wanted.start { 0 } else { wanted.end - n };
        if wanted.start > 0
            && (bits(&sum) as f64 * (wanted.end - n + WEIGHT_OF_KEPT * kept) as f64) > MOST_BITS
        {
            return None;
        }
        coeffs.push(sum / n);
        if let Some(unused) = n.checked_sub(radical.coeffs().len()).filter(|&k| k < wanted.start) {
            coeffs[unused] = Integer::ZERO;
        }
    }
    let powers =
        std::iter::successors(Some(stretch.pow(wanted.start)), |power| Some(power * &stretch));
    let coeffs = coeffs.into_iter().take(wanted.end).skip(wanted.start);
    Some(coeffs.zip(powers).map(|(c, power)| lowest_terms(c, power, &stretch)).collect())
}

/// The first `len` > 0 coefficients of the product of the reversed monic `factors`, or of its inverse
/// if `sign` is −1. `None` unless the ring lies in the rationals and this way pays.
pub(crate) fn reversed_product<R: Ring>(
    ring: &R,
    factors: &[Factor<R>],
    sign: i64,
    len: usize,
) -> Option<Vec<R::Elem>> {
    let degree: usize = factors.iter().filter_map(|factor| factor.base.degree()).sum();
    if degree > HIGHEST_DEGREE || len <= SHORTEST_RATIO * degree || !applies(ring) {
        return None;
    }
    let mut exact = Vec::new();
    for Factor { base, multiplicity } in factors {
        let mut base = fractions(ring, base.coeffs())?;
        base.reverse();
        exact.push(SeriesFactor { base, exponent: sign * *multiplicity as i64 });
    }
    series(&exact, 0..len)?.into_iter().map(|c| ring.of_rational(&c).ok()).collect()
}

/// The `wanted` coefficients, from the second on, of a product of powers whose bases have the constant
/// term 1. `None` unless the ring lies in the rationals, the bases are short and the work is bearable.
#[cfg(feature = "text")]
pub(crate) fn later_coefficients<'p, R: Ring + 'p>(
    ring: &R,
    powers: impl Iterator<Item = (&'p Poly<R>, i64)>,
    wanted: Range<usize>,
) -> Option<Vec<R::Elem>> {
    let (mut factors, mut degree) = (Vec::new(), 0);
    for (base, exponent) in powers {
        degree += base.degree()?;
        if degree > HIGHEST_DEGREE || !ring.is_one(&base.coeff(0)) || wanted.start == 0 {
            return None;
        }
        factors.push(SeriesFactor { base: fractions(ring, base.coeffs())?, exponent });
    }
    series(&factors, wanted)?.into_iter().map(|c| ring.of_rational(&c).ok()).collect()
}
