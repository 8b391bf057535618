//! Which rule a list is given, and what the user is told about it.

use linrec::{Integer, Ring, Sequence};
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

/// A constant rule or a polynomial with so few spare terms may be an accident, as where a Hankel determinant of
/// Motzkin's numbers vanishes. In a list of up to this length, a rule with coefficients in n may then displace it.
const WEAK_SPARE: isize = 8;
const LONGEST_DISPUTED: usize = 1 << 10;

/// Two rules for one list are the same if they agree on so many further terms.
const FURTHER_TERMS: u64 = 32;

/// The index of one wrong term, and the words for it.
type WrongTerm = (Integer, String);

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
        let confirmed = constant.as_ref().ok().filter(|guess| guess.spare > 0).cloned();
        let strays = confirmed.as_ref().map_or(Ok(0), |guess| stray_terms(&guess.sequence))?;
        let leader = confirmed.map_or_else(|| polynomial(&terms), |guess| Ok(Some(guess)))?;
        // Up to order 2, no rule with coefficients in n has fewer unknowns.
        let is_weak = |guess: &Guess| {
            guess.spare <= WEAK_SPARE
                && guess.order > 2
                && terms.len() <= LONGEST_DISPUTED
                && !is_plain(&guess.sequence)
        };
        // A rule that lists as many terms as the leader has only excused them, as in a periodic list.
        let too_many = leader.as_ref().map_or(usize::MAX, |leader| leader.order);
        let (rival, mut wrong) = match leader.as_ref().is_none_or(is_weak) {
            true => in_ring!(&terms.entries, list => self.varying(list, &terms.offset, too_many)?),
            false => (None, None),
        };
        let displaces = |rival: &Guess| {
            leader.as_ref().is_none_or(|leader| {
                rival.spare > leader.spare && self.part_ways(leader, rival, &terms)
            })
        };
        let rival = match rival.filter(displaces) {
            Some(rival) if wrong.is_none() => return Ok(rival),
            rival => rival,
        };
        if leader.is_some() && strays == 0 {
            wrong = None;
        } else if wrong.is_none() {
            wrong = in_ring!(&terms.entries, list => {
                constant_slip(&list.ring, &list.elems, &terms.offset).map(|slip| self.described(list, &terms.offset, slip))
            });
        }
        let guess = match (leader.or(rival), constant) {
            (Some(guess), _) | (None, Ok(guess)) => guess,
            (None, Err(linrec::Error::NoSpareTerm { .. })) if !is_strict => terms.guess()?,
            (None, Err(error)) => {
                return Err(wrong
                    .into_iter()
                    .fold(error.into(), |error: Error, (_, words)| error.advise(words)));
            }
        };
        match &wrong {
            Some((_, words)) => self.note(words, None),
            None if strays > 0 => self.note_stray_terms(strays),
            None => {}
        }
        Ok(Guess { wrong_index: wrong.map(|(index, _)| index), ..guess })
    }

    /// Whether two rules that give the `terms` go on differently.
    fn part_ways(&self, one: &Guess, other: &Guess, terms: &TermList) -> bool {
        let further = |guess: &Guess| {
            let run = guess.sequence.terms(
                &terms.offset + terms.len(),
                Some(FURTHER_TERMS),
                &self.options,
            );
            run.ok()?.collect::<Result<Vec<_>, _>>().ok()
        };
        further(one).zip(further(other)).is_some_and(|(own, others)| own != others)
    }

    /// A confirmed rule with coefficients in n that lists fewer than `too_many` terms, and the one term that
    /// breaks such a rule.
    fn varying<R: Notation>(
        &self,
        list: &ListIn<R>,
        offset: &Integer,
        too_many: usize,
    ) -> Result<(Option<Guess>, Option<WrongTerm>), Error> {
        let Some(found) = guess::guess(&list.ring, &list.elems, offset, &self.options)? else {
            return Ok((None, None));
        };
        let guess::Guess { relation, given, spare, slip } = found;
        // A leading coefficient that vanishes at a wrong term excuses it, and such a rule explains nothing.
        let excused = (slip.is_none() && given > relation.order())
            .then(|| constant_slip(&list.ring, &list.elems, offset))
            .flatten()
            .filter(|slip| (relation.order()..given).contains(&slip.place));
        let is_confirmed = spare > 0 && given < too_many && excused.is_none();
        let wrong = slip.or(excused).map(|slip| self.described(list, offset, slip));
        if !is_confirmed {
            return Ok((None, wrong));
        }
        let text = rule_text(&relation, &Spelling::Plain.entries(&list.elems[..given]), offset);
        let last = first_singular_index(&relation, &(offset + given))?.map(|index| index - 1_u8);
        let sequence = Self::new(self.ring.clone())
            .formula(&Source::from_text("the guess", text.clone()), None)?;
        let sequence =
            last.iter().fold(sequence, |sequence, last| sequence.without_terms_above(last.clone()));
        Ok((
            Some(Guess {
                text: Some(text),
                last,
                ..Guess::new(sequence, relation.order(), spare as isize)
            }),
            wrong,
        ))
    }

    fn described<R: Notation>(
        &self,
        list: &ListIn<R>,
        offset: &Integer,
        slip: Slip<R::Elem>,
    ) -> WrongTerm {
        let index = offset + slip.place;
        let [found, expected] =
            [&list.elems[slip.place], &slip.expected].map(|term| self.spelling.entry(term));
        let words = format!(
            "one wrong term explains the list: a({index}) is {found}, where the rule of all the others gives {expected}"
        );
        (index, words)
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

/// Whether most of the signature is 0, 1 and −1, which a rule that only fits the terms seldom is.
fn is_plain(sequence: &AnySequence) -> bool {
    sequence.expanded().is_ok_and(|expanded| {
        in_ring!(expanded, a => {
            let (ring, signature) = (a.ring(), a.recurrence().signature());
            let plain = [ring.zero(), ring.one(), ring.neg(&ring.one())];
            2 * signature.iter().filter(|c| plain.contains(c)).count() > signature.len()
        })
    })
}

/// Each zero at the end of a shortest signature is there for a first term that breaks the rule.
fn stray_terms(sequence: &AnySequence) -> Result<usize, Error> {
    Ok(sequence.signature()?.fold(0, |run, c| if c.is_zero() { run + 1 } else { 0 }))
}

/// The polynomial that spare terms confirm.
fn polynomial(terms: &TermList) -> Result<Option<Guess>, Error> {
    let Some((degree, spare)) =
        in_ring!(&terms.entries, list => polynomial_degree(&list.ring, &list.elems))
    else {
        return Ok(None);
    };
    let sequence = map_ring!(&terms.entries, ListIn { ring, elems } => {
        let powers = Sequence::exponential_polynomial(ring, &ring.one(), degree)?;
        Sequence::new(powers.recurrence().clone(), elems[..=degree].to_vec())?.with_offset(terms.offset.clone())
    });
    Ok(Some(Guess {
        degree: Some(degree),
        ..Guess::new(AnySequence::new(sequence), degree + 1, spare as isize)
    }))
}

/// The degree of a polynomial that gives the terms, and how many of them are spare. Long lists are not
/// tried, since their recurrence shows any degree below half their length.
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
