//! Sequences and recurrences, from formulas and from their parts.

use linrec::text::{InitialTerms, Rules, TextErrorKind, leaves_offset_open};
use linrec::{Integer, Rationals, Sequence};
use linrec_holonomic::text::rules_of_series;
use linrec_syntax::Grammar;
use linrec_syntax::notation::{Goal, read};

use crate::kind::{Kind, Reading};
use crate::notation::{Notation, hex_value};
use crate::record::Wanted;
use crate::ring::{GeneralRing, in_ring, map_ring};
use crate::{AnyRecurrence, AnyRing, AnySequence, Error, Reader, Source, TermList};

impl Reader {
    /// A rule such as `a(n) = 2a(n-1) + 1`, whose initial terms are in the text or in `initial`, or
    /// a closed form such as `n^2 * 3^n`. Of several rules, the first is meant. It becomes the first kind of sequence
    /// that fits it. Initial terms that break a rule with constant coefficients get a note.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn formula(
        &self,
        source: &Source,
        initial: Option<TermList>,
    ) -> Result<AnySequence, Error> {
        let reading = match initial {
            None => map_ring!(&self.ring.0, ring => self.formula_in(ring, source, None)?),
            Some(TermList { offset, entries }) => {
                map_ring!(self.ring.0.clone().zip(entries)?, (ring, list) => {
                    let initial = InitialTerms { offset, terms: list.into_elems_of(&ring)? };
                    self.formula_in(&ring, source, Some(initial))?
                })
            }
        };
        Ok(self.with_notes_on(AnySequence::of_reading(reading)))
    }

    fn formula_in<R: Notation>(
        &self,
        ring: &R,
        source: &Source,
        initial: Option<InitialTerms<R::Elem>>,
    ) -> Result<Reading<R>, Error> {
        self.parse_in(ring, source, Wanted::Formula, |reader, text| {
            Reading::first_of(reader.lazy_formula(text, initial.clone()), || {
                reader.rules(text, initial)
            })
        })
    }

    /// What `read` gives, which is a sequence and anything else.
    ///
    /// Modulo a number, a term is the exact term, reduced. Without constant coefficients, the residues of
    /// the initial terms do not settle that, so `read` is then called again with an exact reader.
    ///
    /// # Errors
    /// Those of `read`.
    pub fn keeping_exact<T>(
        &self,
        read: impl Fn(&Self) -> Result<(AnySequence, T), Error>,
    ) -> Result<(AnySequence, T), Error> {
        let (sequence, other) = read(self)?;
        let lacks_values =
            sequence.rules().is_some_and(|rules| !in_ring!(rules, rules => rules.is_exact()));
        // In that spelling a number is a pattern of bits, and has no exact value.
        if !lacks_values || self.spelling == crate::Spelling::Hex {
            return Ok((sequence, other));
        }
        let mut exact = self.clone().with_notes(drop);
        exact.ring = AnyRing::exact();
        let reduced =
            read(&exact).and_then(|(sequence, other)| Ok((sequence.reduced(&self.ring)?, other)));
        Ok(reduced.unwrap_or((sequence, other)))
    }

    /// A [`formula`](Self::formula) that lists its first terms without their indices, as
    /// Mathematica's `LinearRecurrence` does. The first has the index `offset`. It is `None` for any
    /// other text.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn formula_from(
        &self,
        source: &Source,
        offset: Integer,
    ) -> Result<Option<AnySequence>, Error> {
        if !leaves_offset_open(&source.without_comments()) {
            return Ok(None);
        }
        let sequence = map_ring!(&self.ring.0, ring => {
            self.parse_in(ring, source, Wanted::Formula, |reader, text| reader.formula(text))?.with_offset(offset)
        });
        Ok(Some(self.with_notes_on(AnySequence::new(sequence))))
    }

    /// The sequence whose a(n) is the coefficient of x^n in a fraction in x, which may have roots of such
    /// fractions in it.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn generating_function(&self, source: &Source) -> Result<AnySequence, Error> {
        let rational = || -> Result<_, Error> {
            Ok(AnySequence(Kind::Constant(map_ring!(&self.ring.0, ring => {
                self.parse_in(ring, source, Wanted::GeneratingFunction, |reader, text| reader.lazy_generating_function(text))?
            }))))
        };
        rational().or_else(|refusal| {
            let rules = self.rules_of_roots(source)?.ok_or(refusal)?;
            Self::new(self.ring.clone()).formula(&Source::from_text("--gf", rules), None)
        })
    }

    /// The formula of a generating function, if it has roots.
    fn rules_of_roots(&self, source: &Source) -> Result<Option<String>, Error> {
        let grammar = Grammar { constants: &[], edition: self.edition };
        let (ring, quiet) = (GeneralRing::Exact(Rationals), Self::new(AnyRing::exact()));
        quiet.parse_in(&ring, source, Wanted::GeneratingFunction, |_, text| {
            let rules = read(text, Goal::Series, self.edition, |text| {
                rules_of_series(&grammar.series(text)?)
            });
            rules.or_else(
                |error| if error.kind() == TextErrorKind::Syntax { Ok(None) } else { Err(error) },
            )
        })
    }

    /// The recurrence with this characteristic polynomial in x, factored or not.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn characteristic(&self, source: &Source) -> Result<AnyRecurrence, Error> {
        // Alone, a hexadecimal number is the bits of the polynomial and never one element.
        let is_bits = hex_value(source.without_comments().trim()).is_some();
        let recurrence = map_ring!(&self.ring.0, ring => match is_bits {
            true => source.parse(|text| ring.reader().characteristic(text))?,
            false => self.parse_in(ring, source, Wanted::Polynomial, |reader, text| reader.characteristic(text))?,
        });
        self.note_crc(source);
        Ok(AnyRecurrence(recurrence))
    }

    /// The sequence that starts with `initial` and goes on by `recurrence`. Initial terms that
    /// break the recurrence get a note.
    ///
    /// # Errors
    /// If there are fewer initial terms than the order, or they are over another ring.
    pub fn sequence(
        &self,
        recurrence: AnyRecurrence,
        initial: Option<TermList>,
    ) -> Result<AnySequence, Error> {
        let sequence = match initial {
            None => map_ring!(recurrence.0, recurrence => Sequence::new(recurrence, Vec::new())?),
            Some(TermList { offset, entries }) => {
                map_ring!(recurrence.0.zip(entries)?, (recurrence, list) => {
                    let terms = list.into_elems_of(recurrence.ring())?;
                    Sequence::new(recurrence, terms)?.with_offset(offset)
                })
            }
        };
        Ok(self.with_notes_on(AnySequence::new(sequence)))
    }

    /// An expression in n and the sequences that the formula of `sequence` names, such as `b` or
    /// `n * a(n)^2`. A sequence that no formula gave is called `a`.
    ///
    /// # Errors
    /// See [`Reader`].
    pub fn of(&self, sequence: &AnySequence, source: &Source) -> Result<AnySequence, Error> {
        let reading = match (sequence.rules(), sequence.constant()) {
            (Some(rules), _) => {
                map_ring!(self.ring.0.clone().zip(map_ring!(rules, rules => rules))?, (ring, rules) => {
                    Reading::Rules(self.parse_in(&ring, source, Wanted::Polynomial, |reader, text| reader.combined_rules(rules, text))?)
                })
            }
            (None, constant) => {
                map_ring!(self.ring.0.clone().zip(map_ring!(constant?, sequence => sequence))?, (ring, sequence) => {
                    self.parse_in(&ring, source, Wanted::Polynomial, |reader, text| {
                        let constant = reader.combination(sequence, text);
                        let refusal = constant.as_ref().err().cloned();
                        Reading::first_of(constant, || match (Rules::of_sequence(sequence), refusal) {
                            (Ok(rules), _) => reader.combined_rules(&rules, text),
                            (_, refusal) => Err(refusal.expect("the rules are read after a refusal")),
                        })
                    })?
                })
            }
        };
        let combined = AnySequence::of_reading(reading);
        self.note_late_start(&combined);
        Ok(combined)
    }

    fn with_notes_on(&self, sequence: AnySequence) -> AnySequence {
        if let Kind::Constant(constant) = &sequence.0
            && let Some(n) = in_ring!(constant, sequence => sequence.already_expanded().and_then(Sequence::holds_only_from))
        {
            let message = format!(
                "the given terms stand, though some break the recurrence; it holds from n = {n} on"
            );
            self.note(message, None);
        }
        self.note_late_start(&sequence);
        sequence
    }

    fn note_late_start(&self, sequence: &AnySequence) {
        if sequence.rules().is_some_and(|rules| in_ring!(rules, rules => rules.skipped() > 0)) {
            let first = sequence.offset();
            self.note(
                format!("the sequence starts at index {first}, since it has no value before that"),
                None,
            );
        }
    }
}
