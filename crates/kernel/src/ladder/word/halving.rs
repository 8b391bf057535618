//! Bostan and Mori's method for small orders modulo a word.

use dashu_int::ops::BitTest;

use super::residues::{Lazy, Montgomery, Reduced, Residues};
use super::vector_halving::{Packed, VectorHalving};
use crate::big::Natural;
use crate::simd::Lanes;
use crate::word::WordModulus;
use crate::{Report, Stopped, with_lanes};

/// Up to this order, scalar code with every loop unrolled beats vectors.
const UNROLLED_ORDER: usize = 3;

/// Moduli below this leave room for lazy reduction.
const LAZY_LIMIT: u32 = 1 << 30;

/// Bits between two reports of progress.
const RUN: usize = 1 << 12;

/// Coefficient i of the numerator of the generating function.
#[inline(always)]
pub(super) fn numerator(modulus: &WordModulus, p: &[u64], initial: &[u64], i: usize) -> u64 {
    initial.get(..=i).map_or(0, |terms| modulus.dot(terms, &p[initial.len() - i..]))
}

/// Whether steps run on vectors, which takes an odd modulus below 2^30.
pub fn has_vectors(modulus: &WordModulus) -> bool {
    modulus.narrow().is_some_and(|m| m < LAZY_LIMIT && m % 2 == 1)
}

/// Rough nanoseconds for a bit of the index.
pub fn step_time(modulus: &WordModulus, degree: usize) -> f64 {
    let degree = degree as f64;
    match has_vectors(modulus) {
        true => 8.0 + 0.14 * degree * degree,
        false => degree * (11.0 + 0.55 * degree),
    }
}

/// Calls `halve` with each bit of the index, lowest first.
#[inline(always)]
fn for_each_bit(
    index: &Natural,
    report: Report<'_>,
    mut halve: impl FnMut(usize),
) -> Result<(), Stopped> {
    let (words, bits) = (index.as_words(), index.bit_len());
    let word_bits = dashu_int::Word::BITS as usize;
    for bit in 0..bits {
        if bit % RUN == RUN - 1 {
            report(bit, bits)?;
        }
        halve((words[bit / word_bits] >> (bit % word_bits)) as usize & 1);
    }
    Ok(())
}

