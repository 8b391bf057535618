//! Leading digits against exact terms, and far out against closed forms.

use std::ops::ControlFlow;

use linrec::text::{Reader, parse_integer};
use linrec::*;
use proptest::prelude::*;

use crate::support::{config, iterate, modulo};

/// The sign, digits and exponent of a fraction, with ties rounded away from zero.
fn rounded(value: &Rational, digits: usize) -> (bool, String, Integer) {
    let (top, bottom) =
        (value.numer().clone().into_parts().1, value.denom().clone().into_parts().1);
    if top.is_zero() {
        return (false, "0".to_owned(), Integer::ZERO);
    }
    let ten = Natural::from(10_u8);
    let places = bottom.to_string().len() + digits + 1;
    let long = (top * ten.pow(places) / bottom).to_string();
    let kept = ((long[..=digits].parse::<Natural>().unwrap() + 5_u8) / ten).to_string();
    let exponent = Integer::from(long.len() + kept.len()) - digits - places - 1;
    (*value.numer() < Integer::ZERO, kept[..digits].to_owned(), exponent)
}

fn parts(decimal: Result<Decimal, Error>) -> (bool, String, Integer) {
    let decimal = decimal.unwrap();
    (decimal.is_negative(), decimal.digits().to_owned(), decimal.exponent().clone())
}

/// Roots that repeat, have equal sizes or are roots of unity, of which the terms may use only some.
fn sequences() -> impl Strategy<Value = Sequence<Rationals>> {
    let bases =
        ["x-1", "x+1", "x-2", "x+2", "2x-1", "x^2+4", "x^2-x-1", "x^2+x+1", "x^3-3", "x^2-x+2"];
    let factors = || prop::collection::vec(prop::sample::select(bases.to_vec()), 0..4);
    (factors(), factors(), prop::collection::vec(-2..3_i8, 12), 0..3_usize).prop_map(
        |(used, unused, values, transient)| {
            let rule = |bases: &[&str]| {
                let text = format!(
                    "(x-1/2)^0{}",
                    bases.iter().map(|b| format!("*({b})")).collect::<String>()
                );
                Reader::new(&Rationals).characteristic(&text).unwrap()
            };
            let (short, long) = (rule(&used), rule(&[used, unused].concat()));
            let initial = Rationals.elems(&values[..short.order() + transient]).unwrap();
            let initial =
                iterate(&Sequence::new(short, initial).unwrap(), long.order() + transient);
            Sequence::new(long, initial).unwrap().with_offset(-3)
        },
    )
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn digits_are_those_of_the_exact_terms(
        sequence in sequences(),
        place in prop_oneof![0..20_usize, 600..2500_usize],
        count in 1..12_usize,
        digits in 1..30_usize,
    ) {
        let (options, index) = (&Options::default(), place as i64 - 3);
        let exact: Vec<_> = sequence.terms().take(place + count).collect();
        let expected: Vec<_> = exact[place..].iter().map(|term| rounded(term, digits)).collect();
        prop_assert_eq!(&parts(sequence.term_digits(index, digits, options)), &expected[0]);
        let run = sequence.run_digits(index, Some(count as u64), digits, options).unwrap();
        prop_assert_eq!(run.map(parts).collect::<Vec<_>>(), expected);
        let to = index + count as i64 - 1;
        for from in [-3, -2, index / 4, index] {
            let sum = rounded(&sequence.sum(from, to).unwrap(), digits);
            prop_assert_eq!(parts(sequence.sum_digits(from, to, digits, options)), sum);
        }
    }
}

fn formula(text: &str) -> Sequence<Rationals> {
    Reader::new(&Rationals).formula(text).unwrap()
}

fn term(text: &str, index: &str, digits: usize) -> String {
    let index = parse_integer(index).unwrap();
    formula(text).term_digits(index, digits, &Options::default()).unwrap().to_string()
}

const FIBONACCI: &str = "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1";

#[test]
fn runs_cross_the_first_index_and_the_ends_of_their_ladders() {
    for text in [FIBONACCI, "n * (3/2)^n + (-3/2)^n", "2^n + (-2)^n"] {
        let sequence = formula(text);
        let run = sequence.run_digits(-1200, None, 12, &Options::default()).unwrap();
        let exact = sequence.terms_from(-1200).unwrap().map(|term| rounded(&term, 12));
        assert!(run.map(parts).take(2400).eq(exact.take(2400)), "{text}");
    }
}

#[test]
fn far_terms_have_the_digits_of_their_closed_forms() {
    let far = "5.0795783289521415498e+2089876402499787337692720892375554168225";
    assert_eq!(term(FIBONACCI, "10^40 + 7", 20), far);
    assert_eq!(term("n^20 * 10^n", "10^18", 3), "1.00e+1000000000000000360");
    assert_eq!(term("-7 / 100^n", "10^30", 2), "-7.0e-2000000000000000000000000000000");
    assert_eq!(term("p(n) = 0.75 p(n-1) + 7, p(0) = 1", "10^18", 4), "28.00");
    let long = format!("3.{}e+999999999999", "3".repeat(9999));
    assert_eq!(term("(10^n - 1)/3", "10^12", 10_000), long);
}

