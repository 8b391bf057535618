//! Random rules against plain stepping.

use linrec::{Integer, Options, Rational, Rationals, Recurrence, Sequence};
use linrec_holonomic::{Digits, Error, Exact, Holonomic, Modulo, Reading, Rule, Step};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::support::*;

fn cases(cases: u32) -> Config {
    let (rng_seed, max_shrink_iters) = (RngSeed::Fixed(7), 0);
    Config { rng_seed, max_shrink_iters, failure_persistence: None, ..Config::with_cases(cases) }
}

fn fraction() -> impl Strategy<Value = Rational> {
    (-9..9, select(vec![1, 1, 1, 2, 3])).prop_map(|(top, bottom)| whole(top) / whole(bottom))
}

/// A constant times up to two linear factors.
fn split_polynomial() -> impl Strategy<Value = linrec_holonomic::Polynomial> {
    let factors = prop::collection::vec((-7..9_i64, 1..4_i64), 0..3);
    (select(vec![1, 1, -1, 2, -6, 4099]), factors).prop_map(|(constant, factors)| {
        factors.into_iter().fold(poly(&[constant]), |all, (b, a)| all * poly(&[b, a]))
    })
}

fn case() -> impl Strategy<Value = Case> {
    let dense = || prop::collection::vec(-5..6_i64, 0..4).prop_map(|coeffs| poly(&coeffs));
    let leading = prop_oneof![split_polynomial(), dense().prop_filter("is 0", |p| !p.is_zero())];
    let forcing = prop_oneof![Just(poly(&[])), dense()];
    let general = (leading, prop::collection::vec(dense(), 0..4), forcing).prop_map(
        |(leading, lower, forcing)| Rule { coefficients: [vec![leading], lower].concat(), forcing },
    );
    let hypergeometric =
        [split_polynomial(), split_polynomial()].prop_map(|p| Rule::homogeneous(p.into()));
    let rule = prop_oneof![general, hypergeometric];
    let random = (rule, prop::collection::vec(fraction(), 3))
        .prop_map(|(rule, initial)| Case { rule, initial });
    let known =
        vec![central_binomial(), harmonic(), derangements(), motzkin(), delannoy(), apery()];
    prop_oneof![3 => random, 1 => select(known)]
}

fn modulus() -> impl Strategy<Value = Integer> {
    let power = |base: u64, exponent| Integer::from(base).pow(exponent);
    let small = [2, 3, 7, 12, 77, 101, 101 * 101, 401, 1009, PRIME, 1_000_000_007, (1 << 61) - 1];
    let long_prime = power(2, 127) - 1_u8;
    // The last has a small factor that trial division misses.
    let large = [power(2, 64), power(10, 9), power(10, 30), long_prime.clone(), long_prime * 4099];
    select(small.into_iter().map(Integer::from).chain(large).collect::<Vec<_>>())
}

fn digits(term: &Rational, count: usize) -> linrec::Decimal {
    let rule = Recurrence::from_signature_elems(&Rationals, Vec::new()).unwrap();
    let sequence = Sequence::new(rule, vec![term.reduced()]).unwrap();
    sequence.term_digits(0, count, &Options::default()).unwrap()
}

