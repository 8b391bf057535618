//! Which entries of a power can be other than 0: those whose row leads to their column, in the graph
//! with an edge for each entry of the matrix that is not 0.

use std::borrow::Cow;

use linrec_poly::Ring;

use super::data::{Entry, Matrix};

/// The edges, sorted by the vertex that they leave.
struct Graph {
    starts: Vec<usize>,
    targets: Vec<u32>,
}

impl Graph {
    fn new(size: usize, mut edges: Vec<[u32; 2]>) -> Self {
        edges.sort_unstable();
        let mut starts = vec![0; size + 1];
        edges.iter().for_each(|&[from, _]| starts[from as usize + 1] += 1);
        (0..size).for_each(|vertex| starts[vertex + 1] += starts[vertex]);
        Self { starts, targets: edges.into_iter().map(|[_, to]| to).collect() }
    }

    /// For each vertex, whether a walk from one of the distinct `sources` ends there.
    fn reach(&self, mut sources: Vec<usize>) -> Vec<bool> {
        let mut is_reached = vec![false; self.starts.len() - 1];
        sources.iter().for_each(|&source| is_reached[source] = true);
        let mut left = is_reached.len() - sources.len();
        while let Some(vertex) = sources.pop().filter(|_| left > 0) {
            for &target in &self.targets[self.starts[vertex]..self.starts[vertex + 1]] {
                if !std::mem::replace(&mut is_reached[target as usize], true) {
                    sources.push(target as usize);
                    left -= 1;
                }
            }
        }
        is_reached
    }
}

fn edges<R: Ring>(matrix: &Matrix<R>) -> Vec<[u32; 2]> {
    matrix.nonzeros().map(|(row, column, _)| [row as u32, column as u32]).collect()
}

/// The most entries other than 0 that a power can have.
pub(super) fn most_nonzeros<R: Ring>(matrix: &Matrix<R>) -> usize {
    let (size, edges) = (matrix.size(), edges(matrix));
    if 4 * edges.len() > 3 * size * size {
        // The search would gain little.
        return size * size;
    }
    let graph = Graph::new(size, edges);
    let reached = |row| graph.reach(vec![row]).into_iter().filter(|&is| is).count();
    (0..size).map(reached).sum()
}

/// A vector by its entries (place, value) that are not 0, in order.
pub(super) type SparseVector<E> = Vec<(usize, E)>;

/// The sequence uᵀ·Mⁿ·v.
pub(super) struct Projection<'a, R: Ring> {
    pub(super) matrix: Cow<'a, Matrix<R>>,
    pub(super) weights: Vec<R::Elem>,
    pub(super) vector: Vec<R::Elem>,
}

impl<'a, R: Ring> Projection<'a, R> {
    /// With only the vertices on walks from the weights to the vector, or `None` if there is no walk.
    pub(super) fn trimmed(
        matrix: &'a Matrix<R>,
        weights: SparseVector<R::Elem>,
        vector: SparseVector<R::Elem>,
    ) -> Option<Self> {
        let (ring, edges) = (matrix.ring(), edges(matrix));
        let reach = |edges, sources: &SparseVector<R::Elem>| {
            Graph::new(matrix.size(), edges).reach(sources.iter().map(|entry| entry.0).collect())
        };
        let before_vector = reach(edges.iter().map(|&[from, to]| [to, from]).collect(), &vector);
        let after_weights = reach(edges, &weights);
        let is_kept = |vertex: &usize| after_weights[*vertex] && before_vector[*vertex];
        let kept: Vec<_> = (0..matrix.size()).filter(is_kept).collect();
        let renamed = |vertex| kept.binary_search(&vertex).ok();
        let [weights, vector] = [weights, vector].map(|sparse| {
            let mut dense = vec![ring.zero(); kept.len()];
            for (vertex, value) in sparse {
                renamed(vertex).into_iter().for_each(|place| dense[place] = value.clone());
            }
            dense
        });
        let entry = |(row, column, value): (_, _, &R::Elem)| {
            let (row, column) = (renamed(row)? as u32, renamed(column)? as u32);
            Some(Entry { row, column, value: value.clone() })
        };
        let matrix = match kept.len() {
            0 => return None,
            all if all == matrix.size() => Cow::Borrowed(matrix),
            size => {
                let entries = matrix.nonzeros().filter_map(entry).collect();
                Cow::Owned(Matrix::of_sorted(ring, size, entries))
            }
        };
        Some(Self { matrix, weights, vector })
    }
}
