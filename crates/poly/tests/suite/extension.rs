use linrec_poly::ff::check_laws;
use linrec_poly::*;

use crate::support::*;

#[test]
fn extension_fields_obey_the_laws() {
    let mut long = vec![0; 40];
    (long[0], long[4], long[39]) = (1, 1, 1);
    for field in [
        extension(2, &[1, 1, 0, 1]),
        extension(5, &[3, 2]),
        extension(998_244_353, &[3, 0, 1]),
        extension(2, &long),
    ] {
        assert_eq!(check_laws(&field, 0), Ok(()), "{field:?}");
    }
}

#[test]
fn irreducibles_are_as_many_as_gauss_says() {
    let field = PrimeField::new(3).unwrap();
    for (degree, expected) in [(0, 0), (1, 3), (2, 3), (3, 8), (4, 18), (5, 48), (6, 116)] {
        let poly = |code: u64| {
            Poly::from_coeffs(&field, (0..degree).map(|i| code / 3_u64.pow(i)).chain([1])).unwrap()
        };
        assert_eq!(
            (0..3_u64.pow(degree)).filter(|&code| ExtensionField::new(&poly(code)).is_ok()).count(),
            expected
        );
    }
}

#[test]
fn only_finite_fields_extend_and_only_by_their_own_elements() {
    assert_eq!(ExtensionField::new(&Poly::x(&Rationals)), Err(Error::UnknownCardinality));
    assert_eq!(ExtensionField::new(&Poly::x(&Integers)), Err(Error::NotAField));
    let (field, other) = (extension(3, &[1, 0, 1]), extension(7, &[1, 0, 1]));
    assert_ne!(field, other);
    assert_eq!(field.elem(other.generator()), Err(ff::Error::ForeignElement));
    assert_eq!(field.elem(Poly::x(field.base()).pow(5)), Ok(field.generator()));
}
