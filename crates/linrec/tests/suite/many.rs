//! Many indices of one sequence, against iteration and against single terms.

use std::ops::ControlFlow;

use linrec::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::*;

/// `count` numbers of up to `bits` ≤ 126.
fn scattered(count: usize, bits: u32, seed: u64) -> Vec<i128> {
    let words = elems(&ResidueRing::new(1_u128 << 63).unwrap(), 2 * count, &mut rng(seed));
    let number = |pair: &[u64]| (i128::from(pair[0]) << 63 | i128::from(pair[1])) >> (126 - bits);
    words.chunks(2).map(number).collect()
}

/// Compares some terms with single ones, by each method that shares work. Returns the plan of `auto`.
fn check<R: CoefficientRing>(sequence: &Sequence<R>, indices: &[i128], options: Options) -> Plan {
    let solver = |algorithm| {
        Solver::with_options(sequence.recurrence(), options.clone().with_algorithm(algorithm))
    };
    let terms = solver(Algorithm::Auto).terms_at(sequence, indices).unwrap();
    assert_eq!(terms.len(), indices.len());
    for (index, term) in indices.iter().zip(&terms).rev().step_by(indices.len() / 12 + 1) {
        assert_eq!(*term, sequence.term(index).unwrap(), "at {index}");
    }
    let sharing = [Algorithm::Fiduccia, Algorithm::BostanMori, Algorithm::Tangle];
    let is_finite = sequence.ring().cardinality().is_some();
    for algorithm in algorithms(sequence.ring()).filter(|own| is_finite && sharing.contains(own)) {
        assert!(solver(algorithm).terms_at(sequence, indices).unwrap() == terms, "{algorithm}");
    }
    solver(Algorithm::Auto).plan_at(sequence, indices).unwrap()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn near_indices_agree_with_iteration(
        ring in word_ring(), shape in vec((size(24), size(9)), 0..4), zeros in size(4), extra in size(4),
        places in vec(0..3000_usize, 0..300), seed: u64,
    ) {
        let core = sequence(&ring, &shape, zeros + extra, seed);
        let p = core.recurrence().characteristic().shifted_up(zeros);
        let sequence = Sequence::new(Recurrence::from_characteristic(p).unwrap(), core.initial_terms().to_vec());
        let sequence = sequence.unwrap().with_offset(-7);
        let all = iterate(&sequence, 3000);
        let expected: Vec<_> = places.iter().map(|&place| all[place]).collect();
        for algorithm in algorithms(&ring).filter(|&algorithm| algorithm != Algorithm::Naive) {
            let indices = places.iter().map(|&place| place as i64 - 7);
            let terms = Solver::with_options(sequence.recurrence(), algorithm).terms_at(&sequence, indices);
            prop_assert_eq!(&terms.unwrap(), &expected, "{}", algorithm);
        }
    }

    /// Scattered indices, a progression, a cluster and repeats, on both sides of 0 where there are two.
    #[test]
    fn far_indices_agree_with_single_terms(
        ring in word_ring(), shape in vec((1..20_usize, size(8)), 1..3), bits in 10..100_u32,
        counts in [size(150), size(150), size(150)], step in 1..1_i128 << 40, seed: u64,
    ) {
        let sequence = sequence(&ring, &shape, 0, seed);
        let mut indices = scattered(counts[0], bits, seed);
        indices.extend((0..counts[1] as i128).map(|k| (1 << bits) - 5 + k * step));
        indices.extend(scattered(counts[2], 8, seed).iter().map(|k| (3 << bits) + k));
        indices.extend_from_within(..indices.len() / 8);
        if sequence.term(-1).is_ok() && seed.is_multiple_of(2) {
            indices.iter_mut().step_by(2).for_each(|index| *index = -*index);
        }
        check(&sequence, &indices, Options::default());
    }
}

