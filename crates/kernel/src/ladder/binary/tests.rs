//! The kernels on every carry-less unit, of which an instruction set reaches only the best.

use dashu_int::ops::BitTest;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::series::PackedModulus;
use crate::big::Natural;
use crate::binary::row::{Row, read, row_len};
use crate::binary::stencil::Stencil;
use crate::binary::{BinaryField, BitPoly};
use crate::simd::CarrylessUnit;

fn terms(exponents: impl IntoIterator<Item = usize, IntoIter: Clone>) -> BitPoly {
    let exponents = exponents.into_iter();
    BitPoly::from_placed_words(
        exponents.clone().max().unwrap_or(0),
        exponents.map(|place| (place, 1)),
    )
}

fn random(bits: usize, seed: usize) -> BitPoly {
    let mut rng = ChaCha8Rng::seed_from_u64(seed as u64);
    BitPoly::new((0..=bits / 64).map(|_| rng.next_u64()).collect()).slice(0, bits)
}

fn degree_of(poly: &BitPoly) -> Option<usize> {
    poly.terms().next()
}

/// A shift for each term of a.
fn naive_product(a: &BitPoly, b: &BitPoly) -> BitPoly {
    let (a_len, b_len) = (64 * a.words().len(), 64 * b.words().len());
    BitPoly::from_placed_words(
        a_len + b_len,
        a.terms().flat_map(|place| b.placed_words(0, b_len, place)),
    )
}

fn sum(a: &BitPoly, b: &BitPoly) -> BitPoly {
    let word = |i| a.bits(64 * i, 64) ^ b.bits(64 * i, 64);
    BitPoly::new((0..a.words().len().max(b.words().len())).map(word).collect())
}

/// The quotient and the remainder.
fn naive_division(a: &BitPoly, b: &BitPoly) -> [BitPoly; 2] {
    let (degree, mut quotient, mut rest) = (degree_of(b).unwrap(), Vec::new(), a.clone());
    while let Some(place) = degree_of(&rest).and_then(|top| top.checked_sub(degree)) {
        rest = sum(&rest, &naive_product(&terms([place]), b));
        quotient.push(place);
    }
    [terms(quotient), rest]
}

#[test]
fn products_are_right() {
    let lens = [0, 1, 2, 3, 4, 5, 8, 9, 13, 17, 31, 33, 41, 67, 150];
    for (i, &a) in lens.iter().enumerate() {
        for b in [a, lens[i / 2], a + a / 5] {
            for [a, b] in
                [[random(64 * a, 1), random(64 * b, 2)], [terms(0..64 * a), terms(0..64 * b)]]
            {
                let expected = naive_product(&a, &b);
                CarrylessUnit::available().for_each(|unit| assert_eq!(a.mul(&b, unit), expected));
            }
        }
    }
}

#[test]
fn stencils_give_their_part_of_a_product() {
    let shapes = [(1, 1), (63, 64), (64, 65), (700, 130), (130, 5000), (2100, 2100), (3300, 9000)];
    for (degree, bits) in shapes.into_iter().chain([(10_000, 10_000), (9000, 2500)]) {
        let tail = sum(&terms([degree]), &random(degree / 3, 3));
        for factor in
            [random(degree + 1, 1), terms(0..=degree), terms([degree, degree / 2, 1]), tail]
        {
            for (offset, values) in
                [(degree, terms(0..degree + bits)), (degree + 77, random(degree + bits + 77, 2))]
            {
                let expected = naive_product(&factor, &values).slice(offset, bits);
                for unit in CarrylessUnit::available() {
                    let mut stencil = Stencil::new(unit, &factor, offset, bits);
                    let (mut row, mut part) =
                        (Row::holding(&values, stencil.reach()), Row::zero(row_len(bits)));
                    row[0] = u64::MAX;
                    stencil.add_to(unit, &mut part, &row);
                    assert_eq!(read(&part, bits), expected, "{degree}, {bits}, {unit:?}");
                }
            }
        }
    }
}

