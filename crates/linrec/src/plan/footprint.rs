//! The memory that a method takes in a ring whose elements do not grow.

use dashu_int::ops::BitTest;
use linrec_poly::CoefficientRing;

use super::cost::Goal;
use crate::options::Algorithm;

/// A transform takes a byte for about this many bits of a coefficient of the product.
const BITS_PER_BYTE: f64 = 7.0;

/// Up to about this order, words are transformed in pieces of at least so many bits.
const LONGEST_IN_PIECES: usize = 440_000;
const PIECE_BITS: usize = 12;

/// What the allocator adds to an element that owns a block.
const BLOCK_BYTES: f64 = 32.0;

/// The bytes of a polynomial as long as the order: as elements, and as a transform.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Footprint {
    pub(super) elements: f64,
    transform: f64,
}

impl Footprint {
    pub(crate) fn new<R: CoefficientRing>(ring: &R, order: usize) -> Self {
        let bits = ring.cardinality().map_or(0, |size| (size - 1_u8).bit_len());
        let profile = ring.product_profile();
        let transform = if profile.has_own_transform(order) {
            size_of::<u32>() as f64
        } else if order < profile.transform_from() {
            bits as f64 / 8.0
        } else if bits < 64 && order <= LONGEST_IN_PIECES {
            (bits.div_ceil(PIECE_BITS) * size_of::<f64>()) as f64
        } else {
            (2 * bits + order.bit_len()) as f64 / BITS_PER_BYTE
        };
        Self::of(order, size_of::<R::Elem>(), bits, transform)
    }

    /// The bytes of one element.
    pub(super) fn element_bytes<R: CoefficientRing>(ring: &R) -> f64 {
        Self::new(ring, 1).elements
    }

    fn of(order: usize, inline: usize, bits: usize, transform: f64) -> Self {
        let owned = if bits > 128 { BLOCK_BYTES + bits as f64 / 8.0 } else { 0.0 };
        Self {
            elements: order as f64 * (inline as f64 + owned),
            transform: order.next_power_of_two() as f64 * transform,
        }
    }

    /// The bytes of the transforms of its even and its odd coefficients.
    pub(super) fn halves(&self) -> f64 {
        (2.0 * self.transform).max(self.elements)
    }

    /// The most bytes that `algorithm` holds at one time, beside the sequence. The numbers of copies
    /// are measured.
    pub(crate) fn bytes(&self, algorithm: Algorithm, goal: Goal) -> u64 {
        let (elements, transforms) = match (algorithm, goal) {
            (Algorithm::Naive, _) => (2.0, 0.0),
            (Algorithm::Auto | Algorithm::BostanMori, Goal::Term) => (3.0, 8.0),
            (Algorithm::Auto | Algorithm::BostanMori, Goal::Power) => (14.0, 10.0),
            (Algorithm::Fiduccia, _) => (5.0, 10.0),
            (Algorithm::Lift, _) => (5.0, 2.0),
            (Algorithm::Tangle, _) => (20.0, 20.0),
        };
        (elements * self.elements + transforms * self.transform) as u64
    }
}
