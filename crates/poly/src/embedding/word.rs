//! Word moduli: directly for a prime with enough roots of unity, and otherwise as integers.

use std::sync::Arc;

use linrec_ff::{ResidueRing, Ring, WordModulus, with_lanes};

use super::interface::{Embedding, limb_weights, product_basis};
use crate::ntt::{Basis, Digits, Factor, RUN_WORDS, Transform, TransformPrime, combine_rows};
use crate::thresholds::ProductProfile;

/// With more phases than this, a prime's own roots lose to a basis that has more.
const MOST_PHASES: usize = 8;

/// No basis has longer transforms than this.
const LONGEST_BASIS_TRANSFORM: usize = 1 << 23;

fn transform_prime(ring: &ResidueRing) -> Option<TransformPrime> {
    TransformPrime::new(ring.modulus()).filter(|_| ring.is_field())
}

#[inline]
pub(crate) fn word_profile(ring: &ResidueRing) -> ProductProfile {
    match ring.word_modulus().narrow() {
        Some(2) => ProductProfile::BINARY,
        Some(_) if transform_prime(ring).is_some() => ProductProfile::TRANSFORM_PRIME,
        Some(_) => ProductProfile::NARROW,
        None => ProductProfile::WIDE,
    }
}

pub(crate) fn of_words(ring: &ResidueRing, len: usize) -> Option<Arc<dyn Embedding<u64>>> {
    let (modulus, simd) = (*ring.word_modulus(), ring.word_modulus().simd());
    let has_roots = |prime: &TransformPrime| {
        let longest = prime.longest_transform();
        len <= MOST_PHASES * longest || longest >= LONGEST_BASIS_TRANSFORM
    };
    if let Some(prime) = transform_prime(ring).filter(has_roots) {
        return Some(Arc::new(OwnPrime(Transform::modulo(simd, prime, len))));
    }
    let basis = product_basis(((modulus.get() - 1) as f64).log2(), len)?;
    let weights = basis.weights(ring);
    let narrow_weights = |narrow| weights.iter().map(|&w| Factor::new(w as u32, narrow)).collect();
    Some(Arc::new(AsIntegers {
        transform: Transform::over(simd, basis, len),
        basis,
        modulus,
        limb_weights: limb_weights(basis, 2),
        narrow_weights: modulus.narrow().map(narrow_weights).unwrap_or_default(),
        weights,
    }))
}

#[inline(always)]
fn copy_limb(words: &[u64], limb: u32, row: &mut [u32]) {
    for (to, &word) in row.iter_mut().zip(words) {
        *to = (word >> (32 * limb)) as u32;
    }
}

#[derive(Debug)]
struct OwnPrime(Transform);

impl Embedding<u64> for OwnPrime {
    fn transform(&self) -> &Transform {
        &self.0
    }

    fn encode(&self, coefficients: &[u64], rows: &mut [u32], _stride: usize) {
        with_lanes!(self.0.simd(), |_| copy_limb(coefficients, 0, rows));
    }

    fn decode(&self, digits: Digits<'_>, out: &mut Vec<u64>) {
        out.extend(digits.rows[..digits.len].iter().map(|&residue| u64::from(residue)));
    }
}

#[derive(Debug)]
struct AsIntegers {
    transform: Transform,
    basis: &'static Basis,
    modulus: WordModulus,
    limb_weights: Vec<Factor<u32>>,
    weights: Vec<u64>,
    /// The same weights for vectors, if the modulus is narrow.
    narrow_weights: Vec<Factor<u32>>,
}

impl Embedding<u64> for AsIntegers {
    fn transform(&self) -> &Transform {
        &self.transform
    }

    fn encode(&self, coefficients: &[u64], rows: &mut [u32], stride: usize) {
        let simd = self.transform.simd();
        let mut limbs = [[0; RUN_WORDS]; 2];
        with_lanes!(simd, |_| {
            copy_limb(coefficients, 0, &mut limbs[0]);
            copy_limb(coefficients, 1, &mut limbs[1]);
        });
        let primes = self.basis.primes().iter().zip(self.limb_weights.chunks(2));
        for ((prime, weights), row) in primes.zip(rows.chunks_mut(stride)) {
            let row = &mut row[..coefficients.len().next_multiple_of(16)];
            if self.modulus.get() <= 4 * u128::from(prime.get()) {
                row.copy_from_slice(&limbs[0][..row.len()]);
            } else {
                combine_rows(simd, prime.get(), limbs.as_flattened(), RUN_WORDS, weights, row);
            }
        }
    }

    fn decode(&self, Digits { rows, stride, len }: Digits<'_>, out: &mut Vec<u64>) {
        let (simd, modulus) = (self.transform.simd(), self.modulus);
        if let Some(narrow) = modulus.narrow() {
            let mut residues = [0; RUN_WORDS];
            combine_rows(simd, narrow, rows, stride, &self.narrow_weights, &mut residues[..stride]);
            return out.extend(residues[..len].iter().map(|&residue| u64::from(residue)));
        }
        // The digits have 30 bits, so their weighted sum is far below modulus·2^64.
        let mut sums = [0_u128; RUN_WORDS];
        with_lanes!(simd, |_| {
            for (&weight, row) in self.weights.iter().zip(rows.chunks(stride)) {
                for (sum, &digit) in sums.iter_mut().zip(&row[..len]) {
                    *sum += u128::from(digit) * u128::from(weight);
                }
            }
            out.extend(sums[..len].iter().map(|&sum| modulus.reduce_short(sum)));
        });
    }
}
