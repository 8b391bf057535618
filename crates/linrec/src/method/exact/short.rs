//! The first steps of the squaring ladder, while the numbers are too short to be worth making integers.

use dashu_int::ops::BitTest;
use linrec_poly::Integer;
use linrec_poly::ff::InstructionSet;

use crate::exact::ExactRule;
use crate::exact::abreast::AbreastPower;
use crate::exact::packed::{Packed, Taps};
use crate::exact::pair::PairPower;

/// A power of x, for some leading bits of the whole exponent.
pub(super) enum ShortPower {
    Pair(Box<PairPower>),
    Abreast(AbreastPower),
    Packed { taps: Taps, exponent: u64, coeffs: Packed },
}

impl ShortPower {
    /// As far towards `exponent` as the numbers are short, if the rule's are and it has no fractions.
    #[inline]
    pub(super) fn towards(rule: &ExactRule, exponent: u64) -> Option<Self> {
        if let Some(power) = PairPower::towards(&rule.q, exponent) {
            return Some(Self::Pair(power));
        }
        if let Some(power) = AbreastPower::towards(InstructionSet::default(), &rule.q, exponent) {
            return Some(Self::Abreast(power));
        }
        let (taps, mut coeffs, mut left) = (Taps::new(&rule.q)?, Packed::one(), exponent.bit_len());
        while left > 0 && coeffs.is_short_to_divide() {
            left -= 1;
            coeffs = coeffs.square_modulo((exponent >> left & 1) as usize, &taps);
        }
        Some(Self::Packed { taps, exponent: exponent.unbounded_shr(left as u32), coeffs })
    }

    pub(super) fn exponent(&self) -> u64 {
        match self {
            Self::Pair(power) => power.exponent,
            Self::Abreast(power) => power.exponent,
            Self::Packed { exponent, .. } => *exponent,
        }
    }

    pub(super) fn unpack(&self) -> Vec<Integer> {
        match self {
            Self::Pair(power) => power.unpack(),
            Self::Abreast(power) => power.unpack(),
            Self::Packed { coeffs, .. } => coeffs.unpack(),
        }
    }

    /// The term at `index` as a quadratic form, if the power is that of half the index and all is short.
    pub(super) fn term(&mut self, initial: &[Integer], index: u64) -> Option<Integer> {
        let shift = (self.exponent() == index / 2).then_some(index as usize % 2)?;
        match self {
            Self::Pair(power) => power.form(initial, shift),
            Self::Abreast(power) => power.form(initial, shift),
            Self::Packed { taps, coeffs, .. } => coeffs.form(taps, initial, shift),
        }
    }
}
