use linrec::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::*;

/// Terms, runs and powers at an index that iteration reaches, by every method.
pub(crate) fn check_near<R: CoefficientRing>(sequence: &Sequence<R>, index: usize, count: usize) {
    let (ring, order) = (sequence.ring(), sequence.order());
    let terms = iterate(sequence, index + count + order + 1);
    let power = slow_power(sequence.recurrence(), index as u128);
    let shifted = sequence.clone().with_offset(-5);
    for algorithm in algorithms(ring) {
        let solver = Solver::with_options(sequence.recurrence(), algorithm);
        assert_eq!(solver.term(&shifted, index as i64 - 5).unwrap(), terms[index], "{algorithm}");
        assert_eq!(solver.power_of_x(index).unwrap(), power, "{algorithm}");
        let run: Vec<_> = solver.run(sequence, index, count as u64).unwrap().collect();
        assert_eq!(run, terms[index..index + count], "{algorithm}");
    }
    assert!(
        sequence
            .terms_from(index)
            .unwrap()
            .take(count)
            .eq(terms[index..index + count].iter().cloned())
    );
    assert!(sequence.terms().take(terms.len()).eq(terms.iter().cloned()));

    // From the last terms, the same recurrence must lead back.
    let end = index + count;
    let later = Sequence::new(sequence.recurrence().clone(), terms[end..end + order].to_vec())
        .unwrap()
        .with_offset(end);
    let is_reversible =
        sequence.recurrence().signature().last().is_none_or(|last| ring.inv(last).is_some());
    let start = sequence.initial_terms().len() - order;
    for algorithm in algorithms(ring).filter(|_| start < end) {
        let run = Solver::with_options(later.recurrence(), algorithm).run(
            &later,
            start,
            (end - start) as u64,
        );
        let expected = if is_reversible {
            Ok(terms[start..end].to_vec())
        } else {
            Err(Error::LastCoefficientNotInvertible)
        };
        assert_eq!(run.map(Iterator::collect), expected, "{algorithm}");
    }
}

fn check_far<R: CoefficientRing>(sequence: &Sequence<R>, index: u128, power: &[R::Elem]) {
    let ring = sequence.ring();
    for algorithm in algorithms(ring).filter(|&algorithm| algorithm != Algorithm::Naive) {
        let solver = Solver::with_options(
            sequence.recurrence(),
            Options::from(algorithm).with_seed(index as u64),
        );
        assert!(solver.power_of_x(index).unwrap() == power, "{algorithm}");
        assert_eq!(
            solver.term(sequence, index).unwrap(),
            ring.dot(power, sequence.initial_terms()),
            "{algorithm}"
        );
    }
}

