//! The expression language, against direct evaluation.

use linrec::text::TextErrorKind::{InitialValues, Limit, Syntax, Unsupported};
use linrec::text::{TextError, parse_integer};
use linrec::{Error, Integer, Rational, Rationals, ResidueRing, Ring, Sequence};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{
    PRIME, assert_refused, assert_starts, config, exact, modulo, rational, stepped,
};

fn read(text: &str) -> Result<Sequence<Rationals>, TextError> {
    exact().formula(text)
}

#[test]
fn functions() {
    assert_starts(read("floor(n^2/12) + binomial(n, 3)"), "0 0 0 1 5 12 23");
    assert_starts(read("ceiling(n/3) - Ceil(-n/2) + round(n/3)"), "0 1 3 3 5 6");
    assert_starts(read("fibonacci(n)^2 + n*Lucas(2n+1) - Pell[n-2]"), "2 4 23 90 311");
    assert_starts(read("C(n+2, n) - 3!"), "-5 -3 0 4");
    assert_starts(read("2^n mod 12"), "1 2 4 8 4 8");
    assert_starts(read("n/2 mod 2"), "0 1/2 1 3/2 0");
    assert_starts(read("a(n) = n^2 + 1 (mod 5)"), "1 2 0 0 2 1");
    assert_starts(read("3^floor(n/2) + Fibonacci(n % 3) - mod(-n, 2)"), "1 1 4 2 10 9");
    assert_starts(read("floor(2^(n-2)) + Fibonacci(-n)"), "0 1 0 4 1 13");
}

#[test]
fn square_roots_that_cancel() {
    assert_starts(read("(((1+sqrt(5))/2)^n - ((1-sqrt(5))/2)^n)/sqrt(5)"), "0 1 1 2 3 5");
    assert_starts(read("((sqrt(2)+sqrt(3))^n + (sqrt(2)-sqrt(3))^n)^2"), "4 8 100 968");
    assert_starts(read("(1+I)^(n-2) I - (1-sqrt(-1))^(n-2) I"), "1 1 0 -2 -4");
    assert_starts(read("2cos((pi/2)*n + pi/3) + 2cos((pi/2)*n - pi/3)"), "2 0 -2 0");
    assert_starts(read("3^(n/2) (1 + (-1)^n)"), "2 0 6 0 18");
    assert_starts(read("2cos(2pi*n/3) + sqrt(12) sin(Pi*n/3)"), "2 2 2 2 -4 -4");
    assert_starts(modulo(8).formula("((3+sqrt(5))/2)^n + ((3-sqrt(5))/2)^n"), "2 3 7 2 7 3");
}

#[test]
fn sums_and_products() {
    assert_starts(read("Sum_{k=0..n} k*Fibonacci(k)"), "0 1 3 9 21");
    assert_starts(read("Sum_{k=2..n} 7^k"), "0 0 49 392");
    assert_starts(read("Sum_{k=n..2n+1} (n-k)^2*2^(n-k)"), "1/2 3/2 21/8");
    assert_starts(read("Sum_{k=0..n} Fibonacci(k) Lucas(n-k)"), "0 2 3 8 15");
    assert_starts(read("Sum_{j=0..n} Sum_{i=0..j} i*j"), "0 1 7 25");
    assert_starts(read("Sum_{k=1..10^9} k + n"), "500000000500000000 500000000500000001");
    assert_starts(read("Product_{k=1..3} (n+k)"), "6 24 60");
    assert_starts(read("a(n) = Sum_{k=1..3} a(n-k) + 1, a(0..2) = 0"), "0 0 0 1 2 4 8");
    assert_starts(read("a(n) = Sum_{i=n-2..n-1} a(i), a(0..1) = (2, 1)"), "2 1 3 4");
    assert_starts(read("a(n) = 1 + Sum_{k=0..n-1} (a(k) + k)"), "1 2 5 12 27");
    assert_starts(read("a(n) = a(n-1) + Sum_{k=2..n} 2a(n-k), a(0) = 1"), "1 1 3 7 17");
    assert_starts(exact().generating_function("Product_{k=1..9} 1/(1-q^k)"), "1 1 2 3 5 7 11");
}

#[test]
fn names_that_the_text_defines() {
    assert_starts(read("Lucas(n) = 2Lucas(n-1), Lucas(0) = 1"), "1 2 4");
    assert_starts(read("C(n) = C(n-1) + C(n, 2), C(0) = 0"), "0 0 1 4");
    assert_starts(read("a(n) = u^n + v^n, where u = 2+sqrt(3) and v = 4-u"), "2 4 14");
    assert_starts(
        read("a(n) = F(2n) L(n), F = A000045 (the Fibonacci sequence), L(k) = Lucas(k)"),
        "0 1 9",
    );
    assert_starts(read("a(n) = F(n), where F(n) = Fibonacci(n) Fibonacci(n)"), "0 1 1 4");
    assert_starts(read("Pell numbers: a(n) = 2a(n-1) + a(n-2), a(i) = i for i = 0..1"), "0 1 2 5");
    assert_starts(read("a(1) = ... = a(3) = 1, a(n) = a(n-1) + a(n-3)"), "1 1 1 2 3");
}

