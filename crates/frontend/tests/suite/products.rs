//! Products of series and of sequences, which give terms without their recurrences.

use linrec::{Integer, Options};
use linrec_frontend::{AnyRing, AnySequence, Reader};

use crate::support::{by_signature, modulo, run, text, texts, words};

/// The coefficients of ∏ (1 + Σ c·x^lag)^exponent over k from 1 to `last`, one pass for each unit of an exponent.
fn series(
    last: usize,
    factor: impl Fn(usize) -> (Vec<(usize, i32)>, i32),
    len: usize,
) -> Vec<Integer> {
    let mut coeffs = vec![Integer::ZERO; len];
    coeffs[0] = Integer::ONE;
    for (terms, exponent) in (1..=last).map(factor) {
        for step in (0..exponent.abs()).flat_map(|_| 0..len) {
            let n = if exponent < 0 { step } else { len - 1 - step };
            for (lag, c) in terms.iter().filter(|(lag, _)| *lag <= n) {
                coeffs[n] = &coeffs[n] + &coeffs[n - lag] * (c * exponent.signum());
            }
        }
    }
    coeffs
}

#[test]
fn products_of_sparse_factors_agree_with_loops() {
    const LEN: usize = 230;
    let cases = [
        ("1/Product_{k=1..220}(1-x^k)", series(220, |k| (vec![(k, -1)], -1), LEN)),
        ("Product_{k=1..220} 1/(x^k-1)", series(220, |k| (vec![(k, -1)], -1), LEN)),
        ("Product_{k=1..40} 1/(1-x^k)", series(40, |k| (vec![(k, -1)], -1), LEN)),
        ("Product_{k=1..300}(1+2x^k)", series(300, |k| (vec![(k, 2)], 1), LEN)),
        ("Product_{k=1..50}(1-x^(3k))^24", series(50, |k| (vec![(3 * k, -1)], 24), LEN)),
        ("Product_{k=1..60}(1-x^k)^(-k)", series(60, |k| (vec![(k, -1)], -(k as i32)), LEN)),
        (
            "1/Product_{k=1..99}(1-x^k+3x^(2k+1))",
            series(99, |k| (vec![(k, -1), (2 * k + 1, 3)], -1), LEN),
        ),
        // Euler's sum over the Durfee squares of partitions.
        (
            "Sum_{j=0..15} x^(j^2)/Product_{k=1..j}(1-x^k)^2 + x^999",
            series(LEN, |k| (vec![(k, -1)], -1), LEN),
        ),
    ];
    for (function, expected) in cases {
        for modulus in
            [None, Some(1_000_000_007), Some(5), Some(1_u128 << 64), Some(u128::MAX >> 1)]
        {
            let ring = modulus.map_or_else(AnyRing::exact, modulo);
            let sequence = Reader::new(ring).generating_function(&text(function)).unwrap();
            let reduced =
                |c: &Integer| modulus.map(Integer::from).map_or(c.clone(), |m| (c % &m + &m) % &m);
            assert_eq!(
                run(&sequence, 0, LEN),
                texts(expected.iter().map(reduced)),
                "{function}, {modulus:?}"
            );
            assert!(!sequence.has_recurrence(), "{function}, {modulus:?}");
        }
    }
}

fn random(ring: &AnyRing, order: usize, seed: u64) -> AnySequence {
    let list = |seed| texts(words(seed).map(|word| word % 3 + 1).take(order));
    by_signature(ring, &list(seed), &list(seed + 1))
}

/// Its terms at some indices, and in a run.
fn sample(sequence: &AnySequence, far: i64, options: &Options) -> Vec<String> {
    let first = sequence.offset().clone();
    let listed = sequence.terms_at(&[far.into(), first.clone(), &first + 77], options).unwrap();
    let run = sequence.terms(&first + 3, Some(150), options).unwrap().map(Result::unwrap);
    texts(listed.chain(run).chain([sequence.sum(&first + 1, &first + 9, options).unwrap()]))
}

#[test]
fn operations_give_terms_from_their_operands() {
    for (ring, far) in
        [(modulo(998_244_353), 1 << 60), (modulo(1_u64 << 40), 1 << 60), (AnyRing::exact(), 400)]
    {
        let (a, b) = (random(&ring, 9, 1), random(&ring, 8, 3).shifted((-2).into()).unwrap());
        let product = a.times(&b).unwrap();
        let of = |expression| {
            Reader::new(ring.clone()).of(&random(&ring, 20, 5), &text(expression)).unwrap()
        };
        let mut cases = vec![
            product.plus(&a).unwrap().negated().unwrap().shifted(5.into()).unwrap(),
            product.subsequence(3_u8.into(), 4.into()).unwrap(),
            product.subsequence(0_u8.into(), 4.into()).unwrap(),
            product,
        ];
        if ring.modulus() == Some(998_244_353_u32.into()) {
            cases.extend(
                ["a(n)^2", "n*a(2n+1)*a(n) - 3^n*a(n+5)", "a(1000n)*a(n) + floor(n/2)"].map(of),
            );
        }
        for sequence in cases {
            let lazily = sample(&sequence, far, &Options::default());
            assert!(!sequence.has_recurrence());
            let whole = sequence.expand(&Options::default()).unwrap();
            let initial =
                run(whole, whole.offset().try_into().unwrap(), whole.initial_len().unwrap());
            let plain = by_signature(&ring, &texts(whole.signature().unwrap()), &initial);
            let plain = plain.shifted(-whole.offset()).unwrap();
            assert_eq!(lazily, sample(&plain, far, &Options::default()));
        }
    }
}

#[test]
fn a_term_too_large_for_its_operands_comes_from_the_recurrence() {
    let (a, b) = (random(&AnyRing::exact(), 9, 1), random(&AnyRing::exact(), 8, 3));
    let zero = a.times(&b).unwrap().plus(&b.times(&a).unwrap().negated().unwrap()).unwrap();
    assert_eq!(run(&zero, 1 << 60, 2), ["0", "0"]);
}

#[test]
fn a_long_chain_of_operations_takes_no_exponential_time() {
    let ring = modulo(101);
    let product = random(&ring, 9, 1).times(&random(&ring, 8, 3)).unwrap();
    // 2^100 is 1 modulo 101.
    let doubled = (0..100).fold(product.clone(), |sum, _| sum.plus(&sum).unwrap());
    assert_eq!(run(&doubled, 1 << 60, 3), run(&product, 1 << 60, 3));
}
