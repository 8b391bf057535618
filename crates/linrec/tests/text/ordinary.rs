//! Formulas as exercises, the OEIS and engineers write them.

use linrec::text::TextErrorKind::{InitialValues, Limit, Syntax, Unsupported};
use linrec::text::{Edition, InitialTerms, TextError, parse_index, parse_integer};
use linrec::{Error, Rationals, Sequence};
use proptest::prelude::*;

use crate::support::{PRIME, assert_refused, assert_starts, config, exact, modulo, with_values};

fn read(text: &str) -> Result<Sequence<Rationals>, TextError> {
    exact().formula(text)
}

fn expand(text: &str) -> Result<Sequence<Rationals>, TextError> {
    exact().generating_function(text)
}

#[test]
fn words_that_cannot_change_the_terms() {
    for text in [
        "Solve the recurrence g(n) = 2g(n-1) + 1, g(0) = 3",
        "Let g(0) = 3; let g(n) = 2g(n-1) + 1",
        "Find a closed form for a(n), where a(n) = 2a(n-1) + 1 subject to the condition a(0) = 3.",
        "Suppose that the sequence {a_n} satisfies a_n = 2a_{n-1} + 1 for all integers n > 0, a_0 = 3",
        "a(n) = 2a(n-1) + 1 conjectured, a(0) = 3. Find a closed form for a(n).",
        "Define a(0) = 3\nAlso a(n) = 2a(n-1) + 1 for all n",
        "Empirical: g(n) = 2g(n-1) + 1 (conjectured) for n > 0, g(0) = 3.",
        "Conjectures from _A. Writer_, Feb 03 2001: (Start)\na(n) = 2a(n-1) + 1.\na(0) = 3.\n(End)",
        "Conjecture: a(n) = 2^(n+2) - 1. - _A. Writer_, Feb 03 2001 (End)",
        "Find a closed-form solution for 4 + Sum_{k=0..n} 2^(k+1) - 3",
        "form (0) = value, form (n) = 2 form (n-1) + 1, value = 3",
    ] {
        assert_starts(read(text), "3 7 15 31");
    }
    for text in ["G.f.: 3/(1 - 2*x). (End)", "Empirical g.f.: 3/(1-2x).", "Let A(z) = 3/(1-2z)"] {
        assert_starts(expand(text), "3 6 12");
    }
    let others = [
        "Find the «sum» of a(n) = 2a(n-1), a(0) = 1",
        "Find the «first» terms of 2^n",
        "Find b(n) «where» a(n) = 2a(n-1), b(n) = a(n) + 1, a(0) = 1",
        "a(0) = 1, a(n) = 2a(n-1) for all «prime» n",
        "2 «to» the n",
        "Find the «homogeneous» solution of a(n) = 2a(n-1) + 1, a(0) = 1",
    ];
    assert_refused(read, Syntax, &others);
    assert_refused(expand, Syntax, &["Empirical «e».g.f.: 1/(1-x)"]);
}

#[test]
fn numbers_in_other_spellings() {
    assert_starts(read("1000*1.05^n"), "1000 1050 2205/2");
    assert_starts(read("n^2 2^n"), "0 2 16 72");
    assert_starts(read("3 2^n + n^2 100^n"), "3 106 40012");
    assert_starts(read("a(n) = .5a(n-1) + 2.*0b1_0, a(0) = 1.597E+03 - 0o17"), "1582 795");
    assert_starts(read("a(n) = 0b1(n) + 5, b1(n) = n"), "5 5 5");
    assert_eq!(modulo(2).characteristic("0b10011"), modulo(2).characteristic("x^4 + x + 1"));
    assert_eq!(parse_integer("1e+18"), Ok(10_u64.pow(18).into()));
    assert_refused(read, Syntax, &["«1.23457E+15» n", "n + «9007199254740993.0»", "«1 100»^n"]);
}

