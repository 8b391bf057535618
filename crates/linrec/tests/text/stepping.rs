//! The general evaluator: what it reads, what it names, and how far it reaches.

use linrec::text::{Reader, TextErrorKind, parse_integer};
use linrec::{CoefficientRing, Decimal, Error, Options, Rational, Rationals, ResidueRing, Ring};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{PRIME, config, exact, modulo, rational, stepped};

fn term<R: CoefficientRing>(reader: &Reader<R>, text: &str, index: &str) -> Result<R::Elem, Error> {
    reader.rules(text, None)?.stepper(Options::default()).term(parse_integer(index)?)
}

#[track_caller]
fn assert_all_start(texts: &[&str], expected: &str) {
    for text in texts {
        let terms = stepped(&exact(), text, expected.split(' ').count());
        assert_eq!(
            terms.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "),
            expected,
            "{text}"
        );
    }
}

#[test]
fn cases_in_every_spelling() {
    let texts = [
        "a(n) = a(n-1) + 3 if n is even, a(n) = 2a(n-1) if n is odd, a(0) = 1",
        "a(0) = 1; a(n) = a(n-1) + 3 if n is even, 2a(n-1) otherwise",
        "a(0) = 1, a(n) = 2a(n-1) if n odd else a(n-1) + 3",
        "a(0) = 1; for n > 0, a(n) = 2a(n-1) if n is odd, otherwise a(n) = a(n-1) + 3.",
        "a(0) = 1. If n is odd, a(n) = 2a(n-1); if n is even, a(n) = a(n-1) + 3.",
        "a(0) = 1; if n is odd then a(n) = 2a(n-1) else a(n) = a(n-1) + 3",
        "a(n) = 2a(n-1) for odd n and a(n) = a(n-1) + 3 for even n > 0, with a(0) = 1",
        "a(n) = 2a(n-1), n odd; a(n) = a(n-1) + 3, n even; a(0) = 1",
        "a(n) = 2a(n-1) (n odd), a(n) = a(n-1) + 3 (n even), a(0) = 1",
        "a(n) = 1 if n = 0, a(n-1) + 3 if n mod 2 = 0, 2a(n-1) if n % 2 != 0",
        "a(n) = 2a(n-1) if n ≡ 1 (mod 2), a(n-1) + 3 if 2 | n, a(0) = 1",
        "a(n) = 2a(n-1) if n = 1, 3 mod 4; a(n) = a(n-1) + 3 if n is divisible by 2; a(0) = 1",
        "a(n) = 2a(n-1) when n is not a multiple of 2\na(n) = a(n-1) + 3\na(0) = 1",
        "a(2n) = a(2n-1) + 3, a(2n+1) = 2a(2n), a(0) = 1",
        "a(n) = (2a(n-1) if n is odd else a(n-1) + 3), a(0) = 1",
        r"a_n = \begin{cases} 1 & n = 0 \\ 2a_{n-1} & \text{if } n \text{ is odd} \\ a_{n-1} + 3 & \text{otherwise} \end{cases}",
        r"a_0 = 1, a_n = \begin{cases} 2a_{n-1}, & n \equiv 1 \pmod 2 \\ a_{n-1} + 3, & n \text{ even} \end{cases}",
        "a[0] = 1; a[n_] := a[n] = If[OddQ[n], 2 a[n - 1], a[n - 1] + 3]",
        "a[n_] := Which[n == 0, 1, Mod[n, 2] == 1, 2 a[n - 1], True, a[n - 1] + 3]",
        "a[0] = 1; a[n_?OddQ] := 2 a[n - 1]; a[n_?EvenQ] := a[n - 1] + 3",
        "a[0] = 1; a[n_] := a[n - 1] + 3; a[n_] := 2 a[n - 1] /; Mod[n, 2] == 1",
        "a(n) = if(n < 1, 1, if(n % 2, 2*a(n-1), a(n-1) + 3))",
        "a(n) = if(n == 0, 1, a(n-1)*(1 + n % 2) + 3*(n % 2 == 0))",
        "a := proc(n) option remember; if n = 0 then 1 elif type(n, odd) then 2*a(n-1) else a(n-1) + 3 fi end;",
    ];
    assert_all_start(&texts, "1 2 5 10 13 26 29");
}

