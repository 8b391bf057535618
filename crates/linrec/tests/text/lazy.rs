//! Terms of a text without its recurrence.

use linrec::text::{LazySequence, parse_integer};
use linrec::{Algorithm, Error, Integer, Options, Rationals, ResidueRing, Ring};

use crate::support::{PRIME, exact, modulo, rational};

fn direct(sequence: &LazySequence<Rationals>, from: u64, count: usize) -> String {
    let terms = sequence.direct_terms(&from.into(), count, &Options::default()).unwrap();
    terms.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn near_terms_of_a_series_of_huge_degree() {
    let series = |text| exact().lazy_generating_function(text).unwrap();
    assert_eq!(direct(&series("1/(1-x-x^(10^12))"), 9, 2), "1 1");
    assert_eq!(direct(&series("1/(1-x-x^2)^50000"), 1, 2), "50000 1250075000");
    assert_eq!(direct(&series("((1+x)^500000 - 1)/(2x)"), 0, 1), "250000");
    assert_eq!(direct(&series("Product_{k=1..200} 1/(1-x^k)"), 200, 1), "3972999029388");
    let binomial = parse_integer("binomial(60000, 29997)").unwrap();
    assert_eq!(direct(&series("x^3 (1+x)^60000"), 30_000, 1), binomial.to_string());
    assert_eq!(direct(&series("(1+x)^60000"), 60_000, 3), "1 0 0");
    for text in ["1/(x-x^1000)", "1/(1-x^1000) + x^9/0", "1/(1/(x^900-x^900))"] {
        assert!(exact().lazy_generating_function(text).is_err(), "{text}");
    }
    assert!(modulo(7).lazy_generating_function("x/(7+x^1000)").is_err());
}

#[test]
fn single_terms_of_a_formula_of_huge_order() {
    let formula = |text| exact().lazy_formula(text, None).unwrap();
    let power = Integer::from(2).pow(100_000);
    assert_eq!(direct(&formula("n^100000"), 2, 1), power.to_string());
    assert_eq!(direct(&formula("floor(n/10^9) + (3^n mod 10^9)"), 10_000_000_001, 1), "13");
    assert_eq!(
        direct(&formula("a(n) = a(n-1) + n^100000, a(0) = 0"), 2, 1),
        (&power + 1_u8).to_string()
    );
    let sum = formula("n^100000").direct_sum(&0.into(), 3, &Options::default());
    assert_eq!(sum, Some((power + 1_u8).into()));
    assert!(formula("n^100000").expanded().is_err());
}

#[test]
fn direct_terms_agree_with_the_recurrence() {
    let (reader, options) = (modulo(PRIME), Options::default());
    let lazies = [
        reader.lazy_formula("n^300 Fibonacci(2n) + floor(n/70)", None),
        reader.lazy_formula("Sum_{k=3..n} k^300/2^k", None),
        reader.lazy_formula("a(n) = b(n-1) + n^300, b(n) = a(n) - a(n-1), a(0) = b(0) = 1", None),
        reader.lazy_generating_function("(2 + x^3)^-100 (1 + x/(3 - x - x^2))^9 - x^5"),
    ];
    for lazy in lazies.map(Result::unwrap) {
        assert_eq!(lazy.direct_terms(&0.into(), 1, &Algorithm::Naive.into()), None);
        let (terms, sum) =
            (lazy.direct_terms(&7.into(), 90, &options), lazy.direct_sum(&7.into(), 90, &options));
        let expanded = lazy.expanded().unwrap();
        assert_eq!(terms, Some(expanded.terms().skip(7).take(90).collect()));
        assert_eq!(sum, expanded.sum(7, 96).ok());
    }
}

#[test]
fn remainders_are_residues() {
    let generator =
        exact().lazy_formula("x(n+1) = (69069x(n) + 1) mod 2^32, x(0) = 7", None).unwrap();
    let ring = ResidueRing::new(generator.modulus().unwrap().clone()).unwrap();
    let residues = generator.as_residues(&ring).unwrap();
    assert_eq!(residues.expanded().unwrap().term((1_u64 << 32) + 1), Ok(ring.of_u64(483_484)));
    assert_eq!(direct(&generator, (1 << 32) + 1, 1), rational(483_484).to_string());
}

#[test]
fn sums_of_remainders_take_whole_turns_of_their_cycle() {
    let options = Options::default();
    for text in [
        "2^n mod 1019",
        "2^n mod 4000",
        "3*(Fibonacci(n) mod 50)^2 - (3^n mod 7) + 1/2",
        "(-1)^n mod 10^30",
        "x(n+1) = (21x(n) + 7) mod 1000, x(0) = 5",
    ] {
        let lazy = exact().lazy_formula(text, None).unwrap();
        let terms = Vec::from_iter(lazy.expanded().unwrap().terms().take(5001));
        for (from, to) in [(0, 0), (0, 2), (1, 1018), (3, 5000), (2000, 4999)] {
            let expected = terms[from..=to].iter().sum();
            let sum = lazy.periodic_sum(&from.into(), &to.into(), &options);
            assert_eq!(sum, Some(expected), "{text} from {from} to {to}");
        }
    }
    let growing = exact().lazy_formula("n*(2^n mod 7)", None).unwrap();
    assert_eq!(growing.periodic_sum(&0.into(), &99.into(), &options), None);
}

#[test]
fn first_terms_without_a_value_are_left_out() {
    let lazy = modulo(1000).lazy_formula("2^(n-2)", None).unwrap();
    assert_eq!((lazy.offset(), lazy.expanded().unwrap().offset()), (&0.into(), &2.into()));
    assert_eq!(lazy.expanded().unwrap().term(12), Ok(24));
}

#[test]
fn a_far_floor_needs_no_period() {
    let digit = modulo(10).lazy_formula("floor(3^n/10^17)", None).unwrap();
    let residue = ResidueRing::new(10_u64.pow(18)).unwrap().pow(&3, u64::MAX);
    let found = digit.direct_terms(&u64::MAX.into(), 1, &Options::default());
    assert_eq!(found, Some(vec![residue / 10_u64.pow(17)]));
}

#[test]
fn many_coupled_rules_run_without_their_recurrence() {
    const RULES: usize = 60;
    let far = |i: usize| (i * i + 7) % RULES;
    let rule = |i| {
        let (next, far) = ((i + 1) % RULES, far(i));
        format!("s{i}(n) = s{next}(n-1) + 3s{far}(n-2) + {}, s{i}(0) = {i}, s{i}(1) = 1", i % 2)
    };
    let lazy = exact().lazy_formula(&(0..RULES).map(rule).collect::<Vec<_>>().join(", "), None);
    let mut rows = vec![(0..RULES).map(Integer::from).collect(), vec![Integer::ONE; RULES]];
    for n in 2..500 {
        let term = |i: usize| &rows[n - 1][(i + 1) % RULES] + &rows[n - 2][far(i)] * 3_u8 + i % 2;
        rows.push((0..RULES).map(term).collect::<Vec<_>>());
    }
    let lazy = lazy.unwrap();
    assert_eq!(direct(&lazy, 200, 2), format!("{} {}", rows[200][0], rows[201][0]));
    assert!(lazy.already_expanded().is_none());
    assert_eq!(lazy.expanded().unwrap().term(499), Ok(rows[499][0].clone().into()));
}

#[test]
fn a_long_range_of_values_is_not_written_out() {
    let text = "a(n) = a(n-1) + a(n-40000000), a(0..39999999) = 2, a(7) = 2";
    assert_eq!(direct(&exact().lazy_formula(text, None).unwrap(), 6, 3), "2 2 2");
    let conflict = "a(n) = a(n-9000), a(0..8999) = 2, a(7000) = 3";
    assert!(exact().lazy_formula(conflict, None).unwrap_err().to_string().contains("index 7000"));
}

#[test]
fn an_expansion_keeps_a_memory_limit() {
    let frugal = Options::default().with_memory_limit(1 << 20);
    let formula = |text| exact().lazy_formula(text, None).unwrap();
    let series = |text| exact().lazy_generating_function(text).unwrap();
    for lazy in [
        formula("2^n mod 10007"),
        formula("floor(n/9000)"),
        formula("(n mod 101) * (n mod 103)"),
        formula("n^600"),
        formula("a(n) = a(n-1) + a(n-9000), a(0..8999) = 1"),
        series("1/(1-x-x^9000)"),
        series("1/(1-x-x^2)^1000"),
    ] {
        let refusal = lazy.expanded_with(&frugal).map(|_| ());
        assert!(matches!(refusal, Err(Error::NotEnoughMemory { .. })), "{lazy:?}");
        assert!(lazy.expanded().is_ok());
    }
}

#[test]
fn a_sum_is_taken_in_pieces_that_fit() {
    let frugal = Options::default().with_memory_limit(1 << 20);
    let sum =
        exact().lazy_formula("2^n mod 10007", None).unwrap().direct_sum(&0.into(), 20_000, &frugal);
    let powers = std::iter::successors(Some(1), |power| Some(power * 2 % 10_007));
    assert_eq!(sum, Some(rational(powers.take(20_000).sum())));
}
