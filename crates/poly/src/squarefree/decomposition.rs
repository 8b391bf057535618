use std::ops::ControlFlow;

use linrec_ff::{Natural, Rationals};

use super::coprime::refine;
use super::multiplicities::split_by_multiplicity;
use crate::dense::{Factor, Poly, differential_blocks};
use crate::error::Error;
use crate::gcd::steps_before_gap;
use crate::multimodular::{self, Reduction};
use crate::product::CoefficientRing;

/// A quotient of higher degree than this almost always means that Euclid's algorithm has ended.
const TELLING_GAP: usize = 16;

impl<R: CoefficientRing> Poly<R> {
    /// The monic, squarefree, pairwise coprime Qᵢ of positive degree and the increasing mᵢ with
    /// P = c·∏ Qᵢ^mᵢ. It is right in every characteristic.
    ///
    /// For s parts of total degree d̄ it costs O(M(d)) and O(M(d̄)·(√s + log s·log d̄) + s·d̄), whatever the
    /// multiplicities.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`], [`Error::NotAField`], or [`Error::UnknownCardinality`] if a p-th
    /// root is needed in a field that is not known to be finite.
    pub fn squarefree_decomposition(&self) -> Result<Vec<Factor<R>>, Error> {
        // With no budget, only a ring that wrongly claims to be a field can fail the proof.
        self.probe_squarefree(usize::MAX)?.ok_or(Error::NotAField)
    }

    /// The [`squarefree_decomposition`](Self::squarefree_decomposition) if d̄ ≤ `budget`, and
    /// otherwise `None`, typically after O(M(budget) log budget) operations. A result is proved by
    /// the identity P′R = NP.
    ///
    /// ```
    /// use linrec_poly::{Poly, PrimeField};
    ///
    /// let p = Poly::from_coeffs(&PrimeField::new(65_537)?, [1, 2, 0, 1])?.pow(5000);
    /// assert_eq!(p.probe_squarefree(2)?, None);
    /// assert_eq!(p.probe_squarefree(3)?.map(|parts| parts[0].multiplicity), Some(5000));
    /// # Ok::<(), linrec_poly::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`squarefree_decomposition`](Self::squarefree_decomposition).
    pub fn probe_squarefree(&self, budget: usize) -> Result<Option<Vec<Factor<R>>>, Error> {
        self.require_field()?;
        let degree = self.degree().ok_or(Error::ZeroPolynomial)?;
        let budget = budget.min(degree);
        let Some([exact]) = multimodular::exact([self]) else {
            return decompose(self, budget);
        };
        let embed = |part: Factor<Rationals>| {
            Ok(Factor::new(multimodular::embed(self.ring(), &part.base)?, part.multiplicity))
        };
        decompose_exactly(&exact.monic()?, budget)?
            .map(|parts| parts.into_iter().map(embed).collect())
            .transpose()
    }
}

#[inline(never)]
fn decompose<R: CoefficientRing>(
    poly: &Poly<R>,
    budget: usize,
) -> Result<Option<Vec<Factor<R>>>, Error> {
    let Some([numerator, radical]) = logarithmic_derivative(poly, budget)? else {
        return Ok(None);
    };
    let degree = poly.coeffs().len() - 1;
    let mut parts = split_by_multiplicity(&numerator, radical, degree)?;
    if parts.iter().map(Factor::degree).sum::<usize>() < degree {
        let prime = usize::try_from(poly.ring().characteristic()).map_err(|_| Error::NotAField)?;
        let root = root_of_quotient(poly, &Factor::product(poly.ring(), &parts)?, prime)?;
        let Some(of_root) = decompose(&root, budget)? else {
            return Ok(None);
        };
        for part in of_root {
            parts = refine(parts, Factor::new(part.base, prime * part.multiplicity))?;
        }
    }
    parts.sort_by_key(|part| part.multiplicity);
    Ok((parts.iter().filter_map(|part| part.base.degree()).sum::<usize>() <= budget)
        .then_some(parts))
}

