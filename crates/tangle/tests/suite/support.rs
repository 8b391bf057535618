//! Fields, contexts and oracles.

use std::iter::repeat_with;

use linrec_tangle::poly::ExtensionField;
use linrec_tangle::poly::ff::{ChaCha8Rng, InstructionSet, SeedableRng};
use linrec_tangle::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

pub(crate) fn seeded(cases: u32) -> Config {
    Config { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::with_cases(cases) }
}

pub(crate) fn gf(prime: u64) -> PrimeField {
    PrimeField::new(prime).unwrap()
}

/// Primes that the multiplicities cross, one with its own transforms, and two without.
pub(crate) fn prime_field() -> impl Strategy<Value = PrimeField> {
    let primes = vec![2, 3, 5, 17, 193, 998_244_353, 1_000_000_007, u64::MAX - 58];
    (select(primes), select(Vec::from_iter(InstructionSet::available())))
        .prop_map(|(prime, level)| gf(prime).with_instruction_set(level))
}

pub(crate) fn gf9() -> ExtensionField<PrimeField> {
    ExtensionField::new(&Poly::from_coeffs(&gf(3), [1, 0, 1]).unwrap()).unwrap()
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) degree: usize,
    pub(crate) multiplicity: usize,
    pub(crate) root_at_zero: bool,
}

impl Shape {
    pub(crate) fn new(degree: usize, multiplicity: usize, root_at_zero: bool) -> Self {
        Self { degree, multiplicity, root_at_zero }
    }
}

/// Tiny, tall, square and wide, with up to about a thousand dimensions.
pub(crate) fn shape() -> impl Strategy<Value = Shape> {
    let sizes = prop_oneof![
        (1..4_usize, 1..6_usize),
        (1..4_usize, 6..300_usize),
        (4..25_usize, 4..40_usize),
        (25..200_usize, 1..6_usize),
    ];
    (sizes, any::<bool>()).prop_map(|((f, m), root_at_zero)| Shape::new(f, m, root_at_zero))
}

/// A random context, and more random values to go with it.
pub(crate) struct Case<R: CoefficientRing> {
    pub(crate) context: Tangler<R>,
    rng: ChaCha8Rng,
}

impl<R: CoefficientRing> Case<R> {
    pub(crate) fn new(field: &R, shape: Shape, seed: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let zeros = usize::from(shape.root_at_zero);
        let mut draw = || {
            let coeffs = (zeros..=shape.degree).map(|_| field.random(&mut rng)).collect();
            Poly::new(field, coeffs).shifted_up(zeros)
        };
        let context = repeat_with(&mut draw)
            .filter(|base| base.degree() == Some(shape.degree))
            .find_map(|base| Tangler::new(&base, shape.multiplicity).ok());
        Self { context: context.unwrap(), rng }
    }

    pub(crate) fn vector(&mut self, len: usize) -> Vec<R::Elem> {
        repeat_with(|| self.context.base().ring().random(&mut self.rng)).take(len).collect()
    }

    pub(crate) fn poly(&mut self, len: usize) -> Poly<R> {
        let coeffs = self.vector(len);
        Poly::new(self.context.base().ring(), coeffs)
    }
}

pub(crate) fn tanglings(seed: u64) -> [Tangling; 3] {
    [Tangling::LasVegas { seed }, Tangling::Deterministic, Tangling::DivideAndConquer]
}

/// The coefficients of Σ coeffsₖ·(y + t)ᵏ modulo Q(y) and tᵐ, by Horner's rule.
pub(crate) fn naive_expansion<R: CoefficientRing>(
    context: &Tangler<R>,
    coeffs: &[Poly<R>],
) -> Vec<Poly<R>> {
    let q = context.base();
    let mut rows = vec![Poly::zero(q.ring()); context.multiplicity()];
    for coefficient in coeffs.iter().rev() {
        let mut carry = coefficient.clone();
        for row in &mut rows {
            let sum = row.clone().shifted_up(1) + &carry;
            let reduced = &sum - q.clone().scaled(&sum.coeff(q.coeffs().len() - 1));
            carry = std::mem::replace(row, reduced);
        }
    }
    rows
}
