//! Squaring modulo P without leaving the transform domain, by Montgomery's reduction.
//!
//! Take n > deg P points from each of two cosets, nodes 1 and 0 of one size, and let A vanish on the
//! first. A residue r is held as the values on both of s ≡ r·A (mod P), deg s < n. To reduce t = s²,
//!
//! - q = −t/P on the first coset makes t + q·P a multiple of A;
//! - two transforms carry q to the second coset, where (t + q·P)/A is the next s;
//! - two more carry s back.
//!
//! That is four transforms of length n, where a product and a division take ten.

use std::sync::Arc;

use bytemuck::{cast_slice, cast_slice_mut};

use crate::buffer::Buffer;
use crate::ntt::{Roots, RowShape, RowTransform, SignedShift, TransformPrime, Tree};
use crate::simd::{Lanes, Simd};
use crate::with_lanes;

/// The coset of A's roots. Its points have an order above n, so no rational P vanishes on it.
const FIRST: usize = 1;
const SECOND: usize = 0;

/// What a residue is multiplied by.
#[derive(Clone, Copy)]
enum Multiplicand {
    Itself(SignedShift),
    /// The polynomial 1, which stands for 1/A.
    Unit,
}

/// The points of the two cosets.
#[derive(Debug)]
pub struct Cosets {
    simd: Simd,
    roots: Arc<Roots>,
    shape: RowShape,
}

/// A residue modulo P, with the constants of its reduction. These are below p, and they absorb the
/// scales of products and of transforms.
#[derive(Debug)]
pub struct CosetResidue {
    cosets: Cosets,
    /// s on the first coset, times the size of a row. Transforms run in this row.
    first: Buffer,
    second: Buffer,
    /// −1/P on the first coset.
    to_quotient: Buffer,
    /// 1/A and P/A on the second.
    of_product: Buffer,
    of_quotient: Buffer,
}

impl Cosets {
    /// For a P of this degree, if `prime` has the roots of unity.
    pub fn new(simd: Simd, prime: TransformPrime, degree: usize) -> Option<Self> {
        let shape = RowShape::holding(degree + 1);
        (2 * shape.size <= prime.longest_transform()).then(|| Self {
            simd,
            roots: Roots::get(simd, prime, 2 * shape.size),
            shape,
        })
    }

    /// The coefficients of A: a binomial for each whole node among the points of the first coset.
    pub fn vanishing(&self) -> Vec<u64> {
        let (prime, RowShape { size, points }) = (self.roots.prime, self.shape);
        let (mut terms, mut first_node) = (vec![(0, 1)], FIRST);
        for len in (0..=size.ilog2()).rev().map(|level| 1 << level) {
            if points & len != 0 {
                let w = self.roots.forward.twiddles().at(first_node).value;
                let constant = prime.get() - prime.mul(w, w);
                let times_binomial = |&(k, c)| [(k, prime.mul(c, constant)), (k + len, c)];
                terms = terms.iter().flat_map(times_binomial).collect();
                first_node += 1;
            }
            first_node *= 2;
        }
        let mut coeffs = vec![0; points + 1];
        terms.into_iter().for_each(|(k, c)| coeffs[k] = c.into());
        coeffs
    }

    /// The values on a coset of a polynomial of degree up to n, times `scale`. They are below p.
    fn values(&self, coeffs: &[u64], coset: usize, scale: u32) -> Buffer {
        #[inline(always)]
        fn run<L: Lanes>(
            kernel: RowTransform<L>,
            row: &mut [u32],
            coset: usize,
            n: usize,
            scale: u32,
        ) {
            let (row, points) = (cast_slice_mut(row), n / L::WIDTH);
            kernel.evaluate(row, coset, row.len(), 0..points);
            kernel.scale(&mut row[..points], scale);
        }
        let RowShape { size, points } = self.shape;
        let mut row = Buffer::new(size);
        row[coeffs.len().min(size)..].fill(0);
        row.iter_mut().zip(coeffs).for_each(|(to, &from)| *to = from as u32);
        // Only A is so long, and it is evaluated where x^size = 1.
        row[0] += coeffs.get(size).map_or(0, |&top| top as u32);
        with_lanes!(self.simd, |lanes| run(
            RowTransform::new(lanes, &self.roots),
            &mut row,
            coset,
            points,
            scale
        ));
        row
    }
}

