//! Forwards against unprepared polynomial arithmetic, and backwards by ⟨Ax, y⟩ = ⟨x, Aᵀy⟩.

use linrec_transpose::*;
use proptest::prelude::*;

use crate::support::*;

/// Checks a map whose input is a polynomial, and whose output is `oracle` of it, padded or cut.
fn check_map<R: CoefficientRing>(
    map: &dyn LinearMap<R>,
    source: &mut Source<R>,
    oracle: &dyn Fn(Poly<R>) -> Vec<R::Elem>,
) {
    let ring = map.ring();
    for _ in 0..3 {
        let (input, form) = (source.vector(map.input_len()), source.vector(map.output_len()));
        let mut expected = oracle(Poly::new(ring, input.clone()));
        expected.resize(map.output_len(), ring.zero());
        assert_eq!(map.apply(&input).unwrap(), expected);
        let pulled_back = map.apply_transposed(&form).unwrap();
        assert_eq!(pulled_back.len(), input.len());
        assert_eq!(ring.dot(&expected, &form), ring.dot(&input, &pulled_back));
    }
}

fn horner<R: CoefficientRing>(
    outer: &Poly<R>,
    times_inner: impl Fn(Poly<R>) -> Poly<R>,
) -> Poly<R> {
    let constants = outer.coeffs().iter().rev().map(|c| Poly::constant(outer.ring(), c.clone()));
    constants.fold(Poly::zero(outer.ring()), |sum, constant| times_inner(sum) + constant)
}

fn check_products<R: CoefficientRing>(ring: &R, [len, other, degree]: [usize; 3], seed: u64) {
    let source = &mut Source::new(ring, seed);
    let (b, p) = (source.poly(other), source.modulus(degree));
    let product = |a: Poly<R>| poly::schoolbook(ring, a.coeffs(), b.coeffs());
    let whole = Product::new(&b, len).unwrap();
    assert_eq!(whole.output_len(), len + b.degree().unwrap_or(0));
    check_map(&whole, source, &product);
    check_map(&Product::truncated(&b, len, degree).unwrap(), source, &product);

    let remainder = |a: Poly<R>| a.remainder(&p).unwrap().into_coeffs();
    check_map(&Remainder::new(&p, len).unwrap(), source, &remainder);
    check_map(&ModularProduct::new(&b, &p).unwrap(), source, &|a| remainder(a * &b));
}

fn check_shift<R: CoefficientRing>(ring: &R, len: usize, seed: u64) {
    let source = &mut Source::new(ring, seed);
    let linear = source.poly(1) + Poly::x(ring);
    let shift = TaylorShift::new(ring, &linear.coeff(0), len).unwrap();
    check_map(&shift, source, &|a| horner(&a, |sum| sum * &linear).into_coeffs());
}

fn check_tree<R: CoefficientRing>(ring: &R, len: usize, degrees: &[usize], seed: u64) {
    let source = &mut Source::new(ring, seed);
    let moduli: Vec<_> = degrees.iter().map(|&degree| source.modulus(degree)).collect();
    let tree = RemainderTree::new(ring, &moduli, len).unwrap();
    assert_eq!(tree.output_len(), degrees.iter().sum());
    check_map(&tree, source, &|a| {
        let remainder = |(p, &degree)| a.remainder(p).unwrap().into_padded(degree);
        moduli.iter().zip(degrees).flat_map(remainder).collect()
    });
}

fn check_points<R: CoefficientRing>(ring: &R, len: usize, count: usize, seed: u64) {
    let source = &mut Source::new(ring, seed);
    let points = source.vector(count);
    let evaluation = Evaluation::new(ring, &points, len).unwrap();
    let values = |a: &Poly<R>| points.iter().map(|point| a.eval(point)).collect::<Vec<_>>();
    check_map(&evaluation, source, &|a| values(&a));

    let collide = |i: usize, j: usize| ring.inv(&ring.sub(&points[i], &points[j])).is_none();
    let Ok(interpolation) = evaluation.interpolation() else {
        assert_eq!(Interpolation::new(ring, &points).err(), Some(Error::PointsCollide));
        assert!((0..count).any(|i| (0..i).any(|j| collide(i, j))));
        return;
    };
    let a = source.poly(count);
    assert_eq!(interpolation.apply(&values(&a)).unwrap(), a.into_padded(count));
    assert_eq!(check_transpose(&interpolation, seed), Ok(()));
}

