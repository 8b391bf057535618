//! The choice among the ladders of quadratic cost.

use super::residues::Residues;
use super::{order_two, vector_halving, vector_squaring};
use crate::ladder::bits::seldom;
use crate::ladder::{HalvingLadder, SquaringLadder, schoolbook};
use crate::thresholds::SMALLEST_VECTOR_SQUARING_DEGREE;
use crate::word::WordModulus;

/// The squaring ladder for a low `degree` and an exponent of `bits`.
pub fn short_squaring(
    modulus: WordModulus,
    degree: usize,
    bits: usize,
) -> SquaringLadder<'static, u64> {
    if degree == 1 {
        // From the lowest bit, the products need not wait for each other.
        let ladder = short_halving(modulus, 1, bits);
        return SquaringLadder::new(ladder.time, move |p, exponent, report| {
            Ok(vec![ladder.term(p, &[1], exponent, report)?])
        });
    }
    let (size, bits) = (degree as f64, bits as f64);
    if degree >= SMALLEST_VECTOR_SQUARING_DEGREE && modulus.narrow().is_some() {
        return SquaringLadder::new(
            bits * (100.0 + 0.35 * size * size),
            move |p, exponent, report| vector_squaring::power(&modulus, p, exponent, report),
        );
    }
    SquaringLadder::new(bits * size * (14.0 + 0.8 * size), move |p: &[u64], exponent, report| {
        let taps = Vec::from_iter(p[..degree].iter().map(|&c| modulus.sub(0, c)));
        match Residues::without_carries(modulus, 2 * degree) {
            Some(mut residues) => schoolbook::power(&mut residues, &taps, exponent, report),
            None => schoolbook::power(&mut Residues::new(modulus), &taps, exponent, report),
        }
    })
}

/// Whether [`short_halving`] runs on vectors, which takes an odd modulus below 2^30.
pub fn halves_on_vectors(modulus: &WordModulus) -> bool {
    modulus.narrow().is_some_and(|m| m < 1 << 30 && m % 2 == 1)
}

/// The halving ladder for a low `degree` and an index of `bits`. On vectors, the degree is at most
/// [`VECTOR_HALVING_DEGREE`](crate::thresholds::VECTOR_HALVING_DEGREE).
pub fn short_halving(
    modulus: WordModulus,
    degree: usize,
    bits: usize,
) -> HalvingLadder<'static, u64> {
    let (size, bits) = (degree as f64, bits as f64);
    if degree <= 2 {
        return HalvingLadder::new(8.0 * bits, move |p, initial, index, report| {
            order_two::term(&modulus, p, initial, index, report)
        });
    }
    if halves_on_vectors(&modulus) {
        return HalvingLadder::new(
            bits * (8.0 + 0.14 * size * size),
            move |p, initial, index, report| {
                vector_halving::term(&modulus, p, initial, index, report)
            },
        );
    }
    HalvingLadder::new(bits * size * (11.0 + 0.55 * size), move |p, initial, index, report| {
        let report = &seldom(report);
        let term = match Residues::without_carries(modulus, degree + 1) {
            Some(mut residues) => schoolbook::term(&mut residues, p, initial, index, report),
            None => schoolbook::term(&mut Residues::new(modulus), p, initial, index, report),
        };
        Ok(term?[0])
    })
}
