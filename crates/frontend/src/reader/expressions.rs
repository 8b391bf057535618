//! The way from a source to the library's reader of formulas.

use linrec::text::{self, TextError, TextErrorKind};

use crate::list::Request;
use crate::notation::{Notation, Spelling};
use crate::record::{Wanted, expression_in_record};
use crate::table::Entries;
use crate::{Error, Reader, Source};

impl Reader {
    /// What `read` makes of the source without its comments, with elements as this reader spells
    /// them. Of a record such as linrec's own JSON, it gets the field that is wanted.
    pub(super) fn parse_in<R: Notation, T>(
        &self,
        ring: &R,
        source: &Source,
        wanted: Wanted,
        read: impl FnOnce(&text::Reader<R>, &str) -> Result<T, TextError>,
    ) -> Result<T, Error> {
        let (reader, code) = self.prepare(ring, source, wanted)?;
        let reader = reader.with_edition(self.edition);
        read(&reader, &code).map_err(|error| explain(source, &code, wanted, error))
    }

    fn prepare<R: Notation>(
        &self,
        ring: &R,
        source: &Source,
        wanted: Wanted,
    ) -> Result<(text::Reader<R>, String), Error> {
        let code = expression_in_record(source.text(), wanted)
            .map_err(|fault| source.refusal(fault))?
            .unwrap_or_else(|| source.without_comments());
        match self.spelling {
            Spelling::Hex => self.with_hex_elements(ring, source, &code, 0),
            Spelling::Plain => {
                self.note_hex(ring, source, &code, 0);
                Ok((ring.reader(), code))
            }
        }
    }
}

/// The error with its place, and with the right option if the text seems meant for another.
fn explain(source: &Source, code: &str, wanted: Wanted, error: TextError) -> Error {
    let (span, is_limit) = (error.span(), error.kind() == TextErrorKind::Limit);
    let error = match wanted {
        Wanted::Formula if !is_limit && is_bare_list(code) => Error::bad_input(
            "this is a list, not a formula; to continue its terms, pass it to --guess",
        ),
        Wanted::Formula if !is_limit && is_fraction_in_x(code) => {
            Error::from(error).advise("if this is a generating function, pass it to --gf")
        }
        _ => error.into(),
    };
    source.blame(span, error)
}

fn is_bare_list(code: &str) -> bool {
    // With `=`, it is more likely a formula that lacks its rule.
    (!code.contains('=') || code.matches('=').count() == 1 && code.contains(['[', '{']))
        && Request::terms(Entries::Numbers)
            .read(code)
            .is_ok_and(|list| list.numbers.len() > 1 && list.numbers.expressions().next().is_none())
}

pub(super) fn is_fraction_in_x(code: &str) -> bool {
    let has = |letter| code.split(|c: char| !c.is_alphabetic()).any(|word| word == letter);
    let is_subscripted = ["x_", "x["].iter().any(|term| code.contains(term));
    (code.contains('/') || code.contains("frac"))
        && (has("x") || has("z"))
        && !(is_subscripted || has("n") || has("k") && !code.contains("x^"))
}
