//! x^D mod P, by the transposed method.
//!
//! The term a(D) is a linear form on the numerator N, whose values are the coefficients
//! D, D − 1, …, D − d + 1 of 1/Q. Halving goes down from D; the form comes back up.

use std::ops::Range;

use linrec_kernel::parallel;
use linrec_poly::convolution::Convolution;
use linrec_poly::{CoefficientRing, Natural, Poly, middle_product};

use super::step::{EvenOdd, Form, Parity, halvings};
use crate::error::Error;
use crate::options::Options;
use crate::sequence::denominator_of;

/// The denominators of the way down are kept for the way up if they fit this many words. A longer
/// way is cut into legs of about its square root, and each leg is gone down a second time.
const MOST_KEPT_WORDS: usize = 1 << 23;

pub(crate) fn power<R: CoefficientRing>(
    p: &Poly<R>,
    index: &Natural,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let (ring, order) = (p.ring(), p.coeffs().len() - 1);
    let convolution = Convolution::new(ring, order + 1);
    let descent =
        Descent { convolution: &convolution, order, index, steps: halvings(index, order), options };
    parallel::in_pool(convolution.words(), || {
        let denominator = denominator_of(p);
        let form = match descent.steps {
            0 => descent.last_form(&denominator)?,
            _ => descent.first_form(EvenOdd::new(&convolution, denominator.coeffs()))?,
        };
        // N is the initial terms times Q, so the form on those is a transposed product.
        Ok(middle_product(ring, &form, denominator.coeffs(), order))
    })
}

struct Descent<'a, R: CoefficientRing> {
    convolution: &'a Convolution<R>,
    order: usize,
    index: &'a Natural,
    steps: usize,
    options: &'a Options,
}

impl<R: CoefficientRing> Descent<'_, R> {
    fn next(&self, denominator: &EvenOdd<R::Elem>, step: usize) -> Result<EvenOdd<R::Elem>, Error> {
        self.options.report("halving the index", step, self.steps)?;
        Ok(denominator.next_denominator().halves(self.convolution, self.order + 1))
    }

    /// The form after all halvings, when the index is at most d.
    fn last_form(&self, denominator: &Poly<R>) -> Result<Vec<R::Elem>, Error> {
        let len = usize::try_from(self.index >> self.steps).unwrap_or(self.order) + 1;
        Ok(denominator.inverse_series(len)?.reversed(len).into_padded(self.order))
    }

    /// The form before any halving.
    fn first_form(&self, denominator: EvenOdd<R::Elem>) -> Result<Vec<R::Elem>, Error> {
        let (convolution, steps) = (self.convolution, self.steps);
        let fits = steps <= MOST_KEPT_WORDS / (3 * convolution.words() + 64);
        let leg = if fits { steps } else { steps.isqrt() };
        let last_start = (steps - 1) / leg * leg;
        let (mut checkpoints, mut denominator) = (Vec::new(), denominator);
        for step in 0..last_start {
            let next = self.next(&denominator, step)?;
            let passed = std::mem::replace(&mut denominator, next);
            checkpoints.extend((step % leg == 0).then_some(passed));
        }
        let kept = self.descend(denominator, last_start..steps)?;
        let last =
            kept[kept.len() - 1].next_denominator().coefficients(convolution, self.order + 1);
        let last_form = self.last_form(&Poly::new(convolution.ring(), last))?;
        let mut form = self.climb(kept, last_start, Form::new(convolution, &last_form))?;
        for (number, checkpoint) in checkpoints.into_iter().enumerate().rev() {
            let start = number * leg;
            form = self.climb(self.descend(checkpoint, start..start + leg)?, start, form)?;
        }
        Ok(form.values(convolution, self.order))
    }

    /// The denominator before each of `steps`, from the first of them.
    fn descend(
        &self,
        first: EvenOdd<R::Elem>,
        steps: Range<usize>,
    ) -> Result<Vec<EvenOdd<R::Elem>>, Error> {
        let mut kept = vec![first];
        for step in steps.start..steps.end - 1 {
            kept.push(self.next(&kept[kept.len() - 1], step)?);
        }
        Ok(kept)
    }

    /// The form before the steps from `start` on, from their denominators and the form after them.
    fn climb(
        &self,
        kept: Vec<EvenOdd<R::Elem>>,
        start: usize,
        mut form: Form<R::Elem>,
    ) -> Result<Form<R::Elem>, Error> {
        for (step, denominator) in (start..start + kept.len()).zip(kept).rev() {
            self.options.report("doubling the index", self.steps - 1 - step, self.steps)?;
            form = denominator.previous_form(
                self.convolution,
                &form,
                Parity::of(self.index, step),
                self.order,
            );
        }
        Ok(form)
    }
}
