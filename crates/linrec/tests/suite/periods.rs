//! Periods against a walk round the cycle, and long ones against published values.

use std::collections::HashMap;
use std::ops::ControlFlow;

use linrec::text::{Index, Reader, parse_index, parse_integer};
use linrec::*;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{config, iterate, modulo, sequence};

const WALKED_TERMS: [usize; 3] = [30, 300, 1500];

/// The period and preperiod, if a state comes again among the first terms.
fn walk<R: CoefficientRing>(sequence: &Sequence<R>) -> Option<(Natural, usize)> {
    let (order, given) = (sequence.order(), sequence.initial_terms().len());
    let cycle_within = |count: usize| {
        let (terms, mut seen) = (iterate(sequence, given + count), HashMap::new());
        let (start, again) = (given - order..count)
            .find_map(|n| Some((seen.insert(format!("{:?}", &terms[n..n + order]), n)?, n)))?;
        Some((terms, start, again))
    };
    let (terms, mut start, again) = WALKED_TERMS.into_iter().find_map(cycle_within)?;
    let period = again - start;
    while start > 0 && terms[start - 1] == terms[start - 1 + period] {
        start -= 1;
    }
    Some((period.into(), start))
}

fn found<R: CoefficientRing>(sequence: &Sequence<R>) -> (Natural, usize) {
    let Period { period, preperiod, .. } = sequence.period().unwrap();
    (period, preperiod)
}

fn shapes() -> impl Strategy<Value = Vec<(usize, usize)>> {
    prop::collection::vec((1..3_usize, 1..4_usize), 0..3)
}

fn number(text: &str) -> Natural {
    parse_integer(text).unwrap().try_into().unwrap()
}