#[test]
fn a_point_that_may_mark_thousands() {
    let doubtful = [
        "B(n) = 1.05 B(n-1), B(0) = «250.000»",
        "«1.500»*2^n",
        "a(n) = 2a(n-1), a(0) = «1.597»",
        "B(n) = 1.005 B(n-1) - «1.234», B(0) = 1",
    ];
    assert_refused(read, Syntax, &doubtful);
    assert_starts(read("B(n) = 1.005*B(n-1), B(0) = 200"), "200 201");
    assert_starts(read("1000*1.045^n"), "1000 1045");
    assert_starts(read("a(n) = 0.5a(n-1), a(0) = 1.125"), "9/8 9/16");
    assert_starts(expand("x/1.125"), "0 8/9");
    assert_starts(read("Table[1.500 + n, {n, 0, 9}]"), "3/2 5/2");
    assert_eq!(exact().element("1.500"), exact().element("3/2"));
    let message = parse_index("10.000").unwrap_err().to_string();
    assert!(message.contains("10000, or 10.0 "), "{message}");
}

#[test]
fn grouped_digits_are_named() {
    for (text, marks) in
        [("998,244,353", "commas"), ("998.244.353", "points"), ("998 244 353", "spaces")]
    {
        let message = parse_integer(text).unwrap_err().to_string();
        assert!(message.contains(marks) && message.contains("998244353"), "{message}");
    }
}

#[test]
fn a_remainder_after_a_sum_needs_brackets() {
    assert_refused(read, Syntax, &["«Sum_{k=0..n} k %» 2", "n*«Product_{k=1..3} k mod» 2"]);
    assert_starts(read("Sum_{k=0..n} (k % 2)"), "0 1 1 2 2 3");
    assert_starts(read("(Sum_{k=0..n} k) % 2"), "0 1 1 0 0 1");
}

#[test]
fn values_under_a_condition() {
    for text in [
        "f(n) = f(n-1) + f(n-2), f(0) = 1, f(n) = 0 for n < 0",
        "f(n) = 0 if n < 0, f(n) = 1 if n = 0, f(n) = f(n-1) + f(n-2) otherwise",
        "f(n) = f(n-1) + f(n-2), for n <= 1: f(n) = 1",
        "f(k) = 1 (-1 < k < 2); f(n+2) = f(n+1) + f(n) for n >= 0",
        "f(n) = 1 for n >= 0 and n <= 1, f(n) = f(n-1) + f(n-2)",
        "f(n) = 1 for n = 0, 1; f(n) = f(n-1) + f(n-2) for n = 2, 3, ...",
        "f(n) = n! for n = 0, 1, ..., 2, f(n) = f(n-1) + f(n-2)",
        "f(n) = n! for 3 > n, f(n) = f(n-1) + f(n-2) for n > 2",
        "g(n) = f(n-1) + f(n-2) + 0^n, f(n) = f(n-1) + f(n-2), f(0) = 1, f(n) = 0 for n < 0",
        "g(n) = f(n), f(n) = g(n-1) + f(n-2), f(0) = 1, f(n) = 0 for n < 0",
    ] {
        assert_starts(read(text), "1 1 2 3 5 8");
    }
    let zeros = read("f(n) = 2f(n-1), f(0) = 1, f(n) = 0 for n < 0").unwrap();
    assert_eq!(zeros.term(-5), Err(Error::NoPast { first: 0.into() }));
    let long = "g(k) = 1 for 0 <= k <= 199999, g(k) = g(k-200000) + g(k-199999)";
    assert_eq!(modulo(PRIME).formula(long).unwrap().term(200_000), Ok(2));
    let unclear = ["a(n) = n^2, for «n < 3», a(n) = 1", "a(3) = 0, a(n) = 2^n «otherwise»"];
    assert_refused(read, Syntax, &unclear);
    assert_refused(read, InitialValues, &["a(n) = 2a(n-1), a(0) = 1, «a(n) = 0» for n <= 0"]);
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn endless_values_against_a_loop(
        taps in prop::collection::vec((1..9_i64, 1..4_i64), 1..4),
        last in -3..6_i64,
        shift in -2..3_i64,
    ) {
        let sum = taps.iter().map(|(lag, weight)| format!(" + {weight}a(n + {})", shift - lag));
        let sum: String = sum.collect();
        let text = format!("a(n + {shift}) = 1{sum}; a(n) = 3n + 1 for n <= {last}");
        let mut terms: Vec<_> = (-20..=last).map(|n| 3 * n + 1).collect();
        while terms.len() < 34 {
            let tapped = taps.iter().map(|&(lag, weight)| weight * terms[terms.len() - lag as usize]);
            terms.push(1 + tapped.sum::<i64>());
        }
        let shown = terms[(21 + last).min(20) as usize..].iter().map(i64::to_string);
        assert_starts(read(&text), &shown.collect::<Vec<_>>().join(" "));
    }
}

