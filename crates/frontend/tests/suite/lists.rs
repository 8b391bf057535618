//! Random terms, written in each form of list and read back, whole or damaged.

use linrec::Options;
use linrec_frontend::{AnyRing, Error, Reader};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::text;

/// The whole with `#` for the rows and `@` for the first index, a row with `@` for n and `#` for
/// a(n), what stands between rows, and the column to pick.
#[rustfmt::skip]
const FORMS: [(&str, &str, &str, Option<&str>); 11] = [
    (r#"{"from": "@", "terms": [#]}"#, r##""#""##, ",", None),
    (r##"[{"data": "#", "offset": "@,1"}]"##, "#", ",", None),
    ("%I A000001\r\n%S A000001 #\r\n%O A000001 @,1\r\n", "#", ",", None),
    ("Out[2]= {#}", "{@, #}", ",\n ", None),
    ("np.array([#])", "[@ #]", "\n", None),
    ("#", "a(@) = #", "\r", None),
    ("{#}", "@: #", ", ", None),
    ("Title\n\nname;n;count\n#", "\"x;y\";@;#", "\n", Some("count")),
    ("| n | a | b |\n|---|---|---|\n#", "| @ | 7 | # |", "\n", Some("3")),
    ("n   a   b\n#", "@   #   nan", "\r\n", Some("a")),
    (",0\n#", "@,#", "\n", None),
];

fn written(form: usize, first: i32, terms: &[i128]) -> String {
    let (whole, row, between, _) = FORMS[form];
    let fill = |pattern: &str, n: i32, inside: &str| {
        pattern.replace('@', &n.to_string()).replace('#', inside)
    };
    let rows: Vec<_> =
        terms.iter().zip(first..).map(|(a, n)| fill(row, n, &a.to_string())).collect();
    fill(whole, first, &rows.join(between))
}

/// The first index, and the terms.
fn read(form: usize, written: &str) -> Result<(String, Vec<String>), Error> {
    let reader = FORMS[form].3.into_iter().fold(Reader::new(AnyRing::exact()), Reader::with_column);
    let terms = reader.terms(&text(written), None)?;
    let count = terms.len() as u64;
    let sequence = reader.sequence(reader.signature(&text("[]"))?, Some(terms))?;
    let terms = sequence.terms(sequence.offset().clone(), Some(count), &Options::default())?;
    Ok((sequence.offset().to_string(), terms.map(|term| term.unwrap().into()).collect()))
}

fn terms() -> impl Strategy<Value = Vec<i128>> {
    vec((any::<i128>(), 40..128_u32).prop_map(|(bits, shift)| bits >> shift), 3..9)
}

#[rustfmt::skip]
const DAMAGE: &[&str] = &[
    "", "{", "}", "[", "]", "(", ")", "\"", ",", ";", ":", "=", "|", "\t", " ", "\n", "\r", "#", "%", "-", ".", "é", "−",
];

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 96, ..Config::default() })]

    #[test]
    fn every_form_reads_back(first in -9..2000_i32, terms in terms()) {
        let expected = (first.to_string(), terms.iter().map(i128::to_string).collect());
        for form in 0..FORMS.len() {
            let written = written(form, first, &terms);
            prop_assert_eq!(read(form, &written), Ok(expected.clone()), "{}", written);
        }
    }

    #[test]
    fn damaged_lists_are_read_or_refused_at_a_place_in_them(
        terms in terms(),
        damage in vec((any::<Index>(), 0..3_usize, select(DAMAGE)), 1..4),
    ) {
        for form in 0..FORMS.len() {
            let mut written = written(form, 1, &terms);
            for (place, len, piece) in &damage {
                let start = written.floor_char_boundary(place.index(written.len()));
                written.replace_range(start..written.ceil_char_boundary(start + len), piece);
            }
            if let Some(place) = read(form, &written).as_ref().err().and_then(Error::place) {
                prop_assert!(written.get(place.span()).is_some(), "{:?} in {}", place, written);
            }
        }
    }
}
