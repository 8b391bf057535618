//! Transforms of one length modulo one or several primes.
//!
//! A polynomial too long for the primes' roots of unity takes its polyphase decomposition
//! Σ xʳ·Aᵣ(xᵏ). The k *components* Aᵣ are transformed apart and multiplied by the schoolbook rule.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::cast_slice_mut;

use super::pointwise::{RowProduct, SignedShift};
use super::prime::TransformPrime;
use super::roots::{Roots, TILE_WORDS};
use super::tree::Tree;
use super::truncated::{RowShape, RowTransform};
use crate::buffer::Buffer;
use crate::simd::{Lanes, Simd};
use crate::{parallel, with_lanes};

/// Coefficients cross between a modulus and the primes in runs that stay in the first cache.
pub(crate) const RUN_WORDS: usize = 512;

/// A sum of products is accumulated in runs of this many words, which stay in the first cache.
const PRODUCT_RUN_WORDS: usize = TILE_WORDS / 2;

/// The values of a polynomial. Modulo primes, each prime has a row for each polyphase component.
#[derive(Clone, Debug)]
pub struct Spectrum(pub(crate) Buffer);

/// Gets a run of coefficients, and rows with their stride to fill with residues below 4p. It may write
/// anything up to the next multiple of 16.
pub(crate) type Encode<'a> = &'a mut dyn FnMut(Range<usize>, &mut [u32], usize);

/// One product in a sum.
#[derive(Clone, Copy, Debug)]
pub struct SpectrumProduct<'a> {
    /// The factor that a transposed product takes as a linear form.
    pub left: &'a Spectrum,
    /// The other factor.
    pub right: &'a Spectrum,
    /// A factor ±1 or ±x on the product.
    pub by: SignedShift,
}

/// A place in a spectrum.
#[derive(Clone, Copy)]
struct Place {
    prime: usize,
    component: usize,
    start: usize,
}

/// Which of a map and its transpose is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Transposition {
    /// The map itself.
    Direct,
    /// Its transpose.
    Transposed,
}

/// Transforms of one length.
#[derive(Clone, Debug)]
pub struct Transform {
    pub(crate) simd: Simd,
    pub(crate) roots: Vec<Arc<Roots>>,
    /// The coefficients that were asked for.
    pub(crate) needed: usize,
    /// The k of the polyphase decomposition.
    components: usize,
    /// The words of a row: a power of two.
    pub(crate) size: usize,
    /// The values kept in a row.
    points: usize,
}

impl Transform {
    /// For at least `len` coefficients.
    pub(crate) fn new(simd: Simd, primes: &[TransformPrime], len: usize) -> Self {
        let longest = primes.iter().fold(usize::MAX, |most, p| most.min(p.longest_transform()));
        let components = len.div_ceil(longest).max(1);
        let RowShape { size, points } = RowShape::holding(len.div_ceil(components));
        let roots = primes.iter().map(|&prime| Roots::get(simd, prime, size)).collect();
        Self { simd, roots, needed: len, components, size, points }
    }

    /// The number of coefficients. If it is a power of two, products wrap around at it.
    pub(crate) fn len(&self) -> usize {
        self.components * self.points
    }

    pub(crate) fn simd(&self) -> Simd {
        self.simd
    }

    /// The number of values in a spectrum, as a measure of the work that it takes.
    pub(crate) fn words(&self) -> usize {
        self.roots.len() * self.len()
    }

    /// The distance from the rows of one prime to those of the next.
    pub(crate) fn stride(&self) -> usize {
        self.components * self.size
    }

    pub(crate) fn blank(&self) -> Spectrum {
        Spectrum(Buffer::new(self.roots.len() * self.stride()))
    }

    /// Runs `work` on the rows of each prime, given its number.
    fn for_each_prime(&self, spectrum: &mut Spectrum, work: &(dyn Fn(usize, &mut [u32]) + Sync)) {
        parallel::for_each_chunk(self.words(), &mut spectrum.0, self.stride(), work);
    }

    /// The values of `count` coefficients. Transposed, it is the transpose of interpolation, which
    /// gives the values of a linear form.
    pub(crate) fn transform_coefficients(
        &self,
        direction: Transposition,
        count: usize,
        encode: Encode<'_>,
    ) -> Spectrum {
        let mut spectrum = self.blank();
        for start in (0..count).step_by(RUN_WORDS) {
            encode(start..count.min(start + RUN_WORDS), &mut spectrum.0[start..], self.stride());
        }
        self.transform_residues(direction, count, &mut spectrum);
        spectrum
    }

    pub(crate) fn transform_residues(
        &self,
        direction: Transposition,
        count: usize,
        spectrum: &mut Spectrum,
    ) {
        #[inline(always)]
        fn run<L: Lanes>(
            kernel: RowTransform<L>,
            direction: Transposition,
            row: &mut [u32],
            filled: usize,
            points: usize,
        ) {
            let (row, filled, points) = (cast_slice_mut(row), filled / L::WIDTH, points / L::WIDTH);
            match direction {
                Transposition::Direct => kernel.evaluate(row, 0, filled, 0..points),
                Transposition::Transposed => kernel.interpolate_transposed(row, 0, points),
            }
        }
        let filled = match direction {
            Transposition::Direct => count.div_ceil(self.components).next_multiple_of(16),
            Transposition::Transposed => self.points,
        };
        self.for_each_prime(spectrum, &|prime, rows| {
            rows[count..self.components * filled].fill(0);
            self.deal(rows, filled);
            with_lanes!(self.simd, |lanes| for row in rows.chunks_exact_mut(self.size) {
                run(
                    RowTransform::new(lanes, &self.roots[prime]),
                    direction,
                    row,
                    filled,
                    self.points,
                );
            });
        });
    }

