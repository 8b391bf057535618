//! Consecutive terms as text.

use std::fmt;

use linrec::{Integer, Options, Ring};

use super::decimal::DecimalSteps;
use super::words::{Joiner, Speller};
use super::{Run, WORDS_AT_A_TIME};
use crate::kind::Kind;
use crate::ring::{GeneralRing, PerRing};
use crate::{AnySequence, Error, Spelling};

/// The texts of consecutive terms, which are computed as they are taken.
pub struct Texts {
    run: Run,
    spelling: Spelling,
    /// With the number of first terms that the rule may not give.
    steps: Option<(DecimalSteps, usize)>,
}

impl AnySequence {
    /// As [`terms`](Self::terms), for terms that are only printed. That is often much faster.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn term_texts(
        &self,
        from: Integer,
        count: Option<u64>,
        spelling: Spelling,
        options: &Options,
    ) -> Result<Texts, Error> {
        let run = self.terms(from, count, options)?;
        Ok(Texts { run, spelling, steps: self.decimal_steps(count) })
    }

    fn decimal_steps(&self, count: Option<u64>) -> Option<(DecimalSteps, usize)> {
        let Kind::Constant(PerRing::General(sequence)) = &self.0 else { return None };
        let ring @ GeneralRing::Exact(_) = sequence.ring() else { return None };
        let sequence = sequence.already_expanded()?;
        let given = sequence.initial_terms().len();
        count.is_none_or(|count| count > given as u64).then_some(())?;
        let signature = sequence.recurrence().signature();
        Some((DecimalSteps::new(signature.iter().filter_map(|c| ring.to_rational(c)))?, given))
    }
}

impl Texts {
    /// Their number, unless they have no end.
    pub fn count(&self) -> Option<u64> {
        self.run.left
    }

    /// Hands the texts to `take`, with their number. That is 1, unless there is a `separator` to join several.
    ///
    /// # Errors
    /// The first of `take`, or of a term that has no value.
    #[inline]
    pub fn try_for_each<E: From<Error>>(
        mut self,
        separator: Option<&str>,
        mut take: impl FnMut(&str, usize) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut speller = Speller::new(self.run.base, self.spelling);
        let mut joiner = separator.map(Joiner::new);
        let (mut words, mut text) = (Vec::new(), String::new());
        loop {
            words.clear();
            let read = self.run.read_codes(&mut words, WORDS_AT_A_TIME);
            match &mut joiner {
                _ if words.is_empty() => {}
                Some(joiner) => take(joiner.join(&words, &mut speller), words.len())?,
                None => words.iter().try_for_each(|&word| take(speller.text(word), 1))?,
            }
            if read? > 0 {
                continue;
            }
            let Some(term) = self.run.next() else { return Ok(()) };
            text.clear();
            self.spelling.push_to(&term?, &mut text);
            take(&text, 1)?;
            let Some((steps, given)) = &mut self.steps else { continue };
            steps.follow(&text);
            *given = given.saturating_sub(1);
            if *given == 0 && steps.is_ready() {
                let left = self.run.left;
                drop((self.run, text));
                return (0..)
                    .take_while(|&done| Some(done) != left)
                    .try_for_each(|_| take(steps.step(), 1));
            }
        }
    }
}

impl fmt::Debug for Texts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Texts").field("run", &self.run).finish_non_exhaustive()
    }
}
