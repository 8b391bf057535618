use dashu_int::ops::BitTest;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use super::order_two::{SMALL_COEFFICIENT, WORD_COEFFICIENT};
use super::*;
use crate::thresholds::{BIG_LADDER_DEGREE, FEWEST_FOURIER_RESIDUE_BITS, MOST_PAIRED_BITS};

fn add_scaled(modulus: &BigModulus, sum: &mut [Natural], addend: &[Natural], factor: &Natural) {
    sum.iter_mut().zip(addend).for_each(|(sum, c)| *sum = (&*sum + c * factor) % modulus.get());
}

/// x^exponent mod p, by plain division.
fn naive_power(modulus: &BigModulus, p: &[Natural], exponent: usize) -> Vec<Natural> {
    let mut power = vec![Natural::ONE];
    for bit in (0..=exponent.ilog2()).rev() {
        let mut square = vec![Natural::ZERO; 2 * p.len()];
        for (i, c) in power.iter().enumerate() {
            add_scaled(modulus, &mut square[i + (exponent >> bit & 1)..], &power, c);
        }
        while square.len() >= p.len() {
            let (top, from) = (modulus.neg(&square.pop().unwrap()), square.len() + 1 - p.len());
            add_scaled(modulus, &mut square[from..], p, &top);
        }
        power = square;
    }
    power
}

/// Both ladders on every instruction set, for the monic polynomial with these `lower` coefficients.
fn check(modulus: &BigModulus, lower: Vec<Natural>, exponent: usize) {
    let initial: Vec<_> =
        lower.iter().map(|c| (c + modulus.get() - 1_u8) % modulus.get()).collect();
    let (p, index, report) =
        ([lower, vec![Natural::ONE]].concat(), &exponent.into(), &|_, _| Ok(()));
    let (power, bits) = (naive_power(modulus, &p, exponent), modulus.get().bit_len());
    for limit in InstructionSet::available() {
        let ladder = squaring(modulus, limit, initial.len(), Some(&p), 1).unwrap();
        assert!(ladder.power(&p, index, report) == Ok(power.clone()), "{bits} {limit}");
        let term =
            halving(modulus, limit, initial.len(), 1).unwrap().term(&p, &initial, index, report);
        let sum = power.iter().zip(&initial).map(|(c, term)| c * term).sum();
        assert!(term == Ok(modulus.reduce(sum)), "{bits} {limit}");
    }
}

/// For each length, the greatest modulus, the least, and one between.
fn moduli(lengths: &[usize]) -> impl Iterator<Item = BigModulus> {
    let tops = lengths.iter().map(|bits| Natural::ONE << (bits - 1));
    let moduli = tops.flat_map(|top| [&top * 2_u8 - 1_u8, &top + &top / 3_u8, top]);
    moduli.map(BigModulus::new)
}

const SHORT: [usize; 15] =
    [2, 65, 128, 170, 255, 286, 308, 402, 407, 512, 568, 590, 776, 1024, 2048];

#[test]
fn long_coefficients_match_plain_squaring() {
    let rng = &mut ChaCha8Rng::seed_from_u64(3);
    for modulus in moduli(&SHORT).chain(moduli(&[FEWEST_FOURIER_RESIDUE_BITS - 1, 8500, 12_000])) {
        let bits = modulus.get().bit_len();
        for degree in [1, 2, 3, 10, BIG_LADDER_DEGREE * 5 / 6, BIG_LADDER_DEGREE] {
            if degree <= 3 || degree * bits < 13_000 {
                let exponent = if bits > 2048 { 13 } else { 2 * degree + 9 + bits % 32 };
                check(&modulus, vec![modulus.neg(&Natural::ONE); degree], exponent);
                check(&modulus, (0..degree).map(|_| modulus.random(rng)).collect(), exponent);
            }
        }
    }
}

#[test]
fn short_coefficients_match_plain_squaring() {
    let (small, word) = (SMALL_COEFFICIENT, WORD_COEFFICIENT);
    let polys: [&[i64]; 9] = [
        &[-1, -1],
        &[0, 1],
        &[small; 2],
        &[-small; 2],
        &[7, -3],
        &[-9, 46_000],
        &[word; 2],
        &[-word, 1 << 40],
        &[word, -word, word],
    ];
    for modulus in moduli(&SHORT).chain(moduli(&[MOST_PAIRED_BITS, 12_000]).step_by(2)) {
        for lower in polys {
            // By then the power has been as long as the modulus for some steps.
            let growth = lower.iter().map(|c| c.unsigned_abs().bit_len()).fold(1, usize::max);
            let exponent = 8 * modulus.get().bit_len() / growth + 5;
            check(
                &modulus,
                lower.iter().map(|&c| modulus.reduce_signed(&c.into())).collect(),
                exponent,
            );
        }
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn short_coefficients_reach_both_ladders_of_order_two() {
    let modulus = BigModulus::new(Natural::ones(1024));
    let p = [3_u8, 5, 1].map(Natural::from);
    let ladders = InstructionSet::on_each(|limit| OrderTwo::new(&modulus, limit, &p));
    assert!(ladders.iter().any(|ladder| matches!(ladder, OrderTwo::Digits(_))));
    assert!(ladders.iter().any(|ladder| matches!(ladder, OrderTwo::ThreeSquares(_))));
}
