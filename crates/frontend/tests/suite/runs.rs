//! Runs of terms as words, as bits and as text, against plain loops.

use linrec::{Integer, Options};
use linrec_frontend::{AnyRing, AnySequence, Error, Reader, Spelling};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::{by_signature, modulo, run, text, texts, words};

/// Continues `terms` to this length, where `step` gives sum + c·term.
fn looped<T: Clone + Default + PartialEq>(
    signature: &[T],
    mut terms: Vec<T>,
    len: usize,
    step: impl Fn(T, &T, &T) -> T,
) -> Vec<T> {
    let taps: Vec<_> = (1..).zip(signature).filter(|(_, c)| **c != T::default()).collect();
    for n in terms.len()..len {
        terms.push(taps.iter().fold(T::default(), |sum, (lag, c)| step(sum, c, &terms[n - lag])));
    }
    terms
}

fn spelled(sequence: &AnySequence, from: i64, count: usize, spelling: Spelling) -> Vec<String> {
    let [alone, joined] = [None, Some(", ")].map(|separator| {
        let terms =
            sequence.term_texts(from.into(), Some(count as u64), spelling, &Options::default());
        let mut all = Vec::new();
        let take = |text: &str, count| {
            assert_eq!(text.split(", ").count(), count);
            all.extend(texts(text.split(", ")));
            Ok::<_, Error>(())
        };
        terms.unwrap().try_for_each(separator, take).unwrap();
        all
    });
    assert!(alone == joined);
    alone
}

/// Checks the packed terms from a(from) on, whose last byte is filled with zeros.
fn check_bits(sequence: &AnySequence, from: usize, terms: &[u64], width: usize) {
    let count = Some(terms.len() as u64);
    let mut packed = sequence.packed_terms(from.into(), count, &Options::default()).unwrap();
    let mut found = String::new();
    while let Some((bytes, _)) = packed.next_part().unwrap() {
        found.extend(bytes.iter().map(|byte| format!("{byte:08b}")));
    }
    let mut expected: String = terms.iter().map(|term| format!("{term:0width$b}")).collect();
    expected += &"0".repeat(expected.len().next_multiple_of(8) - expected.len());
    assert!(found == expected, "{sequence:?}");
}

/// Dense rules and sparse ones with near and far taps, some of which end in zeros.
fn signatures(size: u128, dense: &[usize]) -> Vec<Vec<u64>> {
    let random = |seed| words(seed).map(move |word| (u128::from(word) % size) as u64);
    let sparse = |order: usize, lags: &[usize]| {
        let mut signature = vec![0; order];
        let weights = [1, (size - 1) as u64].into_iter().chain(random(1));
        lags.iter().zip(weights).for_each(|(lag, weight)| signature[lag - 1] = weight);
        signature
    };
    let dense = dense.iter().map(|&order| random(order as u64).take(order).collect());
    let others = [sparse(55, &[24, 55]), sparse(97, &[1, 3, 20, 90]), sparse(3, &[])];
    dense.chain(others).collect()
}

#[test]
fn residues_come_in_bulk() {
    for modulus in
        [2, 998_244_353, 1_000_000_007, 1 << 32, (1 << 61) - 1, (1 << 64) - 59, 1_u128 << 64]
    {
        for signature in signatures(modulus, &[1, 2, 7, 40, 150]) {
            let reduced = |word| (u128::from(word) % modulus) as u64;
            // The last of these break the rule.
            let initial: Vec<_> = words(9).map(reduced).take(signature.len() + 3).collect();
            let sequence = by_signature(&modulo(modulus), &texts(&signature), &texts(&initial));
            let expected = looped(&signature, initial, 4003, |sum, &c, &term| {
                ((u128::from(sum) + u128::from(c) * u128::from(term)) % modulus) as u64
            });
            for (from, step) in [(0, 1), (700, 1), (1, 7)] {
                let expected: Vec<_> = expected[from..].iter().copied().step_by(step).collect();
                let (count, options) = (expected.len() as u64, Options::default());
                let terms = sequence.terms_by_step(from.into(), step.into(), count, &options);
                let (mut terms, mut found) = (terms.unwrap(), Vec::new());
                while terms.read_words(&mut found, 999).unwrap() > 0 {
                    found.extend(
                        terms.next().map(|term| term.unwrap().to_string().parse::<u64>().unwrap()),
                    );
                }
                assert!(found == expected, "{modulus}, {signature:?}, {from}");
            }
            assert!(spelled(&sequence, 0, 99, Spelling::Plain) == texts(&expected[..99]));
            if modulus.is_power_of_two() {
                check_bits(&sequence, 2, &expected[2..], modulus.ilog2() as usize);
            }
        }
    }
}

