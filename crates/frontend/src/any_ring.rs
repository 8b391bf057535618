//! The ring that is chosen at run time.

use linrec::{
    BigResidueRing, ExtensionField, Integer, Natural, Rationals, ResidueRing, Ring, ff, poly,
};

use crate::Source;
use crate::message::Error;
use crate::notation::{
    GENERATOR, Notation, hex_value, in_generator, is_binary, polynomial_of_bits,
};
use crate::ring::{GeneralRing, PerRing, in_ring};

/// The arithmetic that terms are computed in. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct AnyRing(pub(crate) PerRing<ResidueRing, GeneralRing>);

impl AnyRing {
    /// Integers and fractions of any size.
    pub fn exact() -> Self {
        Self(PerRing::General(GeneralRing::Exact(Rationals)))
    }

    /// The integers modulo a number of any size, prime or not.
    ///
    /// # Errors
    /// If the modulus is below 2.
    pub fn modulo(modulus: Integer) -> Result<Self, Error> {
        match ResidueRing::new(modulus) {
            Ok(ring) => Ok(Self(PerRing::Word(ring))),
            Err(ff::Error::ModulusTooLarge(modulus)) => {
                Ok(Self(PerRing::General(GeneralRing::Big(BigResidueRing::new(modulus)?))))
            }
            Err(error) => Err(Error::from(error).advise("for exact arithmetic, leave --mod out")),
        }
    }

    /// The finite field whose elements are polynomials in t over this ring, modulo the one in
    /// `defining`. Modulo 2 that may be a number such as `0x11b`, with bit i for t^i.
    ///
    /// # Errors
    /// Unless this ring is the integers modulo a prime, and the text is an irreducible polynomial.
    pub fn extension(&self, defining: &Source) -> Result<Self, Error> {
        let field = match &self.0 {
            PerRing::Word(base) => GeneralRing::OverWords(extension(base, defining)?),
            PerRing::General(base @ GeneralRing::Big(_)) => {
                GeneralRing::OverBig(extension(base, defining)?)
            }
            PerRing::General(_) => {
                return Err(Error::bad_input("--ext needs its prime; give it with --mod"));
            }
        };
        Ok(Self(PerRing::General(field)))
    }

    /// The number of elements, or `None` in exact arithmetic.
    pub fn cardinality(&self) -> Option<Natural> {
        in_ring!(&self.0, ring => ring.cardinality())
    }

    /// The modulus, or `None` in exact arithmetic.
    pub fn modulus(&self) -> Option<Natural> {
        Some(in_ring!(&self.0, ring => ring.characteristic())).filter(|number| !number.is_zero())
    }

    /// The monic polynomial in t of an extension field, as [`extension`](Self::extension) reads it.
    pub fn defining_polynomial(&self) -> Option<String> {
        match &self.0 {
            PerRing::General(GeneralRing::OverWords(field)) => {
                Some(in_generator(field.defining_polynomial()))
            }
            PerRing::General(GeneralRing::OverBig(field)) => {
                Some(in_generator(field.defining_polynomial()))
            }
            _ => None,
        }
    }

    /// Checks that its elements have a meaning in `other`, as exact numbers have anywhere, and residues
    /// modulo a divisor of their modulus.
    ///
    /// # Errors
    /// If they have none.
    pub fn require_map_to(&self, other: &Self) -> Result<(), Error> {
        let Some(modulus) = self.modulus() else { return Ok(()) };
        if self.cardinality() != self.modulus() {
            return Err(Error::bad_input("the elements of an extension field have no remainders"));
        }
        match other.modulus() {
            Some(divisor) if (modulus % &divisor).is_zero() => Ok(()),
            _ => Err(Error::bad_input(
                "residues can be reduced only by a divisor of their modulus; start from the exact sequence",
            )),
        }
    }
}

fn extension<F: Notation>(base: &F, defining: &Source) -> Result<ExtensionField<F>, Error> {
    if !base.is_field() {
        return Err(Error::bad_input("--ext needs a prime --mod, and this modulus is composite"));
    }
    let bits = hex_value(defining.without_comments().trim());
    let defining = match &bits {
        Some(bits) if is_binary(base) => polynomial_of_bits(base, bits),
        Some(_) => {
            return Err(Error::bad_input(
                "--ext: bits name a polynomial only with --mod 2; write it out in t",
            ));
        }
        None => defining.parse(|text| base.reader().polynomial(text, GENERATOR))?,
    };
    if defining.coeffs().len() < 2 {
        return Err(Error::bad_input(
            "--ext is a constant; give a polynomial in t, or with --mod 2 its bits, as in 0x11b",
        ));
    }
    ExtensionField::new(&defining).map_err(|error| match error {
        poly::Error::Reducible if bits.is_some() => Error::bad_input(format!("--ext: {error}"))
            .advise("check that its bits include the top term, as in 0x11b and not 0x1b"),
        poly::Error::Reducible => Error::bad_input(format!("--ext: {error}"))
            .advise("give one that has no factors modulo the prime"),
        other => Error::bad_input(other),
    })
}
