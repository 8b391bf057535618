//! Indices that plain stepping on fractions does not reach.

use linrec::{BigResidueRing, Integer, Natural, Options, Ring};
use linrec_holonomic::{Digits, Error, Exact, Method, Modulo};

use crate::support::*;

fn power(base: u64, exponent: usize) -> Integer {
    Integer::from(base).pow(exponent)
}

/// a(n) modulo p by Lucas' property: the product of the terms at the digits of n.
fn by_digits(case: &Case, mut index: Integer, prime: u64) -> Natural {
    let mut product = Natural::ONE;
    while !index.is_zero() {
        let digit = usize::try_from(&index % prime).unwrap();
        product = product * reduce(&case.terms(digit + 1)[digit], &prime.into()).unwrap() % prime
            * Natural::ONE;
        index /= prime;
    }
    product
}

#[test]
fn giant_steps_match_single_steps() {
    let options = &Options::default();
    let moduli = [PRIME.into(), 1_000_000_007.into(), power(2, 61) - 1, power(2, 127) - 1];
    let forced = Case::new(&[&[1, 0, 1], &[3, 1], &[], &[-2, 0, 5]], &[1, 7], &[1, 2, 3]);
    for (case, modulus) in [apery(), harmonic(), forced, motzkin()].iter().zip(moduli) {
        let (sequence, modulo) = (case.sequence(), &Modulo::new(modulus).unwrap());
        let run = sequence.run(0, Some(40_000), modulo, options).unwrap();
        let terms: Vec<_> = run.flat_map(Result::unwrap).collect();
        assert_eq!(sequence.plan(39_999, modulo, options).unwrap().method, Method::GiantSteps);
        for indices in [vec![39_999], vec![32_769, 5, 16_385, 16_386, 30_000]] {
            let wanted: Vec<_> = indices.iter().map(|&n| Integer::from(n)).collect();
            let expected = indices.iter().map(|&n: &usize| terms[n].clone()).collect();
            assert_eq!(sequence.terms_at(&wanted, modulo, options), Ok(expected));
        }
    }
}

#[test]
fn factorials_obey_wilsons_theorem() {
    // As a rule of order 2, so that the theorem is not what finds the term.
    let disguised = Case::new(&[&[1], &[], &[0, 1, -1]], &[], &[1, 1]);
    for prime in [PRIME, 1_000_000_007] {
        assert_eq!(residue(&disguised, prime - 1, prime), Ok((prime - 1).into()));
        assert_eq!(
            residue(&factorial(), 700_000_000, prime),
            residue(&disguised, 700_000_000, prime)
        );
        assert_eq!(residue(&factorial(), power(10, 18), prime), Ok(Natural::ZERO));
    }
    assert_eq!(residue(&factorial(), power(2, 127) - 3, power(2, 127) - 1), Ok(Natural::ONE));
    // 563 is one of the three known primes whose square divides (p − 1)! + 1.
    assert_eq!(residue(&factorial(), 562, 563 * 563), Ok((563 * 563 - 1_u32).into()));
    assert_eq!(residue(&factorial(), power(10, 30), power(2, 64)), Ok(Natural::ZERO));
}

#[test]
fn terms_obey_lucas_theorem() {
    let spread =
        |prime: u64, digits: &[u64]| digits.iter().fold(Integer::ZERO, |n, &d| n * prime + d);
    for (case, prime, digits) in [
        (central_binomial(), 1_000_000_007, &[3, 200, 77][..]),
        (central_binomial(), 7, &[1, 3, 2, 0, 3, 3, 1, 2, 2, 1, 0, 0, 3, 1, 2, 3, 1, 1, 2, 3]),
        (delannoy(), 7, &[1, 5, 2, 0, 6, 4, 1, 2, 6, 5]),
        (delannoy(), 1009, &[3, 1000, 17]),
        (apery(), 7, &[3, 5, 2, 6, 6, 4]),
        (apery(), 100_003, &[1, 170]),
        (delannoy(), 1_000_003, &[150, 31]),
        (delannoy(), 100_003, &[90, 150, 31]),
        (apery(), 1009, &[40, 3, 1000, 17]),
    ] {
        let index = spread(prime, digits);
        let expected = by_digits(&case, index.clone(), prime);
        assert!(!expected.is_zero());
        assert_eq!(residue(&case, index, prime), Ok(expected), "{prime}");
    }
}

