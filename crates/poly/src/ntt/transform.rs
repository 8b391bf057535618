//! Transforms of one length modulo one or several primes.
//!
//! A polynomial too long for the primes' roots of unity is dealt into k phases,
//! Σ xʳ·Aᵣ(xᵏ), which are transformed apart and multiplied by the schoolbook rule.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::cast_slice_mut;
use linrec_ff::lanes::{Lanes, Simd};
use linrec_ff::with_lanes;
use rayon::prelude::*;

use super::basis::Basis;
use super::buffer::Buffer;
use super::digits::{DigitReader, Digits, RUN_WORDS};
use super::pointwise::{RowProduct, Twist};
use super::prime::TransformPrime;
use super::roots::{Roots, TILE_WORDS};
use super::truncated::{Kernel, RowShape};
use crate::parallel;

/// A sum of products is accumulated in runs of this many words, which stay in the first cache.
pub(super) const PRODUCT_RUN_WORDS: usize = TILE_WORDS / 2;

/// The values of a polynomial: a row for each phase, for each prime.
#[derive(Clone, Debug)]
pub(crate) struct Spectrum(pub(super) Buffer);

/// One product in a sum.
#[derive(Clone, Copy)]
pub(crate) struct SpectrumTerm<'a> {
    pub(crate) left: &'a Spectrum,
    pub(crate) right: &'a Spectrum,
    pub(crate) twist: Twist,
}

/// A place in a spectrum.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) prime: usize,
    pub(super) phase: usize,
    pub(super) start: usize,
}

/// Which of a map and its transpose is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Direct,
    Transposed,
}

/// Transforms of one length.
#[derive(Clone, Debug)]
pub(crate) struct Transform {
    pub(super) simd: Simd,
    pub(super) roots: Vec<Arc<Roots>>,
    /// `None` when the one prime is the ring's own modulus.
    pub(super) basis: Option<&'static Basis>,
    pub(super) phases: usize,
    /// The words of a row: a power of two.
    pub(super) size: usize,
    /// The values kept in a row.
    pub(super) points: usize,
}

impl Transform {
    /// For at least `len` coefficients modulo `prime` itself.
    pub(crate) fn modulo(simd: Simd, prime: TransformPrime, len: usize) -> Self {
        Self::new(simd, &[prime], None, len)
    }

    /// For at least `len` integer coefficients.
    pub(crate) fn over(simd: Simd, basis: &'static Basis, len: usize) -> Self {
        Self::new(simd, &basis.primes, Some(basis), len)
    }

    fn new(
        simd: Simd,
        primes: &[TransformPrime],
        basis: Option<&'static Basis>,
        len: usize,
    ) -> Self {
        let longest = primes.iter().fold(usize::MAX, |most, p| most.min(p.longest_transform()));
        let phases = len.div_ceil(longest).max(1);
        let RowShape { size, points } = RowShape::holding(len.div_ceil(phases));
        let roots = primes.iter().map(|&prime| Roots::get(simd, prime, size)).collect();
        Self { simd, roots, basis, phases, size, points }
    }

    /// The number of coefficients. If it is a power of two, products wrap around at it.
    pub(crate) fn len(&self) -> usize {
        self.phases * self.points
    }

    pub(crate) fn simd(&self) -> Simd {
        self.simd
    }

    /// The number of values in a spectrum, as a measure of the work that it takes.
    pub(crate) fn words(&self) -> usize {
        self.roots.len() * self.len()
    }

    /// The distance from the rows of one prime to those of the next.
    pub(super) fn stride(&self) -> usize {
        self.phases * self.size
    }

    pub(super) fn blank(&self) -> Spectrum {
        Spectrum(Buffer::new(self.roots.len() * self.stride()))
    }

    /// Runs `work` on the rows of each prime, given its number.
    fn for_each_prime(&self, spectrum: &mut Spectrum, work: &(dyn Fn(usize, &mut [u32]) + Sync)) {
        let work = |(prime, rows): (usize, &mut [u32])| work(prime, rows);
        if self.roots.len() > 1 && parallel::pays(self.words()) {
            spectrum.0.par_chunks_mut(self.stride()).enumerate().for_each(work);
        } else {
            spectrum.0.chunks_mut(self.stride()).enumerate().for_each(work);
        }
    }

