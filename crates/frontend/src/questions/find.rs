use std::iter::successors;

use linrec::hooks::{Probe, Probes};
use linrec::text::{Difference, parse_condition, parse_integer};
use linrec::{Condition, Integer, Options, Ring};

use crate::kind::Kind;
use crate::ring::{GeneralElem, PerRing, map_ring};
use crate::{AnyRing, AnySequence, Element, Error, Reader, Source};

/// What a residue of a rule without constant coefficients costs, in operations on words.
const RESIDUE_WORK: u64 = 8;

/// What a term costs more if it is found alone.
const SINGLE_TERM_WORK: u64 = 1 << 10;

/// A [`Condition`] on sequences whose ring and kind are chosen at run time.
#[derive(Clone, Debug)]
pub struct AnyCondition {
    condition: Condition<AnySequence>,
    /// The first index of the sequence at which all the sides have values.
    first: Integer,
}

impl Reader {
    /// A condition such as `a(n) > 2*a(n-1)`, whose sides are what [`of`](Self::of) reads. The sequence
    /// may be called `a`, if its formula does not use that name.
    ///
    /// # Errors
    /// See [`Reader`], and for an inequality of residues.
    pub fn condition(
        &self,
        sequence: &AnySequence,
        source: &Source,
    ) -> Result<AnyCondition, Error> {
        let written = source.parse(parse_condition)?;
        let comparisons = written.comparisons();
        if self.ring().modulus().is_some() && comparisons.iter().any(|(_, sign)| sign.needs_order())
        {
            let advice = "compare them with = or !=, or leave --mod out and write `a(n) mod M`";
            return Err(Error::bad_input("residues have no order").advise(advice));
        }
        let quiet = self.clone().with_notes(drop);
        let read = |sequence: &AnySequence| {
            let residues = quiet
                .congruences(sequence, &written)
                .or_else(|| quiet.remainders(sequence, &written, source));
            residues.map_or_else(
                || written.try_map(&mut |side| quiet.difference(sequence, side, source)),
                Ok,
            )
        };
        let bounded = sequence.constant().map(|constant| {
            AnySequence(Kind::Constant(map_ring!(constant, constant => constant.clone().bounded())))
        });
        // A shift drops the names of a formula.
        let condition = read(bounded.as_ref().unwrap_or(sequence)).or_else(|error| {
            sequence.shifted(Integer::ZERO).and_then(|unnamed| read(&unnamed)).or(Err(error))
        })?;
        let first =
            condition.operands().map(AnySequence::offset).fold(sequence.offset(), Ord::max).clone();
        Ok(AnyCondition { condition, first })
    }

    fn difference(
        &self,
        sequence: &AnySequence,
        difference: &Difference,
        source: &Source,
    ) -> Result<AnySequence, Error> {
        self.of(sequence, &Source::from_text("the condition", &difference.expression)).map_err(
            |error| {
                // A fault of one side is shown at its place in the user's text.
                let code = source.without_comments();
                let in_side = |side: &std::ops::Range<usize>| {
                    let alone = Source::from_text("the condition", &code[side.clone()]);
                    let fault = self
                        .of(sequence, &alone)
                        .err()
                        .filter(|own| own.message() == error.message())?;
                    Some(source.blame(side.clone(), fault))
                };
                difference.sides.iter().find_map(in_side).unwrap_or(error)
            },
        )
    }

    /// The condition on residues, if it compares a rule's own remainder with a number that can be one.
    fn remainders(
        &self,
        sequence: &AnySequence,
        written: &Condition<Difference>,
        source: &Source,
    ) -> Option<Condition<AnySequence>> {
        let Condition::Compare(Difference { sides: [left, right], congruence: None, .. }, sign) =
            written
        else {
            return None;
        };
        let PerRing::General(exact) = sequence.constant().ok()? else { return None };
        let (modulus, code) =
            (exact.modulus().filter(|_| !sign.needs_order())?, source.without_comments());
        let number = parse_integer(&code[right.clone()])
            .ok()
            .filter(|n| Integer::ZERO <= *n && n < modulus)?;
        let term = &code[left.clone()];
        let index = term
            .strip_prefix(exact.name())?
            .strip_prefix(['(', '[', '_'])?
            .trim_end_matches([')', ']']);
        let residues = index
            .chars()
            .all(char::is_alphabetic)
            .then(|| sequence.as_residues(self.options()))??;
        let difference = Source::from_text("the condition", format!("{term} - {number}"));
        Some(Condition::Compare(Self::new(residues.ring()).of(&residues, &difference).ok()?, *sign))
    }

