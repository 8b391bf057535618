//! x^D mod P for a P of which no structure is used.

use linrec_kernel::parallel;
use linrec_poly::ladder::{Ladder, power_of_x};
use linrec_poly::{CoefficientRing, Natural, Poly};

use super::bostan_mori;
use crate::error::Error;
use crate::options::Options;

/// By Fiduccia's repeated squaring, or by the transpose of Bostan and Mori's halving.
#[inline(never)]
pub(crate) fn power<R: CoefficientRing>(
    ladder: Ladder,
    p: &Poly<R>,
    index: &Natural,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    match ladder {
        Ladder::Squaring => Ok(parallel::in_pool(p.coeffs().len(), || {
            power_of_x(p, index, &options.reporter("squaring"))
        })?),
        Ladder::Halving => bostan_mori::power(p, index, options),
    }
}