    /// The values of a short polynomial here, from those in a `longer` transform over the same primes.
    pub fn restrict(&self, longer: &Self, spectrum: &Spectrum) -> Option<Spectrum> {
        let primes = |transform: &Self| {
            (transform.roots[0].prime, transform.roots.len(), transform.components)
        };
        if primes(self) != primes(longer) || self.components > 1 || self.points > longer.points {
            return None;
        }
        let mut restricted = self.blank();
        for (to, from) in restricted.0.chunks_mut(self.size).zip(spectrum.0.chunks(longer.size)) {
            to[..self.points].copy_from_slice(&from[..self.points]);
        }
        Some(restricted)
    }

    /// From consecutive coefficients to `each` in the row of every component.
    fn deal(&self, rows: &mut [u32], each: usize) {
        if self.components > 1 {
            let mut consecutive = Buffer::new(rows.len());
            consecutive[..self.components * each].copy_from_slice(&rows[..self.components * each]);
            for (component, row) in rows.chunks_exact_mut(self.size).enumerate() {
                let source = consecutive[component..].iter().step_by(self.components);
                row[..each].iter_mut().zip(source).for_each(|(to, &from)| *to = from);
            }
        }
    }

    /// The inverse of [`deal`](Self::deal).
    fn collect(&self, rows: &mut [u32], each: usize) {
        if self.components > 1 {
            let mut dealt = Buffer::new(rows.len());
            dealt.copy_from_slice(rows);
            for (component, row) in dealt.chunks_exact(self.size).enumerate() {
                let target = rows[component..].iter_mut().step_by(self.components);
                target.zip(&row[..each]).for_each(|(to, &from)| *to = from);
            }
        }
    }

    /// The values modulo one prime of a sum of one or two products, divided by 2^32, or of their
    /// transposes in the left factor.
    fn multiply_rows(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'_>],
        prime: usize,
        rows: &mut [u32],
    ) {
        for start in (0..self.points).step_by(PRODUCT_RUN_WORDS) {
            for (component, row) in rows.chunks_exact_mut(self.size).enumerate() {
                let out = &mut row[start..self.points.min(start + PRODUCT_RUN_WORDS)];
                self.multiply_run(direction, terms, Place { prime, component, start }, out);
            }
        }
    }

    /// The values of the sum from `place` on.
    fn multiply_run<'a>(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'a>],
        place: Place,
        out: &mut [u32],
    ) {
        #[inline(always)]
        fn run<L: Lanes>(
            kernel: RowTransform<L>,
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
        let (Place { prime, component, start }, components, len) =
            (place, self.components, out.len());
        let at = |component: usize| (prime * components + component) * self.size + start;
        for right_component in 0..components {
            let product = |term: &SpectrumProduct<'a>| {
                // The right factor moves a component on by `step`, and wrapping costs a shift.
                let step = right_component + usize::from(term.by.shifted);
                let (left_component, shifted) = match direction {
                    Transposition::Direct if component >= step => (component - step, false),
                    Transposition::Direct => (component + components - step, true),
                    Transposition::Transposed if component + step < components => {
                        (component + step, false)
                    }
                    Transposition::Transposed => (component + step - components, true),
                };
                let (left, right) = (
                    &term.left.0[at(left_component)..][..len],
                    &term.right.0[at(right_component)..][..len],
                );
                RowProduct { left, right, by: SignedShift { shifted, ..term.by } }
            };
            let products = &[product(&terms[0]), product(&terms[terms.len() - 1])][..terms.len()];
            with_lanes!(self.simd, |lanes| run(
                RowTransform::new(lanes, &self.roots[prime]),
                out,
                right_component > 0,
                start,
                products
            ));
        }
    }

    /// The first `len` coefficients of a sum of one or two products, modulo each prime, times the size
    /// of a row over 2^32. For transposed products, the left factors come from
    /// a transposed [`transform_coefficients`](Self::transform_coefficients).
    pub(crate) fn recover(
        &self,
        direction: Transposition,
        terms: &[SpectrumProduct<'_>],
        len: usize,
    ) -> Buffer {
        let (mut sum, each) = (self.blank(), len.div_ceil(self.components).next_multiple_of(16));
        self.for_each_prime(&mut sum, &|prime, rows| {
            self.multiply_rows(direction, terms, prime, rows);
            with_lanes!(self.simd, |lanes| for row in rows.chunks_exact_mut(self.size) {
                self.recover_row(lanes, direction, prime, row, each);
            });
            self.collect(rows, each);
        });
        sum.0
    }

    #[inline(always)]
    fn recover_row<L: Lanes>(
        &self,
        lanes: L,
        direction: Transposition,
        number: usize,
        row: &mut [u32],
        wanted: usize,
    ) {
        let kernel = RowTransform::new(lanes, &self.roots[number]);
        let (row, wanted, points) =
            (cast_slice_mut(row), wanted / L::WIDTH, self.points / L::WIDTH);
        match direction {
            Transposition::Direct => kernel.interpolate(row, 0, points),
            Transposition::Transposed => kernel.evaluate_transposed(row, 0, points, wanted),
        }
    }
}