#[test]
fn every_small_order_takes_tables_modulo_any_word() {
    for modulus in
        [1_000_000_007, (1 << 31) - 1, 1 << 40, (1 << 61) - 1, (1 << 64) - 59, 1_u128 << 64]
    {
        for order in 1..10 {
            let rule = [vec![3; order - 1], vec![-1]].concat();
            let ring = ResidueRing::new(modulus).unwrap();
            let sequence = Sequence::from_signature(&ring, rule, -(order as i64)..0).unwrap();
            let plan = check(&sequence, &scattered(400, 64, 1), Options::default());
            assert!(matches!(plan.reason, Reason::Shared { .. }), "{plan}");
        }
    }
}

#[test]
fn the_planner_picks_by_the_shape_and_the_indices() {
    let ring = modulo(998_244_353);
    let method = |shape: &[_], indices: &[i128]| {
        let plan = check(&sequence(&ring, shape, 0, 1), indices, Options::default());
        assert!(matches!(plan.reason, Reason::Shared { .. } | Reason::CloseIndices), "{plan}");
        plan.algorithm
    };
    assert_eq!(method(&[(100, 1)], &scattered(600, 60, 2)), Algorithm::Fiduccia);
    assert_eq!(method(&[(700, 1)], &scattered(8, 60, 2)), Algorithm::BostanMori);
    assert_eq!(method(&[(2, 900), (3, 200), (1, 1)], &scattered(300, 60, 2)), Algorithm::Tangle);
    let strided = Vec::from_iter((0..500).map(|k| (1 << 60) + k * 1_000_003));
    assert_eq!(method(&[(100, 1)], &strided), Algorithm::Fiduccia);
    let clusters = Vec::from_iter((0..600).map(|k| (k % 2 + 1) * 3_i128.pow(35) + k));
    assert_eq!(method(&[(100, 1)], &clusters), Algorithm::Naive);
}

#[test]
fn other_rings_share_work_too() {
    let indices = scattered(120, 70, 3);
    let big = BigResidueRing::new((Integer::ONE << 127) - 1).unwrap();
    for shape in [&[(3, 1)][..], &[(2, 12), (1, 1)]] {
        check(&sequence(&big, shape, 0, 1), &indices, Options::default());
        check(&sequence(&Gf2, shape, 0, 1), &indices, Options::default());
    }
}

#[test]
fn exact_terms_are_walked_to_where_they_are_dense() {
    let halves = [Rational::new(1.into(), 2.into()), Rational::new((-3).into(), 4.into())];
    for signature in
        [Rationals.elems([1, 1]).unwrap(), Rationals.elems([2, -1]).unwrap(), halves.into()]
    {
        let sequence = Sequence::from_signature(&Rationals, signature, [2, 1]).unwrap();
        let dense =
            scattered(300, 9, 4).into_iter().map(|k| if k % 3 == 0 { -k } else { 2000 + k });
        let indices: Vec<_> = dense.chain([20_000, 0, 9000]).collect();
        assert_eq!(check(&sequence, &indices, Options::default()).reason, Reason::CloseIndices);
    }
}

#[test]
fn many_indices_keep_to_the_memory_limit_and_stop() {
    let (sequence, indices) =
        (sequence(&modulo(998_244_353), &[(1000, 1)], 0, 1), scattered(80, 60, 5));
    let plan = check(&sequence, &indices, Options::default().with_memory_limit(600_000));
    assert!(plan.memory <= 600_000 && matches!(plan.reason, Reason::Shared { .. }), "{plan:?}");
    for algorithm in [Algorithm::Fiduccia, Algorithm::BostanMori, Algorithm::Tangle] {
        let options = Options::from(algorithm).with_progress(|now| match now.done {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        });
        let terms =
            Solver::with_options(sequence.recurrence(), options).terms_at(&sequence, &indices);
        assert_eq!(terms, Err(Error::Cancelled), "{algorithm}");
    }
    let fibonacci = Sequence::from_signature(&Integers, [1, 1], [0, 1]).unwrap();
    let frugal =
        Solver::with_options(fibonacci.recurrence(), Options::default().with_memory_limit(1 << 20));
    let refusal = frugal.terms_at(&fibonacci, 100_000..101_000);
    assert!(matches!(refusal, Err(Error::NotEnoughMemory { .. })));
}
