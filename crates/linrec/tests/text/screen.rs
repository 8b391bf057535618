//! Refusals before a text is expanded.

use linrec::text::{LazySequence, Question};
use linrec::{Error, Integer, Options, Rationals};
use proptest::prelude::*;

use crate::support::{PRIME, exact, modulo};

fn lazy(text: &str) -> LazySequence<Rationals> {
    match text.contains('x') {
        true => exact().lazy_generating_function(text).unwrap(),
        false => exact().lazy_formula(text, None).unwrap(),
    }
}

fn roots(text: &str) -> Option<usize> {
    match Question::ClosedForm.screen(&lazy(text), &Options::default()) {
        Err(Error::ClosedFormTooLong { order }) => Some(order),
        other => other.map(|()| None).unwrap(),
    }
}

#[test]
fn roots_are_counted_in_lowest_terms() {
    for (text, expected) in [
        ("1/(1-x-x^49000000)", Some(49_000_000)),
        ("(1+x)/(1-x^40000000)", Some(39_999_999)),
        ("(1+x^3000000)/(1-x^6000000)", Some(3_000_000)),
        ("1/(1-x-x^2)^6000", Some(12_000)),
        ("a(n) = a(n-1) + a(n-4000000) + n, a(0..3999999) = 1", Some(4_000_002)),
        ("floor(n/20000)", Some(20_001)),
        ("2^n mod 20029", Some(10_001)),
        ("(1-x^4000000)/(1-x)", None),
        ("(1-x-x^4000000)/(1-3x+2x^2-x^4000000+2x^4000001)", None),
        ("x^4000000/(1-x^10000)", None),
        ("a(n) = a(n-4000000), a(0..3999999) = 7", None),
        ("a(n) = a(n-4000000) + 4000000, a(0..3999999) = 7", Some(4_000_001)),
        ("a(n) = 2a(n-1) - a(n-4000000) + 1 - 1, a(0..3999999) = 7", None),
        ("floor(n/20000) - floor(n/20000) + 2^n", None),
    ] {
        let found = roots(text);
        assert!(found == expected || text.contains("mod") && found > expected, "{text}: {found:?}");
    }
}

#[test]
fn growth_is_refused_only_where_it_is_proved() {
    let (even, zero) = (Integer::from(10).pow(18), Integer::ZERO);
    let odd = &even + 1_u8;
    let (large, precise) = (Err(Error::AnswerAboveLimit), Err(Error::PrecisionTooHigh));
    for (text, question, expected) in [
        ("1/(1-x-x^4000000)", Question::Term(&even, None), &large),
        ("1/(1-x-x^4000000)", Question::Sum(&zero, &even, None), &large),
        ("1/(1-x-x^4000000)", Question::Term(&even, Some(5)), &precise),
        ("1/(1-x-x^4000000)", Question::Sum(&zero, &even, Some(5)), &precise),
        ("1/(1-x-x^4000000)", Question::Period, &Err(Error::NotPeriodic)),
        ("a(n) = a(n-1) + a(n-400000), a(0..399999) = 1", Question::Term(&odd, None), &large),
        ("1/(1-x^2-x^4000000)", Question::Term(&even, None), &large),
        ("1/(1-x^2-x^4000000)", Question::Term(&odd, None), &Ok(())),
        ("1/(1-x^2-x^4000000)", Question::Sum(&odd, &odd, None), &Ok(())),
        ("(1+x)/((1+x)(1-x^2-x^4000000))", Question::Term(&odd, None), &Ok(())),
        ("1/(1-x^4000000)", Question::Term(&even, None), &Ok(())),
        ("1/(1-x^4000000)", Question::Term(&even, Some(5)), &Ok(())),
        ("1/(1-x^4000000)", Question::Period, &Ok(())),
        ("1/((1-x^4000000)(1-2x))", Question::Sum(&zero, &even, Some(5)), &Ok(())),
        ("1/(1-x-x^100000)^2", Question::Term(&even, Some(5)), &Ok(())),
    ] {
        assert_eq!(
            question.screen(&lazy(text), &Options::default()),
            *expected,
            "{text}, {question:?}"
        );
    }
    let residues = modulo(PRIME).lazy_generating_function("1/(1-x-x^4000000)").unwrap();
    assert_eq!(Question::Term(&even, None).screen(&residues, &Options::default()), Ok(()));
}

#[test]
fn rules_without_values_are_screened_as_text() {
    let (polynomial, far) = ("x^49000001 - x^2 - x", Integer::from(10).pow(12));
    let too_long = Err(Error::ClosedFormTooLong { order: 49_000_000 });
    assert_eq!(Question::ClosedForm.screen_characteristic(polynomial), too_long);
    assert_eq!(
        Question::Jump(&far).screen_characteristic(polynomial),
        Err(Error::AnswerAboveLimit)
    );
    assert_eq!(Question::Jump(&far).screen_characteristic("x^49000000 - 1"), Ok(()));
    let too_few = Error::TooFewInitialTerms { order: 49_000_001, found: 2 };
    assert_eq!(Question::Start(2).screen_characteristic(polynomial), Err(too_few));
    let rule = "a(n) = a(n-1) + a(n-49000000) + n";
    assert_eq!(Question::ClosedForm.screen_open_rule(rule), too_long);
    assert_eq!(Question::Period.screen_open_rule(rule), Err(Error::NotPeriodic));
    assert_eq!(Question::Period.screen_open_rule("x(n) = (x(n-1) + x(n-49000)) mod 2"), Ok(()));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_count_for_a_rule_is_that_of_its_shortest_recurrence(
        lags in [1..4_usize, 10_010..10_020],
        weights in [-1..2_i32, 1..3],
        values in [0..3_i32, 0..3],
        (cut, extra, forcing) in (1..10_000_usize, 0..3_usize, 0..4_usize),
    ) {
        let ([near, far], [c, d], [u, v]) = (lags, weights, values);
        let text = format!(
            "a(n) = ({c})a(n-{near}) + {d}a(n-{far}) + {}, a(0..{cut}) = {u}, a({}..{}) = {v}",
            ["0", "1", "n", "(-1)^n"][forcing], cut + 1, far - 1 + extra,
        );
        let shortest = modulo(PRIME).formula(&text).unwrap().minimal().unwrap();
        let order = shortest.generating_function().denominator.degree().unwrap();
        let found = roots(&text);
        prop_assert_eq!(found.is_some(), order > 10_000, "{}", text);
        prop_assert!(found <= Some(order), "{text}");
    }
}
