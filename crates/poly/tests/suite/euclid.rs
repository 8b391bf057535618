use linrec_poly::ff::Rng;
use linrec_poly::rational::word_primes;
use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

fn check_gcd<R: CoefficientRing>(a: &Poly<R>, b: &Poly<R>) {
    let expected = naive_gcd(a, b);
    assert_eq!(a.gcd(b).unwrap(), expected);
    let Bezout { gcd, s, t } = a.extended_gcd(b).unwrap();
    assert_eq!(gcd, expected);
    assert_eq!(&s * a + t * b, gcd);
    if b.is_zero() {
        return;
    }
    let Cofactors { first, second, .. } = a.cofactors(b).unwrap();
    assert_eq!([&first * &gcd, &second * &gcd], [a.clone(), b.clone()]);
    assert!(s.degree() < second.degree());
    assert_eq!(a.inverse_mod(b), if gcd.is_constant() { Ok(s) } else { Err(Error::NotCoprime) });
}

fn check_random_gcd<R: CoefficientRing>(ring: &R, lens: [usize; 3], seed: u64) {
    let rng = &mut rng(seed);
    let common = monic(ring, lens[2], rng);
    check_gcd(&(poly(ring, lens[0], rng) * &common), &(poly(ring, lens[1], rng) * &common));
}

/// Massey's algorithm, for the order alone.
fn naive_order<R: Ring>(ring: &R, terms: &[R::Elem]) -> usize {
    let (mut current, mut previous) = (vec![ring.one()], vec![ring.one()]);
    let (mut order, mut last_defect) = (0, ring.one());
    for n in 0..terms.len() {
        previous.insert(0, ring.zero());
        let products = current.iter().zip(terms[..=n].iter().rev()).map(|(c, a)| ring.mul(c, a));
        let defect = products.fold(ring.zero(), |sum, product| ring.add(&sum, &product));
        if !ring.is_zero(&defect) {
            let before = current.clone();
            current.resize(current.len().max(previous.len()), ring.zero());
            ring.add_scaled(
                &mut current,
                &previous,
                &ring.neg(&ring.mul(&defect, &ring.inv(&last_defect).unwrap())),
            );
            if 2 * order <= n {
                (order, previous, last_defect) = (n + 1 - order, before, defect);
            }
        }
    }
    order
}

/// A recurrent sequence, with the last term changed half of the time.
fn check_minimal<R: CoefficientRing>(ring: &R, order: usize, len: usize, seed: u64) {
    let rng = &mut rng(seed);
    let modulus = Modulus::new(&monic(ring, order, rng)).unwrap();
    let mut terms = modulus.extend(&elems(ring, order, rng), len).unwrap();
    if let (Some(last), 0) = (terms.last_mut(), rng.next_u32() % 2) {
        *last = ring.random(rng);
    }
    let found = minimal_polynomial(ring, &terms).unwrap();
    assert_eq!(found.degree(), Some(naive_order(ring, &terms)));
    assert_eq!(found.coeffs().last(), Some(&ring.one()));
    assert!(
        terms
            .windows(found.coeffs().len())
            .all(|window| ring.is_zero(&ring.dot(window, found.coeffs())))
    );
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn gcds_are_right(field in prime_field(), a in length(700), b in length(700), common in length(300), seed: u64) {
        check_random_gcd(&field, [a, b, common], seed);
    }

    /// Built from the bottom up, so that quotients of every degree occur.
    #[test]
    fn the_half_gcd_stops_at_its_budget(field in prime_field(), degrees in prop::collection::vec(length(90), 0..25), budget in length(600), seed: u64) {
        let rng = &mut rng(seed);
        let mut remainders = vec![Poly::zero(&field), monic(&field, 9, rng)];
        for (i, degree) in degrees.iter().enumerate() {
            remainders.push(monic(&field, degree + 1, rng) * &remainders[i + 1] + &remainders[i]);
        }
        remainders.reverse();
        let (a, b) = (&remainders[0], &remainders[1]);
        let last = remainders.iter().rposition(|r| !r.is_zero() && r.coeffs().len() + budget >= a.coeffs().len()).unwrap();
        let reached = a.half_gcd(b, budget).unwrap().into_rows().map(|[s, t]| s * a + t * b);
        prop_assert_eq!(&reached[..], &remainders[last..last + 2]);
    }

    #[test]
    fn recurrences_are_shortest(field in prime_field(), order in length(300), len in length(800), seed: u64) {
        check_minimal(&field, order, len, seed);
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn other_fields_agree(a in 0..14_usize, b in 0..14_usize, common in 0..6_usize, seed: u64) {
        check_random_gcd(&Rationals, [a, b, common], seed);
        check_random_gcd(&Numeric::<num_rational::BigRational>::field(), [a / 3, b / 3, common / 3], seed);
        check_random_gcd(&big_prime_field(), [8 * a, 8 * b, common], seed);
        check_random_gcd(&extension(2, &[1, 1, 1]), [8 * a, 8 * b, common], seed);
        check_minimal(&Rationals, a, 2 * b + common, seed);
        check_minimal(&extension(2, &[1, 1, 1]), 5 * a, 10 * b + common, seed);
    }
}

#[test]
fn unlucky_primes_do_not_mislead() {
    let unlucky: Integer =
        word_primes().take(3).map(|field| Integer::from(field.modulus())).product();
    let linear =
        |constant: &Integer| Poly::from_coeffs(&Rationals, [constant.clone(), 1.into()]).unwrap();
    check_gcd(&linear(&1.into()), &linear(&(&unlucky + 1)));
    check_gcd(&linear(&1.into()).scaled(&unlucky.clone().into()), &linear(&1.into()).pow(2));
    for terms in [
        vec![unlucky.clone(), 1.into()],
        vec![unlucky.clone(); 4],
        vec![1.into(), 2.into(), 4 + &unlucky],
    ] {
        let terms = Rationals.elems(terms).unwrap();
        assert_eq!(
            minimal_polynomial(&Rationals, &terms).unwrap().degree(),
            Some(naive_order(&Rationals, &terms))
        );
    }
    let nearly_a_square = linear(&1.into()) * linear(&(&unlucky + 1));
    assert_eq!(nearly_a_square.squarefree_decomposition().unwrap(), [nearly_a_square.into()]);
}
