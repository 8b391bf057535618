//! Barrett's reduction modulo a number so long that its products take a transform.
//!
//! The reciprocal and the modulus are transformed once. A remainder is short, so the product that leads to
//! it is needed only modulo 2ⁿ + 1, for an n just above the length of the modulus.

use dashu_int::ops::BitTest;

use super::fourier::Transformed;
use super::kronecker;
use crate::big::{BigModulus, Integer, Natural, bit_len};
use crate::simd::{FloatLanes, InstructionSet, WideLanes};
use crate::thresholds::{FEWEST_FOURIER_RESIDUE_BITS, FEWEST_LONG_RESIDUE_BITS};

/// A quotient of up to this many bits comes from long division.
const SHORT_QUOTIENT_BITS: usize = 500;

/// A modulus m of k bits, for numbers of either sign. A remainder lies between −m and 3m.
pub(crate) struct LongModulus {
    capacity: usize,
    /// ⌊2^capacity/m⌋.
    reciprocal: Factor,
    modulus: Factor,
    /// The n of 2ⁿ + 1.
    wrap: usize,
}

impl LongModulus {
    /// Whether this is faster than residues as plain digits.
    pub(crate) fn suits(modulus: &BigModulus, limit: InstructionSet) -> bool {
        modulus.get().bit_len()
            >= match (FloatLanes::new(limit), WideLanes::new(limit)) {
                (Some(_), None) => FEWEST_FOURIER_RESIDUE_BITS,
                _ => FEWEST_LONG_RESIDUE_BITS,
            }
    }

    /// For a product of two remainders that has grown by `spare_bits`.
    pub(crate) fn new(modulus: &Natural, spare_bits: usize, limit: InstructionSet) -> Self {
        let bits = modulus.bit_len();
        let capacity = 2 * (bits + 2) + spare_bits;
        let quotient_bits = capacity - bits + 2;
        let wrap = (quotient_bits + 1).next_power_of_two();
        let reciprocal = (Natural::ONE << capacity) / modulus;
        let factor = |number: Natural, wrap| {
            let number = Integer::from(number);
            Factor { values: Transformed::new(limit, &number, quotient_bits, wrap), number, limit }
        };
        let (reciprocal, modulus) = (factor(reciprocal, None), factor(modulus.clone(), Some(wrap)));
        Self { capacity, reciprocal, modulus, wrap }
    }

    /// The most bits of a number to reduce.
    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    pub(crate) fn remainder(&self, number: Integer) -> Integer {
        let bits = bit_len(&self.modulus.number);
        debug_assert!(bit_len(&number) <= self.capacity);
        if bit_len(&number) <= bits + SHORT_QUOTIENT_BITS {
            return number % &self.modulus.number;
        }
        // Each of the three roundings costs the quotient less than 1.
        let quotient =
            self.reciprocal.times(&(&number >> (bits - 1))) >> (self.capacity - bits + 1);
        let mut rest = number - self.modulus.times(&quotient);
        while bit_len(&rest) >= self.wrap {
            let (sign, size) = rest.into_parts();
            let (low, high) = size.split_bits(self.wrap);
            rest = sign
                * match high.is_zero() {
                    true => Integer::from(low) - Integer::from(Natural::ONE << self.wrap) - 1,
                    false => Integer::from(low) - Integer::from(high),
                };
        }
        rest
    }
}

/// A number, with its values if the Fourier transform takes it.
struct Factor {
    number: Integer,
    values: Option<Transformed>,
    limit: InstructionSet,
}

impl Factor {
    fn times(&self, other: &Integer) -> Integer {
        self.values.as_ref().and_then(|values| values.times(other)).unwrap_or_else(|| {
            let [a, b] = [&self.number, other].map(std::slice::from_ref);
            kronecker::convolve(self.limit, a, b).swap_remove(0)
        })
    }
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::SeedableRng;

    use super::*;

    #[test]
    fn remainders_are_short_for_the_largest_numbers_of_both_signs() {
        let rng = &mut ChaCha8Rng::seed_from_u64(5);
        for limit in InstructionSet::available() {
            // Near a power of two, the remainder has the least room.
            for bits in [600, 4600, 6000, 12_000].into_iter().chain(8178..8188) {
                let top = Natural::ONE << (bits - 1);
                for modulus in [&top * 2_u8 - 1_u8, top.clone(), &top + &top / 3_u8] {
                    let prepared = BigModulus::new(modulus.clone());
                    let (long, m) =
                        (LongModulus::new(&modulus, bits % 3, limit), Integer::from(modulus));
                    let (most, random) =
                        (Natural::ones(long.capacity()).into(), prepared.random(rng));
                    let multiple = &m * &random;
                    for number in [most, &multiple - 1, multiple, random.sqr().into(), &m << 501] {
                        for number in [-&number, number] {
                            let remainder = long.remainder(number.clone());
                            assert!(-&m < remainder && remainder < 3 * &m, "{bits} {limit}");
                            assert!(
                                prepared.reduce_signed(&number)
                                    == prepared.reduce_signed(&remainder),
                                "{bits} {limit}"
                            );
                        }
                    }
                }
            }
        }
    }
}
