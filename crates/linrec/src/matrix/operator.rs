//! A matrix that is ready to multiply many vectors.

use linrec_poly::CoefficientRing;

use super::data::{Matrix, Storage};
use linrec_kernel::word::SparseMatrix;

#[derive(Debug)]
pub(super) struct Operator<'a, R: CoefficientRing> {
    pub(super) matrix: &'a Matrix<R>,
    words: Option<SparseMatrix>,
}

impl<'a, R: CoefficientRing> Operator<'a, R> {
    pub(super) fn new(matrix: &'a Matrix<R>) -> Self {
        Self { matrix, words: sparse_words(matrix) }
    }

    /// M·vector.
    pub(super) fn apply(&self, vector: &[R::Elem]) -> Vec<R::Elem> {
        let ring = self.matrix.ring();
        if let (Some(sparse), Some((_, words))) = (&self.words, ring.as_words(vector)) {
            return sparse.apply(words).into_iter().map(|word| ring.of_u64(word)).collect();
        }
        match &self.matrix.storage {
            Storage::Dense(dense) => dense.rows().map(|row| ring.dot(row, vector)).collect(),
            Storage::Sparse(entries) => {
                let (one, mut image) = (ring.one(), vec![ring.zero(); vector.len()]);
                for entry in entries {
                    let sum = &mut image[entry.row as usize];
                    let factor = &vector[entry.column as usize];
                    *sum = match ring.equal(&entry.value, &one) {
                        true => ring.add(sum, factor),
                        false => ring.add(sum, &ring.mul(&entry.value, factor)),
                    };
                }
                image
            }
        }
    }
}

fn sparse_words<R: CoefficientRing>(matrix: &Matrix<R>) -> Option<SparseMatrix> {
    let (Storage::Sparse(entries), ring) = (&matrix.storage, matrix.ring()) else { return None };
    let (modulus, _) = ring.as_words(&[])?;
    let mut words = Vec::with_capacity(entries.len());
    for entry in entries {
        let (_, value) = ring.as_words(std::slice::from_ref(&entry.value))?;
        words.push((entry.row, entry.column, value[0]));
    }
    Some(SparseMatrix::new(modulus, &words))
}
