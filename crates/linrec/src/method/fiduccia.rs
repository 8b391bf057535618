//! Fiduccia's method: x^D mod P by repeated squaring.

use dashu_int::ops::BitTest;
use linrec_poly::{CoefficientRing, Natural, Poly, PowerLadder, parallel};

use crate::error::Error;
use crate::options::Options;

pub(crate) fn power<R: CoefficientRing>(
    p: &Poly<R>,
    index: &Natural,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let (order, bits) = (p.coeffs().len() - 1, index.bit_len());
    parallel::in_pool(order, || {
        let mut ladder = PowerLadder::new(p)?;
        for done in 0..bits {
            options.report("squaring", done, bits)?;
            ladder.push(index.bit(bits - 1 - done));
        }
        Ok(ladder.into_poly().into_padded(order))
    })
}
