use linrec_tangle::poly::Modulus;
use linrec_tangle::*;
use proptest::prelude::*;

use crate::support::*;

fn check_isomorphism<R: CoefficientRing>(case: &mut Case<R>, exponent: u64) {
    let n = case.context.dimension();
    let (a, b, factor, context) =
        (case.poly(n), case.poly(n), case.poly(1).coeff(0), &case.context);
    let modulus = Modulus::new(&context.base().pow(context.multiplicity())).unwrap();
    let image = |poly: &Poly<R>| context.untangle(poly).unwrap();
    let (alpha, beta) = (image(&a), image(&b));
    assert_eq!(&alpha + &beta, image(&(&a + &b)));
    assert_eq!(&alpha - &beta, image(&(&a - &b)));
    assert_eq!(&alpha * &beta, image(&(&a * &b)));
    let mut assigned = (a.clone(), alpha.clone());
    assigned.0 *= &b;
    assigned.1 *= &beta;
    assigned.0 += a.clone();
    assigned.1 += alpha.clone();
    assigned.0 -= &b;
    assigned.1 -= &beta;
    assert_eq!((image(&assigned.0), assigned.0), (assigned.1, &a * &b + &a - &b));
    assert_eq!(-&alpha, image(&-&a));
    assert_eq!(beta.scaled(&factor), image(&b.scaled(&factor)));
    assert_eq!(alpha.pow(exponent), image(&modulus.pow(&a, exponent).unwrap()));
    assert_eq!(alpha.is_zero(), a.is_zero());
    assert!(image(modulus.poly()).is_zero());
    let inverse = a.inverse_mod(modulus.poly()).map_err(|_| Error::NotInvertible);
    assert_eq!(alpha.inverse(), inverse.map(|inverse| image(&inverse)));
    assert_eq!(image(context.base()).inverse(), Err(Error::NotInvertible));
}

fn check_bases<R: CoefficientRing>(case: &mut Case<R>) {
    let m = case.context.multiplicity();
    let degree = case.context.dimension() / m;
    let monomial: Vec<_> = (0..m).map(|_| case.poly(degree)).collect();
    let (context, taylor) = (&case.context, naive_expansion(&case.context, &monomial));
    let element = context.element(Basis::Monomial, &monomial).unwrap();
    assert_eq!(element, context.element(Basis::Taylor, &taylor).unwrap());
    assert_eq!(element.coeffs(Basis::Taylor).unwrap(), taylor);
    assert_eq!(element.coeffs(Basis::Monomial).unwrap(), monomial);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn untangling_is_a_ring_isomorphism(field in prime_field(), shape in shape(), exponent in 0..12_u64, seed: u64) {
        check_isomorphism(&mut Case::new(&field, shape, seed), exponent);
    }

    #[test]
    fn bases_convert_both_ways(field in prime_field(), shape in shape(), seed: u64) {
        check_bases(&mut Case::new(&field, shape, seed));
    }
}

#[test]
fn other_fields() {
    for shape in [Shape::new(1, 3, true), Shape::new(3, 4, false), Shape::new(2, 5, true)] {
        check_isomorphism(&mut Case::new(&gf9(), shape, 0), 5);
        check_bases(&mut Case::new(&gf9(), shape, 0));
        check_isomorphism(&mut Case::new(&Rationals, shape, 0), 5);
        check_bases(&mut Case::new(&Rationals, shape, 0));
    }
}

#[test]
fn coefficients_are_reduced_and_padded() {
    let (x, zero) = (Poly::x(&gf(7)), Poly::zero(&gf(7)));
    let context = Tangler::new(&Poly::from_coeffs(&gf(7), [1, 0, 1]).unwrap(), 3).unwrap();
    let element = context.element(Basis::Taylor, &[x.pow(5)]).unwrap();
    assert_eq!(element.coordinates(), [0, 1, 0, 0, 0, 0]);
    assert!(format!("{element:?}").contains("[[0, 1], [0, 0], [0, 0]]"));
    let variable = context.element(Basis::Monomial, &[zero, x.pow(4)]).unwrap();
    assert_eq!(variable, context.power_of_x(1));
}
