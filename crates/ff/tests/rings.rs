//! Every ring against the laws, and word arithmetic against the compiler's own.

use std::num::Wrapping;

use linrec_ff::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const AWKWARD_MODULI: [u128; 17] = [
    2,
    3,
    4,
    65_537,
    998_244_353,
    1_000_000_000,
    1 << 30,
    (1 << 31) - 1,
    1 << 31,
    (1 << 32) - 5,
    (1 << 32) + 15,
    (1 << 61) - 1,
    1 << 63,
    (1 << 63) + 29,
    (1 << 64) - 59,
    (1 << 64) - 1,
    1 << 64,
];

#[test]
fn word_rings_obey_the_laws_on_every_instruction_set() {
    for level in InstructionSet::available() {
        for modulus in AWKWARD_MODULI {
            let ring = ResidueRing::new(modulus).unwrap().with_instruction_set(level);
            assert_eq!(ring.instruction_set(), level);
            assert_eq!(ring.modulus(), modulus);
            assert_eq!(check_laws(&ring, 1), Ok(()), "{ring:?} on {level}");
        }
    }
}

#[test]
fn the_other_rings_obey_the_laws() {
    assert_eq!(check_laws(&PrimeField::new(1_000_000_007).unwrap(), 2), Ok(()));
    assert_eq!(check_laws(&Gf2, 2), Ok(()));
    assert_eq!(check_laws(&Integers, 2), Ok(()));
    assert_eq!(check_laws(&Rationals, 2), Ok(()));
    for modulus in [Integer::from(2), Integer::from(2).pow(255) - 19, Integer::from(10).pow(100)] {
        assert_eq!(check_laws(&BigResidueRing::new(modulus).unwrap(), 2), Ok(()));
    }
    assert_eq!(check_laws(&Numeric::<Wrapping<u16>>::ring(1 << 16), 2), Ok(()));
    assert_eq!(check_laws(&Numeric::<num_rational::BigRational>::field(), 2), Ok(()));
}

#[test]
fn the_laws_catch_a_false_claim() {
    let wrong_characteristic = Numeric::<Wrapping<u16>>::ring(3);
    assert_eq!(check_laws(&wrong_characteristic, 0).unwrap_err().law, "characteristic·1 = 0");
    let not_a_field = Numeric::<Wrapping<u16>>::field();
    assert_eq!(check_laws(&not_a_field, 0).unwrap_err().law, "a·(1/a) = 1");
}

#[test]
fn primality_agrees_with_trial_division() {
    for n in 2..30_000_u64 {
        let is_prime = (2..=n.isqrt()).all(|divisor| n % divisor != 0);
        assert_eq!(PrimeField::new(n).is_ok(), is_prime, "{n}");
    }
}

#[test]
fn pseudoprimes_are_not_fields() {
    // Strong pseudoprimes to base 2, the squares of Wieferich primes among them.
    for n in [8321, 1093 * 1093, 3511 * 3511, 3_215_031_751, 3_825_123_056_546_413_051] {
        assert_eq!(PrimeField::new(n), Err(Error::NotPrime(n)));
    }
    for (exponent, is_prime) in [(67, false), (89, true), (101, false), (521, true)] {
        let mersenne = BigResidueRing::new(Integer::from(2).pow(exponent) - 1).unwrap();
        assert_eq!(mersenne.is_field(), is_prime);
    }
}

#[test]
fn a_small_factor_of_a_huge_modulus_is_found_without_the_long_test() {
    // Its least prime is 19841.
    assert!(!BigResidueRing::new(Integer::from(10).pow(100_000) + 1).unwrap().is_field());
    assert!(BigResidueRing::new(Integer::from(2).pow(1279) - 1).unwrap().is_field());
}

#[test]
fn bad_input_gets_a_typed_error() {
    assert_eq!(PrimeField::new(1), Err(Error::ModulusTooSmall(1.into())));
    assert_eq!(ResidueRing::new(-7), Err(Error::ModulusTooSmall((-7).into())));
    assert_eq!(BigResidueRing::new(1), Err(Error::ModulusTooSmall(1.into())));
    let above = (1_u128 << 64) + 1;
    assert_eq!(ResidueRing::new(above), Err(Error::ModulusTooLarge(above.into())));
    let half = Rational::new(1.into(), 2.into());
    assert_eq!(ResidueRing::new(10).unwrap().elem(&half), Err(Error::UndefinedFraction(half)));
    assert_eq!(Gf2.div(&true, &false), Err(Error::DivisionByZero));
    assert_eq!("sse".parse::<InstructionSet>(), Err(Error::UnknownInstructionSet("sse".into())));
}

#[test]
fn rings_are_equal_when_their_moduli_are() {
    let seven = PrimeField::new(7).unwrap();
    assert_eq!(seven, seven.with_instruction_set(InstructionSet::Portable));
    assert_ne!(seven, PrimeField::new(11).unwrap());
    assert_ne!(BigResidueRing::new(7), BigResidueRing::new(11));
    assert_ne!(Numeric::<Wrapping<u8>>::ring(0), Numeric::field());
}

fn any_modulus() -> impl Strategy<Value = u128> {
    let of_any_size = (any::<u64>(), 0..63).prop_map(|(m, shift)| u128::from(m >> shift).max(2));
    prop_oneof![proptest::sample::select(&AWKWARD_MODULI[..]), of_any_size]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn word_arithmetic_matches_u128(m in any_modulus(), a: u64, b: u64, n: i128) {
        let ring = ResidueRing::new(m).unwrap();
        let (x, y) = (ring.normalize(a), ring.normalize(b));
        let (a, b) = (u128::from(a) % m, u128::from(b) % m);
        prop_assert_eq!(u128::from(ring.add(&x, &y)), (a + b) % m);
        prop_assert_eq!(u128::from(ring.sub(&x, &y)), (a + m - b) % m);
        prop_assert_eq!(u128::from(ring.mul(&x, &y)), a * b % m);
        prop_assert_eq!(i128::from(ring.elem(n).unwrap()), n.rem_euclid(m as i128));
        let product = ring.inv(&x).map(|inverse| a * u128::from(inverse) % m);
        prop_assert_eq!(linrec_kernel::word::inverse_of_odd(x | 1).wrapping_mul(x | 1), 1);
        prop_assert_eq!(product, (num_integer::gcd(a, m) == 1).then_some(1));
    }

    #[test]
    fn narrow_slices_match_single_products(m in 2_u64..1 << 31, shift in 0..3_u32, seed: u64) {
        let ring = ResidueRing::new((m >> (10 * shift)).max(2)).unwrap();
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let [a, b] = [(); 2].map(|()| (0..67).map(|_| ring.random(rng)).collect::<Vec<_>>());
        let mut products = a.clone();
        ring.mul_slice(&mut products, &b);
        prop_assert!(products.into_iter().eq(a.iter().zip(&b).map(|(a, b)| ring.mul(a, b))));
    }
}
