//! x^D = (y + (x − y))^D, by the binomial theorem.

use linrec_poly::{CoefficientRing, Natural};

use crate::algebra::Algebra;
use crate::binomials::binomials;

/// The last row of x^D that need not be zero: the lesser of D and m − 1.
pub(crate) fn last_row<R: CoefficientRing>(algebra: &Algebra<R>, exponent: &Natural) -> usize {
    usize::try_from(exponent).unwrap_or(usize::MAX).min(algebra.multiplicity() - 1)
}

/// The rows binom(D, j)·y^(D−j), from the power of y in the [`last_row`], in O(n).
pub(crate) fn power_of_x<R: CoefficientRing>(
    algebra: &Algebra<R>,
    mut y_power: Vec<R::Elem>,
    exponent: &Natural,
) -> Vec<R::Elem> {
    let (field, degree) = (algebra.field(), algebra.degree());
    let weights = binomials(field, &exponent.clone().into(), last_row(algebra, exponent) + 1);
    let mut rows = vec![field.zero(); algebra.dimension()];
    for (row, weight) in rows.chunks_mut(degree).zip(&weights).rev() {
        field.add_scaled(row, &y_power, weight);
        algebra.times_y(&mut y_power);
    }
    rows
}
