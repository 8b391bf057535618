//! Powers of x modulo a polynomial of low degree d over an extension of low degree k, on the
//! coordinates over a word modulus.
//!
//! A square is one product by Kronecker's substitution. Its reduction is linear over the base, so it is
//! a sum of rows of two tables, and no element is ever made.

use dashu_int::ops::BitTest;
use linrec_ff::{Natural, ResidueRing, Ring};
use linrec_kernel::ladder::climb;

use crate::ladder::{Report, Stopped};
use crate::product::{ProductProfile, multiply_normalized};

/// The larger table has at most this many rows and columns.
const MOST_COORDINATES: usize = 256;

/// The time of [`power`], unless its table would be too large.
pub(super) fn time(base: ProductProfile, k: usize, degree: usize, bits: usize) -> Option<f64> {
    let len = degree.checked_mul(k).filter(|&len| len <= MOST_COORDINATES)?;
    let calls = base.element_time() * (15 * degree + 4 * len) as f64;
    let sums = 1.5 * base.dot_time() * (len * (len + 2 * k)) as f64;
    Some((bits + len / 2) as f64 * (sums + calls) + bits as f64 * base.product_time(2 * len))
}

/// The coordinates of x^exponent modulo x^d − `remainder`, over the field of t^k − `wrapped`.
pub(super) fn power(
    base: &ResidueRing,
    wrapped: &[u64],
    remainder: Vec<u64>,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<Vec<u64>, Stopped> {
    let (modulus, k, len) = (base.as_ref(), wrapped.len(), remainder.len());
    let (slot, high_powers) = (2 * k - 1, times_powers_of_t(base, wrapped, wrapped.to_vec()));
    // Row ik + j is tʲ·x^(d+i). Past the first k, each is x times the one that is k before it.
    let (mut table, mut row) = (times_powers_of_t(base, wrapped, remainder), vec![0; len]);
    for earlier in 0..len - k {
        let (lower, top) = table[earlier * len..][..len].split_at(len - k);
        row[..k].fill(0);
        row[k..].copy_from_slice(lower);
        modulus.add_combination(&mut row, &table, top);
        table.extend_from_slice(&row);
    }
    let (mut power, mut packed) = (vec![0; 2 * len], vec![0; len / k * slot - k + 1]);
    power[0] = 1;
    climb(exponent, exponent.bit_len(), report, |bit| {
        for (to, from) in packed.chunks_mut(slot).zip(power.chunks(k)) {
            to[..k].copy_from_slice(from);
        }
        let (square, skipped) = (multiply_normalized(base, &packed, &packed), k * usize::from(bit));
        power[..skipped].fill(0);
        for (to, from) in power[skipped..].chunks_mut(k).zip(square.chunks(slot)) {
            to.copy_from_slice(&from[..k]);
            modulus.add_combination(to, &high_powers, &from[k..]);
        }
        let (low, high) = power.split_at_mut(len);
        modulus.add_combination(low, &table, &high[..len - k + skipped]);
    })?;
    power.truncate(len);
    Ok(power)
}

/// Some elements times 1, t, …, t^(k − 1), with a row for each power.
fn times_powers_of_t(base: &ResidueRing, wrapped: &[u64], mut row: Vec<u64>) -> Vec<u64> {
    let (k, mut rows) = (wrapped.len(), Vec::with_capacity(row.len() * row.len()));
    for _ in 0..k {
        rows.extend_from_slice(&row);
        for element in row.chunks_mut(k) {
            let top = std::mem::take(&mut element[k - 1]);
            element.rotate_right(1);
            base.add_scaled(element, wrapped, &top);
        }
    }
    rows
}