#[test]
fn integers() {
    for (text, value) in
        [("1<<48", 1 << 48), ("15!", 1_307_674_368_000_i64), ("3^(10^18) mod 7", 4)]
    {
        assert_eq!(parse_integer(text), Ok(value.into()));
    }
    assert_eq!(parse_integer("binomial(-2, 3) + floor(-7/2) + Fibonacci(-6)"), Ok((-16).into()));
    assert_refused(parse_integer, Limit, &["«(10^9)!»", "«Fibonacci(10^18)»"]);
}

#[test]
fn a_modulus_in_a_rule() {
    assert_starts(read("x(n+1) = (5x(n) + 1) mod 16, x(0) = 7"), "7 4 5 10 3");
    assert_starts(read("x(n+1) = (5x(n) + 1) mod 16, x(0) = -9"), "-9 4 5 10");
    assert_starts(modulo(3).formula("x(n+1) = (5x(n) + 1) mod 16, x(0) = 7"), "1 1 2 1 0");
    assert_starts(read("s(n) = s(n-1) xor s(n-2), s(0) = 0, s(1) = 1"), "0 1 1 0 1 1");
    assert_eq!(read("x(n) = 2x(n-1) mod 5, x(0) = 1").unwrap().sum(0, 3), Ok(rational(10)));
    let texts = [
        "s(n) = «s(n-1) xor s(n-2)», s(0) = 2, s(1) = 1",
        "a(n) = «a(n-1)/2 mod 5», a(0) = 2",
        "a(n) - a(n-1) = «3 (mod 5)», a(0) = 2",
        "a(n) = 1 + «(a(n-1) mod 5)», a(0) = 2",
    ];
    assert_refused(read, Unsupported, &texts);
}

#[test]
fn what_has_no_recurrence_is_refused() {
    let texts = [
        "«floor((3/2)^n)»",
        "«(3+sqrt(5))^n»",
        "floor(«n sqrt(2)»)",
        "«sqrt(n)»",
        "«n!»",
        "«binomial(2n, n)»",
        "Fibonacci(«n^2»)",
        "5 mod «n»",
        "«round(n/2)»",
        "cos(«2pi*n/5»)",
        "«Product_{k=1..n} k»",
        "Sum_{k=0..n} «binomial(n, k)»^2",
        "«Sum_{k=2n..n} k»",
    ];
    assert_refused(read, Unsupported, &texts);
    assert_refused(|text| modulo(PRIME).formula(text), Unsupported, &texts);
}

#[test]
fn doubtful_text_is_refused() {
    let texts = [
        "«n + 1 mod» 2",
        "a(n) = «a(n-1) + n (mod» 3), a(0) = 1",
        "n «mod 10^9+»7",
        "1 «<< n -» 1",
        "a(n) = a(n-1) + «F»(n), a(0) = 1",
        "a(n) = 2a(n-1), «a0 = 1»",
        "Product_{k=1..3} «(n+k)/2»",
        "Sum_{k=0..n} k + «k»",
        "«binomial(n)»",
    ];
    assert_refused(read, Syntax, &texts);
    assert_refused(read, InitialValues, &["a(n) = a(n-3), «a(0..2) = (1, 2)»"]);
}

#[test]
fn huge_orders_are_refused() {
    let texts = ["«n mod 10^12»", "«Fibonacci(n)^(10^9)»", "«Product_{k=1..10^9} (n+k)»"];
    assert_refused(|text| modulo(PRIME).formula(text), Limit, &texts);
    assert_refused(read, Limit, &["a(n) = a(n-1) + a(n-2), a(0) = 0, «a(10^18) = 1»"]);
}

#[test]
fn the_past_stops_where_the_text_has_none() {
    let at = |text, index: i64| read(text).unwrap().term(index).map(|term| term.to_string());
    assert_eq!(at("floor(n/3) + (Fibonacci(n) mod 5)", -4), Ok("0".into()));
    assert_eq!(at("2^n mod 5", -1), Err(Error::NoPast { first: 0.into() }));
    let bounded = "a(n) = 2a(n-1) + n for n >= 1, a(3) = 19";
    assert_eq!(at(bounded, 0), Ok("1".into()));
    assert_eq!(at(bounded, -1), Err(Error::NoPast { first: 0.into() }));
    assert_eq!(read(bounded).unwrap().sum(0, 3), Ok(rational(31)));
    assert_eq!(read(&read(bounded).unwrap().to_string()).unwrap().term(0), Ok(rational(1)));
}

