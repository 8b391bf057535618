//! The change between the bases xʲ and (x − y)ʲ: a Taylor shift by ±y.
//!
//! As in Hyun, Melczer and St-Pierre's paper, the substitution x ↦ y·x turns it into a shift by ±1,
//! which acts on the coefficients of each power of y apart.

use std::iter::successors;

use linrec_kernel::parallel;
use linrec_poly::{CoefficientRing, Poly};
use linrec_transpose::{LinearMap, TaylorShift};

use crate::algebra::Algebra;
use crate::error::Error;

/// A basis of the bivariate algebra over K\[y\]/Q.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// 1, x − y, …, (x − y)ᵐ⁻¹. Elements are stored in it, so it costs O(n).
    Taylor,
    /// 1, x, …, xᵐ⁻¹. A conversion costs O(M(n) + M(f) log f), or O(M(n) log m + M(f) log f) if the
    /// characteristic is 0 or below m.
    Monomial,
}

impl Basis {
    /// The m rows in the Taylor basis, from those in this one.
    pub(crate) fn read<R: CoefficientRing>(
        self,
        algebra: &Algebra<R>,
        rows: Vec<R::Elem>,
    ) -> Result<Vec<R::Elem>, Error> {
        match self {
            Self::Taylor => Ok(rows),
            Self::Monomial => shift(algebra, &rows, &algebra.field().one()),
        }
    }

    /// The m rows in this basis, from those in the Taylor basis.
    pub(crate) fn write<R: CoefficientRing>(
        self,
        algebra: &Algebra<R>,
        rows: &[R::Elem],
    ) -> Result<Vec<R::Elem>, Error> {
        let field = algebra.field();
        match self {
            Self::Taylor => Ok(rows.to_vec()),
            Self::Monomial => shift(algebra, rows, &field.neg(&field.one())),
        }
    }
}

/// From the rows of δ(t) to those of δ(t + sign·y).
fn shift<R: CoefficientRing>(
    algebra: &Algebra<R>,
    rows: &[R::Elem],
    sign: &R::Elem,
) -> Result<Vec<R::Elem>, Error> {
    let (field, base, degree) = (algebra.field(), algebra.base(), algebra.degree());
    if !field.is_zero(&base.coeff(0)) {
        return shift_by_unit(algebra, rows, sign, &Poly::x(field));
    }
    // y is not a unit. Add to it the idempotent that is 1 at the root 0 and 0 at the others, and
    // afterwards put back the values at y = 0, where nothing should have moved.
    let idempotent = base.shifted_down(1).div_exact(&Poly::constant(field, base.coeff(1)))?;
    let mut shifted = shift_by_unit(algebra, rows, sign, &(Poly::x(field) + &idempotent))?;
    for (after, before) in shifted.chunks_mut(degree).zip(rows.chunks(degree)) {
        let drift = field.sub(&before[0], &after[0]);
        field.add_scaled(after, idempotent.coeffs(), &drift);
    }
    Ok(shifted)
}

/// From the rows of δ(t) to those of δ(t + sign·unit).
fn shift_by_unit<R: CoefficientRing>(
    algebra: &Algebra<R>,
    rows: &[R::Elem],
    sign: &R::Elem,
    unit: &Poly<R>,
) -> Result<Vec<R::Elem>, Error> {
    let (degree, m, unit) = (algebra.degree(), algebra.multiplicity(), algebra.row(unit)?);
    let by_sign = TaylorShift::new(algebra.field(), sign, m)?;
    let dilated = dilate(algebra, rows, &unit);
    let column = |i| dilated[i..].iter().step_by(degree).cloned().collect::<Vec<_>>();
    let columns: Vec<_> = (0..degree).map(column).collect();
    let columns = parallel::map(rows.len(), &columns, |column| by_sign.apply_unchecked(column));
    let shifted: Vec<_> =
        (0..m).flat_map(|j| columns.iter().map(move |column| column[j].clone())).collect();
    Ok(dilate(algebra, &shifted, &algebra.row_inverse(&unit)?))
}

/// From the rows of δ(t) to those of δ(factor·t).
fn dilate<R: CoefficientRing>(
    algebra: &Algebra<R>,
    rows: &[R::Elem],
    factor: &[R::Elem],
) -> Vec<R::Elem> {
    let one = Poly::one(algebra.field()).into_padded(algebra.degree());
    let powers = successors(Some(one), |power| Some(algebra.row_product(power, factor)));
    let pairs = rows.chunks(algebra.degree()).zip(powers);
    pairs.flat_map(|(row, power)| algebra.row_product(row, &power)).collect()
}
