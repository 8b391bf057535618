//! Rings and inputs.

use linrec_transpose::poly::ff::{ChaCha8Rng, InstructionSet, SeedableRng};
use linrec_transpose::poly::{ExtensionField, ResidueRing};
use linrec_transpose::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

/// Tiny primes, one that the lengths cross, one with its own transforms, and two without.
const PRIMES: [u128; 7] = [2, 3, 7, 193, 998_244_353, 1_000_000_007, (1 << 64) - 59];

pub(crate) fn cases(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::with_cases(cases) }
}

fn residues(moduli: Vec<u128>) -> impl Strategy<Value = ResidueRing> {
    (select(moduli), select(Vec::from_iter(InstructionSet::available())))
        .prop_map(|(modulus, level)| modulo(modulus).with_instruction_set(level))
}

pub(crate) fn modulo(modulus: u128) -> ResidueRing {
    ResidueRing::new(modulus).unwrap()
}

pub(crate) fn field() -> impl Strategy<Value = ResidueRing> {
    residues(PRIMES.to_vec())
}

pub(crate) fn ring() -> impl Strategy<Value = ResidueRing> {
    residues([&PRIMES[..], &[1_000_000_000, 1 << 64]].concat())
}

/// GF(8).
pub(crate) fn extension() -> ExtensionField<ResidueRing> {
    ExtensionField::new(&Poly::from_coeffs(&modulo(2), [1, 1, 0, 1]).unwrap()).unwrap()
}

/// Edge cases, schoolbook sizes and transform sizes, in equal shares.
pub(crate) fn size(most: usize) -> impl Strategy<Value = usize> {
    prop_oneof![0..4_usize, 4..70_usize, 70..=most]
}

/// Seeded random values over one ring.
pub(crate) struct Source<R> {
    ring: R,
    rng: ChaCha8Rng,
}

impl<R: Ring> Source<R> {
    pub(crate) fn new(ring: &R, seed: u64) -> Self {
        Self { ring: ring.clone(), rng: ChaCha8Rng::seed_from_u64(seed) }
    }

    pub(crate) fn vector(&mut self, len: usize) -> Vec<R::Elem> {
        std::iter::repeat_with(|| self.ring.random(&mut self.rng)).take(len).collect()
    }

    pub(crate) fn poly(&mut self, len: usize) -> Poly<R> {
        let coeffs = self.vector(len);
        Poly::new(&self.ring, coeffs)
    }

    /// Its leading coefficient is −1: a unit in every ring, but not 1.
    pub(crate) fn modulus(&mut self, degree: usize) -> Poly<R> {
        let mut coeffs = self.vector(degree);
        coeffs.push(self.ring.neg(&self.ring.one()));
        Poly::new(&self.ring, coeffs)
    }
}
