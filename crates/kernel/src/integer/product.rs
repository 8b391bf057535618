//! The choice among the products of integers, and of integer polynomials.

use dashu_int::Sign;

use super::columns::{Columns, LongColumns};
use super::kronecker;
use crate::big::{Integer, bit_len, from_digits, write_digits};
use crate::simd::{FloatLanes, InstructionSet, WideLanes};
use crate::thresholds::{
    FEWEST_VECTOR_BITS, INTEGER_FOURIER_BITS, INTEGER_TRANSFORM_BITS, VECTOR_DIGITS,
};

// Rough times in nanoseconds, to choose between a transform and products one by one.
const PRODUCT_OVERHEAD: f64 = 20.0;
const SCALAR_WORD_PRODUCT: f64 = 0.6;
const VECTOR_WORD_PRODUCT: f64 = 0.12;

/// Those of a product by a transform, and of each of its words: by Fourier's, and modulo primes.
const FOURIER: [f64; 2] = [700.0, 9.0];
const PRIMES: [f64; 2] = [4000.0, 14.0];

/// a·b, in O(n log n) for n bits and on all threads when they are many.
pub fn multiply_integers(a: &Integer, b: &Integer) -> Integer {
    let (bits, limit) = (bit_len(a).min(bit_len(b)), InstructionSet::default());
    if bits < FEWEST_VECTOR_BITS {
        return a * b;
    }
    let (a, b) = (std::slice::from_ref(a), std::slice::from_ref(b));
    let fewest = FloatLanes::new(limit).map_or(INTEGER_TRANSFORM_BITS, |_| INTEGER_FOURIER_BITS);
    match WideLanes::new(limit) {
        Some(_) if bits <= VECTOR_DIGITS * LongColumns::BITS => {
            by_columns(limit, a, b).swap_remove(0)
        }
        None if bits < fewest => &a[0] * &b[0],
        _ => kronecker::convolve(limit, a, b).swap_remove(0),
    }
}

/// The product of two integer polynomials.
pub fn convolve(a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let (limit, a_sizes, b_sizes) = (InstructionSet::default(), Sizes::of(a), Sizes::of(b));
    let pairs = a_sizes.nonzero * b_sizes.nonzero;
    let on_vectors = WideLanes::new(limit).is_some()
        && a_sizes.most.min(b_sizes.most) <= VECTOR_DIGITS * LongColumns::BITS / 64
        && a_sizes.total * b_sizes.total >= pairs * (FEWEST_VECTOR_BITS as f64 / 160.0).powi(2)
        && 4.0 * pairs >= a.len() as f64 * b.len() as f64;
    let word_product = if on_vectors { VECTOR_WORD_PRODUCT } else { SCALAR_WORD_PRODUCT };
    let operand_words = a_sizes.total * b_sizes.nonzero + b_sizes.total * a_sizes.nonzero;
    let arithmetic = word_product * (a_sizes.total * b_sizes.total + 2.0 * operand_words);
    let [overhead, word] = if FloatLanes::new(limit).is_some() { FOURIER } else { PRIMES };
    let one_by_one = PRODUCT_OVERHEAD * pairs + arithmetic.min(word * operand_words);
    let slots = (a.len() + b.len() - 1) as f64 * (a_sizes.most + b_sizes.most - 1) as f64;
    if overhead + word * slots < one_by_one {
        return kronecker::convolve(limit, a, b);
    }
    if on_vectors {
        return by_columns(limit, a, b);
    }
    let mut product = vec![Integer::ZERO; a.len() + b.len() - 1];
    let b: Vec<_> = b.iter().enumerate().filter(|(_, b)| !b.is_zero()).collect();
    for (i, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        b.iter().for_each(|&(j, b)| product[i + j] += multiply_integers(a, b));
    }
    product
}

/// The sizes of a polynomial's coefficients, in words.
struct Sizes {
    nonzero: f64,
    total: f64,
    most: usize,
}

impl Sizes {
    fn of(coeffs: &[Integer]) -> Self {
        let counts = coeffs.iter().filter(|c| !c.is_zero()).map(kronecker::digit_count);
        counts.fold(Self { nonzero: 0.0, total: 0.0, most: 1 }, |sizes, count| Self {
            nonzero: sizes.nonzero + 1.0,
            total: sizes.total + count as f64,
            most: sizes.most.max(count),
        })
    }
}

/// The schoolbook product. Each coefficient is cut into digits once, and each sum is carried once
/// for each sign.
fn by_columns(limit: InstructionSet, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let cut = |number: &Integer| {
        let mut digits = vec![0; bit_len(number).div_ceil(LongColumns::BITS)];
        write_digits(number.as_sign_words().1, LongColumns::BITS, &mut digits);
        digits
    };
    let a_digits: Vec<_> = a.iter().map(cut).collect();
    let b_digits: Option<Vec<_>> = (!std::ptr::eq(a, b)).then(|| b.iter().map(cut).collect());
    let (is_square, b_digits) = (b_digits.is_none(), b_digits.as_ref().unwrap_or(&a_digits));
    let (mut columns, mut digits) = (LongColumns::new(limit), Vec::new());
    let mut sum = |k: usize, rows: std::ops::Range<usize>| {
        let mut total = Integer::ZERO;
        for sign in [Sign::Positive, Sign::Negative] {
            let rows = rows.clone().filter(|&i| a[i].sign() * b[k - i].sign() == sign);
            let Some(len) = rows.clone().map(|i| a_digits[i].len() + b_digits[k - i].len()).max()
            else {
                continue;
            };
            columns.start(0, len + 1);
            rows.for_each(|i| columns.add_product(&a_digits[i], &b_digits[k - i]));
            digits.resize((len + 1).next_multiple_of(LongColumns::ALIGNMENT), 0);
            columns.finish(&[], &mut digits);
            total += Integer::from_parts(sign, from_digits(&mut digits, LongColumns::BITS));
        }
        total
    };
    let coefficient = |k: usize| {
        let first = (k + 1).saturating_sub(b.len());
        match is_square {
            true => (sum(k, first..k.div_ceil(2)) << 1) + sum(k, k.div_ceil(2)..k / 2 + 1),
            false => sum(k, first..a.len().min(k + 1)),
        }
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}
