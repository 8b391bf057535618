//! x^D mod P, by the transposed method.
//!
//! The term a(D) is a linear form on the numerator N, whose values are the coefficients
//! D, D − 1, …, D − d + 1 of 1/Q. Halving goes down from D; the form comes back up.

use std::ops::Range;

use linrec_poly::convolution::Convolution;
use linrec_poly::{CoefficientRing, Natural, Poly, middle_product, parallel};

use super::step::{Halves, Parity, halvings};
use crate::error::Error;
use crate::options::Options;
use crate::sequence::denominator_of;

/// The denominators of the way down are kept for the way up, up to about this many words, or this
/// many of them. A longer way is cut in two, and its first half is gone down twice.
const MOST_KEPT_WORDS: usize = 1 << 24;
const FEWEST_KEPT: usize = 8;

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
            steps => {
                descent.climb(Halves::new(&convolution, denominator.coeffs()), 0..steps, None)?
            }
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
    fn next(&self, denominator: &Halves<R::Elem>, step: usize) -> Result<Halves<R::Elem>, Error> {
        self.options.report("halving the index", step, self.steps)?;
        Ok(denominator.next_denominator().halves(self.convolution, self.order + 1))
    }

    /// The form after all halvings, when the index is at most d.
    fn last_form(&self, denominator: &Poly<R>) -> Result<Vec<R::Elem>, Error> {
        let len = usize::try_from(self.index >> self.steps).unwrap_or(self.order) + 1;
        Ok(denominator.inverse_series(len)?.reversed(len).into_padded(self.order))
    }

    /// The form before `steps`, from the denominator there and the form after them. That is `None`
    /// if they are the last steps.
    fn climb(
        &self,
        denominator: Halves<R::Elem>,
        steps: Range<usize>,
        after: Option<Vec<R::Elem>>,
    ) -> Result<Vec<R::Elem>, Error> {
        let convolution = self.convolution;
        if steps.len() > FEWEST_KEPT.max(MOST_KEPT_WORDS / (2 * convolution.words() + 64)) {
            let middle = steps.start + steps.len() / 2;
            let midway = (steps.start..middle)
                .try_fold(denominator.clone(), |q, step| self.next(&q, step))?;
            let form = self.climb(midway, middle..steps.end, after)?;
            return self.climb(denominator, steps.start..middle, Some(form));
        }
        let mut kept = vec![denominator];
        for step in steps.start..steps.end - 1 {
            kept.push(self.next(&kept[kept.len() - 1], step)?);
        }
        let mut form = match after {
            Some(form) => form,
            None => {
                let coeffs = kept[kept.len() - 1]
                    .next_denominator()
                    .coefficients(convolution, self.order + 1);
                self.last_form(&Poly::from_normalized(convolution.ring(), coeffs))?
            }
        };
        for (step, denominator) in steps.zip(kept).rev() {
            self.options.report("doubling the index", self.steps - 1 - step, self.steps)?;
            form = denominator.previous_form(convolution, &form, Parity::of(self.index, step));
        }
        Ok(form)
    }
}