#[test]
fn rules_of_every_shape() {
    for (text, expected) in [
        (
            "x(0) = 6, x(n) = x(n-1)/2 if x(n-1) is even, 3x(n-1) + 1 otherwise",
            "6 3 10 5 16 8 4 2 1 4",
        ),
        ("s(1) = 0, s(n) = 1 + s(n/2) if n is even, 1 + s(3n+1) if n is odd", "0 1 7 2 5 8 16"),
        ("Q(n) = Q(n - Q(n-1)) + Q(n - Q(n-2)), Q(1) = Q(2) = 1", "1 1 2 3 3 4 5 5 6 6 6 8"),
        ("M(n) = n - 10 if n > 100, M(M(n+11)) otherwise", "91 91 91"),
        ("T(n) = 1 for n <= 1; T(n) = 2T(⌊n/2⌋) + n", "1 1 4 5 12 13"),
        ("s(n)*s(n-4) = s(n-1)*s(n-3) + s(n-2)^2, s(0..3) = 1", "1 1 1 1 2 3 7 23 59"),
        ("1/h(n) = 1/h(n-1) + n, h(0) = 1", "1 1/2 1/4 1/7"),
        ("(n+2)*M(n) = (2n+1)*M(n-1) + (3n-3)*M(n-2), M(0) = 1", "1 1 2 4 9 21"),
        ("C(n) = Sum_{k=0..n-1} C(k)*C(n-1-k), C(0) = 1", "1 1 2 5 14 42"),
        ("Sum_{k=0..n} binomial(n,k)^3", "1 2 10 56 346 2252"),
        ("Sum_{k=1..n} gcd(k, n)", "0 1 3 5 8 9 15"),
        ("a(n) = |a(n-1) - max(n, 3)| + lcm(n, 2, 3), a(0) = 0", "0 9 12 15 23"),
        ("floor(n*(1 + sqrt(5))/2) + ceiling(sqrt(n)) + floor(n^(1/3))", "0 3 6 7 9 12"),
        ("1/(n-2)!", "1 1 1/2 1/6"),
        ("a(n) = 0 if n = 3, a(n) = 2^n otherwise", "1 2 4 0 16"),
        ("f(n) = f(n // 2) + 3n div 4 * 2, f(0) = 0, f(1) = 1, ...", "0 1 3 5 9 9"),
        ("n xor floor(n/2)", "0 1 3 2 6 7 5 4"),
        (
            "a(n) = b(n^2) - a(n-1)^2, b(n) = b(n-1) + b(n-2), a(0) = b(0) = 0, b(1) = 1",
            "0 1 2 30 87",
        ),
    ] {
        assert_all_start(&[text], expected);
    }
}

#[test]
fn a_term_without_a_value_is_named() {
    for (text, index, words) in [
        ("a(n) = a(a(n-1)) + 1, a(0) = 1", "5", "a(1) needs itself"),
        ("g(n) = 7/(g(n-1) - 7), g(0) = 8", "10^18", "g(2) divides by zero"),
        (
            "T(n) = 5T(n/2) + n, T(1) = 1",
            "12",
            "T(3) has no value: a subscript is the fraction 3/2",
        ),
        ("a(n) = a(n-1)*a(n-2), a(1) = 2", "9", "a(2) needs a(0)"),
        ("a(2n) = a(n)^2, a(1) = 2", "12", "a(6) needs a(3)"),
        ("a(n) = a(n-1)^2, a(1) = 2", "0", "a(0) has no value"),
        ("a(n) = a(2n) + 1, a(0) = 1", "3", "ever higher"),
        ("a(n) = 1 if n is even, 2 if 3 | n", "7", "a(7) has no value: none of the cases"),
    ] {
        for message in [
            term(&exact(), text, index).unwrap_err(),
            term(&modulo(PRIME), text, index).unwrap_err(),
        ] {
            assert!(message.to_string().contains(words), "{text}: {message}");
        }
    }
}

