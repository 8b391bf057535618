//! Lists of terms and of coefficients, as elements of the ring.

use linrec::{Integer, Natural};

use crate::list::{BitRuns, List, Request, Role};
use crate::message::Origin;
use crate::notation::{Notation, Spelling};
use crate::ring::{in_ring, map_ring};
use crate::sequence::ListIn;
use crate::table::{Entry, Numbers};
use crate::{AnyRecurrence, Error, Reader, Source, TermList};

const BITS_ADVICE: &str = "to read each digit as a bit, pass `--layout bits`";

impl Reader {
    /// A list of terms. Its first index comes from the text, as in rows of `n a(n)`, or from
    /// `offset`, or else is 0.
    ///
    /// # Errors
    /// If the text and `offset` disagree. Otherwise see [`Reader`].
    pub fn terms(&self, source: &Source, offset: Option<Integer>) -> Result<TermList, Error> {
        let (terms, runs) = self.indexed_terms(source, offset, &Integer::ZERO, Role::Terms)?;
        self.note_bits(source, runs);
        Ok(terms)
    }

    /// As [`terms`](Self::terms), where one term would be too few: modulo 2, a lone run of 0s and
    /// 1s is a string of bits.
    ///
    /// # Errors
    /// As [`terms`](Self::terms).
    pub fn many_terms(&self, source: &Source, offset: Option<Integer>) -> Result<TermList, Error> {
        let (terms, runs) = self.indexed_terms(source, offset, &Integer::ZERO, Role::ManyTerms)?;
        self.note_bits(source, runs);
        Ok(terms)
    }

    /// What `start` makes of a list of initial terms. Modulo 2, a lone run of 0s and 1s is one
    /// number if that is enough for `start`, and otherwise a string of bits.
    ///
    /// # Errors
    /// Those of [`terms`](Self::terms) and of `start`.
    pub fn with_initial_terms<T>(
        &self,
        source: &Source,
        offset: Option<Integer>,
        start: impl Fn(TermList) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (terms, runs) =
            self.indexed_terms(source, offset.clone(), &Integer::ZERO, Role::Terms)?;
        match start(terms) {
            Err(_) if runs == Some(BitRuns::Lone) => start(self.many_terms(source, offset)?),
            outcome => {
                self.note_bits(source, runs);
                outcome
            }
        }
    }

    /// The recurrence a(n) = c₁·a(n−1) + … + c_d·a(n−d), from the list c₁, …, c_d.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn signature(&self, source: &Source) -> Result<AnyRecurrence, Error> {
        let list = self.list(source, Request { role: Role::Signature, ..self.request() })?;
        self.note_bits(source, list.bit_runs);
        AnyRecurrence::from_signature(self.term_list(source, list.numbers, Integer::ZERO)?)
    }

    pub(super) fn indexed_terms(
        &self,
        source: &Source,
        offset: Option<Integer>,
        default: &Integer,
        role: Role,
    ) -> Result<(TermList, Option<BitRuns>), Error> {
        let list =
            self.list(source, Request { role, has_offset: offset.is_some(), ..self.request() })?;
        let first = match (list.first_index, offset) {
            (Some(first), Some(offset)) if first != offset => {
                return Err(Error::bad_input(format!(
                    "--offset is {offset}, but {} starts at n = {first}; leave --offset out",
                    source.origin()
                )));
            }
            (first, offset) => first.or(offset).unwrap_or_else(|| default.clone()),
        };
        Ok((self.term_list(source, list.numbers, first)?, list.bit_runs))
    }

    /// The request for terms that the settings make.
    pub(super) fn request(&self) -> Request<'_> {
        Request {
            layout: self.layout,
            column: self.column.as_deref(),
            is_binary: self.ring.cardinality() == Some(Natural::from(2_u8)),
            ..Request::terms(in_ring!(&self.ring.0, ring => ring.entries()))
        }
    }

    pub(super) fn list(&self, source: &Source, request: Request<'_>) -> Result<List, Error> {
        let mut list = request.read(source.text()).map_err(|fault| source.refusal(fault))?;
        if let Origin::File(name) = source.origin()
            && list.numbers.is_empty()
            && !source.without_comments().contains(['(', '[', '{'])
        {
            let cause = format!("{name} has no numbers; an empty list is written []");
            return Err(Error::bad_input(cause));
        }
        if let Some(remark) = list.remark.take() {
            self.note(remark.message, Some(source.place(remark.span)));
        }
        Ok(list)
    }

    fn note_bits(&self, source: &Source, runs: Option<BitRuns>) {
        let message = match runs {
            Some(BitRuns::Lone) => "was read as one number",
            Some(BitRuns::Grouped) => "was read as one number for each run of digits",
            None => return,
        };
        let message = format!("{} {message}; {BITS_ADVICE}", source.origin());
        self.note(message, None);
    }

    pub(super) fn term_list(
        &self,
        source: &Source,
        numbers: Numbers,
        offset: Integer,
    ) -> Result<TermList, Error> {
        let entries = map_ring!(&self.ring.0, ring => self.elements(ring, source, numbers)?);
        Ok(TermList { offset, entries })
    }

    fn elements<R: Notation>(
        &self,
        ring: &R,
        source: &Source,
        numbers: Numbers,
    ) -> Result<ListIn<R>, Error> {
        if self.spelling == Spelling::Hex && !numbers.has_only_bits_and_expressions() {
            return Err(Error::bad_input(format!(
                "{} has a number other than 0 and 1 without `0x`, which would be taken modulo 2; \
                 with --hex, write each element like 0x1b",
                source.origin()
            )));
        }
        let (reader, mut is_noted) = (ring.reader(), false);
        let elems = numbers.try_map(|entry| match entry {
            Entry::Word(word) => Ok(ring.of_u64(word)),
            Entry::NegatedWord(word) => Ok(ring.neg(&ring.of_u64(word))),
            Entry::Integer(integer) => Ok(ring.of_integer(&integer)),
            Entry::Decimal(fraction, span) => {
                ring.of_rational(&fraction).map_err(|error| source.blame(span, error.into()))
            }
            Entry::Expression(span) => {
                let text = &source.text()[span.clone()];
                let element = match self.spelling {
                    Spelling::Hex => {
                        let (reader, text) =
                            self.with_hex_elements(ring, source, text, span.start)?;
                        reader.element(&text)
                    }
                    Spelling::Plain => {
                        is_noted = is_noted || self.note_hex(ring, source, text, span.start);
                        reader.element(text)
                    }
                };
                element.map_err(|error| source.blame(span, error.into()))
            }
        })?;
        Ok(ListIn { ring: ring.clone(), elems })
    }
}
