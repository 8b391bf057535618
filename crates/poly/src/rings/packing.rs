//! The way from elements to bits and back, for any ring of two elements and its extensions.
//! Elements are in normal form.

use linrec_ff::Ring;
use linrec_kernel::binary::{BinaryField, BitPoly};
use linrec_kernel::ladder::binary::{self, Density, PackedModulus};
use linrec_kernel::simd::CarrylessUnit;

use crate::dense::Poly;
use crate::ladder::SquaringLadder;

/// The nanoseconds of unpacking a coefficient, which allocates.
pub(super) const UNPACKING_TIME: f64 = 50.0;

/// Up to 64 coefficients.
#[inline]
fn word<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> u64 {
    /// Moves the low bit of each byte into the top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let (zero, (bytes, rest)) = (ring.zero(), coeffs.as_chunks::<8>());
    let top = rest.iter().rev().fold(0, |word, c| word << 1 | u64::from(*c != zero));
    bytes.iter().rev().fold(top, |word, byte| {
        let flags = u64::from_le_bytes(std::array::from_fn(|i| u8::from(byte[i] != zero)));
        word << 8 | flags.wrapping_mul(GATHER) >> 56
    })
}

pub(super) fn pack<R: Ring>(ring: &R, coeffs: &[R::Elem]) -> BitPoly {
    BitPoly::new(coeffs.chunks(64).map(|chunk| word(ring, chunk)).collect())
}

/// The `len` coefficients from `place` on.
pub(super) fn unpack<R: Ring>(ring: &R, poly: &BitPoly, place: usize, len: usize) -> Vec<R::Elem> {
    let (bits, mut coeffs) = ([ring.zero(), ring.one()], Vec::with_capacity(len));
    for (done, word) in poly.placed_words(place, len, 0) {
        coeffs.extend((0..64.min(len - done)).map(|i| bits[(word >> i) as usize & 1].clone()));
    }
    coeffs
}

/// GF(2^k), for elements that are polynomials over a ring of two elements.
pub(super) struct PackedField(BinaryField);

impl PackedField {
    /// From T and ⌊t^(2k − 1) / T⌋.
    pub(super) fn new<R: Ring>(ring: &R, modulus: &[R::Elem], reciprocal: &[R::Elem]) -> Self {
        Self(BinaryField {
            unit: CarrylessUnit::default(),
            degree: modulus.len() - 1,
            modulus: pack(ring, modulus),
            reciprocal: pack(ring, reciprocal),
        })
    }

    fn pack<R: Ring>(&self, coeffs: &[Poly<R>]) -> BitPoly {
        let width = self.0.width();
        let placed = coeffs.iter().enumerate().flat_map(|(i, c)| {
            let words = c.coeffs().chunks(64).map(|chunk| word(c.ring(), chunk));
            (i * width..).step_by(64).zip(words)
        });
        BitPoly::from_placed_words(coeffs.len() * width, placed)
    }

    fn unpack<R: Ring>(&self, ring: &R, poly: &BitPoly, slots: usize) -> Vec<Poly<R>> {
        let slot = |i| unpack(ring, poly, i * self.0.width(), self.0.degree);
        (0..slots).map(|i| Poly::from_normalized(ring, slot(i))).collect()
    }

    /// The product of two non-empty slices.
    pub(super) fn convolve<R: Ring>(&self, ring: &R, a: &[Poly<R>], b: &[Poly<R>]) -> Vec<Poly<R>> {
        let (product, slots) =
            (self.pack(a).mul(&self.pack(b), self.0.unit), (a.len() + b.len()).saturating_sub(1));
        self.unpack(ring, &self.0.reduced(&product, slots), slots)
    }

    /// Σ aᵢ·bᵢ.
    pub(super) fn dot<R: Ring>(&self, ring: &R, a: &[Poly<R>], b: &[Poly<R>]) -> Poly<R> {
        let sum = self.0.sum_of_products(&self.pack(a), &self.pack(b), a.len().min(b.len()));
        Poly::from_normalized(ring, unpack(ring, &self.0.reduced(&sum, 1), 0, self.0.degree))
    }

    /// The ladder for any polynomial of this `degree`, and an exponent of `bits`.
    pub(super) fn squaring<'a, R: Ring>(
        &'a self,
        ring: &'a R,
        degree: usize,
        bits: usize,
    ) -> SquaringLadder<'a, Poly<R>> {
        let (field, unit) = (&self.0, self.0.unit);
        let time = binary::power_time(unit, field.width(), degree, Density::full(degree), bits);
        SquaringLadder::new(time + UNPACKING_TIME * degree as f64, move |p, exponent, report| {
            let modulus =
                PackedModulus { unit, extension: Some(field), poly: self.pack(p), degree };
            Ok(self.unpack(ring, &modulus.power(exponent, report)?, degree))
        })
    }
}
