//! Lists that come as data, and not as text.

use linrec::{Integer, Natural, Rational};

use crate::notation::{Notation, Spelling};
use crate::record::Wanted;
use crate::ring::map_ring;
use crate::sequence::ListIn;
use crate::table::Entries;
use crate::{Error, Reader, Source, TermList, Value};

impl Reader {
    /// The `values` of the argument called `name` as elements of the ring, the first at `offset`.
    ///
    /// # Errors
    /// If one of them has no value in the ring.
    pub fn values(
        &self,
        name: &'static str,
        values: &[Value],
        offset: Integer,
    ) -> Result<TermList, Error> {
        let entries = map_ring!(&self.ring.0, ring => {
            self.note_bytes(ring, name, values);
            let elems = values.iter().map(|value| self.element(ring, name, value));
            ListIn { elems: elems.collect::<Result<_, _>>()?, ring: ring.to_owned() }
        });
        Ok(TermList { offset, entries })
    }

    fn element<R: Notation>(
        &self,
        ring: &R,
        name: &'static str,
        value: &Value,
    ) -> Result<R::Elem, Error> {
        match value {
            Value::Number(number) if self.spelling == Spelling::Hex => {
                let bits = number.numer().as_ubig().filter(|_| number.is_integer());
                bits.and_then(|bits| ring.of_bits(bits)).ok_or_else(|| {
                    Error::bad_input(format!(
                        "{name} has a number that is not the bits of an element of the field; \
                         check it and --ext"
                    ))
                })
            }
            Value::Number(number) => Ok(ring.of_rational(number)?),
            Value::Polynomial(coeffs) => ring.of_polynomial(coeffs).ok_or_else(|| {
                Error::bad_input(format!("{name} has a polynomial in t, which needs --ext"))
            }),
            Value::Text(text) => {
                let source = Source::from_text(name, text);
                self.parse_in(ring, &source, Wanted::Polynomial, |reader, text| {
                    reader.element(text)
                })
            }
        }
    }

    /// In an extension of GF(2), a number such as 83 is more likely meant as bits than as 1.
    fn note_bytes<R: Notation>(&self, ring: &R, name: &str, values: &[Value]) {
        let is_byte = |value: &Value| matches!(value, Value::Number(number) if *number >= Rational::from_integer(2.into()));
        if self.spelling == Spelling::Plain
            && ring.entries() == Entries::Polynomials
            && ring.characteristic() == Natural::from(2_u8)
            && values.iter().any(is_byte)
        {
            let message = format!(
                "the numbers in {name} were taken modulo 2; to read their bits as elements of the \
                 field, pass --hex"
            );
            self.note(message, None);
        }
    }
}
