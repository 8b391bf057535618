//! Matrices and their vectors over the ring, and the sequences that they give.

use linrec::text::{Index, parse_integer};
use linrec::{Integer, Matrix, MatrixSolver, Ring, hooks};

use crate::matrix::{self, Mirror, Square};
use crate::notation::Notation;
use crate::ring::{in_ring, map_ring};
use crate::table::span_of;
use crate::{AnyMatrix, AnySelector, AnySequence, Error, Reader, Source, TermList};

/// From this size on, an exact recurrence takes far longer than one modulo a number.
const SLOW_EXACT_SIZE: usize = 2000;

impl Reader {
    /// A square matrix: nested lists, `[1,2;3,4]`, rows on lines, or a Matrix Market file.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn matrix(&self, source: &Source) -> Result<AnyMatrix, Error> {
        let entries = in_ring!(&self.ring.0, ring => ring.entries());
        let Square { size, numbers, positions, mirror, repeat } =
            matrix::read(source.text(), entries).map_err(|fault| source.refusal(fault))?;
        if let Some([row, column]) = repeat {
            let message = format!(
                "{} has several entries at one place, such as row {} and column {}; they were added up",
                source.origin(),
                row + 1,
                column + 1
            );
            self.note(message, None);
        }
        let values = self.term_list(source, numbers, Integer::ZERO)?.entries;
        Ok(AnyMatrix(map_ring!(values, values => {
            let entries = positions.into_iter().zip(values.elems);
            let entries = entries.filter(|(_, value)| !values.ring.is_zero(value)).collect();
            mirrored(&values.ring, size, entries, mirror)?.into()
        })))
    }

    /// A list with one entry for each row of `matrix`.
    ///
    /// # Errors
    /// If it has another length. Otherwise see [`Reader`].
    pub fn vector(&self, source: &Source, matrix: &AnyMatrix) -> Result<TermList, Error> {
        self.with_initial_terms(source, None, |vector| matrix.fitting(vector, source.origin()))
    }

    /// The two ends of weightsᵀ·Mⁿ·vector, from the options `--entry`, `--weights` and `--init`. The first
    /// has a place, counted from 1, for each of the others that is missing.
    ///
    /// # Errors
    /// If they give too few or too many ends, or a place outside the matrix. Otherwise see [`Reader`].
    pub fn selectors(
        &self,
        matrix: &AnyMatrix,
        entry: Option<&Source>,
        weights: Option<&Source>,
        vector: Option<&Source>,
    ) -> Result<[AnySelector; 2], Error> {
        let places = entry.map_or(Ok(Vec::new()), |entry| places(entry, matrix.size()))?;
        let list = |source| self.vector(source, matrix).map(AnySelector::Vector);
        match (&places[..], weights, vector) {
            (&[row, column], None, None) => Ok([row, column].map(AnySelector::Place)),
            (&[row], None, Some(vector)) => Ok([AnySelector::Place(row), list(vector)?]),
            ([], Some(weights), Some(vector)) => Ok([list(weights)?, list(vector)?]),
            _ => Err(Error::bad_input(
                "say which sequence of --matrix is meant: `--entry I,J` for an entry of its powers, \
                 `--init V --entry I` for one of the powers times V, or `--init V --weights U` for a \
                 weighted sum of those",
            )),
        }
    }

    /// The sequence weightsᵀ·Mⁿ·vector.
    ///
    /// With no `bounds` it is the whole sequence. Otherwise it may be right only from the lowest of them to
    /// the highest, because early terms take less work than the recurrence.
    ///
    /// # Errors
    /// As a [`MatrixSolver`], and if a vector is over another ring.
    pub fn matrix_sequence(
        &self,
        matrix: &AnyMatrix,
        ends: &[AnySelector; 2],
        bounds: &[Index],
    ) -> Result<AnySequence, Error> {
        let count_to = |index: &Index| match index {
            Index::Written(index) => usize::try_from(index).ok()?.checked_add(1),
            Index::Tower(_) => None,
        };
        let counts = bounds.iter().map(count_to).collect::<Option<Vec<_>>>().unwrap_or_default();
        let count = counts.into_iter().max().unwrap_or(usize::MAX);
        if count.min(matrix.size()) >= SLOW_EXACT_SIZE && self.ring.cardinality().is_none() {
            let message =
                "far exact terms of so large a matrix may take minutes; --mod M is far quicker";
            self.note(message, None);
        }
        let [weights, vector] = ends;
        Ok(AnySequence::new(map_ring!(&matrix.0, matrix => {
            let solver = MatrixSolver::with_options(matrix, self.options.clone());
            let (weights, vector) = (weights.over(matrix.ring())?, vector.over(matrix.ring())?);
            hooks::sequence_start(&solver, weights, vector, count)?
        })))
    }
}

fn mirrored<R: Ring>(
    ring: &R,
    size: usize,
    entries: Vec<([u32; 2], R::Elem)>,
    mirror: Mirror,
) -> Result<Matrix<R>, Error> {
    let with_image = |([row, column], value): ([u32; 2], R::Elem)| {
        let (row, column) = (row as usize, column as usize);
        let image = match mirror {
            Mirror::Same if row != column => Some((column, row, value.clone())),
            Mirror::Negated => Some((column, row, ring.neg(&value))),
            Mirror::Same | Mirror::None => None,
        };
        image.into_iter().chain([(row, column, value)])
    };
    Ok(Matrix::from_entries(ring, size, entries.into_iter().flat_map(with_image))?)
}

/// The places from 0 that a text such as `2,3` counts from 1.
fn places(source: &Source, size: usize) -> Result<Vec<usize>, Error> {
    let text = source.text();
    let words = text.split(|c: char| c.is_whitespace() || ",;()[]{}".contains(c));
    let place = |word: &str| {
        let number = parse_integer(word).ok().and_then(|n| usize::try_from(n).ok());
        number.filter(|number| (1..=size).contains(number)).map(|number| number - 1).ok_or_else(
            || {
                let cause = format!("the rows and columns of this matrix count from 1 to {size}");
                source.blame(span_of(text, word), Error::bad_input(cause))
            },
        )
    };
    words.filter(|word| !word.is_empty()).map(place).collect()
}
