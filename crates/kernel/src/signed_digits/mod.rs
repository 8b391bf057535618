//! Short polynomials with short coefficients, packed in one block of digits.
//!
//! The first steps of a ladder, and all those of a small job, would spend most of their time making
//! integers. Here the digits are signed and leave room in their words, so a whole sum of products is
//! taken without signs or carries, and is carried once.

pub(crate) mod digits;
mod terms;
#[cfg(test)]
mod tests;

use std::ops::Range;

use dashu_int::IBig as Integer;
use smallvec::SmallVec;

use self::digits::{integer, split, width_of, write_digits};
use self::terms::{Terms, Words};

/// A digit lies between ±2^(DIGIT_BITS − 1), so a column holds a sum of 2^12 products.
pub const DIGIT_BITS: usize = 58;

/// Longer coefficients multiply faster as integers, and more digits in all by a transform.
pub const MOST_WIDTH: usize = 16;
/// See [`MOST_WIDTH`].
pub const MOST_DIGITS: usize = 110;

/// A square modulo a polynomial takes more, since its division by integers would be slow. This bound also
/// keeps the sums within a column.
pub const MOST_DIVIDED_DIGITS: usize = 400;

/// Long coefficients are multiplied in blocks of this many digits, which stay in registers.
const BLOCK: usize = 4;

/// Room for the sums of one coefficient. Most are short, and need no allocation.
type Columns = SmallVec<[i128; 16]>;

/// A polynomial, lowest degree first.
#[derive(Debug)]
pub struct Packed {
    /// Each coefficient has `stride` digits in whole blocks, lowest first, of which those from `width` on are 0.
    digits: Vec<i64>,
    len: usize,
    stride: usize,
    width: usize,
}

/// Whether a polynomial of `len` coefficients of this `width` is best multiplied in packed form.
fn is_short(len: usize, width: usize) -> bool {
    width <= MOST_WIDTH && len.saturating_mul(width) <= MOST_DIGITS
}

/// The same for a square with its division.
fn is_short_to_divide(len: usize, width: usize) -> bool {
    width <= MOST_WIDTH && len.saturating_mul(width) <= MOST_DIVIDED_DIGITS
}

impl Packed {
    fn zero(len: usize, stride: usize) -> Self {
        let stride = stride.next_multiple_of(BLOCK);
        Self { digits: vec![0; len * stride], len, stride, width: 1 }
    }

    /// `None` unless it [is short](Self::is_short).
    pub fn new(coeffs: &[Integer]) -> Option<Self> {
        let width = width_of(coeffs.iter().take(MOST_DIGITS))?;
        is_short(coeffs.len(), width)
            .then(|| Self::zero(coeffs.len(), width).topped(coeffs.iter().rev(), width))
    }

