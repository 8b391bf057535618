use linrec_transpose::poly::{Error as PolyError, Modulus};
use linrec_transpose::*;
use proptest::prelude::*;

use crate::support::*;

/// By Gaussian elimination.
fn is_regular<R: Ring>(field: &R, mut rows: Vec<Vec<R::Elem>>) -> bool {
    (0..rows.len()).all(|column| {
        let Some(found) = rows.iter().position(|row| !field.is_zero(&row[column])) else {
            return false;
        };
        let pivot = rows.swap_remove(found);
        let scale = field.neg(&field.inv(&pivot[column]).unwrap());
        for row in &mut rows {
            let factor = field.mul(&row[column], &scale);
            field.add_scaled(row, &pivot, &factor);
        }
        true
    })
}

/// Checks the matrix of `entries`, and what was offered as its inverse.
fn check_inverse<R: CoefficientRing>(
    field: &R,
    entries: &[R::Elem],
    inverse: Result<HankelInverse<R>, Error>,
) {
    let order = entries.len().div_ceil(2);
    let rows: Vec<_> = (0..order).map(|i| entries[i..i + order].to_vec()).collect();
    let unknown = Source::new(field, 1).vector(order);
    let right_side: Vec<_> = rows.iter().map(|row| field.dot(row, &unknown)).collect();
    let hankel = Hankel::new(field, entries).unwrap();
    assert_eq!(hankel.apply(&unknown).unwrap(), right_side);
    assert_eq!(hankel.apply_transposed(&unknown).unwrap(), right_side);
    if is_regular(field, rows) {
        let inverse = inverse.unwrap();
        assert_eq!(inverse.apply(&right_side).unwrap(), unknown);
        assert_eq!(inverse.apply_transposed(&right_side).unwrap(), unknown);
    } else {
        assert_eq!(inverse.err(), Some(Error::Singular));
    }
}

fn check_solver<R: CoefficientRing>(field: &R, entries: &[R::Elem]) {
    check_inverse(field, entries, Hankel::new(field, entries).unwrap().inverse());
}

/// Leading zeros make as many leading minors vanish, and n or more make the matrix singular.
fn check_with_zeros<R: CoefficientRing>(field: &R, order: usize, zeros: usize, seed: u64) {
    let mut entries = Source::new(field, seed).vector((2 * order).saturating_sub(1));
    entries.iter_mut().take(zeros).for_each(|entry| *entry = field.zero());
    check_solver(field, &entries);
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn any_system_is_solved_or_refused(field in field(), order in size(200), zeros in size(100), seed: u64) {
        check_with_zeros(&field, order, zeros, seed);
    }

    #[test]
    fn a_short_recurrence_is_singular(field in field(), degree in size(100), excess in 1..4_usize, seed: u64) {
        let source = &mut Source::new(&field, seed);
        let recurrence = Modulus::new(&source.modulus(degree)).unwrap();
        let entries = recurrence.extend(&source.vector(degree), 2 * (degree + excess) - 1).unwrap();
        prop_assert_eq!(Hankel::new(&field, &entries).unwrap().inverse().err(), Some(Error::Singular));
    }

    #[test]
    fn a_known_recurrence_gives_the_inverse(field in field(), degree in 0..12_usize, m in 0..14_usize, seed: u64) {
        let (source, order) = (&mut Source::new(&field, seed), degree * m);
        let (power, row) = (Factor::new(source.modulus(degree), m), source.vector(order));
        let recurrence = Modulus::new(&power.expand()).unwrap();
        let entries = recurrence.extend(&row, (2 * order).saturating_sub(1)).unwrap();
        check_inverse(&field, &entries, HankelInverse::of_recurrence(&power, &row));
    }
}

#[test]
fn every_small_binary_matrix() {
    for len in [1, 3, 5, 7, 9] {
        for bits in 0..1_u64 << len {
            check_solver(&modulo(2), &Vec::from_iter((0..len).map(|i| bits >> i & 1)));
        }
    }
}

#[test]
fn other_fields() {
    for (order, zeros) in [(0, 0), (1, 0), (1, 1), (6, 0), (6, 3), (6, 5), (6, 6), (14, 2)] {
        check_with_zeros(&Rationals, order, zeros, 0);
        check_with_zeros(&extension(), order, zeros, 0);
    }
}

#[test]
fn bad_input_is_refused() {
    let (field, ring) = (modulo(7), modulo(6));
    assert_eq!(Hankel::new(&field, &[1, 2]).err(), Some(Error::NotSquare(2)));
    let inverse = Hankel::new(&ring, &[1]).unwrap().inverse();
    assert_eq!(inverse.err(), Some(PolyError::NotAField.into()));
    let of = |base, m, row| HankelInverse::of_recurrence(&Factor::new(base, m), row).err();
    assert_eq!(of(Poly::x(&field), 2, &[1]), Some(Error::WrongLength { expected: 2, found: 1 }));
    assert_eq!(of(Poly::zero(&field), 1, &[]), Some(PolyError::ZeroPolynomial.into()));
    assert_eq!(of(Poly::x(&ring), 1, &[1]), Some(PolyError::NotAField.into()));
}