/// An expression whose values are integers.
#[derive(Clone, Debug)]
enum Tree {
    /// slope·n + intercept.
    Linear([i64; 2]),
    /// A sequence at the index floor((slope·n + intercept)/divisor).
    Term(&'static str, [i64; 3]),
    Join(char, Box<[Tree; 2]>),
    /// An operation with a small positive number.
    Apply(&'static str, Box<Tree>, i64),
}

impl Tree {
    /// In the variable with this depth of sums around it.
    fn text(&self, depth: usize) -> String {
        let n = if depth == 0 { "n".into() } else { format!("k{depth}") };
        match self {
            Self::Linear([slope, intercept]) => format!("({slope}*{n}+{intercept})"),
            Self::Term(name, [a, b, c]) => format!("{name}(floor(({a}*{n}+{b})/{c}))"),
            Self::Join(sign, pair) => {
                format!("({}{sign}{})", pair[0].text(depth), pair[1].text(depth))
            }
            Self::Apply("sum", inner, k) => {
                format!("(Sum_{{k{}={k}..{n}}} {})", depth + 1, inner.text(depth + 1))
            }
            Self::Apply("sign", inner, _) => format!("(-1)^({})", inner.text(depth)),
            Self::Apply(name @ ("floor" | "ceiling"), inner, k) => {
                format!("{name}({}/{k})", inner.text(depth))
            }
            Self::Apply(name, inner, k) => format!("{name}({}, {k})", inner.text(depth)),
        }
    }

    fn at(&self, n: i64) -> Rational {
        let floor = |value: Rational, k: i64| (value / rational(k)).floor();
        match self {
            Self::Linear([slope, intercept]) => rational(slope * n + intercept),
            Self::Term(name, [a, b, c]) => {
                let (weights, start) = match *name {
                    "Lucas" => ([1, 1], [2, 1]),
                    "Pell" => ([1, 2], [0, 1]),
                    "0^" => ([0, 0], [1, 0]),
                    _ => ([0, 6], [1, 6]),
                };
                let step = |[u, v]: [Integer; 2], _| [v.clone(), weights[0] * u + weights[1] * v];
                (0..(a * n + b) / c).fold(start.map(Integer::from), step)[0].clone().into()
            }
            Self::Join('*', pair) => pair[0].at(n) * pair[1].at(n),
            Self::Join(_, pair) => pair[0].at(n) - pair[1].at(n),
            Self::Apply("sum", inner, k) => (*k..=n).map(|i| inner.at(i)).sum(),
            Self::Apply("sign", inner, _) => {
                rational(if inner.at(n).numer() % 2 == 0 { 1 } else { -1 })
            }
            Self::Apply("floor", inner, k) => floor(inner.at(n), *k),
            Self::Apply("ceiling", inner, k) => -floor(-inner.at(n), *k),
            Self::Apply("mod", inner, k) => inner.at(n) - floor(inner.at(n), *k) * rational(*k),
            Self::Apply(_, inner, k) => {
                let top = inner.at(n);
                (0..*k).map(|i| (&top - rational(i)) / rational(i + 1)).product()
            }
        }
    }
}

fn tree() -> impl Strategy<Value = Tree> {
    let names = select(&["Lucas", "Pell", "6^", "0^"][..]);
    let leaf = prop_oneof![
        [-2..4_i64, -3..4].prop_map(Tree::Linear),
        (names, [0..3_i64, 0..3, 1..3]).prop_map(|(name, index)| Tree::Term(name, index)),
    ];
    leaf.prop_recursive(2, 5, 2, |inner| {
        let operations = select(&["floor", "ceiling", "mod", "binomial", "sum", "sign"][..]);
        prop_oneof![
            (select(&['*', '-'][..]), [inner.clone(), inner.clone()])
                .prop_map(|(sign, pair)| Tree::Join(sign, pair.into())),
            (operations, inner, 1..5_i64).prop_map(|(name, inner, k)| {
                Tree::Apply(name, inner.into(), if name == "binomial" { k.min(2) } else { k })
            }),
        ]
    })
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn expressions_have_their_values_in_every_ring(tree in tree(), modulus in select(&[2, 3, 12, 64, PRIME][..])) {
        let (text, ring) = (tree.text(0), ResidueRing::new(modulus).unwrap());
        let (sequence, residues) = (read(&text).expect(&text), modulo(modulus).formula(&text).expect(&text));
        let count = sequence.order().max(residues.order()) + 12;
        let expected: Vec<_> = (0..count as i64).map(|n| tree.at(n)).collect();
        prop_assert_eq!(&sequence.terms().take(count).collect::<Vec<_>>(), &expected, "{}", text);
        prop_assert_eq!(&stepped(&exact(), &text, count), &expected, "{}", text);
        let expected = ring.elems(expected).unwrap();
        prop_assert_eq!(&stepped(&modulo(modulus), &text, count), &expected, "{}", text);
        prop_assert_eq!(residues.terms().take(count).collect::<Vec<_>>(), expected, "{}", text);
    }
}
