//! Many steps of the lift at once, for a tiny R when no digits are wanted.
//!
//! Step j is (j·A − B)/j. So the k steps from j on are a matrix of polynomials of degree k in j, over
//! j(j + 1)⋯(j + k − 1). Those polynomials are evaluated at many j side by side, which vectorises, and
//! only one product in k has to wait for the one before.

use linrec_poly::Ring;

use super::stage::Pieces;
use crate::error::Error;
use crate::method::{MatrixValues, PolynomialMatrix};

/// The polynomials are evaluated at this many points at a time.
const POINTS: usize = 64;

/// `count` strides of `len` steps each, from step `first` on.
pub(super) struct Strides {
    pub(super) first: usize,
    pub(super) len: usize,
    pub(super) count: usize,
}

/// `report` gets the strides that are done.
pub(super) fn take_strides<R: Ring>(
    ring: &R,
    columns: &[Pieces<R::Elem>],
    residual: &mut Vec<R::Elem>,
    Strides { first, len, count }: Strides,
    report: &dyn Fn(usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let (size, polynomials) = (residual.len(), stride_polynomials(ring, columns, len));
    // The denominator is one more component, with a row to itself.
    let mut entries = polynomials.chunks(len + 1).map(<[_]>::to_vec);
    let mut rows: Vec<Vec<_>> = (0..size).map(|_| (0..size).zip(&mut entries).collect()).collect();
    rows.push(entries.map(|denominator| (size, denominator)).collect());
    let (matrix, mut next) = (PolynomialMatrix::new(ring, rows), Vec::new());
    residual.push(ring.one());
    for done in (0..count).step_by(POINTS) {
        report(done)?;
        let points: Vec<_> =
            (done..done + POINTS).map(|i| ring.of_u64((first + i * len) as u64)).collect();
        let values = MatrixValues::new(&matrix.values(&points));
        values.apply(ring, 0..POINTS.min(count - done), residual, &mut next);
    }
    let denominator = residual.remove(size);
    ring.scale_slice(
        residual,
        &ring.inv(&denominator).ok_or(Error::NeedsField { what: "the lift" })?,
    );
    Ok(())
}

/// The entries of the matrix of a stride by rows, and then its denominator, with `len` + 1 coefficients
/// each.
fn stride_polynomials<R: Ring>(ring: &R, columns: &[Pieces<R::Elem>], len: usize) -> Vec<R::Elem> {
    let (size, row_len) = (columns.len(), columns.len() * (len + 1));
    let mut matrix = vec![ring.zero(); size * row_len];
    matrix.iter_mut().step_by(row_len + len + 1).for_each(|diagonal| *diagonal = ring.one());
    let mut denominator = vec![ring.zero(); len + 1];
    denominator[0] = ring.one();
    for step in 0..len {
        // Each degree is below `len`, so a shift of a whole row multiplies each entry by j.
        let (step, mut next) = (ring.of_u64(step as u64), vec![ring.zero(); size * row_len]);
        for (i, row) in next.chunks_mut(row_len).enumerate() {
            let slopes: Vec<_> = columns.iter().map(|column| column.steady[i].clone()).collect();
            let constant = |column: &Pieces<R::Elem>| {
                ring.sub(&ring.mul(&step, &column.steady[i]), &column.fading[i])
            };
            ring.add_combination(row, &matrix, &slopes);
            row.rotate_right(1);
            ring.add_combination(row, &matrix, &Vec::from_iter(columns.iter().map(constant)));
        }
        let before = denominator.clone();
        denominator.rotate_right(1);
        ring.add_scaled(&mut denominator, &before, &step);
        matrix = next;
    }
    matrix.append(&mut denominator);
    matrix
}
