//! Sequences from text, against the evaluator that steps the text as it stands.

use linrec::text::{Index, Reader, Rules, parse_index};
use linrec::{Integer, Natural, Options, Poly, Rational, Rationals};
use linrec_holonomic::text::{Obstacle, rules_of_series};
use linrec_holonomic::{Exact, Holonomic, Modulo};
use linrec_syntax::Grammar;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

const TERMS: usize = 20;

fn rules(text: &str) -> Rules<Rationals> {
    Reader::new(&Rationals).rules(text, None).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn sequence(text: &str) -> Holonomic {
    Holonomic::from_rules(&rules(text)).unwrap_or_else(|obstacle| panic!("{text}: {obstacle}"))
}

fn term(sequence: &Holonomic, index: impl Into<Integer>) -> Option<Rational> {
    sequence.term(index.into(), &Exact, &Options::default()).ok()
}

/// The two have the same terms, and lack the same ones up to a singular index. So has the scalar rule.
fn check(text: &str, sequence: &Holonomic) {
    let given = rules(text);
    let mut oracle = given.without_recurrences().unwrap().stepper(Options::default());
    let scalar = (sequence.dimension() <= 4).then(|| sequence.scalar(given.offset())?.formula());
    let mut reread = scalar.flatten().map(|text| (rules(&text).stepper(Options::default()), text));
    let end = sequence.singular_index().unwrap();
    for index in (0..TERMS).map(|step| sequence.offset() + step) {
        let expected = oracle.term(&index).ok();
        assert_eq!(term(sequence, index.clone()), expected, "{text} at {index}");
        if let (Some((stepper, formula)), Some(_)) = (&mut reread, &expected) {
            assert_eq!(stepper.term(&index).ok(), expected, "{text} as {formula} at {index}");
        }
        if end == Some(index) {
            break;
        }
    }
}

fn line(variable: &'static str, slopes: std::ops::RangeInclusive<i8>) -> BoxedStrategy<String> {
    (slopes, -4..=4)
        .prop_map(move |(slope, offset)| format!("({slope}*{variable} + {offset})"))
        .boxed()
}

/// A term that is hypergeometric on each class of indices, and 0 at few.
fn divisor(variable: &'static str) -> BoxedStrategy<String> {
    prop_oneof![
        line(variable, 1..=3),
        line(variable, 1..=2).prop_map(|count| format!("({count} + 4)!")),
        line(variable, -2..=2).prop_map(|exponent| format!("(-2/3)^{exponent}")),
        Just(format!("({variable}^2 + 1)")),
        Just(format!("binomial(2*{variable} + 4, {variable} + 1)")),
    ]
    .boxed()
}

fn factor(variable: &'static str) -> BoxedStrategy<String> {
    let named =
        select(&["Fibonacci(#)", "floor(#/2)", "(-1)^#", "(# + 4)!!", "abs(#)", "0^(# + 4)"]);
    let top = prop_oneof![
        line(variable, 0..=3),
        line(variable, -2..=2).prop_map(|x| format!("{x} + 1/2"))
    ];
    prop_oneof![
        divisor(variable),
        divisor(variable).prop_map(|divisor| format!("1/{divisor}")),
        (named, line(variable, 1..=2)).prop_map(|(name, at)| name.replace('#', &at)),
        (top, line(variable, -1..=2))
            .prop_map(|(top, bottom)| format!("binomial({top}, {bottom})")),
        (line(variable, 1..=2), line("j", -2..=2))
            .prop_map(|(to, body)| format!("(Product_{{j=1..{to}}} {body})")),
    ]
    .boxed()
}

fn monomial(variable: &'static str) -> BoxedStrategy<String> {
    prop::collection::vec(factor(variable), 1..3).prop_map(|factors| factors.join("*")).boxed()
}

fn expression() -> impl Strategy<Value = String> {
    let sum = (line("n", 0..=1), line("n", 0..=2), monomial("k"), factor("n")).prop_map(
        |(from, to, inside, outside)| format!("(Sum_{{k={from}..{to}}} {inside}*{outside})"),
    );
    prop::collection::vec(prop_oneof![3 => monomial("n"), 1 => sum], 1..3)
        .prop_map(|terms| terms.join(" - "))
}

fn recursion() -> impl Strategy<Value = String> {
    let lines = prop::collection::vec(line("n", -2..=2), 4);
    let shape = select(&[
        "(#*n + 1)*a(n) = #*a(n-1) + @",
        "a(n+1)/(n^2 + 2) = #*a(n) - a(n-1)/(2n+1) + @",
        "(n - 6)*a(n) = (n - 6)*#*a(n-1) + (n - 6)*a(n-2), a(6) = 7",
        "a(n) = #*a(n-1) + #*b(n-1) + @, b(n) = a(n) - #*b(n-1), b(0) = 1, b(1) = 4",
        "a(n) = @ + Sum_{k=0..n-1} (n - k + 1)*a(k)/(k + 1)",
        "a(n) = #*a(n-1) + (1/n)*Sum_{k=1..n} (2k + n)*a(n-k)",
        "a(2n) = #*a(2n-1) + @, a(2n+1) = #*a(2n) + a(2n-1)",
        "c(n) = a(2n+1)*@ - a(n)^2, a(n) = #*a(n-1) + a(n-2)",
    ]);
    (shape, lines, factor("n"), -3..=3).prop_map(|(shape, lines, forcing, value)| {
        let rule = lines
            .iter()
            .fold(shape.replace('@', &forcing), |rule, line| rule.replacen('#', line, 1));
        format!("{rule}, a(0) = {value}/2, a(1) = 3")
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 150,
        rng_seed: RngSeed::Fixed(25),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    })]

    #[test]
    fn random_texts_have_the_terms_that_stepping_gives(text in prop_oneof![expression(), recursion()]) {
        let Ok(read) = Reader::new(&Rationals).rules(&text, None) else { return Err(TestCaseError::reject("unread")) };
        match Holonomic::from_rules(&read) {
            Ok(sequence) => check(&text, &sequence),
            Err(Obstacle::Value | Obstacle::Size) => return Err(TestCaseError::reject("left to stepping")),
            Err(obstacle) => panic!("{text}: {obstacle}"),
        }
    }

    /// With y = (u + w·√q)/d, the series d·y − u has the square w²·q.
    #[test]
    fn a_series_with_a_root_satisfies_its_equation(coeffs in prop::collection::vec(-3..=3, 9)) {
        let [u, w, q, d] = [&coeffs[..2], &[&[2], &coeffs[2..4]].concat(), &[&[1], &coeffs[4..7]].concat(), &[&[3], &coeffs[7..]].concat()]
            .map(|coeffs| Poly::from_coeffs(&Rationals, coeffs.iter().copied()).unwrap());
        let found = series(&format!("(({u}) + ({w})*sqrt({q}))/({d})"));
        let y = Poly::new(&Rationals, (0..TERMS).map(|n| term(&found, n).unwrap()).collect());
        let root = (d * y - u).truncated(TERMS);
        prop_assert_eq!(root.coeff(0), w.coeff(0));
        prop_assert_eq!(root.pow(2).truncated(TERMS), w.pow(2) * q);
    }
}

