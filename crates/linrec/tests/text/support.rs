//! Short ways to read a text and look at the outcome.

use std::fmt::{Debug, Display};

use linrec::text::{InitialTerms, Reader, TextError, TextErrorKind};
use linrec::{CoefficientRing, Integer, Options, Rational, Rationals, ResidueRing, Sequence};
use proptest::test_runner::{Config, RngSeed};

pub(crate) const PRIME: u64 = 998_244_353;

pub(crate) fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Config::default() }
}

pub(crate) fn rational(n: i64) -> Rational {
    Integer::from(n).into()
}

pub(crate) fn exact() -> Reader<Rationals> {
    Reader::new(&Rationals)
}

pub(crate) fn modulo(modulus: u64) -> Reader<ResidueRing> {
    Reader::new(&ResidueRing::new(modulus).unwrap())
}

/// The first terms of a text by the general evaluator alone, which is the oracle for every faster route.
#[track_caller]
pub(crate) fn stepped<R: CoefficientRing>(
    reader: &Reader<R>,
    text: &str,
    count: usize,
) -> Vec<R::Elem> {
    let rules = reader.rules(text, None).and_then(|rules| rules.without_recurrences()).expect(text);
    let mut stepper = rules.stepper(Options::default());
    (0..count).map(|step| stepper.term(rules.offset() + step).expect(text)).collect()
}

/// Reads a formula whose initial values stand beside it.
pub(crate) fn with_values<R: CoefficientRing>(
    reader: &Reader<R>,
    text: &str,
    initial: InitialTerms<R::Elem>,
) -> Result<Sequence<R>, TextError> {
    Ok(reader.lazy_formula(text, Some(initial))?.expanded().unwrap().clone())
}

/// Asserts that the sequence starts with the terms in `expected`, which spaces part.
#[track_caller]
pub(crate) fn assert_starts<R: CoefficientRing<Elem: Display>>(
    read: Result<Sequence<R>, TextError>,
    expected: &str,
) {
    let terms = read.unwrap().terms().take(expected.split(' ').count());
    assert_eq!(terms.map(|term| term.to_string()).collect::<Vec<_>>().join(" "), expected);
}

/// Asserts that each text is refused with this kind of error, at the part between « and ».
#[track_caller]
pub(crate) fn assert_refused<T: Debug>(
    read: impl Fn(&str) -> Result<T, TextError>,
    kind: TextErrorKind,
    texts: &[&str],
) {
    for marked in texts {
        let text = marked.replace(['«', '»'], "");
        let error = read(&text).expect_err(marked);
        let span = error.span();
        let found =
            format!("{}«{}»{}", &text[..span.start], &text[span.clone()], &text[span.end..]);
        assert_eq!((error.kind(), found.as_str()), (kind, *marked), "{error}");
    }
}
