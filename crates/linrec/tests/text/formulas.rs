//! Rules, initial values and closed forms.

use linrec::text::TextErrorKind::{InitialValues, Syntax, Undefined, Unsupported};
use linrec::text::{InitialTerms, TextError};
use linrec::{Error, Rationals, Sequence};

use crate::support::{PRIME, assert_refused, assert_starts, exact, modulo, with_values};

fn read(text: &str) -> Result<Sequence<Rationals>, TextError> {
    exact().formula(text)
}

#[test]
fn one_sequence_in_many_notations() {
    for text in [
        "a(n) = a(n-1) + 3*a(n-2), a(0) = a(1) = 2",
        "u[0] = 2; u[1] = 2; u[k+2] == u[k+1] + 3 u[k]",
        "x_{i+1} - x_i = 3x_{i-1} with x_0 = x_1 = 2.",
        "aₙ = aₙ₋₁ + 3·aₙ₋₂, a₀ = 2, a₁ = 2",
        "Given f(1) = 2 and 2 = f(0), then for all m ≥ 2: f(m) := 3f(m−2) + f(m−1)",
        "a(0) = 2\r\na(1) = 2\r\na(n) = a(n-1)\r\n  + 3a(n-2)\r\n",
        "a(n)/3 - a(n-2) - 1/3 a(n-1) = 0 (n > 1), starting with a(0) = a(1) = 4/2",
        "n(k) = 3(n(k-1) + n(k-2)) - 2n(k-1) if 1 < k, where n(0) = n(1) = 2",
        "a(0) = 2. a(1) = 2. For n > 1 a(n) = a(n-1) + 3a(n-2). - _A. Writer_, Feb 03 2001",
    ] {
        assert_starts(read(text), "2 2 8 14 38 80");
    }
}

#[test]
fn closed_forms() {
    assert_starts(read("n(n+1)/2"), "0 1 3 6 10");
    assert_starts(read("n(n+1) = 2t(n)"), "0 1 3 6 10");
    assert_starts(read("b(k) = (k+1)2^(2k-1) - 0^k"), "-1/2 4 24 128");
    assert_starts(read("(1 + (-1)^n)^2 n/3^n"), "0 0 8/9 0 16/81 0 8/243");
    assert_starts(read("a(n) = 0"), "0 0");
    assert_starts(read("a(0) = 7, a(n) = n^2"), "7 1 4 9 16");
    assert_starts(modulo(8).formula("n*2^(n-1) for n >= 1"), "1 4 4 0 0");
    assert_eq!(read("a(n+1) = n for n > 2").unwrap().offset(), &4.into());
}

#[test]
fn a_high_power_of_the_index_is_one_known_factor() {
    let sequence = modulo(PRIME).formula("a(n) = n^20000 * 2^n").unwrap();
    let factors = sequence.recurrence().factors();
    assert_eq!((factors.len(), factors[0].multiplicity), (1, 20_001));
    assert_eq!(sequence.term(54_321).ok(), modulo(PRIME).element("54321^20000 * 2^54321").ok());
}

#[test]
fn all_given_values_stand() {
    assert_starts(read("a(n) = 2a(n-1) + n, a(0) = 5, a(1) = 0, a(2) = 1"), "5 0 1 5 14 33");
    assert_starts(read("a(n) = 2a(n-1), a(-1) = 1, a(-2) = 3, a(-1) = 1"), "3 1 2 4");
}

#[test]
fn initial_terms_beside_the_formula() {
    let from_3 = |terms: &[u64]| InitialTerms { offset: 3.into(), terms: terms.to_vec() };
    let reader = modulo(100);
    assert_starts(with_values(&reader, "a(n) = a(n-1) + n", from_3(&[106])), "6 10 15 21");
    assert_starts(with_values(&reader, "n^2", from_3(&[])), "9 16 25");
    assert_refused(
        |text| with_values(&reader, text, from_3(&[1])),
        InitialValues,
        &["a(n) = a(n-1), «a(3) = 1»"],
    );
}

#[test]
fn the_past_exists_unless_the_text_ties_the_rule_to_its_start() {
    let before = |text| read(text).unwrap().term(-1).map(|term| term.to_string());
    assert_eq!(before("a(n) = 2a(n-1), a(0) = 3"), Ok("3/2".into()));
    assert_eq!(before("a(n) = a(n-1) + 5, a(0) = 3"), Ok("-2".into()));
    assert_eq!(before("n 2^n"), Ok("-1/2".into()));
    for text in ["a(n) = 2a(n-1) for n > 0, a(0) = 3", "a(n) = a(n-1) + n, a(0) = 3"] {
        assert_eq!(before(text), Err(Error::NoPast { first: 0.into() }));
    }
}

