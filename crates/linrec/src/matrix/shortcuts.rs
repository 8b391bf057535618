//! One question, without naming a solver.

use linrec_poly::{CoefficientRing, IntoInteger};

use super::data::Matrix;
use super::solver::{MatrixSolver, Selector};
use crate::error::Error;
use crate::sequence::Sequence;

impl<R: CoefficientRing> Matrix<R> {
    /// M^index.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn power(&self, index: impl IntoInteger) -> Result<Self, Error> {
        MatrixSolver::new(self).power(index)
    }

    /// M^index·vector.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn power_times(
        &self,
        index: impl IntoInteger,
        vector: &[R::Elem],
    ) -> Result<Vec<R::Elem>, Error> {
        MatrixSolver::new(self).power_times(index, vector)
    }

    /// The sequence whose a(k) is the entry of M^k at `row` and `column`.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn entry_sequence(&self, row: usize, column: usize) -> Result<Sequence<R>, Error> {
        MatrixSolver::new(self).sequence(Selector::Place(row), Selector::Place(column))
    }

    /// The sequence a(k) = weightsᵀ·M^k·vector.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn sequence(&self, weights: &[R::Elem], vector: &[R::Elem]) -> Result<Sequence<R>, Error> {
        MatrixSolver::new(self).sequence(Selector::Vector(weights), Selector::Vector(vector))
    }
}