impl CosetResidue {
    /// From the coefficients of P and of s. `None` if P vanishes on the first coset.
    pub fn new(cosets: Cosets, p: &[u64], s: &[u64]) -> Option<Self> {
        let (prime, RowShape { size, points }) = (cosets.roots.prime, cosets.shape);
        let size = size as u32;
        // An inverse comes with the 2^64 that two products will take away.
        let minus_cube = prime.get() - prime.mul(size, prime.mul(size, size));
        let mut to_quotient = cosets.values(p, FIRST, minus_cube);
        let mut of_product = cosets.values(&cosets.vanishing(), SECOND, 1);
        let mut of_quotient = cosets.values(p, SECOND, 1);
        let (mut first, second) = (Buffer::new(size as usize), cosets.values(s, SECOND, 1));
        with_lanes!(cosets.simd, |lanes| {
            let kernel = RowTransform::new(lanes, &cosets.roots);
            kernel
                .invert(cast_slice_mut(&mut to_quotient[..points]), cast_slice_mut(&mut first))?;
            kernel.invert(cast_slice_mut(&mut of_product[..points]), cast_slice_mut(&mut first))?;
            kernel.multiply_by(cast_slice_mut(&mut of_quotient[..points]), cast_slice(&of_product));
            Some(())
        })?;
        drop(first);
        let first = cosets.values(s, FIRST, size);
        Some(Self { cosets, first, second, to_quotient, of_product, of_quotient })
    }

    /// From r to r², or to x·r² if `shifted`.
    pub fn square(&mut self, shifted: bool) {
        self.multiply(Multiplicand::Itself(SignedShift { shifted, negated: false }));
    }

    /// The coefficients of r mod P, with zeros up to n.
    pub fn into_coeffs(mut self) -> Vec<u64> {
        self.multiply(Multiplicand::Unit);
        let Cosets { simd, roots, shape: RowShape { size, points } } = &self.cosets;
        with_lanes!(*simd, |lanes| RowTransform::new(lanes, roots)
            .scale(cast_slice_mut(&mut self.first[..*points]), roots.prime.inv_size(*size)));
        self.first[..*points].iter().map(|&c| c.into()).collect()
    }

    fn multiply(&mut self, by: Multiplicand) {
        with_lanes!(self.cosets.simd, |lanes| self.multiply_on(lanes, by));
    }

    /// The unit is the last multiplicand, so that product stays in coefficients.
    #[inline(always)]
    fn multiply_on<L: Lanes>(&mut self, lanes: L, by: Multiplicand) {
        let (kernel, RowShape { size, points }) =
            (RowTransform::new(lanes, &self.cosets.roots), self.cosets.shape);
        let (row, known, pairs_in_row) =
            (cast_slice_mut(&mut self.first), points / L::WIDTH, size / L::WIDTH / 2);

        let quotients = pairs_mut(&mut row[..known]).iter_mut().zip(pairs::<L>(&self.to_quotient));
        for (i, (values, to_quotient)) in quotients.enumerate() {
            kernel.prefetch(to_quotient);
            let t = by.product(kernel, *values, FIRST * pairs_in_row + i, size as u32);
            *values = [kernel.product(t[0], to_quotient[0]), kernel.product(t[1], to_quotient[1])];
        }
        kernel.interpolate(row, FIRST, known);
        kernel.evaluate(row, SECOND, known, 0..known);

        let values = pairs_mut(&mut row[..known]).iter_mut();
        let values = values.zip(pairs_mut::<L::Vector>(cast_slice_mut(&mut self.second)));
        let constants = pairs::<L>(&self.of_product).iter().zip(pairs::<L>(&self.of_quotient));
        for (i, ((q, s), (of_product, of_quotient))) in values.zip(constants).enumerate() {
            for pair in [&*s, of_product, of_quotient] {
                kernel.prefetch(pair);
            }
            let t = by.product(kernel, *s, SECOND * pairs_in_row + i, 1);
            for k in 0..2 {
                s[k] = kernel.sum_of_products([t[k], of_product[k]], [q[k], of_quotient[k]]);
            }
            *q = *s;
        }
        kernel.interpolate(row, SECOND, known);
        if let Multiplicand::Itself(_) = by {
            kernel.evaluate(row, FIRST, known, 0..known);
        }
    }
}

impl Multiplicand {
    /// The product with the pair of vectors at `place` in the tree, where values carry `scale`.
    #[inline(always)]
    fn product<L: Lanes>(
        self,
        kernel: RowTransform<L>,
        values: [L::Vector; 2],
        place: usize,
        scale: u32,
    ) -> [L::Vector; 2] {
        let (left, right) = match self {
            Self::Itself(by) => (kernel.times_signed_shift(values, by, place), values),
            Self::Unit => (values, [kernel.modular.lanes.splat(scale); 2]),
        };
        [kernel.product(left[0], right[0]), kernel.product(left[1], right[1])]
    }
}

#[inline(always)]
fn pairs<L: Lanes>(row: &[u32]) -> &[[L::Vector; 2]] {
    cast_slice(row).as_chunks().0
}

#[inline(always)]
fn pairs_mut<V>(row: &mut [V]) -> &mut [[V; 2]] {
    row.as_chunks_mut().0
}