#[test]
fn roots_that_cancel_exactly_leave_the_rest() {
    assert_eq!(term("5^n + (-5)^n + n", "10^18 + 1", 19), "1000000000000000001");
    assert_eq!(term("5^n + (-5)^n", "10^18 + 1", 5), "0");
    assert_eq!(term("(n - 10^18) * 30^n", "10^18", 5), "0");
    assert_eq!(term("(n - 10^18) * 30^n + 10^n", "10^18", 2), "1.0e+1000000000000000000");
    assert_eq!(term("a(n) = 2a(n-1) - 4a(n-2), a(0) = 0, a(1) = 1", "3 * 10^18", 5), "0");
    let sparse = Reader::new(&Rationals).generating_function("1/(1-2x^131) + 3/(1-x)").unwrap();
    let off_the_lag = sparse.term_digits(10_u64.pow(18), 2, &Options::default());
    assert_eq!(off_the_lag.unwrap().to_string(), "3.0");
    assert_eq!(term("2^n - 2^30000", "30000", 5), "0");
}

#[test]
fn sums_survive_the_cancellation_of_their_ends() {
    let sum = |text, from, to| {
        let [from, to] = [from, to].map(|index| parse_integer(index).unwrap());
        formula(text).sum_digits(from, to, 3, &Options::default()).unwrap().to_string()
    };
    assert_eq!(sum("9 / 10^n", "10^18", "10^20"), "1.00e-999999999999999999");
    assert_eq!(sum("(-1)^n + 9 / 10^n", "10^18", "10^20 + 1"), "1.00e-999999999999999999");
    assert_eq!(sum("2^n - 2^(-n)", "-10^18", "10^18"), "0");
    assert_eq!(sum("2^n + (-2)^n", "10^18 + 1", "10^18 + 1"), "0");
    assert_eq!(sum("9 / 10^n - 99 / 10 / 100^n", "0", "10^18"), "-1.00e-1000000000000000000");
}

#[test]
fn high_orders_keep_their_digits() {
    let signed = |lag: i32| lag * lag % 7 - 3;
    let sparse =
        |last: i32| (1..=150).map(move |lag| if lag == 150 { last } else { i32::from(lag == 1) });
    let signatures: [Vec<i32>; 4] =
        [vec![1; 150], (1..=60).map(signed).collect(), sparse(1).collect(), sparse(-1).collect()];
    for (signature, index) in signatures.into_iter().zip([6000, 9000, 90_000, 90_000]) {
        let initial = vec![1; signature.len()];
        let sequence = Sequence::from_signature(&Rationals, signature, initial).unwrap();
        let exact = rounded(&sequence.term(index).unwrap(), 25);
        assert_eq!(parts(sequence.term_digits(index, 25, &Options::default())), exact);
    }
}

proptest! {
    #![proptest_config(config(40))]

    /// At these indices a dominant root takes over, and other rules keep their whole ladder.
    #[test]
    fn any_rule_has_the_digits_of_its_exact_terms(
        signature in prop::collection::vec(-4..6_i8, 1..9),
        initial in prop::collection::vec(-9..10_i8, 9),
        divisor in prop::sample::select(vec![1, 1, 1, 3]),
        index in 40_000..70_000_u32,
        digits in 1..90_usize,
    ) {
        let initial = &initial[..signature.len()];
        let signature = signature.iter().map(|&c| Rational::new(c.into(), divisor.into()));
        let (sequence, options) = (Sequence::from_signature(&Rationals, signature, initial)?, &Options::default());
        let term = rounded(&sequence.term(index)?, digits);
        prop_assert_eq!(parts(sequence.term_digits(index, digits, options)), term);
        let sum = rounded(&sequence.sum(20, index)?, digits);
        prop_assert_eq!(parts(sequence.sum_digits(20, index, digits, options)), sum);
    }
}

#[test]
fn a_dominant_root_with_a_tiny_weight_keeps_its_digits() {
    assert_eq!(term("10^(n-3000) + 9^n", "10^18", 4), "1.000e+999999999999997000");
    assert_eq!(term("-(-10)^n/7 + (10 - 1/10^9)^n", "10^18", 4), "-1.429e+999999999999999999");
}

#[test]
fn decimals_are_positional_where_that_is_short() {
    for (value, digits, text) in [
        ("1/8", 2, "0.13"),
        ("-1/8", 4, "-0.1250"),
        ("9995/1000", 3, "10.0"),
        ("999", 3, "999"),
        ("999", 2, "1.0e+3"),
        ("250", 1, "3e+2"),
        ("1/10^5", 2, "0.000010"),
        ("1/10^6", 2, "1.0e-6"),
    ] {
        assert_eq!(term(&format!("{value} + 0n"), "5", digits), text);
    }
}

#[test]
fn what_has_no_digits_is_refused() {
    let (fibonacci, options) = (formula(FIBONACCI), Options::default());
    for digits in [0, limits::MAX_SIGNIFICANT_DIGITS + 1] {
        assert_eq!(fibonacci.term_digits(5, digits, &options), Err(Error::DigitsOutOfRange));
    }
    let farthest = Integer::ONE << 1_000_000;
    assert_eq!(fibonacci.term_digits(farthest, 5, &options), Err(Error::PrecisionTooHigh));
    let impatient = options.clone().with_progress(|_| ControlFlow::Break(()));
    assert_eq!(fibonacci.term_digits(1_000_000, 5, &impatient), Err(Error::Cancelled));
    let residues = Sequence::from_signature(&modulo(7), [1, 1], [0, 1]).unwrap();
    assert!(matches!(residues.term_digits(5, 5, &options), Err(Error::Unsupported { .. })));
    let pastless = fibonacci.without_past();
    assert!(matches!(pastless.sum_digits(-1, 5, 5, &options), Err(Error::NoPast { .. })));
}
