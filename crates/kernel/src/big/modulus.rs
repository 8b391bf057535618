use std::ops::Add;
use std::sync::{Arc, OnceLock};

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::UnsignedAbs;

use super::short::{Pairs, ShortModulus};
use super::{Integer, Natural};
use crate::simd::Shoup;

/// A modulus m ≥ 2 of any size, prepared for division. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct BigModulus(Arc<Prepared>);

#[derive(Debug)]
struct Prepared {
    modulus: Natural,
    divisor: ConstDivisor,
    short: Option<ShortModulus>,
    /// For an even and an odd number of primes. The lengths of products differ by less than a prime.
    weights: [OnceLock<Arc<CrtWeights>>; 2],
}

/// What takes residues to a set of primes and back. It costs as much as a product of 100 coefficients.
#[derive(Debug)]
pub(crate) struct CrtWeights {
    pub(crate) primes: usize,
    /// For each prime, the powers of 2^32.
    pub(crate) limbs: Vec<Shoup<u32>>,
    /// Column j has word j of the weight of each digit.
    pub(crate) columns: Vec<Vec<u64>>,
}

impl BigModulus {
    /// `modulus` must be at least 2.
    pub fn new(modulus: Natural) -> Self {
        let (divisor, short) = (ConstDivisor::new(modulus.clone()), ShortModulus::new(&modulus));
        Self(Arc::new(Prepared { modulus, divisor, short, weights: Default::default() }))
    }

    /// m.
    #[inline]
    pub fn get(&self) -> &Natural {
        &self.0.modulus
    }

    /// The residue of any number.
    #[inline]
    pub fn reduce(&self, a: Natural) -> Natural {
        if a < *self.get() { a } else { a % &self.0.divisor }
    }

    /// The residue of `addend` plus the products of the `pairs`, with one reduction.
    pub fn sum_of_products(&self, addend: &Natural, pairs: Pairs<'_, '_>) -> Natural {
        match &self.0.short {
            Some(short) => short.sum_of_products(addend, pairs),
            None => {
                self.reduce(pairs.map(|(a, b)| a * b).reduce(Add::add).unwrap_or_default() + addend)
            }
        }
    }

    /// Those for so many `primes`, which are made only once.
    pub(crate) fn crt_weights(
        &self,
        primes: usize,
        make: impl Fn() -> CrtWeights,
    ) -> Arc<CrtWeights> {
        let slot = &self.0.weights[primes % 2];
        let known = slot.get().filter(|known| known.primes == primes).cloned();
        known.unwrap_or_else(|| {
            let weights = Arc::new(make());
            slot.get_or_init(|| weights.clone());
            weights
        })
    }

    /// The least non-negative residue of a number of either sign.
    pub fn reduce_signed(&self, a: &Integer) -> Natural {
        let magnitude = self.reduce(a.unsigned_abs());
        if *a < Integer::ZERO { self.neg(&magnitude) } else { magnitude }
    }

    /// −a, for a below m.
    pub fn neg(&self, a: &Natural) -> Natural {
        if a.is_zero() { Natural::ZERO } else { self.get() - a }
    }

    /// 1/a, or `None` if a is not a unit.
    pub fn inv(&self, a: &Natural) -> Option<Natural> {
        self.0.divisor.reduce(a.clone()).inv().map(|inverse| inverse.residue())
    }

    #[cfg(test)]
    pub(crate) fn random(&self, rng: &mut impl rand_chacha::rand_core::Rng) -> Natural {
        let mut bytes = vec![0; size_of_val(self.get().as_words()) + 8];
        rng.fill_bytes(&mut bytes);
        self.reduce(Natural::from_le_bytes(&bytes))
    }
}
