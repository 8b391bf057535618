//! Rings, inputs and oracles.

use linrec::ff::{ChaCha8Rng, InstructionSet, SeedableRng};
use linrec::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const PRIMES: [u128; 10] =
    [2, 3, 7, 37, 257, 65_537, 998_244_353, 1_000_000_007, (1 << 31) - 1, (1 << 64) - 59];
const COMPOSITES: [u128; 5] = [4, 20_092_010, (1 << 30) - 1, 1_000_000_000, 1 << 64];

pub(crate) fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..Default::default()
    }
}

fn residues(moduli: Vec<u128>) -> impl Strategy<Value = ResidueRing> {
    (select(moduli), select(InstructionSet::available().collect::<Vec<_>>()))
        .prop_map(|(modulus, level)| ResidueRing::new(modulus).unwrap().with_instruction_set(level))
}

pub(crate) fn word_field() -> impl Strategy<Value = ResidueRing> {
    residues(PRIMES.to_vec())
}

pub(crate) fn word_ring() -> impl Strategy<Value = ResidueRing> {
    residues([&PRIMES[..], &COMPOSITES].concat())
}

pub(crate) fn modulo(modulus: u64) -> ResidueRing {
    ResidueRing::new(modulus).unwrap()
}

/// Sizes up to `most`, with every order of size about as likely.
pub(crate) fn size(most: usize) -> impl Strategy<Value = usize> {
    (0..=most, 0..most.ilog2()).prop_map(|(size, shift)| size >> shift.saturating_sub(1))
}

pub(crate) fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub(crate) fn elems<R: Ring>(ring: &R, len: usize, rng: &mut ChaCha8Rng) -> Vec<R::Elem> {
    (0..len).map(|_| ring.random(rng)).collect()
}

/// Random monic polynomials, by (degree, multiplicity).
pub(crate) fn factors<R: CoefficientRing>(
    ring: &R,
    shape: &[(usize, usize)],
    rng: &mut ChaCha8Rng,
) -> Vec<Factor<R>> {
    let mut monic = |degree| Poly::new(ring, [elems(ring, degree, rng), vec![ring.one()]].concat());
    shape.iter().map(|&(degree, multiplicity)| Factor::new(monic(degree), multiplicity)).collect()
}

/// A random sequence whose characteristic polynomial has this shape, but is given expanded.
pub(crate) fn sequence<R: CoefficientRing>(
    ring: &R,
    shape: &[(usize, usize)],
    extra: usize,
    seed: u64,
) -> Sequence<R> {
    let rng = &mut rng(seed);
    let p = Factor::product(ring, &factors(ring, shape, rng)).unwrap();
    let initial = elems(ring, p.coeffs().len() - 1 + extra, rng);
    Sequence::new(Recurrence::from_characteristic(p).unwrap(), initial).unwrap()
}

pub(crate) fn algorithms<R: Ring>(ring: &R) -> impl Iterator<Item = Algorithm> {
    Algorithm::ALL.iter().copied().filter(|algorithm| ring.is_field() || !algorithm.needs_field())
}

/// The first `count` terms, by the definition.
pub(crate) fn iterate<R: CoefficientRing>(sequence: &Sequence<R>, count: usize) -> Vec<R::Elem> {
    let (ring, signature) = (sequence.ring(), sequence.recurrence().signature());
    let mut terms = sequence.initial_terms().to_vec();
    while terms.len() < count {
        let products = signature.iter().zip(terms.iter().rev()).map(|(c, a)| ring.mul(c, a));
        terms.push(products.fold(ring.zero(), |sum, product| ring.add(&sum, &product)));
    }
    terms.truncate(count);
    terms
}

/// x^index mod P, by schoolbook squaring and long division.
pub(crate) fn slow_power<R: CoefficientRing>(
    recurrence: &Recurrence<R>,
    index: u128,
) -> Vec<R::Elem> {
    let (ring, signature) = (recurrence.ring(), recurrence.signature());
    let mut power = vec![ring.one()];
    for bit in (0..=index.max(1).ilog2()).rev() {
        let shift = (index >> bit) as usize & 1;
        let mut square = vec![ring.zero(); 2 * power.len() + signature.len()];
        for (i, a) in power.iter().enumerate() {
            for (j, b) in power.iter().enumerate() {
                square[i + j + shift] = ring.add(&square[i + j + shift], &ring.mul(a, b));
            }
        }
        while square.len() > signature.len() {
            let top = square.pop().unwrap();
            square
                .iter_mut()
                .rev()
                .zip(&signature)
                .for_each(|(to, c)| *to = ring.add(to, &ring.mul(&top, c)));
        }
        power = square;
    }
    power
}
