//! The context for a whole product, and its sequences.

use linrec_tangle::poly::Modulus;
use linrec_tangle::poly::ff::{ChaCha8Rng, SeedableRng};
use linrec_tangle::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::*;

/// Against powers of x modulo a product of random monic polynomials, by (degree, multiplicity).
fn check<R: CoefficientRing>(field: &R, shape: &[(usize, usize)], indices: &[u64], seed: u64) {
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let mut draw = |len| Vec::from_iter((0..len).map(|_| field.random(rng)));
    let mut monic = |degree| Poly::new(field, [draw(degree), vec![field.one()]].concat());
    let p = shape.iter().fold(Poly::one(field), |p, &(degree, m)| p * monic(degree).pow(m));
    let (context, modulus) = (ProductTangler::new(&p).unwrap(), Modulus::new(&p).unwrap());
    let initial = draw(context.dimension());
    let sequence = context.sequence(&initial).unwrap();
    let terms = sequence.terms_at(indices.iter().copied());
    assert_eq!(terms.len(), indices.len());
    for (&index, term) in indices.iter().zip(&terms).step_by(indices.len() / 6 + 1) {
        let power = modulus.pow_x(index);
        assert_eq!(*term, field.dot(power.coeffs(), &initial), "at {index}");
        assert_eq!(*term, sequence.term(index));
        assert_eq!(context.untangle(&power).unwrap(), context.power_of_x(index));
        assert_eq!(context.tangle(&context.power_of_x(index)).unwrap(), power);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn terms_agree_with_powers_of_x(
        field in prime_field(), shape in vec((1..4_usize, prop_oneof![1..5_usize, 5..250_usize]), 0..4),
        indices in vec(prop_oneof![0..1500_u64, any::<u64>()], 0..300), seed: u64,
    ) {
        check(&field, &shape, &indices, seed);
    }
}

#[test]
fn other_fields_have_sequences() {
    check(&gf9(), &[(2, 11), (1, 3)], &[1 << 40, 30, 7, 81], 1);
    check(&gf(998_244_353), &[(70, 3)], &Vec::from_iter((1..200_u64).map(|k| k.pow(8))), 1);
    // The squares, after a first term that a root at 0 sets apart.
    let p = Poly::from_coeffs(&Rationals, [-1, 1]).unwrap().pow(3).shifted_up(1);
    let squares =
        ProductTangler::new(&p).unwrap().sequence(&Rationals.elems([7, 1, 4, 9]).unwrap());
    let expected = Rationals.elems([7, 10_u128.pow(30), 16]).unwrap();
    assert_eq!(squares.unwrap().terms_at([0, 10_u64.pow(15), 4]), expected);
}

#[test]
fn bad_parts_and_lists_are_errors() {
    let field = gf(101);
    let part = |root: i32, m| Factor::new(Poly::from_coeffs(&field, [-root, 1]).unwrap(), m);
    let shared = ProductTangler::from_parts(&field, &[part(2, 1), part(2, 3)]);
    assert_eq!(shared.err(), Some(poly::Error::NotCoprime.into()));
    let foreign = ProductTangler::from_parts(&gf(7), &[part(2, 1)]);
    assert_eq!(foreign.err(), Some(poly::Error::RingMismatch.into()));
    let context = ProductTangler::from_parts(&field, &[part(2, 2), part(3, 2)]).unwrap();
    assert_eq!(context.tangle(&context.power_of_x(9)[..1]), Err(Error::AlgebraMismatch));
    let short = context.sequence(&[1, 2, 3]);
    assert_eq!(short.err(), Some(poly::Error::WrongCount { expected: 4, found: 3 }.into()));
}
