//! One question, without naming a solver.

use linrec_poly::{CoefficientRing, IntoInteger};

use super::prepared::Solver;
use crate::error::Error;
use crate::method::Terms;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;

impl<R: CoefficientRing> Sequence<R> {
    /// a(index), by the fastest method: O(M(d) log D) at most.
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn term(&self, index: impl IntoInteger) -> Result<R::Elem, Error> {
        Solver::new(self.recurrence()).term(self, index.into_integer())
    }

    /// The terms from the first on, without end.
    ///
    /// ```
    /// use linrec::{PrimeField, Sequence};
    ///
    /// let pell = Sequence::from_signature(&PrimeField::new(101)?, [2, 1], [0, 1])?;
    /// assert!(pell.terms().take(6).eq([0, 1, 2, 5, 12, 29]));
    /// # Ok::<(), linrec::Error>(())
    /// ```
    pub fn terms(&self) -> Terms<R> {
        Terms::new(self, self.initial_terms().to_vec(), 0, None)
    }

    /// The terms from `index` on, without end.
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn terms_from(&self, index: impl IntoInteger) -> Result<Terms<R>, Error> {
        Solver::new(self.recurrence()).terms_from(self, index.into_integer())
    }
}

impl<R: CoefficientRing> Recurrence<R> {
    /// The d coefficients of x^index mod P: see [`Solver::power_of_x`].
    ///
    /// ```
    /// use linrec::{Gf2, Recurrence};
    ///
    /// let register = Recurrence::from_signature(&Gf2, [0, 1, 1])?; // x³ + x + 1, of period 7
    /// assert_eq!(register.power_of_x(7_000_003)?, [true, true, false]);
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// See [`Solver`].
    pub fn power_of_x(&self, index: impl IntoInteger) -> Result<Vec<R::Elem>, Error> {
        Solver::new(self).power_of_x(index.into_integer())
    }
}
