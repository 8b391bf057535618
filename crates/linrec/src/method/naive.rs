//! One step at a time.

use linrec_poly::{CoefficientRing, Natural, Poly};

use crate::error::Error;
use crate::limits::MAX_NAIVE_OPERATIONS;
use crate::options::Options;

/// Steps between two moves of the window, and between two reports.
const RUN: usize = 1 << 10;

/// What a step costs beside its d products.
const STEP_OVERHEAD: usize = 16;

/// The index as a number of steps, if they are few enough.
pub(crate) fn steps(order: usize, index: &Natural) -> Result<usize, Error> {
    let is_near = index * (order + STEP_OVERHEAD) <= MAX_NAIVE_OPERATIONS.into();
    usize::try_from(index).ok().filter(|_| is_near).ok_or(Error::TooFarToIterate)
}

pub(crate) fn term<R: CoefficientRing>(
    p: &Poly<R>,
    initial: &[R::Elem],
    index: &Natural,
    options: &Options,
) -> Result<R::Elem, Error> {
    let (ring, order) = (p.ring(), initial.len());
    let (mut window, total) = (initial.to_vec(), steps(order, index)?.saturating_sub(order - 1));
    if total == 0 {
        return Ok(window.swap_remove(steps(order, index)?));
    }
    for done in (0..total).step_by(RUN) {
        options.report("iterating", done, total)?;
        let run = RUN.min(total - done);
        for start in 0..run {
            window.push(ring.neg(&ring.dot(&window[start..], p.coeffs())));
        }
        window.drain(..run);
    }
    Ok(window.swap_remove(order - 1))
}

pub(crate) fn power<R: CoefficientRing>(
    p: &Poly<R>,
    index: &Natural,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let (ring, order) = (p.ring(), p.coeffs().len() - 1);
    let (mut power, total) = (Poly::one(ring).into_padded(order), steps(order, index)?);
    for done in 0..total {
        if done % RUN == 0 {
            options.report("iterating", done, total)?;
        }
        power.rotate_right(1);
        let overflow = std::mem::replace(&mut power[0], ring.zero());
        ring.add_scaled(&mut power, p.coeffs(), &ring.neg(&overflow));
    }
    Ok(power)
}
