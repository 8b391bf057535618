//! How the elements of each ring are read and written.

use linrec::text::Reader;
use linrec::{CoefficientRing, Integer, Natural, Poly, ResidueRing, Ring, to_decimal};

use crate::Element;
use crate::ring::{GeneralElem, GeneralRing, in_ring};
use crate::table::Entries;

/// The name of an extension field's generator.
pub(crate) const GENERATOR: &str = "t";

/// How the elements of an extension of the integers modulo 2 are written. Other elements have one
/// spelling only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// As a polynomial in t.
    #[default]
    Plain,
    /// As a hexadecimal number with bit i for t^i, such as `0x1b`.
    Hex,
}

impl Spelling {
    /// Appends an element.
    #[inline]
    pub fn push_to(self, element: &Element, text: &mut String) {
        in_ring!(&element.0, elem => elem.push_to(self, text));
    }

    /// The text of an element.
    pub fn text(self, element: &Element) -> String {
        in_ring!(&element.0, elem => self.entry(elem))
    }

    pub(crate) fn entry(self, elem: &impl Written) -> String {
        let mut text = String::new();
        elem.push_to(self, &mut text);
        text
    }

    /// As [`entry`](Self::entry), but with plain 0 and 1, which formulas leave out.
    pub(crate) fn coefficient(self, elem: &impl Written) -> String {
        match self.entry(elem) {
            text if text == "0x0" || text == "0x1" => text[2..].to_owned(),
            text => text,
        }
    }

    pub(crate) fn entries(self, elems: &[impl Written]) -> Vec<String> {
        elems.iter().map(|elem| self.entry(elem)).collect()
    }

    pub(crate) fn polynomial<R: Notation>(self, poly: &Poly<R>, variable: &str) -> String {
        poly.to_text(variable, |elem| self.coefficient(elem))
    }
}

/// A ring whose elements can be read and written.
pub(crate) trait Notation: CoefficientRing<Elem: Written> {
    fn entries(&self) -> Entries {
        Entries::Numbers
    }

    fn reader(&self) -> Reader<Self> {
        Reader::new(self)
    }

    /// The element with bit i for t^i, if the ring has it and extends the integers modulo 2.
    fn of_bits(&self, _bits: &Natural) -> Option<Self::Elem> {
        None
    }

    /// The polynomial in t with these coefficients, if the ring is an extension field.
    fn of_polynomial(&self, _coeffs: &[Integer]) -> Option<Self::Elem> {
        None
    }
}

impl Notation for ResidueRing {}

impl Notation for GeneralRing {
    fn entries(&self) -> Entries {
        if generator(self).is_some() { Entries::Polynomials } else { Entries::Numbers }
    }

    fn reader(&self) -> Reader<Self> {
        match generator(self) {
            Some(generator) => Reader::new(self).with_constant(GENERATOR, generator),
            None => Reader::new(self),
        }
    }

    fn of_bits(&self, bits: &Natural) -> Option<GeneralElem> {
        let Self::OverWords(field) = self else { return None };
        let fits = is_binary(field.base()) && (bits >> field.degree()).is_zero();
        fits.then(|| GeneralElem::OverWords(polynomial_of_bits(field.base(), bits)))
    }

    fn of_polynomial(&self, coeffs: &[Integer]) -> Option<GeneralElem> {
        Some(self.normalize(match self {
            Self::Exact(_) | Self::Big(_) => return None,
            Self::OverWords(field) => GeneralElem::OverWords(polynomial_of(field.base(), coeffs)),
            Self::OverBig(field) => GeneralElem::OverBig(polynomial_of(field.base(), coeffs)),
        }))
    }
}

pub(crate) fn is_binary(ring: &impl Ring) -> bool {
    ring.cardinality() == Some(Natural::from(2_u8))
}

/// The value of a text that is one number such as `0x11b`.
pub(crate) fn hex_value(text: &str) -> Option<Natural> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))?;
    digits.starts_with(|c: char| c.is_ascii_hexdigit()).then_some(())?;
    Natural::from_str_radix(digits, 16).ok()
}

/// The polynomial with bit i as the coefficient of its i-th power.
pub(crate) fn polynomial_of_bits<R: CoefficientRing>(ring: &R, bits: &Natural) -> Poly<R> {
    let bytes = bits.to_le_bytes();
    let bit = |i: usize| ring.of_u64(u64::from(bytes[i / 8] >> (i % 8) & 1));
    Poly::new(ring, (0..8 * bytes.len()).map(bit).collect())
}

/// The same for the bits of a word.
pub(crate) fn polynomial_of_word(ring: &ResidueRing, bits: u64) -> Poly<ResidueRing> {
    Poly::new(ring, (0..u64::BITS - bits.leading_zeros()).map(|i| bits >> i & 1).collect())
}

fn polynomial_of<R: CoefficientRing>(ring: &R, coeffs: &[Integer]) -> Poly<R> {
    Poly::new(ring, coeffs.iter().map(|c| ring.of_integer(c)).collect())
}

fn generator(ring: &GeneralRing) -> Option<GeneralElem> {
    match ring {
        GeneralRing::Exact(_) | GeneralRing::Big(_) => None,
        GeneralRing::OverWords(field) => Some(GeneralElem::OverWords(field.generator())),
        GeneralRing::OverBig(field) => Some(GeneralElem::OverBig(field.generator())),
    }
}

/// An element that can be written.
pub(crate) trait Written {
    /// Appends the element, without spaces.
    fn push_to(&self, spelling: Spelling, text: &mut String);
}

impl Written for u64 {
    #[inline]
    fn push_to(&self, _: Spelling, text: &mut String) {
        text.push_str(itoa::Buffer::new().format(*self));
    }
}

impl Written for GeneralElem {
    fn push_to(&self, spelling: Spelling, text: &mut String) {
        match self {
            Self::Exact(fraction) => {
                push_integer(text, fraction.numer());
                if !fraction.is_integer() {
                    text.push('/');
                    push_integer(text, fraction.denom());
                }
            }
            Self::Big(residue) => push_integer(text, &residue.clone().into()),
            Self::OverWords(poly) if spelling == Spelling::Hex && is_binary(poly.ring()) => {
                let digit = |bits: &[u64]| bits.iter().rev().fold(0, |digit, bit| 2 * digit + bit);
                let digits = poly.coeffs().chunks(4).rev().map(digit);
                text.push_str(if poly.is_zero() { "0x0" } else { "0x" });
                text.extend(digits.filter_map(|digit| char::from_digit(digit as u32, 16)));
            }
            Self::OverWords(poly) => text.push_str(&in_generator(poly)),
            Self::OverBig(poly) => text.push_str(&in_generator(poly)),
        }
    }
}

/// Appends an integer in decimal. It is quick for small and for huge integers, unlike `Display`.
pub fn push_integer(text: &mut String, integer: &Integer) {
    let mut digits = itoa::Buffer::new();
    match i128::try_from(integer).map(|short| i64::try_from(short).map_err(|_| short)) {
        Ok(Ok(word)) => text.push_str(digits.format(word)),
        Ok(Err(short)) => text.push_str(digits.format(short)),
        Err(_) => text.push_str(&to_decimal(integer)),
    }
}

/// A polynomial in t.
pub(crate) fn in_generator<R: Notation>(poly: &Poly<R>) -> String {
    Spelling::Plain.polynomial(poly, GENERATOR)
}
