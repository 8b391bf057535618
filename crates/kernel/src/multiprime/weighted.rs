//! Exact sums of digits times words, the last step of Chinese remaindering.

use super::CrtDigits;
use crate::ntt::RUN_WORDS;

/// A word is cut in three limbs of this many bits. Up to 2^12 of their products with a digit of 30
/// bits then fit a vector's 64-bit lane.
const LIMB_BITS: u32 = 22;

/// Sums for this many coefficients stay in registers.
const BLOCK: usize = 16;

/// Σⱼ weightsⱼ·digitsⱼ for each coefficient of a run.
pub(crate) struct WeightedSums([[[u64; BLOCK]; 3]; RUN_WORDS / BLOCK]);

impl WeightedSums {
    pub(crate) fn new() -> Self {
        Self([[[0; BLOCK]; 3]; RUN_WORDS / BLOCK])
    }

    #[inline(always)]
    pub(crate) fn gather(
        &mut self,
        CrtDigits { rows, stride, len }: CrtDigits<'_>,
        weights: &[u64],
    ) {
        for (block, stored) in self.0[..len.div_ceil(BLOCK)].iter_mut().enumerate() {
            let mut sums = [[0_u64; BLOCK]; 3];
            for (j, weight) in weights.iter().enumerate() {
                let digits = &rows[j * stride + block * BLOCK..][..BLOCK];
                for (limb, sums) in sums.iter_mut().enumerate() {
                    let limb = (weight >> (LIMB_BITS * limb as u32)) & ((1 << LIMB_BITS) - 1);
                    for (sum, &digit) in sums.iter_mut().zip(digits) {
                        *sum = sum.wrapping_add(u64::from(digit) * limb);
                    }
                }
            }
            *stored = sums;
        }
    }

    #[inline(always)]
    pub(crate) fn at(&self, i: usize) -> u128 {
        let limb = |k: usize| u128::from(self.0[i / BLOCK][k][i % BLOCK]) << (LIMB_BITS * k as u32);
        limb(0) + limb(1) + limb(2)
    }
}