fn check_against_fiduccia<R: CoefficientRing>(sequence: &Sequence<R>, index: u128) {
    let power =
        Solver::with_options(sequence.recurrence(), Algorithm::Fiduccia).power_of_x(index).unwrap();
    check_far(sequence, index, &power);
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn near_indices_are_right(
        ring in word_ring(), shape in vec((size(24), size(9)), 0..4), zeros in size(4), extra in size(4),
        index in size(900), count in size(400), seed: u64,
    ) {
        let core = sequence(&ring, &shape, zeros + extra, seed);
        let recurrence = Recurrence::from_characteristic(core.recurrence().characteristic().shifted_up(zeros)).unwrap();
        check_near(&Sequence::new(recurrence, core.initial_terms().to_vec()).unwrap(), index, count);
    }

    #[test]
    fn far_indices_are_right(ring in word_ring(), shape in vec((size(12), size(6)), 0..4), index: u128, seed: u64) {
        let sequence = sequence(&ring, &shape, 0, seed);
        check_far(&sequence, index, &slow_power(sequence.recurrence(), index));
    }
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn repeated_factors_agree_with_fiduccia(
        field in word_field(), shape in vec((size(14), size(400)), 1..5), index: u64, seed: u64,
    ) {
        check_against_fiduccia(&sequence(&field, &shape, 0, seed), index.into());
    }

    /// The closing formula would divide coefficient k by zero.
    #[test]
    fn an_index_congruent_to_a_small_degree_is_right(
        field in word_field(), shape in vec((1..6_usize, size(30)), 1..4), periods: u32, k in size(150), seed: u64,
    ) {
        check_against_fiduccia(&sequence(&field, &shape, 0, seed), field.modulus() * u128::from(periods) + k as u128);
    }

    #[test]
    fn known_factors_give_the_same_terms(field in word_field(), shape in vec((size(8), size(40)), 0..5), index: i64, seed: u64) {
        let rng = &mut rng(seed);
        let mut factors = factors(&field, &shape, rng);
        // Neither squarefree nor coprime.
        factors.extend(factors.first().map(|first| Factor::new(-first.base.pow(2), 3)));
        let expanded = Recurrence::from_characteristic(Factor::product(&field, &factors).unwrap()).unwrap();
        let factored = Recurrence::from_factors(&field, factors).unwrap();
        prop_assert_eq!(&factored, &expanded);
        prop_assert_eq!(Factor::product(&field, &factored.factors()).unwrap(), expanded.characteristic());
        prop_assert_eq!(factored.squarefree_decomposition().unwrap(), expanded.characteristic().squarefree_decomposition().unwrap());
        let expected = Solver::with_options(&expanded, Algorithm::Fiduccia).power_of_x(index);
        for algorithm in [Algorithm::Auto, Algorithm::Lift, Algorithm::Tangle] {
            prop_assert_eq!(&Solver::with_options(&factored, algorithm).power_of_x(index), &expected);
        }
    }
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn other_finite_rings_are_right(shape in vec((1..5_usize, size(12)), 1..3), index: u64, seed: u64) {
        fn check<R: CoefficientRing>(ring: &R, shape: &[(usize, usize)], index: u64, seed: u64) {
            let sequence = sequence(ring, shape, 0, seed);
            check_near(&sequence, index as usize % 90, 9);
            check_far(&sequence, index.into(), &slow_power(sequence.recurrence(), index.into()));
        }
        check(&Gf2, &shape, index, seed);
        for modulus in [Integer::from(2).pow(255) - 19, Integer::from(10).pow(100)] {
            check(&BigResidueRing::new(modulus).unwrap(), &shape, index, seed);
        }
        for (prime, coeffs) in [(2, vec![1, 1, 0, 1]), (3, vec![1, 0, 1]), (998_244_353, vec![3, 0, 1])] {
            check(&ExtensionField::new(&Poly::from_coeffs(&modulo(prime), coeffs).unwrap()).unwrap(), &shape, index, seed);
        }
    }
}

#[test]
fn every_small_order_is_right_on_the_stack() {
    for level in ff::InstructionSet::available() {
        for modulus in [3, 998_244_353, (1 << 30) - 1, 1 << 30, (1 << 31) - 1, u64::MAX] {
            let ring = modulo(modulus).with_instruction_set(level);
            for order in (1..=18).chain([31, 32, 33, 47, 62, 63, 64]) {
                // Coefficients of Q and terms that are all −1 make the largest sums.
                let largest =
                    Sequence::from_signature(&ring, vec![1; order], vec![-1; order]).unwrap();
                for sequence in [largest, sequence(&ring, &[(order, 1)], 0, 1)] {
                    let solver = Solver::with_options(sequence.recurrence(), Algorithm::BostanMori);
                    assert_eq!(
                        solver.terms_at(&sequence, [300, 301]).unwrap(),
                        iterate(&sequence, 302)[300..]
                    );
                }
            }
        }
    }
}

#[test]
fn large_and_lopsided_shapes_agree() {
    let shapes: [(u64, &[(usize, usize)]); 7] = [
        (998_244_353, &[(35_000, 1)]),
        (998_244_353, &[(2, 5000), (3, 2000), (5, 800)]),
        (998_244_353, &[(1500, 1), (200, 2), (1, 9000)]),
        (1_000_000_007, &[(150, 40), (100, 3)]),
        (257, &[(700, 1), (2, 256), (1, 257), (3, 258), (1, 5000)]),
        (7, &[(10, 7 * 7 * 7), (4, 1000)]),
        (2, &[(2000, 1), (20, 64), (3, 1001)]),
    ];
    for (prime, shape) in shapes {
        check_against_fiduccia(&sequence(&modulo(prime), shape, 0, 3), 10_u128.pow(9) + 9);
    }
}

#[test]
fn an_index_of_many_bits_goes_down_in_several_legs() {
    let sequence = sequence(&modulo(998_244_353), &[(2, 1)], 0, 5);
    let index = Integer::from(3).pow(160_000);
    let [fiduccia, bostan_mori] = [Algorithm::Fiduccia, Algorithm::BostanMori].map(|algorithm| {
        Solver::with_options(sequence.recurrence(), algorithm).power_of_x(index.clone()).unwrap()
    });
    assert_eq!(fiduccia, bostan_mori);
    assert_eq!(
        sequence.term(index).unwrap(),
        sequence.ring().dot(&fiduccia, sequence.initial_terms())
    );
}

