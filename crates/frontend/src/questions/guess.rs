use linrec::{Integer, Sequence};

use crate::notation::Spelling;
use crate::ring::{in_ring, map_ring};
use crate::sequence::ListIn;
use crate::{AnySequence, Error, TermList};

/// A shortest recurrence for some terms, with the evidence for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Guess {
    /// A sequence that starts with the terms.
    pub sequence: AnySequence,
    /// The number of terms less twice the order. Any 2d terms have some recurrence of order d, so
    /// only these confirm it. Below 0, other recurrences of the same order fit too.
    pub spare: isize,
}

impl TermList {
    /// The list itself, which messages call `name`.
    ///
    /// # Errors
    /// If it is empty, since a person who asks for a guess has then lost the terms.
    pub fn to_guess_from(self, name: &str) -> Result<Self, Error> {
        match self.is_empty() {
            true => Err(Error::bad_input(format!("{name} has no terms to guess from; give some"))),
            false => Ok(self),
        }
    }

    /// A shortest recurrence that gives all these terms.
    ///
    /// # Errors
    /// If the ring is not a field.
    pub fn guess(self) -> Result<Guess, Error> {
        let spare;
        let sequence = map_ring!(self.entries, ListIn { ring, elems } => {
            let guess = Sequence::guess_elems(&ring, elems)?;
            spare = guess.spare;
            guess.sequence.with_offset(self.offset)
        });
        Ok(Guess { sequence: AnySequence::new(sequence), spare })
    }
}

impl AnySequence {
    /// Its recurrence and initial terms, as [`Reader::formula`](crate::Reader::formula) reads them.
    ///
    /// # Errors
    /// If the recurrence is too large to make.
    pub fn formula(&self, spelling: Spelling) -> Result<String, Error> {
        if let Some(varying) = self.varying() {
            return varying.scalar().and_then(|scalar| scalar.formula()).ok_or_else(|| {
                Error::unmet("its rule is too large to derive, or needs a term that has no value")
                    .advise("write what you want as one formula")
            });
        }
        Ok(in_ring!(self.expanded()?, sequence => {
            let signature = sequence.recurrence().signature();
            let signature: Vec<_> = signature.iter().map(|c| spelling.coefficient(c)).collect();
            formula(&signature, &spelling.entries(sequence.initial_terms()), sequence.offset())
        }))
    }
}

fn formula(signature: &[String], initial: &[String], offset: &Integer) -> String {
    let mut rule = String::new();
    for (coefficient, lag) in signature.iter().zip(1..).filter(|(text, _)| *text != "0") {
        let size = coefficient.trim_start_matches('-');
        rule += match (rule.is_empty(), size == coefficient) {
            (true, true) => "",
            (true, false) => "-",
            (false, true) => " + ",
            (false, false) => " - ",
        };
        rule += &match size {
            "1" => format!("a(n-{lag})"),
            _ if size.contains('+') => format!("({size})*a(n-{lag})"),
            _ => format!("{size}*a(n-{lag})"),
        };
    }
    let values =
        initial.iter().enumerate().map(|(k, term)| format!(", a({}) = {term}", offset + k));
    format!("a(n) = {}{}", if rule.is_empty() { "0" } else { &rule }, values.collect::<String>())
}
