//! Which rule a list is given, and what the user is told about it.

use linrec::{Integer, Sequence};
use linrec_holonomic::guess::{self, Relation, Slip, needed_spare};

use crate::notation::Notation;
use crate::questions::{first_singular_index, rule_text};
use crate::ring::{in_ring, map_ring};
use crate::sequence::ListIn;
use crate::{AnySequence, Error, Guess, Reader, Reference, Source, Spelling, TermList};

/// A formula is guessed from so many terms, or from fewer if they have more bits than this in all.
const FORMULA_TERMS: usize = 320;
const FORMULA_BITS: usize = 1 << 24;

/// The highest order of a formula's own recurrence for which all the terms that it needs are taken.
const HIGHEST_COVERED_ORDER: usize = 1 << 12;

/// A wrong term is sought by the rule of at most so many terms before or after it.
const LONGEST_PART: usize = 1 << 11;

/// What a search has found in one ring.
enum Found {
    /// So many terms confirm a polynomial of this degree.
    Polynomial {
        degree: usize,
        spare: usize,
    },
    Rule {
        text: String,
        order: usize,
        spare: usize,
        last: Option<Integer>,
    },
    Nothing,
}

impl Reader {
    /// A list to guess from, which messages call `name`, or else the first terms of a formula.
    ///
    /// # Errors
    /// As [`many_terms`](Self::many_terms), also for an empty list, or as [`formula`](Self::formula) if the
    /// text looks like one.
    pub fn terms_to_guess(
        &self,
        name: &str,
        source: &Source,
        offset: Option<Integer>,
    ) -> Result<TermList, Error> {
        let refusal = match self.many_terms(source, offset.clone()) {
            Ok(terms) => return terms.to_guess_from(name),
            Err(refusal) => refusal,
        };
        let code = source.without_comments();
        let mut words = code.split(|c: char| !c.is_alphanumeric());
        let has_variable =
            words.any(|word| ["n", "x"].contains(&word.trim_start_matches(char::is_numeric)));
        match self.reference(source, None, &Integer::ZERO) {
            Ok(Reference::Sequence(sequence)) if has_variable || code.contains('=') => {
                self.first_terms(&sequence, offset)
            }
            Err(error) if code.contains("(n") && code.lines().count() < 4 => Err(error),
            _ => Err(refusal),
        }
    }

    /// Enough terms of a sequence to guess from, from the index `from` or else from its first, with a note that
    /// says how many.
    ///
    /// # Errors
    /// If its first term has no value.
    pub fn first_terms(
        &self,
        sequence: &AnySequence,
        from: Option<Integer>,
    ) -> Result<TermList, Error> {
        let from = from.unwrap_or_else(|| sequence.offset().clone());
        let order = sequence.initial_len().ok().filter(|&order| order <= HIGHEST_COVERED_ORDER);
        let (mut values, mut bits) = (Vec::new(), 0);
        for term in sequence
            .terms(from.clone(), None, &self.options)?
            .take(FORMULA_TERMS + 2 * order.unwrap_or(0))
        {
            let value = match term {
                Ok(term) => self.spelling.value(term),
                Err(error) if values.is_empty() || error == linrec::Error::Cancelled.into() => {
                    return Err(error);
                }
                Err(_) => break,
            };
            bits += value.bits();
            values.push(value);
            if bits > FORMULA_BITS && order.is_none() {
                break;
            }
        }
        self.note(
            format!("this is a guess from {} terms of the formula, and no proof", values.len()),
            None,
        );
        self.values("the formula", &values, from)
    }

    /// The rule that spare terms confirm: one with constant coefficients, or else a polynomial, or else one with
    /// coefficients in n. If there is none, it is a shortest recurrence for the terms, which has no spare.
    /// First terms that break the rule get a note, and so does one wrong term.
    ///
    /// # Errors
    /// If the ring has no such recurrence, or the progress hook asks to stop.
    pub fn guess(&self, terms: TermList) -> Result<Guess, Error> {
        self.guess_or(terms, false)
    }

    /// As [`guess`](Self::guess), but only for a rule that is confirmed.
    ///
    /// # Errors
    /// Also if there is none, with a message that says how many more terms are needed.
    pub fn confirmed_guess(&self, terms: TermList) -> Result<Guess, Error> {
        self.guess_or(terms, true)
    }

