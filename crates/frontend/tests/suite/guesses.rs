use std::sync::{Arc, Mutex};

use linrec::{Integer, Options, Rational, Rationals, ResidueRing, Ring, Sequence};
use linrec_frontend::{AnyRing, AnySequence, Error, Guess, Reader, Spelling};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{modulo, text};

fn terms(sequence: &AnySequence, count: u64) -> Vec<String> {
    let run = sequence.terms(sequence.offset().clone(), Some(count), &Options::default()).unwrap();
    run.map(|term| term.unwrap().into()).collect()
}

fn of_formula(ring: &AnyRing, formula: &str, count: u64) -> Vec<String> {
    terms(&Reader::new(ring.clone()).formula(&text(formula), None).unwrap(), count)
}

/// The confirmed guess, and the notes on it.
fn guess(ring: &AnyRing, list: &str) -> (Result<Guess, Error>, String) {
    let notes = Arc::new(Mutex::new(String::new()));
    let sink = Arc::clone(&notes);
    let reader =
        Reader::new(ring.clone()).with_notes(move |note| *sink.lock().unwrap() += &note.message);
    let guess = reader
        .terms_to_guess("LIST", &text(list), None)
        .and_then(|terms| reader.confirmed_guess(terms));
    (guess, notes.lock().unwrap().clone())
}

#[test]
fn the_rule_with_the_fewest_unknowns_is_written_out() {
    for (list, formula, spare) in [
        ("1,1,2,6,24,120", "a(n) = n*a(n-1), a(0) = 1", 2),
        ("1,1,2,5,14,42,132,429", "(n+1)*a(n) = (4*n-2)*a(n-1), a(0) = 1", 4),
        ("1,2,5,16,65,326,1957,13700,109601", "a(n) = n*a(n-1) + 1, a(0) = 1", 3),
        ("1,1/2,1/3,1/4,1/5,1/6", "(n+1)*a(n) = 1 for n >= 0", 3),
    ] {
        let found = guess(&AnyRing::exact(), list).0.unwrap();
        assert_eq!((found.text.as_deref(), found.spare), (Some(formula), spare));
    }
    let polynomial = guess(&AnyRing::exact(), "3,5,11,21,35").0.unwrap();
    assert_eq!((polynomial.degree, polynomial.spare), (Some(2), 2));
}

#[test]
fn a_weak_constant_rule_gives_way_only_to_a_better_one_that_differs() {
    for ring in [AnyRing::exact(), modulo(998_244_353)] {
        let motzkin =
            of_formula(&ring, "(n+2)*M(n) = (2n+1)*M(n-1) + (3n-3)*M(n-2), M(0) = M(1) = 1", 60);
        for count in 12..30 {
            assert_eq!(
                terms(&guess(&ring, &motzkin[..count].join(",")).0.unwrap().sequence, 60),
                motzkin,
                "{count}"
            );
        }
        let found = guess(&ring, &of_formula(&ring, "(n^2 + 1)*2^n", 12).join(",")).0.unwrap();
        assert_eq!((found.order, found.text), (3, None));
    }
}

#[test]
fn lists_without_a_rule_are_refused() {
    for formula in [
        "floor(n*sqrt(2))",
        "n^n",
        "0^(n - floor(sqrt(n))^2)",
        "(n mod 2)*(n^n mod 1009)",
        "n xor floor(n/2)",
        "Sum_{k=1..n} gcd(k, n)",
    ] {
        for count in [30, 75] {
            let list = of_formula(&AnyRing::exact(), formula, count).join(",");
            let found = guess(&AnyRing::exact(), &list).0.ok();
            assert!(found.and_then(|found| found.text).is_none(), "{formula}");
        }
    }
}

#[test]
fn a_rule_that_only_excuses_terms_displaces_no_constant_one() {
    for (formula, count) in [
        ("floor(n/13) + (n mod 13)", 29),
        ("floor(11n/30)", 63),
        ("8*floor(n/6) + (n mod 6)", 15),
        ("floor((floor(n/5) + 2)^2/4)", 33),
    ] {
        let list = of_formula(&AnyRing::exact(), formula, count).join(",");
        let found = guess(&AnyRing::exact(), &list).0.unwrap();
        assert_eq!((found.text, found.spare), (None, 1), "{formula}");
    }
}