#[test]
fn a_bound_may_slip_but_not_leave_terms_open() {
    assert_starts(read("a(0) = 1, a(n) = 3a(n-1) for n > 1"), "1 3 9");
    assert_starts(read("a(0) = a(1) = 1, a(n+2) = 3a(n) for n > 2"), "1 1 3 3");
    assert_refused(read, InitialValues, &["a(0) = 1, a(n) = 3a(n-1) for «n > 2»"]);
}

#[test]
fn faulty_initial_values() {
    let texts = [
        "«a(n) = a(n-1) + a(n-2)», a(0) = 1",
        "a(n) = a(n-1) + a(n-3), a(0) = a(1) = 1, «a(3) = 1»",
        "a(n) = a(n-1), a(0) = 1, «a(0) = 2»",
        "a(n) = a(n-2), a(0) = «1 a(1)» = 2",
        "a(n) = a(n-1), a(0) = 1 = «2»",
    ];
    assert_refused(read, InitialValues, &texts);
}

#[test]
fn rules_of_other_forms_are_refused_in_every_ring() {
    let texts = [
        "a(n) = «7a(n-1)*a(n-2)»",
        "a(n) = 1 + «a(n-1)^2»",
        "a(n) = «1/a(n-1)»",
        "a(n) = «2^a(n-1)»",
        "a(n) = «(7n+1)a(n-1)»",
        "a(n) = «(-1)^n a(n-1)»",
        "a«(2n)» = a(n)",
        "a(n) = a«(n - a(n-1))»",
        "a(n) = a(n-1) + a«(0)»",
        "a(n) = 1/«n»",
        "a(n) = 1/«(2^n + 9^n)»",
        "a(n) = «n^n»",
        "a(n) = 2^«(n^2)»",
        "a(n) = (-1)^«(n/2)»",
        "a(n) = (-1)^«a(n)»",
    ];
    assert_refused(read, Unsupported, &texts);
    assert_refused(|text| modulo(7).formula(text), Unsupported, &texts);
}

#[test]
fn reduction_does_not_change_the_order() {
    let read = |text: &str| modulo(7).formula(text);
    assert_refused(read, InitialValues, &["«a(n) = a(n-1) + 7a(n-2)», a(0) = 1"]);
    assert_refused(read, Undefined, &["«7a(n) = a(n-1) + 1», a(0) = 1", "n/«7»", "«7^(n-1)»"]);
}

#[test]
fn doubtful_text_is_refused() {
    let texts = [
        "«Squares» of: a(n) = 2a(n-1), a(0) = 1",
        "a(0) = 1, a(n) = 2a(n-1) if n is «prime»",
        "a(0) = 1, a(n) = 2a(n-1) for «n < 9»",
        "a(0) = 1, a(n) = 2a(n-1) for «0 < n < 9»",
        "a(0) = 1, a(n) = 2a(n-1); «a(n) = 3^n»",
        "a(0) = 1, a(n) = 2a(n-1) = «3^n»",
        "a(n) = 2a(n-1), a(0) = «1,000»",
        "a(n) = a(n-1) + «b»(n-1)",
        "a(n) = a(n-1) + «...» + a(n-4)",
        "a(n) = «sigma»(n)",
        "a(n) = «[»n/2]",
        "a(n) = «3^2n»",
        "a(n) = 1/«2n»",
        "a_n = 2«a_n-1», a_0 = 1",
        "«a(0) = 1»",
    ];
    assert_refused(read, Syntax, &texts);
    assert_starts(read("a_{n+1} = 2a_n+1, a_0 = 0"), "0 1 3 7");
}

#[test]
fn signs_that_follow_the_index() {
    assert_starts(read("n(-1)^(n(n+1)/2)"), "0 -1 -2 3 4 -5 -6 7 8 -9 -10 11");
    assert_starts(read("(-1)^((2n - 1 + (-1)^n)/4) for n > 0"), "1 -1 -1 1 1 -1 -1 1 1 -1");
}

#[test]
fn signs_of_terms_need_their_parities() {
    let texts = [
        "«a(n) = a(n-1)/2 + (-1)^a(n-1)», a(0) = 2",
        "«a(n) = (-1)^a(n-1)», a(0) = 1/2",
        "«a(n) = n/2 + (-1)^a(n-1)», a(0) = 2",
    ];
    assert_refused(read, Unsupported, &texts);
    let residue = || InitialTerms { offset: 0.into(), terms: vec![1] };
    assert_refused(
        |text| with_values(&modulo(7), text, residue()),
        Unsupported,
        &["«a(n) = (-1)^a(n-1)»"],
    );
    // 8 is even, though its residue is odd.
    assert_starts(modulo(7).formula("a(n) = a(n-1) + (-1)^a(n-1), a(0) = 8"), "1 2 1 2");
}
