//! One far term, by transforms of whole polynomials.

use linrec_kernel::parallel;
use linrec_poly::convolution::Convolution;
use linrec_poly::{CoefficientRing, Natural, Poly};

use super::step::{EvenOdd, Next, Parity, halvings};
use crate::error::Error;
use crate::options::Options;
use crate::sequence::{denominator_of, numerator_of};

pub(crate) fn term<R: CoefficientRing>(
    p: &Poly<R>,
    initial: &[R::Elem],
    index: &Natural,
    options: &Options,
) -> Result<R::Elem, Error> {
    let (ring, order) = (p.ring(), initial.len());
    let convolution = Convolution::new(ring, order + 1);
    parallel::in_pool(convolution.words(), || {
        let steps = halvings(index, order);
        let rest = usize::try_from(index >> steps).unwrap_or(order);
        let [numerator, denominator] =
            halve(&convolution, p, initial, index, (steps, rest + 1), options)?;
        let mut inverse = denominator.inverse_series(rest + 1)?.into_padded(rest + 1);
        inverse.reverse();
        Ok(ring.dot(numerator.coeffs(), &inverse))
    })
}

/// N and Q after `steps` halvings, right to `len` coefficients.
fn halve<R: CoefficientRing>(
    convolution: &Convolution<R>,
    p: &Poly<R>,
    initial: &[R::Elem],
    index: &Natural,
    (steps, len): (usize, usize),
    options: &Options,
) -> Result<[Poly<R>; 2], Error> {
    let (order, words) = (initial.len(), convolution.words());
    let denominator = denominator_of(p);
    let Some(last) = steps.checked_sub(1) else {
        return Ok([numerator_of(&denominator, initial), denominator]);
    };
    let (initial, mut bottom) = parallel::join(
        words,
        || EvenOdd::new(convolution, initial),
        move || EvenOdd::new(convolution, denominator.coeffs()),
    );
    let mut top = bottom.low_product(convolution, initial, order);
    for step in 0..last {
        options.report("halving the index", step, steps)?;
        (top, bottom) = bottom.next_fraction(convolution, top, Parity::of(index, step), order);
    }
    let poly = |next: Next<'_, _>| Poly::new(p.ring(), next.coefficients(convolution, len));
    let last_top = || poly(bottom.next_numerator(&top, Parity::of(index, last)));
    Ok(parallel::join(words, last_top, || poly(bottom.next_denominator())).into())
}
