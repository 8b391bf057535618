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
    for (degree, expected) in [(0, 0), (1, 3), (2, 3), (3, 8), (4, 18), (5, 48), (6, 116), (8, 810)]
    {
        let poly = |code: u64| {
            Poly::from_coeffs(&field, (0..degree).map(|i| code / 3_u64.pow(i)).chain([1])).unwrap()
        };
        assert_eq!(
            (0..3_u64.pow(degree)).filter(|&code| ExtensionField::new(&poly(code)).is_ok()).count(),
            expected
        );
    }
}

/// Each product has a degree that its factors' degrees divide, or no factor of low degree.
#[test]
fn long_moduli_are_told_from_products_of_long_factors() {
    let sparse = |prime, terms: &[(usize, u64)]| {
        let mut coeffs = vec![0; terms[0].0 + 1];
        terms.iter().for_each(|&(degree, c)| coeffs[degree] = c);
        Poly::new(&PrimeField::new(prime).unwrap(), coeffs)
    };
    let trinomial = |degree, middle| sparse(2, &[(degree, 1), (middle, 1), (0, 1)]);
    // The cyclotomic polynomial of a prime is irreducible where q is a primitive root of that prime.
    let ones = |q, prime| Poly::new(&PrimeField::new(q).unwrap(), vec![1; prime]);
    let binomial = |degree| sparse(998_244_353, &[(degree, 1), (0, 998_244_350)]);
    for [p, other] in [
        [trinomial(4423, 271), trinomial(1279, 216)],
        [trinomial(1458, 729), ones(2, 1019)],
        [ones(3, 211), ones(3, 101)],
        [binomial(476), binomial(49)],
    ] {
        let dense = p.taylor_shift(&1);
        for irreducible in [&p, &dense, &other] {
            assert!(ExtensionField::new(irreducible).is_ok(), "{:?}", irreducible.degree());
        }
        for product in [&p * &dense, &p * &p, &p * &other, p.clone().shifted_up(1)] {
            assert_eq!(ExtensionField::new(&product).err(), Some(Error::Reducible));
        }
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
