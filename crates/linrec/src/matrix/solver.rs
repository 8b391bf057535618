use linrec_poly::{CoefficientRing, Integer, Integers, IntoInteger, Poly, Rational, Rationals};

use super::data::{Matrix, require_index, require_len};
use super::dense::Dense;
use super::exact::{ExactMatrix, Remainders};
use super::graph::{Projection, SparseVector};
use super::in_ring::{InRing, power_of_x};
use crate::error::Error;
use crate::error::MatrixError;
use crate::exact::fractions;
use crate::options::Options;
use crate::recurrence::Recurrence;
use crate::sequence::Sequence;
use crate::solver::Solver;

/// One of the two vectors in weightsᵀ·M^k·vector.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Selector<'a, E> {
    /// The vector with 1 at this place and zeros elsewhere, which picks a row or a column.
    Place(usize),
    /// All the entries.
    Vector(&'a [E]),
}

/// Answers questions about the powers of a matrix of size n, with [`Options`].
///
/// Some steps take random vectors. Those steps are exact or are verified, so results do not depend on the
/// seed. The costs below hold over finite fields and modulo any number. Over the integers and the
/// rationals they follow the size of the answer.
///
/// # Errors
/// Its methods can fail as those of a [`Solver`] do, and with [`Error::Matrix`] for a vector of the wrong
/// length, a place outside the matrix, or a negative power that does not exist.
///
/// ```
/// use linrec::{Matrix, MatrixSolver, Options, ResidueRing};
///
/// let matrix = Matrix::from_rows(&ResidueRing::new(1000)?, [[1, 1], [1, 0]])?;
/// let solver = MatrixSolver::with_options(&matrix, Options::default().with_memory_limit(1 << 20));
/// assert_eq!(solver.power_times(10, &[1, 0])?, [89, 55]);
/// assert_eq!(solver.power_times(-10, &[89, 55])?, [1, 0]);
/// # Ok::<(), linrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixSolver<'a, R: CoefficientRing> {
    pub(super) matrix: &'a Matrix<R>,
    pub(super) options: Options,
}

impl<'a, R: CoefficientRing> MatrixSolver<'a, R> {
    /// A solver with the default options. It does no work yet.
    pub fn new(matrix: &'a Matrix<R>) -> Self {
        Self::with_options(matrix, Options::default())
    }

    /// A solver with [`Options`]. A forced [`Algorithm`](crate::Algorithm) is the one for x^D modulo the
    /// matrix's polynomial, where the route needs that.
    pub fn with_options(matrix: &'a Matrix<R>, options: impl Into<Options>) -> Self {
        Self { matrix, options: options.into() }
    }

    fn ring(&self) -> &R {
        self.matrix.ring()
    }