#[test]
fn far_terms_need_neither_stack_nor_memory() {
    assert_eq!(
        term(&exact(), "J(1) = 1, J(2n) = 2J(n) - 1, J(2n+1) = 2J(n) + 1", "2^3000 + 7"),
        Ok(rational(15))
    );
    assert_eq!(
        term(&exact(), "a(n) = a(n - gcd(n, 1)) + 1, a(0) = 0", "30000"),
        Ok(rational(30_000))
    );
    // Lyness' rule has the period 5.
    assert_eq!(
        term(&exact(), "x(n)*x(n-2) = x(n-1) + 1, x(0) = 3, x(1) = 7", "10^30 + 1"),
        Ok(rational(7))
    );
    assert_eq!(term(&modulo(1009), "n^n mod 7", "10^20 + 1"), Ok(5));

    let frugal = Options::default().with_memory_limit(1 << 16);
    let rules = modulo(PRIME).rules("g(n) = g(n-1)^2 + n*g(n-3), g(0..2) = 3", None).unwrap();
    let step = |[a, b, c]: [u64; 3], n| [b, c, (c * c + n * a) % PRIME];
    assert_eq!(rules.stepper(frugal).term(50_000), Ok((3..=50_000).fold([3; 3], step)[2]));
}

#[test]
fn a_cycle_gives_the_terms_of_a_plain_loop() {
    let rules = modulo(10_007).rules("g(n) = g(n-1)^2 + 2, g(0) = 3", None).unwrap();
    let mut stepper = rules.stepper(Options::default());
    let plain: Vec<_> =
        std::iter::successors(Some(3), |g| Some((g * g + 2) % 10_007)).take(9000).collect();
    for index in (8000..9000).chain([5, 4000, 17]) {
        assert_eq!(stepper.term(index), Ok(plain[index]));
    }
    // Residues that repeat say nothing of an exact exponent.
    assert_eq!(term(&modulo(3), "h(n) = h(n-1) + 3 + 0^(h(n-1) mod 50), h(0) = 3", "60"), Ok(1));
}

#[test]
fn too_much_work_is_refused_by_its_forecast() {
    let refusals = [
        term(&modulo(PRIME), "g(n) = g(n-1)^2 + n, g(0) = 3", "10^18").unwrap_err(),
        term(&exact(), "g(n) = g(n-1)^2 + 2, g(0) = 3", "100").unwrap_err(),
    ];
    for refusal in refusals {
        assert!(
            matches!(&refusal, Error::Text(error) if error.kind() == TextErrorKind::Limit),
            "{refusal}"
        );
    }
}

#[test]
fn digits_come_from_balls_where_exact_terms_are_too_long() {
    let digits = |text, index: u32, count| {
        exact()
            .rules(text, None)
            .unwrap()
            .stepper(Options::default())
            .term_digits(index, count)
            .unwrap()
            .to_string()
    };
    let logistic = "x(n+1) = 3.7x(n)(1 - x(n)), x(0) = 0.2";
    let near = Decimal::of_fraction(&stepped(&exact(), logistic, 17)[16], 30).unwrap();
    assert_eq!(digits(logistic, 16, 30), near.to_string());
    assert_eq!(digits(logistic, 400, 10), "0.9212668152");
    assert_eq!(digits("x(n+1) = (x(n) + 2/x(n))/2, x(0) = 1", 100, 20), "1.4142135623730950488");
    assert_eq!(digits("u(n+1) = sqrt(2 + u(n)), u(0) = 0", 3, 12), "1.96157056081");
    assert_eq!(digits("max(sqrt(n), |1 - n/2|) - min(1/n^(1/2), 1)", 2, 8), "0.70710678");
}

