//! Both sides of the thresholds that each crate's `thresholds.rs` names, and of a few others.
//!
//! A threshold is well placed when its two algorithms cross there, or when the time does not step
//! from the size below it to the size above.

mod shared;
#[allow(dead_code)]
#[path = "../crates/poly/src/thresholds.rs"]
mod thresholds;
#[path = "shared/timing.rs"]
mod timing;

use criterion::{Criterion, criterion_group, criterion_main};
use linrec::poly::convolution::Convolution;
use linrec::poly::{Modulus, karatsuba, multiply, multiply_integers, schoolbook};
use linrec::*;
use linrec_kernel::thresholds::*;
use linrec_transpose::{Evaluation, LinearMap, Remainder};
use shared::*;
use thresholds::*;
use timing::{bench, bench_on, quick};

/// Times the job that `prepare` makes for the last size before a threshold and the first after.
fn across<T, Job: Fn() -> T + Sync>(
    criterion: &mut Criterion,
    name: &str,
    last: usize,
    prepare: impl Fn(usize) -> Job,
) {
    for size in [last, last + 1] {
        bench(criterion, name, &size.to_string(), prepare(size));
    }
}

fn products(criterion: &mut Criterion) {
    fn transform<R: CoefficientRing>(criterion: &mut Criterion, name: &str, ring: &R) {
        let threshold = ring.product_profile().transform_from();
        for len in [threshold * 3 / 4, threshold, threshold * 3 / 2] {
            let ([a, b], group) = (
                [1, 2].map(|seed| random_elems(ring, len, seed)),
                format!("transform_from, {name}"),
            );
            bench(criterion, &group, &format!("without/{len}"), || ring.convolve(&a, &b));
            bench(criterion, &group, &format!("with/{len}"), || {
                let convolution = Convolution::new(ring, 2 * len - 1);
                convolution.mul(&convolution.transform(&a), &convolution.transform(&b), 2 * len - 1)
            });
        }
    }
    transform(criterion, "TRANSFORM_PRIME", &field(TRANSFORM_PRIME));
    transform(criterion, "NARROW", &field(PLAIN_PRIME));
    transform(criterion, "WIDE", &field(WIDE_PRIME));
    transform(criterion, "BIG", &BigResidueRing::new(Integer::from(2).pow(255) - 19).unwrap());
    transform(criterion, "BINARY", &field(2));

    let generic = Numeric::<num_rational::BigRational>::field();
    let [a, b] = [1, 2].map(|seed| random_elems(&generic, 16, seed));
    bench(criterion, "schoolbook_below, GENERIC", "schoolbook", || schoolbook(&generic, &a, &b));
    bench(criterion, "schoolbook_below, GENERIC", "karatsuba", || karatsuba(&generic, &a, &b));

    let product = |prime: u64, short: usize, long: usize| {
        let (ring, a, b) = (
            field(prime),
            random_elems(&field(prime), short, 1),
            random_elems(&field(prime), long, 2),
        );
        move || multiply(&ring, &a, &b)
    };
    across(criterion, "BINARY_SCHOOLBOOK_VECTORS", 512 * 8 * BINARY_SCHOOLBOOK_VECTORS, |len| {
        product(2, len, len)
    });
    across(criterion, "UNBALANCED_RATIO", (UNBALANCED_RATIO - 1) * 1024 + 1, |len| {
        product(TRANSFORM_PRIME, 1024, len)
    });
    let size = 1 << 16;
    across(criterion, "TRUNCATION_STEPS", (size / 2 + size / TRUNCATION_STEPS) / 2, |len| {
        product(TRANSFORM_PRIME, len, len)
    });
    across(criterion, "LONGEST_FOURIER_BLOCK", 13 * LONGEST_FOURIER_BLOCK / 16, |len| {
        product(PLAIN_PRIME, len, len)
    });
    across(criterion, "LEAST_TRUNCATION", (size - size / LEAST_TRUNCATION) / 2, |len| {
        product(TRANSFORM_PRIME, len, len)
    });
}

