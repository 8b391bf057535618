//! Sets of primes whose product exceeds the integers to be recovered.
//!
//! With M = ∏ pᵢ and the digits yᵢ = x·(M/pᵢ)⁻¹ mod pᵢ, an integer of size |x| ≤ 0.4·M is
//! x = Σ yᵢ·M/pᵢ − r·M, where r is the integer nearest to Σ yᵢ/pᵢ. That sum is within 0.4 of r,
//! so a rough one finds it.

use std::sync::{LazyLock, OnceLock};

use crate::ntt::TransformPrime;
use crate::simd::Shoup;

/// The primes below 2^30 with roots of unity of order 2^23, largest first.
const FIRST_PRIMES: [u32; 9] = [
    998_244_353,
    897_581_057,
    880_803_841,
    754_974_721,
    645_922_817,
    595_591_169,
    469_762_049,
    377_487_361,
    167_772_161,
];

/// The cost of remaindering is quadratic in the number of primes.
const MOST_PRIMES: usize = 64;

/// log₂(1/0.4).
const MARGIN_BITS: f64 = 1.322;

/// Primes of the transform, with their constants for Chinese remaindering.
#[derive(Debug)]
pub(crate) struct PrimeSet {
    pub(super) primes: Vec<TransformPrime>,
    /// (M/pᵢ)⁻¹ mod pᵢ.
    pub(super) digit_factors: Vec<u32>,
}

/// The first primes, then those with fewer roots of unity.
fn primes() -> impl Iterator<Item = TransformPrime> {
    static LATER: LazyLock<Vec<u32>> = LazyLock::new(|| {
        let odd_multiples =
            |shift: u32| (0..1 << (29 - shift)).rev().map(move |k| (2 * k + 1) << shift);
        let candidates = [22, 21, 20].into_iter().flat_map(odd_multiples).map(|even: u32| even + 1);
        candidates.filter(|&p| p > 1 << 27 && TransformPrime::is_proth_prime(p)).collect()
    });
    let later = std::iter::once(&LATER).flat_map(|primes| primes.iter().copied());
    FIRST_PRIMES.into_iter().chain(later).filter_map(|p| TransformPrime::new(p.into()))
}

impl PrimeSet {
    /// The fewest primes that recover integers of size up to 2^bits, unless they are too many.
    pub(crate) fn for_bits(bits: f64) -> Option<&'static Self> {
        static BASES: [OnceLock<PrimeSet>; MOST_PRIMES] = [const { OnceLock::new() }; MOST_PRIMES];
        let mut missing = bits + MARGIN_BITS;
        let last = primes().take(MOST_PRIMES).position(|prime| {
            missing -= f64::from(prime.get()).log2();
            missing < 0.0
        })?;
        Some(BASES[last].get_or_init(|| Self::new(primes().take(last + 1).collect())))
    }

    /// The set for sums of two products of `len` coefficients, each at most 2^bits in size.
    pub(crate) fn for_products(bits: f64, len: usize) -> Option<&'static Self> {
        Self::for_bits(2.0 * bits + ((2 * len.max(64).next_power_of_two()) as f64).log2())
    }

    /// For each prime, the powers of 2^32 that weigh the limbs of a number.
    pub(crate) fn limb_weights(&self, limbs: usize) -> Vec<Shoup<u32>> {
        let weights = self.primes.iter().flat_map(|&prime| {
            let powers =
                std::iter::successors(Some(1), move |&w| Some(prime.mul(w, prime.radix())));
            powers.take(limbs).map(move |power| prime.shoup(power))
        });
        weights.collect()
    }

    fn new(primes: Vec<TransformPrime>) -> Self {
        let digit_factor = |&prime: &TransformPrime| {
            let others = primes.iter().filter(|&&other| other != prime);
            prime.inv(others.fold(1, |product, other| prime.mul(product, other.get())))
        };
        Self { digit_factors: primes.iter().map(digit_factor).collect(), primes }
    }

    pub(crate) fn primes(&self) -> &[TransformPrime] {
        &self.primes
    }

    /// What each digit is worth: M/pᵢ, and last −M for r. `times` multiplies by a prime, and it and `neg`
    /// may reduce their results.
    pub(crate) fn weights<T: Clone + From<u8>>(
        &self,
        times: impl Fn(&T, u32) -> T,
        neg: impl Fn(&T) -> T,
    ) -> Vec<T> {
        let (mut weights, mut product) = (Vec::with_capacity(self.primes.len() + 1), T::from(1));
        for prime in &self.primes {
            weights.iter_mut().for_each(|weight| *weight = times(weight, prime.get()));
            weights.push(product.clone());
            product = times(&product, prime.get());
        }
        weights.push(neg(&product));
        weights
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_are_prime_and_distinct() {
        let primes: Vec<_> = primes().take(MOST_PRIMES).map(TransformPrime::get).collect();
        assert_eq!(primes.iter().collect::<std::collections::HashSet<_>>().len(), MOST_PRIMES);
        let is_prime = |p: u32| (2..=p.isqrt()).all(|divisor| !p.is_multiple_of(divisor));
        assert!(primes.iter().all(|&p| is_prime(p) && p % (1 << 20) == 1));
    }

    #[test]
    fn a_set_leaves_the_margin() {
        let most = (0.4 * 998_244_353_f64).log2();
        assert_eq!(PrimeSet::for_bits(most - 0.01).unwrap().primes.len(), 1);
        assert_eq!(PrimeSet::for_bits(most + 0.01).unwrap().primes.len(), 2);
        assert!(PrimeSet::for_bits(30.0 * MOST_PRIMES as f64).is_none());
    }
}
