use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

fn check_division<R: CoefficientRing>(ring: &R, len: usize, degree: usize, step: usize, seed: u64) {
    let rng = &mut rng(seed);
    let (a, b) = (poly(ring, len, rng), -monic(ring, degree, rng));
    let (quotient, remainder) = a.div_rem(&b).unwrap();
    assert_eq!(remainder, naive_remainder(&a, &b));
    assert_eq!(&quotient * &b + &remainder, a);
    assert_eq!(a.remainder(&b).unwrap(), remainder);

    let modulus = Modulus::for_quotients(&b, step).unwrap();
    assert_eq!(modulus.div_rem(&a).unwrap(), (quotient, remainder.clone()));
    // Extension is the transpose of reduction.
    let initial = elems(ring, degree, rng);
    let terms = modulus.extend(&initial, len).unwrap();
    assert_eq!(terms.len(), len);
    assert_eq!(ring.dot(&terms, a.coeffs()), ring.dot(&initial, remainder.coeffs()));
    assert!(terms.windows(degree + 1).all(|window| ring.is_zero(&ring.dot(window, b.coeffs()))));
}

fn check_powers<R: CoefficientRing>(ring: &R, degree: usize, exponent: usize, seed: u64) {
    let p = monic(ring, degree, &mut rng(seed));
    let (modulus, x) = (Modulus::new(&p).unwrap(), Poly::x(ring));
    assert_eq!(modulus.pow_x(exponent as u64), naive_remainder(&x.pow(exponent), &p));
    assert_eq!(modulus.pow_x(seed), modulus.pow(&x, seed).unwrap());
}

fn check_against_squaring(p: &Poly<PrimeField>, exponent: u64) {
    let modulus = Modulus::new(p).unwrap();
    assert_eq!(modulus.pow_x(exponent), modulus.pow(&Poly::x(p.ring()), exponent).unwrap());
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn division_is_right(ring in word_ring(), len in length(2500), degree in length(700), step in length(900), seed: u64) {
        check_division(&ring, len, degree, step, seed);
    }

    #[test]
    fn series_are_right(ring in word_ring(), len in length(1500), degree in length(1500), seed: u64) {
        let rng = &mut rng(seed);
        let (a, b) = (poly(&ring, len / 2, rng), -monic(&ring, degree, rng).reversed(degree + 1));
        let (inverse, quotient) = (b.inverse_series(len).unwrap(), a.div_series(&b, len).unwrap());
        prop_assert!(inverse.coeffs().len() <= len && quotient.coeffs().len() <= len);
        prop_assert_eq!((inverse * &b).truncated(len), Poly::one(&ring).truncated(len));
        prop_assert_eq!((quotient * &b).truncated(len), a);
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn powers_of_x_are_right(ring in word_ring(), degree in length(300), exponent in 0..2000_usize, seed: u64) {
        check_powers(&ring, degree, exponent, seed);
    }

    #[test]
    fn powers_on_cosets_are_right(
        prime in proptest::sample::select(&[193, 257, 65_537, 998_244_353, 1_073_738_753][..]),
        level in instruction_set(),
        degree in length(1100),
        exponent: u32,
        seed: u64,
    ) {
        let field = PrimeField::new(prime).unwrap().with_instruction_set(level);
        check_against_squaring(&monic(&field, degree, &mut rng(seed)).scaled(&5), exponent.into());
    }

    #[test]
    fn packed_powers_are_right(level in instruction_set(), degree in length(2000), exponent in 0..5000_usize, seed: u64) {
        check_powers(&Gf2, degree, exponent, seed);
        check_powers(&PrimeField::new(2).unwrap().with_instruction_set(level), degree, exponent, seed);
    }

    #[test]
    fn other_rings_divide_too(len in length(160), degree in length(70), seed: u64) {
        check_division(&Integers, len, degree, degree, seed);
        check_division(&big_prime_field(), len, degree, degree, seed);
        check_division(&extension(3, &[1, 0, 1]), len, degree, degree, seed);
    }

    #[test]
    fn remaindering_inverts_reduction(field in prime_field(), count in 0..9_usize, degree in 1..40_usize, seed: u64) {
        let rng = &mut rng(seed);
        let product = (1..=count).fold(Poly::one(&field), |product, m| product * monic(&field, degree, rng).pow(m));
        let moduli = product.squarefree_decomposition().unwrap();
        let remaindering = ChineseRemainder::new(&field, &moduli).unwrap();
        prop_assert_eq!(remaindering.tree().product(), &product);
        let value = poly(&field, product.coeffs().len() + 50, rng);
        let remainders = remaindering.tree().reduce(&value).unwrap();
        let expected: Vec<_> = moduli.iter().map(|m| naive_remainder(&value, &m.expand())).collect();
        prop_assert_eq!(&remainders, &expected);
        prop_assert_eq!(remaindering.combine(&remainders).unwrap(), naive_remainder(&value, &product));
    }
}

#[test]
fn powers_of_x_survive_a_root_at_any_point_of_the_transform() {
    let field = PrimeField::new(257).unwrap();
    for root in 0..257 {
        let factor = Poly::from_coeffs(&field, [-root, 1]).unwrap();
        check_against_squaring(&(factor * monic(&field, 20, &mut rng(0))), 100_003);
    }
}

#[test]
fn powers_of_x_are_right_around_each_length_of_transform() {
    let field = PrimeField::new(998_244_353).unwrap();
    for degree in [32, 64, 128, 512, 544, 768, 896, 1024].into_iter().flat_map(|len| [len - 1, len])
    {
        check_against_squaring(&monic(&field, degree, &mut rng(0)), 1_000_003);
    }
}

#[test]
fn powers_of_x_are_right_across_several_tiles() {
    for level in ff::InstructionSet::available() {
        let field = PrimeField::new(998_244_353).unwrap().with_instruction_set(level);
        for degree in [2047, 2048, 3000, 4095, 6500, 9000] {
            check_against_squaring(&monic(&field, degree, &mut rng(0)), 1_000_002);
        }
    }
}

#[test]
fn impossible_divisions_say_why() {
    let ring = ResidueRing::new(10).unwrap();
    let (x, zero) = (Poly::x(&ring), Poly::zero(&ring));
    let even = x.clone().scaled(&2);
    assert_eq!(x.div_rem(&zero), Err(Error::ZeroPolynomial));
    assert_eq!(x.remainder(&even), Err(Error::LeadingNotInvertible));
    assert_eq!(zero.quotient(&even), Err(Error::LeadingNotInvertible));
    assert_eq!(Modulus::new(&even).unwrap_err(), Error::LeadingNotInvertible);
    assert_eq!(x.inverse_series(3), Err(Error::ConstantNotInvertible));
    assert_eq!(Poly::one(&ring).div_exact(&x), Err(Error::InexactDivision));
    assert_eq!(x.gcd(&even), Err(Error::NotAField));
    assert_eq!(
        Modulus::new(&x).unwrap().extend(&[], 3),
        Err(Error::WrongCount { expected: 1, found: 0 })
    );

    let x = Factor::from(Poly::x(&Gf2));
    assert_eq!(
        ChineseRemainder::new(&Gf2, &[x.clone(), x.clone()]).unwrap_err(),
        Error::NotCoprime
    );
    let single = ChineseRemainder::new(&Gf2, &[x]).unwrap();
    assert_eq!(single.combine(&[Poly::x(&Gf2) + Poly::one(&Gf2)]), Ok(Poly::one(&Gf2)));
    assert_eq!(single.combine(&[]), Err(Error::WrongCount { expected: 1, found: 0 }));
}
