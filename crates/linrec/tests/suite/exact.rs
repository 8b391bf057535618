use linrec::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::methods::check_near;
use crate::support::*;

pub(crate) fn exact(signature: &[i32], initial: &[i32]) -> Sequence<Rationals> {
    Sequence::from_signature(&Rationals, signature, initial).unwrap()
}

/// 1/∏ (1 − x^k), in any ring.
pub(crate) fn partitions<R: CoefficientRing>(
    ring: &R,
    parts: &[usize],
    numerator: &[i32],
) -> Sequence<R> {
    let factors: Vec<_> =
        parts.iter().map(|&k| (Poly::one(ring) - Poly::one(ring).shifted_up(k)).into()).collect();
    Sequence::from_generating_function(&Poly::from_coeffs(ring, numerator).unwrap(), &factors)
        .unwrap()
}

/// An answer that is wrong by a multiple of the primes used would still differ modulo this one.
pub(crate) fn check_modulo_a_prime(sequence: &Sequence<Rationals>, index: &Integer, count: u64) {
    let field = modulo((1 << 61) - 1);
    let image = Sequence::from_signature(
        &field,
        sequence.recurrence().signature(),
        sequence.initial_terms(),
    )
    .unwrap();
    let terms: Vec<_> =
        Solver::new(sequence.recurrence()).run(sequence, index.clone(), count).unwrap().collect();
    assert!(
        image
            .terms_from(index.clone())
            .unwrap()
            .take(count as usize)
            .eq(field.elems(terms).unwrap())
    );
}

pub(crate) fn fraction() -> impl Strategy<Value = Rational> {
    (-6..=6_i32, prop_oneof![4 => Just(1_i32), 1 => 1..=6])
        .prop_map(|(p, q)| Rational::new(p.into(), q.into()))
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn every_method_is_exact(bases in vec((vec(fraction(), 1..3), 1..4_usize), 0..3), initial in vec(fraction(), 14), index in size(60)) {
        let monic = |(mut coeffs, multiplicity): (Vec<_>, _)| {
            coeffs.push(Rationals.one());
            Factor::new(Poly::new(&Rationals, coeffs), multiplicity)
        };
        let recurrence = Recurrence::from_factors(&Rationals, bases.into_iter().map(monic).collect()).unwrap();
        let initial = initial[..recurrence.order() + index % 2].to_vec();
        check_near(&Sequence::new(recurrence, initial).unwrap(), index, 5);
    }

    #[test]
    fn growing_terms_are_exact_and_in_lowest_terms(signature in vec(fraction(), 1..7), initial in vec(fraction(), 7), index in 270..400_usize) {
        let sequence = Sequence::from_signature(&Rationals, &signature, &initial[..signature.len()]).unwrap();
        let parts = |terms: Vec<Rational>| terms.into_iter().map(Rational::into_raw).collect::<Vec<_>>();
        let expected = parts(iterate(&sequence, index + 8).split_off(index));
        prop_assert_eq!(&sequence.term(index).unwrap().into_raw(), &expected[0]);
        prop_assert_eq!(parts(sequence.terms_from(index).unwrap().take(8).collect()), expected);
        prop_assert_eq!(sequence.recurrence().power_of_x(index).unwrap(), slow_power(sequence.recurrence(), index as u128));
    }

    #[test]
    fn slow_sequences_reach_any_index(parts in vec(1..16_usize, 1..9), numerator in vec(-1000..1000, 1..6), exponent in size(400), count in 1..4_u64) {
        let index = Integer::from(7).pow(exponent) + 300;
        let sequence = partitions(&Rationals, &parts, &numerator).scaled(&Rational::new(1.into(), 6.into()));
        check_modulo_a_prime(&sequence, &index, count);
    }
}

proptest! {
    #![proptest_config(config(80))]

    #[test]
    fn polynomials_times_powers_are_summed_and_extrapolated(
        coeffs in vec(fraction(), 2..12),
        ratio in prop_oneof![Just(Rationals.one()), fraction()],
        [from, count] in [-30..40_i32, 1..60_i32],
        transient in 0..2_usize,
    ) {
        prop_assume!(!ratio.numer().is_zero());
        let p = Poly::new(&Rationals, coeffs.clone());
        let term = |n: i32| p.eval(&Integer::from(n).into()) * ratio.pow(n);
        let base = Poly::new(&Rationals, vec![-ratio.clone(), Rationals.one()]);
        let rule = Recurrence::from_characteristic(base.pow(coeffs.len()).shifted_up(transient))?;
        let initial = (3..).take(rule.order()).map(term).collect();
        let sequence = Sequence::new(rule, initial)?.with_offset(3);
        let from = if transient > 0 { from.max(3) } else { from };
        let sum: Rational = (from..from + count).map(term).sum();
        prop_assert!(Rationals.equal(&sequence.sum(from, from + count - 1)?, &sum));
        prop_assert!(Rationals.equal(&sequence.term(from + count)?, &term(from + count)));
    }
}