fn integers(criterion: &mut Criterion) {
    let number = |bits: usize| (Integer::ONE << bits) / 7_u8;
    for bits in [INTEGER_FOURIER_BITS, INTEGER_TRANSFORM_BITS] {
        let (a, b) = (number(bits + 32), number(bits + 33));
        bench(criterion, "INTEGER_TRANSFORM_BITS", &format!("dashu/{bits}"), || &a * &b);
        bench(criterion, "INTEGER_TRANSFORM_BITS", &format!("transform/{bits}"), || {
            multiply_integers(&a, &b)
        });
    }
    for (name, last) in
        [("FEWEST_VECTOR_BITS", FEWEST_VECTOR_BITS - 1), ("VECTOR_DIGITS", 52 * VECTOR_DIGITS)]
    {
        across(criterion, name, last, |bits| {
            let a = number(bits + 2);
            move || multiply_integers(&a, &a)
        });
    }
    for bits in [5 * DIRECT_DECIMAL_BITS, 20 * DIRECT_DECIMAL_BITS] {
        let a = number(bits);
        bench(criterion, "DIRECT_DECIMAL_BITS", &format!("dashu/{bits}"), || a.to_string());
        bench(criterion, "DIRECT_DECIMAL_BITS", &format!("halves/{bits}"), || to_decimal(&a));
    }
}

fn polynomials(criterion: &mut Criterion) {
    let ring = field(TRANSFORM_PRIME);
    across(criterion, "CLASSICAL_DIVISION_LEN", CLASSICAL_DIVISION_LEN, |len| {
        let (a, b) = (random_monic(&ring, 10 * len, 1), random_monic(&ring, len - 1, 2));
        move || a.div_rem(&b)
    });
    across(criterion, "EUCLID_DEGREES", EUCLID_DEGREES, |degrees| {
        let (a, b) = (random_monic(&ring, 2 * degrees, 1), random_monic(&ring, 2 * degrees - 1, 2));
        move || a.half_gcd(&b, degrees)
    });
    across(criterion, "WORD_GCD_LEN", WORD_GCD_LEN, |len| {
        let (a, b) = (random_monic(&ring, len - 1, 1), random_monic(&ring, len - 2, 2));
        move || a.gcd(&b)
    });
    across(criterion, "GCD_LEN", GCD_LEN, |len| {
        let ring = BigResidueRing::new(Integer::from(2).pow(255) - 19).unwrap();
        let (a, b) = (random_monic(&ring, len - 1, 1), random_monic(&ring, len - 2, 2));
        move || a.gcd(&b)
    });
    across(criterion, "CLASSICAL_SHIFT_LEN", CLASSICAL_SHIFT_LEN, |len| {
        let a = random_monic(&ring, len - 1, 1);
        move || a.taylor_shift(&3)
    });
    let untangle = |degree: usize, multiplicity: usize| {
        let context =
            linrec_tangle::Tangler::new(&random_monic(&ring, degree, 1), multiplicity).unwrap();
        let a = random_monic(&ring, degree * multiplicity - 1, 2);
        move || context.untangle(&a)
    };
    across(criterion, "LONGEST_TABULATED_STEP", 128, |len| untangle(1, 64 * len));
    across(criterion, "LONGEST_TABULATED_ROW", 64, |len| untangle(len, 256));
    across(criterion, "POINTS_IN_A_LEAF", 32 * 64, |len| {
        let map = Evaluation::new(&ring, &ring.elems(0..len).unwrap(), len).unwrap();
        let a = random_elems(&ring, len, 1);
        move || map.apply(&a)
    });
    for (name, degree, last) in
        [("LONGEST_STEP_IN_DEGREES", 1000, 5000), ("SHORTEST_STEP_LIMIT", 10, 266)]
    {
        across(criterion, name, last, |len| {
            let map = Remainder::new(&random_monic(&ring, degree, 1), len).unwrap();
            let a = random_elems(&ring, len, 2);
            move || map.apply(&a)
        });
    }
    across(criterion, "SHORTEST_VECTOR_DOT", 31, |len| {
        let a = random_elems(&ring, len, 1);
        move || ring.dot(&a, &a)
    });
    across(criterion, "SHORTEST_VECTOR_LOOP", 15, |len| {
        let a = random_elems(&ring, len, 1);
        move || {
            let mut sums = [0; 16];
            ring.add_scaled(&mut sums, &a, &a[0]);
            sums
        }
    });
}

