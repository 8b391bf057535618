//! x^D mod P for a P of which no structure is used.

use dashu_int::ops::BitTest;
use linrec_kernel::parallel;
use linrec_poly::ladder::{Ladder, SquaringLadder, power_by_products};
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
        Ladder::Squaring => {
            let packed =
                p.ring().squaring_ladder(p.coeffs().len() - 1, Some(p.coeffs()), index.bit_len());
            by_squaring(packed.as_ref(), p, index, options)
        }
        Ladder::Halving => bostan_mori::power(p, index, options),
    }
}

/// By the `packed` ladder that the ring has chosen for `p`, or else by whole products.
pub(super) fn by_squaring<R: CoefficientRing>(
    packed: Option<&SquaringLadder<'_, R::Elem>>,
    p: &Poly<R>,
    index: &Natural,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let report = &options.reporter("squaring");
    Ok(parallel::in_pool(p.coeffs().len(), || match packed {
        Some(ladder) => ladder.power(p.coeffs(), index, report),
        None => power_by_products(p, index, report),
    })?)
}
