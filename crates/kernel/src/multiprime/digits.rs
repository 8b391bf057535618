//! From the rows of an interpolated product to digits, a run of coefficients at a time.

use super::PrimeSet;
use crate::buffer::Buffer;
use crate::ntt::{RUN_WORDS, Transform, TransformPrime};
use crate::simd::{Lanes, Modular, Shoup, Simd};
use crate::with_lanes;

/// The fractional bits of the sum Σ yᵢ/pᵢ of a [`PrimeSet`]. Each term is short by at most 2 units.
const FRACTION_BITS: u32 = 20;

/// A run of coefficients: a row of digits for each prime and, with a [`PrimeSet`], one for the
/// multiple of their product. `stride` is a multiple of 16, and the first `len` columns count.
#[derive(Clone, Copy)]
pub(crate) struct CrtDigits<'a> {
    pub(crate) rows: &'a [u32],
    pub(crate) stride: usize,
    pub(crate) len: usize,
}

/// Which coefficients make a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spacing {
    Consecutive,
    EveryOther,
}

/// The constants of one prime.
struct Scaling {
    prime: u32,
    /// Undoes the scales of a product and of a transform, and makes a residue a digit.
    scale: Shoup<u32>,
    /// 1/p, with 32 + `FRACTION_BITS` fractional bits.
    reciprocal: u32,
}

/// The coefficients of a product, with room for one run of their digits.
pub(crate) struct DigitReader {
    simd: Simd,
    scalings: Vec<Scaling>,
    has_prime_set: bool,
    /// The residues modulo each prime in turn, in parts of equal length.
    residues: Buffer,
    rows: Buffer,
    stride: usize,
}

impl DigitReader {
    /// For `residues` from [`Transform::recover`]. Without a set, the one prime is the modulus itself.
    pub(crate) fn new(
        transform: &Transform,
        prime_set: Option<&PrimeSet>,
        residues: Buffer,
    ) -> Self {
        let (simd, size) = (transform.simd(), transform.size);
        let primes = transform.roots.iter().map(|roots| roots.prime);
        let scaling = |(number, prime): (usize, TransformPrime)| {
            let unscale = prime.mul(prime.radix(), prime.inv_size(size));
            let (scale, reciprocal) = prime_set.map_or((unscale, 0), |prime_set| {
                let reciprocal = (1 << (32 + FRACTION_BITS)) / u64::from(prime.get());
                (prime.mul(unscale, prime_set.digit_factors[number]), reciprocal as u32)
            });
            Scaling { prime: prime.get(), scale: prime.shoup(scale), reciprocal }
        };
        let scalings: Vec<_> = primes.enumerate().map(scaling).collect();
        let (has_prime_set, stride) =
            (prime_set.is_some(), RUN_WORDS.min(residues.len() / scalings.len()));
        let rows = Buffer::new((scalings.len() + usize::from(has_prime_set)) * stride);
        Self { simd, scalings, has_prime_set, residues, rows, stride }
    }

    /// Passes the first `len` coefficients to `decode`.
    pub(crate) fn read_all(mut self, len: usize, decode: &mut dyn FnMut(CrtDigits<'_>)) {
        for start in (0..len).step_by(RUN_WORDS) {
            decode(self.read(start, Spacing::Consecutive, RUN_WORDS.min(len - start)));
        }
    }

    /// A run of `len` coefficients from `start` on.
    pub(super) fn read(&mut self, start: usize, spacing: Spacing, len: usize) -> CrtDigits<'_> {
        with_lanes!(self.simd, |lanes| self.fill(lanes, start, spacing, len));
        CrtDigits { rows: &self.rows, stride: self.stride, len }
    }

    #[inline(always)]
    fn fill<L: Lanes>(&mut self, lanes: L, start: usize, spacing: Spacing, len: usize) {
        let (len, share) = (len.next_multiple_of(16), self.residues.len() / self.scalings.len());
        let (digits, multiples) = self.rows.split_at_mut(self.scalings.len() * self.stride);
        let multiples = &mut multiples[..if self.has_prime_set { len } else { 0 }];
        multiples.fill(1 << (FRACTION_BITS - 1));
        let rows = digits.chunks_exact_mut(self.stride);
        for (number, (scaling, row)) in self.scalings.iter().zip(rows).enumerate() {
            let (modular, residues) = (
                Modular::new(lanes, scaling.prime),
                self.residues.padded_from(number * share + start),
            );
            let (scale, reciprocal) =
                (modular.splat(scaling.scale), lanes.splat(scaling.reciprocal));
            let mut sums = multiples.chunks_exact_mut(L::WIDTH);
            for (i, to) in row[..len].chunks_exact_mut(L::WIDTH).enumerate() {
                let residue = match spacing {
                    Spacing::Consecutive => lanes.load(&residues[i * L::WIDTH..]),
                    Spacing::EveryOther => {
                        let (first, second) =
                            residues[2 * i * L::WIDTH..][..2 * L::WIDTH].split_at(L::WIDTH);
                        lanes.prefetch(&residues[i * L::WIDTH], (2 + start % 2) * RUN_WORDS);
                        lanes.deinterleave(lanes.load(first), lanes.load(second))[0]
                    }
                };
                let digit = modular.canonical(modular.mul(residue, scale));
                lanes.store(to, digit);
                if let Some(sum) = sums.next() {
                    lanes.store(sum, lanes.add(lanes.load(sum), lanes.mul_high(digit, reciprocal)));
                }
            }
        }
        for sum in multiples {
            *sum >>= FRACTION_BITS;
        }
    }
}
