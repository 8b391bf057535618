//! Exact answers whose cost must follow their size, and the estimates of that size.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use linrec::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::exact::{check_modulo_a_prime, exact, fraction, partitions};
use crate::support::*;

fn ratio(numerator: i32, denominator: i32) -> Rational {
    Rational::new(numerator.into(), denominator.into())
}

fn raw(fractions: impl IntoIterator<Item = Rational>) -> Vec<(Integer, Integer)> {
    fractions.into_iter().map(Rational::into_raw).collect()
}

fn power_of(base: &[Rational], multiplicity: usize) -> Factor<Rationals> {
    Factor::new(Poly::new(&Rationals, base.to_vec()), multiplicity)
}

fn plan(sequence: &Sequence<Rationals>, index: usize) -> Plan {
    Solver::new(sequence.recurrence()).plan(sequence, index).unwrap()
}

fn digits(term: &Rational) -> f64 {
    (to_decimal(term.numer()).len() + to_decimal(term.denom()).len()) as f64
}

proptest! {
    #![proptest_config(config(40))]

    /// Behind a long lag, single terms may be far smaller than their neighbours.
    #[test]
    fn the_estimate_is_near_the_true_size(
        taps in vec((1..25_usize, fraction(), prop_oneof![Just(1), 1..2000]), 1..5),
        initial in vec(1..100, 24),
    ) {
        let mut signature = vec![Rationals.zero(); 24];
        taps.iter().for_each(|(lag, tap, scale)| signature[lag - 1] = tap * ratio(*scale, 1));
        let sequence = Sequence::from_signature(&Rationals, signature, initial).unwrap();
        let index = 6000;
        let longest = sequence.terms_from(index).unwrap().take(24).map(|term| digits(&term));
        let longest = longest.fold(0.0, f64::max);
        let estimate = plan(&sequence, index).digits.unwrap() as f64;
        prop_assert!((estimate - longest).abs() < 0.03 * longest + 25.0, "{estimate} for {longest}");
    }

    #[test]
    fn sums_and_runs_of_fractions_are_in_lowest_terms(
        signature in vec(fraction(), 1..4),
        initial in vec(fraction(), 3),
        from in 0..150_usize,
        count in 1..60_usize,
        back in 0..200_i64,
    ) {
        let order = signature.len();
        let sequence = Sequence::from_signature(&Rationals, &signature, &initial[..order]).unwrap();
        let terms = iterate(&sequence, from + count + 200 + order);
        // The same terms, given by later ones, so that some of them lie in the past.
        let back = if Rationals.is_zero(&signature[order - 1]) { 0 } else { back as usize };
        let later = Sequence::new(sequence.recurrence().clone(), terms[back..back + order].to_vec());
        let later = later.unwrap().with_offset(back);
        let wanted = &terms[from..from + count];
        prop_assert_eq!(raw(later.terms_from(from).unwrap().take(count)), raw(wanted.to_vec()));
        let sum = later.sum(from, from + count - 1).unwrap();
        prop_assert_eq!(sum.into_raw(), wanted.iter().sum::<Rational>().into_raw());
    }

    #[test]
    fn high_powers_are_expanded_like_any_product(
        bases in vec((vec(fraction(), 1..3), 17..30_usize), 1..3),
        numerator in vec(fraction(), 1..5),
    ) {
        let with_constant = |(rest, m): &(Vec<_>, _)| power_of(&[&[ratio(2, 3)], &rest[..]].concat(), *m);
        let factors: Vec<_> = bases.iter().map(with_constant).collect();
        let numerator = Poly::new(&Rationals, numerator);
        let expanded = Factor::product(&Rationals, &factors).unwrap();
        let [quick, plain] = [factors, vec![expanded.into()]]
            .map(|factors| Sequence::from_generating_function(&numerator, &factors).unwrap());
        prop_assert_eq!(raw(quick.recurrence().signature()), raw(plain.recurrence().signature()));
        prop_assert_eq!(raw(quick.initial_terms().to_vec()), raw(plain.initial_terms().to_vec()));
    }
}

#[test]
fn a_long_lag_does_not_hide_the_size() {
    let lagged = |lag: usize, last: i32| {
        let signature: Vec<_> = (1..=lag).map(|k| if k == lag { last } else { 0 }).collect();
        exact(&signature, &(1..=lag as i32).collect::<Vec<_>>())
    };
    for (sequence, each_step) in [(lagged(3, 1000), 1.0), (lagged(1000, -10), 0.001)] {
        let Err(Error::AnswerTooLarge { digits }) = sequence.term(10_u64.pow(15)) else {
            panic!("not refused for its size");
        };
        assert!((digits.to_f64().value() / 1e15 / each_step - 1.0).abs() < 0.02, "{digits}");
    }
}

#[test]
fn the_estimate_counts_multiplicities() {
    let fibonacci = Rationals.elems([1, -1, -1]).unwrap();
    let repeated =
        Sequence::from_generating_function(&Poly::one(&Rationals), &[power_of(&fibonacci, 60)]);
    for sequence in [repeated.unwrap(), partitions(&Rationals, &(1..=20).collect::<Vec<_>>(), &[1])]
    {
        let (estimate, term) =
            (plan(&sequence, 20_000).digits.unwrap(), sequence.term(20_000).unwrap());
        assert!(
            (estimate as f64 / digits(&term) - 1.0).abs() < 0.1,
            "{estimate} for {}",
            digits(&term)
        );
    }
}

