//! Moduli above a word, as integers modulo many primes.

use std::sync::Arc;

use dashu_int::ops::BitTest;

use super::domain::{Codec, embedding};
use super::weighted::WeightedSums;
use super::{CrtDigits, PrimeSet, combine_rows};
use crate::big::{BigModulus, CrtWeights, Natural, from_u64_words, limbs, u64_words};
use crate::embedding::Embedding;
use crate::ntt::Transform;
use crate::simd::Simd;
use crate::with_lanes;

const WORD_RADIX: f64 = (1_u128 << 64) as f64;

/// For products of `len` coefficients, unless they would need too many primes.
pub fn of_big_residues(modulus: &BigModulus, len: usize) -> Option<Embedding<Natural>> {
    let bits = modulus.get().bit_len();
    let prime_set = PrimeSet::for_products(bits as f64, len)?;
    let primes = prime_set.primes().len();
    let weights = modulus.crt_weights(primes, || {
        let mut columns = vec![vec![0; primes + 1]; bits.div_ceil(64)];
        let weights = prime_set.weights(|w, prime| modulus.reduce(w * prime), |w| modulus.neg(w));
        for (i, weight) in weights.iter().enumerate() {
            let words = u64_words(weight.as_words());
            columns.iter_mut().zip(&*words).for_each(|(column, word)| column[i] = *word);
        }
        CrtWeights { primes, limbs: prime_set.limb_weights(bits.div_ceil(32)), columns }
    });
    let simd = Simd::default();
    Some(embedding(
        Transform::new(simd, prime_set.primes(), len),
        Some(prime_set),
        BigResidues {
            modulus: modulus.clone(),
            simd,
            prime_set,
            weights,
            modulus_words: u64_words(modulus.get().as_words())
                .iter()
                .copied()
                .chain([0])
                .take(bits.div_ceil(64) + 1)
                .collect(),
        },
    ))
}

struct BigResidues {
    modulus: BigModulus,
    simd: Simd,
    prime_set: &'static PrimeSet,
    weights: Arc<CrtWeights>,
    /// The words of the modulus, with a zero on top.
    modulus_words: Vec<u64>,
}

impl Codec<Natural> for BigResidues {
    fn encode_each(&self, coefficients: &[&Natural], rows: &mut [u32], stride: usize) {
        let width = coefficients.len().next_multiple_of(16);
        let count = self.weights.limbs.len() / self.prime_set.primes().len();
        let mut limb_rows = vec![0; count * width];
        for (i, coefficient) in coefficients.iter().enumerate() {
            let column = limb_rows[i..].iter_mut().step_by(width);
            column.zip(limbs(coefficient.as_words())).for_each(|(to, limb)| *to = limb);
        }
        let primes = self.prime_set.primes().iter().zip(self.weights.limbs.chunks(count));
        for ((prime, weights), row) in primes.zip(rows.chunks_mut(stride)) {
            combine_rows(self.simd, prime.get(), &limb_rows, width, weights, &mut row[..width]);
        }
    }

    fn decode(&self, digits: CrtDigits<'_>, out: &mut Vec<Natural>) {
        let width = self.weights.columns.len() + 1;
        let (mut words, mut sums) = (vec![0; digits.len * width], WeightedSums::new());
        for (j, column) in self.weights.columns.iter().enumerate() {
            with_lanes!(self.simd, |_| sums.gather(digits, column));
            for (i, number) in words.chunks_exact_mut(width).enumerate() {
                let sum = sums.at(i) + u128::from(number[j]);
                (number[j], number[j + 1]) = (sum as u64, (sum >> 64) as u64);
            }
        }
        out.extend(words.chunks_exact_mut(width).map(|number| {
            self.shorten(number);
            self.modulus.reduce(from_u64_words(number))
        }));
    }
}

impl BigResidues {
    /// Takes a multiple of the modulus off a number below 2^37 times it. The quotient is estimated
    /// from below in every rounding mode, and is almost always right, which spares a general division.
    fn shorten(&self, number: &mut [u64]) {
        let top = |words: &[u64], from: usize| {
            words[from..].iter().rev().fold(0.0, |top, &word| top * WORD_RADIX + word as f64)
        };
        let from = self.modulus_words.len().saturating_sub(3);
        let quotient = (top(number, from) / top(&self.modulus_words, from) * (1.0 - 1e-14)) as u64;
        let mut borrow = 0;
        for (word, &factor) in number.iter_mut().zip(&self.modulus_words) {
            let subtrahend = u128::from(factor) * u128::from(quotient) + borrow;
            let wrapped;
            (*word, wrapped) = word.overflowing_sub(subtrahend as u64);
            borrow = (subtrahend >> 64) + u128::from(wrapped);
        }
    }
}
