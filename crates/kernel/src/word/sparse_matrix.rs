//! A sparse matrix times a vector, modulo a word.

use super::WordModulus;

/// The rows of a sparse matrix, sorted by length so that the processor can predict where each ends.
#[derive(Clone, Debug)]
pub struct SparseMatrix {
    modulus: WordModulus,
    groups: Vec<Group>,
    /// Whether no row's sum can overflow a word, as with a graph and a modulus of 50 bits.
    has_short_sums: bool,
}

/// The rows with `len` entries, which is not 0.
#[derive(Clone, Debug, Default)]
struct Group {
    len: usize,
    rows: Vec<u32>,
    columns: Vec<u32>,
    values: Vec<u64>,
}

impl SparseMatrix {
    /// From the entries (row, column, residue), by rows.
    pub fn new(modulus: WordModulus, entries: &[(u32, u32, u64)]) -> Self {
        let mut rows: Vec<_> = entries.chunk_by(|a, b| a.0 == b.0).collect();
        rows.sort_by_key(|row| row.len());
        let has_short_sums = rows.iter().all(|row| {
            let weight: u128 = row.iter().map(|&(_, _, value)| u128::from(value)).sum();
            weight.saturating_mul(modulus.get() - 1) <= u64::MAX.into()
        });
        let group = |rows: &[&[(u32, u32, u64)]]| Group {
            len: rows[0].len(),
            rows: rows.iter().map(|row| row[0].0).collect(),
            columns: rows.iter().copied().flatten().map(|&(_, column, _)| column).collect(),
            values: rows.iter().copied().flatten().map(|&(_, _, value)| value).collect(),
        };
        let groups = rows.chunk_by(|a, b| a.len() == b.len()).map(group).collect();
        Self { modulus, groups, has_short_sums }
    }

    /// The product with a vector of residues.
    pub fn apply(&self, vector: &[u64]) -> Vec<u64> {
        let (modulus, size) = (&self.modulus, vector.len());
        let pair = |(&column, &value): (&u32, &u64)| (vector[column as usize], value);
        match self.has_short_sums {
            true => self
                .each_row(size, |at, values| short_sum(modulus, at.iter().zip(values).map(pair))),
            false => {
                self.each_row(size, |at, values| long_sum(modulus, at.iter().zip(values).map(pair)))
            }
        }
    }

    #[inline(always)]
    fn each_row(&self, size: usize, dot: impl Fn(&[u32], &[u64]) -> u64) -> Vec<u64> {
        let mut image = vec![0; size];
        for Group { len, rows, columns, values } in &self.groups {
            let entries = columns.chunks_exact(*len).zip(values.chunks_exact(*len));
            for (&row, (columns, values)) in rows.iter().zip(entries) {
                image[row as usize] = dot(columns, values);
            }
        }
        image
    }
}

/// Σ a·b, where that fits a word.
#[inline(always)]
fn short_sum(modulus: &WordModulus, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
    modulus.reduce(pairs.map(|(a, b)| a * b).sum())
}

/// Σ a·b for any words.
#[inline(always)]
fn long_sum(modulus: &WordModulus, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
    let (mut sum, mut carries) = (0_u128, 0_u64);
    for (a, b) in pairs {
        let carried;
        (sum, carried) = sum.overflowing_add(u128::from(a) * u128::from(b));
        carries += u64::from(carried);
    }
    let high = u128::from(carries) << 64 | sum >> 64;
    let high = if high < modulus.get() { high as u64 } else { modulus.reduce_wide(high) };
    modulus.reduce_short(u128::from(high) << 64 | u128::from(sum as u64))
}
