//! Rules that feed each other, and values at scattered indices.

use linrec::text::TextErrorKind::{InitialValues, Syntax, Unsupported};
use linrec::text::{InitialTerms, TextError};
use linrec::{Rational, Rationals, ResidueRing, Ring, Sequence};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{
    PRIME, assert_refused, assert_starts, config, exact, modulo, rational, stepped, with_values,
};

const PELL: &str = "a(n) = a(n-1) + 2b(n-1), b(n) = a(n-1) + b(n-1), a(0) = 1, b(0) = 0";

fn read(text: &str) -> Result<Sequence<Rationals>, TextError> {
    exact().formula(text)
}

#[test]
fn the_first_rule_is_meant() {
    assert_starts(read(PELL), "1 1 3 7 17");
    assert_starts(read("y_0 = 0, x_0 = 1, y_{k+1} = x_k + y_k, x_{k+1} = x_k + 2y_k"), "0 1 2 5");
    assert_starts(read("a(n) = b(n)^2 - floor(b(n)/2), b(n) = 3b(n-1), b(0) = 1"), "1 8 77");
    assert_starts(read("a(n) = b(n+1) - 1, b(n) = 2a(n-2) + n, b(0) = b(1) = 3"), "2 5 12");
    assert_starts(read("a(1) = b(1) = 0, b(n) = a(n-1) + 1, a(n) = 2b(n)"), "0 2 6");
    assert_eq!(read(PELL).unwrap().term(-2), Ok(rational(3)));
    assert_eq!(read("a(n) = b(n-1), b(n) = 2b(n-1), b(0) = 1").unwrap().offset(), &1.into());
    let beside = InitialTerms { offset: 0.into(), terms: vec![1] };
    let text = "a(n) = a(n-1) + 2b(n-1), b(n) = a(n-1) + b(n-1), b(0) = 0";
    assert_starts(with_values(&modulo(6), text, beside), "1 1 3 1 5");
}

#[test]
fn combinations() {
    let of = |modulus, text| {
        let reader = modulo(modulus);
        let system = reader.lazy_formula(PELL, None).unwrap();
        reader.combination(&system, text).map(|combined| combined.expanded().unwrap().clone())
    };
    assert_starts(of(100, "b"), "0 1 2 5 12");
    assert_starts(of(100, "a(k)^2 - 2b(k)^2"), "1 99 1 99");
    assert_starts(of(4, "floor(b/2) + Sum_{i=0..n} a(i)"), "1 2 2 2 3");
    assert_refused(|text| of(7, text.to_owned().leak()), Syntax, &["a + «c»(n)"]);

    let ring = ResidueRing::new(1000).unwrap();
    let given = Sequence::from_signature(&ring, [1, 1], [1, 1]).unwrap().with_offset(1).into();
    let of =
        |text: &str| modulo(1000).combination(&given, text).map(|c| c.expanded().unwrap().clone());
    assert_eq!(of("a(floor(n/3))").unwrap().offset(), &3.into());
    assert_starts(of("a(n) n(n+1)/2"), "1 3 12 30 75");
    assert_refused(of, Unsupported, &["floor(«a(n)/2»)"]);
}

#[test]
fn faults_are_named() {
    let message = |text| read(text).unwrap_err().to_string();
    assert!(
        message("c(n) = a(n), a(n) = b(n) + 1, b(n) = a(n), a(0) = b(0) = 0")
            .contains("a and b wait")
    );
    assert!(message("a(n) = b(n+1), b(n) = a(n), a(0) = b(0) = 0").contains("a and b wait"));
    assert!(message("a(n) = b(n-2), b(n) = a(n-1), a(0) = b(0) = 0").contains("b(-1) is missing"));
    assert!(message("a(n) = b(n-1), b(n) = b(n-1) + a(n), a(0) = 1").contains("b(0)"));
    assert!(message("a(n) = a(n-1) + c(n), a(0) = 1").contains("`c` has no rule"));
    let texts = ["a(n) = «a(n-1) b(n-1)», b(n) = a(n), a(0) = 1"];
    assert_refused(read, Unsupported, &texts);
}

