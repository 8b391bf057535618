//! Powers of x modulo a polynomial of low degree d over an extension of low degree k, on the
//! coordinates over a word modulus.
//!
//! A square is one product by Kronecker's substitution. Its reduction is linear over the base, so it is
//! a sum of rows of two tables, and no element is ever made.

use dashu_int::ops::BitTest;
use linrec_ff::{Natural, ResidueRing, Ring};
use linrec_kernel::ladder::climb;

use super::ExtensionField;
use crate::dense::Poly;
use crate::ladder::{Report, SquaringLadder, Stopped};
use crate::product::{CoefficientRing, multiply_normalized};

/// The larger table has at most this many rows and columns.
const MOST_COORDINATES: usize = 256;

/// The ladder, unless the base is not a word, its table would be too large, or whole products are faster.
pub(super) fn ladder<F: CoefficientRing>(
    field: &ExtensionField<F>,
    degree: usize,
    bits: usize,
) -> Option<SquaringLadder<'_, Poly<F>>> {
    let (base, k, profile) = (field.base(), field.degree(), field.base().product_profile());
    let len = degree.checked_mul(k).filter(|&len| len <= MOST_COORDINATES)?;
    let calls = profile.element_time() * (15 * degree + 4 * len) as f64;
    let sums = 1.5 * profile.dot_time() * (len * (len + 2 * k)) as f64;
    let time =
        (bits + len / 2) as f64 * (sums + calls) + bits as f64 * profile.product_time(2 * len);
    let (modulus, _) = base.as_words(&[])?;
    let ring =
        ResidueRing::new(modulus.get()).ok()?.with_instruction_set(modulus.instruction_set());
    let by_products = 1.6 * bits as f64 * field.product_profile().product_time(degree);
    (time < by_products).then(|| {
        SquaringLadder::new(time, move |p: &[Poly<F>], exponent, report| {
            let negated = |elements: &[Poly<F>]| {
                let coordinates = Vec::from_iter(elements.iter().flat_map(|c| (-c).into_padded(k)));
                base.as_words(&coordinates).expect("the base has words").1.to_vec()
            };
            let lower =
                Poly::from_normalized(base, field.defining_polynomial().coeffs()[..k].to_vec());
            let power = power(&ring, &negated(&[lower]), negated(&p[..degree]), exponent, report)?;
            let element = |c: &[u64]| {
                Poly::from_normalized(base, c.iter().map(|&c| base.of_u64(c)).collect())
            };
            Ok(power.chunks(k).map(element).collect())
        })
    })
}

/// The coordinates of x^exponent modulo x^d − `remainder`, over the field of t^k − `wrapped`.
fn power(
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