    /// The values of `count` coefficients. `encode` gets a run of them, and rows with their stride
    /// to fill with residues below 4p. It may write anything up to the next multiple of 16.
    pub(crate) fn evaluate(
        &self,
        count: usize,
        encode: impl FnMut(Range<usize>, &mut [u32], usize),
    ) -> Spectrum {
        self.transform_coefficients(Direction::Direct, count, encode)
    }

    /// The transpose of interpolation: the values of a linear form.
    pub(crate) fn interpolate_transposed(
        &self,
        count: usize,
        encode: impl FnMut(Range<usize>, &mut [u32], usize),
    ) -> Spectrum {
        self.transform_coefficients(Direction::Transposed, count, encode)
    }

    fn transform_coefficients(
        &self,
        direction: Direction,
        count: usize,
        mut encode: impl FnMut(Range<usize>, &mut [u32], usize),
    ) -> Spectrum {
        let mut spectrum = self.blank();
        for start in (0..count).step_by(RUN_WORDS) {
            encode(start..count.min(start + RUN_WORDS), &mut spectrum.0[start..], self.stride());
        }
        self.transform_residues(direction, count, &mut spectrum);
        spectrum
    }

    pub(super) fn transform_residues(
        &self,
        direction: Direction,
        count: usize,
        spectrum: &mut Spectrum,
    ) {
        #[inline(always)]
        fn run<L: Lanes>(
            kernel: Kernel<L>,
            direction: Direction,
            row: &mut [u32],
            filled: usize,
            points: usize,
        ) {
            let (row, filled, points) = (cast_slice_mut(row), filled / L::WIDTH, points / L::WIDTH);
            match direction {
                Direction::Direct => kernel.evaluate(row, 0, filled, 0..points),
                Direction::Transposed => kernel.interpolate_transposed(row, 0, points),
            }
        }
        let filled = match direction {
            Direction::Direct => count.div_ceil(self.phases).next_multiple_of(16),
            Direction::Transposed => self.points,
        };
        self.for_each_prime(spectrum, &|prime, rows| {
            rows[count..self.phases * filled].fill(0);
            self.deal(rows, filled);
            with_lanes!(self.simd, |lanes| for row in rows.chunks_exact_mut(self.size) {
                run(Kernel::new(lanes, &self.roots[prime]), direction, row, filled, self.points);
            });
        });
    }

    /// The values of a short polynomial here, from those in a `longer` transform over the same primes.
    pub(crate) fn restrict(&self, longer: &Self, spectrum: &Spectrum) -> Option<Spectrum> {
        let primes =
            |transform: &Self| (transform.roots[0].prime, transform.roots.len(), transform.phases);
        if primes(self) != primes(longer) || self.phases > 1 || self.points > longer.points {
            return None;
        }
        let mut restricted = self.blank();
        for (to, from) in restricted.0.chunks_mut(self.size).zip(spectrum.0.chunks(longer.size)) {
            to[..self.points].copy_from_slice(&from[..self.points]);
        }
        Some(restricted)
    }

    /// From consecutive coefficients to `each` in the row of every phase.
    fn deal(&self, rows: &mut [u32], each: usize) {
        if self.phases > 1 {
            let mut consecutive = Buffer::new(rows.len());
            consecutive[..self.phases * each].copy_from_slice(&rows[..self.phases * each]);
            for (phase, row) in rows.chunks_exact_mut(self.size).enumerate() {
                let source = consecutive[phase..].iter().step_by(self.phases);
                row[..each].iter_mut().zip(source).for_each(|(to, &from)| *to = from);
            }
        }
    }

    /// The inverse of [`deal`](Self::deal).
    fn collect(&self, rows: &mut [u32], each: usize) {
        if self.phases > 1 {
            let mut dealt = Buffer::new(rows.len());
            dealt.copy_from_slice(rows);
            for (phase, row) in dealt.chunks_exact(self.size).enumerate() {
                let target = rows[phase..].iter_mut().step_by(self.phases);
                target.zip(&row[..each]).for_each(|(to, &from)| *to = from);
            }
        }
    }

