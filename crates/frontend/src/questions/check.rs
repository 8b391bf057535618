use std::iter::Take;

use linrec::limits::MAX_STEPPING_WORK;
use linrec::{Integer, Options, hooks};

use crate::{AnySequence, Element, Error, ErrorKind, Note, Run, TermList};

/// Where nothing can be proved, so many terms are compared unless a last index is given.
const UNPROVED_TERMS: u64 = 1000;

/// A list that differs is tried up to this many places earlier and later, on so many of its terms.
const FARTHEST_SHIFT: i8 = 3;
const SHIFTED_TERMS: std::ops::RangeInclusive<usize> = 5..=30;

/// What a sequence is checked against.
#[derive(Clone, Debug)]
pub enum Reference {
    /// Terms with their indices.
    List(TermList),
    /// Another sequence.
    Sequence(AnySequence),
}

impl Reference {
    /// Its first index.
    pub fn offset(&self) -> &Integer {
        match self {
            Self::List(list) => list.offset(),
            Self::Sequence(sequence) => sequence.offset(),
        }
    }
}

/// The outcome of [`AnySequence::check`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Check {
    /// The first index that was compared.
    pub from: Integer,
    /// The last.
    pub to: Integer,
    /// Whether they are proved to agree at every index from the first on.
    pub is_proved: bool,
    /// If they differ, the terms of the sequence and of the reference at the last index.
    pub difference: Option<[Element; 2]>,
    /// What was left out, or may explain a difference.
    pub notes: Vec<Note>,
}

impl AnySequence {
    /// Compares its terms with others, from `from` or else the later of their first indices, up to
    /// `to`. Without that, it goes to the end of a list, or until the agreement is proved. Where no
    /// proof is known it compares 1000 terms, or fewer if they grow too long.
    ///
    /// # Errors
    /// If the rings differ or the range is empty, and as [`terms`](Self::terms).
    pub fn check(
        &self,
        reference: &Reference,
        from: Option<Integer>,
        to: Option<Integer>,
        options: &Options,
    ) -> Result<Check, Error> {
        let mut notes = Vec::new();
        if from.is_none()
            && matches!(reference, Reference::List(list) if list.offset() < self.offset())
        {
            let (own, other) = (self.offset(), reference.offset());
            notes.push(format!("the list starts at n = {other}, but the sequence only at {own}"));
        }
        let from = from.unwrap_or_else(|| self.offset().max(reference.offset()).clone());
        let count_to = |last: &Integer| {
            u64::try_from(last.max(&(&from - 1_u8)) - &from + 1_u8).unwrap_or(u64::MAX)
        };
        let asked = to.as_ref().map(count_to);
        let (mut proof, mut budget) = (None, u64::MAX);
        let (count, others): (_, Box<dyn Iterator<Item = _>>) = match reference {
            Reference::List(list) => {
                let last = list.offset() + list.len() - 1_u8;
                let skipped = usize::try_from(&from - list.offset()).ok().filter(|_| from <= last);
                let skipped = skipped.ok_or_else(|| {
                    let range = format!("the list goes from n = {} to {last}", list.offset());
                    Error::bad_input(format!("{range}, and has no term at {from} to compare"))
                        .advise("check --offset and --from")
                })?;
                let count = asked.unwrap_or(u64::MAX).min(count_to(&last));
                (count, Box::new(list.clone().into_elements().skip(skipped).map(Ok)))
            }
            Reference::Sequence(other) => {
                if self.ring() != other.ring() {
                    return Err(Error::ring_mismatch());
                }
                proof = self.deciding_end(other, &from, options).as_ref().map(count_to);
                if asked.is_none() && proof.is_none() {
                    budget = MAX_STEPPING_WORK;
                }
                let count = asked.into_iter().chain(proof).min().unwrap_or(UNPROVED_TERMS);
                (count, Box::new(other.terms_as_needed(&from, count, options)?))
            }
        };
        if count == 0 {
            return Err(Error::bad_input(format!(
                "--to is below {from}, the first index to compare"
            )));
        }

        let (mut done, mut work, mut difference) = (0, 0, None);
        for (own, other) in self.terms_as_needed(&from, count, options)?.zip(others) {
            hooks::report(options, "comparing", done as usize, count as usize)?;
            let pair = match (own, other) {
                (Ok(own), Ok(other)) => [own, other],
                // A range that nobody asked for ends where the terms pass a limit.
                (Err(error), _) | (_, Err(error))
                    if budget < u64::MAX && done > 0 && error.kind() == ErrorKind::Unmet =>
                {
                    hooks::report(options, "comparing", done as usize, count as usize)?;
                    break;
                }
                (Err(error), _) | (_, Err(error)) => return Err(error),
            };
            (done, work) = (done + 1, work + pair[0].probe().work);
            difference = (pair[0] != pair[1]).then_some(pair);
            if difference.is_some() || work > budget {
                break;
            }
        }
        if let (Reference::List(list), Some(_)) = (reference, &difference)
            && let Some(first) = self.fitting_offset(list, options)
        {
            let given = list.offset();
            notes.push(format!(
                "the list starts as the sequence does at n = {first}, and not at {given}; check its indices or --offset"
            ));
        }
        let notes = notes.into_iter().map(|message| Note { message, place: None }).collect();
        let is_proved = difference.is_none() && proof == Some(done);
        Ok(Check { to: &from + (done - 1), from, is_proved, difference, notes })
    }

    /// Terms that are made only as they are taken, since an early one may decide.
    fn terms_as_needed(
        &self,
        from: &Integer,
        count: u64,
        options: &Options,
    ) -> Result<Take<Run>, Error> {
        let known = self.has_constant_coefficients().then_some(count);
        Ok(self.terms(from.clone(), known, options)?.take(count.try_into().unwrap_or(usize::MAX)))
    }

    /// An index such that two sequences that agree from `from` up to it agree for ever.
    fn deciding_end(&self, other: &Self, from: &Integer, options: &Options) -> Option<Integer> {
        if self.varying().or(other.varying()).is_some() {
            return self.end_of_varying_proof(other, from);
        }
        let residues = self.as_residues(options).zip(other.as_residues(options));
        let residues = residues.filter(|(a, b)| a.ring() == b.ring());
        let (a, b) = residues.as_ref().map_or((self, other), |(a, b)| (a, b));
        let len = |sequence: &Self| sequence.expand(options).and_then(Self::initial_len).ok();
        // Their difference obeys the product of the two rules.
        Some(from.max(a.offset()).max(b.offset()) + len(a)? + len(b)?)
    }

    /// A wrong offset is the commonest reason for a list to differ.
    fn fitting_offset(&self, list: &TermList, options: &Options) -> Option<Integer> {
        let start: Vec<_> = list.clone().into_elements().take(*SHIFTED_TERMS.end()).collect();
        let fits = |first: &Integer| {
            let terms = self.terms_as_needed(first, start.len() as u64, options);
            terms.is_ok_and(|terms| terms.zip(&start).all(|(own, other)| own.as_ref() == Ok(other)))
        };
        let shifts = (1..=FARTHEST_SHIFT).flat_map(|shift| [shift, -shift]);
        let is_worth_trying = SHIFTED_TERMS.contains(&start.len()) && !fits(list.offset());
        is_worth_trying.then(|| shifts.map(|shift| list.offset() + shift).find(fits))?
    }
}
