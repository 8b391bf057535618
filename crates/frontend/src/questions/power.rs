use linrec::hooks::impulse_response;
use linrec::text::Index;
use linrec::{Integer, MatrixSolver, Natural, Options};

use crate::any_matrix::Side;
use crate::element::stream;
use crate::ring::map_ring;
use crate::{AnyMatrix, AnySequence, Elements, Error, TermList};

impl AnyMatrix {
    /// M^index. The `primes` serve an index that is too long to write out, as in
    /// [`AnySequence::reduce_index`].
    ///
    /// # Errors
    /// As a [`MatrixSolver`].
    pub fn power(
        &self,
        index: &Index,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Self, Error> {
        let index = self.reduce_index(index, None, primes, options)?;
        Ok(Self(map_ring!(&self.0, matrix => {
            MatrixSolver::with_options(matrix, options.clone()).power(index)?.into()
        })))
    }

    /// M^index·vector.
    ///
    /// # Errors
    /// As [`power`](Self::power), and if the vector is over another ring.
    pub fn power_times(
        &self,
        index: &Index,
        vector: &TermList,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Elements, Error> {
        let index = self.reduce_index(index, Some(vector), primes, options)?;
        Ok(Elements(map_ring!(&self.0, matrix => {
            let vector = matrix.ring().elems_of(vector)?;
            stream(MatrixSolver::with_options(matrix, options.clone()).power_times(index, vector)?)
        })))
    }

    /// The powers repeat when the powers of x modulo their recurrence do, and so when the sequence of
    /// that recurrence that starts with 0, …, 0, 1 does.
    fn reduce_index(
        &self,
        index: &Index,
        vector: Option<&TermList>,
        primes: &[Natural],
        options: &Options,
    ) -> Result<Integer, Error> {
        if let Index::Written(index) = index {
            return Ok(index.clone());
        }
        let impulse = AnySequence::new(map_ring!(&self.0, matrix => {
            let (ring, solver) = (matrix.ring(), MatrixSolver::with_options(matrix, options.clone()));
            impulse_response(&solver.recurrence(vector.map(|list| ring.elems_of(list)).transpose()?)?)?
        }));
        impulse.reduce_index(index, primes, options)
    }
}