/// The term at `index`, for the monic `p` of degree d and d `initial` terms.
pub fn term(
    modulus: &WordModulus,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<u64, Stopped> {
    const { assert!(UNROLLED_ORDER == 3, "one arm for each order") };
    match initial.len() {
        1 => unrolled::<2>(modulus, p, initial, index, report),
        2 => unrolled::<3>(modulus, p, initial, index, report),
        3 => unrolled::<4>(modulus, p, initial, index, report),
        _ if has_vectors(modulus) => {
            with_lanes!(modulus.simd(), |lanes| by_vectors(
                lanes, modulus, p, initial, index, report
            ))
        }
        order => match Montgomery::new(modulus, p.len()) {
            Some(residues) if order <= 6 => padded::<7>(residues, p, initial, index, report),
            Some(residues) if order <= 10 => padded::<11>(residues, p, initial, index, report),
            Some(residues) => by_scalars::<false>(
                residues,
                &mut vec![0; ROWS * p.len()],
                p,
                initial,
                index,
                report,
            ),
            None => by_scalars::<false>(
                Reduced(modulus),
                &mut vec![0; ROWS * p.len()],
                p,
                initial,
                index,
                report,
            ),
        },
    }
}

/// The term for an order below N, with zeros on top of the numerator and the denominator. Finding
/// the bounds of such short loops would take longer than their products.
#[inline(never)]
fn padded<const N: usize>(
    residues: Montgomery<'_>,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<u64, Stopped> {
    by_scalars::<true>(residues, [[0; N]; ROWS].as_flattened_mut(), p, initial, index, report)
}

/// The term for order N − 1, with every loop written out.
fn unrolled<const N: usize>(
    modulus: &WordModulus,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<u64, Stopped> {
    let (p, initial, rows) = (&p[..N], &initial[..N - 1], || [[0; N]; ROWS]);
    if let Some(..LAZY_LIMIT) = modulus.narrow() {
        return by_scalars::<true>(
            Lazy(modulus),
            rows().as_flattened_mut(),
            p,
            initial,
            index,
            report,
        );
    }
    match Montgomery::new(modulus, N) {
        Some(residues) => {
            by_scalars::<true>(residues, rows().as_flattened_mut(), p, initial, index, report)
        }
        None => by_scalars::<true>(
            Reduced(modulus),
            rows().as_flattened_mut(),
            p,
            initial,
            index,
            report,
        ),
    }
}

/// The polynomials that [`by_scalars`] holds.
const ROWS: usize = 6;

#[inline(always)]
fn by_scalars<const UNROLLED: bool>(
    residues: impl Residues,
    rows: &mut [u64],
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<u64, Stopped> {
    let (modulus, order, len) = (residues.modulus(), rows.len() / ROWS - 1, rows.len() / ROWS);
    let ((top, rows), one) = (rows.split_at_mut(len), residues.scaled(1));
    let (bottom, rows) = rows.split_at_mut(len);
    let (aligned, rows) = rows.split_at_mut(len);
    let (before, rows) = rows.split_at_mut(len);
    let (conjugate, doubled) = rows.split_at_mut(len);
    for i in 0..p.len() {
        (top[i], bottom[i]) =
            (numerator(modulus, p, initial, i), residues.scaled(p[initial.len() - i]));
    }
    for_each_bit(
        index,
        report,
        #[inline(always)]
        |parity| {
            // Said again, so that the compiler drops the products by a plain 1.
            bottom[0] = one;
            for j in 0..len {
                // Q(−x) from the top, so that each coefficient of a product is a dot product.
                let signed = if j % 2 == 1 { residues.neg(bottom[j]) } else { bottom[j] };
                (before[j], conjugate[order - j], doubled[order - j]) =
                    (bottom[j], signed, residues.double(signed));
                // Times x for an even index, so that the odd coefficients are wanted either way.
                let below = if j == 0 { 0 } else { top[j - 1] };
                aligned[j] = std::hint::select_unpredictable(parity == 1, top[j], below);
            }
            let operands = [&*aligned, before, conjugate, doubled];
            if UNROLLED {
                unrolled!(i in ..order => [top[i], bottom[i + 1]] = next(residues, operands, i); 0 1 2 3 4 5 6 7 8 9);
            } else {
                for i in 0..order {
                    [top[i], bottom[i + 1]] = next(residues, operands, i);
                }
            }
        },
    )?;
    Ok(modulus.reduce(top[0]))
}

/// Coefficient i of the next numerator, and coefficient i + 1 of the next denominator.
#[inline(always)]
fn next(
    residues: impl Residues,
    [top, bottom, conjugate, doubled]: [&[u64]; 4],
    i: usize,
) -> [u64; 2] {
    let (order, k) = (top.len() - 1, 2 * i + 1);
    let from = k.saturating_sub(order);
    let numerator =
        residues.dot(&top[from..k.min(order) + 1], &conjugate[order + from - k..], [0, 0]);
    // The products of the denominator come in equal pairs, around one in the middle.
    let (from, middle) = ((k + 1).saturating_sub(order), [bottom[i + 1], conjugate[order - i - 1]]);
    [numerator, residues.dot(&bottom[from..i + 1], &doubled[order + from - k - 1..], middle)]
}

/// The term on vectors, for an odd modulus below 2^30.
#[inline(always)]
fn by_vectors<L: Lanes>(
    lanes: L,
    modulus: &WordModulus,
    p: &[u64],
    initial: &[u64],
    index: &Natural,
    report: Report<'_>,
) -> Result<u64, Stopped> {
    let halving = VectorHalving::new(lanes, modulus, p.len());
    let (mut current, mut next) = (&mut halving.pack(modulus, p, initial), &mut Packed::zero());
    for_each_bit(
        index,
        report,
        #[inline(always)]
        |parity| {
            halving.step(current, parity, next);
            std::mem::swap(&mut current, &mut next);
        },
    )?;
    Ok(current.constant_term())
}
