//! A transform modulo primes, with the way to it from coefficients and back.

use std::sync::OnceLock;

use super::digits::{CrtDigits, DigitReader, Spacing};
use super::prime_set::PrimeSet;
use crate::embedding::{Domain, Embedding};
use crate::ntt::{Graeffe, RUN_WORDS, Spectrum, SpectrumProduct, Transform, Transposition};

/// Converts runs of at most `RUN_WORDS` elements.
pub(super) trait Codec<E>: Send + Sync {
    /// Fills one row for each prime with residues below 4p.
    fn encode(&self, coefficients: &[E], rows: &mut [u32], stride: usize) {
        self.encode_each(&Vec::from_iter(coefficients), rows, stride);
    }

    /// [`encode`](Self::encode), for elements that lie apart.
    fn encode_each(&self, coefficients: &[&E], rows: &mut [u32], stride: usize);

    /// Appends the elements that have these digits.
    fn decode(&self, digits: CrtDigits<'_>, out: &mut Vec<E>);
}

/// `prime_set` is `None` when the one prime is the coefficients' own modulus.
pub(super) fn embedding<E: 'static>(
    transform: Transform,
    prime_set: Option<&'static PrimeSet>,
    codec: impl Codec<E> + 'static,
) -> Embedding<E> {
    Embedding::new(Primes {
        transform,
        prime_set,
        codec: Box::new(codec),
        graeffe: OnceLock::new(),
    })
}

struct Primes<E> {
    transform: Transform,
    prime_set: Option<&'static PrimeSet>,
    codec: Box<dyn Codec<E>>,
    graeffe: OnceLock<Option<Box<Graeffe>>>,
}

impl<E> Primes<E> {
    fn reader(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'_>],
        len: usize,
    ) -> DigitReader {
        let residues = self.transform.recover(direction, terms, len);
        DigitReader::new(&self.transform, self.prime_set, residues)
    }
}

impl<E> Domain<E> for Primes<E> {
    fn capacity(&self) -> usize {
        self.transform.len()
    }

    fn words(&self) -> usize {
        self.transform.words()
    }

    fn transform(&self) -> Option<&Transform> {
        Some(&self.transform)
    }

    fn graeffe(&self) -> Option<&Graeffe> {
        let Transform { simd, roots, needed, .. } = &self.transform;
        let make = || Graeffe::new(*simd, roots[0].prime, *needed).map(Box::new);
        self.prime_set.is_none().then(|| self.graeffe.get_or_init(make).as_deref())?
    }

    fn values(&self, direction: Transposition, coefficients: &[E]) -> Spectrum {
        self.transform.transform_coefficients(
            direction,
            coefficients.len(),
            &mut |run, rows, stride| self.codec.encode(&coefficients[run], rows, stride),
        )
    }

    fn values_of_each(&self, direction: Transposition, coefficients: &[&E]) -> Spectrum {
        self.transform.transform_coefficients(
            direction,
            coefficients.len(),
            &mut |run, rows, stride| self.codec.encode_each(&coefficients[run], rows, stride),
        )
    }

    fn sum(&self, direction: Transposition, terms: &[SpectrumProduct<'_>], len: usize) -> Vec<E> {
        let mut out = Vec::with_capacity(len);
        self.reader(direction, terms, len)
            .read_all(len, &mut |digits| self.codec.decode(digits, &mut out));
        out
    }

    /// The coefficients are reduced by their own modulus on the way.
    fn halves_of_sum(&self, terms: &[SpectrumProduct<'_>], len: usize) -> [Spectrum; 2] {
        let Self { transform, codec, .. } = self;
        let (mut sum, mut elems) = (self.reader(Transposition::Direct, terms, len), Vec::new());
        let (mut halves, counts) =
            ([transform.blank(), transform.blank()], [len.div_ceil(2), len / 2]);
        for start in (0..counts[0]).step_by(RUN_WORDS) {
            for (parity, (half, count)) in halves.iter_mut().zip(counts).enumerate() {
                let run = RUN_WORDS.min(count - start);
                elems.clear();
                codec.decode(sum.read(2 * start + parity, Spacing::EveryOther, run), &mut elems);
                codec.encode(&elems, &mut half.0[start..], transform.stride());
            }
        }
        drop(sum);
        for (half, count) in halves.iter_mut().zip(counts) {
            transform.transform_residues(Transposition::Direct, count, half);
        }
        halves
    }
}
