//! Powers of x modulo a short polynomial P and a word.
//!
//! A table holds x^d to x^(2d−1) modulo P. So each coefficient of a square and of its remainder is one
//! dot product, and none waits for another.

use dashu_int::ops::BitTest;

use super::residues::{Montgomery, Reduced, Residues};
use crate::big::Natural;
use crate::ladder::climb;
use crate::word::WordModulus;
use crate::{Report, Stopped};

/// The words for each coefficient: the power, twice that from the top, and two of the square.
const ROWS: usize = 4;

/// From this degree on, sums of products modulo a number below 2^31 run on vectors.
const SMALLEST_VECTOR_DEGREE: usize = 8;

/// Rows are padded to the shortest that the widest vectors take.
const SHORTEST_ROW: usize = 16;

fn has_vectors(modulus: &WordModulus, degree: usize) -> bool {
    degree >= SMALLEST_VECTOR_DEGREE && modulus.narrow().is_some()
}

/// Rough nanoseconds for a bit of the exponent.
pub fn step_time(modulus: &WordModulus, degree: usize) -> f64 {
    let size = degree as f64;
    if has_vectors(modulus, degree) {
        100.0 + 0.35 * size * size
    } else {
        size * (14.0 + 0.8 * size)
    }
}

/// Calls `write` with i, j and coefficient j of `unit`·x^(d+i) mod `p`, for i and j below d.
fn tabulate(modulus: &WordModulus, p: &[u64], unit: u64, write: &mut dyn FnMut(usize, usize, u64)) {
    let degree = p.len() - 1;
    // Each power lies one place below the one before.
    let mut powers = vec![0; 2 * degree + 1];
    powers[2 * degree - 1] = unit;
    for i in 0..degree {
        let (power, top) = powers[degree - 1 - i..].split_at_mut(degree);
        modulus.add_scaled(power, p, modulus.sub(0, top[0]));
        power.iter().enumerate().for_each(|(j, &c)| write(i, j, c));
    }
}

/// The power lies between zeros, so that its square is a run of sliding sums.
fn by_vectors(
    modulus: &WordModulus,
    p: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    let (degree, len) = (p.len() - 1, (p.len() - 1).max(SHORTEST_ROW));
    let (mut table, mut square) = (vec![0; degree * len], vec![0; 2 * degree]);
    tabulate(modulus, p, 1, &mut |i, j, c| table[i * len + j] = c);
    let (mut padded, mut reversed) = (vec![0; 3 * degree + len], vec![0; degree]);
    padded[degree] = 1;
    climb(exponent, exponent.bit_len(), report, |bit| {
        reversed.copy_from_slice(&padded[degree..2 * degree]);
        reversed.reverse();
        square.fill(0);
        modulus.add_sliding_dots(&mut square, &padded[usize::from(!bit)..], &reversed);
        padded[degree..2 * degree].copy_from_slice(&square[..degree]);
        modulus.add_combination(&mut padded[degree..][..len], &table, &square[degree..]);
    })?;
    Ok(padded[degree..2 * degree].to_vec())
}

/// The d coefficients of x^exponent modulo the monic `p`.
pub fn power(
    modulus: &WordModulus,
    p: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    if has_vectors(modulus, p.len() - 1) {
        return by_vectors(modulus, p, exponent, report);
    }
    match Montgomery::new(modulus, p.len()) {
        Some(residues) => by_dots(modulus, residues, p, exponent, report),
        None => by_dots(modulus, Reduced(modulus), p, exponent, report),
    }
}

#[inline(never)]
fn by_dots(
    modulus: &WordModulus,
    residues: impl Residues,
    p: &[u64],
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    let (degree, one) = (p.len() - 1, residues.scaled(1));
    let mut words = vec![0; degree * (degree + ROWS) + 1];
    let (table, rows) = words.split_at_mut(degree * degree);
    tabulate(modulus, p, one, &mut |i, j, c| table[j * degree + i] = c);
    rows[0] = one;
    // Finding the bounds of the shortest loops would take longer than their products.
    climb(exponent, exponent.bit_len(), report, |bit| match degree {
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