#[test]
fn a_negative_power_is_the_inverse() {
    let recurrence = sequence(&modulo(1_000_000_007), &[(3, 4), (5, 1)], 0, 2).recurrence().clone();
    let power = |index: i64| Poly::new(recurrence.ring(), recurrence.power_of_x(index).unwrap());
    for index in [1, 16, 17, 10_i64.pow(18)] {
        assert_eq!(
            (power(index) * power(-index))
                .remainder(&recurrence.characteristic())
                .unwrap()
                .coeffs(),
            [1]
        );
    }
}

#[test]
fn many_questions_run_inside_a_callers_pool() {
    let field = modulo(998_244_353);
    let first = sequence(&field, &[(3, 300), (40, 2)], 0, 8);
    let others = (0..6).map(|i| {
        let initial = elems(&field, first.order() + i % 2, &mut rng(i as u64));
        Sequence::new(first.recurrence().clone(), initial).unwrap().with_offset(i / 4)
    });
    let (sequences, far): (Vec<_>, _) = (others.collect(), 10_i64.pow(18));
    let indices = [far, 3, -far, far + 1, -1];
    for algorithm in [Algorithm::Auto, Algorithm::Tangle] {
        let solver = Solver::with_options(first.recurrence(), algorithm);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        let (at, each) =
            pool.join(|| solver.terms_at(&first, indices), || solver.term_of_each(&sequences, far));
        let plain = Solver::with_options(first.recurrence(), Algorithm::BostanMori);
        assert_eq!(at, indices.iter().map(|&index| plain.term(&first, index)).collect());
        assert_eq!(each, sequences.iter().map(|sequence| plain.term(sequence, far)).collect());
    }
}

#[test]
fn impossible_requests_say_why() {
    let ring = modulo(10);
    let sequence =
        |signature: &[u8], initial: &[u8]| Sequence::from_signature(&ring, signature, initial);
    let fibonacci = sequence(&[1, 1], &[0, 1]).unwrap();
    let forced = |algorithm, index: u64| {
        Solver::with_options(fibonacci.recurrence(), algorithm).term(&fibonacci, index)
    };
    assert_eq!(sequence(&[1, 1], &[1]), Err(Error::TooFewInitialTerms { order: 2, found: 1 }));
    assert_eq!(forced(Algorithm::Tangle, 0), Err(Error::NeedsField { what: "the method tangle" }));
    assert_eq!(forced(Algorithm::Lift, 99), Err(Error::NeedsField { what: "the method lift" }));
    assert_eq!(forced(Algorithm::Naive, 1 << 60), Err(Error::TooFarToIterate));
    assert_eq!(sequence(&[2], &[1]).unwrap().term(-1), Err(Error::LastCoefficientNotInvertible));
    assert_eq!(sequence(&[1, 1], &[0, 1, 1]).unwrap().term(-1), Ok(1));
    assert_eq!(
        sequence(&[1, 1], &[0, 1, 5, 6]).unwrap().term(-1),
        Err(Error::Transient { holds_from: 3.into() })
    );
    assert_eq!(fibonacci.clone().without_past().term(-1), Err(Error::NoPast { first: 0.into() }));
    let other = sequence(&[1, 1, 0], &[0, 1, 1]).unwrap();
    assert_eq!(Solver::new(other.recurrence()).term(&fibonacci, 5), Err(Error::RecurrenceMismatch));
    let foreign = Sequence::from_signature(&modulo(11), [1, 1], [0, 1]).unwrap();
    assert_eq!(
        Solver::new(foreign.recurrence()).term(&fibonacci, 5),
        Err(Error::RecurrenceMismatch)
    );
    assert_eq!(fibonacci.add(&foreign), Err(Error::Poly(poly::Error::RingMismatch)));
    let huge = Factor::new(Poly::x(&ring), usize::MAX);
    assert_eq!(Recurrence::from_factors(&ring, vec![huge]), Err(Error::OrderTooLarge));
    assert_eq!("fast".parse::<Algorithm>(), Err(Error::UnknownAlgorithm("fast".into())));
}