fn parts(fraction: Rational) -> (Integer, Integer) {
    fraction.into_raw()
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn exact_terms_and_their_digits(case in case(), indices in prop::collection::vec(0..1500_usize, 1..4)) {
        let (sequence, terms, options) = (case.sequence(), case.terms(1500), &Options::default());
        let wanted: Vec<_> = indices.iter().map(|&n| Integer::from(n)).collect();
        let found = sequence.terms_at(&wanted, &Exact, options).unwrap();
        let decimals = sequence.terms_at(&wanted, &Digits(20), options).unwrap();
        for ((&n, term), decimal) in indices.iter().zip(found).zip(decimals) {
            prop_assert_eq!(decimal, digits(&terms[n], 20));
            prop_assert!(parts(term) == parts(terms[n].reduced()));
        }
    }

    #[test]
    fn runs_and_sums(case in case(), from in 0..40_usize, count in 0..90_usize, modulus in modulus()) {
        let (sequence, options) = (case.sequence(), &Options::default());
        let terms: Vec<_> = case.terms(130)[from..from + count].iter().map(Rational::reduced).collect();
        let run = sequence.run(from, Some(count as u64), &Exact, options).unwrap();
        prop_assert!(run.flat_map(Result::unwrap).map(parts).eq(terms.iter().cloned().map(parts)));
        let run = sequence.run(from, None, &Digits(6), options).unwrap();
        prop_assert!(run.flat_map(Result::unwrap).take(count).eq(terms.iter().map(|t| digits(t, 6))));

        let (sum, to) = (terms.iter().sum::<Rational>(), Integer::from(from + count) - 1_u8);
        prop_assert_eq!(sequence.sum(from, &to, &Digits(9), options), Ok(digits(&sum, 9)));
        let residue = sequence.sum(from, &to, &Modulo::new(&modulus).unwrap(), options);
        prop_assert_eq!(residue, reduce(&sum, &modulus).ok_or(Error::SumHasNoResidue));
        prop_assert_eq!(sequence.sum(from, &to, &Exact, options).map(parts), Ok(parts(sum)));
    }

    #[test]
    fn earlier_terms_obey_the_rule(case in case()) {
        let order = case.rule.coefficients.iter().rposition(|p| !p.is_zero()).unwrap();
        let case = Case { initial: case.initial[..order].to_vec(), ..case };
        let (sequence, options) = (case.sequence(), &Options::default());
        for n in (-12..order as i64).filter(|_| order > 0).rev() {
            let is_open = case.rule.coefficients[order].eval(&n.into()).is_zero();
            let Ok(run) = sequence.run(n - order as i64, Some(order as u64 + 1), &Exact, options) else {
                prop_assert!(is_open);
                break;
            };
            let terms: Vec<_> = run.flat_map(Result::unwrap).collect();
            let products = terms.iter().rev().zip(&case.rule.coefficients).map(|(t, p)| t * p.eval(&n.into()));
            prop_assert_eq!(products.sum::<Rational>(), whole(case.rule.forcing.eval(&n.into())));
            let all = sequence.run(n - order as i64, Some(20), &Exact, options).unwrap();
            let sum = sequence.sum(n - order as i64, n - order as i64 + 19, &Exact, options);
            prop_assert_eq!(sum, Ok(all.flat_map(Result::unwrap).sum()));
        }
    }

    #[test]
    fn a_system_runs_back_to_where_it_came_from(coeffs in prop::collection::vec(-4..5_i64, 18), state in prop::collection::vec(fraction(), 3)) {
        let matrix = coeffs.chunks(6).map(|row| row.chunks(2).map(poly).collect()).collect();
        let (step, options) = (Step { matrix, denominator: poly(&[1, 2]) }, &Options::default());
        let reading = |i| Reading::component(i, 3);
        let forwards = |i| Holonomic::new(step.clone(), reading(i), -3, state.clone()).unwrap();
        let later: Vec<_> = (0..3).map(|i| forwards(i).term(6, &Exact, options).unwrap()).collect();
        let backwards = Holonomic::new(step.clone(), reading(1), 6, later).unwrap().running_backwards();
        match backwards.term(-3, &Exact, options) {
            Ok(term) => prop_assert_eq!(&term, &state[1]),
            Err(error) => prop_assert!(matches!(error, Error::Singular { .. }), "{error}"),
        }
    }
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn residues_are_exact_terms_reduced(
        case in case(),
        modulus in modulus(),
        indices in prop::collection::vec(0..1200_usize, 1..4),
        count in 1..200_usize,
    ) {
        let (sequence, terms, options) = (case.sequence(), case.terms(1400), &Options::default());
        let modulo = &Modulo::new(&modulus).unwrap();
        let expected = |n: usize| reduce(&terms[n], &modulus).ok_or(Error::NoResidue { index: n.into() });
        let wanted: Vec<_> = indices.iter().map(|&n| Integer::from(n)).collect();
        let all: Result<Vec<_>, _> = indices.iter().map(|&n| expected(n)).collect();
        prop_assert_eq!(sequence.terms_at(&wanted, modulo, options).ok(), all.ok());

        let first = indices[0] / 4;
        let run = sequence.run(first, Some(count as u64), modulo, options).unwrap();
        let mut found = run.flat_map(|block| block.map_or_else(|e| vec![Err(e)], |b| b.into_iter().map(Ok).collect()));
        for term in (first..first + count).map(expected) {
            prop_assert_eq!(found.next(), Some(term.clone()));
            if term.is_err() {
                break;
            }
        }
        prop_assert_eq!(found.next(), None);
    }
}