fn ladders(criterion: &mut Criterion) {
    fn power<R: CoefficientRing>(ring: R, degree: usize, exponent: u64) -> impl Fn() -> Poly<R> {
        let modulus = Modulus::new(&random_monic(&ring, degree, 1)).unwrap();
        move || modulus.pow_x(exponent)
    }
    for (name, prime, last) in [
        ("SMALLEST_VECTOR_SQUARING_DEGREE", PLAIN_PRIME, SMALLEST_VECTOR_SQUARING_DEGREE - 1),
        ("SMALLEST_COSET_DEGREE", TRANSFORM_PRIME, SMALLEST_COSET_DEGREE - 1),
        ("WORD_SQUARING_DEGREE", WIDE_PRIME, WORD_SQUARING_DEGREE),
        ("BINARY_KARATSUBA_VECTORS", 2, 128 * 4 * (BINARY_KARATSUBA_VECTORS - 1) - 1),
        ("BINARY_HEAD_START_BITS", 2, BINARY_HEAD_START_BITS - 1),
    ] {
        across(criterion, name, last, |degree| power(field(prime), degree, u64::MAX));
    }
    across(criterion, "FEWEST_COSET_SQUARINGS", FEWEST_COSET_SQUARINGS - 1, |squarings| {
        power(field(TRANSFORM_PRIME), 1000, 511 << squarings)
    });
    across(criterion, "SPARSE_TERMS", SPARSE_TERMS, |terms| {
        let coeffs = (0..=1000).map(|k| u64::from(k == 1000 || k % 50 == 0 && k / 50 < terms));
        let modulus = Modulus::new(&Poly::new(&field(PLAIN_PRIME), coeffs.collect())).unwrap();
        move || modulus.pow_x(u64::MAX)
    });
    for (name, prime, last) in [
        ("WORD_HALVING_DEGREE", WIDE_PRIME, WORD_HALVING_DEGREE),
        ("VECTOR_HALVING_DEGREE", PLAIN_PRIME, VECTOR_HALVING_DEGREE),
    ] {
        across(criterion, name, last, |order| {
            let sequence = Shape::power(order, 1).sequence(&field(prime));
            move || {
                Solver::with_options(sequence.recurrence(), Algorithm::BostanMori)
                    .term(&sequence, u64::MAX)
            }
        });
    }

    let big = |bits: usize| BigResidueRing::new((Integer::ONE << (bits + 2)) / 7_u8).unwrap();
    for (name, bits, last) in [
        ("BIG_LADDER_DEGREE", 256, BIG_LADDER_DEGREE),
        ("LONG_SQUARING_DEGREE", 20_000, LONG_SQUARING_DEGREE),
    ] {
        across(criterion, name, last, |degree| power(big(bits), degree, u32::MAX.into()));
    }
    // A sum of word-sliced products needs 4 spare bits at order 3.
    for (name, last, signature) in [
        ("FEWEST_FOLDED_BITS", FEWEST_FOLDED_BITS - 1, &[3][..]),
        ("FEWEST_PAIRED_BITS", FEWEST_PAIRED_BITS - 1, &[3, 5]),
        ("MOST_PAIRED_BITS", MOST_PAIRED_BITS, &[3, 5]),
        ("FEWEST_BATCHED_BITS", FEWEST_BATCHED_BITS - 5, &[3, 5, 7]),
        ("WORD_SLICED_DIGITS", 28 * WORD_SLICED_DIGITS - 4, &[3, 5, 7]),
        ("FEWEST_FOURIER_RESIDUE_BITS", FEWEST_FOURIER_RESIDUE_BITS - 1, &[3, 5, 7]),
        ("FEWEST_LONG_RESIDUE_BITS", FEWEST_LONG_RESIDUE_BITS - 1, &[3, 5, 7]),
    ] {
        across(criterion, name, last, |bits| {
            let rule = Recurrence::from_signature(&big(bits), signature.iter().copied()).unwrap();
            move || rule.power_of_x(u128::MAX)
        });
    }
}

fn sequences(criterion: &mut Criterion) {
    let term = |shape: Shape, algorithm: Algorithm| {
        let (sequence, index) = (shape.sequence(&field(TRANSFORM_PRIME)), word_index());
        move || {
            Solver::with_options(sequence.recurrence(), algorithm).term(&sequence, index.clone())
        }
    };
    across(criterion, "DOT_PRODUCTS", 64, |order| {
        let sequence = Shape::power(order, 1).sequence(&field(TRANSFORM_PRIME));
        move || sequence.terms().nth(10_000)
    });
    for degree in [25, 50, 100, 200] {
        bench(
            criterion,
            "tabulated steps of the lift",
            &degree.to_string(),
            term(Shape::power(degree, 1000), Algorithm::Lift),
        );
    }
    for order in [PARALLEL_WORDS, 2 * PARALLEL_WORDS] {
        for threads in [1, 2] {
            let job = term(Shape::power(order, 1), Algorithm::BostanMori);
            bench_on(
                threads,
                criterion,
                "PARALLEL_WORDS",
                &format!("{threads} threads/{order}"),
                job,
            );
        }
    }
}

criterion_group! { name = benches; config = quick(); targets = products, integers, polynomials, ladders, sequences }
criterion_main!(benches);
