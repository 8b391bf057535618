//! Products of integer polynomials, with the digits of all coefficients in one long transform.

use dashu_int::Sign;

use super::carried::Carried;
use super::fourier;
use super::transformed::convolve_digits;
use crate::big::{Integer, bit_len, u64_words};
use crate::simd::{InstructionSet, Simd};

/// The balanced digits that a number needs: two bits more than its size, for the sign and a carry.
pub(super) fn digit_count(number: &Integer) -> usize {
    (bit_len(number) + 2).div_ceil(64)
}

/// Kronecker's substitution: each coefficient of the product gets a slot of digits to itself.
pub(super) fn convolve(limit: InstructionSet, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    fourier::convolve(limit, a, b).unwrap_or_else(|| by_primes(limit, a, b))
}

fn by_primes(limit: InstructionSet, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let [a_bits, b_bits] = [a, b].map(|coeffs| coeffs.iter().map(bit_len).max().unwrap_or(0));
    let [a_width, b_width] = [a_bits, b_bits].map(|bits| (bits + 2).div_ceil(64));
    let (slot, digit_bits) = (a_width + b_width - 1, (a_bits.min(63) + b_bits.min(63)).div_ceil(2));
    let a_digits = balanced_digits(a, a_width, slot);
    let b_digits = (!std::ptr::eq(a, b)).then(|| balanced_digits(b, b_width, slot));
    let mut carried = Carried::new(a.len() + b.len() - 1, slot);
    let b_digits = b_digits.as_ref().unwrap_or(&a_digits);
    convolve_digits(Simd::new(limit), digit_bits as u32, &a_digits, b_digits, &mut |columns| {
        carried.extend(columns);
    });
    carried.integers
}

/// Digits in −2^63..2^63, so that signs need no other care. A coefficient starts every `slot`.
pub(super) fn balanced_digits(coeffs: &[Integer], width: usize, slot: usize) -> Vec<i64> {
    let mut digits = vec![0; (coeffs.len() - 1) * slot + width];
    for (coefficient, digits) in coeffs.iter().zip(digits.chunks_mut(slot)) {
        let (sign, words) = coefficient.as_sign_words();
        let (words, mut carry) = (u64_words(words), 0);
        for (digit, &word) in digits[..width].iter_mut().zip(words.iter().chain(&[0])) {
            let value =
                carry + if sign == Sign::Negative { -i128::from(word) } else { word.into() };
            *digit = value as i64;
            carry = (value - i128::from(*digit)) >> 64;
        }
    }
    digits
}
