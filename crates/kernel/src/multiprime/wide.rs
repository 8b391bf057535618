//! Chinese remaindering from the wide primes to a modulus below 2^61, as in [`PrimeSet`](super::PrimeSet).

use crate::ntt::{WIDE_PRIMES, WideModular};
use crate::simd::{Shoup, WideLanes, WideVector};
use crate::word::WordModulus;

/// The fractional bits of Σ yᵢ/pᵢ.
const FRACTION_BITS: u32 = 40;

/// What one digit is worth.
#[derive(Clone, Copy)]
struct Digit {
    modular: WideModular,
    /// From a residue to the digit y.
    scale: Shoup<u64>,
    reciprocal: u64,
    /// M/p modulo the modulus, with its quotient of 52 fractional bits.
    weight: Shoup<u64>,
}

/// 2^52/(M/pᵢ) mod pᵢ, for each number of primes.
const DIGIT_FACTORS: [[u64; WIDE_PRIMES.len()]; WIDE_PRIMES.len()] = {
    let (mut factors, mut k) = ([[0; WIDE_PRIMES.len()]; WIDE_PRIMES.len()], 0);
    while k < WIDE_PRIMES.len().pow(2) {
        let (last, i) = (k / WIDE_PRIMES.len(), k % WIDE_PRIMES.len());
        let (prime, other) = (WIDE_PRIMES[i], WIDE_PRIMES[last].get());
        let before = if last == 0 { prime.mul(1 << 26, 1 << 26) } else { factors[last - 1][i] };
        factors[last][i] = if i == last { before } else { prime.mul(before, prime.inv(other)) };
        k += 1;
    }
    factors
};

pub(crate) struct WideRemainders {
    lanes: WideLanes,
    modulus: u64,
    digits: Vec<Digit>,
    /// −M, as a weight.
    wrap: Shoup<u64>,
}

impl WideRemainders {
    /// For Montgomery products, interpolated by transforms of `size` points modulo the first `count`
    /// primes.
    pub(crate) fn new(lanes: WideLanes, modulus: &WordModulus, count: usize, size: usize) -> Self {
        let primes = &WIDE_PRIMES[..count];
        let shoup = |value: u64| Shoup {
            value,
            quotient: ((u128::from(value) << 52) / modulus.get()) as u64,
        };
        let product_without = |left_out: usize| {
            let others = primes.iter().enumerate().filter(|&(i, _)| i != left_out);
            others.fold(1, |product, (_, prime)| modulus.mul(product, modulus.reduce(prime.get())))
        };
        let digit = |i: usize| Digit {
            modular: WideModular::new(lanes, primes[i]),
            scale: primes[i]
                .shoup(primes[i].mul(DIGIT_FACTORS[count - 1][i], primes[i].inv_size(size))),
            reciprocal: primes[i].shoup(1 << FRACTION_BITS).quotient,
            weight: shoup(product_without(i)),
        };
        let (digits, wrap) =
            ((0..count).map(digit).collect(), shoup(modulus.sub(0, product_without(count))));
        Self { lanes, modulus: modulus.get() as u64, digits, wrap }
    }

    /// The residues of the two vectors from `place` on, in rows that lie `stride` apart.
    #[inline(always)]
    pub(crate) fn residues(
        &self,
        rows: &[WideVector],
        stride: usize,
        place: usize,
    ) -> [WideVector; 2] {
        let (lanes, zero) = (self.lanes, self.lanes.splat(0));
        let (mut sums, mut wraps) = ([[zero; 2]; 2], [lanes.splat(1 << (FRACTION_BITS - 1)); 2]);
        for (i, Digit { modular, scale, reciprocal, weight }) in self.digits.iter().enumerate() {
            for k in 0..2 {
                let digit = lanes
                    .low_bits(modular.mul(rows[i * stride + place + k], modular.splat(*scale)), 52);
                wraps[k] = lanes.add_high_product(wraps[k], digit, lanes.splat(*reciprocal));
                sums[k] = add_weighted(lanes, sums[k], digit, *weight);
            }
        }
        for k in 0..2 {
            let [sum, quotient] =
                add_weighted(lanes, sums[k], lanes.high_bits(wraps[k], FRACTION_BITS), self.wrap);
            wraps[k] = lanes.sub(sum, lanes.mul(quotient, lanes.splat(self.modulus)));
            for times in [4, 2, 1] {
                wraps[k] =
                    lanes.min(wraps[k], lanes.sub(wraps[k], lanes.splat(times * self.modulus)));
            }
        }
        wraps
    }
}

/// Adds to the low word of a weighted sum, and to its quotient by the modulus, which falls short by a
/// little over 1 for each digit.
#[inline(always)]
fn add_weighted(
    lanes: WideLanes,
    [sum, quotient]: [WideVector; 2],
    digit: WideVector,
    weight: Shoup<u64>,
) -> [WideVector; 2] {
    [
        lanes.add(sum, lanes.mul(digit, lanes.splat(weight.value))),
        lanes.add_high_product(quotient, digit, lanes.splat(weight.quotient)),
    ]
}