#[test]
fn factorials_in_a_ring_are_the_exact_ones_reduced() {
    let text = "Sum_{k=0..n} (binomial(n+k, 2k)^2 + k!*(2n-k)!/(n+1))";
    let expected = stepped(&exact(), text, 48);
    for modulus in [2, 360, 49, PRIME] {
        let (ring, rules) =
            (ResidueRing::new(modulus).unwrap(), modulo(modulus).rules(text, None).unwrap());
        let mut stepper = rules.stepper(Options::default());
        for (index, exact) in expected.iter().enumerate() {
            assert_eq!(stepper.term(index).ok(), ring.elem(exact).ok(), "{index} modulo {modulus}");
        }
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn a_residue_is_the_exact_term_reduced(
        [p, q, r] in [-3..4_i64, -3..4, 1..7],
        given in [1..9_i64, 1..9],
        modulus in select(&[2, 7, 12, 64, PRIME][..]),
    ) {
        let text = format!("a(n) = ({p}a(n-1)*a(floor(n/3)) + {q}n)/({r} + (n mod 3)) + a(n-2), a(0) = {}, a(1) = {}", given[0], given[1]);
        let mut expected = given.map(rational).to_vec();
        for n in 2..20 {
            let above = rational(p) * &expected[n - 1] * &expected[n / 3] + rational(q * n as i64);
            expected.push(above / rational(r + n as i64 % 3) + &expected[n - 2]);
        }
        prop_assert_eq!(&stepped(&exact(), &text, 20), &expected);
        let (ring, rules) = (ResidueRing::new(modulus).unwrap(), modulo(modulus).rules(&text, None).unwrap());
        for (index, exact) in expected.iter().enumerate().rev() {
            prop_assert_eq!(rules.stepper(Options::default()).term(index).ok(), ring.elem(exact).ok());
        }
    }

    #[test]
    fn periodic_rules_have_a_constant_recurrence(c in vec(-3..4_i64, 5), period in 2..5_u8, shape in 0..3_usize) {
        let rule = match shape {
            0 => format!("a(n) = {}a(n-1) + {}n if n mod {period} = 1, {}a(n-2) + 2^n otherwise", c[0], c[1], c[2]),
            1 => format!("a(n) = ({} + (-1)^n)*a(n-1) + gcd(n, {period})*a(n-2) + {}", c[0], c[1]),
            _ => format!("a(2n) = {}a(2n-1) + {}*3^n, a(2n+1) = {}a(2n) - a(2n-1) + n^2", c[0], c[1], c[2]),
        };
        let text = format!("{rule}, a(0) = {}, a(1) = {}", c[3], c[4]);
        let constant = exact().rules(&text, None).unwrap().constant().expect(&text);
        let terms: Vec<Rational> = constant.expanded().unwrap().terms().take(150).collect();
        prop_assert_eq!(terms, stepped(&exact(), &text, 150), "{}", text);
    }

    #[test]
    fn convolutions_have_a_constant_recurrence(
        [first, last, c] in [0..3_i64, -2..1, -2..4],
        weight in select(&["n*", "(k + n)*", "binomial(n, k)*"][..]),
        modulus in select(&[2, 12, PRIME][..]),
    ) {
        let range = if weight.starts_with('b') { "0..n".to_owned() } else { format!("{first}..n + {last}") };
        let text = format!(
            "a(n) = Sum_{{k={range}}} {weight}b(k)*b(n-k)*floor((n-k)/2), b(n) = {c}b(n-1) + b(n-2), b(0) = 2, b(1) = 1, b(2) = 7"
        );
        let expected = stepped(&exact(), &text, 60);
        prop_assert_eq!(&exact().formula(&text).expect(&text).terms().take(60).collect::<Vec<_>>(), &expected, "{}", text);
        let residues = modulo(modulus).formula(&text).expect(&text);
        prop_assert_eq!(residues.terms().take(60).collect::<Vec<_>>(), residues.ring().elems(expected).unwrap(), "{}", text);
    }
}

#[test]
fn a_sum_may_have_a_residue_where_its_terms_have_none() {
    let rules = modulo(3).rules("1/max(n, 1)", None).unwrap();
    assert_eq!(rules.stepper(Options::default()).sum(1, 8), Ok(2));
    assert!(rules.in_ring(&Rationals).is_some_and(|rules| rules.obstacle().is_some()));
}