    /// The condition on residues, if it consists of congruences of integers by one modulus. Their
    /// recurrences are short, however long their periods are.
    fn congruences(
        &self,
        sequence: &AnySequence,
        written: &Condition<Difference>,
    ) -> Option<Condition<AnySequence>> {
        let (_, modulus) = written.operands().next()?.congruence.as_ref()?;
        let ring =
            AnyRing::modulo(modulus.clone()).ok().filter(|_| self.ring().modulus().is_none())?;
        let residues = |difference: &Difference| {
            let (multiple, _) = difference.congruence.as_ref().filter(|(_, own)| own == modulus)?;
            let multiple = self
                .of(sequence, &Source::from_text("the condition", multiple))
                .ok()?
                .minimal()
                .ok()?;
            let PerRing::General(exact) = multiple.expanded().ok()? else { return None };
            let is_whole =
                |number: &_| exact.ring().to_rational(number).is_some_and(|c| c.is_integer());
            let are_whole =
                exact.initial_terms().iter().chain(&exact.recurrence().signature()).all(is_whole);
            multiple.reduced(&ring).ok().filter(|_| are_whole)
        };
        written.try_map(&mut |difference| residues(difference).ok_or(())).ok()
    }
}

impl AnyCondition {
    /// The least index at which it holds, from `from` or else the first on. `None` is proved.
    ///
    /// # Errors
    /// As [`Condition::find`], and as [`AnySequence::terms`] for a kind that is searched by steps.
    pub fn find(&self, from: Option<Integer>, options: &Options) -> Result<Option<Integer>, Error> {
        let from = from.unwrap_or_else(|| self.first.clone());
        let expanded = self.condition.try_map(&mut |sequence| sequence.expanded_with(options));
        if let Ok(expanded) = expanded {
            let words = expanded.try_map(&mut |sequence| match sequence {
                PerRing::Word(sequence) => Ok((*sequence).clone()),
                PerRing::General(_) => Err(()),
            });
            if let Ok(words) = words {
                return Ok(words.find(from, options)?);
            }
            let general = expanded.try_map(&mut |sequence| match sequence {
                PerRing::General(sequence) => Ok((*sequence).clone()),
                PerRing::Word(_) => Err(Error::ring_mismatch()),
            });
            return Ok(general?.find(from, options)?);
        }
        let probes = |sequence: &AnySequence| {
            if !sequence.has_constant_coefficients() || sequence.has_recurrence() {
                let terms = sequence.terms(from.clone(), None, options)?;
                return Ok(Box::new(terms.map(|term| Ok(term?.probe()))) as Probes<'_, Error>);
            }
            // A recurrence that is too large to make leaves only single terms.
            let terms = sequence
                .terms_in_batches(successors(Some(from.clone()), |n| Some(n + 1_u8)), options)?;
            let dearer = |probe: Probe| Probe { work: probe.work + SINGLE_TERM_WORK, ..probe };
            Ok(Box::new(terms.map(move |term| Ok(dearer(term?.probe())))))
        };
        self.condition.find_by_steps(&from, &probes, options)
    }
}

impl Element {
    pub(super) fn probe(&self) -> Probe {
        match &self.0 {
            PerRing::General(GeneralElem::Exact(fraction)) => Probe::of_fraction(fraction, 2),
            PerRing::General(_) => Probe::of_residue(self.is_zero(), 8 * RESIDUE_WORK),
            PerRing::Word(residue) => Probe::of_residue(*residue == 0, RESIDUE_WORK),
        }
    }
}