#[test]
fn given_values_inside_rules_and_values() {
    assert_starts(read("b(n) = 2b(n-1) + 3b(0), b(0) = 3"), "3 15 39 87");
    assert_starts(read("a(n) = b(1) a(n-1), a(0) = b(1) = 2b(0), b(0) = 1, b(n) = n"), "2 4 8");
    assert_starts(read("a(2) = a(1) + a(0), a(1) = a(0), a(0) = 1/2, a(n) = a(n-3)"), "1/2 1/2 1");
    let beside = InitialTerms { offset: 0.into(), terms: vec![3] };
    assert_starts(with_values(&modulo(10), "b(n) = b(0) b(n-1)", beside), "3 9 7");
    let doubling = "a(0..1) = 1, a(n) = a(n-1) + a(n-2) for 1 < n < 80, a(n) = a(n-80)";
    assert_eq!(read(doubling).unwrap().term(159), read("Fibonacci(80)").unwrap().term(0));
    let open = ["a(n) = a(n-2), a(0) = a(1), a(1) = «2a(0)»", "a(n) = a(n-1), a(0) = 2«a(7)»"];
    assert_refused(read, InitialValues, &open);
    assert_refused(read, Unsupported, &["a(n) = a(n-1) + a«(5)», a(0) = 1"]);
}

#[test]
fn a_chain_of_as_many_rules_as_a_text_may_have() {
    let chain = |len: usize, link: &str| {
        let rule = |i: usize| link.replace('#', &i.to_string()).replace('@', &(i + 1).to_string());
        (1..len).map(rule).collect::<String>() + &format!("s{len}(n) = 1")
    };
    assert_starts(modulo(PRIME).formula(&chain(500, "s#(n) = s@(n) + n, ")), "1 500 999");
    assert_starts(read(&chain(41, "s#(n) = s@(n) + s@(n+1), ")), "1099511627776");
    let sums = "s#(n) = s#(n-1) + s@(n-1), s#(0) = 1, ";
    assert_starts(modulo(PRIME).formula(&chain(100, sums)), "1 2 4 8 16");
    assert_eq!(read(&chain(501, sums)).unwrap_err().kind(), Limit);
}

#[test]
fn z_transforms() {
    for text in [
        "H(z) = 1/(1 - z^-1/2)",
        "1/(1 - 0.5z^{-1})",
        "(1 - 0.5z⁻¹)^-1",
        "X(z) = 1/(1 - 0.5/z)",
        "z/(z - 0.5) in powers of 1/z",
        "The z-transform is X(z) = z/(z - 0.5)",
        r"H(z) = \frac{1}{1 - 0.5 z^{-1}}",
    ] {
        assert_starts(expand(text), "1 1/2 1/4 1/8");
    }
    assert_starts(expand("1 + 2z^-1 + z^-3"), "1 2 0 1 0");
    let doubtful = [
        "X(z) = «z/(z - 0.5)»",
        "«z/(z^2 - z - 1)»",
        "«z/((z-2)(z-3))»",
        "«1/(z - 1/2)»",
        "«z/(1 - 0.5z^-1)»",
        "«1/(1 - 0.5/z)»",
        "«1/(1 - 0.5q^-1)»",
    ];
    assert_refused(expand, Syntax, &doubtful);
    for text in ["(1/(1-2z) - 1)/z", "z^-1 (1/(1-2z) - 1)", "-2/(2*z - 1)", "H(z) = 2(1-2z)^-1"] {
        assert_starts(expand(text), "2 4 8");
    }
    for text in ["z/(z - 1/2) in powers of z", "series(1/(1 - z**-1/2), z, 0, 9)", "x/(x - 1/2)"] {
        assert_starts(expand(text), "0 -2 -4");
    }
}

