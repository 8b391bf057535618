use std::borrow::Cow;

use linrec_poly::{IntoElem, Ring};

use super::dense::Dense;
use crate::error::Error;
use crate::error::MatrixError;
use crate::limits::MAX_MATRIX_SIZE;

/// A matrix is kept sparse if it has at least this size, and at most one entry in so many is not 0.
const SMALLEST_SPARSE: usize = 16;
const SPARSE_SHARE: usize = 8;

/// A square matrix. One that is mostly zeros stores only its other entries, however it was made.
/// Rows and columns count from 0.
///
/// ```
/// use linrec::{Integers, Matrix};
///
/// // The walks on a triangle.
/// let graph = Matrix::from_rows(&Integers, [[0, 1, 1], [1, 0, 1], [1, 1, 0]])?;
/// assert_eq!(graph.power(3)?, Matrix::from_rows(&Integers, [[2, 3, 3], [3, 2, 3], [3, 3, 2]])?);
///
/// let closed_walks = graph.entry_sequence(0, 0)?;
/// assert_eq!(closed_walks.order(), 2);
/// assert_eq!(closed_walks.term(10)?, 342.into());
/// # Ok::<(), linrec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix<R: Ring> {
    ring: R,
    size: usize,
    pub(super) storage: Storage<R::Elem>,
}

#[derive(Clone, Debug)]
pub(super) enum Storage<E> {
    Dense(Dense<E>),
    /// The entries that are not 0, sorted by row and then by column.
    Sparse(Vec<Entry<E>>),
}

/// A value with its place.
#[derive(Clone, Debug)]
pub(super) struct Entry<E> {
    pub(super) row: u32,
    pub(super) column: u32,
    pub(super) value: E,
}

impl<E> Entry<E> {
    fn new((row, column, value): (usize, usize, E)) -> Self {
        Self { row: row as u32, column: column as u32, value }
    }

    fn place(&self) -> (usize, usize) {
        (self.row as usize, self.column as usize)
    }
}

fn require_size(size: usize) -> Result<(), MatrixError> {
    match size {
        0 => Err(MatrixError::Empty),
        1..=MAX_MATRIX_SIZE => Ok(()),
        _ => Err(MatrixError::TooLarge),
    }
}

pub(super) fn require_index(size: usize, index: usize) -> Result<(), MatrixError> {
    if index < size { Ok(()) } else { Err(MatrixError::OutOfRange { size, index }) }
}

pub(super) fn require_len(expected: usize, found: usize) -> Result<(), MatrixError> {
    if expected == found { Ok(()) } else { Err(MatrixError::WrongLength { expected, found }) }
}

fn is_sparse(size: usize, nonzeros: impl FnOnce() -> usize) -> bool {
    size >= SMALLEST_SPARSE && nonzeros() <= size.saturating_mul(size) / SPARSE_SHARE
}

impl<R: Ring> Matrix<R> {
    /// The matrix with these rows of numbers.
    ///
    /// # Errors
    /// [`MatrixError::NotSquare`], [`MatrixError::Empty`], or [`Error::Ring`] for a fraction that has no
    /// value.
    pub fn from_rows(
        ring: &R,
        rows: impl IntoIterator<Item: IntoIterator<Item: IntoElem<R>>>,
    ) -> Result<Self, Error> {
        let rows = rows.into_iter().map(|row| ring.elems(row)).collect::<Result<Vec<_>, _>>()?;
        let size = rows.len();
        match rows.iter().find(|row| row.len() != size) {
            Some(row) => Err(MatrixError::NotSquare { size, found: row.len() }.into()),
            None => Self::from_elems(ring, size, rows.into_iter().flatten().collect()),
        }
    }

    /// The matrix with these `size`² elements, one row after another.
    ///
    /// # Errors
    /// [`MatrixError::WrongLength`], [`MatrixError::Empty`] or [`MatrixError::TooLarge`].
    pub fn from_elems(ring: &R, size: usize, elems: Vec<R::Elem>) -> Result<Self, Error> {
        require_size(size)?;
        require_len(size.saturating_mul(size), elems.len())?;
        let entries = elems.into_iter().map(|elem| ring.normalize(elem)).collect();
        Ok(Self::of_dense(ring, Dense { size, entries }))
    }

    /// The matrix with these entries (row, column, value), and zeros elsewhere. Entries at one place
    /// add up, as parallel edges of a graph do.
    ///
    /// ```
    /// use linrec::{Matrix, ResidueRing};
    ///
    /// let entries = [(0, 0, 1), (0, 1, 1), (1, 0, 1)];
    /// let fibonacci = Matrix::from_entries(&ResidueRing::new(1000)?, 2, entries)?;
    /// assert_eq!(fibonacci.power(10)?.row(0).as_deref(), Some(&[89, 55][..]));
    /// # Ok::<(), linrec::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`MatrixError::OutOfRange`], [`MatrixError::Empty`] or [`MatrixError::TooLarge`].
    pub fn from_entries(
        ring: &R,
        size: usize,
        entries: impl IntoIterator<Item = (usize, usize, R::Elem)>,
    ) -> Result<Self, Error> {
        require_size(size)?;
        let mut checked = Vec::new();
        for (row, column, value) in entries {
            require_index(size, row.max(column))?;
            checked.push(Entry::new((row, column, ring.normalize(value))));
        }
        checked.sort_unstable_by_key(Entry::place);
        checked.dedup_by(|later, kept| {
            let is_repeat = later.place() == kept.place();
            if is_repeat {
                kept.value = ring.add(&kept.value, &later.value);
            }
            is_repeat
        });
        Ok(Self::of_sorted(ring, size, checked))
    }

