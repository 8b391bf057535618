//! How the elements of each ring are read and written.

use linrec::text::Reader;
use linrec::{
    BigResidueRing, CoefficientRing, ExtensionField, Integer, Natural, Poly, Rational, Rationals,
    ResidueRing, to_decimal,
};

use crate::list::Entries;

/// The name of an extension field's generator.
pub(crate) const GENERATOR: &str = "t";

pub(crate) trait Notation: CoefficientRing {
    const ENTRIES: Entries = Entries::Numbers;

    fn reader(&self) -> Reader<Self> {
        Reader::new(self)
    }

    /// Appends the element, without spaces.
    fn push(&self, text: &mut String, elem: &Self::Elem);

    fn text(&self, elem: &Self::Elem) -> String {
        let mut text = String::new();
        self.push(&mut text, elem);
        text
    }

    fn texts(&self, elems: &[Self::Elem]) -> Vec<String> {
        elems.iter().map(|elem| self.text(elem)).collect()
    }
}

pub(crate) fn push_integer(text: &mut String, integer: &Integer) {
    match i64::try_from(integer) {
        Ok(word) => text.push_str(itoa::Buffer::new().format(word)),
        Err(_) => text.push_str(&to_decimal(integer)),
    }
}

pub(crate) fn polynomial_text<R: Notation>(poly: &Poly<R>, variable: &str) -> String {
    poly.to_text(variable, |coefficient| poly.ring().text(coefficient))
}

impl Notation for Rationals {
    fn push(&self, text: &mut String, fraction: &Rational) {
        push_integer(text, fraction.numer());
        if !fraction.is_integer() {
            text.push('/');
            push_integer(text, fraction.denom());
        }
    }
}

impl Notation for ResidueRing {
    #[inline]
    fn push(&self, text: &mut String, residue: &u64) {
        text.push_str(itoa::Buffer::new().format(*residue));
    }
}

impl Notation for BigResidueRing {
    fn push(&self, text: &mut String, residue: &Natural) {
        push_integer(text, &residue.clone().into());
    }
}

impl<F: Notation> Notation for ExtensionField<F> {
    const ENTRIES: Entries = Entries::Polynomials;

    fn reader(&self) -> Reader<Self> {
        Reader::new(self).with_constant(GENERATOR, self.generator())
    }

    fn push(&self, text: &mut String, elem: &Poly<F>) {
        text.push_str(&polynomial_text(elem, GENERATOR));
    }
}
