//! Berlekamp and Massey's problem, solved by the half-gcd.

use linrec_ff::{Rational, Rationals, Ring};

use super::half;
use crate::dense::Poly;
use crate::error::Error;
use crate::multimodular::{self, Reduction};
use crate::product::{CoefficientRing, middle_product};

/// A monic polynomial C of least degree L such that Σⱼ Cⱼ·termsᵢ₊ⱼ = 0 for all i < n − L: the
/// characteristic polynomial of a shortest recurrence for n terms. O(M(n) log n).
///
/// It is unique if 2L ≤ n. It may be divisible by x, and it is 1 if all terms are zero.
///
/// ```
/// use linrec_poly::{Rationals, Ring, minimal_polynomial};
///
/// let terms = Rationals.elems([0, 1, 1, 2, 3])?;
/// assert_eq!(minimal_polynomial(&Rationals, &terms)?.to_string(), "x^2-x-1");
/// # Ok::<(), linrec_poly::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotAField`].
#[inline(never)]
pub fn minimal_polynomial<R: CoefficientRing>(
    ring: &R,
    terms: &[R::Elem],
) -> Result<Poly<R>, Error> {
    let series = Poly::new(ring, terms.to_vec());
    series.require_field()?;
    match multimodular::exact([&series]) {
        Some([series]) => {
            multimodular::embed(ring, &exact_minimal_polynomial(&series.into_padded(terms.len()))?)
        }
        None => Ok(shortest(&series, terms.len())?.recurrence),
    }
}

/// A shortest recurrence, with the one before it if it is longer than half the terms.
struct Shortest<R: Ring> {
    recurrence: Poly<R>,
    previous: Option<Poly<R>>,
}

/// With S the terms in reverse, t is a recurrence when t·S mod x^n has lower degree than t. The
/// cofactors of Euclid's algorithm on x^n and S are the candidates.
fn shortest<R: CoefficientRing>(series: &Poly<R>, len: usize) -> Result<Shortest<R>, Error> {
    let (ring, half) = (series.ring(), len / 2);
    let (power, reversed) = (Poly::one(ring).shifted_up(len), series.reversed(len));
    let steps = half::steps(&power, &reversed, half)?;
    // The last cofactor already holds on the windows that start in the first half.
    let later_terms = series.coeffs().get(half..).unwrap_or_default();
    let windows = len - half - steps.degree();
    let defects = middle_product(ring, later_terms, steps.rows[1][1].coeffs(), windows);
    if defects.iter().all(|defect| ring.is_zero(defect)) {
        let [_, [_, recurrence]] = steps.rows;
        return Ok(Shortest { recurrence: recurrence.monic()?, previous: None });
    }
    let [a, b] = steps.apply(&power, &reversed);
    let [[_, previous], [_, recurrence]] = steps.then_divide(&a.quotient(&b)?).rows;
    Ok(Shortest { recurrence: recurrence.monic()?, previous: Some(previous.monic()?) })
}

/// The first window of the terms on which the recurrence fails.
fn first_failure(recurrence: &Poly<Rationals>, terms: &[Rational]) -> Option<usize> {
    let windows = (terms.len() + 1).saturating_sub(recurrence.coeffs().len());
    let defects = middle_product(&Rationals, terms, recurrence.coeffs(), windows);
    defects.iter().position(|defect| !Rationals.is_zero(defect))
}

/// A candidate of order L that fits is shortest for one of two reasons. If 2L ≤ n, the Hankel
/// matrix of order L is nonsingular, because it is so modulo the primes. Otherwise the previous
/// recurrence first fails on window L − 1, and Massey's lemma excludes a shorter one.
pub(crate) fn exact_minimal_polynomial(terms: &[Rational]) -> Result<Poly<Rationals>, Error> {
    multimodular::reconstruct(
        |field| {
            let series = Poly::from_coeffs(field, terms).ok()?;
            let Shortest { recurrence, previous } = shortest(&series, terms.len()).ok()?;
            let polys: Vec<_> = [recurrence].into_iter().chain(previous).collect();
            Some(Reduction { shape: polys.iter().map(Poly::degree).collect::<Vec<_>>(), polys })
        },
        |_, polys| {
            let mut polys = polys.into_iter();
            let recurrence = polys.next()?;
            let forces_order = |previous| {
                first_failure(&previous, terms).map(|window| window + 1) == recurrence.degree()
            };
            (polys.all(forces_order) && first_failure(&recurrence, terms).is_none())
                .then_some(recurrence)
        },
    )
}

/// A proved lower bound L on the order of any recurrence for the n `terms`, if there is one with 2L ≥ n.
/// `None` says that modulo a prime the order is lower.
///
/// If the order modulo a prime is ℓ, the Hankel matrices of the terms have ranks up to
/// min(ℓ, n + 1 − ℓ) there, and so at least that over the rationals. This proves most bounds with one
/// prime. The rest come from a short recurrence that fails late, and Massey's lemma.
///
/// # Errors
/// As [`minimal_polynomial`].
pub fn unconfirmed_order(terms: &[Rational]) -> Result<Option<usize>, Error> {
    let is_high = |order: &usize| 2 * order >= terms.len();
    multimodular::reconstruct(
        |field| {
            let series = Poly::from_coeffs(field, terms).ok()?;
            let Shortest { recurrence, previous } = shortest(&series, terms.len()).ok()?;
            let order = recurrence.degree()?;
            let rank = order.min(terms.len() + 1 - order);
            let polys = Vec::from_iter(previous.filter(|_| !is_high(&rank)));
            Some(Reduction { shape: [order, rank], polys })
        },
        |&[order, rank], polys| match polys.first() {
            None => Some(Some(rank).filter(is_high)),
            Some(previous) => (first_failure(previous, terms)? + 1 == order).then_some(Some(order)),
        },
    )
}
