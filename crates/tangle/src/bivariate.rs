use std::fmt;
use std::sync::Arc;

use linrec_poly::{CoefficientRing, Poly};

use crate::algebra::Algebra;
use crate::error::Error;

/// An element Σ δⱼ(y)·(x − y)ʲ of K\[y, x\]/(Q(y), (x − y)ᵐ).
#[derive(Clone, PartialEq)]
pub struct Bivariate<R: CoefficientRing> {
    algebra: Arc<Algebra<R>>,
    rows: Vec<R::Elem>,
}

impl<R: CoefficientRing<Elem: Eq>> Eq for Bivariate<R> {}

impl<R: CoefficientRing> Bivariate<R> {
    /// The element with these first rows.
    pub(crate) fn new(algebra: &Arc<Algebra<R>>, mut rows: Vec<R::Elem>) -> Self {
        rows.resize(algebra.dimension(), algebra.field().zero());
        Self { algebra: algebra.clone(), rows }
    }

    /// The n coordinates: that of yⁱ·(x − y)ʲ is at place j·f + i.
    pub fn coordinates(&self) -> &[R::Elem] {
        &self.rows
    }

    /// The m coefficients δⱼ of (x − y)ʲ, each of degree below f.
    pub fn taylor_coeffs(&self) -> Vec<Poly<R>> {
        self.polys(&self.rows)
    }

    fn polys(&self, rows: &[R::Elem]) -> Vec<Poly<R>> {
        let poly = |row: &[R::Elem]| Poly::from_normalized(self.algebra.field(), row.to_vec());
        rows.chunks(self.algebra.degree()).map(poly).collect()
    }

    pub(crate) fn require_in(&self, algebra: &Algebra<R>) -> Result<(), Error> {
        if *self.algebra == *algebra { Ok(()) } else { Err(Error::AlgebraMismatch) }
    }
}

impl<R: CoefficientRing> fmt::Debug for Bivariate<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bivariate")
            .field("base", self.algebra.base())
            .field("taylor_coeffs", &self.rows.chunks(self.algebra.degree()).collect::<Vec<_>>())
            .finish()
    }
}
