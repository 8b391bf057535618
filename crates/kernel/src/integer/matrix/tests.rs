use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::planes::{DIGIT_BITS, Planes};
use super::powers::{IntegerMatrix, product};
use super::sums::Job;
use super::times::{MatrixTimes, Product};
use crate::big::{Integer, Natural};
use crate::progress::Stopped;
use crate::simd::InstructionSet;

fn random(len: usize, bits: usize, rng: &mut ChaCha8Rng) -> Vec<Integer> {
    let mut number = |bits: usize| {
        let mut bytes = vec![0; bits / 8 + 1];
        rng.fill_bytes(&mut bytes);
        Integer::from(Natural::from_le_bytes(&bytes) >> (8 - bits % 8))
    };
    (0..len)
        .map(|k| if k % 7 == 3 { number(bits / 3) } else { number(bits) - number(bits) })
        .collect()
}

fn naive(size: usize, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let entry =
        |at: usize| (0..size).map(|k| &a[at / size * size + k] * &b[k * size + at % size]).sum();
    (0..size * size).map(entry).collect()
}

fn check_products(size: usize, a: &[Integer], b: &[Integer], expected: &[Integer]) {
    let (left, other) = (Planes::of(a), Planes::of(b));
    let right = if a == b { &left } else { &other };
    let primes = MatrixTimes::new(size).primes([left.bits(), right.bits()]);
    let ways = [Product::Digits, Product::Residues(primes), Product::Entries];
    for limit in InstructionSet::available() {
        for &way in &ways[..if size < 100 { 3 } else { 2 }] {
            let found =
                product(Job::new(limit, &|_, _| Ok(())), way, size, [&left, right]).unwrap();
            assert!(found.to_integers() == expected, "{way:?} at size {size} on {limit}");
        }
    }
}

#[test]
fn every_product_is_the_naive_one() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let lengths = [[0, 0], [0, 50], [1, 1], [21, 22], [22, 23], [44, 46], [300, 5], [70, 700]];
    let shapes = [1, 2, 3, 4, 7, 8, 9, 17].into_iter().flat_map(|n| lengths.map(|bits| (n, bits)));
    for (size, bits) in shapes.chain([(3, [7000, 6500])]) {
        let [a, b] = bits.map(|bits| random(size * size, bits, rng));
        check_products(size, &a, &b, &naive(size, &a, &b));
        check_products(size, &a, &a, &naive(size, &a, &a));
    }
}

#[test]
fn the_largest_digits_overflow_no_sum() {
    for (size, digits) in [(259, 1), (30, 20), (2, 600)] {
        let largest = Integer::from((1 << (DIGIT_BITS - 1)) - 1);
        let entry: Integer = (0..digits).map(|k| &largest << (k * DIGIT_BITS)).sum();
        let full = |entry: Integer| vec![entry; size * size];
        let (a, sum) = (full(entry.clone()), &entry * &entry * size);
        check_products(size, &a, &a, &full(sum.clone()));
        check_products(size, &a, &full(-entry), &full(-sum));
    }
}

#[test]
fn powers_and_polynomials_are_those_of_repeated_products() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    for (size, bits, len) in [(1, 30, 9), (2, 0, 4), (3, 900, 12), (5, 2, 150), (20, 40, 9)] {
        let (entries, coeffs) = (random(size * size, bits, rng), random(len, 500, rng));
        let matrix = IntegerMatrix::new(InstructionSet::default(), size, &entries);
        let mut power =
            Vec::from_iter((0..size * size).map(|k| Integer::from(k % (size + 1) == 0)));
        let mut sum = vec![Integer::ZERO; size * size];
        assert_eq!(matrix.evaluate(&[], &|_, _| Ok(())).as_ref(), Ok(&sum));
        for (exponent, coefficient) in (0..).zip(&coeffs) {
            assert_eq!(matrix.power(exponent, &|_, _| Ok(())).as_ref(), Ok(&power));
            sum.iter_mut().zip(&power).for_each(|(sum, entry)| *sum += coefficient * entry);
            power = naive(size, &power, &entries);
        }
        assert_eq!(matrix.evaluate(&coeffs, &|_, _| Ok(())), Ok(sum));
        assert_eq!(matrix.power(9, &|_, _| Err(Stopped)), Err(Stopped));
    }
}
