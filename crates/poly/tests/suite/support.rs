//! Rings, inputs and oracles.

use linrec_poly::ff::{ChaCha8Rng, InstructionSet, SeedableRng};
use linrec_poly::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Tiny primes; primes with few roots of unity, whose transforms run in phases; transform primes;
/// primes with no roots; and those at the edges of each way of reducing.
pub(crate) const PRIMES: [u64; 13] = [
    2,
    3,
    7,
    193,
    257,
    65_537,
    998_244_353,
    1_073_738_753,
    1_000_000_007,
    (1 << 31) - 1,
    (1 << 32) - 5,
    (1 << 61) - 1,
    u64::MAX - 58,
];

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    }
}

pub(crate) fn instruction_set() -> impl Strategy<Value = InstructionSet> {
    proptest::sample::select(InstructionSet::available().collect::<Vec<_>>())
}

pub(crate) fn prime_field() -> impl Strategy<Value = PrimeField> {
    (proptest::sample::select(&PRIMES[..]), instruction_set())
        .prop_map(|(prime, level)| PrimeField::new(prime).unwrap().with_instruction_set(level))
}

pub(crate) fn word_ring() -> impl Strategy<Value = ResidueRing> {
    let composite =
        proptest::sample::select(vec![4_u128, 65 * 129, 1_000_000_000, 1 << 40, 1 << 64]);
    let composite = (composite, instruction_set()).prop_map(|(modulus, level)| {
        ResidueRing::new(modulus).unwrap().with_instruction_set(level)
    });
    prop_oneof![3 => prime_field().prop_map(Into::into), 1 => composite]
}

/// Lengths up to `most`, with every order of size about as likely.
pub(crate) fn length(most: usize) -> impl Strategy<Value = usize> {
    (0..=most, 0..most.ilog2()).prop_map(|(len, shift)| len >> shift.saturating_sub(2))
}

pub(crate) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub(crate) fn elems<R: Ring>(ring: &R, len: usize, rng: &mut ChaCha8Rng) -> Vec<R::Elem> {
    (0..len).map(|_| ring.random(rng)).collect()
}

pub(crate) fn poly<R: Ring>(ring: &R, len: usize, rng: &mut ChaCha8Rng) -> Poly<R> {
    Poly::new(ring, elems(ring, len, rng))
}

pub(crate) fn monic<R: Ring>(ring: &R, degree: usize, rng: &mut ChaCha8Rng) -> Poly<R> {
    Poly::new(ring, [elems(ring, degree, rng), vec![ring.one()]].concat())
}

pub(crate) fn extension(prime: u64, coeffs: &[u64]) -> ExtensionField<PrimeField> {
    ExtensionField::new(&Poly::from_coeffs(&PrimeField::new(prime).unwrap(), coeffs).unwrap())
        .unwrap()
}

pub(crate) fn big_prime_field() -> BigResidueRing {
    BigResidueRing::new(Integer::from(2).pow(255) - 19).unwrap()
}

pub(crate) fn naive_product<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let mut product = vec![ring.zero(); len];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            product[i + j] = ring.add(&product[i + j], &ring.mul(a, b));
        }
    }
    product
}

pub(crate) fn naive_remainder<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
    let (ring, degree) = (a.ring(), b.degree().unwrap());
    let unit = ring.inv(&b.coeff(degree)).unwrap();
    let mut rest = a.coeffs().to_vec();
    for top in (degree..rest.len()).rev() {
        let factor = ring.mul(&rest[top], &unit);
        for (j, c) in b.coeffs().iter().enumerate() {
            rest[top - degree + j] = ring.sub(&rest[top - degree + j], &ring.mul(&factor, c));
        }
    }
    Poly::new(ring, rest)
}

pub(crate) fn naive_gcd<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while let Ok(divisor) = b.monic() {
        (b, a) = (naive_remainder(&a, &divisor), divisor);
    }
    a.clone().monic().unwrap_or(a)
}
