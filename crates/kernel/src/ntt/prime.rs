use crate::simd::Shoup;
use crate::word::inverse_of_odd;

/// Values below 4p must fit a lane.
const PRIME_LIMIT: u128 = 1 << 30;

/// The points of the shortest transform: four of the widest vectors.
pub(crate) const SHORTEST_TRANSFORM: usize = 64;

/// A prime below 2^30 with roots of unity for at least the shortest transform.
///
/// Its scalar arithmetic only prepares constants, so it can afford to divide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TransformPrime(u32);

impl TransformPrime {
    /// `None` if it is too large or has too few roots of unity. `prime` must be prime.
    #[inline]
    pub fn new(prime: u128) -> Option<Self> {
        (prime < PRIME_LIMIT && prime % SHORTEST_TRANSFORM as u128 == 1)
            .then_some(Self(prime as u32))
    }

    #[inline]
    pub(crate) fn get(self) -> u32 {
        self.0
    }

    /// The largest power of two that divides p − 1.
    #[inline]
    pub fn longest_transform(self) -> usize {
        1 << (self.0 - 1).trailing_zeros()
    }

    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        (u64::from(a) * u64::from(b) % u64::from(self.0)) as u32
    }

    fn pow(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            self.mul(self.mul(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }

    pub(crate) fn inv(self, a: u32) -> u32 {
        self.pow(a, self.0 - 2)
    }

    /// 1/size, for a power of two that divides p − 1.
    pub(crate) fn inv_size(self, size: usize) -> u32 {
        self.0 - (self.0 - 1) / size as u32
    }

    /// 2^32 mod p, which a Montgomery product divides by.
    pub(crate) fn radix(self) -> u32 {
        self.0.wrapping_neg() % self.0
    }

    /// 1/p mod 2^32.
    #[inline]
    pub(crate) fn inv_mod_radix(self) -> u32 {
        inverse_of_odd(self.0.into()) as u32
    }

    /// Whether `candidate` = k·2ⁿ + 1 is prime, for k < 2ⁿ. By Proth's theorem it is, just if some number to
    /// the power of half of it is −1. Modulo a prime, every such power is ±1.
    pub(crate) fn is_proth_prime(candidate: u32) -> bool {
        let mut powers = (2..).map(|base| Self(candidate).pow(base, candidate / 2));
        powers.find(|&power| power != 1) == Some(candidate - 1)
    }

    /// A root of unity whose order is the longest transform.
    pub(crate) fn root_of_unity(self) -> u32 {
        let mut non_square = 2;
        while self.pow(non_square, self.0 / 2) == 1 {
            non_square += 1;
        }
        self.pow(non_square, (self.0 - 1) / self.longest_transform() as u32)
    }

    pub(crate) fn shoup(self, value: u32) -> Shoup<u32> {
        Shoup::new(value, self.0)
    }
}
