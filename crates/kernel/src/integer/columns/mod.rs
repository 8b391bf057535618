//! Sums of products of long numbers, column by column. The digits are shorter than a word, so carries
//! can wait until the end.

mod halves;
mod long;
mod scalar;
mod vector;

pub(super) use long::LongColumns;
pub(super) use scalar::{ScalarColumns, combine};
pub(super) use vector::VectorColumns;

/// A sum of products in base 2^`BITS`, of which only some columns are kept.
pub(crate) trait Columns {
    const BITS: usize;

    /// Results are written in whole multiples of this many digits.
    const ALIGNMENT: usize;

    /// Starts from zero, to keep `len` columns from `first` on. What would be carried out of the
    /// columns before is lost.
    fn start(&mut self, first: usize, len: usize);

    fn add_product(&mut self, a: &[u64], b: &[u64]);

    /// Adds a number that starts at the first kept column, and writes the digits of the sum.
    fn finish(&mut self, addend: &[u64], digits: &mut [u64]);

    /// The digits of Σ factor·number, which is not negative and fits them. A factor is below 2^50.
    fn combine(&mut self, terms: [(i64, &[u64]); 3], digits: &mut [u64]);
}
