//! Hexadecimal numbers where they may stand for polynomials: bytes of GF(2^k), and CRC polynomials.

use std::collections::HashSet;
use std::ops::Range;

use linrec::{ExtensionField, Natural, ResidueRing, text};

use crate::notation::{Notation, hex_value, polynomial_of_bits};
use crate::ring::PerRing;
use crate::table::Entries;
use crate::{Error, Reader, Source};

/// Polynomials of well-known CRCs, as catalogues print them.
const CATALOGUED: [u64; 14] = [
    0x07,
    0x1d,
    0x2f,
    0x31,
    0x9b,
    0xd5,
    0x1021,
    0x3d65,
    0x8005,
    0x86_4cfb,
    0x04c1_1db7,
    0x1edc_6f41,
    0x741b_8cd7,
    0x42f0_e1eb_a9ea_3693,
];

/// The places of the numbers that start with `0x`.
fn literals(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices('0').filter_map(|(start, _)| {
        let digits = text[start + 1..].strip_prefix(['x', 'X'])?;
        let after = digits.trim_start_matches(|c: char| c.is_ascii_hexdigit() || c == '_');
        let is_whole = !text[..start].ends_with(char::is_alphanumeric);
        (is_whole && after.len() < digits.len()).then_some(start..text.len() - after.len())
    })
}

impl Reader {
    /// A reader and a text in which each hexadecimal number has become the name of a constant, the
    /// element with those bits. `text` stands at `start` in the source, and keeps its length.
    pub(super) fn with_hex_elements<R: Notation>(
        &self,
        ring: &R,
        source: &Source,
        text: &str,
        start: usize,
    ) -> Result<(text::Reader<R>, String), Error> {
        let (mut reader, mut renamed, mut names) = (ring.reader(), text.to_owned(), HashSet::new());
        for span in literals(text) {
            let name = format!("H{}", text[span.start + 1..span.end].replace('_', "z"));
            renamed.replace_range(span.clone(), &name);
            if names.insert(name.clone()) {
                let bits = hex_value(&text[span.clone()]);
                let element = bits.and_then(|bits| ring.of_bits(&bits)).ok_or_else(|| {
                    let cause =
                        "this has more bits than an element of the field; check it and --ext";
                    source.blame(start + span.start..start + span.end, Error::bad_input(cause))
                })?;
                reader = reader.with_constant(&name, element);
            }
        }
        Ok((reader, renamed))
    }

    /// Says that a hexadecimal number in an extension field is an integer, and tells whether there
    /// was one. `text` stands at `start` in the source.
    pub(super) fn note_hex<R: Notation>(
        &self,
        ring: &R,
        source: &Source,
        text: &str,
        start: usize,
    ) -> bool {
        if ring.entries() != Entries::Polynomials {
            return false;
        }
        let prime = ring.characteristic();
        let is_reduced = |span: &Range<usize>| {
            hex_value(&text[span.clone()]).is_some_and(|value| value >= prime)
        };
        let Some(span) = literals(text).find(is_reduced) else { return false };
        let advice = match prime == Natural::from(2_u8) {
            true => "to read its bits as an element of the field, pass --hex",
            false => "write other elements of the field as polynomials in t",
        };
        let message = format!("this was read as an integer, and taken modulo {prime}; {advice}");
        self.note(message, Some(source.place(start + span.start..start + span.end)));
        true
    }

    /// Says so if a characteristic polynomial in bits seems to lack its top term.
    pub(super) fn note_crc(&self, source: &Source) {
        let (code, PerRing::Word(ring)) = (source.without_comments(), &self.ring.0) else { return };
        let literal = code.trim();
        let Some(bits) = hex_value(literal).and_then(|bits| u64::try_from(bits).ok()) else {
            return;
        };
        let digits = literal[2..].replace('_', "").len();
        let width = 4 * digits.next_multiple_of(2);
        // With its top term, the polynomial of a CRC of whole bytes has an odd number of digits.
        let fills_bytes = matches!(digits, 2 | 4 | 6 | 8 | 16);
        let is_padded = literal[2..].starts_with('0');
        if !(CATALOGUED.contains(&bits) && digits > 2
            || fills_bytes && (is_padded || !is_irreducible(ring, bits)))
        {
            return;
        }
        let whole = |bits: u64| (1_u128 << width) | u128::from(bits);
        let reversed = bits.reverse_bits() >> (64 - width.min(64));
        let advice = if bits.is_multiple_of(2) || CATALOGUED.contains(&reversed) {
            format!(
                "and may reverse the bits; for such a CRC-{width}, write {:#x}",
                whole(reversed)
            )
        } else {
            format!("so for a CRC-{width} write {:#x}", whole(bits))
        };
        let message = format!(
            "{literal} was read with bit i for x^i, and has degree {}. Catalogues of CRCs leave out \
             the top term, {advice}",
            bits.checked_ilog2().unwrap_or(0)
        );
        self.note(message, None);
    }
}

/// The polynomial of a shift register is irreducible, and one that lost its top term seldom is.
fn is_irreducible(ring: &ResidueRing, bits: u64) -> bool {
    ExtensionField::new(&polynomial_of_bits(ring, &bits.into())).is_ok()
}
