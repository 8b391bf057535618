//! Both sides of each threshold.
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
    for (name, last, signature) in [
        ("FEWEST_PAIRED_BITS", FEWEST_PAIRED_BITS - 1, &[3, 5][..]),
        ("MOST_PAIRED_BITS", MOST_PAIRED_BITS, &[3, 5]),
        ("FEWEST_FOURIER_RESIDUE_BITS", FEWEST_FOURIER_RESIDUE_BITS - 1, &[3, 5, 7]),
    ] {
        across(criterion, name, last, |bits| {
            let ring = BigResidueRing::new(number(bits + 2)).unwrap();
            let rule = Recurrence::from_signature(&ring, signature.iter().copied()).unwrap();
            move || rule.power_of_x(u128::MAX)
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
    across(criterion, "CLASSICAL_SHIFT_LEN", CLASSICAL_SHIFT_LEN, |len| {
        let a = random_monic(&ring, len - 1, 1);
        move || a.taylor_shift(&3)
    });
    let power = |degree: usize, exponent: u64| {
        let modulus = Modulus::new(&random_monic(&ring, degree, 1)).unwrap();
        move || modulus.pow_x(exponent)
    };
    across(criterion, "SMALLEST_COSET_DEGREE", SMALLEST_COSET_DEGREE - 1, |degree| {
        power(degree, u64::MAX)
    });
    across(criterion, "WORD_SQUARING_DEGREE", WORD_SQUARING_DEGREE, |degree| {
        let modulus = Modulus::new(&random_monic(&field(WIDE_PRIME), degree, 1)).unwrap();
        move || modulus.pow_x(u64::MAX)
    });
    across(criterion, "FEWEST_COSET_SQUARINGS", FEWEST_COSET_SQUARINGS - 1, |squarings| {
        power(1000, 511 << squarings)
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

fn sequences(criterion: &mut Criterion) {
    let term = |shape: Shape, algorithm: Algorithm| {
        let (sequence, index) = (shape.sequence(&field(TRANSFORM_PRIME)), word_index());
        move || {
            Solver::with_options(sequence.recurrence(), algorithm).term(&sequence, index.clone())
        }
    };
    across(criterion, "UNROLLED_ORDER", 3, |order| term(Shape::power(order, 1), Algorithm::Auto));
    across(criterion, "WORD_HALVING_DEGREE", WORD_HALVING_DEGREE, |order| {
        term(Shape::power(order, 1), Algorithm::Auto)
    });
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

criterion_group! { name = benches; config = quick(); targets = products, integers, polynomials, sequences }
criterion_main!(benches);
