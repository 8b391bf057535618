//! What a command works with: its ring, and the options that apply in any ring.

use std::ffi::OsStr;

use linrec::text::InitialTerms;
use linrec::{Integer, Options, Recurrence, Solver};

use crate::failure::Failure;
use crate::input::Source;
use crate::list::{Entry, Layout, Numbers};
use crate::notation::Notation;
use crate::output::{Listing, Style};
use crate::{progress, values};

pub(crate) struct Context<R> {
    pub(crate) ring: R,
    pub(crate) options: Options,
    pub(crate) layout: Layout,
    pub(crate) json: bool,
}

impl<R: Notation> Context<R> {
    pub(crate) fn solver(&self, recurrence: &Recurrence<R>) -> Solver<R> {
        progress::begin("computing");
        Solver::with_options(recurrence, self.options.clone())
    }

    pub(crate) fn elements(
        &self,
        source: &Source,
        numbers: Numbers,
    ) -> Result<Vec<R::Elem>, Failure> {
        let (ring, reader) = (&self.ring, self.ring.reader());
        numbers.try_map(source.text(), |entry| match entry {
            Entry::Word(word) => Ok(ring.of_u64(word)),
            Entry::NegatedWord(word) => Ok(ring.neg(&ring.of_u64(word))),
            Entry::Integer(integer) => Ok(ring.of_integer(&integer)),
            Entry::Expression(span) => reader
                .element(&source.text()[span.clone()])
                .map_err(|error| source.blame(span, error.into())),
        })
    }

    pub(crate) fn signature(&self, value: &OsStr) -> Result<Recurrence<R>, Failure> {
        let source = Source::open("--signature", value)?;
        // `--layout indexed` speaks of the terms, and the signature beside them is seldom so.
        let layout = if self.layout == Layout::Indexed { Layout::Auto } else { self.layout };
        let signature =
            self.elements(&source, values::list(&source, layout, R::ENTRIES)?.numbers)?;
        Ok(Recurrence::from_signature_elems(&self.ring, signature)?)
    }

    pub(crate) fn characteristic(&self, value: &OsStr) -> Result<Recurrence<R>, Failure> {
        values::parsed("--charpoly", value, |text| self.ring.reader().characteristic(text))
    }

    /// A list of terms, whose first index comes from its own rows or from `offset`.
    pub(crate) fn terms(
        &self,
        name: &'static str,
        value: &OsStr,
        offset: Option<&OsStr>,
    ) -> Result<InitialTerms<R::Elem>, Failure> {
        let source = Source::open(name, value)?;
        let list = values::list(&source, self.layout, R::ENTRIES)?;
        let offset = first_index(&source, list.first_index, offset)?;
        Ok(InitialTerms { offset, terms: self.elements(&source, list.numbers)? })
    }

    pub(crate) fn print(
        &self,
        style: Style,
        elems: impl IntoIterator<Item = R::Elem>,
    ) -> Result<(), Failure> {
        let elems = elems.into_iter();
        let mut listing = Listing::new(style, elems.size_hint().1.unwrap_or(0) as u64);
        for elem in elems {
            listing.push(|text| self.ring.push(text, &elem))?;
        }
        Ok(listing.finish()?)
    }
}

fn first_index(
    source: &Source,
    of_rows: Option<Integer>,
    offset: Option<&OsStr>,
) -> Result<Integer, Failure> {
    match (of_rows, values::optional_integer("--offset", offset)?) {
        (Some(first), Some(offset)) if first != offset => Err(Failure::bad_input(format!(
            "--offset is {offset}, but {} starts at n = {first}; leave --offset out",
            source.origin()
        ))),
        (of_rows, offset) => Ok(of_rows.or(offset).unwrap_or_default()),
    }
}