#[test]
fn sums_of_high_powers_reach_any_index() {
    let (field, far) = (modulo((1 << 61) - 1), Integer::from(10).pow(25));
    for (text, to) in
        [("n^300", &far), ("(-1)^n (n+1/2)^90", &far), ("n^70 (-3/2)^n", &9000.into())]
    {
        let exact = text::Reader::new(&Rationals).formula(text).unwrap();
        let image = text::Reader::new(&field).formula(text).unwrap();
        for from in [0.into(), 7.into(), to / 3, -to] {
            let sum = field.elem(exact.sum(&from, to).unwrap()).unwrap();
            assert_eq!(Ok(sum), image.sum(&from, to), "{text}");
        }
    }
}

#[test]
fn the_integers_work_like_the_rationals() {
    check_near(&sequence(&Integers, &[(3, 2), (2, 1)], 1, 4), 300, 6);
    assert_eq!(
        partitions(&Integers, &[1, 2], &[1]).term(10_u64.pow(18)),
        Ok((5 * 10_u64.pow(17) + 1).into())
    );
}

#[test]
fn long_answers_are_right() {
    check_modulo_a_prime(&exact(&[1, 1], &[0, 1]), &1_000_003.into(), 2);
    check_modulo_a_prime(&exact(&[1, 1], &[0, 1]), &(-200_000).into(), 1);
    check_modulo_a_prime(&exact(&[6], &[1 << 20]), &(-100_000).into(), 1);
    check_modulo_a_prime(&sequence(&Rationals, &[(40, 1)], 0, 6), &5000.into(), 41);
    check_modulo_a_prime(
        &partitions(&Rationals, &(1..=30).collect::<Vec<_>>(), &[1]),
        &10_u64.pow(18).into(),
        1,
    );
}

#[test]
fn high_multiplicities_and_long_periods_are_right() {
    let far = Integer::from(10).pow(18);
    check_modulo_a_prime(&partitions(&Rationals, &[1; 400], &[1, 5]), &far, 2);
    check_modulo_a_prime(&partitions(&Rationals, &[2, 2, 3, 3, 3], &[1]), &far, 13);
    check_modulo_a_prime(&partitions(&Rationals, &[97, 101, 103, 107], &[1]), &far.pow(30), 2);
}

#[test]
fn roots_that_do_not_show_cost_nothing() {
    let far = 10_u64.pow(18);
    assert_eq!(exact(&[3, -2], &[5, 5]).term(far), Ok(Rationals.of_u64(5)));
    assert_eq!(exact(&[3, -2], &[0, 0]).term(far), Ok(Rationals.zero()));
    // 2^n + (−2)^n + n, and a sequence that is zero off the multiples of 3.
    assert_eq!(exact(&[2, 3, -8, 4], &[2, 1, 10, 3]).term(far + 1), Ok(Rationals.of_u64(far + 1)));
    assert_eq!(exact(&[0, 0, 2], &[1, 0, 0]).term(far), Ok(Rationals.zero()));
    for algorithm in algorithms(&Rationals).filter(|&algorithm| algorithm != Algorithm::Naive) {
        // n², with a further root 2.
        let squares = exact(&[5, -9, 7, -2], &[0, 1, 4, 9]);
        let term =
            Solver::with_options(squares.recurrence(), algorithm).term(&squares, far).unwrap();
        assert_eq!(term, Integer::from(far).pow(2).into());
    }
}

#[test]
fn an_answer_too_large_is_refused_with_its_size() {
    let digits = |sequence: Sequence<Rationals>, index: i64| match sequence.term(index) {
        Err(Error::AnswerTooLarge { digits }) => {
            u64::try_from(digits).unwrap() as f64 / index.abs() as f64
        }
        other => panic!("{other:?}"),
    };
    let far = 10_i64.pow(18);
    let lehmer = exact(&[-1, 0, 1, 1, 1, 1, 1, 0, -1, -1], &[1; 10]);
    for (found, growth) in [
        (digits(exact(&[1, 1], &[0, 1]), far), 1.618_f64),
        (digits(exact(&[1, 1], &[0, 1]), 10_i64.pow(9)), 1.618),
        (digits(exact(&[3], &[1]), -far), 3.0),
        (digits(exact(&[2, 3, -8, 4], &[2, 1, 10, 3]), far), 2.0),
        // A mirrored polynomial whose largest root is barely off the unit circle.
        (digits(lehmer, far), 1.176_28),
    ] {
        assert!((found / growth.log10() - 1.0).abs() < 0.02, "{found} digits a step for {growth}");
    }
    let refusal = exact(&[1, 1], &[0, 1]).term(far).unwrap_err().to_string();
    assert!(refusal.contains("about 2.1e17 digits"), "{refusal}");
    let fibonacci = exact(&[1, 1], &[0, 1]);
    for algorithm in algorithms(&Rationals) {
        let solver = Solver::with_options(fibonacci.recurrence(), algorithm);
        assert!(matches!(solver.term(&fibonacci, far), Err(Error::AnswerTooLarge { .. })));
        assert!(matches!(solver.power_of_x(far), Err(Error::AnswerTooLarge { .. })));
    }
    let high_power = partitions(&Rationals, &[1; 300], &[1]);
    assert!(matches!(
        high_power.term(Integer::ONE << 4_000_000),
        Err(Error::AnswerTooLarge { .. })
    ));
}