#[test]
fn binary_fields_agree_with_shifts() {
    for (defining, len) in
        [(0xb_u128, 9001), (0x11b, 40_001), (0x1053, 3001), (1 << 64 | 0x1b, 11_001)]
    {
        let width = defining.ilog2() as usize;
        let field = modulo(2).extension(&text(&format!("{defining:#x}"))).unwrap();
        let hex = |codes: &[u64]| texts(codes.iter().map(|code| format!("{code:#x}")));
        let times = |a: u64, b: u64| {
            (0..width).rev().fold(0, |product: u128, bit| {
                (product << 1).min(product << 1 ^ defining) ^ u128::from(a * (b >> bit & 1))
            }) as u64
        };
        let mut signatures = signatures(1 << width, &[1, 2, 5]);
        signatures.retain(|signature| width <= 8 || signature.len() <= 2);
        // Its coefficients are their own conjugates.
        signatures.push(vec![1, 1]);
        for signature in signatures {
            let initial: Vec<_> =
                words(5).map(|word| word >> (64 - width)).take(signature.len() + 3).collect();
            let sequence = by_signature(&field, &hex(&signature), &hex(&initial));
            let expected = looped(&signature, initial, len, |sum, &c, &term| sum ^ times(c, term));
            check_bits(&sequence, 0, &expected, width);
            assert!(spelled(&sequence, 1, len - 1, Spelling::Hex) == hex(&expected[1..]));
            let plain = spelled(&sequence, 0, len, Spelling::Plain);
            assert_eq!(plain[len - 9..], run(&sequence, len as i64 - 9, 9));
            let stepped = sequence.terms_by_step(0.into(), 100.into(), 30, &Options::default());
            assert!(
                texts(stepped.unwrap().map(Result::unwrap))
                    .iter()
                    .eq(plain.iter().step_by(100).take(30))
            );
        }
    }
}

#[test]
fn fractions_are_printed_as_they_are() {
    for (formula, from) in [
        ("2^n", -5),
        ("a(n) = a(n-1) + a(n-2), a(0) = 1/3, a(1) = 2/3", 0),
        ("a(n) = 2a(n-1), a(0) = 1/1024", 0),
        ("2a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1024", 0),
        ("Fibonacci(n)", -60),
    ] {
        let sequence = Reader::new(AnyRing::exact()).formula(&text(formula), None).unwrap();
        assert_eq!(spelled(&sequence, from, 120, Spelling::Plain), run(&sequence, from, 120));
    }
}

fn coefficient() -> impl Strategy<Value = Integer> {
    let near_a_limb = (0..4_usize, -1..=1, prop_oneof![Just(1), Just(-1)])
        .prop_map(|(limbs, rest, sign)| (Integer::from(10).pow(8 * limbs) + rest) * sign);
    prop_oneof![(-2..=2).prop_map(Integer::from), near_a_limb, any::<i64>().prop_map(Integer::from)]
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn integers_are_stepped_in_decimal(
        mut signature in prop::collection::vec(coefficient(), 1..5),
        gap in prop_oneof![Just(0), Just(40_usize)],
        values in prop::collection::vec(coefficient(), 1..7),
        from in 0..9_usize,
    ) {
        signature.splice(1..1, vec![Integer::ZERO; gap]);
        let initial: Vec<_> = values.iter().cycle().take(signature.len() + 2).cloned().collect();
        let sequence = by_signature(&AnyRing::exact(), &texts(&signature), &texts(&initial));
        let expected = texts(&looped(&signature, initial, 100, |sum, c, term| sum + c * term)[from..]);
        prop_assert_eq!(&spelled(&sequence, from as i64, 100 - from, Spelling::Plain), &expected);
        prop_assert_eq!(&run(&sequence, from as i64, 100 - from), &expected);
    }
}
