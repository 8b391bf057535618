//! Powers of x modulo a polynomial, one bit of the exponent at a time.

use dashu_int::ops::BitTest;
use linrec_ff::Natural;
use linrec_ff::lanes::Simd;

use crate::binary::{BitModulus, BitPoly};
use crate::coefficient_ring::CoefficientRing;
use crate::modulus::Modulus;
use crate::poly::Poly;
use crate::product::multiply;
use crate::thresholds::ProductProfile;

/// x^k mod P for a growing k. Shared with the crates above; not public interface.
#[derive(Debug)]
pub struct PowerLadder<'a, R: CoefficientRing> {
    modulus: &'a Modulus<R>,
    power: Power<R::Elem>,
}

#[derive(Debug)]
enum Power<E> {
    Dense(Vec<E>),
    Packed(BitModulus, BitPoly),
}

impl<'a, R: CoefficientRing> PowerLadder<'a, R> {
    /// At k = 0. Over any ring of two elements the power stays bit-packed.
    pub fn new(modulus: &'a Modulus<R>) -> Self {
        let (ring, degree) = (modulus.ring(), modulus.degree());
        let one = modulus.reduced(vec![ring.one()]).into_coeffs();
        let is_binary = ring.cardinality() == Some(2_u8.into());
        let power = if is_binary && degree < ProductProfile::BINARY.transform_from {
            let simd = ring.as_words(&[]).map_or_else(Simd::default, |(word, _)| word.simd());
            let packed =
                BitModulus::new(BitPoly::pack(ring, modulus.poly().coeffs()), degree, simd);
            Power::Packed(packed, BitPoly::pack(ring, &one))
        } else {
            Power::Dense(one)
        };
        Self { modulus, power }
    }

    /// From k to 2k + bit.
    pub fn push(&mut self, bit: bool) {
        match &mut self.power {
            Power::Packed(modulus, power) => *power = modulus.reduce(power.square_shifted(bit)),
            Power::Dense(power) => {
                let ring = self.modulus.ring();
                let mut square = multiply(ring, power, power);
                if bit {
                    square.insert(0, ring.zero());
                }
                *power = self.modulus.reduced(square).into_coeffs();
            }
        }
    }

    /// x^k mod P.
    pub fn into_poly(self) -> Poly<R> {
        let (ring, degree) = (self.modulus.ring(), self.modulus.degree());
        self.modulus.poly().with_coeffs(match self.power {
            Power::Dense(power) => power,
            Power::Packed(_, power) => power.unpack(ring, degree),
        })
    }
}

impl<R: CoefficientRing> Modulus<R> {
    /// x^exponent mod P by repeated squaring, in O(M(d) log exponent).
    pub fn pow_x(&self, exponent: impl Into<Natural>) -> Poly<R> {
        let (exponent, mut ladder) = (exponent.into(), PowerLadder::new(self));
        (0..exponent.bit_len()).rev().for_each(|bit| ladder.push(exponent.bit(bit)));
        ladder.into_poly()
    }
}
