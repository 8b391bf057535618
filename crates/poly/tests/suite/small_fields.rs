//! The packed ladders and products of GF(2) and of extension fields.

use dashu_int::ops::BitTest;
use linrec_poly::ff::{InstructionSet, check_laws};
use linrec_poly::ladder::{Stopped, power_of_x};
use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

/// A field of this degree, by a random polynomial.
fn random_extension<F: CoefficientRing>(base: &F, degree: usize, seed: u64) -> ExtensionField<F> {
    let rng = &mut rng(seed);
    std::iter::repeat_with(|| monic(base, degree, rng))
        .find_map(|t| ExtensionField::new(&t).ok())
        .unwrap()
}

/// The element whose coefficients are all −1.
fn largest<F: CoefficientRing>(field: &ExtensionField<F>) -> Poly<F> {
    Poly::from_coeffs(field.base(), vec![-1; field.degree()]).unwrap()
}

fn naive_power<R: Ring>(p: &Poly<R>, exponent: &Natural) -> Poly<R> {
    (0..exponent.bit_len()).rev().fold(Poly::one(p.ring()), |power, i| {
        let square = Poly::new(p.ring(), naive_product(p.ring(), power.coeffs(), power.coeffs()));
        naive_remainder(&square.shifted_up(exponent.bit(i).into()), p)
    })
}

fn check_field<F: CoefficientRing>(field: &ExtensionField<F>, order: usize, seed: u64) {
    let (rng, base) = (&mut rng(seed), field.base());
    let over_base = (0..order).map(|_| Poly::constant(base, base.random(rng))).collect();
    for low in [over_base, elems(field, order, rng), vec![largest(field); order]] {
        let other = [elems(field, order / 2 + 1, rng), vec![largest(field); 2]].concat();
        for b in [&low, &other] {
            assert_eq!(multiply(field, &low, b), naive_product(field, &low, b));
            let product = |(a, b): (&Poly<F>, &Poly<F>)| {
                Poly::new(base, naive_product(base, a.coeffs(), b.coeffs()))
            };
            let sum =
                low.iter().zip(b).map(product).fold(field.zero(), |sum, product| sum + product);
            assert_eq!(field.dot(&low, b), naive_remainder(&sum, field.defining_polynomial()));
        }
        let p = Poly::new(field, [low, vec![field.one()]].concat());
        let exponent = &Natural::from(seed >> (seed % 4 * 20));
        let expected = naive_power(&p, exponent).into_padded(order);
        assert_eq!(power_of_x(&p, exponent, &|_, _| Ok(())), Ok(expected));
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn binary_extensions_are_right(degree in length(140), order in 1..7_usize, seed: u64) {
        check_field(&random_extension(&PrimeField::new(2).unwrap(), degree + 1, seed), order, seed);
    }

    #[test]
    fn other_extensions_are_right(base in prime_field(), degree in 1..14_usize, order in 1..7_usize, seed: u64) {
        check_field(&random_extension(&base, degree, seed), order, seed);
    }
}

#[test]
fn extensions_of_gf2_are_right() {
    for (degree, order) in
        [(1, 3), (8, 10), (4, 22), (33, 3), (64, 2), (128, 2), (131, 3), (193, 1)]
    {
        let field = random_extension(&Gf2, degree, 1);
        check_field(&field, order, u64::MAX - 3);
        assert_eq!(check_laws(&field, 0), Ok(()), "{field:?}");
    }
}

#[test]
fn long_elements_are_reduced_by_sums_or_by_division() {
    for prime in [3, 257] {
        check_field(&random_extension(&PrimeField::new(prime).unwrap(), 40, 1), 2, 1001);
    }
    // 3 generates the units modulo 257.
    let binomial = [vec![254], vec![0; 255], vec![1]].concat();
    check_field(&extension(257, &binomial), 1, 1 << 4);
}

#[test]
fn a_tower_descends_twice() {
    check_field(&random_extension(&extension(3, &[1, 0, 1]), 3, 1), 2, u64::MAX - 3);
}

#[test]
fn long_binary_ladders_agree_with_division() {
    for level in InstructionSet::available() {
        let field = PrimeField::new(2).unwrap().with_instruction_set(level);
        for degree in [100, 511, 3000, 40_001] {
            let sparse = (0..=degree).map(|i| u64::from([0, 7, degree / 2, degree].contains(&i)));
            let ones = Poly::new(&field, vec![1; degree + 1]);
            for p in [monic(&field, degree, &mut rng(1)), Poly::new(&field, sparse.collect()), ones]
            {
                let (modulus, exponent) = (Modulus::new(&p).unwrap(), 40 * degree as u64 + 5);
                assert!(
                    modulus.pow_x(exponent) == modulus.pow(&Poly::x(&field), exponent).unwrap()
                );
            }
        }
    }
}

#[test]
fn a_long_exponent_is_read_whole_and_can_be_stopped() {
    let exponent = Natural::from(3_u8).pow(6000);
    for degree in [20, 600] {
        let p = monic(&Gf2, degree, &mut rng(2));
        let modulus = Modulus::new(&p).unwrap();
        assert_eq!(modulus.pow_x(&exponent), modulus.pow(&Poly::x(&Gf2), &exponent).unwrap());
        let stop_late = |done, _| if done > 0 { Err(Stopped) } else { Ok(()) };
        assert_eq!(power_of_x(&p, &exponent, &stop_late), Err(Stopped));
    }
}

#[test]
fn a_sparse_polynomial_is_known_to_be_easy() {
    let time = |p: &[bool]| Gf2.squaring_ladder(p.len() - 1, Some(p), 128).unwrap().time;
    let trinomial = Vec::from_iter((0..=1_000_000).map(|i| i % 500_000 == 0));
    assert!(10.0 * time(&trinomial) < time(&vec![true; 1_000_001]));
}
