//! Division by a reciprocal from Newton's iteration.
//!
//! The reciprocal only estimates a quotient. A long division of what is left corrects it, in linear
//! time, so no result depends on how near the estimate was.

use dashu_int::ops::DivRemEuclid;
use linrec::Integer;
use linrec::ff::bit_len;
use linrec::poly::multiply_integers;

/// If the divisor or the quotient has fewer bits than this, long division is faster.
const FEWEST_BITS: usize = 12_000;

/// The bits of an estimate beyond those that must be right.
const GUARD_BITS: usize = 32;

/// A positive divisor d of n bits.
pub(super) struct Divisor<'a> {
    value: &'a Integer,
    /// Some k, and about 2^(n+k)/d.
    reciprocal: Option<(usize, Integer)>,
}

impl<'a> Divisor<'a> {
    /// For dividends of up to so many `bits`.
    pub(super) fn new(value: &'a Integer, bits: usize) -> Self {
        // A long quotient comes in two halves, which share a reciprocal of half its length.
        let quotient_bits = bits.saturating_sub(bit_len(value));
        let precision = quotient_bits.div_ceil(2).min(bit_len(value)) + 2 * GUARD_BITS;
        let is_long = quotient_bits.min(bit_len(value)) >= FEWEST_BITS;
        Self { value, reciprocal: is_long.then(|| (precision, reciprocal(value, precision))) }
    }

    /// The quotient, and the remainder from 0 to d − 1.
    pub(super) fn div_rem(&self, dividend: &Integer) -> (Integer, Integer) {
        let Some((precision, reciprocal)) = &self.reciprocal else {
            let (quotient, rest) = dividend.div_rem_euclid(self.value);
            return (quotient, rest.into());
        };
        let (bits, mut quotient, mut rest) = (bit_len(self.value), Integer::ZERO, dividend.clone());
        while bit_len(&rest) > bits + FEWEST_BITS / 16 {
            let dropped = bit_len(&rest).saturating_sub(*precision);
            let later = (bit_len(&rest) - bits + GUARD_BITS).saturating_sub(*precision);
            let estimate = multiply_integers(&(&rest >> dropped), reciprocal);
            let estimate = estimate >> (bits + precision + later - dropped);
            rest -= multiply_integers(&estimate, self.value) << later;
            quotient += estimate << later;
        }
        let (correction, rest) = rest.div_rem_euclid(self.value);
        (quotient + correction, rest.into())
    }
}

/// 2^(n+`precision`)/d, to within a few units.
fn reciprocal(divisor: &Integer, precision: usize) -> Integer {
    let top = divisor >> bit_len(divisor).saturating_sub(precision + GUARD_BITS);
    let bits = bit_len(&top);
    if precision < FEWEST_BITS / 2 {
        return (Integer::ONE << (bits + precision)) / top;
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(&top, half);
    let error = (Integer::ONE << (bits + half)) - multiply_integers(&top, &rough);
    let dropped = bits.saturating_sub(half);
    let correction = multiply_integers(&rough, &(error >> dropped));
    (rough << (precision - half)) + (correction >> (bits + 2 * half - precision - dropped))
}
