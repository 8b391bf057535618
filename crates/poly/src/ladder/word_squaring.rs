//! Powers of x modulo a short polynomial P and a word.
//!
//! A table holds x^d to x^(2d−1) modulo P. So each coefficient of a square and of its remainder is one
//! dot product, and none waits for another.

use dashu_int::ops::BitTest;
use linrec_ff::Natural;
use linrec_ff::kernel::WordModulus;

use super::word_residues::{Montgomery, Reduced, Residues};
use super::{Report, Stopped, climb};

/// The words of scratch for each coefficient.
const ROWS: usize = 4;

/// Rough nanoseconds for a bit of the exponent.
pub(super) fn step_time(degree: usize) -> f64 {
    degree as f64 * (14.0 + 0.8 * degree as f64)
}

/// The d coefficients of x^exponent modulo the monic `p`.
pub(super) fn power(
    modulus: &WordModulus,
    p: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    match Montgomery::new(modulus, p.len()) {
        Some(residues) => in_form(residues, p, exponent, report),
        None => in_form(Reduced(modulus), p, exponent, report),
    }
}

#[inline(never)]
fn in_form(
    residues: impl Residues,
    p: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    let (modulus, degree) = (residues.modulus(), p.len() - 1);
    let mut words = vec![0; degree * (degree + ROWS) + 1];
    let (table, rows) = words.split_at_mut(degree * degree);
    // Row j has coefficient j of each power, which is that of the one before times x.
    let one = residues.scaled(1);
    for i in 0..degree {
        let top = if i == 0 { one } else { table[(degree - 1) * degree + i - 1] };
        for j in 0..degree {
            let below = if i > 0 && j > 0 { table[(j - 1) * degree + i - 1] } else { 0 };
            table[j * degree + i] = modulus.sub(below, modulus.mul(top, p[j]));
        }
    }
    rows[0] = one;
    // Finding the bounds of the shortest loops would take longer than their products.
    climb(exponent, exponent.bit_len(), report, |bit| match degree {
        1 => step::<true>(residues, 1, table, rows, one, bit),
        2 => step::<true>(residues, 2, table, rows, one, bit),
        3 => step::<true>(residues, 3, table, rows, one, bit),
        4 => step::<true>(residues, 4, table, rows, one, bit),
        _ => step::<false>(residues, degree, table, rows, one, bit),
    })?;
    Ok(rows[..degree].iter().map(|&c| residues.dot(&[], &[], [c, 1])).collect())
}

#[inline(always)]
fn step<const UNROLLED: bool>(
    residues: impl Residues,
    degree: usize,
    table: &[u64],
    rows: &mut [u64],
    one: u64,
    bit: bool,
) {
    let (power, rows) = rows[..ROWS * degree + 1].split_at_mut(degree);
    let (doubled, square) = rows.split_at_mut(degree);
    for (to, &c) in doubled.iter_mut().rev().zip(&*power) {
        *to = residues.double(c);
    }
    (square[0], square[2 * degree - 1]) = (0, 0);
    let shifted = &mut square[usize::from(bit)..][..2 * degree];
    // The products come in equal pairs, around one in the middle.
    let mut write = |k: usize| {
        let (from, middle) =
            ((k + 1).saturating_sub(degree), if k.is_multiple_of(2) { power[k / 2] } else { 0 });
        shifted[k] = residues.dot(
            &power[from..k.div_ceil(2)],
            &doubled[degree - 1 + from - k..],
            [middle; 2],
        );
    };
    if UNROLLED {
        unrolled!(k in ..2 * degree - 1 => write(k); 0 1 2 3 4 5 6);
    } else {
        (0..2 * degree - 1).for_each(write);
    }
    let (low, high) = square[..2 * degree].split_at(degree);
    for (j, (to, &low)) in power.iter_mut().zip(low).enumerate() {
        *to = residues.dot(high, &table[j * degree..][..degree], [low, one]);
    }
}
