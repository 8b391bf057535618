//! The share of one part Qᵐ in a sequence.
//!
//! It is Σⱼ binom(D, j)·λⱼ(y^(D−j)). With μⱼ = λⱼ(y^(m−1−j)·), every j meets the same power y^(D−m+1). Its
//! coefficient i then has the *weight* Σⱼ binom(D, j)·μⱼ(yⁱ), which is a polynomial in D of degree below m
//! unless the characteristic is below m.

use std::iter::successors;
use std::sync::Arc;

use linrec_kernel::parallel;
use linrec_poly::ladder::{DigitTables, Exponents, Report, Stopped, power_of_x};
use linrec_poly::{CoefficientRing, Integer, Natural, Poly};
use linrec_transpose::{Evaluation, LinearMap};

use crate::algebra::Algebra;
use crate::binomials::{binomials, characteristic_below, in_powers};
use crate::thresholds::{BATCH_LEN, FEWEST_TREE_POINTS, TABLE_BYTES, TREE_OPERATIONS};

#[derive(Clone, Debug)]
pub(crate) struct Component<R: CoefficientRing> {
    algebra: Arc<Algebra<R>>,
    /// The m coefficients of each of the f weights.
    weights: Vec<Vec<R::Elem>>,
    /// Whether those belong to the binom(D, j), and not to the powers of D.
    has_binomials: bool,
}

impl<R: CoefficientRing> Component<R> {
    /// From the values of λ at the yⁱ·(x − y)ʲ, in O(M(n) log m).
    pub(crate) fn new(algebra: &Arc<Algebra<R>>, form: &[R::Elem]) -> Self {
        let (field, degree, m) = (algebra.field(), algebra.degree(), algebra.multiplicity());
        let mut weights = vec![vec![field.zero(); m]; degree];
        let mut y_power = Poly::one(field).into_padded(degree);
        for (j, row) in form.chunks(degree).enumerate().rev() {
            let row = algebra.row_product_transposed(row, &y_power);
            weights.iter_mut().zip(row).for_each(|(weight, value)| weight[j] = value);
            algebra.times_y(&mut y_power);
        }
        let has_binomials = characteristic_below(field, m).is_some();
        let weights = if has_binomials { weights } else { in_powers(field, weights) };
        Self { algebra: algebra.clone(), weights, has_binomials }
    }

    /// f.
    pub(crate) fn degree(&self) -> usize {
        self.algebra.degree()
    }

    /// Its terms at `indices` from m − 1 on, which have about so many `bits`.
    pub(crate) fn terms_at(
        &self,
        indices: &[Natural],
        bits: usize,
        report: Report<'_>,
    ) -> Result<Vec<R::Elem>, Stopped> {
        let (degree, m) = (self.degree(), self.algebra.multiplicity());
        let powers = self.powers_of_y(indices, bits, &|done, all| report(done, 2 * all))?;
        let profile = self.algebra.field().product_profile();
        let direct = m as f64 * (profile.element_time() + degree as f64 * profile.dot_time());
        let by_tree = !self.has_binomials
            && indices.len() >= FEWEST_TREE_POINTS
            && direct > (degree * TREE_OPERATIONS) as f64 * profile.element_time();
        let len = if by_tree { m } else { BATCH_LEN.div_ceil(degree * m) };
        let pieces: Vec<_> =
            indices.chunks(len).zip(powers.chunks(len * degree)).enumerate().collect();
        let terms =
            parallel::map(powers.len().saturating_mul(m), &pieces, |&(done, (own, powers))| {
                let report = || report(pieces.len() + done, 2 * pieces.len());
                if by_tree {
                    return self.by_tree(own, powers, &report);
                }
                let pairs = own.iter().zip(powers.chunks(degree));
                report().map(|()| pairs.map(|(index, power)| self.term(index, power)).collect())
            });
        Ok(terms.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
    }

    /// The rows of y^(D−m+1), by tables if those beat a ladder for each.
    fn powers_of_y(
        &self,
        indices: &[Natural],
        bits: usize,
        report: Report<'_>,
    ) -> Result<Vec<R::Elem>, Stopped> {
        let (field, base, degree) = (self.algebra.field(), self.algebra.base(), self.degree());
        let lower = |index| index - (self.algebra.multiplicity() - 1);
        let exponents: Vec<Natural> = indices.iter().map(lower).collect();
        let (all, count) = (Exponents::Naturals(&exponents), indices.len());
        let room = TABLE_BYTES.max(2 * count * degree * size_of::<R::Elem>());
        let tables = DigitTables::new(field, degree, count, all.bits(), room as f64);
        let ladder = field.squaring_ladder(degree, Some(base.coeffs()), bits);
        let whole = || 1.6 * bits as f64 * field.product_profile().product_time(degree);
        // Where numbers grow, the longest products decide the time, and tables have more of them.
        if field.cardinality().is_some()
            && tables.time < count as f64 * ladder.map_or_else(whole, |ladder| ladder.time)
        {
            let mut y = Poly::one(field).into_padded(degree);
            self.algebra.times_y(&mut y);
            return tables.powers(base, y, all, 0, report);
        }
        let numbered: Vec<_> = exponents.iter().enumerate().collect();
        let powers =
            parallel::map((count * degree).saturating_mul(bits), &numbered, |&(done, own)| {
                power_of_x(base, own, &|_, _| report(done, count))
            });
        Ok(powers.into_iter().collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn point(&self, index: &Natural) -> R::Elem {
        self.algebra.field().of_integer(&Integer::from(index.clone()))
    }

    /// One term from its `power` of y, in O(n).
    fn term(&self, index: &Natural, power: &[R::Elem]) -> R::Elem {
        let (field, m) = (self.algebra.field(), self.algebra.multiplicity());
        let basis = if self.has_binomials {
            binomials(field, &index.clone().into(), m)
        } else {
            let point = self.point(index);
            successors(Some(field.one()), |last| Some(field.mul(last, &point))).take(m).collect()
        };
        let weights = self.weights.iter().map(|weight| field.dot(weight, &basis));
        field.dot(&weights.collect::<Vec<_>>(), power)
    }

    /// Several terms from their `powers` of y, by multipoint evaluation of each weight.
    fn by_tree(
        &self,
        indices: &[Natural],
        powers: &[R::Elem],
        report: &(dyn Fn() -> Result<(), Stopped> + Sync),
    ) -> Result<Vec<R::Elem>, Stopped> {
        let (field, degree) = (self.algebra.field(), self.degree());
        let points: Vec<_> = indices.iter().map(|index| self.point(index)).collect();
        let evaluation = Evaluation::new(field, &points, self.algebra.multiplicity())
            .expect("the weights are as long, and fit");
        let values = parallel::map(self.algebra.dimension(), &self.weights, |weight| {
            report().map(|()| evaluation.apply_unchecked(weight))
        });
        let mut terms = vec![field.zero(); indices.len()];
        for (i, values) in values.into_iter().enumerate() {
            let mut column: Vec<_> = powers[i..].iter().step_by(degree).cloned().collect();
            field.mul_slice(&mut column, &values?);
            field.add_slice(&mut terms, &column);
        }
        Ok(terms)
    }
}
