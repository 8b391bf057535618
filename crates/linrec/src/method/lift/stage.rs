//! The steps of the lift, while the same parts are still growing.
//!
//! Let R = S·F, where S holds the parts with mᵢ > j and F the finished ones, and let
//! V = Σ mᵢ·Qᵢ′·F/Qᵢ over the finished ones. With v = T/(x·F·S′) mod S, the digit is −v/j and
//!
//! ```text
//! next T = (T − x·F·S′·v)/S − (x·V·v + F·Lv)/j.
//! ```
//!
//! No step divides. The expansion of v/S in 1/x is a middle product of T by a fixed series, and both v
//! and the quotient of x·F·S′·v by S are polynomial parts of products by that expansion.

use std::ops::Range;

use linrec_poly::convolution::{Convolution, TransformedForm};
use linrec_poly::{CoefficientRing, Modulus, Poly, multiply};

use super::matrix::StepMatrix;
use super::strides::{Strides, take_strides};
use crate::error::Error;
use crate::options::Options;
use crate::plan::Stepping;

/// The inverses of this many steps are found together, between two reports.
const RUN: usize = 1 << 12;

/// The linear maps of the residual that make a step. None depends on j.
pub(super) struct Pieces<E> {
    /// v.
    pub(super) solution: Vec<E>,
    /// (T − x·F·S′·v)/S.
    pub(super) steady: Vec<E>,
    /// x·V·v + F·Lv.
    pub(super) fading: Vec<E>,
}

/// What the steps with one S share.
pub(super) struct Stage<'a, R: CoefficientRing> {
    split: &'a Split<R>,
    /// S, for the quotient of T, unless it is all of R.
    divisor: Option<Modulus<R>>,
    convolution: Convolution<R>,
    /// The expansion of (1/(x·F·S′) mod S)/S.
    expansion: TransformedForm<R::Elem>,
    /// S and x·F·S′, each without its constant term.
    growing: TransformedForm<R::Elem>,
    slope: TransformedForm<R::Elem>,
    /// k − D for each k: L multiplies coefficient k by it.
    eigenvalues: &'a [R::Elem],
}

/// S, F and V, with the inverse of x·F·S′ modulo S.
pub(super) struct Split<R: CoefficientRing> {
    pub(super) growing: Poly<R>,
    pub(super) finished: Poly<R>,
    pub(super) finished_weight: Poly<R>,
    pub(super) slope_inverse: Poly<R>,
}

/// What the steps carry along.
pub(super) struct State<E> {
    /// T, with as many coefficients as the degree of R.
    pub(super) residual: Vec<E>,
    /// The digits so far, one after another, if they are wanted.
    pub(super) digits: Option<Vec<E>>,
}

impl<'a, R: CoefficientRing> Stage<'a, R> {
    pub(super) fn new(split: &'a Split<R>, eigenvalues: &'a [R::Elem]) -> Result<Self, Error> {
        let Split { growing, finished, slope_inverse, .. } = split;
        let (ring, size, digit_len) =
            (growing.ring(), eigenvalues.len(), growing.coeffs().len() - 1);
        let convolution = Convolution::new(ring, 2 * size - 1);
        let expansion = slope_inverse
            .reversed(digit_len)
            .div_series(&growing.reversed(digit_len + 1), 2 * size - 1)?;
        Ok(Self {
            split,
            divisor: (digit_len < size)
                .then(|| Modulus::for_quotients(growing, size - digit_len))
                .transpose()?,
            expansion: convolution.transform_form(expansion.coeffs()),
            growing: convolution.transform_form(&growing.coeffs()[1..]),
            slope: convolution.transform_form((finished * growing.derivative()).coeffs()),
            convolution,
            eigenvalues,
        })
    }

    fn pieces(&self, residual: &[R::Elem]) -> Pieces<R::Elem> {
        let (Split { growing, finished, finished_weight, .. }, convolution) =
            (self.split, &self.convolution);
        let (ring, size) = (convolution.ring(), residual.len());
        let expansion = convolution
            .sum_transposed([self.expansion.times(&convolution.transform(residual))], size);
        let expansion = convolution.transform(&expansion);
        let solution = convolution
            .sum_transposed([self.growing.times(&expansion)], growing.coeffs().len() - 1);
        let mut steady = convolution.sum_transposed([self.slope.times(&expansion).negated()], size);
        let mut fading = solution.clone();
        ring.mul_slice(&mut fading, self.eigenvalues);
        if let Some(divisor) = &self.divisor {
            ring.add_slice(&mut steady, &divisor.quotient_coeffs(residual));
            fading = multiply(ring, &fading, finished.coeffs());
            ring.add_slice(&mut fading[1..], &multiply(ring, &solution, finished_weight.coeffs()));
        }
        Pieces { solution, steady, fading }
    }

    /// The pieces of each power of x: the columns of their matrices.
    fn columns(&self) -> Vec<Pieces<R::Elem>> {
        let (ring, size) = (self.convolution.ring(), self.eigenvalues.len());
        (0..size).map(|k| self.pieces(&Poly::one(ring).shifted_up(k).into_padded(size))).collect()
    }

    /// Takes the steps j in `steps`, out of `total`. Each j is a unit.
    pub(super) fn run(
        &self,
        stepping: Stepping,
        state: &mut State<R::Elem>,
        mut steps: Range<usize>,
        total: usize,
        options: &Options,
    ) -> Result<(), Error> {
        let ring = self.convolution.ring();
        let columns = if stepping == Stepping::Polynomials { Vec::new() } else { self.columns() };
        if let Stepping::Strides(stride) = stepping {
            let strides = steps.len() / stride;
            let report = |done| options.report("lifting", steps.start + done * stride, total);
            take_strides(
                ring,
                &columns,
                &mut state.residual,
                Strides { first: steps.start, len: stride, count: strides },
                &report,
            )?;
            steps.start += strides * stride;
        }
        let mut matrix = (!columns.is_empty()).then(|| StepMatrix::new(ring, &columns, stepping));
        for start in steps.clone().step_by(RUN) {
            let minus_j: Vec<_> = (start..steps.end.min(start + RUN))
                .map(|j| ring.neg(&ring.of_u64(j as u64)))
                .collect();
            let weights = ring.batch_inv(&minus_j).ok_or(Error::NeedsField { what: "the lift" })?;
            options.report("lifting", start, total)?;
            match &mut matrix {
                Some(matrix) => weights.iter().for_each(|weight| matrix.step(ring, state, weight)),
                None => {
                    for (j, weight) in (start..).zip(&weights) {
                        options.report("lifting", j, total)?;
                        self.step(state, weight);
                    }
                }
            }
        }
        Ok(())
    }

    /// One step, where `weight` is −1/j.
    fn step(&self, state: &mut State<R::Elem>, weight: &R::Elem) {
        let ring = self.convolution.ring();
        let Pieces { mut solution, mut steady, fading } = self.pieces(&state.residual);
        ring.add_scaled(&mut steady, &fading, weight);
        state.residual = steady;
        if let Some(digits) = &mut state.digits {
            ring.scale_slice(&mut solution, weight);
            digits.append(&mut solution);
        }
    }
}
