//! From a route to its method.

use std::sync::{Arc, OnceLock};

use linrec_kernel::parallel::cached;
use linrec_poly::ladder::Ladder;
use linrec_poly::{CoefficientRing, Factor, Modulus, Natural, Poly, middle_product};
use linrec_tangle::ProductTangler;

use super::lift::Lift;
use super::{bostan_mori, ladder, naive, tangle};
use crate::error::Error;
use crate::options::Options;
use crate::plan::{Group, Method, Route};

/// Runs the routes for one polynomial, and keeps what their methods prepare.
#[derive(Clone, Debug)]
pub(crate) struct Runner<R: CoefficientRing> {
    lift: OnceLock<Arc<Lift<R>>>,
    tangle: OnceLock<Arc<ProductTangler<R>>>,
}

impl<R: CoefficientRing> Runner<R> {
    pub(crate) fn new() -> Self {
        Self { lift: OnceLock::new(), tangle: OnceLock::new() }
    }

    fn lift(&self, p: &Poly<R>, route: &Route<'_, R>, groups: &[Group]) -> Result<&Lift<R>, Error> {
        Ok(cached(&self.lift, || Lift::new(p, route.parts, groups).map(Arc::new))?)
    }

    /// The paper's isomorphism for the squarefree `parts` of `p`.
    pub(crate) fn tangler(
        &self,
        p: &Poly<R>,
        parts: &[Factor<R>],
    ) -> Result<&ProductTangler<R>, Error> {
        Ok(cached(&self.tangle, || ProductTangler::from_parts(p.ring(), parts).map(Arc::new))?)
    }

    /// Does now what every index with this method would begin with.
    pub(crate) fn prepare(&self, p: &Poly<R>, route: &Route<'_, R>) -> Result<(), Error> {
        match &route.method {
            Method::Lift(groups) => self.lift(p, route, groups).map(drop),
            Method::Tangle(_) => self.tangler(p, route.parts).map(drop),
            Method::Naive(_) | Method::Ladder(_) => Ok(()),
        }
    }

    /// The d coefficients of x^index mod P.
    #[inline(never)]
    pub(crate) fn power(
        &self,
        p: &Poly<R>,
        route: &Route<'_, R>,
        index: &Natural,
        options: &Options,
    ) -> Result<Vec<R::Elem>, Error> {
        let power = match &route.method {
            Method::Naive(index) => return naive::power(p, *index, options),
            Method::Ladder(Ladder::Squaring) => {
                return ladder::by_squaring(route.packed.squaring.as_ref(), p, index, options);
            }
            Method::Ladder(Ladder::Halving) => return bostan_mori::power(p, index, options),
            Method::Tangle(ladders) => {
                tangle::power(self.tangler(p, route.parts)?, ladders, index, options)?
            }
            Method::Lift(groups) => {
                self.lift(p, route, groups)?.power(p, groups, index, options)?
            }
        };
        Ok(power.into_padded(p.coeffs().len() - 1))
    }

    /// The term at `index`, from d initial terms.
    #[inline(never)]
    pub(crate) fn term(
        &self,
        p: &Poly<R>,
        route: &Route<'_, R>,
        initial: &[R::Elem],
        index: &Natural,
        options: &Options,
    ) -> Result<R::Elem, Error> {
        match route.method {
            Method::Naive(index) => naive::term(p, initial, index, options),
            Method::Ladder(Ladder::Halving) => match &route.packed.halving {
                Some(packed) => Ok(packed.term(
                    p.coeffs(),
                    initial,
                    index,
                    &options.reporter("halving the index"),
                )?),
                None => bostan_mori::term(p, initial, index, options),
            },
            _ => Ok(p.ring().dot(&self.power(p, route, index, options)?, initial)),
        }
    }
}

/// a(D + i) = Σ rₖ·a(k + i) for i < `count`, where r = x^D mod P.
pub(crate) fn window_from_power<R: CoefficientRing>(
    p: &Poly<R>,
    power: &[R::Elem],
    initial: &[R::Elem],
    count: usize,
) -> Result<Vec<R::Elem>, Error> {
    let first_terms = Modulus::for_quotients(p, count)?.extend(initial, initial.len() + count)?;
    Ok(middle_product(p.ring(), &first_terms, power, count))
}
