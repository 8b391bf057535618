//! Rules of every kind are read, and only their readers judge them.

use linrec_syntax::constant::{integer, rational};
use linrec_syntax::formula::{Clauses, blocks};
use linrec_syntax::notation::{self, Goal};
use linrec_syntax::tree::{Expr, Node};
use linrec_syntax::{Edition, Fault, Grammar, Integer, Rational, parse_integer};

fn read(text: &str) -> Clauses {
    let formula = |plain: &str| Grammar::default().formula(plain);
    notation::read(text, Goal::Formula, Edition::default(), formula).expect(text)
}

/// The terms up to `last` of a lone rule whose left side is the term at the index, by stepping.
fn stepped(text: &str, last: usize) -> Vec<Integer> {
    let clauses = read(text);
    let mut terms = vec![Integer::ZERO; last + 1];
    let mut next = 0;
    for value in &clauses.resolved(None).unwrap().values[0] {
        next = usize::try_from(&value.first).unwrap() + 1;
        terms[next - 1] = integer(&value.value).unwrap();
    }
    for index in next..=last {
        terms[index] = value(&clauses.main().right.with_index(&index.into()), &terms);
    }
    terms
}

fn value(expr: &Expr, terms: &[Integer]) -> Integer {
    let index = |subscript: &Expr| usize::try_from(value(subscript, terms)).unwrap();
    let known = expr.replaced(&mut |part| {
        let number = match &part.node {
            Node::Term { subscript, .. } => terms[index(subscript)].clone(),
            Node::Fold(sum) => (index(&sum.from)..=index(&sum.to))
                .map(|k| value(&sum.body.with_local(sum.local, &Expr::number(k, part.span)), terms))
                .sum(),
            _ => return None,
        };
        Some(Expr::number(number, part.span))
    });
    integer(&known).unwrap()
}

#[test]
fn coefficients_may_vary_in_every_notation() {
    for text in [
        "D(n) = n*D(n-1) + (-1)^n, D(0) = 1",
        "D(n) = (n-1)(D(n-1) + D(n-2)), D(0) = 1, D(1) = 0",
        r"D_n = n D_{n-1} + (-1)^n, \quad D_0 = 1",
        "d[0] = 1; d[n_] := n d[n - 1] + (-1)^n",
        "d(n) = if(n == 0, 1, n*d(n-1) + (-1)^n)",
        "rsolve({d(n) = n*d(n-1) + (-1)^n, d(0) = 1}, d(n));",
        "d[0]: 1$ d[n] := n*d[n-1] + (-1)^n$",
        "rsolve(Eq(d(n), n*d(n-1) + (-1)**n), d(n), {d(0): 1})",
    ] {
        assert_eq!(stepped(text, 6), [1, 0, 1, 2, 9, 44, 265].map(Integer::from), "{text}");
    }
}

#[test]
fn a_rule_need_not_be_linear_or_shift_its_index() {
    for (text, terms) in [
        ("n! + binomial(2n, n)", [2, 3, 8, 26, 94, 372]),
        ("g(n) = g(n-1)^2 + 1, g(0) = 0", [0, 1, 2, 5, 26, 677]),
        ("T(n) = 1 if n = 1, T(n) = 2T(floor(n/2)) + n otherwise", [0, 1, 4, 5, 12, 13]),
        ("G(n) = n - G(G(n-1)), G(0) = 0", [0, 1, 1, 2, 3, 3]),
        ("c(n) = Sum_{k=0..n-1} c(k)*c(n-1-k), c(0) = 1", [1, 1, 2, 5, 14, 42]),
    ] {
        assert_eq!(stepped(text, 5), terms.map(Integer::from), "{text}");
    }
}

#[test]
fn a_sequence_may_have_a_rule_for_each_class_of_indices() {
    let stern = read("s(2n) = s(n), s(2n+1) = s(n) + s(n+1), s(0) = 0, s(1) = 1");
    assert_eq!(stern.names, ["s"]);
    assert_eq!(blocks(&stern.rules).iter().map(Vec::len).collect::<Vec<_>>(), [2]);

    let twice = Grammar::default().formula("a(n) = 2a(n-1), a(n+1) = 3a(n)").unwrap_err();
    assert_eq!((twice.cause_as(), twice.span()), (Some(&Fault::SecondRule), 16..30));
}

