//! Powers of x modulo a short polynomial P and a number below 2^31, on vectors.
//!
//! The power lies between zeros, so that its square is a run of sliding sums. The remainder is then a
//! combination of the rows of a table, which are x^d to x^(2d−1) modulo P.

use crate::big::Natural;
use crate::ladder::climb;
use crate::ladder::schoolbook::head_start;
use crate::word::WordModulus;
use crate::{Report, Stopped};

/// Rows are padded to the shortest that the widest vectors take.
const SHORTEST_ROW: usize = 16;

/// The d coefficients of x^exponent modulo the monic `p`.
pub(super) fn power(
    modulus: &WordModulus,
    p: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    let (degree, len) = (p.len() - 1, (p.len() - 1).max(SHORTEST_ROW));
    // Each power lies one place below the one before.
    let (mut table, mut powers) = (vec![0; degree * len], vec![0; 2 * degree + 1]);
    powers[2 * degree - 1] = 1;
    for (i, row) in table.chunks_mut(len).enumerate() {
        let (power, top) = powers[degree - 1 - i..].split_at_mut(degree);
        modulus.add_scaled(power, p, modulus.sub(0, top[0]));
        row[..degree].copy_from_slice(power);
    }
    let (mut padded, mut reversed) = (vec![0; 3 * degree + len], vec![0; degree]);
    let ((start, bits), mut square) = (head_start(exponent, degree), vec![0; 2 * degree]);
    padded[degree + start] = 1;
    climb(exponent, bits, report, |bit| {
        reversed.copy_from_slice(&padded[degree..2 * degree]);
        reversed.reverse();
        square.fill(0);
        modulus.add_sliding_dots(&mut square, &padded[usize::from(!bit)..], &reversed);
        padded[degree..2 * degree].copy_from_slice(&square[..degree]);
        modulus.add_combination(&mut padded[degree..][..len], &table, &square[degree..]);
    })?;
    Ok(padded[degree..2 * degree].to_vec())
}
