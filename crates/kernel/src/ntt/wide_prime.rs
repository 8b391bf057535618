//! Primes just below 2^46, and their arithmetic on 52-bit products.
//!
//! A lane has room for 64p, so values are seldom reduced. The products read only the low 52 bits of a
//! lane, and the bits above those mean nothing.

use crate::simd::{Shoup, WideLanes, WideVector};

pub(crate) const WIDE_PRIME_BITS: u32 = 46;

/// The primes have roots of unity of order 2 to this power.
pub(super) const LEVELS: u32 = 24;

/// The largest such primes.
pub(crate) const WIDE_PRIMES: [WidePrime; 4] =
    [WidePrime::new(9, 3), WidePrime::new(36, 3), WidePrime::new(49, 7), WidePrime::new(51, 3)];

/// Its scalar arithmetic only prepares constants, so it can afford to divide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct WidePrime {
    value: u64,
    /// A root of unity of order 2^`LEVELS`, and its inverse.
    pub(super) roots: [u64; 2],
}

impl WidePrime {
    const fn new(gap: u64, non_square: u64) -> Self {
        let prime = Self { value: (1 << WIDE_PRIME_BITS) - (gap << LEVELS) + 1, roots: [1; 2] };
        let root = prime.pow(non_square, prime.value >> LEVELS);
        Self { roots: [root, prime.inv(root)], ..prime }
    }

    pub(crate) const fn get(self) -> u64 {
        self.value
    }

    pub(crate) const fn mul(self, a: u64, b: u64) -> u64 {
        (a as u128 * b as u128 % self.value as u128) as u64
    }

    const fn pow(self, base: u64, exponent: u64) -> u64 {
        if exponent == 0 {
            return 1;
        }
        let rest = self.pow(self.mul(base, base), exponent / 2);
        if exponent % 2 == 1 { self.mul(rest, base) } else { rest }
    }

    pub(crate) const fn inv(self, a: u64) -> u64 {
        self.pow(a, self.value - 2)
    }

    /// 1/size, for a power of two.
    pub(crate) fn inv_size(self, size: usize) -> u64 {
        self.value - ((self.value - 1) >> size.ilog2())
    }

    pub(crate) fn shoup(self, value: u64) -> Shoup<u64> {
        Shoup { value, quotient: ((u128::from(value) << 52) / u128::from(self.value)) as u64 }
    }
}

/// A prime in every lane.
#[derive(Clone, Copy)]
pub(crate) struct WideModular {
    pub(crate) lanes: WideLanes,
    pub(super) prime: u64,
}

impl WideModular {
    pub(crate) fn new(lanes: WideLanes, prime: WidePrime) -> Self {
        Self { lanes, prime: prime.value }
    }

    /// A multiple of p.
    #[inline(always)]
    pub(crate) fn times(self, count: i64) -> WideVector {
        self.lanes.splat(self.prime.wrapping_mul(count as u64))
    }

    /// 1/p mod 2^52, or its negative. With p = 1 + k, that is 1 − k + k², since 2^72 divides k³.
    #[inline(always)]
    fn inverse(self, sign: i64) -> WideVector {
        let k = self.prime - 1;
        self.lanes.splat(k.wrapping_mul(k - 1).wrapping_add(1).wrapping_mul(sign as u64))
    }

    #[inline(always)]
    pub(crate) fn splat(self, w: Shoup<u64>) -> Shoup<WideVector> {
        Shoup { value: self.lanes.splat(w.value), quotient: self.lanes.splat(w.quotient) }
    }

    /// `sum` + a·w, where the product is below 2p.
    #[inline(always)]
    pub(crate) fn add_product(
        self,
        sum: WideVector,
        a: WideVector,
        w: Shoup<WideVector>,
    ) -> WideVector {
        let (lanes, quotient) =
            (self.lanes, self.lanes.add_high_product(self.times(0), a, w.quotient));
        lanes.add_low_product(lanes.add_low_product(sum, a, w.value), quotient, self.times(-1))
    }

    /// a·w, below 2p.
    #[inline(always)]
    pub(crate) fn mul(self, a: WideVector, w: Shoup<WideVector>) -> WideVector {
        self.add_product(self.times(0), a, w)
    }

    /// −a, from below 2p to at most 2p.
    #[inline(always)]
    pub(crate) fn neg(self, a: WideVector) -> WideVector {
        self.lanes.sub(self.times(2), a)
    }

    /// To below 2p, by taking p for 2^46.
    #[inline(always)]
    pub(crate) fn fold(self, a: WideVector) -> WideVector {
        let quotient = self.lanes.add_high_product(
            self.times(0),
            a,
            self.lanes.splat(1 << (52 - WIDE_PRIME_BITS)),
        );
        self.lanes.add_low_product(a, quotient, self.times(-1))
    }

    /// From below 2p to below p, in clean lanes.
    #[inline(always)]
    pub(super) fn canonical(self, a: WideVector) -> WideVector {
        let a = self.lanes.low_bits(a, 52);
        self.lanes.min(a, self.lanes.sub(a, self.times(1)))
    }

    /// Shoup's quotients of multipliers below p, given 2^52 mod p.
    #[inline(always)]
    pub(super) fn quotients(self, w: WideVector, radix: Shoup<WideVector>) -> WideVector {
        self.lanes.add_low_product(
            self.times(0),
            self.canonical(self.mul(w, radix)),
            self.inverse(-1),
        )
    }

    /// The residues, below 2p, of words below 2^61.
    #[inline(always)]
    pub(crate) fn of_words(self, words: WideVector) -> WideVector {
        let (lanes, excess) = (self.lanes, self.lanes.splat((1 << WIDE_PRIME_BITS) - self.prime));
        lanes.add_low_product(
            lanes.low_bits(words, WIDE_PRIME_BITS),
            lanes.high_bits(words, WIDE_PRIME_BITS),
            excess,
        )
    }

    /// (a·b + c·d)/2^52 by Montgomery's reduction, below 6p, for b and d of at most 2p.
    #[inline(always)]
    pub(crate) fn sum_of_products(
        self,
        [a, b]: [WideVector; 2],
        [c, d]: [WideVector; 2],
    ) -> WideVector {
        let (lanes, zero) = (self.lanes, self.times(0));
        let low = lanes.add_low_product(lanes.add_low_product(zero, a, b), c, d);
        let high = lanes.add_high_product(lanes.add_high_product(self.times(1), a, b), c, d);
        let multiple = lanes.add_high_product(
            zero,
            lanes.add_low_product(zero, low, self.inverse(1)),
            self.times(1),
        );
        lanes.sub(lanes.add(high, lanes.high_bits(low, 52)), multiple)
    }
}
