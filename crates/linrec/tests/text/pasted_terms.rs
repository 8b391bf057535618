//! Programs whose tools compute otherwise than the grammar, under each edition.

use linrec::text::Edition;
use linrec::text::TextErrorKind::{Syntax, Unsupported};

use crate::support::{assert_refused, exact};

/// The terms from the index 0 with `?` for each that is missing, or else `refused`.
fn terms(edition: Edition, is_series: bool, text: &str) -> String {
    let reader = exact().with_edition(edition);
    let read = if is_series { reader.generating_function(text) } else { reader.formula(text) };
    let Ok(sequence) = read else { return "refused".to_owned() };
    let terms = (0..6).map(|n| sequence.term(n).map_or("?".to_owned(), |term| term.to_string()));
    terms.collect::<Vec<_>>().join(" ")
}

/// Each row has a text, the tool's terms, and those of the first edition if that took the text.
#[track_caller]
fn assert_rows(is_series: bool, rows: &[(&str, &str, &str)]) {
    let mut failures = String::new();
    for &(text, second, first) in rows {
        for (edition, expected) in [(Edition::Second, second), (Edition::First, first)] {
            let found = terms(edition, is_series, text);
            if !expected.is_empty() && found != expected {
                failures += &format!("{text}\n    {edition:?}: {found}, not {expected}\n");
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn a_special_case_keeps_the_terms_before_it() {
    for text in [
        "a(n) = if(n == 2, 0, 2^n)",
        "a[n_] := 2^n; a[2] = 0",
        "a[n_] := Piecewise[{{0, n == 2}}, 2^n]",
        "b[n_] := 2^n; Table[If[n == 2, 0, b[n]], {n, 0, 9}]",
        "Piecewise((0, Eq(n, 2)), (2**n, True))",
        "a := n -> 2^n: a(2) := 0:",
        "a := n -> piecewise(n = 2, 0, 2^n);",
        "a[2]: 0$ a[n] := 2^n$",
        r"a_n = \begin{cases} 0 & n = 2 \\ 2^n & \text{otherwise} \end{cases}",
    ] {
        assert_rows(false, &[(text, "1 2 0 8 16 32", "? ? 0 8 16 32")]);
    }
}

#[test]
fn a_recursion_has_the_terms_that_it_reaches() {
    assert_rows(
        false,
        &[
            ("a(n) = if(n == 1, 3, 2*a(n-1))", "? 3 6 12 24 48", "? 3 6 12 24 48"),
            ("a(n) = if(n == 0, 1, n == 3, 5, 2*a(n-1))", "1 2 4 5 10 20", ""),
            ("a(n) = if(n < 0, 0, n == 0, 1, a(n-1) + a(n-3))", "1 1 1 2 3 4", ""),
            ("b[n_] := If[n < 1, 7, n]; Table[b[n - 1], {n, 0, 9}]", "7 7 1 2 3 4", "? 7 1 2 3 4"),
            ("b[n_] := If[n < 1, 7, n]; Table[b[n - 1], {n, 9}]", "? 7 1 2 3 4", "? 7 1 2 3 4"),
            ("a(n) = b(n) + b(n-1); b(n) = sum(k = 0, n, 1)", "1 3 5 7 9 11", "? 3 5 7 9 11"),
            ("a[0] = 1; a[3] = 5; a[n_] := 2 a[n - 1]", "1 2 4 5 10 20", ""),
            ("a[1] = a[2] = 1; a[n_] := Sum[a[n - k], {k, 2}]", "0 1 1 2 3 5", "0 1 1 2 3 5"),
            (
                "a[1] = b[1] = 1; a[n_] := b[n - 1]; b[n_] := 2 a[n - 1]",
                "1/2 1 1 2 2 4",
                "1/2 1 1 2 2 4",
            ),
        ],
    );
    let late = exact().formula("a[10^9] = 3; a[n_] := 2 a[n - 1]").unwrap();
    assert_eq!(late.term(1_000_000_002).unwrap().to_string(), "12");
}

#[test]
fn conditions() {
    assert_rows(
        false,
        &[
            ("a(n) = if(n > 3, n)", "0 0 0 0 4 5", "? ? ? ? 4 5"),
            ("a(n) = if(n < 4, if(n > 1, n), 1)", "0 0 2 3 1 1", ""),
            ("a[n_] := Piecewise[{{n, n > 3}}]", "0 0 0 0 4 5", "? ? ? ? 4 5"),
            ("a := n -> piecewise(n > 3, n);", "0 0 0 0 4 5", "? ? ? ? 4 5"),
            ("a[n_] := If[n > 3, n]", "? ? ? ? 4 5", "? ? ? ? 4 5"),
            ("a(n) = if(1 < n < 4, 7, n)", "7 7 7 7 7 7", "? ? 7 7 4 5"),
            ("a(n) = if(n < 3 == 0, 7, n)", "0 1 2 7 7 7", ""),
            ("a[n_] := If[1 < n < 4, 7, n]", "0 1 7 7 4 5", "? ? 7 7 4 5"),
            ("a(n) = if(n < 2 || n > 3 && n > 0, 7, n)", "0 7 2 3 7 7", "? ? 2 3 7 7"),
            ("a(n) = if(n == 1 || n > 2 && n != 4, 7, n)", "0 7 2 7 4 7", ""),
            ("Piecewise((7, Eq(n, 0) | Eq(n, 2)), (0, n <= 3), (n, True))", "7 0 7 0 4 5", ""),
            ("Piecewise((7, (n = 0) | (n = 2)), (n, Ne(n, 4)), (1/2, True))", "7 1 7 3 1/2 5", ""),
            ("Piecewise((7, n == 0), (n, True))", "refused", "7 1 2 3 4 5"),
        ],
    );
}

#[test]
fn remainders_and_quotients() {
    let halves = "0 1/2 1 3/2 2 5/2";
    assert_rows(
        false,
        &[
            ("vector(9, n, n/2 % 7)", "0 4 1 5 2 6", halves),
            ("seq(n/2 mod 7, n = 0..9);", "0 4 1 5 2 6", halves),
            ("a(n) := n/2 mod 7;", "0 4 1 5 2 6", halves),
            ("modp(n/2, 7)", "0 4 1 5 2 6", ""),
            ("makelist(mod(n/2, 7), n, 0, 9)", halves, halves),
            ("vector(9, n, n*(n+1)/6 % 4)", "0 3 1 2 2 1", "0 1/3 1 2 10/3 1"),
            ("vector(9, n, n + 1/3 % 5)", "2 3 4 5 6 7", "1/3 4/3 7/3 10/3 13/3 16/3"),
            ("a(n) = if(n < 1, 1, (3*a(n-1) + 1) % 7)", "1 4 6 5 2 0", "1 4 6 5 2 0"),
            ("vector(9, n, n % -3)", "0 1 2 0 1 2", ""),
            ("Table[Mod[n, -3], {n, 9}]", "0 -2 -1 0 -2 -1", ""),
            (r"vector(9, n, n \ -2)", "0 0 -1 -1 -2 -2", "0 -1 -1 -2 -2 -3"),
            (r"a(n) = sum(k = -2, -2, n \ k)", "0 0 -1 -1 -2 -2", "0 -1 -1 -2 -2 -3"),
            ("[n // -2 for n in range(9)]", "0 -1 -1 -2 -2 -3", "0 -1 -1 -2 -2 -3"),
        ],
    );
    let read = |text: &str| exact().formula(text);
    assert_refused(read, Unsupported, &["vector(9, n, «n/2 % 4»)", "vector(9, n, n + «1/2 % 4»)"]);
}

#[test]
fn ranges_that_run_backwards() {
    let (karr, empty) = ("-2 0 4 12 28 60", "0 0 4 12 28 60");
    assert_rows(
        false,
        &[
            ("Sum(2**k, (k, 2, n))", karr, empty),
            ("a := n -> sum(2^k, k = 2..n);", karr, empty),
            ("a := n -> add(2^k, k = 2..n);", empty, empty),
            ("a(n) = sum(k = 2, n, 2^k)", empty, empty),
            ("summation(k, (k, n, 2))", "3 3 2 0 -3 -7", ""),
            ("Sum(k, (k, n + 2, n))", "-1 -2 -3 -4 -5 -6", "0 0 0 0 0 0"),
            ("n*Product(k, (k, 4, 1))", "0 1/6 1/3 1/2 2/3 5/6", "0 1 2 3 4 5"),
            ("Sum(Sum(j, (j, k, 1)), (k, 0, 4)) + n", "-5 -4 -3 -2 -1 0", "2 3 4 5 6 7"),
            ("a := n -> `if`(n < 1, 1, sum(a(k), k = 0..n-1));", "1 1 2 4 8 16", "1 1 2 4 8 16"),
        ],
    );
}

#[test]
fn what_a_tool_computes_otherwise_is_refused() {
    assert_refused(
        |text| exact().formula(text),
        Syntax,
        &[
            "«Binomial[n - 3, -1]»",
            "makelist(n + «binomial(-3, -5)», n, 0, 9)",
            "Table[«Floor[1.15 n]», {n, 100}]",
            "vector(9, n, «0.5*n % 7»)",
            "[(n «^» 1) * 2**n for n in range(9)]",
            "[«Integer(n/2)» for n in range(9)]",
        ],
    );
    assert_rows(
        false,
        &[
            ("Binomial[n - 3, -1]", "refused", "0 0 0 0 0 0"),
            ("Binomial[n - 2, 2]", "3 1 0 0 1 3", "3 1 0 0 1 3"),
            ("Binomial[n, 2] + Fibonacci(n)", "0 1 2 5 9 15", "0 1 2 5 9 15"),
            ("Table[Floor[1.5 n], {n, 9}]", "0 1 3 4 6 7", "0 1 3 4 6 7"),
        ],
    );
}

#[test]
fn series() {
    let (powers, shifted) = ("1 2 4 8 16 32", "0 0 1 2 4 8");
    assert_rows(
        true,
        &[
            ("concat([0, 0], Vec(1/(1-2*x) + O(x^9)))", shifted, powers),
            ("concat(vector(2), Vec(x/(1-2*x) + O(x^9)))", shifted, "0 1 2 4 8 16"),
            ("concat(0, Vec(x^2/(1-2*x) + O(x^9)))", shifted, shifted),
            ("concat(0, concat(0, Vec(1/(2-4*x) - 1/2 + O(x^9))))", shifted, "0 1 2 4 8 16"),
            (
                "Join[{0}, CoefficientList[Series[x/(1 - 2 x), {x, 0, 9}], x]]",
                shifted,
                "0 1 2 4 8 16",
            ),
            ("series(1/(1-2*x), x, x0=0, n=9)", powers, ""),
            ("series(1/(1-2*x), x, x0=1)", "refused", powers),
            ("series(1/(1-2*x), x, oo)", "refused", powers),
            ("series(1/(1-2*x), x, 5)", "refused", powers),
            ("series(1/(1-2*x), x, 5);", powers, powers),
            ("taylor(1/(1-2*x), [x, 0, 5, 'asymp])", "refused", powers),
            ("1 + (x-1) + (x-1)^2 + O((x-1)^3)", "refused", "1 -1 1 0 0 0"),
            ("Vec((1 + 2*x + O(x^3))/(1-x))", "refused", "1 3 3 3 3 3"),
            ("1 + Rational(-1, 2)*x + O(x**2)", "refused", "1 -1/2 0 0 0 0"),
            ("Normal[1/(1 - x) + O[x]^3]/(1 - x)", "refused", "1 2 3 4 5 6"),
            ("Vec(1/(1 - 2*x + O(x^40)))", powers, powers),
            ("a(n) = polcoeff(1/(1 - 2*x + x*O(x^n)), n)", powers, powers),
        ],
    );
}
