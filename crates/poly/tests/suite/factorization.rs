//! Factoring, against products of factors that are known to be irreducible.

use linrec_poly::ladder::Stopped;
use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

fn silent(_: usize, _: usize) -> Result<(), Stopped> {
    Ok(())
}

fn integers(coeffs: &[i64]) -> Poly<Integers> {
    Poly::from_coeffs(&Integers, coeffs).unwrap()
}

fn binomial(degree: usize, constant: i64) -> Poly<Integers> {
    integers(&[1]).shifted_up(degree) + integers(&[constant])
}

/// Takes the degrees one at a time.
fn naive_groups<R: CoefficientRing>(poly: &Poly<R>) -> Vec<EqualDegree<R>> {
    let (x, modulus) = (Poly::x(poly.ring()), Modulus::new(poly).unwrap());
    let (mut rest, mut conjugate, mut groups) = (poly.clone(), x.clone(), Vec::new());
    for degree in 1..=modulus.degree() {
        conjugate = modulus.pow(&conjugate, poly.ring().cardinality().unwrap()).unwrap();
        let product = naive_gcd(&rest, &(&conjugate - &x));
        if !product.is_constant() {
            rest = rest.div_exact(&product).unwrap();
            groups.push(EqualDegree { product, degree });
        }
    }
    groups
}

fn check_groups<R: CoefficientRing>(ring: &R, degree: usize, seed: u64) {
    for part in monic(ring, degree, &mut rng(seed)).squarefree_decomposition().unwrap() {
        assert_eq!(part.base.distinct_degree_factors(&silent).unwrap(), naive_groups(&part.base));
    }
}

/// Irreducible by Eisenstein's criterion at 3, and primitive.
fn eisenstein() -> impl Strategy<Value = Poly<Integers>> {
    (prop::collection::vec(-1000..1000_i64, 0..12), 0..4_u32, any::<bool>()).prop_map(
        |(middle, twos, is_negative)| {
            let mut coeffs = vec![if is_negative { -3 } else { 3 }];
            coeffs.extend(middle.iter().map(|c| 3 * c));
            coeffs.push(1 << twos);
            integers(&coeffs)
        },
    )
}

/// The polynomial with the roots ±√p ± √q ± …, which has no factor above degree 2 modulo any prime.
fn swinnerton_dyer(primes: &[i64]) -> Poly<Integers> {
    primes.iter().fold(integers(&[0, 1]), |poly, &prime| {
        // poly(x + √prime) = a + b·√prime
        let (mut a, mut b, prime) = (integers(&[]), integers(&[]), integers(&[prime]));
        for c in poly.coeffs().iter().rev() {
            let constant = Poly::constant(&Integers, c.clone());
            (a, b) = (a.clone().shifted_up(1) + &b * &prime + constant, b.shifted_up(1) + a);
        }
        &a * &a - &b * &b * prime
    })
}

fn kinds(poly: &Poly<Integers>) -> Vec<(usize, FactorKind)> {
    let Factorization { content, factors } = poly.factor(&silent).unwrap();
    let start = Poly::constant(&Integers, content);
    assert_eq!(factors.iter().fold(start, |p, f| p * f.base.pow(f.multiplicity)), *poly);
    factors.iter().map(|factor| (factor.base.degree().unwrap(), factor.kind)).collect()
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn degrees_are_grouped_as_one_at_a_time(field in prime_field(), degree in length(70), seed: u64) {
        check_groups(&field, degree, seed);
    }

    #[test]
    fn products_of_irreducibles_come_apart(
        powers in prop::collection::vec((eisenstein(), 1..3_usize), 0..8),
        orders in prop::collection::btree_set(1..40_usize, 0..4),
        content in prop_oneof![-6..0_i64, 1..6_i64],
    ) {
        let mut expected: Vec<IntegerFactor> = Vec::new();
        for (base, multiplicity) in powers {
            if expected.iter().all(|known| known.base != base) {
                expected.push(IntegerFactor { base, multiplicity, kind: FactorKind::Irreducible });
            }
        }
        expected.extend(orders.into_iter().map(|order| IntegerFactor {
            base: Poly::cyclotomic(order),
            multiplicity: 1 + order % 2,
            kind: FactorKind::Cyclotomic(order),
        }));
        let poly = expected.iter().fold(integers(&[content]), |p, f| p * f.base.pow(f.multiplicity));
        let found = poly.factor(&silent).unwrap();
        prop_assert_eq!(found.content, content.into());
        prop_assert_eq!(found.factors.len(), expected.len());
        prop_assert!(expected.iter().all(|factor| found.factors.contains(factor)));
    }
}