fn series(function: &str) -> Holonomic {
    sequence(&rules_of_series(&Grammar::default().series(function).unwrap()).unwrap().unwrap())
}

#[test]
fn systems_are_small() {
    for (text, dimension, degree) in [
        ("binomial(2n, n)/(n+1)", 1, 1),
        ("binomial(2n, n) - binomial(2n, n-3)", 1, 1),
        ("(n - 1000000)*n! + (n-1)!", 1, 1),
        ("(2n-1)!!", 1, 1),
        ("binomial(10^9, n)", 1, 1),
        ("Product_{k=1..n} (n + k)", 1, 1),
        ("Product_{k=n+1..2n} (1 + 1/k^2)", 1, 6),
        ("n! * Sum_{k=0..n} (-1)^k/k!", 2, 1),
        ("Sum_{k=0..n} n!/(n-k)!", 2, 1),
        ("Sum_{k=1..n} 1/(n + k)", 3, 2),
        ("Sum_{k=1..n} Sum_{j=1..k} 1/(j*k)", 3, 2),
        ("harmonic(n)^2 - harmonic(n)", 3, 2),
        ("n!*(Fibonacci(n) + Fibonacci(n+3))", 2, 1),
        ("Sum_{k=0..n} k!*Fibonacci(n-k)", 8, 1),
        ("n!*((1 + sqrt(2))^n + (1 - sqrt(2))^n)", 2, 1),
        ("binomial(n, floor(n/2))", 2, 1),
        ("b(n) = a(n)^2, a(n) = n*a(n-1) + a(n-2), a(0) = 1, a(1) = 1", 3, 2),
    ] {
        let found = sequence(text);
        let step = found.step();
        let highest =
            step.matrix.iter().flatten().chain([&step.denominator]).filter_map(Poly::degree).max();
        assert!(
            found.dimension() <= dimension && highest <= Some(degree),
            "{text}: {} {highest:?}",
            found.dimension()
        );
        check(text, &found);
    }
    for function in ["(1 - sqrt(1 - 4x))/(2x)", "(1 - 2x + x^3)*sqrt(1 - 4x)", "(1 - 9x)^(-7/3)"] {
        assert_eq!(series(function).dimension(), 1, "{function}");
    }
}

