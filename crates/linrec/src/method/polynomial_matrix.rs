//! A step that is a matrix of polynomials in its index.
//!
//! The entries are evaluated at many indices side by side, which vectorises. Only the products with
//! the state wait for one another.

use std::ops::Range;

use linrec_poly::Ring;

/// The entries of each row that may be nonzero, with their columns, which increase.
type Rows<T> = Vec<Vec<(usize, T)>>;

/// A sparse matrix of polynomials.
#[derive(Clone, Debug)]
pub struct PolynomialMatrix<R: Ring> {
    ring: R,
    rows: Rows<Vec<R::Elem>>,
}

impl<R: Ring> PolynomialMatrix<R> {
    /// From rows of pairs: a column, and the coefficients there, lowest first. The columns increase.
    pub fn new(ring: &R, rows: Rows<Vec<R::Elem>>) -> Self {
        Self { ring: ring.clone(), rows }
    }

    /// A bound on the degrees of the entries.
    pub fn degree(&self) -> usize {
        self.rows.iter().flatten().map(|(_, coeffs)| coeffs.len()).fold(1, usize::max) - 1
    }

    /// The values of each entry at the `points`.
    pub fn values(&self, points: &[R::Elem]) -> Rows<Vec<R::Elem>> {
        let (ring, count) = (&self.ring, points.len());
        let mut powers = points.to_vec();
        for k in 1..self.degree() {
            powers.extend_from_within((k - 1) * count..);
            ring.mul_slice(&mut powers[k * count..], points);
        }
        let values = |(column, coeffs): &(usize, Vec<R::Elem>)| {
            let mut values = vec![coeffs.first().cloned().unwrap_or_else(|| ring.zero()); count];
            if let [_, higher @ ..] = &coeffs[..] {
                ring.add_combination(&mut values, &powers[..higher.len() * count], higher);
            }
            (*column, values)
        };
        self.rows.iter().map(|row| row.iter().map(values).collect()).collect()
    }
}

/// Sparse matrices of one shape, each laid out for its product with a vector.
#[derive(Clone, Debug)]
pub struct MatrixValues<E> {
    /// The runs of adjacent columns, with their rows. Each row has at least one.
    runs: Vec<(usize, Range<usize>)>,
    /// The number of entries of one matrix.
    width: usize,
    entries: Vec<E>,
}

impl<E: Clone> MatrixValues<E> {
    /// From the values of each entry, as [`PolynomialMatrix::values`] gives them.
    pub fn new(rows: &Rows<Vec<E>>) -> Self {
        let count = rows.iter().flatten().next().map_or(0, |(_, values)| values.len());
        Self::of_points(rows, 0..count)
    }

    /// The same for some of the points, which are numbered afresh.
    pub fn of_points(rows: &Rows<Vec<E>>, points: Range<usize>) -> Self {
        let mut runs = Vec::new();
        for (i, row) in rows.iter().enumerate() {
            let adjacent = row.chunk_by(|(left, _), (right, _)| left + 1 == *right);
            runs.extend(adjacent.map(|run| (i, run[0].0..run[0].0 + run.len())));
            runs.extend(row.is_empty().then_some((i, 0..0)));
        }
        let lists: Vec<_> = rows.iter().flatten().map(|(_, values)| &values[..]).collect();
        let mut entries = Vec::with_capacity(lists.len() * points.len());
        for point in points {
            entries.extend(lists.iter().map(|values| values[point].clone()));
        }
        Self { runs, width: lists.len(), entries }
    }

    /// Sets `image` to the matrix at `point` times `vector`.
    #[inline]
    pub fn image<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        point: usize,
        vector: &[E],
        image: &mut Vec<E>,
    ) {
        let mut entries = &self.entries[point * self.width..];
        image.clear();
        for (row, columns) in &self.runs {
            let run;
            (run, entries) = entries.split_at(columns.len());
            let sum = match run {
                [entry] => ring.mul(entry, &vector[columns.start]),
                _ => ring.dot(run, &vector[columns.clone()]),
            };
            match image.get_mut(*row) {
                Some(earlier) => *earlier = ring.add(earlier, &sum),
                None => image.push(sum),
            }
        }
    }

    /// Multiplies `state` by the matrix at each of the `points` in turn.
    pub fn apply<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        points: Range<usize>,
        state: &mut Vec<E>,
        scratch: &mut Vec<E>,
    ) {
        for point in points {
            self.image(ring, point, state, scratch);
            std::mem::swap(state, scratch);
        }
    }
}
