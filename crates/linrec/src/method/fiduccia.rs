//! Fiduccia's method: x^D mod P by repeated squaring.

use linrec_poly::{CoefficientRing, Natural, Poly, PowerLadder, parallel};

use crate::error::Error;
use crate::options::Options;

pub(crate) fn power<R: CoefficientRing>(
    p: &Poly<R>,
    index: &Natural,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let order = p.coeffs().len() - 1;
    parallel::in_pool(order, || {
        let mut ladder = PowerLadder::new(p, index)?;
        let squarings = ladder.bits_left();
        for done in 0..squarings {
            options.report("squaring", done, squarings)?;
            ladder.climb();
        }
        Ok(ladder.into_poly().into_padded(order))
    })
}