#[test]
fn motzkin_numbers_agree_with_trinomial_coefficients() {
    // Motzkin's number is (3·T(n) + 2·T(n+1) − T(n+2))/2, and the trinomial T has Lucas' property.
    let trinomial = Case::new(&[&[0, 1], &[1, -2], &[3, -3]], &[], &[1, 1]);
    for (prime, index) in [(5, 3_906_250_u64), (101, 10_u64.pow(9)), (211, 10_u64.pow(12))] {
        let [a, b, c] = [0, 1, 2].map(|i| by_digits(&trinomial, (index + i).into(), prime));
        let expected = (3_u8 * a + 2_u8 * b + prime - c) * prime.div_ceil(2) % prime;
        assert_eq!(residue(&motzkin(), index, prime), Ok(expected.into()), "{prime}");
    }
}

#[test]
fn a_prime_that_divides_the_rule_costs_its_square_root() {
    let (modulo, options) = (&Modulo::new(1_000_003).unwrap(), &Options::default());
    let plan = motzkin().sequence().plan(power(10, 18), modulo, options).unwrap();
    assert!(plan.method == Method::Period && plan.seconds < 5.0, "{plan:?}");
}

#[test]
fn derangements_repeat_up_to_sign() {
    let term = &derangements().terms(171)[170];
    for modulus in
        [77.into(), power(10, 9), power(2, 64), PRIME.into(), power(1009, 2), power(10, 20)]
    {
        let periods = power(10, 20) + 1;
        let sign = if (&modulus % 2_u8) == 0 { 1 } else { -1 };
        let expected = reduce(&(term * Integer::from(sign)), &modulus).unwrap();
        assert_eq!(residue(&derangements(), periods * &modulus + 170, modulus), Ok(expected));
    }
}

#[test]
fn long_exact_terms_agree_with_their_residues_and_digits() {
    let (options, index) = (&Options::default(), 60_000);
    let inverse_squares = Case::new(&[&[0, 0, 1], &[0, 0, -1]], &[1], &[0]);
    for (case, method, leading) in [
        (motzkin(), Method::BinarySplitting, None),
        (inverse_squares, Method::BinarySplitting, Some("1.644917400")),
        (central_binomial(), Method::PrimeSieve, None),
    ] {
        let sequence = case.sequence();
        assert_eq!(sequence.plan(index, &Exact, options).unwrap().method, method);
        let term = sequence.term(index, &Exact, options).unwrap();
        for modulus in [PRIME.into(), 7.into(), power(2, 64), power(10, 9), 30_011.into()] {
            let expected = BigResidueRing::new(&modulus).unwrap().of_rational(&term);
            let expected = expected.map_err(|_| Error::NoResidue { index: index.into() });
            assert_eq!(residue(&case, index, modulus), expected);
        }
        let decimal = sequence.term(index, &Digits(10), options).unwrap();
        match leading {
            Some(leading) => assert_eq!(decimal.to_string(), leading),
            None => assert_eq!(decimal.digits()[..7], linrec::to_decimal(term.numer())[..7]),
        }
    }
}

#[test]
fn a_product_that_telescopes_is_found_at_any_index() {
    let (sequence, index) = (Case::new(&[&[0, 1], &[2, 1]], &[], &[1]).sequence(), power(10, 30));
    let expected = (&index + 1) * (&index + 2) / 2;
    assert_eq!(sequence.term(index, &Exact, &Options::default()), Ok(whole(expected)));
}

#[test]
fn a_long_run_goes_on_where_the_modulus_divides_the_rule() {
    let (sequence, options) = (motzkin().sequence(), &Options::default());
    let exact = sequence.run(0, Some(3000), &Exact, options).unwrap().flat_map(Result::unwrap);
    let modulus = power(14, 9);
    let run = sequence.run(0, None, &Modulo::new(&modulus).unwrap(), options).unwrap();
    assert!(
        run.flat_map(Result::unwrap)
            .take(3000)
            .eq(exact.map(|term| reduce(&term, &modulus).unwrap()))
    );
}
