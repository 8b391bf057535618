//! The Fourier transform as the embedding of a word modulus.

use std::convert::Infallible;
use std::sync::OnceLock;

use bytemuck::cast_slice;

use super::transform::{Fourier, padded};
use crate::buffer::Buffer;
use crate::embedding::{Domain, Embedding};
use crate::ntt::{Spectrum, SpectrumProduct, Transposition};
use crate::parallel::cached;
use crate::simd::FloatLanes;
use crate::word::WordModulus;
use crate::{multiprime, with_lanes};

/// Whether the processor has the lanes, and the modulus leaves a word room for a sign.
#[inline]
pub fn takes(modulus: &WordModulus) -> bool {
    modulus.get() < 1 << 63 && FloatLanes::new(modulus.instruction_set()).is_some()
}

/// For products of `len` coefficients. `None` unless the transform [`takes`] the modulus, and is faster
/// than the one modulo primes.
pub fn of_words(modulus: WordModulus, len: usize) -> Option<Embedding<u64>> {
    let signed = i64::try_from(modulus.get()).ok()?;
    let fourier = Fourier::of_residues(modulus.instruction_set(), signed as u64, len)?;
    let primes = multiprime::primes_for_words(&modulus, len).primes().len();
    // A product has 4k − 1 rows of limbs or 3 for each prime, and a prime's takes half as long again.
    let is_faster = 2 * (4 * fourier.limbs() - 1) * fourier.len() < 9 * primes * len.max(64);
    is_faster.then(|| Embedding::new(Words { modulus, fourier, by_primes: OnceLock::new() }))
}

struct Words {
    modulus: WordModulus,
    fourier: Fourier,
    /// For the sums whose rounding is not sure.
    by_primes: OnceLock<Embedding<u64>>,
}

impl Words {
    fn by_primes(&self) -> &Embedding<u64> {
        let make = || Ok::<_, Infallible>(multiprime::of_words(self.modulus, self.fourier.len()));
        let Ok(embedding) = cached(&self.by_primes, make);
        embedding
    }

    /// At least the first `len` words of a sum.
    fn words_of_sum(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'_>],
        len: usize,
    ) -> Buffer {
        self.fourier.sum(direction, terms).unwrap_or_else(|| {
            let by_primes = self.by_primes();
            let again =
                |direction, factor| by_primes.values(direction, self.fourier.source(factor));
            let factors = terms.iter().map(|term| {
                (again(direction, term.left), again(Transposition::Direct, term.right), term.by)
            });
            let factors: Vec<_> = factors.collect();
            let terms =
                factors.iter().map(|(left, right, by)| SpectrumProduct { left, right, by: *by });
            padded(&by_primes.sum(direction, &Vec::from_iter(terms), len), len)
        })
    }
}

impl Domain<u64> for Words {
    fn capacity(&self) -> usize {
        self.fourier.len()
    }

    fn words(&self) -> usize {
        self.fourier.words()
    }

    fn cyclic(&self) -> Option<Embedding<u64>> {
        Some(self.by_primes().clone())
    }

    fn values(&self, direction: Transposition, coefficients: &[u64]) -> Spectrum {
        self.fourier
            .values(direction, coefficients.len(), &mut |to| to.copy_from_slice(coefficients))
    }

    fn values_of_each(&self, direction: Transposition, coefficients: &[&u64]) -> Spectrum {
        self.values(direction, &Vec::from_iter(coefficients.iter().copied().copied()))
    }

    fn sum(&self, direction: Transposition, terms: &[SpectrumProduct<'_>], len: usize) -> Vec<u64> {
        cast_slice(&self.words_of_sum(direction, terms, len))[..len].to_vec()
    }

    fn halves_of_sum(&self, terms: &[SpectrumProduct<'_>], len: usize) -> [Spectrum; 2] {
        let sum = self.words_of_sum(Transposition::Direct, terms, len);
        let sum = &cast_slice::<_, u64>(&sum)[..len];
        [0, 1].map(|parity| {
            self.fourier.values(Transposition::Direct, (len + 1 - parity) / 2, &mut |half| {
                let (pairs, last) = sum.as_chunks::<2>();
                let places = half.iter_mut().zip(pairs);
                with_lanes!(self.modulus.simd(), |_| match parity {
                    0 => places.for_each(|(to, pair)| *to = pair[0]),
                    _ => places.for_each(|(to, pair)| *to = pair[1]),
                });
                half.iter_mut().skip(pairs.len()).zip(last).for_each(|(to, &word)| *to = word);
            })
        })
    }
}
