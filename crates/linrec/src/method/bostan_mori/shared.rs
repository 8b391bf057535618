//! Many terms of one sequence. The denominators do not depend on the index, so they are found once, and
//! indices that agree in their low bits share those numerators too.

use std::sync::{Mutex, PoisonError};

use linrec_kernel::parallel;
use linrec_poly::convolution::Convolution;
use linrec_poly::{CoefficientRing, Natural, Poly};

use super::step::{EvenOdd, Parity};
use crate::error::Error;
use crate::options::Options;
use crate::sequence::denominator_of;

/// A numerator with the places of its indices. The thread that halves it takes it, so that its memory
/// serves the next.
type Branch<E> = Mutex<Option<(EvenOdd<E>, Vec<usize>)>>;

/// The terms at `indices`, by `steps` > 0 halvings and one series inverse as long as what is left of them.
#[inline(never)]
pub(crate) fn terms<R: CoefficientRing>(
    p: &Poly<R>,
    initial: &[R::Elem],
    indices: &[Natural],
    steps: usize,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let (ring, order) = (p.ring(), initial.len());
    let convolution = &Convolution::new(ring, order + 1);
    let work = convolution.words().saturating_mul(indices.len());
    let split = |branch: &Branch<R::Elem>, step| {
        options.report("halving the indices", step, steps)?;
        let taken = branch.lock().unwrap_or_else(PoisonError::into_inner).take();
        let (top, places) = taken.expect("a branch is halved once");
        let (even, odd): (Vec<_>, _) =
            places.into_iter().partition(|&i| Parity::of(&indices[i], step) == Parity::Even);
        let sides = [(Parity::Even, even), (Parity::Odd, odd)];
        Ok::<_, Error>((top, sides.into_iter().filter(|(_, places)| !places.is_empty())))
    };
    let mut bottom = EvenOdd::new(convolution, denominator_of(p).coeffs());
    let top = bottom.low_product(convolution, EvenOdd::new(convolution, initial), order);
    let mut branches = vec![Mutex::new(Some((top, Vec::from_iter(0..indices.len()))))];
    for step in 0..steps - 1 {
        let halve = |branch: &_| {
            let (top, sides) = split(branch, step)?;
            let next = |parity| bottom.next_numerator(&top, parity).halves(convolution, order);
            Ok(Vec::from_iter(
                sides.map(|(parity, places)| Mutex::new(Some((next(parity), places)))),
            ))
        };
        let (halved, next) = parallel::join(
            work,
            || parallel::map(work, &branches, halve).into_iter().collect::<Result<Vec<_>, Error>>(),
            || bottom.next_denominator().halves(convolution, order + 1),
        );
        (branches, bottom) = (halved?.into_iter().flatten().collect(), next);
    }
    let rest =
        |index: &Natural| usize::try_from(index >> steps).expect("the planner has left few bits");
    let last = indices.iter().map(rest).max().unwrap_or(0);
    let denominator =
        Poly::new(ring, bottom.next_denominator().coefficients(convolution, order + 1));
    let mut inverse = denominator.inverse_series(last + 1)?.into_padded(last + 1);
    inverse.reverse();
    let finish = |branch: &_| {
        let ((top, sides), mut found) = (split(branch, steps - 1)?, Vec::new());
        for (parity, places) in sides {
            let numerator = bottom.next_numerator(&top, parity).coefficients(convolution, order);
            let term = |i: usize| (i, ring.dot(&numerator, &inverse[last - rest(&indices[i])..]));
            found.extend(places.into_iter().map(term));
        }
        Ok::<_, Error>(found)
    };
    let mut terms = vec![ring.zero(); indices.len()];
    for found in parallel::map(work, &branches, finish) {
        found?.into_iter().for_each(|(i, term)| terms[i] = term);
    }
    Ok(terms)
}