#[test]
fn one_wrong_term_is_named() {
    for formula in ["2^n + Fibonacci(n)", "binomial(2n, n) + 1"] {
        for ring in [AnyRing::exact(), modulo(998_244_353)] {
            for place in [1, 2, 11, 25, 38, 39] {
                let mut list = of_formula(&ring, formula, 40);
                let right = std::mem::replace(&mut list[place], "777".to_owned());
                let (found, notes) = guess(&ring, &list.join(","));
                let said = found.map_or_else(|error| error.to_string(), |_| notes);
                assert!(
                    said.contains(&format!(
                        "a({place}) is 777, where the rule of all the others gives {right}"
                    )),
                    "{formula}: {said}"
                );
            }
        }
    }
}

#[test]
fn a_rule_of_residues_ends_before_its_leading_coefficient_vanishes() {
    let ring = modulo(1009);
    let catalan = of_formula(&ring, "binomial(2n, n)/(n + 1)", 1008);
    let found = guess(&ring, &catalan[..30].join(",")).0.unwrap();
    assert_eq!((terms(&found.sequence, 1008), found.last), (catalan, Some(1007.into())));
    assert!(found.sequence.term(1008.into(), &Options::default()).is_err());
}

#[test]
fn a_generator_comes_from_its_output_and_a_rule_from_a_formula() {
    let ring = modulo(1_u64 << 32);
    let output = of_formula(&ring, "x(n+1) = 69069x(n) + 11, x(0) = 8", 6).join(",");
    assert_eq!(
        guess(&ring, &output).0.unwrap().generator(Spelling::Plain),
        Some(["69069", "11"].map(String::from))
    );

    let (franel, notes) = guess(&AnyRing::exact(), "Sum_{k=0..n} binomial(n,k)^3");
    assert_eq!(
        franel.unwrap().text.unwrap(),
        "n^2*a(n) = (7*n^2-7*n+2)*a(n-1) + (8*n^2-16*n+8)*a(n-2), a(0) = 1, a(1) = 2"
    );
    assert!(notes.contains("a guess from"), "{notes}");
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_random_rule_is_recovered(rows in vec(vec(-9..10_i64, 3), 2..4), strays in 0..3_usize, is_exact: bool) {
        let at = |row: &[i64], n: usize| Rational::from(Integer::from(row.iter().fold(0, |sum, c| sum * n as i64 + c)));
        let mut expected: Vec<_> = (0..rows.len() + strays).map(|n| at(&[3, 1, 1], n)).collect();
        for n in expected.len()..60 {
            let products = rows[1..].iter().zip(1..).map(|(row, lag)| at(row, n) * &expected[n - lag]);
            expected.push(products.fold(at(&rows[0], n), |sum, product| Rationals.add(&sum, &product)) / at(&[1, 0, 2], n));
        }
        let ring = if is_exact { AnyRing::exact() } else { modulo((1_u64 << 61) - 1) };
        let list: Vec<_> = expected.iter().map(ToString::to_string).collect();
        let all = Reader::new(ring.clone()).terms(&text(&list.join(",")), None).unwrap();
        let found = guess(&ring, &list[..30].join(",")).0.unwrap();
        prop_assert_eq!(terms(&found.sequence, 60), all.into_elements().map(String::from).collect::<Vec<_>>());
    }

    /// Against a search through all recurrences.
    #[test]
    fn a_recurrence_modulo_a_composite_is_shortest(modulus in select(&[4_u64, 6, 8, 9, 12][..]), lists in vec(vec(0..72_u64, 0..8), 20)) {
        let ring = ResidueRing::new(modulus).unwrap();
        for list in lists.into_iter().map(|list| ring.elems(list).unwrap()) {
            let found = Sequence::guess(&ring, &list).unwrap().sequence;
            prop_assert_eq!(&found.terms().take(list.len()).collect::<Vec<_>>(), &list);
            let Some(order) = found.order().checked_sub(1).filter(|&order| order < 4) else { continue };
            for code in 0..modulus.pow(order as u32) {
                let weights: Vec<_> = (0..order as u32).map(|place| code / modulus.pow(place) % modulus).collect();
                prop_assert!(list.windows(order + 1).any(|window| ring.dot(&weights, window) != window[order]));
            }
        }
    }
}
