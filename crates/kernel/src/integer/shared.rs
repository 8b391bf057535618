//! Sums of products of big integers, in which each factor is transformed once.

use super::carried::Carried;
use super::fourier::{Slots, limb_count, norm_of_bits};
use super::kronecker::{balanced_digits, digit_count};
use super::multiply_integers;
use super::transformed::DigitTransform;
use crate::big::{Integer, bit_len};
use crate::ntt::Spectrum;
use crate::parallel;
use crate::simd::{InstructionSet, Simd};
use crate::thresholds::{FEWEST_SHARED_BITS, INTEGER_TRANSFORM_BITS};

/// A transform for sums of one or two products.
enum Domain {
    Fourier(Slots),
    /// With the digits of a sum.
    Primes(DigitTransform, usize),
}

impl Domain {
    /// `None` if the products are too short for any transform that the processor has.
    fn new<'a>(
        limit: InstructionSet,
        pairs: impl Iterator<Item = [&'a Integer; 2]> + Clone,
    ) -> Option<Self> {
        let longest =
            |len: fn(&Integer) -> usize| pairs.clone().map(|[a, b]| len(a) + len(b)).max();
        let norm = |number| norm_of_bits(bit_len(number));
        let size = pairs.clone().map(|[a, b]| norm(a) * norm(b)).fold(0.0, f64::max);
        if let Some(slots) = Slots::new(limit, [longest(limb_count)?, 1], 1, 2.0 * size) {
            return Some(Self::Fourier(slots));
        }
        // Two products have no more terms in a column than the longest has columns.
        let len = longest(digit_count).filter(|len| 64 * len >= INTEGER_TRANSFORM_BITS)?;
        Some(Self::Primes(DigitTransform::new(Simd::new(limit), 63, len, len - 1), len - 1))
    }

    fn values(&self, number: &Integer) -> Spectrum {
        let (digits, number) = (digit_count(number), std::slice::from_ref(number));
        match self {
            Self::Fourier(slots) => slots.values(number, 0),
            Self::Primes(transform, _) => {
                transform.values(&balanced_digits(number, digits, digits))
            }
        }
    }

    /// `None` if the rounding would not be sure.
    fn sum(&self, products: &[[&Spectrum; 2]]) -> Option<Integer> {
        match self {
            Self::Fourier(slots) => slots.sum(products, false, 0..1)?.pop(),
            Self::Primes(transform, len) => {
                let mut carried = Carried::new(1, *len);
                transform.read(transform.sum(products), &mut |columns| carried.extend(columns));
                carried.integers.pop()
            }
        }
    }
}

/// Each of the `sums`, which list their products by the places of two `factors`. A product of two
/// matrices of size 2 then takes 12 transforms, where its products one by one take 24.
pub fn sums_of_products(factors: &[&Integer], sums: &[Vec<[usize; 2]>]) -> Vec<Integer> {
    with_instruction_set(InstructionSet::default(), factors, sums)
}

fn with_instruction_set(
    limit: InstructionSet,
    factors: &[&Integer],
    sums: &[Vec<[usize; 2]>],
) -> Vec<Integer> {
    let plain = |&[i, j]: &[usize; 2]| multiply_integers(factors[i], factors[j]);
    let is_long =
        |pair: &&[usize; 2]| pair.iter().all(|&i| bit_len(factors[i]) >= FEWEST_SHARED_BITS);
    let long = || sums.iter().flatten().filter(is_long);
    let domain =
        long().nth(1).and_then(|_| Domain::new(limit, long().map(|p| p.map(|i| factors[i]))));
    let Some(domain) = domain else {
        return sums.iter().map(|sum| sum.iter().map(plain).sum()).collect();
    };
    let mut used = vec![None; factors.len()];
    long().flatten().for_each(|&i| used[i] = Some(factors[i]));
    let words = used.iter().flatten().map(|factor| bit_len(factor) / 16).sum();
    let values = parallel::map(words, &used, |factor| factor.map(|factor| domain.values(factor)));
    parallel::map(words, sums, |sum| {
        let (long, short): (Vec<&[usize; 2]>, Vec<_>) = sum.iter().partition(is_long);
        let transformed = long.chunks(2).map(|pairs| {
            let spectra = pairs.iter().map(|pair| pair.map(|i| values[i].as_ref().expect("used")));
            let sum = domain.sum(&Vec::from_iter(spectra));
            sum.unwrap_or_else(|| pairs.iter().copied().map(plain).sum())
        });
        transformed.chain(short.into_iter().map(plain)).sum()
    })
}

#[cfg(test)]
mod tests {
    use rand_chacha::ChaCha8Rng;
    use rand_chacha::rand_core::SeedableRng;

    use super::*;
    use crate::big::{BigModulus, Natural};

    #[test]
    fn sums_match_their_products_for_all_signs_and_lengths() {
        let rng = &mut ChaCha8Rng::seed_from_u64(3);
        let sums =
            [vec![[0, 1], [2, 3], [4, 1]], vec![], vec![[3, 3], [5, 0]], vec![[4, 4], [4, 4]]];
        for limit in InstructionSet::available() {
            for bits in [100, 3000, 12_800, 70_001, 900_000] {
                let mut random =
                    |bits| Integer::from(BigModulus::new(Natural::ones(bits)).random(rng));
                // Limbs that are all at their largest make the Fourier transform decline.
                let extreme =
                    Integer::from(Natural::ones(bits / 16 * 16) / 0xffff_u16 * 0x7fff_u16);
                let numbers = [
                    random(bits),
                    -random(bits),
                    random(bits / 2),
                    -random(bits),
                    extreme,
                    7.into(),
                ];
                let naive = |sum: &Vec<[usize; 2]>| -> Integer {
                    sum.iter().map(|&[i, j]| &numbers[i] * &numbers[j]).sum()
                };
                let found = with_instruction_set(limit, &numbers.each_ref(), &sums);
                assert!(found.into_iter().eq(sums.iter().map(naive)), "{bits} {limit}");
            }
        }
    }
}
