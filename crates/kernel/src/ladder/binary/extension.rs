//! The [ladder](super::series) over GF(2^k) for a low degree, with each element in a few words.

use dashu_int::ops::BitTest;

use super::short::for_each_run;
use crate::big::Natural;
use crate::binary::{BinaryField, BitPoly};
use crate::simd::Carryless;
use crate::{Report, Stopped, with_carryless};

/// The most words of an element, and of all the coefficients.
const MOST_WIDTH: usize = 4;
const MOST_WORDS: usize = 20;

/// The words of an element, if this ladder is for slots of `width` bits at this degree.
pub(super) fn element_words(width: usize, degree: usize) -> Option<usize> {
    let words = width.div_ceil(128);
    (words <= MOST_WIDTH && words.saturating_mul(degree) <= MOST_WORDS).then_some(words)
}

/// Arithmetic modulo T·t^j, whose degree fills N words. Barrett's reduction then needs no shift.
#[derive(Clone, Copy)]
struct Words<const N: usize> {
    /// That modulus and its reciprocal, without their leading terms.
    modulus: [u64; N],
    reciprocal: [u64; N],
}

/// The low and the high words of a product.
type Wide<const N: usize> = [[u64; N]; 2];

impl<const N: usize> Words<N> {
    fn new(field: &BinaryField) -> Self {
        let modulus = shifted_up(&field.modulus, 0, field.degree);
        let (mut rest, mut reciprocal) = (modulus, [0; N]);
        for bit in (0..64 * N).rev() {
            let top = rest[N - 1] >> 63;
            reciprocal[bit / 64] |= top << (bit % 64);
            for i in (0..N).rev() {
                let below = if i > 0 { rest[i - 1] >> 63 } else { 0 };
                rest[i] = (rest[i] << 1 | below) ^ modulus[i] & top.wrapping_neg();
            }
        }
        Self { modulus, reciprocal }
    }

    /// Σ aᵢ·bᵢ.
    #[inline(always)]
    fn dot<'a>(
        &self,
        unit: impl Carryless,
        pairs: impl Iterator<Item = (&'a [u64; N], &'a [u64; N])>,
    ) -> [u64; N] {
        let mut sum = [[0; N]; 2];
        for (a, b) in pairs {
            sum = add_product(unit, sum, a, b);
        }
        let [_, quotient] = add_product(unit, sum, &sum[1], &self.reciprocal);
        add_product(unit, sum, &quotient, &self.modulus)[0]
    }
}

#[inline(always)]
fn add_product<const N: usize>(
    unit: impl Carryless,
    mut sum: Wide<N>,
    a: &[u64; N],
    b: &[u64; N],
) -> Wide<N> {
    let words = sum.as_flattened_mut();
    unrolled!(k in ..2 * N - 1 => {
        let mut diagonal = 0;
        for i in k.saturating_sub(N - 1)..N.min(k + 1) {
            diagonal ^= unit.mul(a[i], b[k - i]);
        }
        words[k] ^= diagonal as u64;
        words[k + 1] ^= (diagonal >> 64) as u64;
    }; 0 1 2 3 4 5 6);
    sum
}

/// The `len` bits from `place` on, at the top of N words.
fn shifted_up<const N: usize>(poly: &BitPoly, place: usize, len: usize) -> [u64; N] {
    let moved = BitPoly::from_placed_words(64 * N, poly.placed_words(place, len, 64 * N - len));
    std::array::from_fn(|i| moved.bits(64 * i, 64))
}

/// x^exponent mod P, in slots.
pub(super) fn power(
    field: &BinaryField,
    p: &BitPoly,
    degree: usize,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<BitPoly, Stopped> {
    const { assert!(MOST_WIDTH == 4, "one arm for each width") };
    match field.degree.div_ceil(64) {
        1 => power_on::<1>(field, p, degree, exponent, report),
        2 => power_on::<2>(field, p, degree, exponent, report),
        3 => power_on::<3>(field, p, degree, exponent, report),
        _ => power_on::<4>(field, p, degree, exponent, report),
    }
}

fn power_on<const N: usize>(
    field: &BinaryField,
    p: &BitPoly,
    degree: usize,
    exponent: &Natural,
    report: Report<'_>,
) -> Result<BitPoly, Stopped> {
    let (words, width, spare) = (Words::<N>::new(field), field.width(), 64 * N - field.degree);
    let element =
        |i: usize| std::array::from_fn(|k| p.bits(i * width + 64 * k, field.degree - 64 * k));
    let plain = Vec::from_iter((0..=degree).map(element));
    // Term i belongs to x^(−i − 1).
    let [mut terms, mut squares] = [[[0; N]; MOST_WORDS]; 2];
    terms[degree - 1][0] = 1;
    for_each_run(exponent, report, &mut |run| {
        with_carryless!(field.unit, |unit| for bit in run.rev() {
            for (square, term) in squares.iter_mut().zip(&terms[..degree]) {
                *square = words.dot(unit, std::iter::once((term, term)));
            }
            for (i, term) in (usize::from(exponent.bit(bit))..).zip(&mut terms[..degree]) {
                *term =
                    words.dot(unit, plain[1 - i % 2..].iter().step_by(2).zip(&squares[i / 2..]));
            }
        })
    })?;
    // Times t^j, a remainder modulo T·t^j is that modulo T, moved up.
    let raised = Vec::from_iter((1..=degree).map(|i| shifted_up(p, i * width, field.degree)));
    let residue = (0..degree).map(|i| {
        let sum =
            with_carryless!(field.unit, |unit| words.dot(unit, raised[i..].iter().zip(&terms)));
        Vec::from_iter(BitPoly::new(sum.into()).placed_words(spare, field.degree, i * width))
    });
    Ok(BitPoly::from_placed_words(degree * width, residue.flatten()))
}
