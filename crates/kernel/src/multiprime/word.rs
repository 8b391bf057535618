//! Word moduli: directly for a prime with enough roots of unity, and otherwise as integers.

use super::domain::{Codec, embedding};
use super::weighted::WeightedSums;
use super::{CrtDigits, PrimeSet, combine_rows};
use crate::embedding::Embedding;
use crate::ntt::{RUN_WORDS, Transform, TransformPrime};
use crate::simd::{Lanes, Modular, Shoup, Simd};
use crate::with_lanes;
use crate::word::WordModulus;

/// Below this, four times the modulus fits a word.
const ROOMY_LIMIT: u128 = 1 << 62;

/// For products of `len` coefficients modulo the `prime` of the transform itself.
pub fn of_own_prime(simd: Simd, prime: TransformPrime, len: usize) -> Embedding<u64> {
    embedding(Transform::new(simd, &[prime], len), None, OwnPrime(simd))
}

/// The primes that recover sums of two products of `len` residues.
pub(crate) fn primes_for_words(modulus: &WordModulus, len: usize) -> &'static PrimeSet {
    let prime_set = PrimeSet::for_products(((modulus.get() - 1) as f64).log2(), len);
    prime_set.expect("a few primes cover words at any length")
}

/// For products of `len` coefficients modulo any word, as integers modulo several primes.
pub fn of_words(modulus: WordModulus, len: usize) -> Embedding<u64> {
    let (simd, prime_set) = (modulus.simd(), primes_for_words(&modulus, len));
    let times = |&weight: &u64, prime: u32| modulus.mul(weight, modulus.reduce(prime.into()));
    let weights = prime_set.weights(times, |&weight| modulus.sub(0, weight));
    let narrow_weights = |narrow| weights.iter().map(|&w| Shoup::new(w as u32, narrow)).collect();
    embedding(
        Transform::new(simd, prime_set.primes(), len),
        Some(prime_set),
        AsIntegers {
            simd,
            prime_set,
            modulus,
            radices: prime_set.primes().iter().map(|prime| prime.shoup(prime.radix())).collect(),
            narrow_weights: modulus.narrow().map(narrow_weights).unwrap_or_default(),
            weight_ratios: weights
                .iter()
                .map(|&weight| ((u128::from(weight) << 32) / modulus.get()) as u32)
                .collect(),
            weights,
        },
    )
}

#[inline(always)]
fn copy_limb(words: &[u64], limb: u32, row: &mut [u32]) {
    for (to, &word) in row.iter_mut().zip(words) {
        *to = (word >> (32 * limb)) as u32;
    }
}

fn append_widened(simd: Simd, residues: &[u32], out: &mut Vec<u64>) {
    let start = out.len();
    out.resize(start + residues.len(), 0);
    with_lanes!(simd, |_| for (to, &residue) in out[start..].iter_mut().zip(residues) {
        *to = residue.into();
    });
}

struct OwnPrime(Simd);

impl Codec<u64> for OwnPrime {
    fn encode(&self, coefficients: &[u64], rows: &mut [u32], _stride: usize) {
        with_lanes!(self.0, |_| copy_limb(coefficients, 0, rows));
    }

    fn encode_each(&self, coefficients: &[&u64], rows: &mut [u32], stride: usize) {
        self.encode(&Vec::from_iter(coefficients.iter().copied().copied()), rows, stride);
    }

    fn decode(&self, digits: CrtDigits<'_>, out: &mut Vec<u64>) {
        append_widened(self.0, &digits.rows[..digits.len], out);
    }
}

struct AsIntegers {
    simd: Simd,
    prime_set: &'static PrimeSet,
    modulus: WordModulus,
    /// 2^32 modulo each prime.
    radices: Vec<Shoup<u32>>,
    weights: Vec<u64>,
    /// ⌊weight·2^32 / modulus⌋.
    weight_ratios: Vec<u32>,
    /// The `weights` for vectors, if the modulus is narrow.
    narrow_weights: Vec<Shoup<u32>>,
}

