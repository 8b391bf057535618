//! Powers of x modulo an integer polynomial of low degree, with all the coefficients abreast.
//!
//! A *row* holds one digit of every coefficient, as doubles in the lanes of a few vectors. So a step costs
//! a few passes however many coefficients there are, and nothing is done for each one alone. All the
//! numbers are integers below 2^53, so every operation is exact.

mod digits;
mod rows;
#[cfg(all(test, any(target_arch = "x86_64", target_arch = "aarch64")))]
mod tests;

use dashu_int::ops::BitTest;
use linrec_kernel::simd::FloatLanes;
use linrec_poly::Integer;
use linrec_poly::ff::InstructionSet;

use self::digits::{MOST_LOAD, integer, sum_of_products};
use self::rows::{Entries, Rows};
use super::numbers::zeros;

const MOST_ORDER: usize = 8;

/// Coefficients with more digits than this are squared faster as integers, or would overfill a sum. The
/// fewer they are, the more lanes stay idle.
fn most_width(order: usize) -> usize {
    (8 * order * order).min(MOST_LOAD / order.max(5))
}

/// The entries of a matrix stay below this over its height, so that a sum of their products with digits
/// is exact.
const MATRIX_LIMIT: f64 = (1 << 30) as f64;

/// A power of x modulo a monic polynomial.
pub(crate) struct AbreastPower {
    order: usize,
    /// The remainders of 1, x, …, x^(2d − 1).
    remainders: Vec<Entries>,
    pub(crate) exponent: u64,
    coeffs: Rows,
    spare: Rows,
}

/// Whether a sum of `height` products of these with digits is exact.
fn is_small(entries: &[f64], height: usize) -> bool {
    entries.iter().all(|entry| entry.abs() * (height as f64) < MATRIX_LIMIT)
}

/// As doubles, with zeros after them, if they are small.
fn doubles<'a>(numbers: impl Iterator<Item = &'a Integer>) -> Option<Entries> {
    let mut doubles = [0.0; MOST_ORDER];
    for (to, number) in doubles.iter_mut().zip(numbers) {
        *to = i32::try_from(number).ok()?.into();
    }
    Some(doubles)
}

impl AbreastPower {
    /// The power for as many leading bits of `exponent` as the numbers stay short, modulo the reversal of
    /// `q`. `None` unless the processor has the lanes, and that is monic with a low degree and short
    /// coefficients.
    pub(crate) fn towards(limit: InstructionSet, q: &[Integer], exponent: u64) -> Option<Self> {
        let order = Some(q.len() - 1).filter(|&order| order <= MOST_ORDER && q[0].is_one())?;
        // Another rounding mode would leave digits of twice the size, whose sums are not exact.
        let lanes = FloatLanes::new(limit).filter(|lanes| lanes.rounds_to_nearest())?;
        let p = doubles(q[1..].iter().rev())?;
        let mut remainders: Vec<Entries> = zeros(2 * order);
        (0..order).for_each(|k| remainders[k][k] = 1.0);
        for k in order..2 * order {
            let (before, mut below) = (remainders[k - 1], 0.0);
            for i in 0..order {
                (remainders[k][i], below) = (below - before[order - 1] * p[i], before[i]);
            }
            // A product that was not exact is far above this limit.
            is_small(&remainders[k][..order], 2 * order).then_some(())?;
        }
        let mut left = exponent.bit_len();
        while left > 0 && exponent >> (left - 1) < 2 * order as u64 {
            left -= 1;
        }
        let reached = exponent.unbounded_shr(left as u32);
        let (coeffs, spare) =
            (Rows::of(lanes, &remainders[reached as usize], order), Rows::new(lanes));
        let mut power = Self { order, remainders, exponent: reached, coeffs, spare };
        while left > 0 && power.coeffs.len() <= most_width(order) {
            left -= 1;
            power.climb((exponent >> left) as usize % 2);
        }
        Some(power)
    }

    /// To twice the exponent, plus `shift`.
    fn climb(&mut self, shift: usize) {
        self.spare.set_square(&self.coeffs, self.order);
        let remainders = &self.remainders[shift..][..2 * self.order - 1];
        self.coeffs.set_image(&self.spare, remainders, self.order);
        self.exponent = 2 * self.exponent + shift as u64;
    }

    pub(crate) fn unpack(&self) -> Vec<Integer> {
        (0..self.order).map(|i| integer(self.coeffs.digits(i))).collect()
    }

    /// Σ rᵢ·rⱼ·a(i + j + `shift`) over its coefficients, for the sequence that starts with `initial`. `None`
    /// if the numbers are too long.
    pub(crate) fn form(&mut self, initial: &[Integer], shift: usize) -> Option<Integer> {
        let (order, initial) = (self.order, doubles(initial.iter())?);
        let mut terms = [0.0; 2 * MOST_ORDER];
        for (term, remainder) in terms.iter_mut().zip(&self.remainders[shift..][..2 * order - 1]) {
            let products = remainder[..order].iter().zip(initial).map(|(r, a)| r * a);
            let (sum, size) = products.fold((0.0, 0.0), |(sum, size), x| (sum + x, size + x.abs()));
            *term = is_small(&[size], 2 * order).then_some(sum)?;
        }
        // Each pair of coefficients is taken at the higher of the two.
        let mut matrix = [[0.0; MOST_ORDER]; MOST_ORDER];
        for (j, row) in matrix[..order].iter_mut().enumerate() {
            (j..order).for_each(|i| row[i] = terms[i + j] * if i == j { 1.0 } else { 2.0 });
        }
        self.spare.set_image(&self.coeffs, &matrix[..order], order);
        let places = usize::from(terms[0] == 0.0)..order;
        (self.coeffs.len() * order <= MOST_LOAD)
            .then(|| sum_of_products([&self.coeffs, &self.spare], places))
    }
}
