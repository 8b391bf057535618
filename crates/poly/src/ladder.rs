//! Powers of x modulo a polynomial, one bit of the exponent at a time.

use std::borrow::Cow;

use dashu_int::ops::BitTest;
use linrec_ff::IntoNatural;
use linrec_ff::lanes::Simd;

use crate::binary::BitLadder;
use crate::coefficient_ring::CoefficientRing;
use crate::error::Error;
use crate::modulus::Modulus;
use crate::poly::Poly;
use crate::product::multiply;
use crate::thresholds::PACKED_LADDER_DEGREE;

/// x^k mod P for a growing k. Shared with the crates above; not public interface.
#[derive(Debug)]
pub struct PowerLadder<'a, R: CoefficientRing> {
    ring: &'a R,
    power: Power<'a, R>,
}

#[derive(Debug)]
enum Power<'a, R: CoefficientRing> {
    Dense(Cow<'a, Modulus<R>>, Vec<R::Elem>),
    Packed(BitLadder),
}

impl<'a, R: CoefficientRing> Power<'a, R> {
    /// Over any ring of two elements.
    fn packed(p: &Poly<R>) -> Option<Self> {
        let ring = p.ring();
        let applies = ring.cardinality() == Some(2_u8.into())
            && (1..=PACKED_LADDER_DEGREE).contains(&p.degree()?);
        let simd = ring.as_words(&[]).map_or_else(Simd::default, |(word, _)| word.simd());
        applies.then(|| Self::Packed(BitLadder::new(ring, p.coeffs(), simd)))
    }

    fn dense(modulus: Cow<'a, Modulus<R>>) -> Self {
        let one = modulus.reduced(vec![modulus.ring().one()]).into_coeffs();
        Self::Dense(modulus, one)
    }
}

impl<'a, R: CoefficientRing> PowerLadder<'a, R> {
    /// At k = 0.
    ///
    /// # Errors
    /// Those of [`Modulus::new`].
    pub fn new(p: &'a Poly<R>) -> Result<Self, Error> {
        let dense = || Modulus::new(p).map(|modulus| Power::dense(Cow::Owned(modulus)));
        Ok(Self { ring: p.ring(), power: Power::packed(p).map_or_else(dense, Ok)? })
    }

    /// From k to 2k + bit.
    pub fn push(&mut self, bit: bool) {
        match &mut self.power {
            Power::Packed(ladder) => ladder.push(bit),
            Power::Dense(modulus, power) => {
                let mut square = multiply(self.ring, power, power);
                if bit {
                    square.insert(0, self.ring.zero());
                }
                *power = modulus.reduced(square).into_coeffs();
            }
        }
    }

    /// x^k mod P.
    pub fn into_poly(self) -> Poly<R> {
        let coeffs = match self.power {
            Power::Dense(_, power) => power,
            Power::Packed(ladder) => ladder.into_coeffs(self.ring),
        };
        Poly::from_normalized(self.ring, coeffs)
    }
}

impl<R: CoefficientRing> Modulus<R> {
    /// x^exponent mod P by repeated squaring, in O(M(d) log exponent).
    pub fn pow_x(&self, exponent: impl IntoNatural) -> Poly<R> {
        let power = Power::packed(self.poly()).unwrap_or_else(|| Power::dense(Cow::Borrowed(self)));
        let (exponent, mut ladder) = (exponent.into_natural(), PowerLadder { ring: self.ring(), power });
        (0..exponent.bit_len()).rev().for_each(|bit| ladder.push(exponent.bit(bit)));
        ladder.into_poly()
    }
}