    fn guess_or(&self, terms: TermList, is_strict: bool) -> Result<Guess, Error> {
        // Exact terms without a rule have a very long recurrence, which is put off until it is wanted.
        let is_exact = self.ring.cardinality().is_none();
        let constant = if is_exact || is_strict {
            terms.clone().confirmed()
        } else {
            Ok(terms.clone().guess()?)
        };
        let (confirmed, offset) =
            (constant.as_ref().ok().filter(|guess| guess.spare > 0), &terms.offset);
        let strays = confirmed.map(|guess| stray_terms(&guess.sequence)).transpose()?;
        if strays == Some(0) {
            return Ok(constant?);
        }
        let (found, slip) =
            in_ring!(&terms.entries, list => self.search(list, offset, confirmed.is_none())?);
        let wrong_index = slip.as_ref().map(|(index, _)| index.clone());
        let guess = match (found, constant) {
            (Found::Polynomial { degree, spare }, _) => {
                let sequence = AnySequence::new(
                    map_ring!(terms.entries, ListIn { ring, mut elems } => {
                        elems.truncate(degree + 1);
                        let ones = Sequence::exponential_polynomial(&ring, &linrec::Ring::one(&ring), degree)?;
                        Sequence::new(ones.recurrence().clone(), elems)?.with_offset(terms.offset)
                    }),
                );
                return Ok(Guess {
                    degree: Some(degree),
                    ..Guess::new(sequence, degree + 1, spare as isize)
                });
            }
            (Found::Rule { text, order, spare, last }, _) => {
                let reader = Self::new(self.ring.clone());
                let sequence =
                    reader.formula(&Source::from_text("the guess", text.clone()), None)?;
                let sequence = last
                    .iter()
                    .fold(sequence, |sequence, last| sequence.without_terms_above(last.clone()));
                Guess { text: Some(text), last, ..Guess::new(sequence, order, spare as isize) }
            }
            (_, Ok(guess)) => guess,
            (_, Err(linrec::Error::NoSpareTerm { .. })) if !is_strict => terms.guess()?,
            (_, Err(error)) => {
                return Err(slip
                    .into_iter()
                    .fold(error.into(), |error: Error, (_, words)| error.advise(words)));
            }
        };
        match (slip, strays) {
            (Some((_, words)), _) => self.note(words, None),
            (None, Some(count @ 1..)) => self.note_stray_terms(count),
            _ => {}
        }
        Ok(Guess { wrong_index, ..guess })
    }

    /// The index of one wrong term, with the words for it, and another kind of rule if that `is_open`.
    fn search<R: Notation>(
        &self,
        list: &ListIn<R>,
        offset: &Integer,
        is_open: bool,
    ) -> Result<(Found, Option<(Integer, String)>), Error> {
        let ListIn { ring, elems: terms } = list;
        let described = |Slip { place, expected }: Slip<R::Elem>| {
            let (index, values) =
                (offset + place, self.spelling.entries(&[terms[place].clone(), expected]));
            let words = format!(
                "one wrong term explains the list: a({index}) is {}, where the rule of all the others gives {}",
                values[0], values[1]
            );
            (index, words)
        };
        if is_open && let Some((degree, spare)) = polynomial_degree(ring, terms) {
            return Ok((Found::Polynomial { degree, spare }, None));
        }
        let slip = constant_slip(ring, terms, offset);
        if slip.is_some() || !is_open {
            return Ok((Found::Nothing, slip.map(described)));
        }
        let Some(found) = guess::guess(ring, terms, offset, &self.options)? else {
            return Ok((Found::Nothing, None));
        };
        let guess::Guess { relation, given, spare, slip } = found;
        let last = first_singular_index(&relation, &(offset + given))?.map(|index| index - 1_u8);
        let rule = (spare > 0).then(|| Found::Rule {
            text: rule_text(&relation, &Spelling::Plain.entries(&terms[..given]), offset),
            order: relation.order(),
            spare,
            last,
        });
        Ok((rule.unwrap_or(Found::Nothing), slip.map(described)))
    }

    fn note_stray_terms(&self, count: usize) {
        let subject = match count {
            1 => "the first term does".to_owned(),
            count => format!("the first {count} terms do"),
        };
        let message = format!(
            "{subject} not follow the rule of the others; if the list starts with a count, a year \
             or a heading, remove that, because it shifts every index"
        );
        self.note(message, None);
    }
}

/// Each zero at the end of a shortest signature is there for a first term that breaks the rule.
fn stray_terms(sequence: &AnySequence) -> Result<usize, Error> {
    Ok(sequence.signature()?.fold(0, |run, c| if c.is_zero() { run + 1 } else { 0 }))
}

/// The degree of a polynomial that gives the terms, and how many of them are spare. In a longer list, a degree
/// that no recurrence has shown is above a thousand.
fn polynomial_degree<R: Notation>(ring: &R, terms: &[R::Elem]) -> Option<(usize, usize)> {
    let mut differences = Some(terms).filter(|terms| terms.len() <= LONGEST_PART / 4)?.to_vec();
    for degree in 0..terms.len().checked_sub(needed_spare(ring, 1))? {
        differences = differences.windows(2).map(|pair| ring.sub(&pair[1], &pair[0])).collect();
        if differences.iter().all(|difference| ring.is_zero(difference)) {
            return Some((degree, differences.len()));
        }
    }
    None
}

/// A wrong term leaves half of the list on one side of it, and the rule shows there.
fn constant_slip<R: Notation>(
    ring: &R,
    terms: &[R::Elem],
    offset: &Integer,
) -> Option<Slip<R::Elem>> {
    let (count, needed) = (terms.len(), needed_spare(ring, 2));
    let mut lens = vec![count / 2, count - count / 4, count.saturating_sub(1)];
    lens.iter_mut().for_each(|len| *len = LONGEST_PART.min(*len));
    lens.dedup();
    lens.into_iter().flat_map(|len| [&terms[..len], &terms[count - len..]]).find_map(|part| {
        let guess = Sequence::guess_confirmed(ring, part.to_vec()).ok()?;
        let relation = Relation::from(guess.sequence.recurrence());
        // The wrong term confirms nothing.
        (relation.order() > 0 && count > 2 * relation.order() + needed)
            .then(|| relation.slip(terms, offset))?
    })
}