#[test]
fn remainders_on_which_tools_differ_are_refused() {
    let fractions =
        ["a(n)=«n/2%7»", "«(n/2)%7»", "n + «(1/2 % 7)»", "«2^(n-1) % 7»", "«Mod(n/2, 7)»"];
    assert_refused(read, Unsupported, &fractions);
    let advice = read("n(n+1)/4 % 7").unwrap_err().to_string();
    assert!(advice.contains("mod(x, m)") && advice.contains("modp(x, m)"), "{advice}");
    let residues =
        ["«Mod(2,7)»^n", "a(n) = 1 + «Mod(n, 3)»^2", "a(n) = 2a(n-1), a(0) = «Mod(1, 7)»"];
    assert_refused(read, Syntax, &residues);
    for (text, terms) in [
        ("n(n+1)/2 % 7", "0 1 3 6 3 1 0"),
        ("(Lucas(n) + Fibonacci(n))/2 % 3", "1 1 2 0 2"),
        ("2^(n-1) % 7 for n > 0", "1 2 4 1"),
        ("n + (14/2 % 4)", "3 4"),
        ("mod(n/2, 7)", "0 1/2 1"),
        ("modp(n/2, 7)", "0 4 1"),
        ("Mod(2^n, 7)", "1 2 4 1"),
        ("a(n) = Mod(3a(n-1) + 1, 7), a(0) = 1", "1 4 6"),
        ("n + 2*Mod(n, 3)", "0 3 6 3"),
        ("Mod[2, 7]^n", "1 2 4 8"),
        ("Mod(2, 7)**n", "1 2 4 8"),
    ] {
        assert_starts(read(text), terms);
    }
}

#[test]
fn a_sequence_starts_where_its_terms_have_residues() {
    let start = |text| {
        let lazy = modulo(1000).lazy_formula(text, None)?;
        Ok::<_, Error>(lazy.expanded()?.offset().clone())
    };
    assert_eq!(start("2^(n-1)"), Ok(1.into()));
    assert_eq!(start("2^(n-300)"), Ok(300.into()));
    assert_eq!(start("n*10^(n-5000) + 1"), Ok(5000.into()));
    assert_eq!(start("2^(floor(n/7) - 100)"), Ok(700.into()));
    assert!(start("2^(n-300) + 1/5").is_err());
}

#[test]
fn the_first_edition_keeps_its_readings() {
    let first = exact().with_edition(Edition::First);
    for (text, terms) in [
        ("Sum_{k=0..n} k % 2", "0 1 1 0 0 1"),
        ("n/2 % 7", "0 1/2 1 3/2"),
        ("Mod(2, 7)^n", "1 2 4 8"),
        ("a(n) = 2a(n-1), a(0) = 1.500", "3/2 3"),
        ("n + 9007199254740993.0", "9007199254740993"),
        ("a(n) = n + b(-1), b(n) = b(n-1), b(-1) = 5", "4 5 6"),
        ("a(n) = 2a(n-1) and .5 = a(0)", "5 10"),
    ] {
        assert_starts(first.formula(text), terms);
    }
    assert_starts(first.generating_function("H(z) = 1/(1 - z^-1/2)"), "0 -2 -4");
    assert_starts(first.generating_function("z/(z - 0.5)"), "0 -2 -4");
    let indices = first.lazy_formula("n", None).unwrap();
    let remainders = first.combination(&indices, "Sum_{k=0..n} a(k) mod 2").unwrap();
    assert_starts(Ok(remainders.expanded().unwrap().clone()), "0 1 1 0");
}