fn check_composition<R: CoefficientRing>(ring: &R, len: usize, degree: usize, seed: u64) {
    let source = &mut Source::new(ring, seed);
    let (g, p) = (source.poly(degree + 2), source.modulus(degree));
    let composition = ModularComposition::new(&g, &p, len).unwrap();
    check_map(&composition, source, &|f| {
        horner(&f, |sum| (sum * &g).remainder(&p).unwrap()).into_coeffs()
    });
}

fn check_all<R: CoefficientRing>(ring: &R) {
    for (seed, len) in (0..).zip([0, 1, 5, 36]) {
        check_products(ring, [len, 20, 7], seed);
        check_shift(ring, len, seed);
        check_tree(ring, len, &[2, 0, 5, 1], seed);
        check_points(ring, 9, len, seed);
        check_composition(ring, len, 3, seed);
    }
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn products_and_remainders(ring in ring(), sizes in [size(2500), size(600), size(600)], seed: u64) {
        check_products(&ring, sizes, seed);
    }

    #[test]
    fn taylor_shifts(ring in ring(), len in size(500), seed: u64) {
        check_shift(&ring, len, seed);
    }

    #[test]
    fn sample_shifts(ring in ring(), len in size(300), count in size(900), first in 0..2000_u64, seed: u64) {
        let source = &mut Source::new(&ring, seed);
        let gaps = (1..(len + count) as i64).map(|i| first as i64 - len as i64 + i);
        let is_unit = |n: i64| ring.inv(&ring.elem(n).unwrap()).is_some();
        let Ok(shift) = SampleShift::new(&ring, len, &first, count) else {
            prop_assert!(!gaps.chain(1..len as i64).all(is_unit));
            return Ok(());
        };
        let poly = source.poly(len);
        let values = |from: u64, count: usize| Vec::from_iter((from..).take(count).map(|x| poly.eval(&x)));
        prop_assert_eq!(shift.apply(&values(0, len)).unwrap(), values(first, count));
        prop_assert_eq!(check_transpose(&shift, seed), Ok(()));
    }

    #[test]
    fn remainder_trees(ring in ring(), len in size(2000), degrees in prop::collection::vec(size(150), 0..12), seed: u64) {
        check_tree(&ring, len, &degrees, seed);
    }

    #[test]
    fn evaluation_and_interpolation(ring in ring(), len in size(600), count in size(600), seed: u64) {
        check_points(&ring, len, count, seed);
    }

    #[test]
    fn modular_compositions(ring in ring(), len in size(90), degree in size(150), seed: u64) {
        check_composition(&ring, len, degree, seed);
    }
}

#[test]
fn all_work_over_an_extension_field() {
    check_all(&extension());
}

#[test]
fn all_work_over_the_rationals() {
    check_all(&Rationals);
}

#[test]
fn sizes_that_use_threads() {
    let (ring, len) = (modulo(998_244_353), 40_000);
    let source = &mut Source::new(&ring, 0);
    let points: Vec<_> = (0..len as u64).collect();
    let (evaluation, a) = (Evaluation::new(&ring, &points, len).unwrap(), source.vector(len));
    let values = evaluation.apply(&a).unwrap();
    assert_eq!(values[31_415], Poly::new(&ring, a.clone()).eval(&31_415));
    assert_eq!(evaluation.interpolation().unwrap().apply(&values).unwrap(), a);
    assert_eq!(check_transpose(&evaluation, 0), Ok(()));
    check_tree(&ring, 2 * len, &[len / 2, len / 4, len / 4], 0);
}
