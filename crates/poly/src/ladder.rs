//! Powers of x modulo a polynomial, one bit of the exponent at a time.

use std::borrow::Cow;

use dashu_int::ops::BitTest;
use linrec_ff::lanes::Simd;
use linrec_ff::{IntoNatural, Natural};

use crate::binary::BitLadder;
use crate::coefficient_ring::CoefficientRing;
use crate::error::Error;
use crate::modulus::Modulus;
use crate::ntt::{CosetResidue, Cosets, TransformPrime};
use crate::poly::Poly;
use crate::product::multiply;
use crate::thresholds::{FEWEST_COSET_SQUARINGS, PACKED_LADDER_DEGREE};

/// x^k mod P, where k is more and more of the top bits of an exponent. Shared with the crates above;
/// not public interface.
#[derive(Debug)]
pub struct PowerLadder<'a, R: CoefficientRing> {
    ring: &'a R,
    exponent: &'a Natural,
    bits_left: usize,
    power: Power<'a, R>,
}

#[derive(Debug)]
enum Power<'a, R: CoefficientRing> {
    Dense(Cow<'a, Modulus<R>>, Vec<R::Elem>),
    Packed(BitLadder),
    Evaluated(CosetResidue),
}

impl<'a, R: CoefficientRing> PowerLadder<'a, R> {
    /// At the highest k that is cheap to start from.
    ///
    /// # Errors
    /// Those of [`Modulus::new`].
    pub fn new(p: &'a Poly<R>, exponent: &'a Natural) -> Result<Self, Error> {
        match Self::without_division(p, exponent) {
            Some(ladder) => Ok(ladder),
            None => Ok(Self::dense(p.ring(), Cow::Owned(Modulus::new(p)?), exponent)),
        }
    }

    fn without_division(p: &'a Poly<R>, exponent: &'a Natural) -> Option<Self> {
        Self::packed(p, exponent).or_else(|| Self::evaluated(p, exponent))
    }

    /// Over any ring of two elements.
    fn packed(p: &'a Poly<R>, exponent: &'a Natural) -> Option<Self> {
        let ring = p.ring();
        let applies = ring.cardinality() == Some(2_u8.into())
            && (1..=PACKED_LADDER_DEGREE).contains(&p.degree()?);
        let simd = ring.as_words(&[]).map_or_else(Simd::default, |(word, _)| word.simd());
        let power = applies.then(|| Power::Packed(BitLadder::new(ring, p.coeffs(), simd)))?;
        Some(Self { ring, exponent, bits_left: exponent.bit_len(), power })
    }

    /// Modulo a prime with its own transform.
    fn evaluated(p: &'a Poly<R>, exponent: &'a Natural) -> Option<Self> {
        let (ring, degree) = (p.ring(), p.degree()?);
        let bits_left = exponent.bit_len().saturating_sub(degree.checked_ilog2()? as usize);
        if !ring.product_profile().squares_on_cosets(degree) || bits_left < FEWEST_COSET_SQUARINGS {
            return None;
        }
        let (word, p_words) = ring.as_words(p.coeffs())?;
        let cosets = Cosets::new(word.simd(), TransformPrime::new(word.get())?, degree)?;
        let start = p.with_coeffs(elems(ring, cosets.vanishing()));
        let start = start.shifted_up((exponent >> bits_left).try_into().ok()?).remainder(p).ok()?;
        let residue = CosetResidue::new(cosets, p_words, ring.as_words(start.coeffs())?.1)?;
        Some(Self { ring, exponent, bits_left, power: Power::Evaluated(residue) })
    }

    fn dense(ring: &'a R, modulus: Cow<'a, Modulus<R>>, exponent: &'a Natural) -> Self {
        let one = modulus.reduced(vec![ring.one()]).into_coeffs();
        Self { ring, exponent, bits_left: exponent.bit_len(), power: Power::Dense(modulus, one) }
    }

    /// The bits of the exponent that k still lacks.
    pub fn bits_left(&self) -> usize {
        self.bits_left
    }

    /// From k to 2k + the next bit, if there is one.
    pub fn climb(&mut self) {
        let Some(place) = self.bits_left.checked_sub(1) else { return };
        let bit = self.exponent.bit(place);
        self.bits_left = place;
        match &mut self.power {
            Power::Packed(ladder) => ladder.push(bit),
            Power::Evaluated(residue) => residue.square(bit),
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
            Power::Evaluated(residue) => elems(self.ring, residue.into_coeffs()),
        };
        Poly::from_normalized(self.ring, coeffs)
    }
}

fn elems<R: CoefficientRing>(ring: &R, words: Vec<u64>) -> Vec<R::Elem> {
    words.into_iter().map(|word| ring.of_u64(word)).collect()
}

impl<R: CoefficientRing> Modulus<R> {
    /// x^exponent mod P by repeated squaring, in O(M(d) log exponent).
    pub fn pow_x(&self, exponent: impl IntoNatural) -> Poly<R> {
        let exponent = &exponent.into_natural();
        let mut ladder = PowerLadder::without_division(self.poly(), exponent)
            .unwrap_or_else(|| PowerLadder::dense(self.ring(), Cow::Borrowed(self), exponent));
        (0..ladder.bits_left()).for_each(|_| ladder.climb());
        ladder.into_poly()
    }
}
