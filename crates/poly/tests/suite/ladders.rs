//! The packed ladders, and squaring modulo a sparse polynomial.

use linrec_kernel::simd::WideLanes;
use linrec_poly::ff::InstructionSet;
use linrec_poly::ladder::sparse_terms;
use linrec_poly::*;
use proptest::prelude::*;

use crate::support::*;

/// The term by the packed ladder, if there is one, against the extended sequence.
fn check_term(ring: &ResidueRing, p: &Poly<ResidueRing>, initial: &[u64], index: usize) -> bool {
    let Some(ladder) = ring.halving_ladder(initial.len(), 20) else { return false };
    let term = ladder.term(p.coeffs(), initial, &index.into(), &|_, _| Ok(()));
    let terms = Modulus::new(p).unwrap().extend(initial, index + 1).unwrap();
    assert_eq!(term, Ok(terms[index]), "{ring:?} at order {} and index {index}", initial.len());
    true
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn packed_terms_are_right(ring in word_ring(), order in length(1500), index in 0..6000_usize, seed: u64) {
        let rng = &mut rng(seed);
        let is_packed = check_term(&ring, &monic(&ring, order + 1, rng), &elems(&ring, order + 1, rng), index);
        prop_assert!(is_packed || order >= 63);
    }

    #[test]
    fn short_powers_are_remainders(ring in word_ring(), degree in length(90), exponent in 0..3000_usize, is_largest: bool, seed: u64) {
        let largest = Poly::from_coeffs(&ring, [vec![-1; degree + 1], vec![1]].concat()).unwrap();
        let p = if is_largest { largest } else { monic(&ring, degree + 1, &mut rng(seed)) };
        let expected = Poly::one(&ring).shifted_up(exponent).remainder(&p).unwrap();
        prop_assert_eq!(Modulus::new(&p).unwrap().pow_x(exponent as u64), expected);
    }

    #[test]
    fn sparse_polynomials_reduce_by_shifts(
        ring in word_ring(),
        degree in 40..400_usize,
        taps in proptest::collection::vec((length(400), prop_oneof![Just(-1), any::<i64>()]), 0..5),
        exponent in 0..3000_usize,
    ) {
        let mut coeffs = vec![0; degree + 1];
        taps.into_iter().for_each(|(lag, c)| coeffs[degree - 1 - lag % degree] = c);
        coeffs[degree] = 1;
        let p = Poly::from_coeffs(&ring, coeffs).unwrap();
        prop_assert!(sparse_terms(&p).is_some());
        let expected = Poly::one(&ring).shifted_up(exponent).remainder(&p).unwrap();
        prop_assert_eq!(Modulus::new(&p).unwrap().pow_x(exponent as u64), expected);
    }
}

/// Moduli and degrees on both sides of each choice among the ladders of quadratic cost.
#[test]
fn every_short_ladder_matches_stepping() {
    let moduli =
        [3, (1 << 30) - 1, 1 << 30, (1 << 31) - 1, 1 << 31, 1 << 61, (1 << 63) + 1, 1_u128 << 64];
    let (rng, silent) = (&mut rng(2), &|_, _| Ok(()));
    for (limit, modulus) in InstructionSet::available().flat_map(|limit| moduli.map(|m| (limit, m)))
    {
        let ring = ResidueRing::new(modulus).unwrap().with_instruction_set(limit);
        for degree in [1, 2, 3, 7, 8, 32, 33, 63] {
            let largest = Poly::from_coeffs(&ring, [vec![-1; degree], vec![1]].concat()).unwrap();
            for p in [largest, monic(&ring, degree, rng)] {
                let (mut power, initial) = (Poly::one(&ring), elems(&ring, degree, rng));
                let squaring = ring.squaring_ladder(degree, Some(p.coeffs()), 9).unwrap();
                let halving = ring.halving_ladder(degree, 9).unwrap();
                for index in 0..300_usize {
                    if index < 4 || index % 37 == 0 || index.abs_diff(degree) <= 1 {
                        let (expected, index) = (power.clone().into_padded(degree), &index.into());
                        let term = halving.term(p.coeffs(), &initial, index, silent);
                        assert_eq!(
                            term,
                            Ok(ring.dot(&expected, &initial)),
                            "{ring:?} {degree} {index}"
                        );
                        let found = squaring.power(p.coeffs(), index, silent);
                        assert_eq!(found, Ok(expected), "{ring:?} {degree} {index}");
                    }
                    power = naive_remainder(&power.shifted_up(1), &p);
                }
            }
        }
    }
}

#[test]
fn the_largest_sums_fit_each_number_of_primes() {
    // Moduli and orders on both sides of where one more wide prime is needed.
    let edges = [
        (19, 200),
        (20, 200),
        (42, 200),
        (43, 200),
        (60, 11),
        (60, 70),
        (61, 5000),
        (62, 10),
        (63, 4),
    ];
    for limit in InstructionSet::available() {
        for (bits, order) in edges {
            for modulus in [(1_u64 << bits) - 1, 1 << bits] {
                let ring = ResidueRing::new(modulus).unwrap().with_instruction_set(limit);
                // With Q(0) = 1 and its other coefficients all −1, the products are as large as can be.
                let p =
                    Poly::from_coeffs(&ring, (0..=order).map(|k| if k == order { 1 } else { -1 }))
                        .unwrap();
                for index in [2 * order + 6, 2 * order + 7] {
                    let is_packed = check_term(&ring, &p, &vec![modulus - 1; order], index);
                    assert!(is_packed || order > 63);
                }
            }
        }
    }
}

#[test]
fn a_long_packed_ladder_takes_four_primes_and_two_threads() {
    let (ring, rng) = (ResidueRing::new((1_u64 << 61) - 1).unwrap(), &mut rng(1));
    let is_packed =
        check_term(&ring, &monic(&ring, 70_000, rng), &elems(&ring, 70_000, rng), 140_001);
    assert_eq!(is_packed, WideLanes::new(InstructionSet::default()).is_some());
}

#[test]
fn huge_moduli_halve_over_the_integers() {
    // The last is too long for the Fourier transform.
    for (bits, order, indices) in [(1000, 41, 0..300), (20_000, 5, 0..99), (12_000, 200, 411..412)]
    {
        let (ring, rng) = (BigResidueRing::new((Integer::ONE << bits) - 3).unwrap(), &mut rng(4));
        let largest = [vec![ring.neg(&ring.one()); order], vec![ring.one()]].concat();
        for p in [monic(&ring, order, rng), Poly::new(&ring, largest)] {
            let initial = elems(&ring, order, rng);
            let terms = Modulus::new(&p).unwrap().extend(&initial, indices.end).unwrap();
            for index in indices.clone().step_by(49) {
                let term = ring.halving_ladder(order, 9).unwrap().term(
                    p.coeffs(),
                    &initial,
                    &index.into(),
                    &|_, _| Ok(()),
                );
                assert!(term == Ok(terms[index].clone()), "{bits} {order} {index}");
            }
        }
    }
}
