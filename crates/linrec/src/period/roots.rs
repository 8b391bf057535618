//! What the period needs to know of a polynomial over a finite field, with the field's type hidden.

use linrec_poly::{BigResidueRing, CoefficientRing, EqualDegree, Integer, Natural, Poly};

use super::units::{RootPowers, Units};
use crate::error::Error;
use crate::options::Options;

/// Nonzero roots that lie in one field.
pub(super) struct RootGroup<'a> {
    /// The degree of that field over the prime field.
    pub(super) degree: usize,
    /// How often each is a root.
    pub(super) multiplicity: usize,
    pub(super) units: Box<dyn Units + 'a>,
}

/// The nonzero roots of a monic polynomial over a finite field.
#[inline(never)]
pub(super) fn root_groups<'a, F: CoefficientRing + 'a>(
    poly: &Poly<F>,
    options: &'a Options,
) -> Result<Vec<RootGroup<'a>>, Error> {
    let size = poly.ring().cardinality().ok_or(linrec_poly::Error::UnknownCardinality)?;
    let field_degree = size.ilog(&poly.ring().characteristic());
    let mut groups = Vec::new();
    for part in poly.shifted_down(poly.valuation().unwrap_or(0)).squarefree_decomposition()? {
        let report = options.reporter("factoring the recurrence");
        for EqualDegree { product, degree } in part.base.distinct_degree_factors(&report)? {
            groups.push(RootGroup {
                degree: degree * field_degree,
                multiplicity: part.multiplicity,
                units: Box::new(RootPowers::new(product, options)),
            });
        }
    }
    Ok(groups)
}

/// The denominator of a fraction in lowest terms, monic if the given one is.
pub(super) fn lowest_denominator<F: CoefficientRing>(
    numerator: &Poly<F>,
    denominator: &Poly<F>,
) -> Result<Poly<F>, Error> {
    Ok(numerator.cofactors(denominator)?.second)
}

/// The denominator of a fraction of integer polynomials, in lowest terms modulo a prime.
pub(super) struct Reduction<'a> {
    pub(super) denominator: Vec<Integer>,
    pub(super) roots: Vec<RootGroup<'a>>,
}

impl<'a> Reduction<'a> {
    /// Not generic, so that this ring is compiled only here.
    #[inline(never)]
    pub(super) fn modulo_big(
        prime: &Natural,
        state: &[Integer],
        rule: &[Integer],
        options: &'a Options,
    ) -> Result<Self, Error> {
        Self::new(&BigResidueRing::new(prime)?, state, rule, options)
    }

    pub(super) fn new<F: CoefficientRing + 'a>(
        field: &F,
        numerator: &[Integer],
        denominator: &[Integer],
        options: &'a Options,
    ) -> Result<Self, Error> {
        let lowest = lowest_denominator(&image(field, numerator), &image(field, denominator))?;
        Ok(Self { roots: root_groups(&lowest, options)?, denominator: residues(&lowest)? })
    }
}

pub(super) fn image<R: CoefficientRing>(ring: &R, coeffs: &[Integer]) -> Poly<R> {
    Poly::new(ring, coeffs.iter().map(|c| ring.of_integer(c)).collect())
}

/// The coefficients as integers, over a ring of residues.
pub(super) fn residues<R: CoefficientRing>(poly: &Poly<R>) -> Result<Vec<Integer>, Error> {
    let residue = |c| Some(poly.ring().to_rational(c)?.into_raw().0);
    poly.coeffs().iter().map(residue).collect::<Option<_>>().ok_or(UNKNOWN_RING)
}

pub(super) const UNKNOWN_RING: Error = Error::Unsupported {
    why: "a period needs the rationals, a finite field or the residues modulo a number",
};