/// Squares and divides, a coefficient at a time.
fn naive_power(modulus: &BitPoly, p: &[BitPoly], exponent: &Natural) -> Vec<BitPoly> {
    let (degree, mut power) = (p.len() - 1, vec![terms([0])]);
    let reduced = |c: &BitPoly| naive_division(c, modulus)[1].clone();
    for i in (0..exponent.bit_len()).rev() {
        let mut square = vec![BitPoly::default(); 2 * degree];
        for (j, c) in power.iter().enumerate() {
            square[2 * j + usize::from(exponent.bit(i))] = naive_product(c, c);
        }
        for top in (degree..2 * degree).rev() {
            let factor = reduced(&square[top]);
            for (to, c) in square[top - degree..].iter_mut().zip(p) {
                *to = sum(to, &naive_product(&factor, c));
            }
        }
        power = square[..degree].iter().map(reduced).collect();
    }
    power
}

fn in_slots(coeffs: &[BitPoly], width: usize) -> BitPoly {
    let placed = coeffs.iter().enumerate().flat_map(|(i, c)| c.placed_words(0, width, i * width));
    BitPoly::from_placed_words(coeffs.len() * width, placed)
}

/// Nothing in the ladder needs T to be irreducible.
#[test]
fn powers_over_extensions_are_right() {
    let shapes = [
        (1, 5),
        (2, 1),
        (2, 2),
        (8, 10),
        (8, 20),
        (8, 21),
        (8, 37),
        (2, 40),
        (64, 22),
        (31, 7),
        (33, 24),
        (64, 3),
        (65, 6),
        (300, 15),
    ];
    for (k, degree) in shapes {
        let maximal = (terms(0..=k), vec![terms(0..k); degree]);
        let coeffs = || Vec::from_iter((0..degree).map(|i| random(k, i)));
        let dense = (sum(&terms([k]), &random(k, 9)), coeffs());
        for (modulus, mut p) in [maximal, dense, (terms([k, k / 2]), coeffs())] {
            p.push(terms([0]));
            let (width, exponent) = (2 * k - 1, Natural::from(1000 + degree));
            let expected = in_slots(&naive_power(&modulus, &p, &exponent), width);
            let [reciprocal, _] = naive_division(&terms([width]), &modulus);
            for unit in CarrylessUnit::available() {
                let (modulus, reciprocal) = (modulus.clone(), reciprocal.clone());
                let field = BinaryField { unit, degree: k, modulus, reciprocal };
                let packed = PackedModulus {
                    unit,
                    extension: Some(&field),
                    poly: in_slots(&p, width),
                    degree,
                };
                assert_eq!(
                    packed.power(&exponent, &|_, _| Ok(())).unwrap(),
                    expected,
                    "{k}, {degree}, {unit:?}"
                );
            }
        }
    }
}

#[test]
fn powers_over_two_elements_are_right() {
    for degree in [1, 2, 64, 127, 128, 255, 256, 383, 384, 511, 512, 513, 1023, 1024, 8193] {
        let monic = |tail| sum(&terms([degree]), &tail);
        for p in [
            terms(0..=degree),
            monic(random(degree, 1)),
            monic(random(degree / 4, 2)),
            monic(terms([0, degree / 2])),
        ] {
            for exponent in [0, 1, degree - 1, degree, 5 * degree + 2] {
                let square = |power: BitPoly, i: u32| {
                    let square =
                        terms(Vec::from_iter(power.terms().map(|e| 2 * e + (exponent >> i & 1))));
                    naive_division(&square, &p)[1].clone()
                };
                let expected = (0..usize::BITS).rev().fold(terms([0]), square);
                for unit in CarrylessUnit::available() {
                    let packed = PackedModulus { unit, extension: None, poly: p.clone(), degree };
                    assert_eq!(
                        packed.power(&exponent.into(), &|_, _| Ok(())).unwrap(),
                        expected,
                        "{degree}, {exponent}, {unit:?}"
                    );
                }
            }
        }
    }
}