    /// With the `highest` coefficients, from the top down. They have at most `width` digits.
    fn topped<'a>(mut self, highest: impl Iterator<Item = &'a Integer>, width: usize) -> Self {
        for (digits, coefficient) in self.digits.rchunks_mut(self.stride).zip(highest) {
            write_digits::<DIGIT_BITS>(coefficient, &mut digits[..width]);
        }
        Self { width, ..self }
    }

    fn one() -> Self {
        Self::zero(1, 1).topped([&Integer::ONE].into_iter(), 1)
    }

    fn columns(&self) -> Columns {
        Columns::from_elem(0, self.stride + BLOCK)
    }

    /// The number of coefficients.
    pub fn count(&self) -> usize {
        self.len
    }

    /// Whether a product with it is still best taken in this form.
    pub fn is_short(&self) -> bool {
        is_short(self.len, self.width)
    }

    /// The coefficients as integers.
    pub fn unpack(&self) -> Vec<Integer> {
        (0..self.len).map(|k| integer::<DIGIT_BITS>(self.coefficient(k))).collect()
    }

    #[inline(always)]
    fn coefficient(&self, k: usize) -> &[i64] {
        &self.digits[k * self.stride..][..self.width]
    }

    #[inline(always)]
    fn block<const N: usize>(&self, k: usize, place: usize) -> &[i64; N] {
        self.digits[k * self.stride + place..].first_chunk().expect("a stride has whole blocks")
    }

    /// Sets coefficient k to the sum in `columns`, and leaves them 0.
    #[inline(always)]
    fn set(&mut self, k: usize, columns: &mut [i128]) {
        let (digits, mut carry) = (&mut self.digits[k * self.stride..][..self.stride], 0);
        for (digit, column) in digits.iter_mut().zip(columns) {
            (*digit, carry) = split::<DIGIT_BITS>(carry + std::mem::take(column));
        }
        debug_assert_eq!(carry, 0);
        self.width +=
            digits[self.width..].iter().rposition(|&digit| digit != 0).map_or(0, |top| top + 1);
    }

    /// The polynomial at −x.
    pub fn alternated(&self) -> Self {
        let mut digits = self.digits.clone();
        digits.chunks_mut(self.stride).skip(1).step_by(2).flatten().for_each(|d| *d = -*d);
        Self { digits, ..*self }
    }

    /// The coefficients of self·other at the `degrees`. If `is_symmetric`, the terms at these degrees
    /// are the same in pairs, as in a square.
    pub fn product_at(
        &self,
        other: &Self,
        degrees: impl ExactSizeIterator<Item = usize>,
        is_symmetric: bool,
    ) -> Self {
        let mut product = Self::zero(degrees.len(), self.width + other.width + 1);
        let columns = &mut product.columns()[..];
        let words = (self.width + other.width == 2).then(|| Words::new([self, other]));
        for (k, degree) in degrees.enumerate() {
            match is_symmetric {
                _ if let Some(words) = &words => columns[0] = words.sum(degree, is_symmetric),
                true => self.add_symmetric(other, degree, degree, columns),
                false => self.add_terms(other, degree, 0..self.len, false, columns),
            }
            product.set(k, columns);
        }
        product
    }

    /// The power of x modulo the `taps` for as many leading bits of `exponent` as the numbers stay short,
    /// and the exponent that it has reached.
    pub fn power_towards(taps: &Taps, exponent: u64) -> (Self, u64) {
        let (mut power, mut left) = (Self::one(), u64::BITS - exponent.leading_zeros());
        while left > 0 && is_short_to_divide(power.len, power.width) {
            left -= 1;
            power = power.square_modulo((exponent >> left & 1) as usize, taps);
        }
        (power, exponent.unbounded_shr(left))
    }

    /// self²·x^shift modulo the polynomial of the `taps`.
    fn square_modulo(&self, shift: usize, taps: &Taps) -> Self {
        let (len, order) = (2 * self.len - 1 + shift, taps.weights.len);
        let mut square = Self::zero(len, 2 * self.width + taps.gain(len));
        let columns = &mut square.columns()[..];
        // From the top, so that the digits of the quotient are known to the coefficients below them.
        for k in (0..len).rev() {
            if k >= shift {
                self.add_symmetric(self, k - shift, k - shift, columns);
            }
            square.add_terms(&taps.weights, k + order, order.max(k + 1)..len, false, columns);
            square.set(k, columns);
        }
        square.len = len.min(order);
        square
    }

    /// Σ selfᵢ·selfⱼ·a(i + j + `shift`), for the sequence that has these `taps` and starts with `initial`.
    /// `None` if the numbers are too long.
    pub fn form(&self, taps: &Taps, initial: &[Integer], shift: usize) -> Option<Integer> {
        let (order, width) = (initial.len(), width_of(initial.iter())?);
        if !is_short_to_divide(order, width) || !is_short_to_divide(self.len, self.width / 2) {
            return None;
        }
        // The terms go last first, so that sums along them are products.
        let count = 2 * order - 1 + shift;
        let mut terms = Self::zero(count, width + taps.gain(count)).topped(initial.iter(), width);
        let columns = &mut terms.columns()[..];
        for k in (0..count - order).rev() {
            terms.add_terms(&taps.weights, k + order, k + 1..count, false, columns);
            terms.set(k, columns);
        }
        let mut halfway = Self::zero(self.len, self.width + terms.width + 1);
        let mut sum = Self::zero(1, self.width + halfway.stride + 1);
        let columns = &mut sum.columns()[..];
        // Each pair of coefficients is taken at the higher of the two.
        for i in 0..self.len {
            self.add_symmetric(&terms, 2 * order - 2 - i, 2 * i, columns);
            halfway.set(self.len - 1 - i, columns);
        }
        halfway.add_terms(self, self.len - 1, 0..self.len, false, columns);
        sum.set(0, columns);
        Some(integer::<DIGIT_BITS>(sum.coefficient(0)))
    }

    /// Adds selfᵢ·other_(degree − i) twice for 2i < `axis`, and once for 2i = `axis`.
    #[inline(always)]
    fn add_symmetric(&self, other: &Self, degree: usize, axis: usize, columns: &mut [i128]) {
        let middle = axis.div_ceil(2);
        self.add_terms(other, degree, 0..middle, true, columns);
        self.add_terms(other, degree, middle..axis / 2 + 1, false, columns);
    }

    /// Adds selfᵢ·other_(degree − i), or twice that, for those i in `range` for which both exist.
    #[inline(always)]
    fn add_terms(
        &self,
        other: &Self,
        degree: usize,
        range: Range<usize>,
        is_doubled: bool,
        columns: &mut [i128],
    ) {
        let first = range.start.max((degree + 1).saturating_sub(other.len));
        let range = first..range.end.min(self.len).min(degree + 1);
        if range.is_empty() {
            return;
        }
        let terms = Terms { factors: [self, other], degree, range, is_doubled };
        match (self.width, other.width) {
            (1, 1) => terms.add_blocks::<1, 1>([0, 0], columns),
            _ => terms.add_wide(columns),
        }
    }
}

/// A monic polynomial, as the remainder of x^d.
#[derive(Debug)]
pub struct Taps {
    weights: Packed,
    /// Each step of a division adds at most this many bits.
    bits: usize,
}

impl Taps {
    /// From the reversed polynomial, if that is short and starts with 1.
    pub fn new(q: &[Integer]) -> Option<Self> {
        let order = q.len() - 1;
        if !q[0].is_one() || !is_short_to_divide(order, 1) || width_of(q[1..].iter())? > 1 {
            return None;
        }
        let mut weights = Packed::zero(order, 1).topped(q[1..].iter(), 1);
        weights.digits.iter_mut().for_each(|digit| *digit = -*digit);
        let longest = weights.digits.iter().map(|digit| digit.unsigned_abs()).max()?;
        Some(Self { weights, bits: (u64::BITS - longest.leading_zeros()) as usize })
    }

    /// The digits that a sum of up to 2^9 numbers gains, with the steps from d to `len` coefficients.
    fn gain(&self, len: usize) -> usize {
        (10 + self.bits * len.saturating_sub(self.weights.len)).div_ceil(DIGIT_BITS)
    }
}