    /// M^index. It takes O(n³) and one x^index mod P, or O(n^3.5) modulo a composite number with a small
    /// prime factor.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn power(&self, index: impl IntoInteger) -> Result<Matrix<R>, Error> {
        self.whole_power(&index.into_integer())
    }

    fn whole_power(&self, index: &Integer) -> Result<Matrix<R>, Error> {
        let power = match ExactMatrix::of(self.matrix, &self.options) {
            Some(exact) => {
                let entries =
                    self.elems(exact.power(index, None, &(self.ring(), &self.options))?)?;
                Dense { size: self.matrix.size(), entries }
            }
            None => InRing::new(self.matrix, &self.options).power(index)?,
        };
        Ok(Matrix::of_dense(self.ring(), power))
    }

    /// M^index·vector. A sparse matrix takes about 4n products with a vector.
    ///
    /// At a negative index, a large sparse matrix is tested for an inverse with random vectors. The chance
    /// that this errs is below 2^−40. A result w has M^−index·w = vector even then.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn power_times(
        &self,
        index: impl IntoInteger,
        vector: &[R::Elem],
    ) -> Result<Vec<R::Elem>, Error> {
        self.column(&index.into_integer(), vector)
    }

    fn column(&self, index: &Integer, vector: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        require_len(self.matrix.size(), vector.len())?;
        let vector = self.ring().normalized(vector);
        match ExactMatrix::of(self.matrix, &self.options).zip(fractions(self.ring(), &vector)) {
            Some((exact, vector)) => {
                self.elems(exact.power(index, Some(vector), &(self.ring(), &self.options))?)
            }
            None => InRing::new(self.matrix, &self.options).power_times(index, &vector),
        }
    }

    /// A recurrence that the powers M^k obey, or with a `vector` one that the M^k·vector do. It need not
    /// be the shortest.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn recurrence(&self, vector: Option<&[R::Elem]>) -> Result<Recurrence<R>, Error> {
        vector.map_or(Ok(()), |vector| require_len(self.matrix.size(), vector.len()))?;
        let vector = vector.map(|vector| self.ring().normalized(vector));
        let coeffs = match ExactMatrix::of(self.matrix, &self.options) {
            Some(exact) => {
                self.elems(exact.annihilator(vector.and_then(|v| fractions(self.ring(), &v)))?)?
            }
            None => InRing::new(self.matrix, &self.options).annihilator(vector.as_deref())?,
        };
        Recurrence::from_characteristic(Poly::new(self.ring(), coeffs))
    }

    /// The sequence a(k) = weightsᵀ·M^k·vector, from about 2n products with a vector. Its recurrence is a
    /// shortest one over a finite field, the integers, the rationals and the residues of any number.
    ///
    /// If M is invertible, the terms at negative indices come from its negative powers. If it is not, the
    /// sequence may still run backwards by its own recurrence.
    ///
    /// # Errors
    /// See [`MatrixSolver`].
    pub fn sequence(
        &self,
        weights: Selector<'_, R::Elem>,
        vector: Selector<'_, R::Elem>,
    ) -> Result<Sequence<R>, Error> {
        self.sequence_start(weights, vector, usize::MAX)
    }

    /// See [`sequence_start`](crate::hooks::sequence_start).
    pub(crate) fn sequence_start(
        &self,
        weights: Selector<'_, R::Elem>,
        vector: Selector<'_, R::Elem>,
        count: usize,
    ) -> Result<Sequence<R>, Error> {
        let [characteristic, initial] = match &self.projection(weights, vector)? {
            None => [vec![self.ring().one()], Vec::new()],
            Some(projection) => match self.exact(projection) {
                Some((exact, ends)) => {
                    let [characteristic, initial] = exact.recurrence(ends, count)?;
                    [self.elems(characteristic)?, self.elems(initial)?]
                }
                None => {
                    InRing::new(&projection.matrix, &self.options).recurrence(projection, count)?
                }
            },
        };
        Sequence::new(
            Recurrence::from_characteristic(Poly::new(self.ring(), characteristic))?,
            initial,
        )
    }

    fn projection(
        &self,
        weights: Selector<'_, R::Elem>,
        vector: Selector<'_, R::Elem>,
    ) -> Result<Option<Projection<'a, R>>, Error> {
        let (ring, size) = (self.ring(), self.matrix.size());
        let sparse = |selector| -> Result<SparseVector<R::Elem>, MatrixError> {
            match selector {
                Selector::Place(place) => {
                    require_index(size, place).map(|()| vec![(place, ring.one())])
                }
                Selector::Vector(dense) => {
                    require_len(size, dense.len())?;
                    let entries =
                        dense.iter().cloned().map(|entry| ring.normalize(entry)).enumerate();
                    Ok(entries.filter(|(_, entry)| !ring.is_zero(entry)).collect())
                }
            }
        };
        Ok(Projection::trimmed(self.matrix, sparse(weights)?, sparse(vector)?))
    }

    fn exact(
        &self,
        projection: &Projection<'_, R>,
    ) -> Option<(ExactMatrix<'_>, [Vec<Rational>; 2])> {
        let Projection { matrix, weights, vector } = projection;
        let ends = [fractions(self.ring(), weights)?, fractions(self.ring(), vector)?];
        Some((ExactMatrix::of(matrix, &self.options)?, ends))
    }

    fn elems(&self, fractions: Vec<Rational>) -> Result<Vec<R::Elem>, Error> {
        elems(self.ring(), fractions)
    }
}

/// Only a negative power can bring fractions into a ring that has none.
fn elems<R: CoefficientRing>(ring: &R, fractions: Vec<Rational>) -> Result<Vec<R::Elem>, Error> {
    let elem = |fraction| ring.of_rational(&fraction).or(Err(MatrixError::NotInvertible));
    Ok(fractions.into_iter().map(elem).collect::<Result<_, _>>()?)
}

/// See [`integer_matrix_power`](crate::hooks::integer_matrix_power).
pub(crate) fn integer_power(
    size: usize,
    entries: Vec<Integer>,
    exponent: u64,
    options: &Options,
) -> Result<Vec<Integer>, Error> {
    let matrix =
        ExactMatrix::new(Matrix::from_elems(&Integers, size, entries)?, Integer::ONE, options);
    Ok(matrix.unreduced(&exponent.into(), None, &(&Rationals, options))?.numerators)
}

impl<R: CoefficientRing> Remainders for (&R, &Options) {
    fn digits(&self, modulus: Vec<Rational>, index: &Integer) -> Result<u64, Error> {
        let (ring, options) = *self;
        let recurrence = Recurrence::from_characteristic(Poly::new(ring, elems(ring, modulus)?))?;
        let mut impulse = vec![ring.zero(); recurrence.order()];
        impulse.last_mut().into_iter().for_each(|last| *last = ring.one());
        let solver = Solver::with_options(&recurrence, options.clone());
        match solver.plan(&Sequence::new(recurrence, impulse)?, index.clone()) {
            Err(Error::LastCoefficientNotInvertible) => Err(MatrixError::NotInvertible.into()),
            plan => Ok(plan?.digits.unwrap_or(u64::MAX)),
        }
    }

    fn power_of_x(&self, modulus: Vec<Rational>, index: &Integer) -> Result<Vec<Rational>, Error> {
        let (ring, options) = *self;
        let remainder = power_of_x(Poly::new(ring, elems(ring, modulus)?), index, options)?;
        Ok(fractions(ring, &remainder).expect("the ring lies in the rationals"))
    }
}
