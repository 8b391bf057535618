use std::iter;

use linrec::text::Question;
use linrec::{Integer, Options, Solver};

use crate::element::stream;
use crate::kind::Kind;
use crate::ring::map_ring;
use crate::{AnySequence, Elements, Error, Run};

/// Up to this step, the terms in between cost less than a list of the indices does.
const LONGEST_WALK: usize = 8;

/// So many indices share their work. More would gain little.
const LARGEST_BATCH: usize = 1 << 18;

impl AnySequence {
    /// `count` consecutive terms from a(from) on, or all of them if it is `None`. They are computed
    /// as they are taken, so memory does not grow with their number beyond the order.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn terms(
        &self,
        from: Integer,
        count: Option<u64>,
        options: &Options,
    ) -> Result<Run, Error> {
        let run = self.plain_terms(from, count, options)?;
        self.in_binary_field(run)
    }

    /// The same, with each term made by the ring's own arithmetic.
    pub(crate) fn plain_terms(
        &self,
        from: Integer,
        count: Option<u64>,
        options: &Options,
    ) -> Result<Run, Error> {
        if let Kind::Other(other) = &self.0 {
            return other.terms(from, count, options);
        }
        let (residues, len) =
            (self.as_residues(options), count.and_then(|count| usize::try_from(count).ok()));
        let asked = residues.as_ref().unwrap_or(self);
        let terms = Elements(map_ring!(asked.constant()?, sequence => 'found: {
            if let Some(len) = len
                && let Some(terms) = (sequence.terms_by_operands(&from, len, options)?)
                    .or_else(|| sequence.direct_terms(&from, len, options))
            {
                break 'found stream(terms);
            }
            if count != Some(0) {
                asked.screen(Question::Term(&from, None), options).map_err(Error::of_terms)?;
            }
            let sequence = sequence.expanded_with(options)?;
            let solver = Solver::with_options(sequence.recurrence(), options.clone());
            let terms = match count {
                Some(count) => solver.run(sequence, from, count),
                None => solver.terms_from(sequence, from),
            };
            Box::new(terms.map_err(Error::of_terms)?)
        }));
        Run::of_blocks(count, iter::once(Ok(terms)))
    }

    /// a(from), a(from + step) and so on, `count` in all. They are computed as they are taken, by
    /// walking or by jumping, and end after an error.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn terms_by_step(
        &self,
        from: Integer,
        step: Integer,
        count: u64,
        options: &Options,
    ) -> Result<Run, Error> {
        if let Ok(short @ 1..=LONGEST_WALK) = usize::try_from(&step) {
            let span = count
                .checked_sub(1)
                .map_or(Some(0), |steps| steps.checked_mul(short as u64)?.checked_add(1));
            return self.terms(from, span, options)?.every(short);
        }
        let indices = (0..count).map(move |k| &from + &step * k);
        self.terms_in_batches(indices, options)
    }

    /// As [`terms_at`](Self::terms_at), for any number of indices. The terms are computed in large
    /// batches as they are taken. If there are several, the first term comes alone, so that a caller
    /// learns its size early. Batches of indices without a known end double, since it may stop at any term.
    ///
    /// # Errors
    /// See [`AnySequence`].
    pub fn terms_in_batches(
        &self,
        mut indices: impl Iterator<Item = Integer> + Send + Sync + 'static,
        options: &Options,
    ) -> Result<Run, Error> {
        let (sequence, options, (least, most)) =
            (self.clone(), options.clone(), indices.size_hint());
        let mut len =
            if most.is_some_and(|most| most <= LARGEST_BATCH) { LARGEST_BATCH } else { 1 };
        let batches = iter::from_fn(move || {
            let batch: Vec<_> = indices.by_ref().take(len).collect();
            len = if most.is_some() { LARGEST_BATCH } else { LARGEST_BATCH.min(2 * len) };
            (!batch.is_empty()).then(|| sequence.terms_at(&batch, &options))
        });
        Run::of_blocks((most == Some(least)).then_some(least as u64), batches)
    }
}
