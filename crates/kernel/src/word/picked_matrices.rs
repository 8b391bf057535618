//! Many vectors, each times a matrix that a digit picks from a table.

use super::{WordModulus, matrix_product};
use crate::simd::each;
use crate::with_lanes;

/// So many vectors that all pick the first matrix go as one product of matrices.
const FEWEST_TILED_VECTORS: usize = 4;

impl WordModulus {
    /// Multiplies each of the `vectors` of `size` residues by a square matrix. The digit j > 0 picks
    /// matrix j − 1 of `matrices`, and the digit 0 leaves the vector alone.
    ///
    /// A [narrow](Self::narrow) modulus takes the combination of the rows, with one entry of the result
    /// in each lane. Any other takes the dot product with each row.
    pub fn times_picked(self, size: usize, vectors: &mut [u64], digits: &[u32], matrices: &[u64]) {
        // A short row stays in registers, if a sum of its products needs one reduction only.
        macro_rules! by_size {
            ($kernel:ident: $($size:literal)*) => {
                match size {
                    $($size => return self.$kernel::<$size>(vectors, digits, matrices),)*
                    _ => {}
                }
            };
        }
        let (most, is_narrow) = (self.get() - 1, self.narrow().is_some());
        if is_narrow && most * most * size as u128 <= u64::MAX.into() {
            by_size!(short_combinations: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        } else if !is_narrow && most * size as u128 <= u64::MAX.into() {
            by_size!(short_dots: 1 2 3 4 5 6);
        }
        if digits.len() >= FEWEST_TILED_VECTORS
            && digits.iter().all(|&digit| digit == 1)
            && let Some(product) = matrix_product(&self, size, vectors, &matrices[..size * size])
        {
            return vectors.copy_from_slice(&product);
        }
        let mut weights = vec![0; size];
        for (vector, matrix) in picked(size, vectors, digits, matrices) {
            weights.copy_from_slice(vector);
            if is_narrow {
                vector.fill(0);
                self.add_combination(vector, matrix, &weights);
            } else {
                let rows = vector.iter_mut().zip(matrix.chunks_exact(size));
                rows.for_each(|(entry, row)| *entry = self.dot(row, &weights));
            }
        }
    }

    #[inline(never)]
    fn short_combinations<const N: usize>(self, vectors: &mut [u64], digits: &[u32], all: &[u64]) {
        with_lanes!(self.simd, |_| {
            for (vector, matrix) in picked(N, vectors, digits, all) {
                let mut sums = [0; N];
                for j in 0..N {
                    for i in 0..N {
                        sums[i] +=
                            u64::from(vector[j] as u32) * u64::from(matrix[j * N + i] as u32);
                    }
                }
                vector.iter_mut().zip(sums).for_each(|(entry, sum)| *entry = self.reduce(sum));
            }
        });
    }

    #[inline(never)]
    fn short_dots<const N: usize>(self, vectors: &mut [u64], digits: &[u32], all: &[u64]) {
        for (vector, matrix) in picked(N, vectors, digits, all) {
            let weights: [u64; N] = each(|j| vector[j]);
            for i in 0..N {
                let products =
                    (0..N).map(|j| u128::from(weights[j]) * u128::from(matrix[i * N + j]));
                vector[i] = self.reduce_short(products.sum());
            }
        }
    }
}

/// Each vector whose digit is not 0, with its matrix.
#[inline(always)]
pub fn picked<'a, E>(
    size: usize,
    vectors: &'a mut [E],
    digits: &'a [u32],
    matrices: &'a [E],
) -> impl Iterator<Item = (&'a mut [E], &'a [E])> {
    vectors.chunks_exact_mut(size).zip(digits).filter_map(move |(vector, &digit)| {
        let start = (digit as usize).checked_sub(1)? * size * size;
        Some((&mut vector[..size], &matrices[start..][..size * size]))
    })
}