    /// The values modulo one prime of a sum of one or two products, divided by 2^32, or of their
    /// transposes in the left factor.
    pub(super) fn multiply_rows(
        &self,
        direction: Direction,
        terms: &[SpectrumTerm<'_>],
        prime: usize,
        rows: &mut [u32],
    ) {
        for start in (0..self.points).step_by(PRODUCT_RUN_WORDS) {
            for (phase, row) in rows.chunks_exact_mut(self.size).enumerate() {
                let out = &mut row[start..self.points.min(start + PRODUCT_RUN_WORDS)];
                self.multiply_run(direction, terms, Place { prime, phase, start }, out);
            }
        }
    }

    /// The values of the sum from `place` on.
    pub(super) fn multiply_run<'a>(
        &self,
        direction: Direction,
        terms: &[SpectrumTerm<'a>],
        place: Place,
        out: &mut [u32],
    ) {
        #[inline(always)]
        fn run<L: Lanes>(
            kernel: Kernel<L>,
            out: &mut [u32],
            adds: bool,
            start: usize,
            products: &[RowProduct<'_, u32>],
        ) {
            let (out, start) = (cast_slice_mut(out), start / L::WIDTH);
            match products {
                [first, second] => kernel.multiply(out, adds, start, [first.cast(), second.cast()]),
                _ => kernel.multiply(out, adds, start, [products[0].cast()]),
            }
        }
        let (Place { prime, phase, start }, phases, len) = (place, self.phases, out.len());
        let at = |phase: usize| (prime * phases + phase) * self.size + start;
        for right_phase in 0..phases {
            let product = |term: &SpectrumTerm<'a>| {
                // The right factor moves a phase on by `step`, and wrapping costs a shift.
                let step = right_phase + usize::from(term.twist.shifted);
                let (left_phase, shifted) = match direction {
                    Direction::Direct if phase >= step => (phase - step, false),
                    Direction::Direct => (phase + phases - step, true),
                    Direction::Transposed if phase + step < phases => (phase + step, false),
                    Direction::Transposed => (phase + step - phases, true),
                };
                let (left, right) = (
                    &term.left.0[at(left_phase)..][..len],
                    &term.right.0[at(right_phase)..][..len],
                );
                RowProduct { left, right, twist: Twist { shifted, ..term.twist } }
            };
            let products = &[product(&terms[0]), product(&terms[terms.len() - 1])][..terms.len()];
            with_lanes!(self.simd, |lanes| run(
                Kernel::new(lanes, &self.roots[prime]),
                out,
                right_phase > 0,
                start,
                products
            ));
        }
    }

    /// Passes the first `len` coefficients of a sum of one or two products to `decode`, in order.
    pub(crate) fn sum(
        &self,
        terms: &[SpectrumTerm<'_>],
        len: usize,
        decode: &mut dyn FnMut(Digits<'_>),
    ) {
        self.recover(Direction::Direct, terms, len).read_all(len, decode);
    }

    /// The same for transposed products, whose left factors come from
    /// [`interpolate_transposed`](Self::interpolate_transposed).
    pub(crate) fn sum_transposed(
        &self,
        terms: &[SpectrumTerm<'_>],
        len: usize,
        decode: &mut dyn FnMut(Digits<'_>),
    ) {
        self.recover(Direction::Transposed, terms, len).read_all(len, decode);
    }

    /// The first `len` coefficients of a sum. Each row is transformed while it is still in the cache.
    pub(super) fn recover(
        &self,
        direction: Direction,
        terms: &[SpectrumTerm<'_>],
        len: usize,
    ) -> DigitReader {
        let (mut sum, each) = (self.blank(), len.div_ceil(self.phases).next_multiple_of(16));
        self.for_each_prime(&mut sum, &|prime, rows| {
            self.multiply_rows(direction, terms, prime, rows);
            with_lanes!(self.simd, |lanes| for row in rows.chunks_exact_mut(self.size) {
                self.recover_row(lanes, direction, prime, row, each);
            });
            self.collect(rows, each);
        });
        let primes = self.roots.iter().map(|roots| roots.prime);
        DigitReader::new(self.simd, primes, self.basis, sum.0, self.size)
    }

    #[inline(always)]
    fn recover_row<L: Lanes>(
        &self,
        lanes: L,
        direction: Direction,
        number: usize,
        row: &mut [u32],
        wanted: usize,
    ) {
        let kernel = Kernel::new(lanes, &self.roots[number]);
        let (row, wanted, points) =
            (cast_slice_mut(row), wanted / L::WIDTH, self.points / L::WIDTH);
        match direction {
            Direction::Direct => kernel.interpolate(row, 0, points),
            Direction::Transposed => kernel.evaluate_transposed(row, 0, points, wanted),
        }
    }
}
