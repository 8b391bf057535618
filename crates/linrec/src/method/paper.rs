//! The algorithm of Hyun, Melczer and St-Pierre.

use linrec_poly::{CoefficientRing, Factor, Natural};

use crate::error::Error;
use crate::options::Options;

#[derive(Debug)]
pub(crate) struct Paper<R: CoefficientRing>(super::lift::Lift<R>);

impl<R: CoefficientRing> Paper<R> {
    pub(crate) fn new(p: &linrec_poly::Poly<R>, parts: &[Factor<R>]) -> Result<Self, Error> {
        Ok(Self(super::lift::Lift::new(p, parts)?))
    }

    pub(crate) fn power(
        &self,
        index: &Natural,
        options: &Options,
    ) -> Result<linrec_poly::Poly<R>, Error> {
        let _ = options.seed;
        self.0.power(index, options)
    }
}