#[test]
fn remainders_agree_with_the_numbers_written_out() {
    let numbers = ["(2 - 3*Lucas(9))^41", "Fibonacci(-90)", "Pell(77)", "(5! * 3^7 + 1)^0", "0^0"];
    for (number, modulus) in
        numbers.iter().flat_map(|n| ["1", "2", "1000", "2^70", "3^99"].map(|m| (n, m)))
    {
        let [whole, divisor] = [number, modulus].map(|text| parse_integer(text).unwrap());
        let expected = (whole % &divisor + &divisor) % divisor;
        assert_eq!(parse_integer(&format!("mod({number}, {modulus})")), Ok(expected), "{number}");
    }
    assert_eq!(parse_integer("Fibonacci(10^18) mod 1000000007"), Ok(209_783_453.into()));
    assert_eq!(parse_integer("Fibonacci(-8)"), Ok((-21).into()));
}

#[test]
fn powers_of_fractions_and_roots() {
    let value = |text| rational(&Grammar::default().element(text)?);
    assert_eq!(value("(-2/3)^-3"), Ok(Rational::new((-27).into(), 8.into())));
    assert_eq!(value("(1 + sqrt(2))^-3 * (7 + 5 sqrt(2))"), Ok(Integer::ONE.into()));
    assert_eq!(value("(1/2 - 0.5)^-1").unwrap_err().cause_as(), Some(&Fault::DivisionByZero));
}

#[test]
fn relatives_of_the_factorial() {
    for (text, terms) in [
        ("n!!", [1, 1, 2, 3, 8, 15]),
        ("Table[(2n - 1)!!, {n, 0, 9}]", [1, 1, 3, 15, 105, 945]),
        ("makelist(double_factorial(2*n), n, 0, 9)", [1, 2, 8, 48, 384, 3840]),
        (r"\Gamma(n+1)", [1, 1, 2, 6, 24, 120]),
        ("2^n Pochhammer[1/2, n]", [1, 1, 3, 15, 105, 945]),
        ("ff(4, n) + rf(n, 2)", [1, 6, 18, 36, 44, 30]),
        ("CatalanNumber[n]", [1, 1, 2, 5, 14, 42]),
        ("Table[Binomial[2n - 2, n - 1], {n, 0, 9}]", [0, 1, 2, 6, 20, 70]),
        ("n! * harmonic(n)", [0, 1, 3, 11, 50, 274]),
        ("HarmonicNumber[n, -2]", [0, 1, 5, 14, 30, 55]),
    ] {
        let closed = read(text).main().right.clone();
        let unrolled = |n: usize| {
            let folds = closed.with_index(&n.into()).replaced(&mut |part| {
                let Node::Fold(sum) = &part.node else { return None };
                let body = |k| sum.body.with_local(sum.local, &Expr::number(k, part.span));
                Some((1..=n).map(body).fold(Expr::number(0, part.span), Expr::plus))
            });
            rational(&folds).expect(text)
        };
        let terms = terms.map(|term| Rational::from(Integer::from(term)));
        assert_eq!([0, 1, 2, 3, 4, 5].map(unrolled), terms, "{text}");
    }
    assert_eq!(parse_integer("subfactorial(6) + 7!!"), Ok(370.into()));
    for undefined in ["(-2)!!", "(1/2)!!", "3!!!", "Gamma(0)", "Pochhammer(3, -1)"] {
        assert!(parse_integer(undefined).is_err(), "{undefined}");
    }
    assert_eq!(read("gamma(n+1) - 2gamma(n) = 0").names, ["gamma"]);
    assert_eq!(read("c*gamma(n) where c = 2").names, ["a"]);
}

#[test]
fn the_words_of_the_oeis_before_a_rule_keep_its_sign() {
    for words in
        ["D-finite with recurrence", "Conjecture D-finite with recurrence:", "P-recursive:"]
    {
        let clauses = read(&format!("{words} -n*a(n) + a(n-1) = 0. - _A. Name_, Jul 01 2022"));
        assert_eq!(
            value(&clauses.main().left.with_index(&2.into()), &[0, 1, 5].map(Integer::from)),
            (-9).into()
        );
    }
}