#[test]
fn only_the_text_makes_an_index_singular() {
    for (text, end) in [
        ("(n - 7)*a(n) = (n - 7)*n*a(n-1), a(0) = 1", Some(7)),
        ("Sum_{k=1..n} 1/(k - 10^6)", Some(1_000_000)),
        ("1/binomial(10, n)", Some(11)),
        ("b(n) = 1/a(n), a(n) = (n - 9)*a(n-1), a(0) = 1", Some(9)),
        ("(n - 5)/(n - 5)*n!", None),
        ("binomial(2n, n - 12) + n!/(n - 8)", None),
        ("(n - 10^6)*a(n) = a(n-1), a(0) = 1, a(10^6) = 2", None),
    ] {
        let found = sequence(text);
        assert_eq!(found.singular_index(), Ok(end.map(Integer::from)), "{text}");
        check(text, &found);
    }
}

#[test]
fn rules_run_backwards_as_far_as_they_are_stated() {
    let forced = sequence("a(n) = n*a(n-1) + (n + 3)*a(n-2) + 2^n, a(0) = 1, a(1) = 2");
    let terms: Vec<_> = (-5..=1).map(|n| term(&forced, n).map(|a| a.to_string())).collect();
    assert_eq!(terms[0], None);
    assert_eq!(
        terms.into_iter().flatten().collect::<Vec<_>>(),
        ["-1", "-3/8", "0", "-1/4", "1", "2"]
    );
    let bounded = sequence("a(n) = (n + 1/2)*a(n-1) for n >= -1, a(0) = 1");
    assert_eq!([-2, -3].map(|n| term(&bounded, n)), [Some(Integer::from(-4).into()), None]);
}

#[test]
fn a_refusal_names_the_property() {
    for (text, obstacle) in [
        ("a(n) = a(n-1)*b(n-1), b(n) = a(n-1) + 1, a(0) = b(0) = 1", Obstacle::Nonlinear),
        ("a(n) = n*a(floor(n/2)), a(0) = 1", Obstacle::Subscript),
        ("a(n) = 2^n*a(n-1) + 1, a(0) = 0", Obstacle::Coefficient),
        ("n^n", Obstacle::Exponent),
        ("1/(2^n + 1)", Obstacle::Divisor),
        ("(n^2)!", Obstacle::Function),
        ("Sum_{k=0..n} binomial(n, k)^3", Obstacle::Summand),
        ("Product_{k=1..n} k!", Obstacle::Factor),
        ("a(n) = n*a(n-1000), a(0..999) = 1", Obstacle::Size),
        ("(n! + 2^n + 3^n + harmonic(n))^50", Obstacle::Size),
    ] {
        assert_eq!(Holonomic::from_rules(&rules(text)).err(), Some(obstacle), "{text}");
    }
}

#[test]
fn a_tower_has_the_term_of_an_index_written_out() {
    let options = &Options::default();
    let Ok(Index::Tower(tower)) = parse_index("3^(10^30) + 5") else { panic!("it is a tower") };
    let found = sequence("a(n) = (n + 1)*a(n-1) + (n^2 + 1)*a(n-2) + 2^n, a(0) = 1, a(1) = 2");
    let (modulus, modulo) = (Natural::from(12_u8), &Modulo::new(12).unwrap());
    let index = found.reduce_index(&tower, &modulus, &[], options).unwrap().unwrap();
    // The terms modulo 12 repeat within a period of the state and the index together.
    let terms: Vec<_> =
        found.run(0, Some(700), modulo, options).unwrap().flat_map(Result::unwrap).collect();
    let period =
        (12..300).step_by(12).find(|&p| terms[100..400] == terms[100 + p..400 + p]).unwrap();
    let power = linrec::text::parse_integer(&format!("mod(3^(10^30), {period})")).unwrap();
    assert_eq!(index % period, (power + 5_u8) % period);
    assert_eq!(sequence("1/n!").reduce_index(&tower, &modulus, &[], options), Ok(None));
}

#[test]
fn scalar_rules_are_written_in_factors() {
    for (text, formula) in [
        ("binomial(2n, n)/(n+1)", "(n+1)*a(n) = 2*(2*n-1)*a(n-1) for n >= 1, a(0) = 1"),
        ("Sum_{k=1..n} 1/k", "n*a(n) = n*a(n-1) + 1 for n >= 1, a(0) = 0"),
        (
            "a(n) = n*a(n-1) + (-1)^n, a(0) = 1",
            "a(n) = (n-1)*a(n-1) + (n-1)*a(n-2), a(0) = 1, a(1) = 0",
        ),
    ] {
        assert_eq!(sequence(text).scalar(&Integer::ZERO).unwrap().formula().unwrap(), formula);
    }
}
