//! Untangling by halves, and its transpose.
//!
//! Row j of the image of C is its Hasse derivative C^\[j\] modulo Q. So C mod Qʰ decides the first
//! h rows. And since (C^\[h\])^\[j\] = binom(h + j, j)·C^\[h+j\], the remainder of C^\[h\] modulo
//! Q^(m−h) decides the others.

use std::collections::BTreeMap;
use std::iter::repeat_n;
use std::sync::Arc;

use linrec_kernel::parallel;
use linrec_poly::{CoefficientRing, Poly};
use linrec_transpose::{LinearMap, Remainder};

use crate::algebra::Algebra;
use crate::binomials::diagonal_binomials;
use crate::error::Error;
use crate::halving::{Cut, for_each_multiplicity};
use crate::tabulated::Tabulated;
use crate::thresholds::LONGEST_TABULATED_STEP;

/// Untangling for one multiplicity, shared by all the nodes of the recursion that have it.
pub(crate) type Untangling<R> = Arc<Tabulated<R, Step<R>>>;

/// The untanglings for m and for each multiplicity below it in the recursion, in O(M(n)).
pub(crate) fn untanglings<R: CoefficientRing>(
    algebra: &Algebra<R>,
) -> Result<BTreeMap<usize, Untangling<R>>, Error> {
    let (field, top) = (algebra.field(), algebra.multiplicity());
    for_each_multiplicity(field, top, |m, smaller| {
        let halves =
            Cut::of(field, m).map(|cut| TwoUntanglings::new(algebra, cut, smaller)).transpose()?;
        let step = Step { field: field.clone(), len: m * algebra.degree(), halves };
        Ok(Arc::new(Tabulated::new(step, LONGEST_TABULATED_STEP, top / m)?))
    })
}

/// One level of the recursion. For multiplicity 1 it has no halves, and is the identity.
#[derive(Debug)]
pub(crate) struct Step<R: CoefficientRing> {
    field: R,
    len: usize,
    halves: Option<TwoUntanglings<R>>,
}

impl<R: CoefficientRing> Step<R> {
    /// Qᵐ, for the multiplicity m of this step.
    pub(crate) fn power_of(&self, base: &Poly<R>) -> Poly<R> {
        let product = |halves: &TwoUntanglings<R>| halves.low.power() * halves.high.power();
        self.halves.as_ref().map_or_else(|| base.clone(), product)
    }
}

#[derive(Debug)]
struct TwoUntanglings<R: CoefficientRing> {
    low: Half<R>,
    high: Half<R>,
    /// h.
    order: usize,
    /// binom(h + k, k), which takes coefficient h + k of C to coefficient k of C^\[h\].
    derivative: Vec<R::Elem>,
    /// 1/binom(h + j, j), for each value of row j of the high half.
    weights: Vec<R::Elem>,
}

/// Reduction modulo a power of Q, then untangling for that power.
#[derive(Debug)]
struct Half<R: CoefficientRing> {
    remainder: Remainder<R>,
    untangling: Untangling<R>,
}

impl<R: CoefficientRing> TwoUntanglings<R> {
    fn new(
        algebra: &Algebra<R>,
        cut: Cut,
        smaller: &BTreeMap<usize, Untangling<R>>,
    ) -> Result<Self, Error> {
        let (field, degree) = (algebra.field(), algebra.degree());
        let len = (cut.low + cut.high) * degree;
        let remainder = |m, len| Remainder::new(&smaller[&m].map().power_of(algebra.base()), len);
        let low = remainder(cut.low, len)?;
        let high = match cut.high == cut.low {
            true => Remainder::with_modulus(low.modulus().clone(), len - cut.low)?,
            false => remainder(cut.high, len - cut.low)?,
        };
        let derivative = diagonal_binomials(field, cut.low, len - cut.low);
        let weights = field.batch_inv(&derivative[..cut.high]).ok_or(Error::NotInvertible)?;
        Ok(Self {
            low: Half { remainder: low, untangling: smaller[&cut.low].clone() },
            high: Half { remainder: high, untangling: smaller[&cut.high].clone() },
            order: cut.low,
            derivative,
            weights: weights.into_iter().flat_map(|weight| repeat_n(weight, degree)).collect(),
        })
    }
}

impl<R: CoefficientRing> Half<R> {
    fn power(&self) -> &Poly<R> {
        self.remainder.modulus().poly()
    }

    fn apply(&self, coeffs: Vec<R::Elem>) -> Vec<R::Elem> {
        self.untangling.apply_unchecked(&self.remainder.modulus().reduce_coeffs(coeffs))
    }

    fn apply_transposed(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        self.remainder.apply_transposed_unchecked(&self.untangling.apply_transposed_unchecked(form))
    }
}

impl<R: CoefficientRing> LinearMap<R> for Step<R> {
    fn ring(&self) -> &R {
        &self.field
    }

    fn input_len(&self) -> usize {
        self.len
    }

    fn output_len(&self) -> usize {
        self.len
    }

    fn apply_unchecked(&self, coeffs: &[R::Elem]) -> Vec<R::Elem> {
        let Some(TwoUntanglings { low, high, order, derivative, weights }) = &self.halves else {
            return coeffs.to_vec();
        };
        let high_rows = || {
            let mut derived = coeffs[*order..].to_vec();
            self.field.mul_slice(&mut derived, derivative);
            let mut rows = high.apply(derived);
            self.field.mul_slice(&mut rows, weights);
            rows
        };
        let (mut rows, later) = parallel::join(self.len, || low.apply(coeffs.to_vec()), high_rows);
        rows.extend(later);
        rows
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        let Some(TwoUntanglings { low, high, order, derivative, weights }) = &self.halves else {
            return form.to_vec();
        };
        let (low_rows, high_rows) = form.split_at(self.len - weights.len());
        let high_values = || {
            let mut rows = high_rows.to_vec();
            self.field.mul_slice(&mut rows, weights);
            let mut derived = high.apply_transposed(&rows);
            self.field.mul_slice(&mut derived, derivative);
            derived
        };
        let (mut values, derived) =
            parallel::join(self.len, || low.apply_transposed(low_rows), high_values);
        self.field.add_slice(&mut values[*order..], &derived);
        values
    }
}
