//! Arithmetic on single residues, without a division instruction.

use crate::simd::{InstructionSet, Simd};

/// Below this a product of two residues has 62 bits, and slices of them vectorise.
const NARROW_LIMIT: u64 = 1 << 31;

/// A modulus from 2 to 2^64 with its reciprocals. Operands must be below the modulus,
/// unless a method says otherwise.
#[derive(Clone, Copy, Debug)]
pub struct WordModulus {
    /// The modulus, with 2^64 as 0. Wrapping sums and differences then need no special case.
    pub(super) value: u64,
    /// ⌊(2^64 − 1) / modulus⌋.
    word_reciprocal: u64,
    /// ⌊(2^128 − 1) / top⌋ − 2^64, where top is the modulus shifted until its top bit is set.
    wide_reciprocal: u64,
    pub(super) simd: Simd,
}

impl WordModulus {
    /// `modulus` must lie in 2..=2^64.
    pub fn new(modulus: u128) -> Self {
        let value = modulus as u64;
        let top = value.wrapping_shl(value.leading_zeros());
        Self {
            value,
            word_reciprocal: u64::MAX.checked_div(value).unwrap_or(0),
            wide_reciprocal: u128::MAX.checked_div(top.into()).unwrap_or(0) as u64,
            simd: Simd::default(),
        }
    }

    /// The modulus.
    #[inline]
    pub fn get(&self) -> u128 {
        u128::from(self.value.wrapping_sub(1)) + 1
    }

    /// The modulus, with 2^64 as 0.
    #[inline(always)]
    pub fn wrapped(&self) -> u64 {
        self.value
    }

    /// The same modulus, with slice arithmetic on the widest lanes that `limit` allows.
    #[must_use]
    pub fn with_instruction_set(self, limit: InstructionSet) -> Self {
        Self { simd: Simd::new(limit), ..self }
    }

    /// The instruction set of its lanes.
    #[inline]
    pub fn instruction_set(&self) -> InstructionSet {
        self.simd.instruction_set()
    }

    /// The modulus, if it is below 2^31.
    #[inline(always)]
    pub fn narrow(&self) -> Option<u32> {
        (1..NARROW_LIMIT).contains(&self.value).then_some(self.value as u32)
    }

    /// The lanes of its slice arithmetic.
    #[inline]
    pub fn simd(&self) -> Simd {
        self.simd
    }

    /// a + b.
    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.value.wrapping_sub(b))
    }

    /// a − b, for b up to and including the modulus.
    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, self.value, 0))
    }

    /// a·b.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        match self.narrow() {
            Some(_) => self.reduce(a.wrapping_mul(b)),
            None => self.reduce_short(u128::from(a) * u128::from(b)),
        }
    }

    /// The residue of any word.
    #[inline(always)]
    pub fn reduce(&self, a: u64) -> u64 {
        let rest = self.reduce_lazily(a);
        rest.min(rest.wrapping_sub(self.value))
    }

    /// The residue of any word, or that plus the modulus, by Barrett's method.
    #[inline(always)]
    pub fn reduce_lazily(&self, a: u64) -> u64 {
        a - self.rough_quotient(a) * self.value
    }

    #[inline(always)]
    fn rough_quotient(&self, a: u64) -> u64 {
        ((u128::from(a) * u128::from(self.word_reciprocal)) >> 64) as u64
    }

    /// ⌊a / modulus⌋, for a modulus below 2^64.
    #[inline(always)]
    pub(super) fn quotient(&self, a: u64) -> u64 {
        let estimate = self.rough_quotient(a);
        estimate + u64::from(a - estimate * self.value >= self.value)
    }

    /// The residue of any two words.
    #[inline(always)]
    pub fn reduce_wide(&self, a: u128) -> u64 {
        self.append(self.reduce((a >> 64) as u64), a as u64)
    }

    /// The residue of residue·2^64 + word.
    #[inline(always)]
    pub fn append(&self, residue: u64, word: u64) -> u64 {
        self.reduce_short(u128::from(residue) << 64 | u128::from(word))
    }

    /// The residue of a < modulus·2^64, by Möller and Granlund's division.
    #[inline(always)]
    pub fn reduce_short(&self, a: u128) -> u64 {
        use std::hint::select_unpredictable;
        if self.value == 0 {
            return a as u64;
        }
        let shift = self.value.leading_zeros() % 64;
        let (top, a) = (self.value << shift, a << shift);
        let estimate = ((a >> 64) * u128::from(self.wide_reciprocal)).wrapping_add(a);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (a as u64).wrapping_sub(quotient.wrapping_mul(top));
        let rest = rest.wrapping_add(select_unpredictable(rest > estimate as u64, top, 0));
        rest.min(rest.wrapping_sub(top)) >> shift
    }

    /// 1/a, by Euclid's algorithm.
    pub fn inv(&self, a: u64) -> Option<u64> {
        if a <= 1 {
            return (a == 1).then_some(1);
        }
        // The first step is apart because the modulus may not fit a word. Cofactors of a
        // alternate in sign, so only their sizes are kept.
        let below = self.value.wrapping_sub(a);
        let (mut previous, mut current) = (a, below % a);
        let (mut previous_cofactor, mut cofactor) = (1, below / a + 1);
        let mut is_negative = true;
        while current > 1 {
            let quotient = previous / current;
            (previous, current) = (current, previous % current);
            (previous_cofactor, cofactor) = (cofactor, previous_cofactor + quotient * cofactor);
            is_negative = !is_negative;
        }
        (current == 1).then(|| if is_negative { self.sub(0, cofactor) } else { cofactor })
    }
}

/// 1/a mod 2^64 for an odd a, as Montgomery's reduction needs it. Its low bits are the inverse modulo
/// any lower power of two.
#[inline]
pub fn inverse_of_odd(a: u64) -> u64 {
    // 3a XOR 2 is right to 5 bits, and each step of Newton's iteration doubles them.
    (0..4).fold(a.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2_u64.wrapping_sub(a.wrapping_mul(x))))
}
