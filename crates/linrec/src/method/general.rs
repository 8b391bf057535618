//! x^D mod P for a P of which no structure is used.

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Natural, Poly};

use super::{bostan_mori, fiduccia};
use crate::error::Error;
use crate::options::{Algorithm, Options};
use crate::plan::{CostModel, Goal};

/// By the faster of Fiduccia's method and Bostan and Mori's.
pub(crate) fn power<R: CoefficientRing>(
    p: &Poly<R>,
    index: &Natural,
    options: &Options,
) -> Result<Poly<R>, Error> {
    let best = CostModel::new(p.ring()).general(Goal::Power, p.coeffs().len() - 1, index.bit_len());
    let coeffs = match best.algorithm {
        Algorithm::Fiduccia => fiduccia::power(p, index, options)?,
        _ => bostan_mori::power(p, index, options)?,
    };
    Ok(Poly::from_normalized(p.ring(), coeffs))
}
