//! The Fourier transform as the embedding of a word modulus.

use std::convert::Infallible;
use std::sync::OnceLock;

use bytemuck::cast_slice;
use linrec_ff::{ResidueRing, with_lanes};

use super::transform::{Fourier, padded};
use crate::kernel::buffer::Buffer;
use crate::kernel::parallel::cached;
use crate::multiprime;
use crate::ntt::{Spectrum, SpectrumProduct, Transposition};
use crate::product::{Domain, Embedding};

/// `None` unless the processor has the lanes, and it is faster than a transform modulo so many `primes`.
pub(crate) fn of_words(ring: &ResidueRing, len: usize, primes: usize) -> Option<Embedding<u64>> {
    let modulus = i64::try_from(ring.modulus()).ok()?;
    let fourier = Fourier::of_residues(ring.instruction_set(), modulus as u64, len)?;
    // A product has 4k − 1 rows of pieces or 3 for each prime, and a prime's takes half as long again.
    let is_faster = 2 * (4 * fourier.pieces() - 1) * fourier.len() < 9 * primes * len.max(64);
    is_faster.then(|| Embedding::new(Words { ring: *ring, fourier, by_primes: OnceLock::new() }))
}

struct Words {
    ring: ResidueRing,
    fourier: Fourier,
    /// For the sums whose rounding is not sure.
    by_primes: OnceLock<Embedding<u64>>,
}

impl Words {
    fn by_primes(&self) -> &Embedding<u64> {
        let make = || multiprime::of_words(&self.ring, self.fourier.len());
        let Ok(embedding) = cached(&self.by_primes, || {
            Ok::<_, Infallible>(make().expect("every word modulus has a set of primes"))
        });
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
            let by_primes = &self.by_primes().0;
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
    fn len(&self) -> usize {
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
                with_lanes!(self.ring.as_ref().simd(), |_| match parity {
                    0 => places.for_each(|(to, pair)| *to = pair[0]),
                    _ => places.for_each(|(to, pair)| *to = pair[1]),
                });
                half.iter_mut().skip(pairs.len()).zip(last).for_each(|(to, &word)| *to = word);
            })
        })
    }
}