proptest! {
    #![proptest_config(config(400))]

    /// To a sequence with a short recurrence, a multiple of one with a longer recurrence is added,
    /// whose roots may show at only some powers of a prime.
    #[test]
    fn periods_modulo_a_number_are_those_of_the_cycle(
        modulus in select(vec![2, 3, 4, 5, 7, 8, 9, 12, 16, 25, 27, 36, 64, 81, 144, 360, 1024]),
        (short, long) in (shapes(), shapes()),
        weight in select(vec![0, 1, 2, 3, 4, 6, 8, 9]),
        extra in 0..3_usize,
        seed: u64,
    ) {
        let ring = modulo(modulus);
        let faint = sequence(&ring, &long, 0, !seed).scaled(&weight);
        let sum = sequence(&ring, &short, extra, seed).add(&faint).unwrap();
        if let Some((period, preperiod)) = walk(&sum) {
            prop_assert_eq!(found(&sum), (period.clone(), preperiod));
            let longest = sum.recurrence().period().unwrap().period;
            prop_assert!((longest % &period).is_zero());

            let index = parse_index("2 * 6^(10^30) - 5").unwrap();
            let reduced = sum.reduce_index(&index, &[], &Options::default()).unwrap();
            let cycle = modulo(2 * u64::try_from(period).unwrap());
            let far = 2 * cycle.pow(&cycle.of_u64(6), number("10^30")) + 100 * cycle.modulus() as u64;
            prop_assert_eq!(sum.term(reduced), sum.term(far - 5));
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn periods_over_an_extension_field_are_those_of_the_cycle(shape in shapes(), seed: u64) {
        let defining = Poly::from_coeffs(&modulo(2), [1, 1, 1]).unwrap();
        let sequence = sequence(&ExtensionField::new(&defining).unwrap(), &shape, 1, seed);
        prop_assert_eq!(Some(found(&sequence)), walk(&sequence));
    }

    #[test]
    fn a_forced_rule_has_the_longest_period_of_its_sequences(
        modulus in 2..10_u64,
        (a, b, c, ratio) in (0..12, 0..12, 0..12, 1..4),
    ) {
        let (ring, text) = (modulo(modulus), format!("a(n) = {a}a(n-1) + {b}a(n-2) + {c} * {ratio}^n"));
        let reader = Reader::new(&ring);
        let rule = reader.open_rule(&text).unwrap().unwrap();
        let longest = rule.homogeneous.forced_period(&rule.particular, &[], &Options::default()).unwrap();
        let (mut period, mut preperiod) = (Natural::ONE, 0);
        for start in 0..modulus * modulus {
            let (first, second) = (start / modulus, start % modulus);
            let one = walk(&reader.formula(&format!("{text}, a(0) = {first}, a(1) = {second}")).unwrap());
            let one = one.unwrap();
            (period, preperiod) = (period.max(one.0), preperiod.max(one.1));
        }
        prop_assert_eq!((longest.period, longest.preperiod), (period, preperiod));
    }

    #[test]
    fn exact_periods_are_those_of_the_cycle(
        orders in prop::collection::vec(1..13_usize, 0..3),
        values in prop::collection::vec(-1..2_i8, 23),
        transient in 0..3_usize,
    ) {
        let factors = orders.iter().map(|&order| Poly::cyclotomic(order).into()).collect();
        let rule = Recurrence::from_factors(&Integers, factors).unwrap();
        let initial = Integers.elems(&values[..rule.order() + transient]).unwrap();
        let sequence = Sequence::new(rule, initial).unwrap();
        let answer = sequence.period().map(|answer| (answer.period, answer.preperiod));
        prop_assert_eq!(answer, walk(&sequence).ok_or(Error::NotPeriodic));
    }
}

/// The polynomial has several factors, and the orders of its roots lack the primes that the lag has.
#[test]
fn a_long_period_has_no_prime_to_spare() {
    for (prime, seed) in
        [101, 65_537, 1_000_003].into_iter().flat_map(|p| (0..8).map(move |s| (p, s)))
    {
        let ring = modulo(prime);
        let terms = sequence(&ring, &[(4, 1), (2, 1), (2, 1)], 0, seed);
        let thinned = iterate(&terms, 20 * 12).into_iter().step_by([1, 12][seed as usize % 2]);
        let rule = Sequence::guess_elems(&ring, thinned.collect()).unwrap().sequence;
        let (period, preperiod) = found(&rule);
        let comes_back = |shift: &Natural| {
            (preperiod..preperiod + 8).all(|n| rule.term(shift + n) == rule.term(n))
        };
        let mut factorer = ff::factoring::Factorer::new(&[], 0, |_, _, _| Ok(())).unwrap();
        let primes = factorer.factor(&period).unwrap();
        assert!(comes_back(&period) && !primes.iter().any(|p| comes_back(&(&period / &p.base))));
    }
}

fn longest(characteristic: &str, modulus: u64, primes: &[Natural]) -> Result<Natural, Error> {
    let rule = Reader::new(&modulo(modulus)).characteristic(characteristic).unwrap();
    Ok(rule.period_with(primes, &Options::default())?.period)
}

#[test]
fn generators_have_their_published_periods() {
    assert_eq!(longest("x^607 + x^105 + 1", 2, &[]), Ok(Natural::ones(607)));
    assert_eq!(longest("x^128 + x^7 + x^2 + x + 1", 2, &[]), Ok(Natural::ones(128)));
    assert_eq!(longest("x^55 - x^31 - 1", 1 << 32, &[]), Ok(Natural::ones(55) << 31));
    let mrg = longest("x^3 - 1403580x + 810728", 4_294_967_087, &[]);
    assert_eq!(mrg, Ok(number("4294967087^3 - 1")));
}

#[test]
fn only_the_factors_that_matter_are_sought() {
    // Its roots lie in the field of 3^808 elements.
    assert_eq!(longest("x^809 - 1", 3, &[]), Ok(809_u32.into()));
}

#[test]
fn long_moduli_split_into_their_primes() {
    let fibonacci = |modulus: Natural| {
        Sequence::from_signature(&BigResidueRing::new(modulus).unwrap(), [1, 1], [0, 1]).unwrap()
    };
    assert_eq!(found(&fibonacci(number("10^3000"))), (number("15 * 10^2999"), 0));
    // This prime is 2 modulo 5, and the period is twice its successor.
    assert_eq!(found(&fibonacci(number("2^127 - 1"))).0, number("2^128"));
    assert_eq!(found(&fibonacci(number("5 * (2^127 - 1)^2"))).0, number("5 * 2^128 * (2^127 - 1)"));

    let primes = [Natural::ones(2203), Natural::ones(2281)];
    let ring = BigResidueRing::new(&primes[0] * &primes[1]).unwrap();
    let powers = Sequence::from_signature(&ring, [2], [1]).unwrap();
    let cofactors = vec![ring.modulus().clone()];
    assert_eq!(powers.period(), Err(Error::Unfactored { multiple: None, cofactors }));
    let helped = powers.period_with(&primes[..1], &Options::default());
    assert_eq!(helped.unwrap().period, number("2203 * 2281"));
}

#[test]
fn a_multiple_is_never_given_as_the_period() {
    // It is irreducible, and 2^4201 − 1 is composite, has no small primes and is too long for curves.
    let (trinomial, states) = ("x^4201 + x^76 + 1", Natural::ones(4201));
    let unfactored = Error::Unfactored { multiple: Some(states.clone()), cofactors: vec![states] };
    assert_eq!(longest(trinomial, 2, &[]), Err(unfactored));
    assert_eq!(longest(trinomial, 2, &[91_u8.into()]), Err(Error::NotPrime(91_u8.into())));
}

#[test]
fn a_long_lag_multiplies_an_exact_period() {
    let sparse = Reader::new(&Rationals).generating_function("1/(1 - x^3000 + x^6000)").unwrap();
    assert_eq!(found(&sparse), (18_000_u32.into(), 0));
}

#[test]
fn towers_are_reduced_by_one_period_after_another() {
    let last_digits = |index: &str| {
        let naturals = Reader::new(&modulo(10_u64.pow(10))).formula("n").unwrap();
        let index = parse_index(index).unwrap();
        assert_eq!(parse_index(&index.to_string()).as_ref(), Ok(&index));
        naturals.term(naturals.reduce_index(&index, &[], &Options::default()).unwrap()).unwrap()
    };
    assert_eq!(last_digits("9^9^9"), 2_627_177_289);
    // Every tower of threes that is high enough ends as Graham's number does.
    assert_eq!(last_digits(&["3"; 14].join("^")), 2_464_195_387);
    assert_eq!(last_digits("1 + 10^10^10^10 - 3"), 9_999_999_998);
    assert_eq!(last_digits("5 - 2 * (9^9^9 + 1)"), 4_745_645_425);
    assert_eq!(parse_index("2^64 - 1"), Ok(Index::Written(u64::MAX.into())));
    for text in
        ["2^(-9^9^9)", "9^9^9 / 3", "9^9^9 - 9^9^9", "2^(-10^100)", "0 * 9^9^9", "(-2)^10^100"]
    {
        assert!(parse_index(text).is_err(), "{text}");
    }
}

#[test]
fn every_stage_can_be_cancelled() {
    let rule = Reader::new(&modulo(2)).characteristic("(x^127+x+1)(x^128+x^7+x^2+x+1)").unwrap();
    for stage in ["factoring the recurrence", "testing a period", "proving a prime", "factoring"] {
        let options = Options::default().with_progress(move |now| match now.stage == stage {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        });
        assert_eq!(rule.period_with(&[], &options), Err(Error::Cancelled), "{stage}");
    }
}

#[test]
fn a_modulus_too_long_to_test_is_refused_unless_it_factors() {
    let period = |modulus: Natural| {
        Sequence::from_signature(&linrec::BigResidueRing::new(modulus).unwrap(), [-1], [1])?
            .period()
    };
    let rough = Natural::from(10_u8).pow(1 << 15) + 1_u8;
    assert!(matches!(period(rough), Err(Error::Unfactored { multiple: None, .. })));
    assert_eq!(period(Natural::from(1_000_003_u32).pow(997)).unwrap().period, 2_u8.into());
}
