//! The factors of an integer polynomial modulo a well-chosen prime.

use dashu_int::ops::BitTest;
use linrec_ff::{Integers, Natural, ResidueRing, Ring};

use super::EqualDegree;
use crate::dense::Poly;
use crate::error::Error;
use crate::ladder::Report;

/// The prime with the fewest factors is chosen from this many.
const PRIMES_COMPARED: usize = 7;

/// The polynomial modulo a word.
pub(super) fn reduce(ring: &ResidueRing, poly: &Poly<Integers>) -> Poly<ResidueRing> {
    Poly::from_normalized(ring, poly.coeffs().iter().map(|c| ring.of_integer(c)).collect())
}

/// The monic irreducible factors of a squarefree polynomial modulo an odd prime that keeps it
/// squarefree and keeps its degree, or `None` if their degrees prove it irreducible.
pub(super) fn local_factors(
    poly: &Poly<Integers>,
    report: Report<'_>,
) -> Result<Option<Vec<Poly<ResidueRing>>>, Error> {
    let degree = poly.degree().ok_or(Error::ZeroPolynomial)?;
    let count = |group: &EqualDegree<_>| group.product.degree().unwrap_or(0) / group.degree;
    // Bit k says that a factor over the integers may have degree k.
    let mut possible = (Natural::ONE << (degree + 1)) - 1_u8;
    let mut candidates = Vec::new();
    // Small primes keep powers short, but below the degree they seldom keep the roots apart.
    let mut fields = (degree as u64 + 2..).flat_map(ResidueRing::new).filter(Ring::is_field);
    while candidates.len() < PRIMES_COMPARED
        && let Some(field) = fields.next()
    {
        report(candidates.len(), PRIMES_COMPARED)?;
        let image = reduce(&field, poly);
        if image.degree() != Some(degree) || !image.gcd(&image.derivative())?.is_constant() {
            continue;
        }
        let tried = candidates.len();
        let groups = image.distinct_degree_factors(&|_, _| report(tried, PRIMES_COMPARED))?;
        let degrees =
            groups.iter().flat_map(|group| std::iter::repeat_n(group.degree, count(group)));
        possible &= degrees.fold(Natural::ONE, |sums, degree| (&sums << degree) | sums);
        if !(1..degree).any(|k| possible.bit(k)) {
            return Ok(None);
        }
        candidates.push(groups);
    }
    let best = candidates.into_iter().min_by_key(|groups| groups.iter().map(count).sum::<usize>());
    let mut factors = Vec::new();
    for group in best.into_iter().flatten() {
        factors.extend(group.split(report)?);
    }
    Ok(Some(factors))
}
