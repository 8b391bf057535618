//! Runs the routes for a ring whose elements do not grow.

use dashu_int::ops::UnsignedAbs;
use linrec_poly::{CoefficientRing, Integer, Poly};

use super::chains::Chains;
use super::characteristic::characteristic_polynomial;
use super::data::Matrix;
use super::dense::Dense;
use super::graph::Projection;
use super::ideals::Ideals;
use super::operator::Operator;
use super::shortest::shortest_recurrence;
use super::walk::{Numbers, Walk};
use crate::error::Error;
use crate::error::MatrixError;
use crate::limits::MAX_DETERMINANT_ORDER;
use crate::memory;
use crate::options::Options;
use crate::plan::matrix::{MatrixCosts, PowerRoute, VectorRoute};
use crate::recurrence::Recurrence;
use crate::solver::Solver;

/// x^index modulo a polynomial that annihilates a matrix.
pub(super) fn power_of_x<R: CoefficientRing>(
    annihilator: Poly<R>,
    index: &Integer,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    if *index < Integer::ZERO && annihilator.ring().inv(&annihilator.coeff(0)).is_none() {
        return Err(MatrixError::NotInvertible.into());
    }
    let recurrence = Recurrence::from_characteristic(annihilator)?;
    Solver::with_options(&recurrence, options.clone()).power_of_x(index.clone())
}

pub(super) struct InRing<'a, R: CoefficientRing> {
    matrix: &'a Matrix<R>,
    costs: MatrixCosts,
    options: &'a Options,
}

impl<'a, R: CoefficientRing> InRing<'a, R> {
    pub(super) fn new(matrix: &'a Matrix<R>, options: &'a Options) -> Self {
        let (ring, size) = (matrix.ring(), matrix.size());
        let costs = MatrixCosts::new(ring, size, matrix.sparse_len(), Ideals::of(ring).is_some());
        Self { matrix, costs, options }
    }

    fn walk(&self) -> Walk<'_, R> {
        Walk::new(Operator::new(self.matrix), self, self.options)
    }

    #[inline(never)]
    pub(super) fn characteristic(&self) -> Result<Poly<R>, Error> {
        let rows = self.matrix.rows().map(|row| row.into_owned()).collect();
        characteristic_polynomial(self.matrix.ring(), rows, self.options)
    }

    /// The coefficients of a monic P with P(M)·vector = 0, or without a vector P(M) = 0.
    pub(super) fn annihilator(&self, vector: Option<&[R::Elem]>) -> Result<Vec<R::Elem>, Error> {
        let ring = self.matrix.ring();
        if let Some(vector) = vector.filter(|_| Ideals::of(ring).is_some()) {
            return self.walk().annihilator(vec![ring.one()], vector);
        }
        memory::require(self.costs.power_bytes(PowerRoute::Squaring), self.options)?;
        Ok(self.characteristic()?.into_coeffs())
    }

    pub(super) fn power(&self, index: &Integer) -> Result<Dense<R::Elem>, Error> {
        self.power_by(self.costs.power(index), index)
    }

    #[inline(never)]
    fn power_by(&self, route: PowerRoute, index: &Integer) -> Result<Dense<R::Elem>, Error> {
        let (ring, size, options) = (self.matrix.ring(), self.matrix.size(), self.options);
        memory::require(self.costs.power_bytes(route), options)?;
        match route {
            PowerRoute::Stepping { steps } => {
                let (operator, mut columns) =
                    (Operator::new(self.matrix), Dense::identity(ring, size));
                for column in columns.entries.chunks_exact_mut(size) {
                    let image = self.step(&operator, column, steps)?;
                    column.clone_from_slice(&image);
                }
                Ok(columns.transposed())
            }
            PowerRoute::Squaring => self.matrix.dense().power(ring, &index.unsigned_abs(), options),
            PowerRoute::Chains { stride } => {
                let Some(chains) = Chains::new(&Operator::new(self.matrix), options)? else {
                    return self.power_by(PowerRoute::Characteristic { stride }, index);
                };
                let remainder = power_of_x(chains.annihilator()?, index, options)?;
                chains.evaluate(&Poly::new(ring, remainder), options)
            }
            PowerRoute::Characteristic { stride } => {
                let remainder = power_of_x(self.characteristic()?, index, options)?;
                self.matrix.dense().evaluate(ring, &remainder, stride, options)
            }
        }
    }

    #[inline(never)]
    fn step(
        &self,
        operator: &Operator<'_, R>,
        vector: &[R::Elem],
        steps: usize,
    ) -> Result<Vec<R::Elem>, Error> {
        (0..steps).try_fold(vector.to_vec(), |vector, done| {
            self.options.report("multiplying by the matrix", done, steps)?;
            Ok(operator.apply(&vector))
        })
    }

    pub(super) fn power_times(
        &self,
        index: &Integer,
        vector: &[R::Elem],
    ) -> Result<Vec<R::Elem>, Error> {
        let ring = self.matrix.ring();
        match self.costs.vector(index) {
            VectorRoute::Stepping { steps } => {
                self.step(&Operator::new(self.matrix), vector, steps)
            }
            VectorRoute::Whole(route) => {
                Ok(self.power_by(route, index)?.rows().map(|row| ring.dot(row, vector)).collect())
            }
            VectorRoute::Annihilator { trials } => {
                let mut walk = self.walk();
                let mut annihilator = walk.annihilator(vec![ring.one()], vector)?;
                for _ in 0..trials {
                    if ring.inv(&annihilator[0]).is_some() {
                        let trial = walk.random_vector();
                        annihilator = walk.annihilator(annihilator, &trial)?;
                    }
                }
                walk.evaluate(
                    &power_of_x(Poly::new(ring, annihilator), index, self.options)?,
                    vector,
                )
            }
        }
    }

    /// The characteristic polynomial of a recurrence that gives the first `wanted` terms of the
    /// projection, and its initial terms.
    pub(super) fn recurrence(
        &self,
        Projection { weights, vector, .. }: &Projection<'_, R>,
        wanted: usize,
    ) -> Result<[Vec<R::Elem>; 2], Error> {
        let ring = self.matrix.ring();
        if Ideals::of(ring).is_some() {
            return self.walk().recurrence(weights, vector, wanted);
        }
        if vector.len() > MAX_DETERMINANT_ORDER {
            return Err(Error::NeedsField { what: "the recurrence of so large a matrix" });
        }
        let initial = self.walk().terms(weights, vector, vector.len())?;
        Ok([self.characteristic()?.into_coeffs(), initial])
    }
}

impl<R: CoefficientRing> Numbers<R::Elem> for InRing<'_, R> {
    fn require_room(&self, _start: &[R::Elem], _steps: usize, kept: usize) -> Result<(), Error> {
        memory::require(self.costs.walk_bytes(kept), self.options)
    }

    fn shortest(&self, terms: &[R::Elem], spare: usize) -> Result<Option<Vec<R::Elem>>, Error> {
        let characteristic =
            shortest_recurrence(self.matrix.ring(), terms, self.options)?.into_coeffs();
        Ok(Some(characteristic).filter(|found| 2 * (found.len() - 1) + spare <= terms.len()))
    }
}
