//! Elements as data, for a program that has numbers and not text.

pub(crate) use linrec::ff::bit_len as integer_bits;
use linrec::{Integer, Natural, Rational, Ring};

use crate::notation::{Spelling, is_binary};
use crate::ring::{GeneralElem, PerRing};
use crate::{Element, Elements};

/// An element apart from its ring. [`Reader::values`](crate::Reader::values) takes these, and
/// [`Spelling::value`] gives them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A number. With [`Spelling::Hex`], it is the element with bit i for t^i.
    Number(Rational),
    /// The coefficients of a polynomial in t, lowest degree first.
    Polynomial(Vec<Integer>),
    /// An expression such as `2^64/3` or `t+1`.
    Text(String),
}

impl Value {
    /// About how many bits its numbers take.
    pub fn bits(&self) -> usize {
        match self {
            Self::Number(number) => fraction_bits(number),
            Self::Polynomial(coeffs) => coeffs.iter().map(integer_bits).sum(),
            Self::Text(text) => 8 * text.len(),
        }
    }
}

pub(crate) fn fraction_bits(fraction: &Rational) -> usize {
    integer_bits(fraction.numer()) + integer_bits(fraction.denom()) - 1
}

impl Spelling {
    /// An element as a number or as coefficients, which is never a [`Value::Text`].
    #[inline]
    pub fn value(self, element: Element) -> Value {
        let whole = |number: Integer| Value::Number(number.into());
        match element.0 {
            PerRing::Word(residue) => whole(residue.into()),
            PerRing::General(GeneralElem::Exact(fraction)) => Value::Number(fraction),
            PerRing::General(GeneralElem::Big(residue)) => whole(residue.into()),
            PerRing::General(GeneralElem::OverWords(poly))
                if self == Self::Hex && is_binary(poly.ring()) =>
            {
                whole(packed(poly.coeffs().iter().map(|&bit| bit != 0)).into())
            }
            PerRing::General(GeneralElem::OverWords(poly)) => {
                Value::Polynomial(poly.coeffs().iter().map(|&c| c.into()).collect())
            }
            PerRing::General(GeneralElem::OverBig(poly)) => {
                let residues = poly.coeffs().iter().filter_map(|c| poly.ring().to_rational(c));
                Value::Polynomial(residues.map(|residue| residue.into_raw().0).collect())
            }
        }
    }
}

impl Elements {
    /// The number whose bit i is set unless element i is 0. They must have an end.
    pub fn into_bits(self) -> Natural {
        packed(self.map(|element| !element.is_zero()))
    }
}

fn packed(bits: impl Iterator<Item = bool>) -> Natural {
    let mut bytes = Vec::new();
    for (i, bit) in bits.enumerate() {
        bytes.resize(i / 8 + 1, 0);
        bytes[i / 8] |= u8::from(bit) << (i % 8);
    }
    Natural::from_le_bytes(&bytes)
}