impl Codec<u64> for AsIntegers {
    fn encode(&self, coefficients: &[u64], rows: &mut [u32], stride: usize) {
        let simd = self.simd;
        let primes = self.prime_set.primes();
        if primes.iter().all(|prime| self.modulus.get() <= 4 * u128::from(prime.get())) {
            return with_lanes!(simd, |_| for row in rows.chunks_mut(stride) {
                copy_limb(coefficients, 0, row);
            });
        }
        with_lanes!(simd, |lanes| self.reduce_words(lanes, coefficients, rows, stride));
    }

    fn encode_each(&self, coefficients: &[&u64], rows: &mut [u32], stride: usize) {
        self.encode(&Vec::from_iter(coefficients.iter().copied().copied()), rows, stride);
    }

    fn decode(&self, digits: CrtDigits<'_>, out: &mut Vec<u64>) {
        let CrtDigits { rows, stride, len } = digits;
        let (simd, modulus) = (self.simd, self.modulus);
        if let Some(narrow) = modulus.narrow() {
            let mut residues = [0; RUN_WORDS];
            combine_rows(
                simd,
                narrow,
                rows,
                stride,
                &self.narrow_weights,
                &mut residues[..len.next_multiple_of(16)],
            );
            return append_widened(simd, &residues[..len], out);
        }
        if modulus.get() < ROOMY_LIMIT {
            let start = out.len();
            out.resize(start + len, 0);
            return with_lanes!(simd, |_| self.reduce_by_quotients(digits, &mut out[start..]));
        }
        let mut sums = WeightedSums::new();
        with_lanes!(simd, |_| sums.gather(digits, &self.weights));
        // The digits have 30 bits, so their weighted sum is far below modulus·2^64.
        out.extend((0..len).map(|i| modulus.reduce_short(sums.at(i))));
    }
}

impl AsIntegers {
    /// Words need at most six primes, which are above 2^29. So a low limb is below 8p.
    #[inline(always)]
    fn reduce_words<L: Lanes>(&self, lanes: L, words: &[u64], rows: &mut [u32], stride: usize) {
        let [mut low, mut high] = [[0; RUN_WORDS]; 2];
        copy_limb(words, 0, &mut low);
        copy_limb(words, 1, &mut high);
        let primes = self.prime_set.primes().iter().zip(&self.radices);
        for ((prime, &radix), row) in primes.zip(rows.chunks_mut(stride)) {
            let (modular, four_times) =
                (Modular::new(lanes, prime.get()), lanes.splat(4 * prime.get()));
            let limbs = low.chunks_exact(L::WIDTH).zip(high.chunks_exact(L::WIDTH));
            let row = row[..words.len().next_multiple_of(16)].chunks_exact_mut(L::WIDTH);
            for (to, (low, high)) in row.zip(limbs) {
                let low = lanes.load(low);
                let low = modular.fold(lanes.min(low, lanes.sub(low, four_times)));
                lanes.store(
                    to,
                    modular.add(low, modular.mul(lanes.load(high), modular.splat(radix))),
                );
            }
        }
    }

    /// Finds the quotient of each weighted sum by the modulus from the weights' own quotients. At
    /// most seven digits below 2^30 leave it short by under 3, so the low word of the sum is enough.
    #[inline(always)]
    fn reduce_by_quotients(&self, CrtDigits { rows, stride, .. }: CrtDigits<'_>, out: &mut [u64]) {
        let modulus = self.modulus.get() as u64;
        for (block, out) in out.chunks_mut(16).enumerate() {
            let (mut sums, mut quotients) = ([0_u64; 16], [0_u64; 16]);
            for (j, (&weight, &ratio)) in self.weights.iter().zip(&self.weight_ratios).enumerate() {
                for (i, &digit) in rows[j * stride + block * 16..][..16].iter().enumerate() {
                    sums[i] = sums[i].wrapping_add(weight.wrapping_mul(digit.into()));
                    quotients[i] =
                        quotients[i].wrapping_add((u64::from(digit) * u64::from(ratio)) >> 3);
                }
            }
            for (sum, quotient) in sums.iter_mut().zip(quotients) {
                let rest = sum.wrapping_sub((quotient >> 29).wrapping_mul(modulus));
                let rest = rest.min(rest.wrapping_sub(2 * modulus));
                *sum = rest.min(rest.wrapping_sub(modulus));
            }
            out.copy_from_slice(&sums[..out.len()]);
        }
    }
}
