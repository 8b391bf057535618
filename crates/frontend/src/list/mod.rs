//! Lists of numbers as people type, paste and save them, picked from the cells of a table.

mod fault;

mod indices;
mod separators;

mod bits;
mod picking;

mod layout;
#[cfg(test)]
mod tests;

use linrec::Integer;

pub(crate) use bits::BitRuns;
use fault::{ListFault, Remark};
pub use layout::Layout;

use crate::matrix::declaration;
use crate::record::Record;
use crate::table::{
    At, Entries, Frame, Habits, Located, Numbers, Outcome, Purpose, cut, span_of, unwrapped,
};

/// What a list is wanted for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Terms,
    /// One term would be too few.
    ManyTerms,
    Signature,
    Indices,
}

/// All that the user has said about a list.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub(crate) role: Role,
    pub(crate) layout: Layout,
    pub(crate) entries: Entries,
    /// The name of a column of a table, or its number from 1.
    pub(crate) column: Option<&'a str>,
    /// Whether the first index is given, so that none need be assumed.
    pub(crate) has_offset: bool,
    /// Whether the ring has two elements, so that a long number may be a string of bits.
    pub(crate) is_binary: bool,
}

#[derive(Debug, PartialEq)]
pub(crate) struct List {
    pub(crate) numbers: Numbers,
    /// The n of the first entry, if the text has it.
    pub(crate) first_index: Option<Integer>,
    pub(crate) remark: Option<Located>,
    /// How the numbers are laid out, if they may have been meant as bits.
    pub(crate) bit_runs: Option<BitRuns>,
}

impl Request<'_> {
    pub(crate) fn terms(entries: Entries) -> Self {
        let (role, layout) = (Role::Terms, Layout::Auto);
        Self { role, layout, entries, column: None, has_offset: false, is_binary: false }
    }

    pub(crate) fn read(self, text: &str) -> Outcome<List> {
        if let Some(record) = Record::find(text)? {
            return self.read_record(&record);
        }
        if let Some(line) = declaration(text)? {
            return Err(ListFault::Matrix.at(span_of(text, line)));
        }
        let inside = unwrapped(text);
        let is_plain = inside.is_flat && self.layout == Layout::Auto;
        Self { layout: if is_plain { Layout::Plain } else { self.layout }, ..self }
            .read_table(&inside.text)
    }

    fn read_table(self, text: &str) -> Outcome<List> {
        let purpose = match (self.column, self.layout) {
            (Some(column), _) => Purpose::Column(column),
            (None, Layout::Plain | Layout::Bits) => Purpose::Numbers,
            (None, _) => Purpose::List,
        };
        let table = cut(text, self.entries, purpose)?;
        // The options speak of the terms, and a list beside them has no first index.
        let is_signature = matches!(self.role, Role::Signature | Role::Indices);
        let mut picked =
            layout::pick(&Frame::of(&table, purpose), self.layout, self.column, is_signature)?;
        if picked.is_index_assumed && (self.has_offset || is_signature) {
            (picked.first_index, picked.remark) = (None, None);
        }

        let cells = picked.cells.cells(&table);
        let may_be_bits =
            self.is_binary && self.layout == Layout::Auto && picked.first_index.is_none();
        let bit_runs = may_be_bits.then(|| bits::runs(cells.clone())).flatten();
        let is_bits = match self.role {
            // The layout speaks of the terms, and the signature beside them may be a plain list.
            Role::Signature => self.layout == Layout::Bits && cells.clone().all(bits::is_run),
            Role::ManyTerms if bit_runs == Some(BitRuns::Lone) => true,
            _ => self.layout == Layout::Bits,
        };
        if may_be_bits
            && self.role == Role::ManyTerms
            && let Some(capture) = cells.clone().find(bits::is_capture)
        {
            return Err(ListFault::Capture.at(capture.span()));
        }
        let (numbers, bit_runs) = match is_bits {
            true => (bits::read(cells)?, None),
            false => {
                drop(cells);
                (Numbers::read(table, &picked.cells, Habits::List)?, bit_runs)
            }
        };
        Ok(List { numbers, first_index: picked.first_index, remark: picked.remark, bit_runs })
    }

    fn read_record(self, record: &Record<'_>) -> Outcome<List> {
        let names: &[_] = match self.role {
            Role::Signature => &["signature"],
            Role::Indices => &["indices", "terms", "data"],
            _ => &["terms", "initial", "data", "vector", "coefficients", "sum"],
        };
        let plain = Self { layout: Layout::Plain, ..Self::terms(self.entries) };
        let (name, field) = record.list(names)?;
        let mut list = plain.read_table(&field)?;
        match record.excerpt(&["from", "offset", "indices"]) {
            _ if matches!(self.role, Role::Signature | Role::Indices) => {}
            Some((name, field)) => {
                let table = cut(&field, Entries::Numbers, Purpose::Numbers)?;
                // The second number of an OEIS offset serves only to sort the entries.
                let count = if name == "indices" { table.len() } else { table.len().min(1) };
                let mut indices = indices::Indices::default();
                (0..count).for_each(|index| indices.add(table.cell(index)));
                list.first_index = indices.stated()?;
            }
            None if name == "data" && !self.has_offset => {
                list.remark = Some(Remark::NoOffset.at(record.head.clone()));
            }
            None => {}
        }
        Ok(list)
    }
}
