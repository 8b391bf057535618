//! Seeded inputs, for the criterion benchmarks and for the comparison.

// Each benchmark uses its own part of this.
#![allow(dead_code)]

use std::fmt;

use linrec::ff::{ChaCha8Rng, SeedableRng};
use linrec::{CoefficientRing, Factor, Integer, Poly, PrimeField, Recurrence, Ring, Sequence};

/// A prime with roots of unity for a transform.
pub(crate) const TRANSFORM_PRIME: u64 = 998_244_353;
/// One of the same size without.
pub(crate) const PLAIN_PRIME: u64 = 1_000_000_007;
/// The largest prime of 60 bits.
pub(crate) const WIDE_PRIME: u64 = (1 << 60) - 93;

pub(crate) fn field(prime: u64) -> PrimeField {
    PrimeField::new(prime).expect("a prime")
}

pub(crate) fn word_index() -> Integer {
    Integer::from(10).pow(18)
}

/// 2^bits − 1.
pub(crate) fn long_index(bits: usize) -> Integer {
    (Integer::ONE << bits) - 1
}

pub(crate) fn random_elems<R: Ring>(ring: &R, len: usize, seed: u64) -> Vec<R::Elem> {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    (0..len).map(|_| ring.random(rng)).collect()
}

/// Monic, and not zero at 0.
pub(crate) fn random_monic<R: Ring>(ring: &R, degree: usize, seed: u64) -> Poly<R> {
    let mut coeffs = random_elems(ring, degree + 1, seed);
    coeffs[degree] = ring.one();
    if ring.is_zero(&coeffs[0]) {
        coeffs[0] = ring.one();
    }
    Poly::new(ring, coeffs)
}

/// The degree and the multiplicity of each random factor of a characteristic polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Shape(pub(crate) Vec<(usize, usize)>);

impl Shape {
    pub(crate) fn power(degree: usize, multiplicity: usize) -> Self {
        Self(vec![(degree, multiplicity)])
    }

    /// (degree)^1·(degree)^2 ⋯ (degree)^count.
    pub(crate) fn staircase(degree: usize, count: usize) -> Self {
        Self((1..=count).map(|multiplicity| (degree, multiplicity)).collect())
    }

    /// A random sequence whose polynomial is given expanded.
    pub(crate) fn sequence<R: CoefficientRing>(&self, ring: &R) -> Sequence<R> {
        let factor = |(&(degree, multiplicity), seed)| {
            Factor::new(random_monic(ring, degree, seed), multiplicity)
        };
        let factors: Vec<_> = self.0.iter().zip(1..).map(factor).collect();
        let recurrence = Factor::product(ring, &factors).map(Recurrence::from_characteristic);
        let recurrence = recurrence.expect("one ring").expect("monic");
        let initial = random_elems(ring, recurrence.order(), 0);
        Sequence::new(recurrence, initial).expect("enough terms")
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self.0.iter().map(|(degree, m)| format!("({degree})^{m}")).collect();
        match parts.as_slice() {
            [first, _, _, .., last] => write!(f, "{first} … {last}"),
            few => f.write_str(&few.join(" ")),
        }
    }
}

/// Runs `work` with no other thread to share it with.
pub(crate) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a pool").install(work)
}