#[test]
fn degrees_are_grouped_over_tiny_and_extension_fields() {
    for seed in 0..40 {
        check_groups(&PrimeField::new(2).unwrap(), 1 + seed as usize * 3, seed);
        check_groups(&extension(2, &[1, 1, 1]), 1 + seed as usize / 3, seed);
    }
}

#[test]
fn a_long_binary_trinomial_is_irreducible() {
    let field = PrimeField::new(2).unwrap();
    let x = Poly::x(&field);
    let trinomial = x.pow(4423) + x.pow(271) + x.pow(0);
    let groups = (&trinomial * &x).distinct_degree_factors(&silent).unwrap();
    let expected =
        [EqualDegree { product: x, degree: 1 }, EqualDegree { product: trinomial, degree: 4423 }];
    assert_eq!(groups, expected);
}

#[test]
fn cyclotomic_polynomials_multiply_to_binomials() {
    for n in (1..=36).chain([105, 210]) {
        let orders: Vec<_> = (1..=n).filter(|k| n % k == 0).collect();
        let product = orders.iter().fold(integers(&[1]), |p, &k| p * Poly::cyclotomic(k));
        assert_eq!(product, binomial(n, -1));
        // Lehmer's polynomial is its own reversal, and has roots on the unit circle.
        let rest = integers(&[0, -2]) * integers(&[1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1]);
        let factors = orders.iter().map(|&order| CyclotomicFactor { order, multiplicity: 2 });
        let split = (product.pow(2) * &rest).split_cyclotomic().unwrap();
        assert_eq!(split, CyclotomicSplit { factors: factors.collect(), rest });
    }
    let lone = Poly::cyclotomic(2310).split_cyclotomic().unwrap();
    assert_eq!(lone.factors, [CyclotomicFactor { order: 2310, multiplicity: 1 }]);
}

#[test]
fn many_small_factors_are_all_found() {
    let roots = (2..62).fold(integers(&[0, 1]), |p, root| p * binomial(1, -root));
    assert_eq!(kinds(&roots), [(1, FactorKind::Irreducible); 61]);
    let surds = (2..32).fold(integers(&[1]), |p, c| p * binomial(2, c));
    assert_eq!(kinds(&surds), [(2, FactorKind::Irreducible); 30]);
    assert_eq!(kinds(&binomial(200, -4)), [(100, FactorKind::Irreducible); 2]);
}

#[test]
fn rational_roots_of_any_size_come_apart_from_the_rest() {
    let short = (1..30).map(|k| [(7 - k) * (7 - k) * 31 + 1, 31 * k]);
    let linear = Vec::from_iter(short.chain([[1 << 40, 3], [-5, 1 << 35], [-29, 1], [29, 1]]));
    let linear = linear.iter().filter(|[a, b]| (2..32).all(|p| a % p != 0 || b % p != 0));
    let expected = Vec::from_iter(linear.map(|c| integers(c)).chain([binomial(3, 2)]));
    let product = expected.iter().fold(integers(&[1]), |p, factor| p * factor);
    let found = product.factor(&silent).unwrap().factors;
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().all(|factor| expected.contains(&factor.base)));
}

#[test]
fn what_splits_modulo_every_prime_ends_within_the_budget() {
    let pair = swinnerton_dyer(&[2, 3, 5, 7]) * swinnerton_dyer(&[2, 3, 11]);
    assert_eq!(kinds(&pair), [(8, FactorKind::Irreducible), (16, FactorKind::Irreducible)]);
    let hard = swinnerton_dyer(&[2, 3, 5, 7, 11, 13]) * binomial(3, -2);
    assert_eq!(kinds(&hard), [(3, FactorKind::Irreducible), (64, FactorKind::Unsplit)]);
}

#[test]
fn factoring_refuses_and_stops() {
    assert_eq!(integers(&[]).factor(&silent), Err(Error::ZeroPolynomial));
    assert_eq!(integers(&[]).split_cyclotomic(), Err(Error::ZeroPolynomial));
    assert_eq!(binomial(9, 5).factor(&|_, _| Err(Stopped)), Err(Error::Stopped(Stopped)));
    assert_eq!(binomial(2, 1).distinct_degree_factors(&silent), Err(Error::NotAField));
}
