use linrec::ff::check_laws;
use linrec::poly::{middle_product, multiply};
use linrec::{CoefficientRing, Integer, Rational, Ring};

use super::{GeneralElem, GeneralRing};
use crate::AnyRing;
use crate::Source;
use crate::notation::Notation;
use crate::ring::PerRing;

/// One ring of each variant, in their order.
fn rings() -> [GeneralRing; 4] {
    let big = AnyRing::modulo(Integer::from(2).pow(521) - 1).unwrap();
    let above = |base: &AnyRing| base.extension(&Source::from_text("T", "t^2+1")).unwrap();
    let small = AnyRing::modulo(1019.into()).unwrap();
    [AnyRing::exact(), big.clone(), above(&small), above(&big)].map(|ring| match ring.0 {
        PerRing::General(ring) => ring,
        PerRing::Word(_) => unreachable!("none of these has words as elements"),
    })
}

/// Distinct elements, most of which own memory.
fn samples(ring: &GeneralRing, len: u64) -> Vec<GeneralElem> {
    let start =
        ring.reader().element("t + 3").or_else(|_| ring.reader().element("-7^99/3")).unwrap();
    (0..len).map(|i| ring.add(&ring.pow(&start, i % 7 + 1), &ring.of_u64(i))).collect()
}

#[test]
fn every_variant_obeys_the_laws() {
    for ring in rings() {
        assert_eq!(check_laws(&ring, 1), Ok(()), "{ring:?}");
    }
}

#[test]
fn products_of_slices_agree_with_those_of_elements() {
    for ring in &rings() {
        let sum = |pairs: &mut dyn Iterator<Item = (&GeneralElem, &GeneralElem)>| {
            pairs.fold(ring.zero(), |sum, (a, b)| ring.add(&sum, &ring.mul(a, b)))
        };
        for len in [1, 3, 20] {
            let (a, longer) = (&samples(ring, len), &samples(ring, 2 * len + 1));
            for b in [a, longer] {
                assert_eq!(ring.dot(a, b), sum(&mut a.iter().zip(b)));
                let coefficient = |k: usize| {
                    let pair = |(i, a)| Some((a, b.get(k.checked_sub(i)?)?));
                    sum(&mut a.iter().enumerate().filter_map(pair))
                };
                let product: Vec<_> = (0..a.len() + b.len() - 1).map(coefficient).collect();
                assert_eq!(multiply(ring, a, b), product, "{ring:?}");
                assert_eq!(ring.convolve(a, b), product, "{ring:?}");
                let dots: Vec<_> = (0..a.len()).map(|i| sum(&mut b[i..].iter().zip(a))).collect();
                assert_eq!(middle_product(ring, b, a, a.len()), dots, "{ring:?}");
            }
        }
    }
}

#[test]
fn big_residues_keep_their_transform() {
    let [_, ring, ..] = rings();
    assert!(ring.product_profile().transform_from() < 100);
    assert!(ring.embedding(100).is_some());
}

#[test]
fn long_fractions_compare_without_recursion() {
    // Neighbouring Fibonacci numbers have the longest continued fraction for their size.
    let (a, b) = (0..100_000).fold((Integer::ONE, Integer::ONE), |(a, b), _| (&a + b, a));
    let fraction = GeneralElem::Exact(Rational::new_raw(a, b));
    assert!(fraction == fraction.clone());
}
