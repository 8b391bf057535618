use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

/// The properties that make the decomposition unique.
fn check<R: CoefficientRing>(ring: &R, shape: &[(usize, usize)], seed: u64) {
    let rng = &mut rng(seed);
    let factors: Vec<_> =
        shape.iter().map(|&(degree, m)| Factor::new(monic(ring, degree, rng), m)).collect();
    let product = Factor::product(ring, &factors).unwrap();
    let parts = (-&product).squarefree_decomposition().unwrap();
    assert_eq!(Factor::product(ring, &parts).unwrap(), product);
    assert!(parts.is_sorted_by(|a, b| a.multiplicity < b.multiplicity));
    assert!(
        parts
            .iter()
            .all(|part| part.degree() > 0 && part.base.clone().monic().unwrap() == part.base)
    );
    let radical = parts.iter().fold(Poly::one(ring), |radical, part| radical * &part.base);
    assert!(naive_gcd(&radical, &radical.derivative()).is_constant());

    assert_eq!(Factor::squarefree_decomposition(&factors).unwrap(), parts);
    let degree = radical.degree().unwrap();
    assert_eq!(product.probe_squarefree(degree).unwrap(), Some(parts));
    if degree > 0 {
        assert_eq!(product.probe_squarefree(degree - 1).unwrap(), None);
    }
}

fn shape(degree: usize, multiplicity: usize) -> impl Strategy<Value = Vec<(usize, usize)>> {
    prop::collection::vec((length(degree), length(multiplicity)), 0..6)
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn prime_fields_decompose(field in prime_field(), shape in shape(40, 600), seed: u64) {
        check(&field, &shape, seed);
    }

    #[test]
    fn low_multiplicities_decompose(field in prime_field(), shape in shape(60, 6), seed: u64) {
        check(&field, &shape, seed);
    }
}

proptest! {
    #![proptest_config(config(20))]

    #[test]
    fn other_fields_decompose(shape in shape(3, 12), seed: u64) {
        check(&Gf2, &shape, seed);
        check(&Rationals, &shape, seed);
        check(&big_prime_field(), &shape, seed);
        check(&extension(2, &[1, 1, 0, 1]), &shape, seed);
        check(&extension(37, &[2, 0, 1]), &shape, seed);
    }
}

#[test]
fn a_field_of_ones_own_decomposes() {
    check(&Numeric::<num_rational::BigRational>::field(), &[(1, 5), (1, 2), (1, 1)], 0);
}

#[test]
fn huge_and_many_multiplicities_are_found() {
    let field = PrimeField::new(998_244_353).unwrap();
    check(&field, &[(2, 25_000), (3, 10_000), (5, 4000)], 0);
    check(&field, &(1..=60).map(|m| (3, m)).collect::<Vec<_>>(), 0);
    check(&PrimeField::new(7).unwrap(), &[(10, 7 * 7 * 7), (4, 10_000)], 0);
}

#[test]
fn a_sparse_polynomial_does_not_pass_for_a_power() {
    let field = PrimeField::new(998_244_353).unwrap();
    let sparse = Poly::x(&field).pow(1000) - Poly::one(&field);
    assert_eq!(sparse.probe_squarefree(10).unwrap(), None);
    assert_eq!(Poly::zero(&field).squarefree_decomposition(), Err(Error::ZeroPolynomial));
}
