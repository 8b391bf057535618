//! Integers and ring elements.

use linrec::Integer;
use linrec::text::TextErrorKind::{Syntax, Undefined, Unsupported};
use linrec::text::parse_integer;

use crate::support::{assert_refused, exact, modulo};

#[test]
fn integer_expressions() {
    let cases: [(&str, i128); 18] = [
        ("10^18", 10_i128.pow(18)),
        ("1e18", 10_i128.pow(18)),
        ("2.50E3", 2500),
        ("120e-1", 12),
        ("2^127 - 1", i128::MAX),
        ("1_000_000", 1_000_000),
        ("\u{feff} −5\r\n", -5),
        ("0xff_FF", 65535),
        ("10**9+7", 1_000_000_007),
        ("10¹² × 3", 3_000_000_000_000),
        ("10^{3}", 1000),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("7 - 2 - -1", 6),
        ("3/2*4", 6),
        ("2(3+4)", 14),
        ("(-1)^(10^30+1) + 0^0 + 0^(10^30)", 0),
        ("(-1)^-3", -1),
    ];
    for (text, value) in cases {
        assert_eq!(parse_integer(text), Ok(Integer::from(value)), "{text}");
    }
}

#[test]
fn what_is_not_an_integer() {
    let malformed = [
        "«»",
        "«1 000»",
        "«1,000»",
        "2^«»",
        "«(»1+2",
        "1«)»",
        "«n»",
        "1«_»",
        "«1.23457E+15»",
        "6/«2(»3)",
    ];
    assert_refused(parse_integer, Syntax, &malformed);
    assert_refused(parse_integer, Unsupported, &["1+«7/2»", "«2^-1»", "«1.5»"]);
    assert_refused(parse_integer, Undefined, &["1/«(2-2)»", "«0^-1»"]);
}

#[test]
fn elements_are_computed_in_the_ring_and_exponents_are_not() {
    assert_eq!(exact().element("-3/4 + 0.25 + (2/3)^-2").unwrap().to_string(), "7/4");
    assert_eq!(modulo(7).element("-3/4"), Ok(1));
    assert_eq!(modulo(7).element("-1"), Ok(6));
    assert_eq!(modulo(7).element("3^7"), Ok(3));
    assert_eq!(modulo(7).element("3^(6*10^100+2)"), Ok(2));
}

#[test]
fn a_fraction_has_the_value_of_its_lowest_terms() {
    assert_eq!(modulo(9).element("6/3"), Ok(2));
    assert_eq!(modulo(5).element("0.5"), Ok(3));
    assert_refused(|text| modulo(9).element(text), Undefined, &["2/«3»", "«6^-1»", "0/«0»"]);
}

#[test]
fn named_constants() {
    let reader = modulo(101).with_constant("t", 5).with_constant("t", 111);
    assert_eq!(reader.element("2t^2 + t(t+1) + 1"), Ok(8));
    assert_eq!(reader.polynomial("t^2 + 1", "t").unwrap().coeffs(), [1, 0, 1]);
    assert_eq!(reader.generating_function("1/(1 - t x)").unwrap().term(2), Ok(100));
    assert_eq!(reader.formula("t(t+1)a(n-1) = a(n), a(0) = t").unwrap().term(1), Ok(90));
    assert_refused(|text| reader.element(text), Unsupported, &["2^«t»"]);
    assert_refused(|text| reader.element(text), Syntax, &["t + «s»"]);
}
