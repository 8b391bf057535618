//! Bostan and Mori's method modulo a number too large for any set of primes.
//!
//! A step runs over the integers, and each of its coefficients is then reduced once. Through the ring's own
//! products, each would be reduced twice.

use dashu_int::Sign;
use dashu_int::ops::{BitTest, UnsignedAbs};
use linrec_ff::{BigResidueRing, InstructionSet, Integer, Natural, Ring};

use super::{Report, Stopped};
use crate::integer::{Barrett, convolve, halve_integers};
use crate::kernel::parallel;
use crate::multiprime::PrimeSet;
use crate::product::multiply_normalized;
use crate::rings::CoefficientRing;

/// The even and the odd coefficients.
type Halves = [Vec<Integer>; 2];

/// Rough nanoseconds for an index of `bits`, unless the ring has a set of primes.
pub(crate) fn time(ring: &BigResidueRing, degree: usize, bits: usize) -> Option<f64> {
    let steps = (bits + 2).saturating_sub(degree.ilog2() as usize).max(2);
    let has_primes = PrimeSet::for_products(ring.modulus().bit_len() as f64, degree).is_some();
    (!has_primes).then(|| 0.7 * steps as f64 * ring.product_profile().product_time(degree))
}

pub(crate) fn term(
    ring: &BigResidueRing,
    p: &[Natural],
    initial: &[Natural],
    index: &Natural,
    report: Report<'_>,
) -> Result<Natural, Stopped> {
    let (degree, bits) = (initial.len(), index.bit_len());
    let denominator = Vec::from_iter(p.iter().rev().cloned());
    let mut numerator = multiply_normalized(ring, initial, &denominator[..degree]);
    numerator.truncate(degree);
    let [mut top, mut bottom] = [numerator, denominator].map(|coeffs| halves(coeffs.into_iter()));
    let spare_bits = 3 + (degree + 2).ilog2() as usize / 2;
    let [mut first, mut second] =
        [(); 2].map(|()| Barrett::new(ring, spare_bits, InstructionSet::default()));
    let reduced = |barrett: &mut Barrett<'_>, coeffs: Vec<Integer>| {
        halves(coeffs.into_iter().map(|c| match c.sign() {
            Sign::Positive => barrett.reduce(&c.unsigned_abs()),
            Sign::Negative => ring.neg(&barrett.reduce(&c.unsigned_abs())),
        }))
    };
    let words = degree * ring.modulus().bit_len() / 8;
    parallel::in_pool(words, || {
        for step in 0..bits {
            report(step, bits)?;
            // Coefficients past the rest of the index are never needed.
            let len = if bits - step > 32 {
                degree + 1
            } else {
                (degree + 1).min(1 << (bits - step - 1))
            };
            let [n, q] = [&top, &bottom]
                .map(|halves| halves.each_ref().map(|half| &half[..half.len().min(len)]));
            let (parity, lens) = (usize::from(index.bit(step)), [len.min(degree), len]);
            let [n, q] = halve_integers(n, q, parity, lens).unwrap_or_else(|| {
                parallel::join(words, || next(n, q, parity, lens[0]), || next(q, q, 0, lens[1]))
                    .into()
            });
            (top, bottom) =
                parallel::join(words, || reduced(&mut first, n), || reduced(&mut second, q));
        }
        Ok(top[0].swap_remove(0).unsigned_abs())
    })
}

fn halves(coeffs: impl Iterator<Item = Natural>) -> Halves {
    let mut halves = Halves::default();
    coeffs.enumerate().for_each(|(k, c)| halves[k % 2].push(c.into()));
    halves
}

/// The first `len` of those coefficients of f(x)·Q(−x) that have the `parity`.
fn next(f: [&[Integer]; 2], q: [&[Integer]; 2], parity: usize, len: usize) -> Vec<Integer> {
    let (mut coeffs, shift) = (convolve(f[parity], q[0]), 1 - parity);
    coeffs.resize(len, Integer::ZERO);
    coeffs.iter_mut().skip(shift).zip(convolve(f[shift], q[1])).for_each(|(to, c)| *to -= c);
    coeffs
}