#[test]
fn scattered_values() {
    let ruin = "p(n) = (2/3) p(n+1) + (1/3) p(n-1), p(0) = 0, p(3) = 1";
    assert_starts(read(ruin), "0 4/7 6/7 1");
    assert_starts(read("a(n) = 2a(n-1), a(0) = 5, a(1) = 1, a(4) = 8"), "5 1 2 4 8");
    assert_starts(read("a(n) = a(n-1) + a(n-3), a(0) = a(1) = 1, a(3..3) = 5"), "1 1 4 5");
    // The equations have the weights 2 and 3, and neither is a unit.
    assert_starts(
        modulo(6).formula("a(n) = a(n-1) + a(n-2), a(0) = 0, a(3) = 4, a(4) = 3"),
        "0 5 5 4",
    );
    let message = |text| read(text).unwrap_err().to_string();
    assert!(message("a(n) = a(n-2), a(0) = 1, a(4) = 1").contains("open"));
    assert!(message("a(n) = a(n-2), a(0) = 1, a(4) = 2").contains("contradict"));
    let far = "a(n) = a(n-1) + a(n-2), a(0) = 0, a(10^18) = Fibonacci(10^18)";
    assert_starts(modulo(PRIME).formula(far), "0 1 1 2");
    let odd = ["a(n) = a(n-1) + a(n-2), a(0) = 0, «a(3) = 1»"];
    assert_refused(|text| modulo(4).formula(text), InitialValues, &odd);
}

const NAMES: [char; 3] = ['a', 'b', 'c'];
const COUNT: usize = 40;

/// Σ weight·member(n − lag) + n^degree·ratio^n, after these values.
#[derive(Clone, Debug)]
struct Rule {
    taps: Vec<(i64, usize, usize)>,
    forcing: (usize, i64),
    given: Vec<i64>,
}

