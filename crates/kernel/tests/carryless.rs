//! Every carry-less unit against products taken a bit at a time.

use linrec_kernel::simd::{Carryless, CarrylessUnit, InstructionSet};
use linrec_kernel::with_carryless;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn bit_by_bit(a: u64, b: u64) -> u128 {
    (0..64).filter(|i| a >> i & 1 == 1).fold(0, |sum, i| sum ^ u128::from(b) << i)
}

fn check<C: Carryless>(unit: C, words: &[u64]) {
    let stored = |vector| {
        let mut words = vec![0; C::WORDS];
        unit.store(&mut words, vector);
        words
    };
    for window in words.windows(2 * C::WORDS) {
        let (a, (below, b)) = (window[0], window.split_at(C::WORDS));
        assert_eq!(unit.mul(a, b[0]), bit_by_bit(a, b[0]));
        for (parity, products) in unit.mul_each(a, unit.load(b)).into_iter().enumerate() {
            let expected = b.chunks(2).map(|pair| bit_by_bit(a, pair[parity]));
            let halves = expected.flat_map(|product| [product as u64, (product >> 64) as u64]);
            assert_eq!(stored(products), Vec::from_iter(halves));
        }
        let sums = Vec::from_iter(below.iter().zip(b).map(|(a, b)| a ^ b));
        assert_eq!(stored(unit.xor(unit.load(below), unit.load(b))), sums);
        let shifted = unit.shift_in(unit.load(below), unit.load(b));
        assert_eq!(stored(shifted), window[C::WORDS - 1..][..C::WORDS]);
    }
}

#[test]
fn every_unit_multiplies_without_carries() {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    let mut words = vec![u64::MAX; 20];
    words.extend((0..200).map(|_| rng.next_u64()).chain([0, 1, 1 << 63]).chain([u64::MAX; 16]));
    for unit in CarrylessUnit::available() {
        with_carryless!(unit, |unit| check(unit, &words));
    }
}

#[test]
fn a_limit_is_kept() {
    for limit in InstructionSet::available() {
        let chosen = CarrylessUnit::new(limit).instruction_set();
        assert!(
            InstructionSet::available()
                .take_while(|&set| set != limit)
                .chain([limit])
                .any(|set| set == chosen)
        );
    }
}