    pub(super) fn of_dense(ring: &R, dense: Dense<R::Elem>) -> Self {
        let size = dense.size;
        let matrix = Self { ring: ring.clone(), size, storage: Storage::Dense(dense) };
        if !is_sparse(size, || matrix.nonzeros().take(size * size / SPARSE_SHARE + 1).count()) {
            return matrix;
        }
        let entries = matrix.nonzeros().map(|(row, column, value)| (row, column, value.clone()));
        Self::of_sorted(ring, size, entries.map(Entry::new).collect())
    }

    /// From entries in order, with no place twice.
    pub(super) fn of_sorted(ring: &R, size: usize, mut entries: Vec<Entry<R::Elem>>) -> Self {
        entries.retain(|entry| !ring.is_zero(&entry.value));
        let stays_sparse = is_sparse(size, || entries.len());
        let mut matrix = Self { ring: ring.clone(), size, storage: Storage::Sparse(entries) };
        if !stays_sparse {
            matrix.storage = Storage::Dense(matrix.dense().into_owned());
        }
        matrix
    }

    /// The matrix with `map` of each entry that is not 0, in order.
    pub(super) fn map<S: Ring>(
        &self,
        ring: &S,
        mut map: impl FnMut(&R::Elem) -> S::Elem,
    ) -> Matrix<S> {
        if let Storage::Dense(Dense { size, entries }) = &self.storage {
            let image = |value| if self.ring.is_zero(value) { ring.zero() } else { map(value) };
            let entries = entries.iter().map(image).collect();
            return Matrix::of_dense(ring, Dense { size: *size, entries });
        }
        let entries = self.nonzeros().map(|(row, column, value)| (row, column, map(value)));
        Matrix::of_sorted(ring, self.size, entries.map(Entry::new).collect())
    }

    pub(super) fn dense(&self) -> Cow<'_, Dense<R::Elem>> {
        match &self.storage {
            Storage::Dense(dense) => Cow::Borrowed(dense),
            Storage::Sparse(_) => {
                let entries = self.rows().flat_map(Cow::into_owned).collect();
                Cow::Owned(Dense { size: self.size, entries })
            }
        }
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The number of rows, which is that of the columns.
    pub fn size(&self) -> usize {
        self.size
    }

    /// The row with this `index`, if there is one.
    pub fn row(&self, index: usize) -> Option<Cow<'_, [R::Elem]>> {
        (index < self.size).then(|| match &self.storage {
            Storage::Dense(dense) => Cow::Borrowed(dense.row(index)),
            Storage::Sparse(entries) => {
                let mut row = vec![self.ring.zero(); self.size];
                let first = entries.partition_point(|entry| (entry.row as usize) < index);
                for entry in entries[first..].iter().take_while(|entry| entry.row as usize == index)
                {
                    row[entry.column as usize] = entry.value.clone();
                }
                Cow::Owned(row)
            }
        })
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = Cow<'_, [R::Elem]>> {
        (0..self.size).filter_map(|index| self.row(index))
    }

    /// The entries (row, column, value) that are not 0, by rows.
    pub fn nonzeros(&self) -> impl Iterator<Item = (usize, usize, &R::Elem)> + Clone {
        let (dense, sparse): (&[_], &[_]) = match &self.storage {
            Storage::Dense(dense) => (&dense.entries, &[]),
            Storage::Sparse(entries) => (&[], entries),
        };
        let dense = dense.chunks(self.size).enumerate().flat_map(|(row, values)| {
            values.iter().enumerate().map(move |(column, value)| (row, column, value))
        });
        let sparse =
            sparse.iter().map(|entry| (entry.row as usize, entry.column as usize, &entry.value));
        dense.filter(|(_, _, value)| !self.ring.is_zero(value)).chain(sparse)
    }

    /// The number of entries that it stores, if it is kept sparse.
    pub(crate) fn sparse_len(&self) -> Option<usize> {
        match &self.storage {
            Storage::Dense(_) => None,
            Storage::Sparse(entries) => Some(entries.len()),
        }
    }
}

impl<R: Ring> PartialEq for Matrix<R> {
    fn eq(&self, other: &Self) -> bool {
        let mut others = other.nonzeros();
        (&self.ring, self.size) == (&other.ring, other.size)
            && self.nonzeros().all(|(row, column, a)| {
                others
                    .next()
                    .is_some_and(|(i, j, b)| (row, column) == (i, j) && self.ring.equal(a, b))
            })
            && others.next().is_none()
    }
}

impl<R: Ring<Elem: Eq>> Eq for Matrix<R> {}