/// N and the monic R with P′/P = N/R in lowest terms, if deg R ≤ `budget`.
fn logarithmic_derivative<R: CoefficientRing>(
    poly: &Poly<R>,
    budget: usize,
) -> Result<Option<[Poly<R>; 2]>, Error> {
    // One degree more than the budget shows most failures without the full-size check.
    let unread = poly.coeffs().len().saturating_sub(2 * budget + 4);
    let slope = poly.derivative_at(unread..poly.coeffs().len() - 1);
    let top = poly.shifted_down(unread);
    let degrees = (budget + 1).min(top.coeffs().len() - 1);
    for gap in [Some(TELLING_GAP), None] {
        let steps = steps_before_gap(&top, &slope, degrees, gap)?;
        let degree = steps.degree();
        if degree > budget {
            break;
        }
        let [_, [minus_numerator, radical]] = steps.into_rows();
        let numerator = -minus_numerator;
        if Some(degree) == poly.degree() || is_logarithmic_derivative(poly, &numerator, &radical) {
            let unit = radical.leading_inverse()?;
            return Ok(Some([numerator.scaled(&unit), radical.scaled(&unit)]));
        }
        if degree + TELLING_GAP > degrees {
            break;
        }
    }
    Ok(None)
}

/// Whether P′R = NP. A failure ends it early.
fn is_logarithmic_derivative<R: CoefficientRing>(
    poly: &Poly<R>,
    numerator: &Poly<R>,
    radical: &Poly<R>,
) -> bool {
    let mut is_zero = |defect: &mut [R::Elem]| match defect
        .iter()
        .fold(true, |all, c| all & poly.ring().is_zero(c))
    {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    };
    differential_blocks(poly, [radical, &-numerator], &mut is_zero).is_continue()
}

/// The H with P = G·H^p, for a monic G. As H^p is a polynomial in x^p, every p-th coefficient of P
/// and of G is enough to divide. In a field of q elements, the p-th root of a is a^(q/p).
fn root_of_quotient<R: CoefficientRing>(
    poly: &Poly<R>,
    divisor: &Poly<R>,
    prime: usize,
) -> Result<Poly<R>, Error> {
    let ring = poly.ring();
    let exponent = ring.cardinality().ok_or(Error::UnknownCardinality)? / Natural::from(prime);
    let start = (divisor.coeffs().len() - 1) % prime;
    let thinned =
        |p: &Poly<R>| p.with_coeffs(p.coeffs()[start..].iter().step_by(prime).cloned().collect());
    let power = thinned(poly).quotient(&thinned(divisor))?;
    Ok(match exponent.is_one() {
        true => power,
        false => power.with_coeffs(power.coeffs().iter().map(|c| ring.pow(c, &exponent)).collect()),
    })
}

/// Monic parts that are squarefree and coprime modulo a prime are so over the rationals, and d̄
/// modulo a prime is never above the true one.
pub(crate) fn decompose_exactly(
    poly: &Poly<Rationals>,
    budget: usize,
) -> Result<Option<Vec<Factor<Rationals>>>, Error> {
    multimodular::reconstruct(
        |field| {
            let parts = decompose(&multimodular::reduce(field, poly)?, budget).ok()?;
            let sizes = |parts: &Vec<Factor<_>>| {
                parts.iter().map(|part| [part.degree(), part.multiplicity]).collect::<Vec<_>>()
            };
            let shape = parts.as_ref().map(sizes);
            Some(Reduction {
                shape,
                polys: parts.into_iter().flatten().map(|part| part.base).collect(),
            })
        },
        |shape, bases| {
            let Some(sizes) = shape else {
                return Some(None);
            };
            let parts: Vec<_> =
                bases.into_iter().zip(sizes).map(|(base, &[_, m])| Factor::new(base, m)).collect();
            (Factor::product(&Rationals, &parts).ok()? == *poly).then_some(Some(parts))
        },
    )
}