fn rule() -> impl Strategy<Value = Rule> {
    (vec((-3..4_i64, 0..3_usize, 0..3_usize), 1..4), (0..2_usize, -1..3_i64), vec(-5..6_i64, 2..5))
        .prop_map(|(taps, forcing, given)| Rule { taps, forcing, given })
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn systems_follow_their_rules(
        mut rules in [rule(), rule(), rule()],
        first in 0..3_usize,
        modulus in select(&[2, 12, 81, PRIME][..]),
    ) {
        let (mut clauses, mut terms) = (Vec::new(), [vec![], vec![], vec![]]);
        for (own, (rule, name)) in rules.iter_mut().zip(NAMES).enumerate() {
            // Only an earlier rule's term may be used at the same index.
            rule.taps.iter_mut().filter(|tap| tap.1 >= own).for_each(|tap| tap.2 = tap.2.max(1));
            let taps = rule.taps.iter().map(|(c, member, lag)| format!(" + {c}{}(n-{lag})", NAMES[*member]));
            let values = rule.given.iter().zip(0..).map(|(value, i)| format!(", {name}({i}) = {value}"));
            let (degree, ratio) = rule.forcing;
            clauses.push(format!("{name}(n) = n^{degree}*({ratio})^n{}", taps.chain(values).collect::<String>()));
        }
        for n in 0..COUNT {
            for (own, Rule { taps, forcing: (degree, ratio), given }) in rules.iter().enumerate() {
                let term = given.get(n).map(|&value| rational(value)).unwrap_or_else(|| {
                    let forcing = rational(n as i64).pow(*degree as i32) * rational(*ratio).pow(n as i32);
                    taps.iter().fold(forcing, |sum, &(c, member, lag)| sum + rational(c) * &terms[member][n - lag])
                });
                terms[own].push(term);
            }
        }
        clauses.rotate_left(first);
        let (text, expected) = (clauses.join("; "), &terms[first]);
        prop_assert_eq!(&read(&text).expect(&text).terms().take(COUNT).collect::<Vec<_>>(), expected, "{}", text);
        prop_assert_eq!(&stepped(&exact(), &text, COUNT), expected, "{}", text);
        let residues = modulo(modulus).formula(&text).expect(&text).terms().take(COUNT);
        let expected = ResidueRing::new(modulus).unwrap().elems(expected).unwrap();
        prop_assert_eq!(residues.collect::<Vec<_>>(), expected, "{}", text);
    }

    /// Against a search through all initial terms.
    #[test]
    fn scattered_residues_are_solved_or_blamed_rightly(
        [p, q, start] in [0..12_u64, 0..12, 0..12],
        later in btree_set(2..9_usize, 1..4),
        (second, noise) in (0..12_u64, select(&[0, 0, 0, 6, 1][..])),
    ) {
        let run = |second| {
            std::iter::successors(Some([start, second]), |[u, v]| Some([*v, (p * v + q * u + 1) % 12]))
                .map(|[u, _]| u).take(9).collect::<Vec<_>>()
        };
        let values: Vec<_> = later.iter().map(|&i| (i, (run(second)[i] + noise) % 12)).collect();
        let fits: Vec<_> = (0..12).map(run).filter(|terms| values.iter().all(|&(i, v)| terms[i] == v)).collect();
        let given: String = values.iter().map(|(i, value)| format!(", a({i}) = {value}")).collect();
        // The constant t has no exact value, so only the residues count.
        let text = format!("a(n) = {p}a(n-1) + {q}a(n-2) + t, a(0) = {start}{given}");
        match (modulo(12).with_constant("t", 1).formula(&text), &fits[..]) {
            (Ok(sequence), [only]) => prop_assert_eq!(&sequence.terms().take(9).collect::<Vec<_>>(), only),
            (Err(error), []) => prop_assert!(error.to_string().contains("contradict"), "{text}: {error}"),
            (Err(error), [_, _, ..]) => prop_assert!(error.to_string().contains("open"), "{text}: {error}"),
            (other, _) => prop_assert!(false, "{text}: {other:?}"),
        }
    }
}

#[test]
fn fractions_in_a_system() {
    let chain = "p(n) = p(n-1)/2 + q(n-1)/4, 4q(n) = 2p(n-1) + 3q(n-1), p(0) = 1, q(0) = 0";
    let expected: Vec<_> =
        (0..3).map(|n| (rational(1) + rational(2) / rational(4).pow(n)) / rational(3)).collect();
    assert_eq!(read(chain).unwrap().terms().take(3).collect::<Vec<Rational>>(), expected);
}

#[test]
fn a_long_ring_of_rules() {
    // Each passes its term on, so a(n) = 2a(n − 12) + n.
    let links: String =
        (1..12).map(|i| format!(", s{i}(n) = s{}(n-1), s{i}(0) = {i}", i - 1)).collect();
    let text = format!("s0(n) = 2s11(n-1) + n, s0(0) = 0{links}");
    let mut expected: Vec<i64> = (0..12).map(|n| if n == 0 { 0 } else { 24 - n }).collect();
    (12..90).for_each(|n| expected.push(2 * expected[n - 12] + n as i64));
    assert!(read(&text).unwrap().terms().take(90).eq(expected.iter().map(|&term| rational(term))));
    let residues = ResidueRing::new(24).unwrap().elems(expected).unwrap();
    assert!(modulo(24).formula(&text).unwrap().terms().take(90).eq(residues));
}

#[test]
fn rules_for_classes_of_the_index_are_refused_at_the_second() {
    let text = "a(2n) = a(n), a(2n+1) = a(n) + 1, a(0) = 0";
    let error = exact().open_rule(text).unwrap_err();
    assert_eq!(
        error.to_string(),
        "this is a second rule for one sequence, and only one serves here"
    );
    assert_eq!(&text[error.span()], "a(2n+1) = a(n) + 1");
}
