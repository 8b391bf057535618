//! The [ladder](super::series) for a P so short that passes over rows would cost more than its
//! products.

use std::ops::Range;

use dashu_int::ops::BitTest;

use crate::big::Natural;
use crate::binary::BitPoly;
use crate::simd::{Carryless, CarrylessUnit};
use crate::{Report, Stopped, with_carryless};

/// Over GF(2), the degrees below this are short.
pub(super) const DEGREE_LIMIT: usize = 6 * 128;

/// Bits between two reports of progress.
const RUN: usize = 1 << 12;

/// Calls `steps` with runs of the bits of an exponent, from the highest down.
pub(super) fn for_each_run(
    exponent: &Natural,
    report: Report<'_>,
    steps: &mut dyn FnMut(Range<usize>),
) -> Result<(), Stopped> {
    let bits = exponent.bit_len();
    (0..bits).step_by(RUN).try_for_each(|done| {
        report(done, bits).map(|()| steps(bits.saturating_sub(done + RUN)..bits - done))
    })
}

/// The first terms of x^exponent/P, and how many they are.
pub(super) fn series(
    unit: CarrylessUnit,
    p: &BitPoly,
    degree: usize,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<(BitPoly, usize), Stopped> {
    let len = degree / 128 + 1;
    let (halves, mut terms) = (p.halves(1, 64 * len), vec![0; 2 * len]);
    let last = 128 * len - degree;
    terms[last / 64] = 1 << (last % 64);
    for_each_run(exponent, report, &mut |run| {
        let run = run.rev().map(|i| exponent.bit(i));
        with_carryless!(unit, |unit| match len {
            1 => steps::<_, 1>(unit, &halves, &mut terms, run),
            2 => steps::<_, 2>(unit, &halves, &mut terms, run),
            3 => steps::<_, 3>(unit, &halves, &mut terms, run),
            4 => steps::<_, 4>(unit, &halves, &mut terms, run),
            5 => steps::<_, 5>(unit, &halves, &mut terms, run),
            _ => steps::<_, 6>(unit, &halves, &mut terms, run),
        });
    })?;
    Ok((BitPoly::new(terms), 128 * len))
}

/// For halves of P of N words.
#[inline(always)]
fn steps<C: Carryless, const N: usize>(
    unit: C,
    halves: &[BitPoly; 2],
    terms: &mut [u64],
    bits: impl Iterator<Item = bool>,
) {
    let (mut weights, mut pairs) = ([[0; N]; 2], [[0; 2]; N]);
    for (weights, half) in weights.iter_mut().zip(halves) {
        weights[..half.words().len()].copy_from_slice(half.words());
    }
    pairs.as_flattened_mut().copy_from_slice(terms);
    for bit in bits {
        let even = upper_half(unit, &weights[0], pairs.as_flattened());
        let odd = upper_half(unit, &weights[1], pairs.as_flattened());
        let (shift, mut carry) = (u64::from(bit), 0);
        for i in 0..N {
            let square = unit.mul(even[i], even[i]) | unit.mul(odd[i], odd[i]) << 1;
            let raised = square << shift;
            pairs[i] = [raised as u64 | carry, (raised >> 64) as u64];
            carry = (square >> 127) as u64 & shift;
        }
    }
    terms.copy_from_slice(pairs.as_flattened());
}

/// Words N to 2N − 1 of a product with 2N words.
#[inline(always)]
fn upper_half<C: Carryless, const N: usize>(
    unit: C,
    weights: &[u64; N],
    terms: &[u64],
) -> [u64; N] {
    let (mut words, mut carry) = ([0; N], 0);
    for i in 0..=N {
        let mut diagonal = 0;
        for j in 0..N {
            diagonal ^= unit.mul(weights[j], terms[N - 1 + i - j]);
        }
        if i > 0 {
            words[i - 1] = diagonal as u64 ^ carry;
        }
        carry = (diagonal >> 64) as u64;
    }
    words
}