#[test]
fn repeated_growing_roots_are_lifted() {
    let monomial = Sequence::exponential_polynomial(&Rationals, &ratio(2, 3), 40).unwrap();
    let index = 30_001_usize;
    let expected = (Integer::from(index).pow(40) << index, Integer::from(3).pow(index));
    assert_eq!(monomial.term(index).unwrap().into_raw(), expected);

    let factors = [
        power_of(&Rationals.elems([1, -1, -1]).unwrap(), 30),
        power_of(&[ratio(1, 1), ratio(-1, 2)], 7),
        power_of(&Rationals.elems([1, 0, 0, -1]).unwrap(), 1),
    ];
    let numerator = Poly::from_coeffs(&Rationals, [3, 1, 4, 1, 5]).unwrap();
    let mixed = Sequence::from_generating_function(&numerator, &factors).unwrap();
    for sequence in [monomial, mixed] {
        assert_eq!(plan(&sequence, 50_000).algorithm, Algorithm::Lift);
        check_modulo_a_prime(&sequence, &50_000.into(), 1);
        check_modulo_a_prime(&sequence, &50_000.into(), 3);
    }
}

#[test]
fn long_fractions_run_and_skip() {
    let sequence =
        Sequence::from_signature(&Rationals, [ratio(1, 2), ratio(1, 3)], [1, 1]).unwrap();
    check_modulo_a_prime(&sequence, &100_000.into(), 20);
    let skipped = sequence.terms_from(20_000).unwrap().nth(5000).unwrap();
    assert_eq!(skipped.into_raw(), sequence.term(25_000).unwrap().into_raw());
}

#[test]
fn a_few_small_terms_have_a_small_sum() {
    // 2^n + (−2)^n + n.
    let (sequence, odd) = (exact(&[2, 3, -8, 4], &[2, 1, 10, 3]), 10_u64.pow(18) + 1);
    assert_eq!(sequence.sum(odd, odd), Ok(Rationals.of_u64(odd)));
    assert!(matches!(sequence.sum(odd, odd + 1), Err(Error::AnswerTooLarge { .. })));
}

#[test]
fn terms_that_confirm_no_rule_are_refused() {
    let guess = |terms: Vec<Integer>| {
        let terms = terms.into_iter().map(Rational::from).collect();
        Sequence::guess_confirmed(&Rationals, terms).map(|guess| guess.sequence.order())
    };
    let refusal = |order, terms| Err(Error::NoSpareTerm { order, terms });
    assert_eq!(guess(elems(&Integers, 3000, &mut rng(1))), refusal(1500, 3000));
    assert_eq!(guess(elems(&Integers, 7, &mut rng(2))), refusal(4, 7));
    let mut squares: Vec<_> = (0..400).map(|n| Integer::from(n * n)).collect();
    assert_eq!(guess(squares.clone()), Ok(3));
    squares[399] += 1;
    assert_eq!(guess(squares), refusal(397, 400));
    // Modulo the first prime these are 0, …, 0, 1, which have no short rule.
    let prime = Integer::from(poly::rational::word_primes().next().unwrap().modulus());
    assert_eq!(guess((0..120).rev().map(|k| prime.pow(k)).collect()), Ok(1));
}

#[test]
fn a_memory_limit_refuses_what_the_plan_says_is_above_it() {
    fn check<R: CoefficientRing>(sequence: &Sequence<R>, index: u64) {
        let solver = |limit| {
            Solver::with_options(sequence.recurrence(), Options::default().with_memory_limit(limit))
        };
        let needed = solver(u64::MAX).plan(sequence, index).unwrap().memory;
        assert!(solver(needed).term(sequence, index).is_ok());
        let limit = needed / 20;
        let refusal = solver(limit).term(sequence, index).unwrap_err();
        assert!(matches!(refusal, Error::NotEnoughMemory { limit: given, .. } if given == limit));
    }
    check(&exact(&[1, 1], &[0, 1]), 300_000);
    check(&sequence(&modulo(998_244_353), &[(300, 1)], 0, 1), 1 << 40);

    let fibonacci = exact(&[1, 1], &[0, 1]);
    let options = Options::default().with_memory_limit(512 << 20);
    let refusal = Solver::with_options(fibonacci.recurrence(), options).power_of_x(900_000_000);
    assert!(refusal.unwrap_err().to_string().ends_with("of memory, and only 512 MiB may be used"));
}

#[test]
fn every_exact_method_can_be_cancelled_midway() {
    let long_lag: Vec<_> = (1..=300).map(|lag| i32::from(lag == 1 || lag == 300)).collect();
    for (sequence, index) in [
        (exact(&[1, 1], &[0, 1]), 10_u64.pow(8)),
        (sequence(&Rationals, &[(60, 1)], 0, 3), 10_u64.pow(6)),
        (Sequence::exponential_polynomial(&Rationals, &ratio(3, 1), 50).unwrap(), 10_u64.pow(7)),
        (exact(&long_lag, &[1; 300]), 5000),
        (partitions(&Rationals, &(1..=30).collect::<Vec<_>>(), &[1]), 10_u64.pow(18)),
    ] {
        let reports = AtomicUsize::new(0);
        let options = Options::default().with_progress(move |_| {
            let is_midway = reports.fetch_add(1, Ordering::Relaxed) >= 6;
            if is_midway { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let solver = Solver::with_options(sequence.recurrence(), options);
        assert_eq!(solver.term(&sequence, index).err(), Some(Error::Cancelled));
    }
}
